louvain <- iwn_louvain(regions())

test_that("cutting the tree at a pass gives that pass's partition", {
  for (fit in list(louvain, iwn_leiden(regions()), iwn_louvain(matrix(0, 3, 3)))) {
    tree <- stats::as.hclust(fit)
    branches <- stats::as.dendrogram(fit)
    for (pass in seq_len(nrow(fit$passes)) - 1) {
      expected <- iwn_membership(fit, pass)
      expect_equal(stats::cutree(tree, h = pass), expected)
      parts <- lapply(cut(branches, pass + 0.5)$lower, labels)
      expect_setequal(
        vapply(parts, function(x) paste(sort(x), collapse = " "), ""),
        groups_of(expected)
      )
    }
    expect_equal(stats::order.dendrogram(stats::as.dendrogram(tree)), tree$order)
    expect_equal(stats::order.dendrogram(branches), tree$order)
  }
  expect_refusal(stats::as.hclust(iwn_louvain(matrix(1))), "shape", "two vertices")
})

test_that("a Leiden fit's communities are gathered by how closely they are tied", {
  links <- edges_of(c(1, 2, 3), c(4, 3, 4), c(1, 0.8, 0.1))
  fit <- iwn_leiden(linked_cliques(5, links), method = "midpoint")
  tree <- stats::as.hclust(fit)
  gathered <- function(k) unname(stats::cutree(tree, k)[c(1, 5, 9, 13, 17)])
  expect_equal(gathered(4), c(1, 2, 3, 1, 4))
  expect_equal(gathered(3), c(1, 2, 2, 1, 3))
  expect_equal(gathered(2), c(1, 1, 1, 1, 2))
  passes <- nrow(fit$passes) - 1
  expect_equal(stats::cutree(tree, h = passes + 0.5), fit$membership)
  expect_equal(max(tree$height), passes + 1)
  branches <- stats::as.dendrogram(fit)
  expect_equal(stats::order.dendrogram(branches), tree$order)
  expect_equal(stats::order.dendrogram(stats::as.dendrogram(tree)), tree$order)
  expect_equal(
    as.matrix(stats::cophenetic(branches))[tree$labels, tree$labels],
    as.matrix(stats::cophenetic(tree))
  )
})

test_that("a node stands midway between its outer branches", {
  tree <- stats::as.dendrogram(iwn_louvain(toy()))
  expect_equal(
    attributes(tree)[c("members", "height", "midpoint")],
    list(members = 4L, height = 2, midpoint = 1.5)
  )
  expect_equal(attr(tree[[2]], "midpoint"), 0.5)
})

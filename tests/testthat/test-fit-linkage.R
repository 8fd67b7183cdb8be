test_that("each join is of the two branches with most weight for their strengths", {
  weights <- with(dense(regions()), (lower + upper) / 2)
  ratio <- function(a, b) sum(weights[a, b]) * sum(weights) / sum(weights[a, ]) / sum(weights[b, ])
  tree <- iwn:::link_groups(regions(), 1:23)
  branches <- as.list(1:23)
  for (join in 1:22) {
    pairs <- utils::combn(length(branches), 2)
    ratios <- apply(pairs, 2, function(pair) ratio(branches[[pair[1]]], branches[[pair[2]]]))
    best <- pairs[, which.max(ratios)]
    expect_equal(tree$ratio[join], max(ratios))
    branches <- c(branches[-best], list(unlist(branches[best])))
  }
})

test_that("the scale of the weights changes no ratio", {
  link <- function(factor) {
    iwn:::link_groups(iwn_network(regions()$lower * factor, regions()$upper * factor), 1:23)$ratio
  }
  expect_equal(link(1e-250), link(1))
  expect_equal(link(1e250), link(1))
})

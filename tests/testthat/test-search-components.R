# Three cliques of 12 in a ring, a pair and a single vertex.
with_islands <- function() {
  iwn_network(Matrix::bdiag(ring_of_cliques(3, 12)$upper, 1 - diag(2), matrix(0)))
}

test_that("no community is below min_size, and each is connected", {
  ring <- ring_of_cliques(12, 4)
  for (min_size in c(4, 5, 9, 25, 48)) {
    fit <- iwn_communities(ring, resolution = 2, min_size = min_size)
    expect_gte(min(table(fit$membership)), min_size)
    expect_true(all_connected(fit))
    expect_equal(max(fit$membership) == 12, min_size == 4)
  }
  expect_identical(reloaded(fit), fit)
  arcs <- iwn_communities(one_way(), resolution = 5, min_size = 2)
  expect_equal(groups_of(arcs$membership)[1] %in% c("a b", "a b c"), max(arcs$membership) == 2)
  expect_gte(min(table(arcs$membership)), 2)
})

test_that("a small community joins the neighbour to which it is most tied", {
  weights <- as.matrix(Matrix::bdiag(1 - diag(6), 1 - diag(6), 9 * (1 - diag(2))))
  weights[cbind(c(1, 1, 7, 8), c(7, 13, 13, 14))] <- 1
  weights <- pmax(weights, t(weights))
  found <- function(...) unname(iwn_communities(weights, resolution = 1, ...)$membership)
  expect_equal(found(), rep(1:3, c(6, 6, 2)))
  expect_equal(found(min_size = 3), rep(1:2, c(6, 8)))
})

test_that("components below min_size stay whole and do not count towards k", {
  expect_message(
    fit <- iwn_communities(with_islands(), k = 3, min_size = 3),
    "2 connected components of 1 to 2 vertices",
    class = "iwn_message_small_components"
  )
  expect_equal(unname(fit$membership), rep(1:5, c(12, 12, 12, 2, 1)))
  expect_identical(reloaded(fit), fit)
  expect_equal(iwn_stability(fit, draws = 3)$draws$communities, rep(5, 3))
  expect_refusal(load_edited(saved_json(fit), "\"min_size\":3", "\"min_size\":2"), "file", "`k`")
  expect_refusal(load_edited(saved_json(fit), "\"version\":3", "\"version\":2"), "file", "version")
})

test_that("the user is told when small components use up k", {
  expect_warning(
    fit <- iwn_communities(with_islands(), k = 3),
    "min_size = 3",
    class = "iwn_warning_small_components"
  )
  expect_equal(tabulate(fit$membership), c(36, 2, 1))
  expect_refusal(iwn_communities(with_islands(), k = 2), "k", "3 connected", "min_size = 3")
  expect_silent(iwn_communities(kronecker(diag(3), 1 - diag(12)), k = 3))
})

test_that("k and min_size hold together, even with no vertex to spare", {
  for (case in list(list(regions(), 4, 5), list(1 - diag(12), 4, 3), list(regions(), 7, 3))) {
    fit <- iwn_communities(case[[1]], k = case[[2]], min_size = case[[3]])
    expect_equal(max(fit$membership), case[[2]])
    expect_gte(min(table(fit$membership)), case[[3]])
    expect_true(all_connected(fit))
  }
  star <- edges_of("hub", letters[1:6])
  expect_refusal(iwn_communities(star, k = 2, min_size = 2), "k", "must also be connected")
  expect_refusal(iwn_communities(star, k = 4, min_size = 2), "k", "3 at most")
  expect_refusal(iwn_communities(star, min_size = 0), "argument", "`min_size`")
})

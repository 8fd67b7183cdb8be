between_cliques <- function(lower = 1, upper = 9) {
  pairs <- utils::combn(5, 2)
  clique <- function(side) edges_of(paste0(side, pairs[1, ]), paste0(side, pairs[2, ]), 10)
  iwn_network(rbind(clique("a"), clique("b"), edges_of("x", c("a1", "b1"), lower, upper)))
}

test_that("a vertex torn between two cliques scores a half, and their members 1", {
  fit <- iwn_leiden(between_cliques(), method = "midpoint")
  for (distribution in c("uniform", "endpoints", "normal")) {
    found <- iwn_stability(fit, 1000, distribution)
    torn <- found$vertices[11, ]
    expect_equal(found$vertices$stability[1:10], rep(1, 10))
    expect_equal(found$vertices$alternative[1:10], rep(NA_integer_, 10))
    expect_lt(abs(torn$stability - 0.5), 0.05)
    expect_equal(torn$alternative, 3 - torn$community)
    expect_equal(torn$alternative_share, 1 - torn$stability, tolerance = 0.01)
  }
  found <- iwn_stability(fit)
  kept <- found$vertices$stability[11]
  expect_equal(found$communities$jaccard, rep(kept + (1 - kept) * 5 / 6, 2))
  expect_equal(sort(found$edges$together), sort(c(kept, 1 - kept, rep(1, 20))))
  expect_equal(mean(found$draws$agreement == 1), kept)
  expect_equal(found$draws$communities, rep(2, 200))
  expect_output(print(found), "1 of 11 vertices.*x +C")
})

test_that("a Classic fit can disagree with every draw for reasons of method", {
  # Classic scores x best alone, where no exact weights would leave it.
  torn <- iwn_stability(iwn_leiden(between_cliques()))$vertices[11, ]
  expect_equal(c(torn$community, torn$stability), c(3, 0))
})

test_that("each distribution gives the chance that it should", {
  # x goes with b1 when that weight, from [1, 9], exceeds the exact 7 to a1.
  fit <- iwn_leiden(between_cliques(c(7, 1), c(7, 9)), method = "midpoint")
  lost <- function(...) 1 - iwn_stability(fit, 2000, ...)$vertices$stability[11]
  expect_lt(abs(lost("uniform") - 0.25), 0.03)
  expect_lt(abs(lost("endpoints") - 0.5), 0.03)
  expect_lt(abs(lost("normal", level = 0.5) - stats::pnorm(-stats::qnorm(0.75) / 2)), 0.03)
  expect_lt(abs(lost("normal", level = 0.99) - stats::pnorm(-stats::qnorm(0.995) / 2)), 0.03)
})

test_that("with exact weights all draws agree, even where the search needs luck", {
  ring <- iwn_network(edges_of(1:60, c(2:60, 1)))
  for (network in list(ring, iwn_simulate(400, 8, mixing = 0.7, spread = 1)$network)) {
    found <- iwn_stability(iwn_leiden(network), 10, "endpoints")
    expect_equal(nrow(unique(found$draws[-1])), 1)
    expect_true(all(c(found$vertices$stability, found$edges$together) %in% 0:1))
  }
  expect_equal(iwn_stability(iwn_leiden(ring, seed = 7), 5)$vertices$stability, rep(1, 60))
})

test_that("a poor fit is not flattered", {
  lumped <- iwn_louvain(between_cliques(), initial = rep(1, 11))
  expect_equal(max(lumped$membership), 1)
  found <- iwn_stability(lumped)
  expect_equal(found$draws$agreement, rep(0, 200))
  expect_equal(mean(found$vertices$stability), 6 / 11)
  expect_equal(found$vertices$alternative_share, 1 - found$vertices$stability)
})

test_that("the result depends on the seed, and not on the threads", {
  fit <- iwn_leiden(regions())
  expect_identical(iwn_stability(fit, 50, threads = 1), iwn_stability(fit, 50, threads = 2))
  expect_false(identical(iwn_stability(fit, 50, seed = 2)$draws, iwn_stability(fit, 50)$draws))
})

test_that("edgeless fits work, and bad arguments are refused", {
  expect_equal(iwn_stability(iwn_leiden(matrix(0, 2, 2)), 3)$vertices$stability, c(1, 1))
  expect_refusal(iwn_stability(toy()), "argument", "fit")
  expect_refusal(iwn_stability(iwn_leiden(toy()), 0), "argument", "draws")
  expect_refusal(iwn_stability(iwn_leiden(toy()), level = 95), "argument", "level")
})

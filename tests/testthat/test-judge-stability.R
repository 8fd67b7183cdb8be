between_cliques <- function(lower = 1, upper = 9) {
  pairs <- utils::combn(5, 2)
  clique <- function(side) edges_of(paste0(side, pairs[1, ]), paste0(side, pairs[2, ]), 10)
  iwn_network(rbind(clique("a"), clique("b"), edges_of("x", c("a1", "b1"), lower, upper)))
}

test_that("a vertex torn between two cliques scores a half, and their members 1", {
  fit <- iwn_leiden(between_cliques(), method = "midpoint")
  for (distribution in c("uniform", "endpoints", "normal")) {
    found <- iwn_stability(fit, 1000, distribution, restarts = 1)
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
  found <- iwn_stability(suppressWarnings(iwn_leiden(between_cliques())), 50)
  expect_equal(c(found$vertices$community[11], found$vertices$stability[11]), c(3, 0))
  lost <- 1 - iwn_compare(rep(1:3, c(5, 5, 1)), rep(c(1, 2, 1), c(5, 5, 1)))$pairs$adjusted_rand
  expect_equal(found$sources$source, c("search", "method", "intervals"))
  expect_equal(found$sources$added, c(0, lost, 0))
})

test_that("each distribution gives the chance that it should", {
  # x goes with b1 when that weight, from [1, 9], exceeds the exact 7 to a1.
  fit <- iwn_leiden(between_cliques(c(7, 1), c(7, 9)), method = "midpoint")
  lost <- function(...) 1 - iwn_stability(fit, 2000, ..., restarts = 1)$vertices$stability[11]
  expect_lt(abs(lost("uniform") - 0.25), 0.03)
  expect_lt(abs(lost("endpoints") - 0.5), 0.03)
  expect_lt(abs(lost("normal", level = 0.5) - stats::pnorm(-stats::qnorm(0.75) / 2)), 0.03)
  expect_lt(abs(lost("normal", level = 0.99) - stats::pnorm(-stats::qnorm(0.995) / 2)), 0.03)
})

test_that("from the fit, all draws of exact weights agree, even where a search needs luck", {
  ring <- iwn_network(edges_of(1:60, c(2:60, 1)))
  for (network in list(ring, iwn_simulate(80, 4, mixing = 0.7, spread = 1)$network)) {
    found <- iwn_stability(iwn_leiden(network), 10, "endpoints", start = "fit")
    expect_equal(nrow(unique(found$draws[-1])), 1)
    expect_true(all(c(found$vertices$stability, found$edges$together) %in% 0:1))
  }
  found <- iwn_stability(iwn_leiden(ring, seed = 7), 5, start = "fit")
  expect_equal(found$vertices$stability, rep(1, 60))
  expect_output(print(found), "started from the fit")
})

test_that("a community that most draws merge into another is said to merge", {
  pairs <- utils::combn(8, 2)
  clique <- function(side) edges_of(paste0(side, pairs[1, ]), paste0(side, pairs[2, ]), 10)
  triangle <- edges_of(c("x", "x", "y"), c("y", "z", "z"), 4)
  fit_with <- function(upper) {
    ties <- edges_of(c("x", "y", "z"), paste0("a", 1:3), 1, upper)
    suppressWarnings(iwn_leiden(rbind(clique("a"), clique("b"), triangle, ties), restarts = 2))
  }
  # Modularity joins the triangle to clique a once their ties sum to more than 23.
  expect_equal(nrow(iwn_stability(fit_with(7), 20, restarts = 1)$merges), 0)
  found <- iwn_stability(fit_with(16), 100, restarts = 1)
  expect_equal(found$communities$size, c(8, 8, 3))
  share <- mean(found$draws$communities == 2)
  expect_equal(found$merges, data.frame(community = 3L, into = 1L, share = share))
  expect_output(
    print(found),
    "some\\s+of\\s+them\\s+merge.*C3 \\(3 vertices\\) merges into C1 in [56].% of"
  )
})

test_that("a poor fit is not flattered", {
  lumped <- suppressWarnings(iwn_louvain(between_cliques(), initial = rep(1, 11)))
  expect_equal(max(lumped$membership), 1)
  found <- iwn_stability(lumped)
  expect_equal(found$draws$agreement, rep(0, 200))
  expect_equal(mean(found$vertices$stability), 6 / 11)
  expect_equal(found$vertices$alternative_share, 1 - found$vertices$stability)
})

test_that("the result depends on the seed, and not on the threads", {
  fit <- iwn_leiden(regions())
  with_threads <- function(threads) {
    iwn_stability(fit, 34, resample = TRUE, restarts = 2, threads = threads)
  }
  expect_identical(with_threads(1), with_threads(2))
  expect_false(identical(iwn_stability(fit, 10, seed = 2)$draws, iwn_stability(fit, 10)$draws))
})

test_that("edgeless fits work, and bad arguments are refused", {
  expect_equal(iwn_stability(iwn_leiden(matrix(0, 2, 2)), 3)$vertices$stability, c(1, 1))
  expect_refusal(iwn_stability(toy()), "argument", "fit")
  expect_refusal(iwn_stability(iwn_leiden(toy()), 0), "argument", "draws")
  expect_refusal(iwn_stability(iwn_leiden(toy()), level = 95), "argument", "level")
  expect_refusal(iwn_stability(iwn_leiden(toy()), start = "cold"), "argument", "start")
  expect_refusal(iwn_stability(iwn_leiden(toy()), resample = NA), "argument", "resample")
})

searches <- list(
  classic = function(network) iwn_leiden(network, restarts = 4, iterations = 4),
  robust = iwn_communities
)

test_that("noise is not certified, and the uncertainty is put down to the search", {
  pairs <- withr::with_seed(1, utils::combn(300, 2)[, sample(choose(300, 2), 900)])
  for (search in searches) {
    found <- iwn_stability(
      suppressWarnings(search(edges_of(pairs[1, ], pairs[2, ], 0.95, 1.05))),
      10
    )
    expect_lt(mean(found$draws$agreement), 0.65)
    expect_gt(found$sources$added[1], 0.35)
    expect_equal(sum(found$sources$added), 1 - mean(found$draws$agreement))
    expect_output(print(found), "search alone.*are\\s+not\\s+found\\s+again")
  }
})

test_that("planted communities are found in every draw", {
  for (search in searches) {
    found <- iwn_stability(search(iwn_simulate(300, 6, spread = 1.1)$network), 10)
    expect_gt(mean(found$draws$agreement), 0.95)
    expect_output(print(found), "almost\\s+unchanged")
  }
})

test_that("resampling gives the chance that one exponential weight passes another", {
  # The ties of x are too light to move anything else. The weight 3 E1 falls
  # below E2 with a chance of 1 / 4, and so does its root.
  for (method in c("midpoint", "robust")) {
    fit <- iwn_leiden(between_cliques(c(3, 1) / 1000, c(3, 1) / 1000), method = method)
    found <- iwn_stability(fit, 600, resample = TRUE, restarts = 1)
    expect_lt(abs(found$edges$together[found$edges$from == "a1"][5] - 0.75), 0.06)
    expect_equal(found$sources$source, c("search", "intervals", "edges"))
    expect_equal(found$sources$added[1:2], c(0, 0))
  }
})

test_that("a draw is searched by the fit's method, at its resolution and with its k", {
  # Three ties of 1 outweigh one of 4 only as roots.
  pairs <- utils::combn(5, 2)
  clique <- function(side) edges_of(paste0(side, pairs[1, ]), paste0(side, pairs[2, ]), 10)
  ties <- edges_of("x", c("a1", "a2", "a3", "b1"), c(1, 1, 1, 4))
  network <- iwn_network(rbind(clique("a"), clique("b"), ties))
  fits <- list(
    iwn_leiden(network, method = "midpoint"),
    iwn_leiden(network, method = "robust"),
    iwn_leiden(network, method = "robust", resolution = 50),
    iwn_communities(network, k = 1)
  )
  expect_equal(vapply(fits, function(fit) fit$membership[["x"]], 0), c(2, 1, 11, 1))
  for (fit in fits) {
    for (start in c("fresh", "fit")) {
      expect_equal(iwn_stability(fit, 3, start = start)$draws$agreement, rep(1, 3))
    }
  }
  expect_equal(iwn_stability(iwn_communities(regions(), k = 5), 5)$draws$communities, rep(5, 5))
})

test_that("a draw that falls into more connected components than k keeps them apart", {
  fit <- suppressMessages(iwn_communities(edges_of(1:3, 2:4, c(1, 0, 1), 1), k = 1))
  expect_setequal(iwn_stability(fit, 20, "endpoints")$draws$communities, 1:2)
})

test_that("draws keep direction", {
  # Folded, this is a complete graph of equal weights.
  arcs <- matrix(0.5, 12, 12) - diag(0.5, 12)
  arcs[1:6, 7:12] <- 1
  arcs[7:12, 1:6] <- 0
  fit <- iwn_leiden(iwn_network(0.99 * arcs, arcs, directed = TRUE), method = "midpoint")
  expect_equal(unname(fit$membership), rep(1:2, each = 6))
  found <- iwn_stability(fit, 10)
  expect_equal(found$vertices$stability, rep(1, 12))
  inner <- fit$membership[found$edges$from] == fit$membership[found$edges$to]
  expect_equal(found$edges$together, as.double(inner))
})

test_that("results have tables, those kept from 0.1.0 too", {
  found <- iwn_stability(iwn_leiden(between_cliques(), method = "midpoint"), 40)
  torn <- as.data.frame(found)[11, ]
  expect_equal(
    unlist(summary(found)[torn$community, c("size", "stability", "least", "doubtful")]),
    c(size = 6, stability = (5 + torn$stability) / 6, least = torn$stability, doubtful = 1)
  )
  kept <- readRDS(test_path("fixtures", "stability-0.1.0.rds"))
  expect_equal(summary(kept)[1:3], kept$communities)
  expect_output(print(kept), "started from the fit")
  expect_s3_class(ggplot2::autoplot(kept), "ggplot")
})

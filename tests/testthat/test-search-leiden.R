# The engine's own tests hold it to the exhaustive optimum on small networks.

test_that("the default finds the maximum on the 2021 regions, in any vertex order", {
  names <- rownames(regions()$lower)
  for (seed in 1:25) {
    fit <- iwn_leiden(regions(), vertices = withr::with_seed(seed, sample(names)))
    expect_equal(round(fit$modularity, 4), 9709.1905)
  }
  expect_true("AAL ACE ALG ALI AML BAL BBA LTJ MTJ OES RCO RLE" %in% groups_of(fit$membership))
})

test_that("a Leiden fit has the fields of a Louvain fit, and each pass its own score", {
  for (method in c("classic", "midpoint")) {
    fit <- iwn_leiden(regions(), method = method, resolution = 1.2)
    paper <- iwn_louvain(regions(), trace = "none")
    expect_named(fit, names(paper))
    expect_identical(fit$gains, paper$gains)
    expect_identical(fit$aggregated, iwn_aggregate(regions(), fit))
    for (pass in fit$passes$pass) {
      q <- literal_q(dense(regions()), iwn_membership(fit, pass), method, 1.2)
      expect_equal(fit$passes$modularity[pass], q)
    }
    expect_equal(fit$modularity, q)
  }
  expect_output(print(fit), "Midpoint Leiden at resolution 1.2")
  expect_refusal(iwn_trace(fit), "trace", "iwn_louvain")
})

test_that("a seed gives one result at any thread count, and leaves R's alone", {
  withr::local_seed(1)
  state <- .Random.seed
  network <- iwn_simulate(10000, 100, mixing = 0.5)$network
  run <- function(...) iwn_leiden(network, restarts = 2, iterations = 1, ...)
  expect_identical(run(threads = 1), run(threads = 2))
  expect_false(identical(run(seed = 2)$membership, run()$membership))
  expect_identical(.Random.seed, state)
})

test_that("scale does not change the partition", {
  for (factor in c(1e-200, 1e200)) {
    fit <- iwn_leiden(regions()$lower * factor, regions()$upper * factor)
    expect_equal(round(fit$modularity / factor, 4), 9709.1905)
  }
})

test_that("a disconnected initial community is split", {
  pairs <- edges_of(c("a", "c"), c("b", "d"), 1, 2)
  fit <- iwn_leiden(pairs, initial = rep(1, 4), resolution = 0)
  expect_equal(groups_of(fit$membership), c("a b", "c d"))
})

test_that("networks without edges are not errors", {
  expect_equal(unname(iwn_leiden(matrix(0, 3, 3))$membership), 1:3)
  expect_equal(unname(iwn_leiden(diag(2), 2 * diag(2))$membership), 1:2)
})

test_that("threads default to the option, and to at most 2 under R CMD check", {
  withr::local_options(iwn.threads = 5)
  withr::local_envvar("_R_CHECK_LIMIT_CORES_" = NA, "_R_CHECK_PACKAGE_NAME_" = NA)
  expect_equal(iwn:::check_threads(NULL), 5)
  withr::local_envvar("_R_CHECK_LIMIT_CORES_" = "TRUE")
  expect_equal(iwn:::check_threads(NULL), 2)
  withr::local_options(iwn.threads = "many")
  expect_refusal(iwn_leiden(toy()), "argument", "iwn.threads")
})

test_that("bad arguments are refused by name", {
  expect_refusal(iwn_leiden(toy(), method = "hybrid"), "argument", "iwn_louvain")
  expect_refusal(iwn_leiden(toy(), restarts = 0), "argument", "restarts")
  expect_refusal(iwn_leiden(toy(), iterations = NA), "argument", "iterations")
  expect_refusal(iwn_leiden(toy(), trace = "all"), "argument", "trace")
})

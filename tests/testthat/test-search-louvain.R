test_that("a fit has the documented fields", {
  fit <- iwn_louvain(regions())
  expect_named(fit$communities, c("vertex", "community", "pass_1", "pass_2"))
  expect_named(fit$gains, c("pass", "iteration", "vertex", "from", "to", "gain", "moved"))
  expect_named(fit$passes, c("pass", "iterations", "moves", "communities", "modularity", "newman"))
  expect_equal(fit$passes$moves, tabulate(fit$gains$pass, 3))
  expect_identical(as.data.frame(fit), fit$communities)
  expect_identical(fit$aggregated, iwn_aggregate(regions(), fit))
  expect_identical(fit$network, regions())
  expect_equal(unname(iwn_membership(fit, 0)), 1:23)
  expect_equal(unname(iwn_membership(fit, 1)), fit$communities$pass_1)
  expect_identical(iwn_membership(fit, 3), fit$membership)
  expect_identical(iwn_louvain(regions(), trace = "none")$gains, fit$gains[0, ])
})

test_that("igraph reads a fit's membership", {
  skip_if_not_installed("igraph")
  fit <- iwn_louvain(toy())
  expect_equal(igraph::compare(igraph::membership(fit), c(2, 2, 1, 1), "adjusted.rand"), 1)
})

test_that("a seed shuffles the order without touching R's random state", {
  withr::local_seed(1)
  state <- .Random.seed
  q <- vapply(1:40, function(seed) iwn_louvain(regions(), seed = seed)$modularity, 0)
  expect_true(all(c(9408.9, 9686.3) %in% round(q, 1)))
  expect_identical(iwn_louvain(regions(), seed = -5), iwn_louvain(regions(), seed = -5))
  expect_identical(.Random.seed, state)
})

test_that("an initial partition is merged even if nothing moves", {
  fit <- iwn_louvain(toy(), initial = c(v4 = "b", v1 = "a", v2 = "a", v3 = "b"))
  expect_equal(fit$passes$moves, c(0, 0))
  expect_equal(fit$communities$pass_1, c(1, 1, 2, 2))
  expect_true("\tKeep vertex v4 at community v3,v4" %in% iwn_trace(fit))
  expect_true("* Initial Modularity=2.857" %in% iwn_trace(fit))
})

test_that("resolution sets the number of communities", {
  count <- function(resolution) {
    max(iwn_louvain(regions(), NULL, "midpoint", resolution = resolution)$membership)
  }
  expect_equal(count(0), 1)
  expect_equal(count(1000), 23)
})

test_that("degenerate networks are not errors", {
  for (method in c("classic", "hybrid", "midpoint")) {
    for (size in c(1, 3)) {
      fit <- expect_silent(iwn_louvain(matrix(0, size, size), method = method))
      expect_equal(unname(fit$membership), seq_len(size))
      expect_equal(c(fit$modularity, fit$modularity_normalized, fit$passes$newman), c(0, NA, NA))
      expect_output(print(iwn_trace(fit)), "End Pass number 1 -- no change")
    }
    expect_identical(iwn_louvain(matrix(2), matrix(5), method)$modularity_normalized, NA_real_)
    parts <- edges_of(c("a", "c", "e"), c("b", "d", "e"), 1, 2)
    fit <- iwn_louvain(parts, method = method, vertices = letters[1:6])
    expect_equal(groups_of(fit$membership), c("a b", "c d", "e", "f"))
  }
})

test_that("Classic warns when all lower bounds are 0", {
  triangles <- edges_of(c(1, 1, 2, 3, 4, 4, 5), c(2, 3, 3, 4, 5, 6, 6), 0, 1)
  expect_warning(fit <- iwn_louvain(triangles), "midpoint", class = "iwn_warning_zero_lower")
  expect_equal(fit$modularity, 0)
  expect_equal(groups_of(iwn_louvain(triangles, NULL, "midpoint")$membership), c("1 2 3", "4 5 6"))
})

test_that("Hybrid warns when a later pass undoes the first", {
  # To min-max, the one edge between two cliques is as heavy as a whole clique.
  cliques <- kronecker(diag(6), matrix(1, 5, 5))
  cliques[c(1, 6, 11), c(1, 6, 11)] <- cliques[c(16, 21, 26), c(16, 21, 26)] <- 1
  diag(cliques) <- 0
  expect_warning(
    fit <- iwn_louvain(cliques, method = "hybrid"),
    "pass = 1",
    class = "iwn_warning_hybrid_collapse"
  )
  expect_equal(fit$passes$communities, c(6, 2, 2))
})

test_that("bad arguments are refused by name", {
  expect_refusal(iwn_louvain(toy(), resolutoin = 2), "argument", "resolutoin", "resolution")
  expect_refusal(iwn_louvain(toy(), "hybrid"), "input", "method = ")
  expect_refusal(iwn_louvain(toy(), method = "best"), "argument", "method", "classic")
  expect_refusal(iwn_louvain(toy(), resolution = -1), "argument", "resolution")
  expect_refusal(iwn_louvain(toy(), seed = 1.5), "argument", "seed")
  expect_refusal(iwn_louvain(toy(), trace = TRUE), "argument", "trace")
  expect_refusal(iwn_louvain(), "argument", "lower")
  expect_refusal(iwn_louvain(toy(), initial = 1:3), "membership", "3 labels", "4 vertices")
  expect_refusal(iwn_modularity(toy(), c(1, NA, 2, 2)), "membership", "v2")
  expect_refusal(iwn_modularity(toy(), c(v1 = 1, v2 = 1, v3 = 2, v9 = 2)), "names", "v4", "v9")
  expect_refusal(iwn_membership(iwn_louvain(toy()), 3), "argument", "pass")
  expect_refusal(iwn_expected(edges_of("a", "b", 0, 1), adjusted = FALSE), "undefined", "adjusted")
  error <- expect_error(iwn_louvain(matrix(-1)))
  expect_identical(error$call[[1]], quote(iwn_louvain))
})

test_that("aggregating keeps the user's labels", {
  merged <- iwn_aggregate(toy(), c("south", "south", "north", "north"))
  expect_equal(Matrix::diag(merged$upper), c(north = 8, south = 6))
})

test_that("printing shows the result on one screen", {
  expect_equal(
    capture.output(iwn_louvain(toy())),
    c(
      "Classic Louvain: 2 communities (4 vertices, 4 edges)",
      "Q = 2.857143, Q_max = 6.285714, normalised Q = 0.455, Newman = 0.204",
      "  C1 (2) v1, v2",
      "  C2 (2) v3, v4"
    )
  )
  stars <- iwn_louvain(edges_of(1:5000, 5000 + rep(1:50, 100)))
  lines <- capture.output(stars)
  expect_lte(length(lines), 24)
  expect_lte(max(nchar(lines)), 80)
  expect_match(lines[length(lines)], "40 more")
  expect_output(print(summary(iwn_louvain(regions()))), "1 +3 +16 +9 +-24427.456")
})

communities_quietly <- function(...) {
  suppressWarnings(suppressMessages(iwn_communities(...)), classes = "iwn_warning_no_structure")
}

test_that("the chosen resolution finds small groups that resolution 1 merges", {
  ring <- ring_of_cliques(40, 5)
  expect_lt(max(iwn_communities(ring, resolution = 1)$membership), 40)
  fit <- expect_silent(iwn_communities(ring))
  expect_equal(unname(fit$membership), rep(1:40, each = 5))
  expect_identical(iwn_communities(ring, resolution = fit$resolution)$membership, fit$membership)

  planted <- iwn_simulate(20000, 500, degree = 12, mixing = 0.3, spread = 3)
  expect_gte(rand_index(iwn_communities(planted$network)$membership, planted$membership), 0.98)
})

test_that("the scan holds the choice, and the rule that made it", {
  fit <- iwn_communities(ring_of_cliques(40, 5))
  scan <- fit$scan
  expect_named(scan, c("resolution", "communities", "score", "se", "chosen"))
  expect_false(is.unsorted(scan$resolution, strictly = TRUE))
  good <- scan$resolution[max(scan$score) - scan$score <= scan$se + 1e-9]
  expect_equal(fit$resolution, good[which.min(abs(log(good)))])
  expect_equal(scan$resolution[scan$chosen], fit$resolution)
  expect_identical(iwn_communities(regions(), resolution = 2)$scan, scan[0, ])
  expect_identical(iwn_leiden(regions(), method = "robust", resolution = "auto"), {
    iwn_communities(regions())
  })
  cliques <- ring_of_cliques(3, 12)
  classic <- iwn_leiden(iwn_network(cliques$lower, 1.2 * cliques$upper), resolution = "auto")
  expect_equal(unname(classic$membership), rep(1:3, each = 12))
  expect_gt(nrow(classic$scan), 2)
})

test_that("a flat score leaves the resolution at 1", {
  fit <- iwn_communities(regions())
  expect_equal(c(fit$resolution, max(fit$membership)), c(1, 3))
  expect_equal(iwn_communities(regions(), resolution = 1)$membership, fit$membership)
})

test_that("the robust weights are the documented ones", {
  edges <- as.data.frame(regions())
  edges$lower[1:10] <- 0
  edges$lower[11:20] <- edges$upper[11:20]
  spanned <- (sqrt(edges$lower) + sqrt(edges$upper)) / 2
  spread <- sqrt(mean((log(spanned) - mean(log(spanned)))^2))
  density <- function(root) stats::dlnorm(root, mean(log(spanned)), spread)
  expected_root <- function(low, high) {
    over <- function(f) stats::integrate(f, low, high, rel.tol = 1e-10)$value
    if (low == high) low else over(function(root) root * density(root)) / over(density)
  }
  weight <- (spanned + mapply(expected_root, sqrt(edges$lower), sqrt(edges$upper))) / 2
  fit <- iwn_communities(edges, resolution = 1.3)
  by_hand <- iwn_modularity(cbind(edges[1:2], weight), fit, "midpoint", 1.3)
  expect_equal(iwn_modularity(edges, fit, "robust", 1.3), by_hand)
  expect_equal(fit$modularity, by_hand$modularity)
  expect_identical(fit$aggregated, iwn_aggregate(edges, fit, "robust"))
  expect_identical(fit$aggregated, iwn_aggregate(edges, fit, "midpoint"))
  for (pass in fit$passes$pass) {
    q <- literal_q(dense(fit$network), iwn_membership(fit, pass), "midpoint")
    expect_equal(fit$passes$newman[pass], q / sum(edges$lower + edges$upper))
  }
})

test_that("wide intervals do not hide groups that show only in the weights", {
  planted <- iwn_simulate(120, 4, family = "dense", intervals = "mixed", spread = 50)
  expect_gte(rand_index(iwn_communities(planted$network)$membership, planted$membership), 0.9)
})

test_that("neither scale nor threads change the answer, and R's random state is untouched", {
  withr::local_seed(1)
  state <- .Random.seed
  network <- iwn_simulate(150, 10, mixing = 0.35, intervals = "survey", spread = 20)$network
  fit <- iwn_communities(network, threads = 2)
  expect_identical(iwn_communities(network, threads = 1), fit)
  for (factor in c(1e-200, 7, 1e200)) {
    scaled <- iwn_communities(network$lower * factor, network$upper * factor)
    expect_identical(scaled$membership, fit$membership)
    expect_equal(scaled$scan, fit$scan)
  }
  expect_identical(.Random.seed, state)
})

test_that("with too few edges the resolution is 1, and a message says so", {
  expect_message(fit <- iwn_communities(toy()), "too few edges", class = "iwn_message_resolution")
  expect_equal(groups_of(fit$membership), c("v1 v2", "v3 v4"))
  expect_equal(c(fit$resolution, nrow(fit$scan)), c(1, 0))
  expect_equal(unname(communities_quietly(matrix(0, 3, 3))$membership), 1:3)
  expect_equal(unname(communities_quietly(diag(150), 2 * diag(150))$membership), 1:150)
})

test_that("complete and disconnected graphs, loops and zero lower bounds get the plain answer", {
  expect_warning(whole <- iwn_communities(1 - diag(20)), class = "iwn_warning_no_structure")
  expect_equal(max(whole$membership), 1)
  apart <- kronecker(diag(3), 1 - diag(12))
  for (upper in list(apart, apart + 50 * diag(36), dense(ring_of_cliques(3, 12))$upper)) {
    expect_equal(unname(iwn_communities(upper, loops = "once")$membership), rep(1:3, each = 12))
    from_zero <- iwn_communities(0 * upper, upper, loops = "once")
    expect_equal(unname(from_zero$membership), rep(1:3, each = 12))
  }
})

test_that("random graphs get a warning", {
  warned <- vapply(
    1:10,
    function(seed) {
      network <- iwn_simulate(300, 1, degree = 6, mixing = 0, seed = seed)$network
      found <- rlang::catch_cnd(
        iwn_leiden(network, method = "robust", resolution = "auto", restarts = 1, iterations = 1),
        "iwn_warning_no_structure"
      )
      !is.null(found)
    },
    NA
  )
  expect_gte(sum(warned), 9)
})

test_that("k does not skip the warning about chance", {
  random <- iwn_simulate(150, 1, degree = 6, mixing = 0)$network
  expect_warning(iwn_communities(random, k = 4), class = "iwn_warning_no_structure")
  expect_silent(iwn_communities(ring_of_cliques(4, 9), k = 20))
})

test_that("the printout leads with the share inside and the share by chance", {
  # Each clique holds 66 of the 201 edges, and a third of the strength.
  lines <- utils::capture.output(iwn_communities(ring_of_cliques(3, 12)))
  expect_equal(lines[1], "3 communities at resolution 1 (36 vertices, 201 edges)")
  expect_equal(lines[2], "Weight inside communities: 99%, where chance would give 33%.")
  expect_no_match(lines, "Q =|Another")
})

test_that("a large network gets its resolution from merged networks", {
  planted <- iwn_simulate(40000, 400, degree = 26, mixing = 0.3)
  fit <- iwn_communities(planted$network)
  expect_true(all(fit$scan$resolution %in% 2^(0:10)))
  expect_equal(max(fit$membership), 400)
  expect_gte(rand_index(fit$membership, planted$membership), 0.99)
})

test_that("k gives exactly that many connected communities, also where no resolution does", {
  star <- edges_of("hub", letters[1:6])
  for (network in list(regions(), iwn_network(1 - diag(6)), iwn_network(star))) {
    for (k in unique(pmin(c(1:7, 15, 23), nrow(network$lower)))) {
      fit <- iwn_communities(network, k = k)
      expect_equal(max(fit$membership), k)
      expect_true(all_connected(fit))
    }
  }
  expect_equal(fit$settings$k, 7)
  expect_equal(fit$modularity, iwn_modularity(star, fit, "robust", fit$resolution)$modularity)
})

test_that("k finds planted groups, and the best partition of a small network", {
  expect_equal(
    unname(iwn_communities(ring_of_cliques(40, 4), k = 40)$membership),
    rep(1:40, each = 4)
  )
  labels <- as.matrix(expand.grid(c(1, rep(list(1:3), 6))))
  labels <- labels[apply(labels, 1, setequal, 1:3), ]
  for (seed in 1:5) {
    weights <- withr::with_seed(seed, matrix(stats::rexp(49), 7))
    weights <- (weights + t(weights)) * (1 - diag(7))
    roots <- list(lower = sqrt(weights), upper = sqrt(weights))
    gaps <- roots$lower - outer(rowSums(roots$lower), rowSums(roots$lower)) / sum(roots$lower)
    best <- max(apply(labels, 1, function(x) sum(gaps[outer(x, x, `==`)])))
    expect_equal(iwn_communities(weights, k = 3, resolution = 1)$modularity, best)
  }
})

test_that("a k that cannot be had is refused with the reason", {
  expect_refusal(iwn_communities(toy(), k = 5), "k", "only 4 vertices", "from 1 to 4")
  pairs <- edges_of(c("a", "c", "e"), c("b", "d", "f"))
  expect_refusal(iwn_communities(pairs, k = 2), "k", "3 connected components", "from 3 to 6")
  expect_refusal(iwn_communities(toy(), k = 1.5), "argument", "`k`")
  expect_refusal(iwn_communities(toy(), resolution = "best"), "argument", "\"auto\"")
  expect_refusal(iwn_communities(toy(), method = "classic"), "argument", "method")
  expect_refusal(iwn_louvain(toy(), method = "robust"), "argument", "method")
})

test_that("school classes and departments are found from their contacts", {
  found <- vapply(
    c("primary-school", "high-school", "workplace"),
    function(name) {
      known <- contacts(name)
      rand_index(expect_silent(iwn_communities(known$network))$membership, known$membership)
    },
    0
  )
  expect_gte(mean(found), 0.88)
})

test_that("trade falls into blocs, and real flows get no warning", {
  blocs <- expect_silent(iwn_communities(trade()))$membership
  expect_lte(max(table(blocs)), 35)
  expect_length(unique(blocs[c("USA", "DEU", "JPN")]), 3)
  expect_silent(iwn_communities(regions()))
  expect_silent(iwn_communities(us_counties()))
})

random_arcs <- function(seed, size = 30) {
  withr::local_seed(seed)
  lower <- matrix(stats::rexp(size^2) * (stats::runif(size^2) < 0.2), size)
  iwn_network(lower, lower * stats::runif(size^2, 1, 3), directed = TRUE)
}

last_newman <- function(fit) fit$passes$newman[nrow(fit$passes)]

test_that("the value is igraph's directed modularity", {
  skip_if_not_installed("igraph")
  for (seed in 1:5) {
    network <- random_arcs(seed)
    middle <- as.matrix(network$lower + network$upper) / 2
    peer <- function(weights, fit, resolution = 1) {
      graph <- igraph::graph_from_adjacency_matrix(weights, "directed", weighted = TRUE)
      igraph::modularity(graph, fit$membership, igraph::E(graph)$weight, resolution, TRUE)
    }
    fit <- iwn_leiden(network, method = "midpoint", resolution = 1.3, restarts = 2)
    expect_equal(last_newman(fit), peer(middle, fit))
    expect_equal(fit$modularity / sum(middle), peer(middle, fit, 1.3))
    expect_equal(iwn_modularity(network, fit, "midpoint", 1.3)$modularity, fit$modularity)
    robust <- iwn_communities(middle, directed = TRUE, resolution = 1)
    expect_equal(robust$modularity / sum(sqrt(middle)), peer(sqrt(middle), robust))
    expect_equal(last_newman(robust), peer(middle, robust))
  }
})

test_that("a symmetric directed network gives the undirected result", {
  network <- iwn_simulate(120, 6, mixing = 0.4)$network
  arcs <- iwn_network(network$lower, network$upper, directed = TRUE)
  fields <- c("membership", "modularity", "modularity_max", "passes", "resolution", "scan")
  for (search in list(iwn_communities, function(x) iwn_leiden(x, method = "midpoint"))) {
    expect_equal(search(arcs)[fields], search(network)[fields])
  }
})

test_that("groups that show only in direction are found", {
  group <- rep(1:2, each = 30)
  chance <- ifelse(outer(group, group, `==`), 0.5, 0.97)
  forward <- withr::with_seed(1, stats::runif(3600) < chance) & upper.tri(chance)
  arcs <- forward + t(!forward & upper.tri(chance))
  expect_equal(unname(iwn_communities(arcs, directed = TRUE)$membership), group)
  expect_equal(unname(iwn_leiden(arcs, method = "midpoint", directed = TRUE)$membership), group)
})

test_that("merging and strengths keep direction", {
  network <- random_arcs(1)
  upper <- as.matrix(network$upper)
  expect_warning(fit <- iwn_communities(network, k = 3), "no better than chance")
  expect_true(fit$aggregated$directed)
  expect_equal(
    unname(as.matrix(fit$aggregated$upper)),
    unname(t(rowsum(t(rowsum(upper, fit$membership)), fit$membership)))
  )
  expect_identical(iwn_aggregate(network, fit), fit$aggregated)
  expect_equal(iwn_upper(iwn_strength(network)), rowSums(upper))
  expect_equal(iwn_upper(iwn_strength(network, "in")), colSums(upper))
  expect_equal(iwn_upper(iwn_strength(network, "all")), rowSums(upper) + colSums(upper))
})

test_that("the paper's methods refuse direction, and name the ways to fold it", {
  network <- random_arcs(1)
  refused <- function(code) expect_refusal(code, "directed", "\"envelope\"", "\"sum\"")
  refused(iwn_louvain(network, method = "midpoint"))
  refused(iwn_leiden(network))
  refused(iwn_modularity(network, 1:30, "hybrid"))
  refused(iwn_aggregate(network, 1:30, "hybrid"))
  refused(iwn_expected(network))
})

test_that("commuter flows reach the best directed modularity that leidenalg found", {
  best <- function(...) {
    flows <- real_table(...)[1:3]
    flows[[3]] <- as.double(flows[[3]])
    last_newman(iwn_leiden(iwn_from_flows(flows, directed = TRUE), method = "midpoint"))
  }
  expect_gte(round(best("italy", "sardinia-commuters.csv"), 6), 0.593106)
  expect_gte(round(best("us", "county-commuters.csv"), 5), 0.90309)
})

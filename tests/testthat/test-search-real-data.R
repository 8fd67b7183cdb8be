test_that("Leiden reaches the best known modularity of karate and lesmis", {
  newman <- function(name) {
    passes <- iwn_leiden(read_quietly(real_file("graphs", name)))$passes
    passes$newman[nrow(passes)]
  }
  expect_equal(round(newman("karate.csv"), 7), 0.4197896)
  expect_equal(round(newman("lesmis.csv"), 6), 0.566688)
})

test_that("Leiden does at least as well as 20 Louvain runs, and as igraph's Leiden", {
  skip_if_not_installed("igraph")
  withr::local_seed(1)
  for (network in list(us_counties(), trade())) {
    classic <- function(search, ...) {
      suppressWarnings(search(network, ...), classes = "iwn_warning_wide_intervals")$modularity
    }
    louvain <- vapply(1:20, function(seed) classic(iwn_louvain, seed = seed), 0)
    expect_gte(classic(iwn_leiden), max(louvain))
    peer <- igraph::cluster_leiden(iwn_as_igraph(network), "modularity")
    expect_gte(
      iwn_leiden(network, method = "midpoint")$modularity * (1 + 1e-12),
      iwn_modularity(network, peer, "midpoint")$modularity
    )
  }
})

test_that("Hybrid does not warn on the US counties, where it stays sensible", {
  expect_silent(iwn_louvain(us_counties(), method = "hybrid"))
})

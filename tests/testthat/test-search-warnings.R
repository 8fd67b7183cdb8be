test_that("Classic warns in both searches when wide intervals shatter its communities", {
  wide <- iwn_simulate(150, 3, spread = 12)$network
  for (search in list(iwn_louvain, iwn_leiden)) {
    expect_warning(search(wide), "iwn_communities", class = "iwn_warning_wide_intervals")
    expect_silent(search(wide, method = "midpoint"))
    expect_silent(search(iwn_simulate(150, 3, spread = 1.5)$network))
    expect_silent(search(regions()))
    expect_warning(search(edges_of(1:3, 2:4, 0, 1)), class = "iwn_warning_wide_intervals")
  }
})

test_that("a poor start is not blamed on the intervals", {
  cliques <- ring_of_cliques(2, 5)
  expect_silent(iwn_louvain(cliques$lower, 1.2 * cliques$upper, initial = rep(1, 10)))
})

test_that("Classic warns on trade and on contacts", {
  for (network in list(trade(), contacts("high-school")$network, contacts("workplace")$network)) {
    expect_warning(iwn_louvain(network), class = "iwn_warning_wide_intervals")
    expect_warning(iwn_leiden(network, restarts = 4), class = "iwn_warning_wide_intervals")
  }
})

test_that("Hybrid's warning advises its best pass", {
  expect_warning(iwn:::warn_collapse(c(0.3, 0.5, 0.2, 0.2)), "pass = 2", fixed = TRUE)
  expect_silent(iwn:::warn_collapse(c(0.3, 0.5, 0.48)))
})

louvain <- iwn_louvain(regions())
centres <- region_centres()

test_that("stability is ranked, and drawn on the network", {
  stability <- iwn_stability(louvain, 50)
  expect_equal(autoplot(stability)$data$stability, sort(stability$vertices$stability))
  expect_equal(
    autoplot(stability, "network", coords = centres)$data$stability,
    stability$vertices$stability
  )
})

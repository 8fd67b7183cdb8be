louvain <- iwn_louvain(regions())

test_that("gains are the moves, then the modularity of each pass", {
  expect_equal(
    round(autoplot(iwn_louvain(toy(), trace = "all"), "gains")$data$y, 3),
    c(4.095, 5.762, -7, 2.857, 2.857)
  )
  expect_equal(nrow(autoplot(louvain, "gains", pass = 1)$data), 16 + 2)
  expect_match(caption_of(autoplot(iwn_leiden(toy()), "gains")), "not recorded")
})

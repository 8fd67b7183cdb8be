test_that("a simulated network is what was asked for", {
  planted <- iwn_simulate(302, 4, degree = 12, mixing = 0.25, spread = 3, seed = 5)
  edges <- as.data.frame(planted$network)
  expect_equal(sort(tabulate(planted$membership)), c(75, 75, 76, 76))
  expect_equal(nrow(edges), 302 * 6)
  expect_equal(mean(planted$membership[edges$from] != planted$membership[edges$to]), 0.25)
  exact <- iwn_simulate(302, 4, degree = 12, mixing = 0.25, spread = 1, seed = 5)$network
  truth <- as.data.frame(exact)$upper
  expect_true(all(
    truth / 3 <= edges$lower,
    edges$lower <= truth,
    truth <= edges$upper,
    edges$upper <= truth * 3
  ))
  expect_false(identical(iwn_simulate(seed = 2), iwn_simulate()))
  expect_equal(summary(iwn_simulate(7, 2, degree = 6, mixing = 12 / 21)$network)$edges, 21)
  expect_refusal(iwn_simulate(20, 10), "argument", "inside", "degree")
})

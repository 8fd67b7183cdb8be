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

test_that("each kind of interval is about the same true weights", {
  draw <- function(kind, spread = 4) {
    as.data.frame(iwn_simulate(200, 4, intervals = kind, spread = spread)$network)
  }
  weight <- draw("exact")$lower
  covered <- function(edges) mean(edges$lower <= weight & weight <= edges$upper)
  for (kind in c("factor", "mixed", "repeats", "survey", "bands")) {
    expect_equal(draw(kind, 1), draw("exact"))
    coverage <- switch(kind, repeats = 15 / 16, survey = 0.9, 1)
    expect_equal(covered(draw(kind)), coverage, tolerance = 0.03)
  }
  expect_equal(mean(with(draw("mixed"), upper / lower > 4^0.1)), 0.3, tolerance = 0.15)
  expect_true(all(draw("bands")$upper %in% 4^(1:5)))
})

test_that("dense and flow networks hold their communities in the weights", {
  inner_edges <- function(planted) {
    edges <- as.data.frame(planted$network)
    cbind(edges, inside = planted$membership[edges$from] == planted$membership[edges$to])
  }
  edges <- inner_edges(iwn_simulate(100, 4, family = "dense", contrast = 3, spread = 1))
  expect_equal(nrow(edges), choose(100, 2))
  expect_equal(with(edges, mean(lower[inside]) / mean(lower[!inside])), 3, tolerance = 0.1)

  planted <- iwn_simulate(113, 3, family = "flows", mixing = 0.3, spread = 1)
  edges <- inner_edges(planted)
  expect_equal(tabulate(planted$membership), c(61, 31, 21))
  expect_equal(edges$lower, round(edges$lower))
  expect_equal(
    tapply(edges$lower, edges$inside, sum),
    c(0.3, 0.7) * 5650,
    tolerance = 0.05,
    ignore_attr = TRUE
  )
})

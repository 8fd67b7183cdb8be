two_towns <- function() {
  data.frame(from = c("a", "a", "b", "b"), to = c("a", "b", "b", "a"), people = c(80, 20, 90, 10))
}

test_that("the threshold holds against margins, pooled as the root of the sum of squares", {
  flows <- cbind(two_towns(), moe = c(12, 3, 5, 4))
  expect_message(
    exact <- iwn_regions(flows, value = "people", satellite = NULL),
    "margin = \"moe\""
  )
  expect_equal(exact$regions$containment_lower, c(80 / 100, 90 / 110))
  uncertain <- iwn_regions(flows, value = "people", margin = "moe", satellite = NULL)
  expect_equal(uncertain$regions$containment_lower, 1)
  apart <- iwn_regions(flows, value = "people", margin = "moe", satellite = NULL, containment = 0.7)
  expect_equal(apart$regions$containment_lower, c(68 / (68 + 23), 85 / (85 + 23)))
  repeated <- rbind(flows, data.frame(from = "a", to = "a", people = 0, moe = 5))
  apart <- iwn_regions(
    repeated,
    value = "people",
    margin = "moe",
    satellite = NULL,
    containment = 0.7
  )
  expect_equal(apart$regions$containment_lower[1], 67 / (67 + 23))
})

test_that("bounds add, around the values or else the midpoints", {
  flows <- cbind(two_towns(), lo = c(70, 15, 90, 0), hi = c(100, 25, 90, 30))
  run <- function(flows, ...) iwn_regions(flows, ..., satellite = NULL, containment = 0.6)$regions
  expect_message(valued <- run(flows, lower = "lo", upper = "hi"), "people")
  expect_equal(valued$inside, c(80, 90))
  expect_equal(valued$containment_lower, c(70 / 100, 90 / 120))
  middle <- run(flows[-3], lower = "lo", upper = "hi")
  expect_equal(middle$inside, c(85, 90))
  expect_equal(middle$containment_lower, valued$containment_lower)
  expect_equal(run(data.frame(flows[1:2], value = sprintf("[%g,%g]", flows$lo, flows$hi))), middle)
  flows$people[1] <- NA
  expect_equal(run(flows, value = "people", lower = "lo", upper = "hi")$inside, c(85, 90))
})

test_that("margins and bounds that make no sense are refused", {
  flows <- cbind(two_towns(), lo = 0, hi = 85, moe = c(1, -1, 1, 1))
  expect_refusal(iwn_regions(flows, lower = "lo"), "argument", "both")
  expect_refusal(iwn_regions(flows, lower = "lo", upper = "hi", margin = "moe"), "argument")
  expect_refusal(iwn_regions(flows, value = "people", margin = "moe"), "weight", "row 2")
  expect_refusal(iwn_regions(flows, value = 3, lower = "lo", upper = "hi"), "weight", "row 3")
  expect_refusal(iwn_regions(diag(2), margin = "moe"), "argument", "data frame")
})

test_that("arithmetic holds every value the operation can give", {
  x <- iwn_interval(c(1, -1), 2)
  y <- iwn_interval(3, 4)
  expect_equal(x + y, iwn_interval(c(4, 2), 6))
  expect_equal(x - x, iwn_interval(c(-1, -3), c(1, 3)))
  expect_equal(x * y, iwn_interval(c(3, -4), 8))
  expect_equal(x / y, iwn_interval(c(1 / 4, -1 / 3), 2 / 3))
  expect_equal(-y, iwn_interval(-4, -3))
  expect_equal(12 / y, y)
  expect_equal(y * -2L, iwn_interval(-8, -6))
  expect_equal(sum(x), iwn_interval(0, 4))
  expect_equal(mean(x), iwn_interval(0, 2))
  expect_refusal(y / x, "interval", "Element 2", "[-1,2]")
  expect_refusal(x^2, "interval", "^")
  expect_refusal(max(x), "interval", "iwn_upper")
  expect_output(print(summary(data.frame(x))), "Min.:-1.*Max.: 2")
  expect_refusal(x < y, "interval", "iwn_difference")
})

test_that("accessors, infimum and supremum follow their definitions", {
  x <- iwn_interval(c(a = 1), 5)
  expect_equal(
    c(iwn_lower(x), iwn_upper(x), iwn_midpoint(x), iwn_radius(x)),
    c(a = 1, a = 5, a = 3, a = 2)
  )
  expect_equal(unname(iwn_infimum(x, "[2,4]")), iwn_interval(1, 4))
  expect_equal(unname(iwn_supremum(x, "[2,4]")), iwn_interval(2, 5))
  expect_equal(iwn_difference(c("[1,5]", "[2,4]"), c("[2,4]", "[1,5]")), c(-1, 1))
})

test_that("intervals behave as a vector", {
  x <- iwn_interval(c("[3; 4]", NA, "[1.00 : 2.50]"))
  expect_equal(format(x), c("[3,4]", NA, "[1,2.5]"))
  expect_equal(is.na(x * 2), c(FALSE, TRUE, FALSE))
  expect_equal(iwn_upper(x), c(4, NA, 2.5))
  expect_equal(iwn_hausdorff(x, 0), c(4, NA, 2.5))
  expect_equal(sort(c(x[1], x[3])), x[c(3, 1)])
  expect_identical(iwn_interval(as.character(x[-2] / 3)), x[-2] / 3)
  expect_output(print(data.frame(x)), "[1,2.5]", fixed = TRUE)
  expect_refusal(iwn_interval(c(1, 5), 3), "interval", "Element 2")
  expect_refusal(iwn_interval(1:2, 1:3), "shape", "2", "3")
})

test_that("rounding rounds each bound, and keeps names and missing intervals", {
  x <- iwn_interval(c(a = 0.012345, b = NA, c = -2.56), c(12345.678, NA, -0.04))
  rounded <- function(lower, upper) {
    iwn_interval(c(a = lower[1], b = NA, c = lower[2]), c(upper[1], NA, upper[2]))
  }
  expect_equal(round(x), rounded(c(0, -3), c(12346, 0)))
  expect_equal(round(x, digits = 1), rounded(c(0, -2.6), c(12345.7, 0)))
  expect_equal(signif(x, 2), rounded(c(0.012, -2.6), c(12000, -0.04)))
  expect_equal(floor(x), rounded(c(0, -3), c(12345, -1)))
  expect_equal(ceiling(x), rounded(c(1, -2), c(12346, 0)))
  expect_equal(format(round(x))[["c"]], "[-3,0]")
  expect_equal(round(x[0]), x[0])
})

test_that("the help page's ways round write.csv() and ifelse() lose nothing", {
  x <- iwn_interval(c(1, 2), c(3, 5)) / 3
  file <- withr::local_tempfile()
  utils::write.csv(data.frame(text = as.character(x)), file)
  expect_identical(iwn_interval(utils::read.csv(file)$text), x)
  test <- c(FALSE, TRUE)
  expect_equal(replace(x, test, (x * 3)[test]), iwn_interval(c(1 / 3, 2), c(1, 5)))
})

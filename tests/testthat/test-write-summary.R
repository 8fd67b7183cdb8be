test_that("summaries are tables that kable() takes", {
  fit <- iwn_louvain(toy())
  expect_identical(as.data.frame(summary(fit)), fit$passes)
  facts <- as.data.frame(summary(toy()))
  # The four edges' bounds sum to [5, 9], and each is in two cells.
  expected <- c(vertices = 4, edges = 4, exact = 2, total_lower = 10, total_upper = 18)
  expect_equal(unlist(facts[names(expected)]), expected)

  skip_if_not_installed("knitr")
  expect_match(knitr::kable(summary(fit))[3], "2.857143", fixed = TRUE)
  expect_match(knitr::kable(summary(toy()))[3], "10\\| +18\\|$")
  for (result in small_results()) {
    expect_length(knitr::kable(summary(result)), nrow(summary(result)) + 2)
  }
})

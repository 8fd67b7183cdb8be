test_that("a comparison's tiles hold its indices and its differences", {
  found <- iwn_compare(a = c(1, 1, 2, 2), b = c(1, 1, 2, 2), c = c(1, 2, 2, 2))
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(found), 2)$label, c("1.00", "0.00", "0.00"))
  tiles <- ggplot2::autoplot(found, "differences", labels = c("2" = "Two"))$data
  expect_equal(paste(tiles$vertex, tiles$community), c("Two C1", "Two C1", "Two C2"))
  expect_equal(
    ggplot2::autoplot(found, "differences", labels = c("4" = "Four"))$data$vertex[1],
    "2"
  )
})

test_that("a comparison kept from 0.1.0 is drawn", {
  withr::local_pdf(NULL)
  kept <- readRDS(test_path("fixtures", "comparison-0.1.0.rds"))
  expect_equal(plot(kept)$data$adjusted_rand, 1)
  expect_match(ggplot2::layer_data(plot(kept, "differences"))$label, "the same")
})

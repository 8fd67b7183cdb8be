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

test_that("two partitions are drawn as their contingency table, under their own names", {
  found <- iwn_compare(fit = c(2, 2, 2, 1, 1, 1, 1), known = c("x", "x", "y", "y", "y", "y", "z"))
  picture <- autoplot(found)
  cells <- picture$data
  expect_equal(
    paste(cells$first, cells$second, cells$vertices),
    c("C1 y 3", "C1 z 1", "C2 x 2", "C2 y 1")
  )
  expect_equal(picture$scales$get_scales("y")$labels[-cells$y], cells$first)
  expect_equal(picture$scales$get_scales("x")$labels[cells$x], cells$second)
  expect_equal(c(picture$labels$y, picture$labels$x), c("fit", "known"))
  # 4 pairs are together in both, 9 in the first and 7 in the second, of 21.
  expect_match(caption_of(picture), sprintf("%.2f", (4 - 3) / (8 - 3)))
})

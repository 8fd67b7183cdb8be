test_that("an arc has an arrow at its destination, beside the arc that returns", {
  picture <- autoplot(three_arcs(), coords = cbind(c(0, 1, 1), c(0, 0, 1)))
  heads <- Filter(function(grob) !is.null(grob$arrow), drawn_grobs(picture, "segments"))[[1]]
  bands <- drawn(picture, "GeomSegment")
  across <- as.numeric(heads$x1) - as.numeric(heads$x0)
  up <- as.numeric(heads$y1) - as.numeric(heads$y0)
  expect_equal(sign(round(across, 6)), bands$xend - bands$x)
  expect_equal(sign(round(up, 6)), bands$yend - bands$y)
  expect_setequal(
    paste(bands$x, bands$y, bands$xend, bands$yend),
    c("0 0 1 0", "1 0 0 0", "1 0 1 1")
  )
  expect_lt(max(as.numeric(heads$y1)[across > 1e-6]), min(as.numeric(heads$y1)[across < -1e-6]))
})

test_that("an edge has no arrow", {
  lines <- drawn_grobs(autoplot(toy(), coords = cbind(1:4, c(0, 1, 0, 1))), "segments")
  expect_null(unlist(lapply(lines, `[[`, "arrow")))
})

test_that("a user's scale of widths sees the weights themselves", {
  picture <- autoplot(regions(), coords = region_centres())
  picture <- suppressMessages(picture + ggplot2::scale_linewidth_identity())
  expect_equal(max(drawn(picture, "GeomSegment")$linewidth), max(regions()$upper))
})

louvain <- iwn_louvain(regions())

test_that("the dendrogram has a line for each pass, which crosses that pass's communities", {
  picture <- autoplot(louvain, "dendrogram")
  cuts <- drawn(picture, "GeomVline")$xintercept
  branches <- drawn(picture, "GeomSegment")
  expect_equal(vapply(cuts, function(x) sum(branches$x < x & branches$xend > x), 0), c(9, 2))
  expect_equal(
    rle(unname(iwn_membership(louvain, 1)[picture$data$label]))$values,
    c(1, 4, 7, 2, 3, 5, 6, 8, 9)
  )
})

test_that("of too many communities, the passes of the heaviest are drawn", {
  picture <- autoplot(iwn_louvain(heavy_pairs(20), method = "midpoint"), "dendrogram")
  expect_equal(picture$data$label, paste0("C", rep(10:21, each = 2), ": ", 22:45))
  expect_match(caption_of(picture), "12 heaviest of 21 final communities")
})

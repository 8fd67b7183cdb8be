test_that("a Leiden fit's branches join at their observed over their expected weight", {
  picture <- autoplot(iwn_leiden(toy(), method = "midpoint"), "dendrogram")
  lines <- drawn(picture, "GeomSegment")
  # At the midpoints the strengths are 3, 3, 5 and 3, of 14 in all.
  expected <- c(2 * 14 / (6 * 8), 3 * 14 / (5 * 3), 2 * 14 / (3 * 3))
  expect_equal(sort(10^lines$x[lines$y != lines$yend]), expected)
  expect_setequal(picture$data$label, paste0("v", 1:4))
})

test_that("the leaves of a larger network hold every vertex, a community at a time", {
  fit <- iwn_communities(linked_cliques(3, edges_of(1:2, 2:3), size = 15))
  leaves <- autoplot(fit, "dendrogram")$data
  others <- as.integer(sub("^[0-9]+( \\+)?", "0", leaves$label))
  expect_equal(nrow(leaves), 25)
  expect_equal(as.vector(tapply(others + 1, leaves$community, sum)), rep(15, 3))
  expect_length(rle(as.integer(leaves$community))$values, 3)
})

test_that("communities without an edge between them are not joined", {
  picture <- autoplot(iwn_leiden(heavy_pairs(30), method = "midpoint"), "dendrogram")
  expect_setequal(as.character(picture$data$community), paste0("C", 7:31))
  lines <- drawn(picture, "GeomSegment")
  expect_equal(lines$y, lines$yend)
  expect_match(caption_of(picture), "no edge between them.*25 heaviest of 31")
})

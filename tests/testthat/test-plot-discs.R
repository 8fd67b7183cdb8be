test_that("a large network's communities are discs that lie apart, joined by their sums", {
  skip_if_not_installed("igraph")
  network <- linked_cliques(4, edges_of(1:3, 2:4, 1:3, 5:7), size = 40)
  picture <- autoplot(iwn_leiden(network, method = "midpoint", restarts = 1))
  points <- split(
    complex(real = picture$data$x, imaginary = picture$data$y),
    picture$data$community
  )
  centres <- vapply(points, mean, 0i)
  radii <- mapply(function(disc, centre) max(Mod(disc - centre)), points, centres)
  gaps <- Mod(outer(centres, centres, `-`)) - outer(radii, radii, `+`)
  expect_gt(min(gaps[upper.tri(gaps)]), 0)
  expect_gt(min(stats::dist(picture$data[c("x", "y")])), 1)
  expect_equal(sort(picture$layers[[1]]$data$weight), c(1:3, 5:7))
  expect_match(caption_of(picture), "inner edges are left out")
  # The cliques weigh 4 * 780, and the links 12 at their midpoints.
  expect_match(caption_of(picture), "between discs, which hold under 1% of all weight")
  expect_setequal(placed_names(picture)$label, c("1", "41", "81", "121"))
})

test_that("of too many communities, the heaviest are drawn", {
  skip_if_not_installed("igraph")
  picture <- autoplot(iwn_louvain(heavy_pairs(150), method = "midpoint"))
  expect_equal(picture$data$vertex, as.character(6:305))
  expect_match(caption_of(picture), "150 heaviest of 151 communities.*300 of 305 vertices")
})

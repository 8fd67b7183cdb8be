test_that("the merged network shows members and intervals", {
  picture <- autoplot(iwn_louvain(toy()), "aggregated")
  expect_equal(picture$data$label, c("C1\nv1, v2", "C2\nv3, v4"))
  expect_equal(drawn(picture, "GeomLabel")$label, c("[2, 6]", "[4, 8]", "[2, 2]"))
  published <- iwn_example("nuts3_2011_partitions")
  members <- stats::setNames(published$classic, published$region)
  picture <- autoplot(iwn_example("nuts3_2011_classic"), "aggregated", members = members)
  expect_equal(picture$data$label[3], "C3\nBBA, BSE")
  expect_true("[269, 411]" %in% drawn(picture, "GeomLabel")$label)
})

test_that("communities that are too many for boxes are all drawn, with their loops", {
  picture <- autoplot(iwn_louvain(heavy_pairs(6), method = "midpoint"), "aggregated")
  expect_equal(picture$data$community, paste0("C", 1:7))
  expect_equal(picture$data$size, c(5, rep(2, 6)))
  expect_setequal(
    placed_names(picture)$label,
    c("C1\n1, 2, 3, 4, 5\n20", sprintf("C%d\n%d, %d\n%d", 2:7, 3:8 * 2, 3:8 * 2 + 1, 2 * 101:106))
  )
})

test_that("the communities shown are the heaviest, not those with most vertices", {
  skip_if_not_installed("igraph")
  picture <- autoplot(iwn_louvain(heavy_pairs(150), method = "midpoint"), "aggregated")
  expect_equal(picture$data$community, paste0("C", 2:151))
  expect_match(caption_of(picture), "150 heaviest of 151 communities")
})

test_that("a box that cannot hold its members counts them, and names the strongest", {
  picture <- autoplot(iwn_louvain(regions()), "aggregated", labels = region_names())
  expect_match(
    one_line(picture$data$label[1]),
    "^C1: 10 vertices \u00c1rea Metropolitana de Lisboa"
  )
})

test_that("no label lies on another or on a box", {
  picture <- autoplot(iwn_louvain(regions(), method = "midpoint"), "aggregated", pass = 1)
  boxes <- rbind(picture$layers[[2]]$data, picture$data[-1])
  apart <- function(centre, half) abs(outer(centre, centre, `-`)) >= outer(half, half, `+`)
  clear <- apart(boxes$x, boxes$half_width) | apart(boxes$y, boxes$half_height)
  expect_equal(nrow(boxes), 6 + 10 + 6)
  expect_true(all(clear[upper.tri(clear)]))
})

test_that("each direction has its own label, and an arrow at its destination", {
  picture <- autoplot(three_arcs(), "aggregated")
  expect_setequal(drawn(picture, "GeomLabel")$label, c("[1, 2]", "[4, 8]", "[0, 3]"))
  tips <- drawn(picture, "GeomPath", 2)
  tips <- tips[duplicated(tips$group), ]
  nearest <- function(x, y) which.min((picture$data$x - x)^2 + (picture$data$y - y)^2)
  # The heaviest is drawn first: b to a, then the two that weigh 1.5.
  expect_equal(picture$data$community[mapply(nearest, tips$x, tips$y)], c("a", "b", "c"))
})

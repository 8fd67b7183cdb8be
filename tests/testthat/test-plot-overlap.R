test_that("the most divided vertex comes first, with both its shares and their bounds", {
  edges <- edges_of(c("a", "c", "x", "x"), c("b", "d", "a", "c"), c(20, 20, 4, 1), c(20, 20, 8, 3))
  found <- iwn_overlap(iwn_leiden(edges, method = "midpoint"))
  picture <- ggplot2::autoplot(found, labels = c(x = "Border"))
  lines <- ggplot2::layer_data(picture, 1)
  top <- lines[round(lines$y) == -1, ]
  expect_equal(c(top$xmin, top$xmax), c(4 / 7, 1 / 9, 8 / 9, 3 / 7))
  expect_equal(ggplot2::layer_scales(picture)$y$labels, c("Border", "c"))
  places <- data.frame(c("a", "b", "c", "d", "x"), 1:5, 5:1)
  points <- ggplot2::autoplot(found, "network", coords = places)$data
  expect_equal(points$outside[match(places[[1]], points$vertex)], c(0, 0, 2 / 22, 0, 1 / 4))
})

test_that("a fit without border vertices, or without edges, is drawn", {
  withr::local_pdf(NULL)
  apart <- iwn_overlap(iwn_leiden(edges_of(c("a", "c"), c("b", "d"))))
  expect_equal(plot(apart)$data$share, rep(1, 4))
  edgeless <- iwn_overlap(iwn_leiden(matrix(0, 2, 2)))
  expect_match(ggplot2::layer_data(plot(edgeless))$label, "No vertex")
})

series <- function() {
  iwn_align(list(
    one = c(a = 1, b = 1, c = 1, d = 2, e = 2, f = 2),
    two = c(d = 1, e = 1, f = 1, c = 1, a = 2, b = 2, new = 3),
    three = c(new = 1, a = 2, b = 2, c = 2, d = 3, e = 3)
  ))
}

test_that("bars and bands are as high as their members, and a number keeps its colour", {
  picture <- ggplot2::autoplot(series())
  bars <- ggplot2::layer_data(picture, 2)
  expect_equal(bars$ymax - bars$ymin, c(3, 3, 2, 4, 1, 3, 2, 1))
  expect_equal(match(bars$fill, unique(bars$fill)), c(1, 2, 1, 2, 3, 1, 2, 3))
  bands <- ggplot2::layer_data(picture, 1)
  ends <- bands[bands$x %in% c(bars$xmin, bars$xmax) | bands$x == min(bands$x), ]
  starts <- ends[ends$x == min(ends$x), ]
  expect_equal(sort(unname(c(tapply(starts$y, starts$group, function(y) diff(range(y)))))), 1:3)
  expect_equal(range(starts$y), range(bars[1:2, c("ymin", "ymax")]))
  tiles <- ggplot2::layer_data(ggplot2::autoplot(series(), "members"))
  expect_equal(tiles$fill, bars$fill[c(1, 2, 1)])
})

test_that("labels name the movers and the communities", {
  picture <- ggplot2::autoplot(series(), labels = c(c = "Coimbra", C2 = "South"))
  expect_true(all(c("South", "Coimbra to South") %in% ggplot2::layer_data(picture, 3)$label))
  members <- ggplot2::autoplot(series(), "members", labels = data.frame("c", "Coimbra"))
  expect_equal(unique(members$data$vertex), "Coimbra")
})

test_that("a series is mapped period by period", {
  skip_if_not_installed("sf")
  cells <- sf::st_make_grid(sf::st_bbox(c(xmin = 0, ymin = 0, xmax = 7, ymax = 1)), 1)
  shapes <- sf::st_sf(id = c(letters[1:6], "new"), geometry = cells)
  areas <- ggplot2::autoplot(series(), "map", shapes = shapes)$data
  expect_equal(as.character(areas$community[areas$vertex == "c"]), c("C1", "C2", "C1"))
  expect_equal(as.character(areas$community[areas$vertex == "f"]), c("C2", "C2", NA))
})

test_that("the judges' pictures take a user's scale and theme, and leave the seed alone", {
  withr::local_pdf(NULL)
  withr::local_preserve_seed()
  fits <- list(paper = iwn_louvain(regions()), plain = iwn_louvain(regions(), method = "midpoint"))
  pictures <- list(
    ggplot2::autoplot(series()),
    ggplot2::autoplot(series(), "members"),
    ggplot2::autoplot(iwn_overlap(fits$plain)),
    ggplot2::autoplot(iwn_compare(fits), "differences")
  )
  set.seed(1)
  before <- .Random.seed
  own <- c("red", "black", "yellow")
  for (picture in pictures) {
    picture <- suppressMessages(picture + ggplot2::scale_fill_manual(values = own))
    fills <- unlist(lapply(ggplot2::ggplot_build(picture)$data[1:2], `[[`, "fill"))
    expect_equal(setdiff(fills, c(own, NA)), character())
    expect_silent(print(picture + ggplot2::theme_bw()))
  }
  expect_identical(.Random.seed, before)
})

test_that("a series without moves, or without shared vertices, is drawn", {
  withr::local_pdf(NULL)
  still <- iwn_align(list(c(a = 1), c(a = 2)))
  expect_match(ggplot2::layer_data(plot(still, "members"))$label, "No vertex")
  apart <- suppressWarnings(iwn_align(list(c(a = 1), c(b = 1))))
  expect_equal(plot(apart)$data$number, 1:2)
})

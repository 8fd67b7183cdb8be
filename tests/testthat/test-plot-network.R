louvain <- iwn_louvain(regions())
centres <- region_centres()

test_that("the network shows each vertex at its place, and both bounds of each edge", {
  picture <- autoplot(louvain, coords = centres[23:1, ])
  expect_equal(picture$data$x, centres$longitude)
  expect_equal(as.integer(picture$data$community), unname(louvain$membership))
  expect_setequal(drawn(picture, "GeomFittedText")$label, centres$region)
  bands <- drawn(autoplot(toy(), coords = cbind(1:4, 0)), "GeomSegment")
  bands <- bands[bands$x == 1 & bands$xend == 2, ]
  expect_equal(bands$colour, c("grey80", "grey45"))
  expect_equal(bands$linewidth[1] / bands$linewidth[2], 3, tolerance = 0.05)
  expect_refusal(autoplot(louvain, coords = centres[-1, ]), "names", "ACE")
  expect_refusal(autoplot(louvain, coords = cbind(1:2, 1:2)), "shape", "2 rows")
})

test_that("a dense network keeps the heaviest edge at every vertex, and says so", {
  weights <- outer(1:30, 1:30, `+`) * (1 - diag(30))
  picture <- autoplot(iwn_network(weights), coords = cbind(1:30, (1:30)^2))
  lines <- drawn(picture, "GeomSegment")
  expect_setequal(lines$x[lines$xend == 30], 1:29)
  expect_match(caption_of(picture), "90 of 435 edges")
})

test_that("shapes can be the background", {
  skip_if_not_installed("sf")
  land <- sf::st_as_sfc(sf::st_bbox(c(xmin = -10, ymin = 36, xmax = -6, ymax = 43), crs = 4326))
  picture <- expect_silent(
    autoplot(louvain, coords = centres, background = ggplot2::geom_sf(data = land))
  )
  expect_s3_class(picture$layers[[1]]$geom, "GeomSf")
  expect_true("AML" %in% placed_names(picture)$label)
  expect_refusal(autoplot(louvain, coords = centres, background = land), "argument", "geom_sf")
})

test_that("the trade network names its strongest countries", {
  skip_if_not_installed("igraph")
  shown <- placed_names(autoplot(suppressMessages(trade())))$label
  expect_equal(setdiff(c("USA", "DEU", "JPN", "CHN", "FRA", "GBR"), shown), character())
})

test_that("a complete network shows what sets its communities apart, or the edges asked for", {
  # Edges between large vertices are heavy, but only those inside a group exceed expectation.
  size <- 1:24
  weights <- outer(size, size) * (1 + outer(rep(1:4, 6), rep(1:4, 6), `==`)) * (1 - diag(24))
  fit <- iwn_leiden(weights, method = "midpoint", initial = rep(1:4, 6))
  expect_equal(unname(fit$membership), rep(1:4, 6))
  picture <- function(...) autoplot(fit, coords = cbind(1:24, (1:24)^2), ...)
  lines <- drawn(picture(), "GeomSegment")
  expect_equal(lines$x %% 4 == lines$xend %% 4, rep(TRUE, 4 * 15))
  # The groups' sizes sum to 66, 72, 78 and 84, which puts 67,320 between and 35,560 inside.
  expect_match(caption_of(picture()), "65% of all weight is between communities, and 0% of")
  expect_equal(nrow(drawn(picture(edges = 200), "GeomSegment")), 200)
  expect_equal(nrow(drawn(picture(edges = Inf), "GeomSegment")), 276)
  expect_match(caption_of(picture(edges = 0)), "Edges are not drawn")
  expect_refusal(picture(edges = 1.5), "argument", "whole number")
  expect_refusal(autoplot(fit, "matrix", edges = 5), "argument", "type = \"network\"")
})

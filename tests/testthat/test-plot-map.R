louvain <- iwn_louvain(regions())
centres <- region_centres()

test_that("a map joins on its column, and reports what does not match", {
  skip_if_not_installed("sf")
  shapes <- sf::read_sf(system.file("shape", "nc.shp", package = "sf"))
  touching <- sf::st_touches(sf::st_set_crs(shapes, NA), sparse = FALSE)
  dimnames(touching) <- list(shapes$FIPS, shapes$FIPS)
  fit <- iwn_leiden(touching, vertices = rev(shapes$FIPS))
  picture <- expect_silent(autoplot(fit, "map", shapes = shapes))
  expect_equal(as.integer(picture$data$community), unname(fit$membership[shapes$FIPS]))
  shapes$FIPS[1] <- "99999"
  expect_warning(
    picture <- autoplot(fit, "map", shapes = shapes, by = "FIPS"),
    "(?s)37009.*99999",
    class = "iwn_warning_unmatched_shapes",
    perl = TRUE
  )
  expect_equal(which(is.na(picture$data$community)), 1)
  expect_refusal(autoplot(fit, "map", shapes = shapes, by = "NAME"), "names", "Ashe")
  expect_refusal(autoplot(fit, "map"), "argument", "shapes")
  expect_refusal(autoplot(fit, shapes = shapes), "argument", "type = \"map\"")
})

test_that("Portugal's regions are mapped by community and by stability", {
  skip_if_not_installed("sf")
  shapes <- sf::read_sf(real_file("portugal", "nuts3.geojson"))
  areas <- drawn(autoplot(louvain, "map", shapes = shapes, by = "region"), "GeomSf")
  fills <- areas$fill[match(sf::st_as_text(shapes$geometry), sf::st_as_text(areas$geometry))]
  dots <- drawn(autoplot(louvain, coords = centres), "GeomPoint")$fill
  expect_equal(fills, dots[match(shapes$region, centres$region)])
  stability <- iwn_stability(louvain, 20)
  picture <- autoplot(stability, "map", shapes = shapes)
  expect_equal(
    picture$data$stability,
    stability$vertices$stability[match(shapes$region, centres$region)]
  )
})

test_that("a map is named by its labels, and does not start R's random numbers", {
  skip_if_not_installed("sf")
  square <- function(x) {
    sf::st_as_sfc(sf::st_bbox(c(xmin = x, ymin = 0, xmax = x + 1, ymax = 1), crs = 4326))
  }
  shapes <- sf::st_sf(id = paste0("v", 1:4), geometry = do.call(c, lapply(1:4, square)))
  withr::local_preserve_seed()
  set.seed(1)
  rm(".Random.seed", envir = globalenv())
  local_page()
  picture <- plot(iwn_louvain(toy()), "map", shapes = shapes, labels = c(v2 = "Two"))
  expect_false(exists(".Random.seed", globalenv()))
  state <- withr::with_seed(1, .Random.seed)
  assign(".Random.seed", state, globalenv())
  expect_setequal(placed_names(picture)$label, c("v1", "Two", "v3", "v4"))
  expect_identical(.Random.seed, state)
  recoloured <- suppressMessages(picture + ggplot2::scale_fill_manual(values = c("red", "blue")))
  expect_equal(drawn(recoloured, "GeomSf")$fill, c("red", "red", "blue", "blue"))
})

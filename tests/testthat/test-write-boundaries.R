test_that("each region has one dissolved shape, with the columns of tidy()", {
  shapes <- sf::st_set_crs(road_shapes(), 3035)
  found <- iwn_regions(road_flows(), neighbours = road_pairs())
  withr::local_seed(1)
  before <- .Random.seed
  boundaries <- iwn_boundaries(found, shapes[5:1, ])
  expect_identical(.Random.seed, before)
  expect_equal(sf::st_drop_geometry(boundaries), tidy(found))
  expect_equal(as.double(sf::st_area(boundaries)), 3:2)
  expect_equal(lengths(boundaries$geometry), c(1, 1))
  expect_equal(sf::st_crs(boundaries), sf::st_crs(shapes))
  expect_warning(
    part <- iwn_boundaries(found, shapes[1:3, ]),
    class = "iwn_warning_unmatched_shapes"
  )
  expect_equal(sf::st_is_empty(part), c(FALSE, TRUE))
  fit <- iwn_leiden(suppressMessages(iwn_from_flows(road_flows())))
  expect_equal(as.double(sf::st_area(iwn_boundaries(fit, shapes))), tidy(fit)$size)
  expect_refusal(iwn_boundaries(found$membership, shapes), "argument", "iwn_regions")
})

test_that("a small gap between places is closed, and a lake or an enclave is kept", {
  skip_if_not_installed("sf")
  area <- function(width, enclave = FALSE) {
    west <- sprintf("POLYGON((0 0, 1 0, 1 0.1, %f 0.5, 1 0.9, 1 1, 0 1, 0 0))", 1 - width)
    between <- if (enclave) sprintf("POLYGON((1 0.1, 1 0.9, %f 0.5, 1 0.1))", 1 - width)
    shapes <- sf::st_as_sfc(c(west, "POLYGON((1 0, 2 0, 2 1, 1 1, 1 0))", between))
    as.double(sf::st_area(dissolved(shapes, factor(c(1, 1, if (enclave) 2)))[1]))
  }
  expect_equal(area(0.01), 2)
  expect_equal(area(0.01, enclave = TRUE), 1.996)
  expect_equal(area(0.5), 1.8)
})

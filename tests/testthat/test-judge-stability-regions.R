# Two cities, a firm suburb, and a village that is torn between the cities.
torn_flows <- function() {
  data.frame(
    from = c("east", "west", "suburb", "suburb", "village", "village", "village"),
    to = c("east", "west", "suburb", "east", "village", "east", "west"),
    value = c(9000, 9000, 500, 500, 20, 41, 40)
  )
}

test_that("counting noise shows the place that could go either way", {
  regions <- iwn_regions(torn_flows())
  found <- iwn_stability(regions, 100, threads = 1)
  places <- found$vertices
  expect_named(places, c("vertex", "community", "stability", "alternative", "alternative_share"))
  village <- places[places$vertex == "village", ]
  expect_equal(places$stability[places$vertex != "village"], rep(1, 3))
  # Two Poisson counts of 41 and 40 differ in favour of the first with probability 0.54.
  expect_equal(village$stability, 0.54, tolerance = 0.25)
  expect_equal(village$alternative, regions$membership[["west"]])
  expect_equal(village$alternative_share, 1 - village$stability)
  expect_equal(found$communities$unchanged, rep(village$stability, 2))
  expect_equal(found$sources$added[found$sources$source == "search"], 0)
  expect_identical(iwn_stability(regions, 100, threads = 3), found)
  expect_output(print(found, labels = c(west = "Westport")), "village +east +0.\\d+ +Westport")
  expect_equal(glance(found)$communities, 2)

  file <- withr::local_tempfile(fileext = ".json")
  expect_identical(
    iwn_load({
      iwn_save(found, file)
      file
    }),
    found
  )
})

test_that("margins replace counting noise, and shares get none", {
  village <- function(flows, ...) {
    found <- iwn_stability(iwn_regions(flows, ...), 20)
    with(found$vertices, stability[vertex == "village"])
  }
  expect_equal(village(transform(torn_flows(), margin = 0.01), margin = "margin"), 1)
  expect_lt(village(transform(torn_flows(), margin = 15), margin = "margin"), 0.9)
  bounded <- transform(torn_flows(), low = value - 10, high = value + 10)
  expect_lt(village(bounded, value = "value", lower = "low", upper = "high"), 0.9)
  expect_equal(village(transform(torn_flows(), value = value / sum(value))), 1)
})

test_that("draws obey the rules that made the regions", {
  found <- iwn_stability(iwn_regions(torn_flows(), fixed = c(village = 1, west = 1)), 20)
  expect_equal(found$vertices$stability, rep(1, 4))
})

test_that("options for fits, and regions without their flows, are refused", {
  regions <- iwn_regions(torn_flows())
  expect_refusal(iwn_stability(regions, resample = TRUE), "argument", "resample")
  expect_refusal(iwn_stability(regions, distribution = "normal"), "argument", "margins")
  regions$flows <- NULL
  expect_refusal(iwn_stability(regions), "object", "again")
})

test_that("the map shades each place by its stability", {
  found <- iwn_stability(iwn_regions(road_flows(), neighbours = road_pairs()), 10)
  expect_equal(autoplot(found, shapes = road_shapes())$data$stability, found$vertices$stability)
  expect_equal(sort(drawn(autoplot(found), "GeomPoint")$x), sort(found$vertices$stability))
  expect_refusal(autoplot(found, "network"), "argument", "type")
})

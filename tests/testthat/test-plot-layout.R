test_that("a layout neither depends on R's random state nor changes it", {
  skip_if_not_installed("igraph")
  layout <- function(seed, kind) {
    withr::with_seed(seed, .rng_kind = kind, {
      state <- .Random.seed
      places <- autoplot(regions())$data
      expect_identical(.Random.seed, state)
      places
    })
  }
  expect_identical(layout(2, "Mersenne-Twister"), layout(3, "L'Ecuyer-CMRG"))
})

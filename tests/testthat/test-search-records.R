test_that("the default midpoint search comes within 0.0003 of the best known modularity", {
  newman <- function(name) {
    network <- read_quietly(real_file("graphs", name))
    utils::tail(iwn_leiden(network, method = "midpoint")$passes$newman, 1)
  }
  expect_gte(newman("pgp.csv"), 0.886844 - 0.0003)
  expect_gte(newman("as-22july06.csv"), 0.679372 - 0.0003)
})

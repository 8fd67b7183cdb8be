test_that("the default midpoint search comes near the best modularity seen on large graphs", {
  newman <- function(name) {
    network <- read_quietly(real_file("graphs", name))
    utils::tail(iwn_leiden(network, method = "midpoint")$passes$newman, 1)
  }
  # The best seen are 0.886844 and 0.679372.
  expect_gte(newman("pgp.csv"), 0.88682)
  expect_gte(newman("as-22july06.csv"), 0.6793)
})

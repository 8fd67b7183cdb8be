test_that("a glance at a fit has the paper's figures", {
  expect_equal(
    generics::glance(iwn_louvain(toy())),
    data.frame(
      method = "classic",
      algorithm = "louvain",
      resolution = 1,
      directed = FALSE,
      vertices = 4L,
      edges = 4L,
      communities = 2L,
      modularity = 20 / 7,
      modularity_max = 44 / 7,
      modularity_normalized = 5 / 11,
      newman = 10 / 49
    )
  )
  expect_equal(
    generics::glance(one_way())[c("directed", "edges", "loops", "total_upper")],
    data.frame(directed = TRUE, edges = 7L, loops = 1L, total_upper = 31)
  )
})

test_that("a glance at another result counts what is in it", {
  glances <- lapply(small_results(), generics::glance)
  has <- function(glance, ...) expect_equal(unlist(glance[names(c(...))]), c(...))
  # Only the one commuter from c to b, of 30 people, leaves a region.
  has(glances$regions, places = 3, regions = 2, valid = 2, inside = 29 / 30, containment = 0.9)
  has(glances$stability, draws = 5, vertices = 4, communities = 2)
  has(glances$comparison, partitions = 2, differing = 1, adjusted_rand = 0)
  # The own shares at midpoints are 2/3, 2/3, 3/5 and 1.
  has(glances$overlap, vertices = 4, border = 3, own_share = mean(c(2 / 3, 2 / 3, 3 / 5, 1)))
  has(glances$alignment, periods = 2, vertices = 5)
})

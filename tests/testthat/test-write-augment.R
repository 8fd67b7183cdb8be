augment <- generics::augment

test_that("there is a row for each vertex", {
  expect_equal(
    augment(toy()),
    data.frame(
      vertex = paste0("v", 1:4),
      .degree = c(2L, 2L, 3L, 1L),
      .strength_lower = c(2, 2, 4, 2),
      .strength_upper = c(4, 4, 6, 4)
    )
  )
  expect_equal(augment(one_way())$.out_degree, c(1, 2, 2, 1, 1))
  expect_equal(augment(one_way())$.in_degree, c(1, 1, 2, 2, 1))
  results <- small_results()
  expect_equal(augment(results$regions)$.region, c(1, 1, 2))
  expect_equal(augment(results$overlap)$.share, c(2 / 3, 2 / 3, 3 / 5, 1))
  expect_equal(augment(results$overlap)$.others, c(1, 1, 1, 0))
  expect_equal(augment(results$comparison), data.frame(vertex = "v3", .fit = 2L, .other = 1L))
  aligned <- augment(results$alignment)
  expect_equal(aligned$.community_before, c(1, 1, 2, 2, NA))
  expect_equal(which(is.na(aligned$.community_after)), 1)
})

test_that("data is matched by name, and keeps its rows, order and class", {
  fit <- iwn_louvain(toy())
  data <- data.frame(size = 1:4, code = factor(c("v4", "v1", "v4", "v9")))
  expect_message(added <- augment(fit, data), "v9", class = "iwn_message_unmatched")
  expect_identical(added, cbind(data, .community = c(2L, 1L, 2L, NA)))
  expect_equal(augment(fit, data.frame(a = 1:2, row.names = c("v3", "v2")))$.community, 2:1)

  numbered <- iwn_louvain(edges_of(c(1e5, 3), c(2, 4)))
  expect_equal(augment(numbered, data.frame(id = c(4, 1e5)))$.community, 2:1)

  skip_if_not_installed("sf")
  places <- iwn_example("nuts3_regions")[23:1, ]
  layer <- sf::st_as_sf(places, coords = c("longitude", "latitude"))
  fit <- iwn_louvain(regions())
  added <- augment(fit, layer)
  expect_s3_class(added, "sf")
  expect_equal(added$.community, unname(fit$membership[places$region]))
})

test_that("nothing is guessed or overwritten", {
  fit <- iwn_louvain(toy())
  edges <- as.data.frame(toy())
  expect_refusal(augment(fit, edges), "names", "\"from\", \"to\"", "by")
  expect_equal(augment(fit, edges, by = "to")$.community, c(1, 2, 2, 2))
  expect_refusal(augment(fit, data.frame(a = 1:4)), "names", "\"v1\"")
  expect_refusal(augment(fit, edges, by = "id"), "argument", "\"from\"")
  expect_refusal(augment(fit, augment(fit)), "names", ".community")
  expect_refusal(augment(fit, 1:4), "argument", "data frame")
})

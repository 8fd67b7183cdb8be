louvain <- iwn_louvain(regions())

test_that("the matrix holds both bounds, ordered by community", {
  cells <- autoplot(louvain, "matrix")$data
  sorted <- order(louvain$membership, louvain$communities$pass_1)
  for (k in 1:2) {
    shown <- cells[as.integer(cells$bound) == k, ]
    expect_equal(
      shown$weight,
      dense(regions())[[k]][sorted, sorted][cbind(shown$row, shown$column)]
    )
    expect_equal(nrow(shown), 240)
  }
})

test_that("origins are rows", {
  picture <- autoplot(three_arcs(), "matrix")
  cells <- picture$data[picture$data$bound == "Upper bound", ]
  expect_setequal(paste(cells$row, cells$column, cells$weight), c("1 2 2", "2 1 8", "2 3 3"))
  expect_equal(c(picture$labels$y, picture$labels$x), c("Origin", "Destination"))
  tiles <- drawn(picture, "GeomTile")
  expect_setequal(paste(-tiles$y, tiles$x), c("1 2", "2 1", "2 3"))
})

test_that("a large matrix pools its rows without losing weight, and names the strongest", {
  network <- heavy_pairs(150)
  picture <- autoplot(iwn_louvain(network, method = "midpoint"), "matrix")
  expect_equal(sum(picture$data$weight), sum(network$lower) + sum(network$upper))
  expect_match(caption_of(picture), "sums 3 of the 305")
  expect_true("304" %in% picture$scales$get_scales("y")$labels)
})

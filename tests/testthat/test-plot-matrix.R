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
  expect_match(caption_of(picture), "sums 2 of the 305")
  expect_true("304" %in% picture$scales$get_scales("y")$labels)
})

test_that("a few tiny weights do not darken the blocks, and each bound has half the matrix", {
  same <- outer(rep(1:2, 25), rep(1:2, 25), `==`)
  upper <- (0.2 + 0.5 * same) * (1 - diag(50))
  lower <- upper / 2
  lower[1, 2] <- lower[2, 1] <- 1e-9
  picture <- autoplot(iwn_louvain(iwn_network(lower, upper), method = "midpoint"), "matrix")
  tiles <- drawn(picture, "GeomTile")
  lightness <- colMeans(grDevices::col2rgb(tiles$fill))
  inside <- (tiles$x <= 25) == (-tiles$y <= 25)
  expect_gt(min(lightness[!inside]) - max(lightness[inside]), 40)
  cells <- picture$layers[[2]]$data
  expect_equal(cells$bound == "Upper bound", cells$row < cells$column)
  expect_equal(nrow(cells), 50 * 49)
})

test_that("a two-mode matrix is rectangular, with a block for each community", {
  picture <- autoplot(iwn_leiden(small_web(), method = "midpoint"), "matrix")
  cells <- picture$data[picture$data$bound == "Upper bound", ]
  names_at <- function(axis, at) {
    scale <- picture$scales$get_scales(axis)
    scale$labels[match(at, scale$breaks)]
  }
  at <- cbind(names_at("y", cells$row), names_at("x", cells$column))
  expect_equal(cells$weight, small_web_table()[at])
  expect_equal(nrow(cells), 4)
  blocks <- drawn(picture, "GeomRect", 4)
  expect_setequal(paste(blocks$xmax - blocks$xmin, abs(blocks$ymax - blocks$ymin)), c("2 1", "1 1"))
})

test_that("the strongest row is named where names overlap", {
  weights <- 1 - diag(80)
  weights[38, ] <- weights[, 38] <- 5
  weights[38, 38] <- 0
  text <- drawn_grobs(autoplot(iwn_network(weights), "matrix"), "text")
  expect_equal(Find(function(grob) length(grob$label) == 80, text)$label[1], "38")
})

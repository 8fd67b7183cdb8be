test_that("names keep apart and on the page, the strongest first, and more fit a larger page", {
  count <- 100
  names <- sprintf("Place number %d", seq_len(count))
  network <- iwn_network(edges_of(names[-1], names[-count], 2:count))
  places <- data.frame(names, x = seq_len(count) %% 10, y = seq_len(count) %/% 10)
  picture <- autoplot(network, coords = places)
  counts <- numeric()
  for (inches in c(3.5, 7)) {
    text <- placed_names(picture, inches)
    local_page(inches)
    size <- function(measure, convert) {
      one <- function(label) convert(measure(grid::textGrob(label, gp = text$gp)), "mm", TRUE)
      vapply(text$label, one, 0) / 2
    }
    widths <- size(grid::grobWidth, grid::convertWidth)
    heights <- size(grid::grobHeight, grid::convertHeight)
    x <- as.numeric(text$x)
    apart <- function(centre, half) abs(outer(centre, centre, `-`)) > outer(half, half, `+`)
    clear <- apart(x, widths) | apart(as.numeric(text$y), heights)
    expect_true(all(clear[upper.tri(clear)]))
    expect_true(all(x - widths > 0 & x + widths < 25.4 * inches))
    expect_equal(text$label[1], "Place number 99")
    counts <- c(counts, length(x))
  }
  expect_gt(counts[2], counts[1])
})

test_that("a vertex outside a zoomed panel is not named", {
  picture <- autoplot(toy(), coords = cbind(1:4, 0)) + ggplot2::coord_cartesian(xlim = c(0.5, 2.5))
  expect_setequal(placed_names(picture)$label, c("v1", "v2"))
})

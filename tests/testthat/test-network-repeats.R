days <- data.frame(
  from = c("a", "b", "a", "a", "c", "a", "b"),
  to = c("b", "a", "c", "b", "a", "b", "d"),
  day = c(1, 1, 1, 2, 2, 3, 3),
  weight = c(2, 3, 4, 9, 6, 7, 5)
)
ranges <- function(...) as.data.frame(suppressMessages(iwn_from_repeats(...)))
pairs_of <- function(lower, upper) edges_of(c("a", "a", "b"), c("b", "c", "d"), lower, upper)

# The definition, on a dense array of each pair's total in each repeat.
literal_ranges <- function(rows, absent, probs, directed) {
  observed <- rows[!is.na(rows$weight), ]
  if (!directed) {
    rows[1:2] <- list(pmin(rows$from, rows$to), pmax(rows$from, rows$to))
  }
  pairs <- unique(rows[rows$from != rows$to, 1:2])
  pairs <- pairs[order(pairs$from, pairs$to), ]
  bounds <- mapply(pairs$from, pairs$to, FUN = function(from, to) {
    own <- rows[rows$from == from & rows$to == to, ]
    totals <- vapply(unique(rows$day), FUN.VALUE = 0, function(day) {
      listed <- own$weight[own$day == day]
      seen <- all(c(from, to) %in% unlist(observed[observed$day == day, 1:2]))
      is_zero <- length(listed) == 0 && (absent == "zero" || (absent == "if_seen" && seen))
      if (is_zero) {
        0
      } else if (all(is.na(listed))) {
        NA
      } else {
        sum(listed, na.rm = TRUE)
      }
    })
    pmax(stats::quantile(totals, probs, na.rm = TRUE, names = FALSE), 0)
  })
  edges <- edges_of(pairs$from, pairs$to, unname(bounds[1, ]), unname(bounds[2, ]))
  vctrs::vec_slice(edges, which(edges$upper > 0))
}

test_that("a repeat without a pair counts as `absent` says", {
  expect_equal(ranges(days, by = "day"), pairs_of(c(5, 0, 0), c(9, 6, 5)))
  expect_equal(ranges(days, by = "day", absent = "if_seen"), pairs_of(c(5, 4, 5), c(9, 6, 5)))
  days[8, ] <- list("c", "c", 3, 1)
  expect_equal(ranges(days, by = "day", absent = "if_seen"), pairs_of(c(5, 0, 5), c(9, 6, 5)))
  expect_equal(ranges(days, by = "day", absent = "skip"), pairs_of(c(5, 4, 5), c(9, 6, 5)))
  days[8, ] <- list("a", "c", 3, NA)
  expect_equal(ranges(days, by = "day"), pairs_of(c(5, 4, 0), c(9, 6, 5)))
})

test_that("simulated repeats with signs, zeros and NA follow the definition", {
  withr::local_seed(1)
  rows <- data.frame(
    from = sample(letters[1:4], 250, replace = TRUE),
    to = sample(letters[1:4], 250, replace = TRUE),
    day = sample(70, 250, replace = TRUE),
    weight = sample(c(-2:9, NA), 250, replace = TRUE)
  )
  for (absent in c("zero", "if_seen", "skip")) {
    probs <- c(0.6, 0.93)
    directed <- absent == "skip"
    expect_equal(
      ranges(rows, absent = absent, probs = probs, negative = "drop", directed = directed),
      literal_ranges(rows, absent, probs, directed)
    )
  }
})

test_that("every form of repeats gives the same network", {
  cube <- stats::xtabs(weight ~ factor(from, letters[1:4]) + factor(to, letters[1:4]) + day, days)
  symmetric <- lapply(asplit(cube, 3), function(x) x + t(x))
  present <- lapply(symmetric, function(x) x[rev(which(rowSums(x) > 0)), rowSums(x) > 0])
  forms <- list(
    cube,
    symmetric,
    present,
    lapply(symmetric, function(x) replace(x, lower.tri(x, diag = TRUE), NA)),
    lapply(symmetric, function(x) Matrix::Matrix(unclass(x), sparse = TRUE)),
    lapply(present, iwn_network),
    split(days[-3], days$day)
  )
  for (absent in c("zero", "if_seen")) {
    expected <- iwn_from_repeats(days, by = "day", absent = absent)
    for (form in forms) {
      expect_equal(iwn_from_repeats(form, absent = absent, vertices = letters[1:4]), expected)
    }
  }
  wide <- pairs_of(0, 0)[1:2]
  wide[c("2019", "2020", "2021")] <- list(c(5, 4, 0), c(9, 6, 0), c(7, NA, 5))
  expect_equal(ranges(wide, value = 3:5), pairs_of(c(5, 4, 0), c(9, 6, 5)))
  expect_equal(ranges(wide), ranges(wide, value = 3:5))
  expect_equal(ranges(symmetric, directed = TRUE)$upper, c(9, 6, 9, 5, 6, 5))
  skip_if_not_installed("igraph")
  graphs <- lapply(split(days[-3], days$day), igraph::graph_from_data_frame)
  expect_equal(ranges(graphs), ranges(days))
})

test_that("two modes stay apart where they share ids", {
  sales <- data.frame(shop = c(1, 2, 1), item = c(2, 1, 2), year = c(1, 1, 2), weight = c(3, 4, 5))
  network <- iwn_from_repeats(sales, "shop", "item", "weight", "year", two_mode = TRUE)
  expect_equal(network$lower["1 (shop)", "2 (item)"], 3)
  expect_equal(network$upper["2 (shop)", "1 (item)"], 4)
  cube <- stats::xtabs(weight ~ shop + item + year, sales)
  expect_equal(iwn_from_repeats(cube, two_mode = TRUE), network)
})

test_that("bad repeats are refused with their place", {
  expect_refusal(iwn_from_repeats(days[-3]), "column", "`by`")
  expect_refusal(ranges(transform(days, day = c(NA, day[-1]))), "repeats", "row 1")
  expect_refusal(ranges(transform(days, other = -weight), value = 4:5), "weight", "\"other\"")
  square <- matrix(c(0, 1, 1, 0), 2)
  expect_refusal(ranges(list(may = square, june = -square)), "weight", "repeat \"june\"")
  expect_refusal(ranges(list(square, diag(3))), "names", "repeat 2")
  expect_refusal(ranges(list(days, days[-3])), "column", "repeat 2")
  expect_refusal(ranges(list(days, "a")), "input", "Repeat 2")
  expect_refusal(ranges(days, value = "day", by = "day"), "column", "`by`")
  expect_refusal(ranges(transform(days, weight = NA)), "weight", "Every weight")
  expect_refusal(ranges(square), "argument", "three dimensions")
  expect_warning(ranges(list(square)), class = "iwn_warning_repeats")
})

test_that("the paper's recipe points to repeats when it pools periods or drops zeros", {
  advice <- function(flows) grep("iwn_from_repeats", capture_messages(iwn_from_flows(flows)))
  expect_length(advice(days), 1)
  expect_length(advice(days[-3]), 1)
  expect_length(advice(transform(days[1:3, -3], weight = 0:2)), 1)
  expect_length(advice(days[1:3, ]), 0)
})

test_that("one call gives the intervals of a real contact network", {
  seconds <- utils::read.csv(real_file("contacts", "primary-school.csv"))
  by_day <- stats::xtabs(seconds ~ paste(from, to) + day, seconds)
  edges <- ranges(seconds, by = "day")
  by_day <- unname(by_day[paste(edges$from, edges$to), ])
  expect_equal(sum(by_day), sum(seconds$seconds))
  expect_equal(edges$lower, pmin(by_day[, 1], by_day[, 2]))
  expect_equal(edges$upper, pmax(by_day[, 1], by_day[, 2]))
})

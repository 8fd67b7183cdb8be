ends <- data.frame(from = c("a", "a", "a", "b", "b", "c"), to = c("b", "c", "d", "c", "d", "d"))
estimate <- c(10, 40, 25, 90, 7, 55)
low <- c(8, 31, 20, 70, 2, 50)
high <- c(15, 52, 26, 130, 9, 71)
bounded <- edges_of(ends$from, ends$to, low, high)
exact <- edges_of(ends$from, ends$to, estimate)
table_of <- function(...) data.frame(ends, ..., check.names = FALSE)
edges_from <- function(builder, ...) as.data.frame(suppressMessages(builder(...)))

test_that("two columns that enclose the estimate are its bounds", {
  pairs <- list(
    c("conf.low", "conf.high"),
    c("Q2.5", "Q97.5"),
    c("5%", "95%"),
    c("ci_lower", "ci_upper"),
    c("lower", "upper"),
    c("l-95% CI", "u-95% CI"),
    c("unten", "oben")
  )
  for (pair in pairs) {
    table <- table_of(estimate, se = estimate / 9, n = 200)
    table[pair] <- list(low, high)
    expect_equal(edges_from(iwn_network, table), bounded, info = pair[1])
    expect_equal(edges_from(iwn_from_flows, table), bounded, info = pair[1])
    file <- withr::local_tempfile(fileext = ".csv")
    utils::write.csv(table, file, row.names = FALSE)
    expect_equal(edges_from(iwn_read, file), bounded, info = pair[1])
    expect_equal(edges_from(iwn_from_flows, table, bounds = FALSE), exact, info = pair[1])
    expect_equal(edges_from(iwn_network, table, value = "estimate"), exact, info = pair[1])
  }
  expect_message(iwn_network(table), "lower = \"unten\", upper = \"oben\"")
  expect_equal(edges_from(iwn_network, table_of(mean = estimate, q5 = low, q95 = high)), bounded)
})

test_that("columns that enclose the weight only by their scale are no bounds", {
  table <- table_of(weight = estimate, lanes = c(1, 2, 1, 3, 2, 2), cost = 900 + rev(high))
  expect_equal(edges_from(iwn_network, table), exact)
  years <- table_of(weight = estimate, y2019 = low, y2021 = high)
  expect_equal(edges_from(iwn_network, years), exact)
})

test_that("`bounds` names attributes of a graph's edges", {
  skip_if_not_installed("igraph")
  graph <- igraph::graph_from_data_frame(table_of(p = high, q = low), directed = FALSE)
  expect_equal(edges_from(iwn_network, graph, bounds = c("q", "p")), bounded)
})

test_that("bounds that are left out or ambiguous are reported", {
  table <- table_of(estimate, conf.low = replace(low, 1, 11), conf.high = high)
  expect_warning(network <- iwn_network(table), "conf.low", class = "iwn_warning_columns")
  expect_equal(as.data.frame(network), exact)
  chosen <- edges_from(iwn_from_flows, table, bounds = c("conf.low", "conf.high"))
  expect_equal(chosen$lower, table$conf.low)
  expect_message(iwn_from_flows(table, "from", "to", "estimate"), "bounds = c")
  nested <- table_of(estimate, Q2.5 = low, Q25 = low + 1, Q75 = high - 1, Q97.5 = high)
  expect_warning(edges <- edges_from(iwn_network, nested), "widest", class = "iwn_warning_columns")
  expect_equal(edges, bounded)
  expect_refusal(iwn_from_flows(table, bounds = "conf.low"), "argument", "two columns")
})

test_that("a standard error becomes a margin at its level", {
  se <- c(1, 2, 3, 4, 1, 2)
  at <- function(z) edges_of(ends$from, ends$to, estimate - z * se, estimate + z * se)
  table <- table_of(estimate, se, n = 31:36 * 3)
  expect_equal(edges_from(iwn_from_estimates, table), at(1.959964), tolerance = 1e-6)
  expect_equal(edges_from(iwn_from_estimates, table, level = 0.9), at(1.644854), tolerance = 1e-6)
  means <- table_of(n = table$n, mean = estimate, std.error = se)
  expect_equal(edges_from(iwn_from_estimates, means), at(1.959964), tolerance = 1e-6)
  named <- edges_from(iwn_from_estimates, table_of(estimate, s = se), se = "s")
  expect_equal(named, at(1.959964), tolerance = 1e-6)
  expect_message(iwn_network(table), "iwn_from_estimates")
  expect_refusal(iwn_from_estimates(table, level = 95), "argument", "level")
  expect_refusal(iwn_from_estimates(table_of(estimate, moe = se), level = 0.9), "argument", "se")
})

test_that("a margin needs evidence", {
  expect_refusal(iwn_from_estimates(table_of(estimate, n = high)), "column", "`margin`", "`se`")
  expect_refusal(iwn_from_estimates(table_of(estimate, p = low, q = high)), "column", "`margin`")
  expect_warning(
    edges <- edges_from(iwn_from_estimates, table_of(estimate, q = low)),
    class = "iwn_warning_columns"
  )
  expect_equal(edges$upper, estimate + low)
})

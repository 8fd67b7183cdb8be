signed <- edges_of("a", c("b", "c", "d"), c(-0.2, -0.5, 0.1), c(0.5, -0.2, 0.3))

test_that("negative weights are refused, cut at 0 or made absolute", {
  expect_refusal(iwn_network(signed), "weight", "negative = \"drop\"", "row 1")
  from_estimates <- function(edges, ...) {
    estimate <- (edges$lower + edges$upper) / 2
    iwn_from_estimates(data.frame(edges[1:2], estimate, margin = edges$upper - estimate), ...)
  }
  expect_refusal(from_estimates(signed, negative = "drop", margins = "independent"), "weight")
  for (build in list(iwn_network, iwn_from_flows, from_estimates)) {
    expect_equal(
      as.data.frame(build(signed, negative = "drop")),
      edges_of("a", c("b", "d"), c(0, 0.1), c(0.5, 0.3))
    )
    expect_equal(
      as.data.frame(build(signed, negative = "absolute")),
      edges_of("a", c("b", "c", "d"), c(0, 0.2, 0.1), c(0.5, 0.5, 0.3))
    )
  }
  expect_refusal(iwn_network(edges_of("a", "b", -1, -2), negative = "drop"), "weight", "swapped")
})

similar <- Harman23.cor$cov

test_that("a constant diagonal that outweighs the edges is reported", {
  expect_warning(looped <- iwn_network(similar), "drop", class = "iwn_warning_diagonal")
  expect_identical(expect_silent(iwn_network(similar, loops = "once")), looped)
  expect_silent(iwn_network(looped, vertices = rev(rownames(similar))))
  expect_silent(iwn_network(similar + diag(1:8)))
  expect_silent(iwn_network(similar - 0.5 * diag(8)))
})

test_that("the diagonal and one whole triangle may be NA", {
  expected <- iwn_network(similar, loops = "drop")
  for (blank in list(diag(8) == 1, lower.tri(similar, TRUE), upper.tri(similar, TRUE))) {
    cells <- replace(similar, blank, NA)
    expect_identical(iwn_network(cells), expected)
    expect_identical(iwn_network(cells, cells), expected)
    expect_identical(iwn_from_flows(cells), expected)
  }
  expect_refusal(iwn_network(replace(similar, 2, NA)), "weight", "missing")
  expect_refusal(iwn_network(similar * NA), "weight", "missing")
})

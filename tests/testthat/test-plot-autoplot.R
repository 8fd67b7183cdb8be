fit_types <- c("network", "aggregated", "dendrogram", "matrix", "gains")

test_that("every type draws for degenerate networks, and leaves R's random state alone", {
  skip_if_not_installed("igraph")
  withr::local_seed(2)
  state <- .Random.seed
  local_page()
  for (network in lapply(list(matrix(2), matrix(0, 151, 151)), iwn_network)) {
    fit <- iwn_louvain(network, method = "midpoint")
    for (type in fit_types) {
      expect_silent(plot(fit, type = type))
    }
    expect_silent(plot(network))
    expect_silent(plot(iwn_stability(fit, 2)))
  }
  for (type in fit_types) {
    expect_silent(ggplot2::ggplot_build(autoplot(iwn_louvain(toy()), type, pass = 0)))
  }
  expect_identical(.Random.seed, state)
})

test_that("every type draws for a directed fit of iwn_communities()", {
  skip_if_not_installed("igraph")
  fit <- suppressMessages(iwn_communities(three_arcs()))
  for (type in fit_types) {
    expect_silent(ggplot2::ggplot_build(autoplot(fit, type)))
  }
})

test_that("a missing package is named", {
  expect_refusal(iwn:::check_installed("notapackage", "to draw"), "package", "notapackage")
})

noise <- function(seed, cases = 100, variables = 20) {
  withr::with_seed(seed, matrix(stats::rnorm(cases * variables), cases))
}

test_that("an edge is the interval of cor.test(), on the cases that have both variables", {
  for (level in c(0.8, 0.95)) {
    network <- iwn_from_correlations(airquality, level = level, negative = "absolute")
    edge <- function(a, b) c(network$lower[a, b], network$upper[a, b])
    tested <- function(a, b) {
      as.vector(stats::cor.test(airquality[[a]], airquality[[b]], conf.level = level)$conf.int)
    }
    expect_equal(edge("Ozone", "Solar.R"), tested("Ozone", "Solar.R"))
    expect_equal(edge("Wind", "Temp"), -rev(tested("Wind", "Temp")))
    expect_equal(edge("Day", "Wind"), c(0, max(abs(tested("Day", "Wind")))))
  }
  expect_equal(sum(Matrix::diag(network$upper)), 0)
  ranked <- iwn_from_correlations(trees, method = "spearman")
  centre <- tanh((atanh(ranked$lower[1, 2]) + atanh(ranked$upper[1, 2])) / 2)
  expect_equal(centre, stats::cor(rank(trees$Girth), rank(trees$Height)))
})

test_that("cases, correlations, covariances and triangles give one network", {
  expected <- iwn_from_correlations(attitude)
  r <- stats::cor(attitude)
  forms <- list(
    r,
    r[, 7:1],
    as.data.frame(r),
    data.frame(item = rownames(r), r, row.names = NULL),
    replace(r, upper.tri(r, diag = TRUE), NA),
    replace(r, lower.tri(r), 0)
  )
  for (form in forms) {
    expect_equal(iwn_from_correlations(form, 30), expected)
  }
  expect_message(network <- iwn_from_correlations(stats::cov.wt(attitude)), "covariance")
  expect_equal(network, expected)
  expect_equal(iwn_from_correlations(r, matrix(30, 7, 7)), expected)
})

test_that("only an interval wholly below 0 is refused", {
  expect_equal(min(iwn_from_correlations(Harman74.cor)$lower), 0)
  expect_refusal(iwn_from_correlations(mtcars), "weight", "\"mpg\" - \"wt\"", "absolute")
  expect_equal(iwn_from_correlations(mtcars, negative = "drop")$upper["mpg", "wt"], 0)
})

test_that("noise warns, and correlations do not", {
  warns <- function(x) length(capture_warnings(iwn_from_correlations(x, negative = "drop"))) > 0
  expect_gte(sum(vapply(1:20, function(seed) warns(noise(seed)), NA)), 19)
  expect_true(warns(noise(1, 15, 60)))
  expect_false(warns(Harman74.cor))
  one_pair <- noise(1, 100, 60)
  one_pair[, 2] <- one_pair[, 2] + one_pair[, 1]
  expect_false(warns(one_pair))
})

test_that("twelve simulated items of one factor are one community", {
  items <- noise(1, 300, 13)
  network <- iwn_from_correlations(items[, 1:12] + items[, 13])
  fit <- suppressMessages(suppressWarnings(iwn_communities(network)))
  expect_equal(max(fit$membership), 1)
})

test_that("what is not a set of correlations is refused by name", {
  r <- stats::cor(attitude)
  expect_refusal(iwn_from_correlations(r), "argument", "`n`")
  expect_refusal(iwn_from_correlations(attitude, 30), "argument", "leave out")
  expect_refusal(iwn_from_correlations(iris), "input", "Species")
  expect_refusal(iwn_from_correlations(cbind(trees, site = 1)), "input", "site")
  expect_refusal(iwn_from_correlations(attitude[1:3, 1:2]), "input", "4 cases")
  expect_refusal(iwn_from_correlations(replace(r, 2, 0.1), 30), "asymmetric", "0.1")
  expect_refusal(iwn_from_correlations(replace(r, c(2, 8), 1.2), 30), "input", "complaints")
  expect_refusal(iwn_from_correlations(replace(r, c(2, 8), NA), 30), "input", "complaints")
})

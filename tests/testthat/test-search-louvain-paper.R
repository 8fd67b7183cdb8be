# Figures from Alves, Brito and Campos (2021), arXiv:2106.10217.

squeeze <- function(lines) {
  lines <- gsub("\\s+", " ", trimws(lines))
  lines[lines != ""]
}

test_that("both appendix listings come out line for line", {
  skip_if(Sys.getenv("IWN_TEST_PAPER") == "", "IWN_TEST_PAPER is not set")
  source <- readLines(Sys.getenv("IWN_TEST_PAPER"), warn = FALSE)
  starts <- grep("^Initial Interval-Weighted Network:", source)
  ends <- grep("\\end{lstlisting}", source, fixed = TRUE)
  expect_length(starts, 2)
  for (k in 1:2) {
    for (trace in c("moves", "all", "none")) {
      fit <- iwn_louvain(toy(), method = c("CL", "HL")[k], trace = trace)
      expect_equal(squeeze(unclass(iwn_trace(fit))), squeeze(source[starts[k]:(ends[k] - 1)]))
    }
  }
})

test_that("the toy network gives the paper's gains and modularities", {
  check <- function(method, pair, apart, third, last, far, q, q_max, normalised) {
    fit <- iwn_louvain(toy(), method = method, trace = "all")
    expect_equal(
      round(fit$gains$gain, 3),
      c(
        pair,
        apart,
        pair,
        apart,
        third,
        last,
        last,
        pair,
        far,
        pair,
        far,
        third,
        last,
        last,
        0,
        -q,
        -q,
        0
      )
    )
    expect_equal(which(fit$gains$moved), c(1, 6))
    expect_equal(fit$membership, c(v1 = 1L, v2 = 1L, v3 = 2L, v4 = 2L))
    expect_equal(round(fit$modularity, 3), q)
    expect_equal(round(fit$modularity_max, 6), q_max)
    expect_equal(round(fit$modularity_normalized, 3), normalised)
  }
  check("classic", 4.095, -0.81, -0.679, 5.762, -2.345, 2.857, 6.285714, 0.455)
  check("hybrid", 2.714, -0.143, -0.286, 3.857, -1.429, 1.429, 3.428571, 0.417)
  expect_equal(iwn_modularity(toy(), 1:4)$modularity, -7)
  expect_equal(iwn_modularity(toy(), 1:4, "hybrid")$modularity, -26 / 7)
})

test_that("the toy network merges as in the paper", {
  expect_equal(
    as.data.frame(iwn_louvain(toy())$aggregated),
    edges_of(c("C1", "C1", "C2"), c("C1", "C2", "C2"), c(2, 2, 4), c(6, 2, 8))
  )
  expect_equal(
    as.data.frame(iwn_aggregate(toy(), c(1, 1, 2, 2), "HL")),
    edges_of(c("C1", "C1", "C2"), c("C1", "C2", "C2"), c(1, 1, 2), c(3, 1, 4))
  )
})

test_that("strengths and both expected tables are the paper's", {
  lower <- c(v1 = 2, v2 = 2, v3 = 4, v4 = 2)
  upper <- c(v1 = 4, v2 = 4, v3 = 6, v4 = 4)
  expect_equal(iwn_strength(toy()), iwn_interval(lower, upper))
  expect_equal(
    iwn_expected(toy(), adjusted = FALSE),
    list(lower = outer(lower, lower) / 18, upper = outer(upper, upper) / 10)
  )
  expect_equal(
    iwn_expected(toy()),
    list(
      lower = outer(lower, lower) / (14 + 2 * diag(4)),
      upper = outer(upper, upper) / (14 - 2 * diag(4))
    )
  )
})

test_that("the three examples of the difference are the paper's", {
  x <- c("[1,3]", "[2,5]", "[1,5]")
  y <- c("[4,5]", "[1,3]", "[3,4]")
  expect_equal(iwn_difference(x, y), c(-3, 2, -2))
  expect_equal(iwn_hausdorff(x, y), c(3, 2, 2))
})

test_that("the three-vertex gain table is the paper's", {
  fit <- iwn_louvain(edges_of("v1", c("v2", "v3"), 2:1), method = "midpoint", trace = "all")
  expect_equal(fit$gains$gain[1:2], c(2, 1))
  expect_equal(fit$gains$moved[1:2], c(TRUE, FALSE))
})

test_that("the published 2011 matrices give the published modularities", {
  published <- list(
    classic = c(6371.641, 10792.018, 0.590),
    hybrid = c(2001.435, 4444.435, 0.450),
    midpoint = c(17255.151, 24961.151, 0.691)
  )
  for (method in names(published)) {
    merged <- iwn_example(paste0("nuts3_2011_", method))
    expect_equal(round(unname(unlist(iwn_modularity(merged, 1:3, method))), 3), published[[method]])
    expect_equal(iwn_louvain(merged, method = method)$passes$moves, 0)
  }
})

test_that("the 2021 regions give the figures of an exact-fraction reading", {
  check <- function(method, first, final, ...) {
    fit <- expect_silent(iwn_louvain(regions(), method = method))
    pass <- fit$passes[1, c("iterations", "communities", "modularity")]
    expect_equal(round(unname(unlist(pass)), 4), first)
    expect_equal(round(c(fit$modularity, fit$modularity_max), 4), final)
    expect_equal(max(fit$membership), ...length() + 1)
    expect_true(all(c(...) %in% groups_of(fit$membership)))
    fit$membership
  }
  classic <- check(
    "classic",
    c(3, 9, -24427.4558),
    c(9686.2955, 14556.2955),
    "AAL ACE ALG ALI AML BAL LTJ MTJ OES RLE"
  )
  check(
    "hybrid",
    c(5, 6, 5375.0818),
    c(2288.6411, 4936.6411),
    "AMI AMP AVE CAV RAV TES",
    "ATA DOU TTM"
  )
  midpoint <- check(
    "midpoint",
    c(5, 6, 24960.4410),
    c(30670.9430, 50211.9430),
    "AMI AMP ATA AVE CAV DOU RAV TES TTM",
    "BBA BSE RCO VDL"
  )
  published <- iwn_example("nuts3_2011_partitions")
  expect_equal(unname(midpoint), published$midpoint)
  expect_equal(unname(classic == 1), published$classic == 1)
})

test_that("the shipped 2021 table has the recipe's figures, in the paper's order", {
  facts <- summary(regions())
  expect_equal(c(facts$vertices, facts$edges), c(23, 120))
  expect_equal(facts$total, iwn_interval(16684, 155246))
  expect_equal(c(regions()$lower["BBA", "BSE"], regions()$upper["BBA", "BSE"]), c(76, 875))
  expect_equal(rownames(regions()$lower)[1:5], c("ACE", "ALI", "ALG", "AAL", "AMI"))
})

test_that("normalised modularity can exceed 1", {
  score <- iwn_modularity(edges_of(c("a", "c"), c("b", "d"), c(1, 4), c(9, 4)), c(1, 1, 2, 2))
  expect_equal(round(c(score$modularity, score$modularity_max), 3), c(11.077, 7.138))
  expect_gt(score$modularity_normalized, 1)
})

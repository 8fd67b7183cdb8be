flows <- data.frame(
  home = c("a", "b", "c", "a", "d", "c"),
  work = c("c", "c", "a", "b", "a", "b"),
  people = c(120, 80, 300, 500, 50, 100)
)
districts <- c(a = "North", b = "North", c = "South", d = "East", e = "West")

test_that("the recipe thresholds strictly, groups, and pools directions", {
  network <- iwn_from_flows(flows, groups = districts, threshold = 50)
  expect_equal(as.data.frame(network), edges_of("North", "South", 80, 300))
  expect_equal(rownames(network$lower), c("East", "North", "South", "West"))
  lookup <- data.frame(place = names(districts), group = districts)
  expect_identical(iwn_from_flows(flows, groups = lookup, threshold = 50), network)
  expect_equal(iwn_from_flows(flows, groups = districts, loops = "once")$lower[2, 2], 500)
  expect_identical(iwn_from_flows(flows[3:1], "home", "work", "people"), iwn_from_flows(flows))
  expect_identical(iwn_from_flows(dense(toy())$upper), iwn_network(toy()$upper))
})

test_that("probs gives R's quantiles", {
  network <- iwn_from_flows(flows, groups = districts, probs = c(0.1, 0.75))
  expect_equal(
    c(network$lower["North", "South"], network$upper["North", "South"]),
    unname(stats::quantile(c(120, 80, 300, 100), c(0.1, 0.75)))
  )
  expect_refusal(iwn_from_flows(flows, probs = c(0.9, 0.1)), "argument", "probs")
})

test_that("a year is never taken for the flow", {
  yearly <- data.frame(a = "x", b = "y", year = 2001:2003, tonnes = c(5, 9, 7))
  expect_match(capture_messages(network <- iwn_from_flows(yearly))[1], "tonnes")
  expect_equal(as.data.frame(network), edges_of("x", "y", 5, 9))
})

test_that("bad flows and groups are refused", {
  expect_refusal(iwn_from_flows(flows, groups = districts[1:2]), "groups", "\"c\", \"d\"")
  expect_refusal(iwn_from_flows(flows, groups = c(districts, a = "East")), "groups", "\"a\"")
  expect_refusal(iwn_from_flows(flows, groups = unname(districts)), "argument", "named")
  expect_refusal(iwn_from_flows(flows, value = "persons"), "column", "persons", "people")
  expect_refusal(iwn_from_flows(transform(flows, people = c(1, NA))), "weight", "row 2")
})

test_that("estimates are cut at 0 and then summed", {
  survey <- data.frame(
    from = c("a", "b", "a"),
    to = c("b", "a", "a"),
    estimate = c(10, 3, 1),
    margin = c(2, 5, 9)
  )
  expect_message(network <- iwn_from_estimates(survey), "Cut 1 of 2", class = "iwn_message_cut")
  expect_equal(as.data.frame(network), edges_of("a", "b", 8, 20))
  expect_refusal(iwn_from_estimates(transform(survey, margin = c(1, -1, 1))), "weight", "row 2")
})

survey <- data.frame(
  from = c("a", "a", "b", "c", "d", "a"),
  to = c("c", "d", "c", "a", "b", "b"),
  estimate = c(10, 1, 0, 20, 9, 2),
  margin = c(1, 2, 4, 10, 0, 3)
)
halves <- c(a = "West", b = "West", c = "East", d = "East")

test_that("independent margins are pooled as the root of their squares, and cut afterwards", {
  pooled <- function(...) {
    iwn_from_estimates(survey, groups = halves, margins = "independent", ...)
  }
  expect_silent(network <- pooled())
  expect_equal(as.data.frame(network), edges_of("East", "West", 40 - 11, 40 + 11))
  expect_equal(
    as.data.frame(pooled(directed = TRUE)),
    edges_of(c("East", "West"), c("West", "East"), c(19, 11 - sqrt(21)), c(39, 11 + sqrt(21)))
  )
  expect_message(looped <- pooled(loops = "once"), "Cut 1 of 2 pooled")
  expect_equal(c(looped$lower[2, 2], looped$upper[2, 2]), c(0, 5))
})

test_that("adding many margins by default points to the other rule, once", {
  said <- function(...) capture_messages(iwn_from_estimates(survey, ...))
  expect_length(grep("independent", said(groups = halves)), 1)
  expect_length(grep("independent", c(said(), said(groups = halves, margins = "sum"))), 0)
})

test_that("California and Texas pool to the Census Bureau's figure", {
  counties <- real_table("us", "county-commuters.csv")
  counties[1:2] <- lapply(counties[1:2], substr, 1, 2)
  bounds <- function(margins) {
    states <- suppressMessages(iwn_from_estimates(counties, margins = margins))
    c(states$lower["06", "48"], states$upper["06", "48"])
  }
  expect_equal(bounds("sum"), c(2142, 22866))
  expect_equal(round(bounds("independent")), 11412 + c(-761, 761))
})

test_that("a square data frame with row names is a matrix of flows", {
  for (size in 2:5) {
    places <- letters[seq_len(size)]
    counts <- matrix(seq_len(size^2), size, dimnames = list(places, places))
    expected <- iwn_from_flows(counts, directed = TRUE)
    expect_equal(expected$upper["b", "a"], 2)
    expect_identical(iwn_from_flows(as.data.frame(counts), directed = TRUE), expected)
    labelled <- data.frame(place = places, counts, row.names = NULL)
    expect_identical(iwn_from_flows(labelled, directed = TRUE), expected)
  }
  three <- data.frame(a = 1:3, b = c(2, 3, 1), n = c(10, 20, 30))
  expect_equal(sum(iwn_from_flows(three, directed = TRUE)$upper), 60)
})

test_that("a file's bands and margins go into both recipes", {
  bands <- flows_in(c("from,to,trips", "a,b,10-19", "b,a,<5", "a,c,30"))
  expected <- function(lower, upper) edges_of("a", c("b", "c"), lower, upper)
  expect_equal(as.data.frame(iwn_from_flows(bands)), expected(c(0, 30), c(19, 30)))
  expect_equal(as.data.frame(iwn_from_estimates(bands)), expected(c(10, 30), c(24, 30)))
  renamed <- stats::setNames(bands, c("a", "b", "c", "d", "e"))
  expect_identical(iwn_from_flows(renamed, lower = "d", upper = "e"), iwn_from_flows(bands))
  lines <- c("from,to,estimate,moe", "a,b,20,3", "b,a,10-19,4", "a,c,30,5")
  both <- iwn_from_estimates(flows_in(lines), margins = "independent")
  expect_equal(as.data.frame(both), expected(c(25, 25), c(44, 35)))
  expect_message(iwn_from_flows(flows_in(lines[-3])), "iwn_from_estimates")
})

test_that("among estimates of 0, only the largest margin counts", {
  survey <- data.frame(from = "a", to = "b", estimate = c(100, rep(0, 100)), margin = 20)
  survey$margin[1:2] <- c(30, 5)
  expect_equal(
    as.data.frame(iwn_from_estimates(survey, margins = "independent")),
    edges_of("a", "b", 100 - sqrt(1300), 100 + sqrt(1300))
  )
})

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
  expect_message(network <- iwn_from_flows(yearly), "tonnes")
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

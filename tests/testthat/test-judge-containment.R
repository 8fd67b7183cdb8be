test_that("containment agrees with a table worked by hand", {
  fit <- iwn_louvain(toy(), vertices = paste0("v", 1:5))
  flows <- data.frame(
    home = c("v1", "v1", "v2", "v3", "v3", "v4"),
    work = c("v1", "v2", "v3", "v3", "v1", "v3"),
    people = c(50, 20, 10, 60, 5, 15)
  )
  expected <- data.frame(
    community = 1:3,
    residents = c(80, 80, 0),
    jobs = c(75, 85, 0),
    internal = c(70, 75, 0),
    supply_side = c(70 / 80, 75 / 80, NA),
    demand_side = c(70 / 75, 75 / 85, NA)
  )
  expect_equal(iwn_containment(fit, flows), expected)
  towns <- transform(flows, home = toupper(home), work = toupper(work))
  groups <- stats::setNames(paste0("v", c(1:4, 9)), paste0("V", c(1:4, 9)))
  expect_equal(iwn_containment(fit, towns, groups = groups), expected)
  expect_refusal(iwn_containment(fit, towns), "names", "V1", "groups")
  expect_warning(iwn_containment(fit, flows[-c(1, 4), ]), class = "iwn_warning_no_loops")
})

test_that("a named vector, a table and regions are judged alike, under their own labels", {
  zones <- c(e = "East", d = "East", c = "West", b = "West", a = "West")
  judged <- iwn_containment(zones, road_flows())
  expect_equal(judged$community, c("East", "West"))
  expect_equal(judged$supply_side, c(1000 / 1035, 1855 / 1895))
  expect_equal(iwn_containment(data.frame(names(zones), zones), road_flows()), judged)
  expect_equal(iwn_containment(iwn_regions(road_flows()), road_flows())$internal, c(1855, 1000))
  expect_equal(
    iwn_containment(c(a = 70, b = 70, c = 70, d = 9, e = 9), road_flows())[[1]],
    c(9, 70)
  )
  expect_refusal(iwn_containment(unname(zones), road_flows()), "argument", "named by place")
  expect_refusal(iwn_containment(replace(zones, 2, NA), road_flows()), "membership", "\"d\"")
})

test_that("37 official US zones fall short, 51 allowing for margins, and 4 are in pieces", {
  zones <- real_table("us", "county-zones.csv")[c("county", "zone")]
  flows <- real_table("us", "county-commuters.csv")
  flows <- flows[flows$home %in% zones$county & flows$work %in% zones$county, ]
  touching <- real_table("us", "county-neighbours.csv")
  judged <- suppressMessages(suppressWarnings(
    iwn_containment(zones, flows, margin = "margin", neighbours = touching),
    "iwn_warning_unmatched_places"
  ))
  expect_equal(sum(pmin(judged$supply_side, judged$demand_side) < 0.75), 37)
  expect_equal(sum(judged$containment_lower < 0.75), 51)
  expect_equal(sum(judged$pieces > 1), 4)
})

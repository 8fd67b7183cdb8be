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

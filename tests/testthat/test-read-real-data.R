expect_figures <- function(network, vertices, edges, total) {
  facts <- summary(network)
  testthat::expect_equal(c(facts$vertices, facts$edges), c(vertices, edges))
  testthat::expect_equal(
    round(c(facts$total$lower, facts$total$upper), 4),
    total,
    tolerance = 1e-12
  )
}

test_that("the three recipes give their known figures", {
  portugal <- iwn_from_flows(
    flows_quietly(real_file("portugal", "commuters-2021.csv")),
    groups = real_table("portugal", "municipalities.csv")[c("dico", "region")],
    threshold = 50
  )
  expect_figures(portugal, 23, 120, c(16684, 155246))
  expect_identical(iwn_network(portugal, vertices = rownames(regions()$lower)), regions())

  counties <- flows_quietly(real_file("us", "county-commuters.csv"))
  expect_message(us <- iwn_from_estimates(counties), class = "iwn_message_cut")
  expect_figures(us, 3221, 103260, c(65791162, 91027346))
  expect_message(iwn_from_estimates(counties, loops = "once"), "91,983 of 135,705")

  expect_figures(trade(), 69, 2346, c(889420.2795, 9950412.4220))
})

test_that("five files are read as people saved them", {
  saved <- function(name) real_file("as-saved", name)
  check <- function(name, rows, total) {
    flows <- flows_quietly(saved(name))
    expect_equal(c(nrow(flows), sum(flows$value)), c(rows, total))
    flows
  }
  expect_equal(check("paris-semicolons.csv", 121, 1599604)$logFij[1], log(291058))
  check("england-wales-titled-matrix.csv", 346^2, 21625060)
  expect_length(unique(check("erasmus-pajek.net", 1223, 9244781)$from), 35)

  minas <- read_quietly(saved("minas-gerais-latin1-matrix.txt"))$upper
  expect_equal(c(dim(minas), sum(minas)), c(66, 66, 493780))
  expect_equal(rownames(minas)[1], "Aimor\u00e9s")

  skip_if_not_installed("readxl")
  read <- evaluate_promise(iwn_read_flows(saved("portugal-ine-export.xlsx")))
  expect_equal(c(nrow(read$result), sum(read$result$value)), c(81454, 3832913))
  expect_match(read$messages, "blank origins")
  expect_match(read$warnings[1], "No origin matches")
  expect_match(read$warnings[2], "3,892 repeated rows")
})

test_that("the indices agree with igraph's", {
  skip_if_not_installed("igraph")
  withr::local_seed(1)
  for (trial in 1:30) {
    first <- sample(5, 40, replace = TRUE)
    second <- ifelse(stats::runif(40) < trial / 30, sample(7, 40, replace = TRUE), first)
    pair <- iwn_compare(first, second)$pairs
    expect_equal(pair$adjusted_rand, igraph::compare(first, second, "adjusted.rand"))
    expect_equal(pair$nmi, igraph::compare(first, second, "nmi"))
  }
  expect_equal(unlist(iwn_compare(c(1, 1), c(2, 2))$pairs[3:4]), c(adjusted_rand = 1, nmi = 1))
})

test_that("partitions are matched by name, scored alike and aligned", {
  paper <- iwn_louvain(regions())
  best <- iwn_leiden(regions(), vertices = rev(rownames(regions()$lower)))
  hybrid <- iwn_louvain(regions(), method = "hybrid")
  found <- iwn_compare(paper, best = best)
  expect_equal(round(found$scores$modularity, 4), c(9686.2955, 9709.1905))
  expect_equal(found$scores$newman[1], paper$passes$newman[3])
  expect_equal(found$differences, data.frame(vertex = c("BBA", "RCO"), paper = 2L, best = 1L))
  three <- iwn_compare(paper, best, hybrid$membership)
  expect_equal(three$pairs$second, c("best", "partition_3", "partition_3"))
  expect_equal(
    three$scores$modularity[3],
    literal_q(dense(regions()), hybrid$membership, "classic")
  )
  expect_equal(three$differences$vertex[three$differences$partition_3 == 3], c("ATA", "DOU", "TTM"))
  expect_output(print(found), "Vertices that differ: 2")
  expect_refusal(iwn_compare(paper), "argument", "two")
  expect_refusal(iwn_compare(paper, short = 1:3), "membership", "short")
})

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

test_that("a simulated network is what was asked for", {
  planted <- iwn_simulate(302, 4, degree = 12, mixing = 0.25, spread = 3, seed = 5)
  edges <- as.data.frame(planted$network)
  expect_equal(sort(tabulate(planted$membership)), c(75, 75, 76, 76))
  expect_equal(nrow(edges), 302 * 6)
  expect_equal(mean(planted$membership[edges$from] != planted$membership[edges$to]), 0.25)
  exact <- iwn_simulate(302, 4, degree = 12, mixing = 0.25, spread = 1, seed = 5)$network
  truth <- as.data.frame(exact)$upper
  expect_true(all(
    truth / 3 <= edges$lower,
    edges$lower <= truth,
    truth <= edges$upper,
    edges$upper <= truth * 3
  ))
  expect_false(identical(iwn_simulate(seed = 2), iwn_simulate()))
  expect_equal(summary(iwn_simulate(7, 2, degree = 6, mixing = 12 / 21)$network)$edges, 21)
  expect_refusal(iwn_simulate(20, 10), "argument", "inside", "degree")
})

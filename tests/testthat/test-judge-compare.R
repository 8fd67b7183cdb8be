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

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

test_that("a list gives what its elements give", {
  fits <- list(paper = iwn_louvain(regions()), best = iwn_leiden(regions()))
  found <- iwn_compare(fits)
  expect_identical(found, iwn_compare(paper = fits$paper, best = fits$best))
  expect_equal(iwn_compare(unname(fits))$scores$partition, c("partition_1", "partition_2"))
  expect_identical(as.data.frame(found), found$pairs)
  expect_equal(summary(found)$differing, c(0, 2))
  expect_equal(summary(found)$nmi, c(1, found$pairs$nmi))
  expect_refusal(iwn_compare(fits[1]), "argument", "two")
})

test_that("partitions of different vertices are compared on the common ones", {
  fit <- iwn_louvain(regions())
  other <- c(iwn_leiden(regions())$membership[-(1:3)], "{Azores}" = 9)
  expect_warning(
    found <- iwn_compare(fit, other),
    "20 in common.*ACE.*\\{Azores\\}",
    class = "iwn_warning_different_vertices"
  )
  part <- lapply(dense(regions()), function(bound) bound[-(1:3), -(1:3)])
  expect_equal(found$scores$modularity[1], literal_q(part, fit$membership[-(1:3)], "classic"))
  expect_equal(found$pairs, iwn_compare(fit = fit$membership[-(1:3)], other = other[-21])$pairs)
  expect_equal(found$differences$vertex, c("BBA", "RCO"))
  expect_refusal(iwn_compare(c(a = 1), c(b = 1)), "names", "No vertex")
})

test_that("a comparison kept from 0.1.0 has a summary", {
  kept <- readRDS(test_path("fixtures", "comparison-0.1.0.rds"))
  expect_equal(summary(kept)$differing, c(0, 0))
})

test_that("on a directed network the score is igraph's directed modularity", {
  skip_if_not_installed("igraph")
  withr::local_seed(1)
  arcs <- matrix(stats::rpois(144, 1), 12, dimnames = list(letters[1:12], letters[1:12]))
  diag(arcs) <- 0
  fit <- iwn_communities(iwn_network(arcs, directed = TRUE), resolution = 1)
  other <- stats::setNames(rep(1:2, 5), letters[1:10])
  scores <- suppressWarnings(iwn_compare(fit, other))$scores
  graph <- igraph::graph_from_adjacency_matrix(arcs[1:10, 1:10])
  expected <- function(membership) igraph::modularity(graph, membership[1:10], directed = TRUE)
  expect_equal(scores$newman, c(expected(fit$membership), expected(other)))
  expect_equal(scores$modularity, c(NA_real_, NA_real_))
})

one_way <- data.frame(
  from = c("a", "b", "b", "c"),
  to = c("b", "a", "c", "c"),
  lower = c(1, 4, 2, 7),
  upper = c(2, 6, 3, 8)
)

test_that("a directed network has origins as rows, and lists every arc", {
  network <- iwn_network(one_way, directed = TRUE, vertices = letters[1:4])
  expect_true(network$directed)
  expect_equal(as.matrix(network$upper)["b", ], c(a = 6, b = 0, c = 3, d = 0))
  expect_equal(as.matrix(network$lower)[, "b"], c(a = 1, b = 0, c = 0, d = 0))
  expect_identical(as.data.frame(network), one_way)
  expect_identical(iwn_network(network$lower, network$upper, directed = TRUE), network)
  expect_identical(summary(network)[c("edges", "isolated")], list(edges = 4L, isolated = 1L))
  expect_output(print(network), "Directed interval-weighted network: 4 vertices, 4 arcs")
  expect_error(iwn_network(one_way[c(1, 1), ], directed = TRUE), class = "iwn_error_repeated")
})

test_that("a network loses its direction only when asked to", {
  network <- iwn_network(one_way, directed = TRUE)
  expect_identical(iwn_network(network), network)
  expect_true(iwn_network(network, loops = "drop")$directed)
  expect_error(iwn_network(network, directed = FALSE), class = "iwn_error_asymmetric")
  for (combine in c("sum", "envelope")) {
    expect_identical(
      iwn_network(network, combine = combine),
      iwn_network(one_way, combine = combine)
    )
  }
  expect_equal(as_undirected(network, "twice")$upper, network$upper + Matrix::t(network$upper))
})

test_that("an undirected edge becomes an arc each way", {
  toy <- iwn_example("toy")
  expect_named(toy, c("lower", "upper"))
  expect_identical(unclass(iwn_network(toy, directed = TRUE)), c(unclass(toy), directed = TRUE))
})

test_that("igraph keeps direction both ways", {
  skip_if_not_installed("igraph")
  network <- iwn_network(one_way, directed = TRUE)
  graph <- iwn_as_igraph(network)
  expect_equal(igraph::as_data_frame(graph)[names(one_way)], one_way)
  expect_identical(iwn_network(graph, directed = TRUE), network)
})

test_that("a fault deep in a long table is named by its row, on any number of threads", {
  rows <- 3 * rows_for_threads
  edges <- edges_of(seq_len(rows), rows + seq_len(rows) %% 100L)
  for (threads in c(1, 3)) {
    withr::local_options(iwn.threads = threads)
    repeated <- edges[c(seq_len(rows), 59000, 41234), ]
    expect_refusal(iwn_network(repeated), "repeated", "row 41234", "row 60002")
  }
  edges$lower[54321] <- 2
  expect_refusal(iwn_network(edges), "weight", "row 54321")
})

test_that("a negative weight gets the advice that fits it", {
  expect_refusal(iwn_network(edges_of(1:3, 4, c(5, -999, -999))), "weight", "row 2", "suppressed")
  expect_refusal(iwn_network(edges_of(1, 2, -1, 3)), "weight", "negative = \"drop\"")
  expect_refusal(iwn_network(edges_of(1, 2, -0.3)), "weight", "signed")
})

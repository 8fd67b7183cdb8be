skip_if_not_installed("igraph")

test_that("igraph's and tidygraph's own converters take networks and fits", {
  fit <- iwn_louvain(toy())
  expect_identical(iwn_network(igraph::as.igraph(toy())), toy())
  expect_equal(igraph::V(igraph::as.igraph(fit))$community, c(1, 1, 2, 2))
  expect_refusal(igraph::as.igraph(fit, mode = "in"), "argument", "mode")
  skip_if_not_installed("tidygraph")
  expect_identical(iwn_network(tidygraph::as_tbl_graph(toy())), toy())
  expect_equal(as.data.frame(tidygraph::as_tbl_graph(fit))$community, c(1, 1, 2, 2))
})

test_that("igraph::modularity() of a fit is igraph's own value on the midpoints", {
  looped <- random_network(4, "loops", 20)
  arcs <- as.data.frame(looped)
  fits <- suppressWarnings(list(
    iwn_louvain(regions(), method = "hybrid"),
    iwn_leiden(looped, method = "midpoint", resolution = 2),
    iwn_communities(regions()),
    iwn_communities(regions(), k = 3),
    iwn_leiden(arcs, directed = TRUE, method = "midpoint")
  ))
  for (fit in fits) {
    graph <- igraph::as.igraph(fit)
    expected <- igraph::modularity(graph, fit$membership, weights = igraph::E(graph)$weight)
    expect_equal(igraph::modularity(fit), expected)
  }
})

test_that("a loop keeps its weight whichever of iwn and igraph writes the file", {
  skip_if_not_installed("xml2")
  network <- iwn_network(edges_of("a", c("a", "b"), 4, 6))
  file <- file_with(raw(), ".graphml")
  iwn_write(network, file)
  expect_identical(iwn_network(igraph::read_graph(file, "graphml")), network)
  igraph::write_graph(iwn_as_igraph(network), file, "graphml")
  expect_identical(read_quietly(file), network)
  expect_identical(read_quietly(file, loops = "twice"), network)
})

test_that("a directed graph is read as undirected unless asked, with a word if that loses arcs", {
  edges <- as.data.frame(toy())
  graph <- igraph::graph_from_data_frame(edges)
  expect_message(network <- iwn_network(graph), "4 one-way arcs", class = "iwn_message_direction")
  expect_identical(network, toy())
  expect_silent(iwn_network(graph, combine = "sum"))
  expect_silent(iwn_network(iwn_as_igraph(iwn_network(toy(), directed = TRUE))))
})

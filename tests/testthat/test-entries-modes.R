visits <- function() {
  matrix(
    c(5, 1, 0, 2, 0, 0, 3, 4, 0, 7),
    2,
    dimnames = list(plant = c("rose", "iris"), insect = c("bee", "fly", "ant", "moth", "wasp"))
  )
}

test_that("a rectangular matrix with different names on its sides has two modes", {
  expect_message(network <- iwn_network(visits()), "2 rows", class = "iwn_message_two_mode")
  expect_identical(network, expect_silent(iwn_network(visits(), two_mode = TRUE)))
  expect_named(network$modes, unlist(dimnames(visits()), use.names = FALSE))
  expect_identical(unname(network$modes), rep(c("plant", "insect"), c(2, 5)))
  expect_equal(unname(as.matrix(network$upper[1:2, 3:7])), unname(visits()))
  expect_equal(sum(network$upper), sum(visits()))
  labels <- c("plant", "insect")
  frame <- as.data.frame(visits())
  for (same in list(frame, cbind(name = rownames(frame), frame), Matrix::Matrix(visits()))) {
    expect_identical(iwn_network(same, two_mode = labels), network)
    expect_message(iwn_network(same), class = "iwn_message_two_mode")
  }
  names(frame)[3:4] <- c("from", "to")
  expect_equal(sum(iwn_network(frame, two_mode = TRUE)$upper), sum(visits()))
  bounded <- iwn_network(visits(), 2 * visits()[2:1, 5:1], two_mode = TRUE)
  expect_identical(bounded$upper, 2 * network$upper)
})

test_that("two modes are not implied where the matrix could be something else", {
  expect_refusal(iwn_network(visits(), two_mode = FALSE), "shape", "two_mode = TRUE")
  expect_refusal(iwn_network(cbind(1:5, 2:6, 1)), "shape", "list of edges")
  shared <- visits()
  colnames(shared)[1] <- "rose"
  expect_refusal(iwn_network(shared), "shape", "two_mode = TRUE")
  modes <- iwn_network(shared, two_mode = TRUE)$modes
  expect_named(modes[c(1, 3)], c("rose (plant)", "rose (insect)"))
  narrow <- data.frame(plant = c("rose", "iris"), bee = 1:2, fly = 3:4)
  expect_refusal(iwn_network(narrow, two_mode = TRUE), "input", "matrix or a table of edges")
  expect_refusal(iwn_network(visits(), two_mode = c("a", "a")), "names", "two_mode")
  expect_refusal(iwn_network(visits(), two_mode = "a"), "argument", "two_mode")
})

test_that("a square matrix with two modes has no loops and no mirror image", {
  network <- iwn_network(matrix(1:4, 2), two_mode = TRUE, loops = "drop")
  edges <- as.data.frame(network)
  expect_identical(edges$from, rep(c("1 (row)", "2 (row)"), each = 2))
  expect_identical(edges$to, rep(c("1 (column)", "2 (column)"), 2))
  expect_identical(edges$upper, c(1, 3, 2, 4))
})

test_that("a network that is passed in again keeps its modes, unless told otherwise", {
  network <- export_network()
  expect_identical(iwn_network(network, combine = "sum"), network)
  expect_identical(iwn_network(network, two_mode = TRUE), network)
  expect_named(iwn_network(network, two_mode = c("a", "b"))$modes[c(1, 4)], c("1 (a)", "1 (b)"))
  plain <- iwn_network(network, two_mode = FALSE)
  expect_named(plain, c("lower", "upper", "attributes"))
  expect_equal(plain$upper, network$upper + Matrix::t(network$upper))
})

test_that("`vertices` orders, describes and adds vertices of either mode", {
  table <- rbind(export_vertices()[6:1, 1:3], list(4, "product", "salt"))
  network <- export_network(table)
  expect_identical(network$attributes$title, table$title)
  expect_identical(network$modes[7], c("4 (product)" = "product"))
  expect_equal(network$upper["3 (country)", "1 (product)"], 10)
  expect_refusal(export_network(table[-2]), "two_mode", "\"country\"")
  expect_refusal(export_network(table[-1, ]), "names", "3 (product)")
  table$mode[1] <- "good"
  expect_refusal(export_network(table), "two_mode", "\"good\"")
  kinds <- data.frame(id = unlist(dimnames(visits())), mode = rep(c("flora", "fauna"), c(2, 5)))
  renamed <- iwn_network(visits(), two_mode = TRUE, vertices = kinds)
  expect_identical(unname(renamed$modes), kinds$mode)
})

test_that("a data frame of vertices gives their order and attributes", {
  table <- data.frame(size = 5:1, name = paste0("v", 5:1))
  network <- iwn_network(toy(), vertices = table)
  expect_identical(network$attributes, data.frame(vertex = table$name, size = 5:1))
  expect_identical(network[1:2], iwn_network(toy(), vertices = table$name)[1:2])
  by_rows <- data.frame(size = 5:1, row.names = table$name)
  expect_identical(iwn_network(toy(), vertices = by_rows), network)
  expect_identical(iwn_network(network, vertices = paste0("v", 1:6))$attributes$size, c(1:5, NA))
  table$nested <- as.list(1:5)
  expect_message(iwn_network(toy(), vertices = table), "nested", class = "iwn_message_attributes")
  expect_refusal(iwn_network(toy(), vertices = table[-2, 1:2]), "names", "\"v4\"")
})

test_that("igraph's bipartite graphs have two modes when asked, or when names repeat", {
  skip_if_not_installed("igraph")
  types <- c(TRUE, FALSE, TRUE, FALSE)
  graph <- igraph::make_bipartite_graph(types, c(1, 2, 2, 3))
  expect_message(one <- iwn_network(graph), "two_mode = TRUE", class = "iwn_message_two_mode")
  expect_identical(one$attributes$type, types)
  expect_identical(expect_silent(iwn_network(graph, two_mode = FALSE)), one)
  two <- iwn_network(graph, two_mode = TRUE)
  expect_identical(unname(two$modes), c("column", "row", "column", "row"))
  expect_identical(as.data.frame(two)$from, c("2", "2"))
  igraph::V(graph)$name <- c("a", "a", "b", "b")
  expect_named(iwn_network(graph)$modes, c("a (column)", "a (row)", "b (column)", "b (row)"))
  inside <- igraph::add_edges(graph, c(1, 3))
  expect_refusal(iwn_network(inside, two_mode = TRUE), "two_mode", "edge 3", "both ends")
  expect_refusal(iwn_network(igraph::make_ring(4), two_mode = TRUE), "two_mode", "type")
})

test_that("a table in a file has two modes when asked, and else a message suggests them", {
  matrix <- c(",bee,fly,ant", "rose,4,0,1", "iris,0,0,2")
  long <- c("plant,insect,visits", "rose,bee,4", "rose,ant,1", "iris,ant,2", "iris,fly,0")
  for (lines in list(matrix, long)) {
    expect_message(one <- iwn_read(file_with(lines)), "two_mode = TRUE")
    expect_null(one$modes)
    two <- network_in(lines, two_mode = TRUE)
    expect_equal(two$upper[c("rose", "iris"), "ant"], c(rose = 1, iris = 2))
    expect_identical(unname(summary(two)$modes), 2:3)
  }
  expect_named(summary(two)$modes, c("plant", "insect"))
  expect_named(summary(network_in(matrix, two_mode = TRUE))$modes, c("row", "column"))
})

test_that("CSV gives back a two-mode network with equal ids and isolated vertices", {
  vertices <- data.frame(id = c(1:4, 1:4), mode = rep(c("country", "product"), each = 4))
  file <- file_with(raw())
  iwn_write(export_network(vertices), file)
  expect_identical(read_quietly(file, two_mode = TRUE), export_network(vertices))
})

test_that("a part of a two-mode network keeps its names, though its modes share no id", {
  names <- c("3 (country)", "1 (product)")
  part <- iwn_subnetwork(export_network(export_vertices()[1:3]), names)
  expect_identical(iwn_network(part, vertices = names), part)
  expect_named(iwn_network(as.data.frame(part), two_mode = TRUE)$modes, names)
  skip_if_not_installed("igraph")
  expect_identical(iwn_network(iwn_as_igraph(part)), part)
})

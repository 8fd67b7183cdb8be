test_that("every form of input gives the same network", {
  tables <- dense(toy())
  edges <- as.data.frame(toy())
  text <- tables$lower
  text[] <- sprintf("[%g,%g]", tables$lower, tables$upper)
  integers <- lapply(tables, `storage.mode<-`, "integer")
  both_ways <- rbind(edges, edges_of(edges$to, edges$from, edges$lower, edges$upper))
  labelled <- function(x) data.frame(place = rownames(x), x, row.names = NULL)
  forms <- list(
    tables,
    integers,
    lapply(tables, as.data.frame),
    lapply(tables, labelled),
    lapply(tables, Matrix::Matrix),
    lapply(tables, Matrix::Matrix, sparse = TRUE),
    list(tables$lower, toy()$upper),
    list(tables$lower, tables$upper[4:1, c(2, 1, 4, 3)]),
    lapply(tables, `*`, upper.tri(text)),
    lapply(tables, `*`, lower.tri(text)),
    list(text),
    list(as.data.frame(text)),
    list(tables$lower + 1i * tables$upper),
    list(edges),
    list(edges[c(4, 2, 3, 1)]),
    list(both_ways),
    list(toy()),
    list(data.frame(edges[1:2], weight = iwn_interval(edges$lower, edges$upper))),
    list(data.frame(edges[1:2], rsda = complex(real = edges$lower, imaginary = edges$upper)))
  )
  if (requireNamespace("data.table", quietly = TRUE)) {
    weight <- iwn_interval(edges$lower, edges$upper)
    forms <- c(forms, list(list(data.table::data.table(edges[1:2], weight))))
  }
  for (form in forms) {
    expect_identical(do.call(iwn_network, unname(form)), toy())
  }
  expect_message(by_place <- iwn_network(stats::setNames(edges, letters[1:4])), "upper = \"d\"")
  expect_identical(by_place, toy())
  expect_identical(iwn_network(tables$upper)$lower, toy()$upper)
  expect_equal(iwn_network(edges[1:2])$lower@x, rep(1, 8))
})

test_that("tibbles, sf tables and RSDA's class are taken as data frames are", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("sf")
  edges <- as.data.frame(toy())
  points <- sf::st_sfc(lapply(1:4, function(x) sf::st_point(c(x, x))))
  rsda <- vctrs::new_vctr(edges$lower + 1i * edges$upper, class = "symbolic_interval")
  expect_identical(iwn_network(tibble::tibble(edges[1:2], weight = rsda)), toy())
  expect_identical(iwn_network(sf::st_sf(edges, geometry = points)), toy())
  flows <- sf::st_sf(edges[c(1, 2, 4)], geometry = points)
  expect_identical(suppressMessages(iwn_from_flows(flows)), iwn_network(toy()$upper))
})

test_that("graphs go in and out, with loops as igraph counts them", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("tidygraph")
  looped <- iwn_example("nuts3_2011_classic")
  expect_identical(iwn_network(iwn_as_igraph(looped)), looped)
  expect_identical(iwn_network(tidygraph::as_tbl_graph(iwn_as_igraph(toy()))), toy())
  graph <- igraph::make_graph(c(1, 1, 1, 2, 2, 3, 3, 4), n = 5, directed = FALSE)
  labels <- c(1, 1, 2, 2, 3)
  expect_equal(iwn_modularity(graph, labels)$modularity / 8, igraph::modularity(graph, labels))
  expect_equal(iwn_network(graph, loops = "once")$upper[1, 1], 1)
  expect_equal(igraph::V(iwn_as_igraph(iwn_louvain(toy())))$community, c(1, 1, 2, 2))
  expect_equal(igraph::E(iwn_as_igraph(toy()))$weight, c(2, 1, 1, 3))
  expect_identical(iwn_network(iwn_as_igraph(matrix(0, 2, 2))), iwn_network(matrix(0, 2, 2)))
})

test_that("ids are labels, sorted by their type", {
  names_of <- function(...) rownames(iwn_network(...)$lower)
  expect_equal(names_of(edges_of(c(100000L, 9L), c(20, 1e5))), c("9", "20", "100000"))
  expect_equal(names_of(edges_of(c("b", "01001"), c("B", "a"))), c("01001", "B", "a", "b"))
  expect_equal(names_of(edges_of(c("100000", "7"), c(8, 1e5))), c("100000", "7", "8"))
  levels <- c("z", "unused", "m", "a")
  expect_equal(names_of(edges_of(factor(c("a", "m"), levels), factor("z", levels))), levels[-2])
  expect_equal(names_of(toy(), vertices = paste0("v", 5:1)), paste0("v", 5:1))
  latin1 <- iconv("\u00e9", "UTF-8", "latin1")
  expect_equal(names_of(edges_of(c(latin1, "a"), c("b", "\u00e9"))), c("a", "b", "\u00e9"))
})

test_that("repeated pairs are refused, or combined as asked", {
  edges <- edges_of(c("a", "b", "a", "c"), c("b", "a", "c", "a"), c(1, 2, 3, 0), c(4, 6, 5, 0))
  expect_refusal(iwn_network(edges), "asymmetric", "row 1", "row 2", "envelope", "sum")
  expect_refusal(iwn_network(edges[c(1, 3, 1), ]), "repeated", "row 1", "row 3")
  expect_refusal(iwn_network(edges_of(c("a", "b", "a"), c("b", "a", "c"))), "repeated", "row 2")
  combined <- function(how) as.data.frame(iwn_network(edges, combine = how))
  expect_equal(combined("envelope"), edges_of("a", c("b", "c"), c(1, 3), c(6, 5)))
  expect_equal(combined("sum"), edges_of("a", c("b", "c"), c(3, 3), c(10, 5)))
  cycle <- matrix(c(0, 1, 0, 0, 0, 1, 1, 0, 0), 3)
  expect_refusal(iwn_network(cycle), "asymmetric", "Cell \"2\" - \"1\"", "mirror")
})

test_that("loops count once, twice or not at all", {
  edges <- edges_of("a", c("a", "b"), 1, 3)
  strength <- function(loops) iwn_strength(iwn_network(edges, loops = loops))$upper[["a"]]
  expect_equal(c(strength("once"), strength("twice"), strength("drop")), c(6, 9, 3))
})

test_that("bad weights are refused with their place", {
  expect_refusal(
    iwn_network(edges_of("AMI", "CAV", 120, 51)),
    "weight",
    "\"AMI\" - \"CAV\"",
    "[120, 51]"
  )
  for (bad in c(-1, NA, NaN, Inf)) {
    expect_refusal(iwn_network(edges_of(1:2, 3, c(1, bad))), "weight", "row 2")
    cells <- replace(dense(toy())$upper, 3, bad)
    expect_refusal(iwn_network(cells), "weight", "\"v3\" - \"v1\"")
    expect_refusal(iwn_network(Matrix::Matrix(cells, sparse = TRUE)), "weight", "\"v3\" - \"v1\"")
  }
  expect_refusal(iwn_network(matrix(c("0", "[1,x]", "[1,3]", "0"), 2)), "value", "\"2\" - \"1\"")
  expect_refusal(iwn_louvain(edges_of(1:2, 3, 1e308)), "weight", "Divide")
})

test_that("bad shapes and names are refused", {
  named <- function(...) matrix(1, 2, 2, dimnames = list(c(...), c(...)))
  expect_refusal(iwn_network(matrix(1, 5, 3)), "shape", "5 rows", "3 columns")
  expect_refusal(iwn_network(diag(2), diag(3)), "shape", "2", "3")
  expect_refusal(iwn_network(named("a", "b"), named("a", "c")), "names", "\"b\"", "\"c\"")
  expect_refusal(iwn_network(named("a", "a")), "names", "\"a\"")
  expect_refusal(iwn_network(named("a", NA)), "names", "Name 2")
  expect_refusal(iwn_network(edges_of(c("a", NA), "b")), "names", "row 2")
  expect_refusal(iwn_network(toy(), vertices = c("v1", "v2", "v3")), "names", "v4")
  expect_refusal(iwn_network(as.data.frame(toy())[0, ]), "input", "vertices")
  expect_refusal(iwn_network(data.frame(a = 1:3, b = 2:4, c = 5:7)), "input", "as.matrix")
  expect_refusal(iwn_network(as.data.frame(toy())[1:3]), "column", "upper")
  expect_refusal(iwn_network("flows.csv"), "input", "iwn_read")
  expect_refusal(iwn_network(toy(), weighted = TRUE), "argument", "weighted")
})

test_that("users' text stays text in messages", {
  name <- "{stop('run')} 95% %s"
  expect_refusal(iwn_network(edges_of(name, "b", -1)), "weight", name)
  expect_refusal(iwn_network(edges_of(name, "b"), vertices = "b"), "names", name)
  expect_output(print(iwn_trace(iwn_louvain(edges_of(name, "z")))), name, fixed = TRUE)
})

test_that("a small network prints as the paper's table", {
  expect_equal(
    capture.output(toy())[2:3],
    c(
      "   v1    v2    v3    v4",
      "v1 [0,0] [1,3] [1,1] [0,0]"
    )
  )
  expect_output(print(regions()), "ACE - ALI \\[55,96\\].*112 more")
  facts <- summary(iwn_network(edges_of("a", c("a", "b"), 0:1, 1), vertices = letters[1:3]))
  expect_equal(unlist(facts[1:6], use.names = FALSE), c(3, 2, 1, 1, 1, 1))
  expect_output(print(facts), "[2, 3]", fixed = TRUE)
})

test_that("from, to and value choose columns and attributes", {
  table <- data.frame(km = c(9, 8, 7), n = 1:3, b = c("y", "z", "z"), a = c("x", "x", "y"))
  expected <- iwn_network(edges_of(table$a, table$b, 1:3), directed = TRUE)
  expect_identical(iwn_network(table, from = "a", to = 3, value = "n", directed = TRUE), expected)
  expect_identical(
    iwn_louvain(table, from = "a", to = "b", value = "n")$network,
    iwn_network(expected, combine = "sum")
  )
  expect_refusal(iwn_network(table, value = "trips"), "column", "trips", "km")
  expect_refusal(iwn_network(diag(2), from = 1), "argument", "from")
  skip_if_not_installed("igraph")
  graph <- igraph::graph_from_data_frame(table[4:1])
  expect_identical(iwn_network(graph, value = "n", directed = TRUE), expected)
  graph <- igraph::graph_from_data_frame(data.frame(table[4:3], trips = 1:3))
  expect_message(expect_identical(iwn_network(graph, directed = TRUE), expected), "trips")
  graph <- igraph::graph_from_data_frame(data.frame(table[4:3], zork = c(5, 2, 9)))
  expect_warning(iwn_network(graph, directed = TRUE), "zork", class = "iwn_warning_columns")
})

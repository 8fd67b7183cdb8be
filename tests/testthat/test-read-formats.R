test_that("workbooks are read as long tables and as matrices", {
  long <- data.frame(Origin = c("01001", "NA"), Destination = c(1e5, 7), Flow = c(0.125, 8635))
  square <- data.frame(
    place = c("a", "b", "Alles"),
    a = c(0, 2, 2),
    b = c(5, 1, 6),
    Alles = c(5, 3, 8)
  )
  file <- workbook_with(long = long, square = square, broken = transform(square, a = c(0, NA, 2)))
  expected <- data.frame(from = c("01001", "NA"), to = c("100000", "7"), value = c(0.125, 8635))
  expect_identical(flows_quietly(file), expected)
  expect_identical(flows_quietly(gzipped(file)), expected)
  expect_equal(flows_quietly(file, sheet = "square")$value, c(0, 5, 2, 1))
  expect_refusal(flows_quietly(file, sheet = 3), "value", "row 5, column 3")
  expect_refusal(flows_quietly(file, sheet = "other"), "argument", "\"long\", \"square\"")
  expect_refusal(flows_quietly(file_with(readBin(file, "raw", 2000))), "file", "workbook")
})

test_that("the old xls format is read", {
  skip_if_not_installed("readxl")
  file <- readxl::readxl_example("datasets.xls")
  cars <- flows_quietly(file, sheet = "mtcars", from = "cyl", to = "gear", value = "mpg")
  expect_equal(
    cars[1:3],
    with(
      datasets::mtcars,
      data.frame(
        from = as.character(cyl),
        to = as.character(gear),
        value = mpg
      )
    )
  )
})

graphml <- c(
  "<?xml version='1.0'?><graphml xmlns='http://graphml.graphdrawing.org/xmlns'>",
  "<key id='d0' for='edge' attr.name='Weight'><default>4</default></key>",
  "<graph edgedefault='directed'><node id='b'/><node id='01'/><node id='alone'/>",
  "<edge source='b' target='01'><desc>x</desc><data key='d0'>2.5</data></edge>",
  "<edge source='01' target='b'/></graph></graphml>"
)

test_that("GraphML keeps directions, defaults and isolated vertices", {
  skip_if_not_installed("xml2")
  expected <- data.frame(from = c("b", "01"), to = c("01", "b"), value = c(2.5, 4))
  expect_identical(flows_in(graphml), expected)
  expect_identical(
    flows_quietly(file_with(graphml, encoding = "UTF-16LE", mark = c(255, 254))),
    expected
  )
  expect_equal(rownames(network_in(graphml, combine = "sum")$lower), c("b", "01", "alone"))
  expect_refusal(flows_in(graphml[-5]), "file", "well-formed")
  expect_refusal(flows_in(sub("target='b'", "target='c'", graphml)), "file", "edge 2")
  expect_refusal(flows_in(sub("2.5", "x", graphml)), "value", "edge 1")
})

test_that("igraph's GraphML and Pajek files are read", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("xml2")
  file <- file_with(raw())
  graph <- iwn_as_igraph(toy())
  igraph::write_graph(graph, file, "graphml")
  expect_identical(read_quietly(file), toy())
  igraph::write_graph(graph, file, "pajek")
  expect_equal(flows_quietly(file)$value, c(2, 1, 1, 3))
})

test_that("Pajek's arcs, lists and matrices are read", {
  vertices <- c("% a comment", "*Vertices 3", "1 \"New York\" 0.1 0.2", "2 b")
  read <- function(...) flows_in(c(vertices, ...))
  expect_identical(
    read("*Arcs", "1 2 2.5 c Blue", "*Edges", "2 3", "3 1 c Red"),
    data.frame(
      from = c("New York", "b", "3"),
      to = c("b", "3", "New York"),
      value = c(2.5, 1, 1)
    )
  )
  expect_equal(read("*Arcslist", "2 1 3")$to, c("New York", "3"))
  expect_equal(read("*Matrix", "0 1 2", "3 0 4", "5 6 0")$value, c(0, 1, 2, 3, 0, 4, 5, 6, 0))
  expect_equal(summary(network_in(vertices))$isolated, 3)
  expect_refusal(read("*Arcs", "1 4 1"), "file", "Line 6")
  expect_refusal(read("*Arcs", "1 2 many"), "value", "line 6")
  expect_refusal(read("*Matrix", "0 1"), "file", "Line 6")
})

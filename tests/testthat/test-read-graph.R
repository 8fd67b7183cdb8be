flows_of <- function(from, to, value) {
  data.frame(from = as.character(from), to = as.character(to), value = value)
}

# One directed network, with a loop and an isolated vertex, in every format.
arcs <- flows_of(c(1, 2, 2, 3), c(2, 1, 3, 3), c(2.5, 4, 1, 7))

samples <- list(
  gexf = c(
    "<gexf xmlns='http://gexf.net/1.3'><graph defaultedgetype='directed'><nodes>",
    sprintf("<node id='n%1$d' label='%1$d'/>", 1:4),
    "</nodes><edges><edge source='n1' target='n2' weight='2.5'/>",
    "<edge source='n2' target='n1' weight='4'/><edge source='n2' target='n3'/>",
    "<edge source='n3' target='n3' weight='7'/></edges></graph></gexf>"
  ),
  gml = c(
    "# made up",
    "Creator \"a [test]\"",
    "graph [ directed 1",
    sprintf("node [ id %d label \"%d\" graphics [ id 9 ] ]", 0:3, 1:4),
    sprintf("edge [ source %d target %d value %g ]", c(0, 1, 1, 2), c(1, 0, 2, 2), arcs$value),
    "]"
  ),
  pajek = c(
    "*Network a",
    "*Vertices 4",
    "*Arcs",
    do.call(paste, arcs),
    "*Vector b",
    "*Vertices 4",
    1:4
  ),
  dl_list = c("dl n=4 format=edgelist1", "data:", "1 2 2.5", "2,1,4", "2 3", "3 3 7"),
  dl_matrix = c("DL N = 4", "DATA: 0 2.5 0 0 4 0", "1 0 0 0 7 0", "0 0 0 0"),
  mtx = c("%%MatrixMarket matrix coordinate real general", "% a", "4 4 4", do.call(paste, arcs)),
  mtx_dense = c(
    "%%MatrixMarket matrix array real general",
    "4 4",
    0,
    4,
    0,
    0,
    2.5,
    rep(0, 4),
    1,
    7,
    rep(0, 5)
  ),
  tntp = c(
    "<NUMBER OF ZONES> 4",
    "<TOTAL OD FLOW> 14.5",
    "<END OF METADATA>",
    "~ made up",
    "Origin 1",
    "2 : 2.5;",
    "Origin 2",
    "1 : 4; 3:1;",
    "Origin 3",
    "3 : 7"
  )
)

test_that("every format gives the same directed network, whatever the file is called", {
  skip_if_not_installed("xml2")
  expected <- iwn_network(arcs, vertices = 1:4, directed = TRUE)
  for (lines in samples) {
    expect_identical(network_in(lines, directed = TRUE), expected)
    windows <- file_with(lines, ".txt", eol = "\r\n", encoding = "UTF-16LE", mark = c(255, 254))
    expect_identical(read_quietly(windows, directed = TRUE), expected)
    expect_refusal(network_in(lines), "asymmetric", "directed = TRUE")
  }
})

test_that("a Matrix Market file with an odd banner is never read as a table", {
  expect_identical(flows_in(gsub(" ", "\u00a0", samples$mtx)), arcs)
  expect_refusal(flows_in(c("% a remark", samples$mtx)), "file", "Line 1")
  expect_refusal(flows_in(sub("real", "complex", samples$mtx)), "file", "Line 1")
})

test_that("a file that is cut short is refused where its format can tell", {
  skip_if_not_installed("xml2")
  for (lines in samples[c("gexf", "gml", "dl_matrix", "mtx", "mtx_dense")]) {
    expect_refusal(flows_in(utils::head(lines, -1)), "file", "whole")
  }
  expect_warning(flows_in(utils::head(samples$tntp, -2)), "14.5", class = "iwn_warning_total")
})

test_that("a damaged graph file gives a result or a classed error", {
  skip_if_not_installed("xml2")
  withr::local_seed(1)
  pieces <- c(
    "",
    "",
    "\n",
    "\"",
    "[",
    "]",
    "0",
    "-1",
    "1e99",
    "99",
    "x",
    ":",
    "!",
    "*Matrix\n",
    "{"
  )
  all <- c(samples, metis = list(c("3 2 1", "2 5", "1 5 3 6", "2 6")))
  for (run in seq_len(as.integer(Sys.getenv("IWN_FUZZ_RUNS", "70")))) {
    text <- paste(all[[run %% length(all) + 1]], collapse = "\n")
    words <- stringi::stri_split_boundaries(text, type = "word")[[1]]
    at <- sample(length(words), sample(2, 1))
    text <- paste(replace(words, at, sample(pieces, length(at))), collapse = "")
    outcome <- tryCatch(
      class(suppressWarnings(network_in(text, combine = "sum"), classes = "iwn_warning")),
      iwn_error = function(error) "iwn_network",
      error = conditionMessage,
      warning = conditionMessage
    )
    expect_identical(outcome, "iwn_network", info = text)
  }
})

test_that("one-way arcs that become edges bring a warning", {
  skip_if_not_installed("xml2")
  pajek <- c("*Vertices 3", "*Arcs", "1 2", "2 3")
  graphml <- c(
    "<graphml><graph edgedefault='undirected'><node id='1'/><node id='2'/><node id='3'/>",
    "<edge source='1' target='2' directed='true'/><edge source='2' target='3'/></graph></graphml>"
  )
  expect_warning(network_in(pajek), "2 one-way arcs", class = "iwn_warning_direction")
  expect_warning(network_in(graphml), "1 one-way arc", class = "iwn_warning_direction")
  expect_silent(network_in(pajek, combine = "sum"))
  expect_silent(network_in(c(pajek, "2 1", "3 2")))
  expect_equal(
    as.data.frame(network_in(graphml, directed = TRUE)),
    edges_of(c("1", "2", "3"), c("2", "3", "2"))
  )
})

test_that("Pajek's modes, relations and networks are not merged silently", {
  two_mode <- c("*Vertices 3 1", "*Matrix", "5 6")
  expect_warning(network <- network_in(two_mode), class = "iwn_warning_two_mode")
  expect_equal(as.data.frame(network), edges_of("1", c("2", "3"), 5:6))
  related <- c("*Vertices 3", "*Arcs :1 \"likes\"", "1 2 5", "*Arcs :2 \"avoids\"", "2 3 6")
  expect_warning(flows <- flows_in(related), "avoids", class = "iwn_warning_relations")
  expect_equal(flows$relation, c("likes", "avoids"))
  for (choice in list(2, "avoids")) {
    expect_identical(flows_in(related, where = list(relation = choice)), flows_of(2, 3, 6))
  }
  expect_refusal(flows_in(related, where = list(relation = 3)), "argument", "likes")
  expect_refusal(flows_in(related, where = list(year = 3)), "argument", "year")
  project <- c(samples$pajek, "*Network second", "*Vertices 2", "*Edges", "1 2 9")
  expect_refusal(flows_in(project), "ambiguous", "second", "where")
  expect_identical(flows_in(project, where = list(network = "second")), flows_of(1, 2, 9))
  expect_identical(flows_in(project, where = list(network = 1)), arcs)
})

test_that("a comma in a weight is a decimal mark if it can be nothing else", {
  weighing <- function(...) flows_in(c("*Vertices 2", "*Arcs", paste(1:2, 2:1, c(...))))$value
  expect_equal(weighing("1,5", "1,234"), c(1.5, 1.234))
  expect_refusal(weighing("7", "1,234"), "ambiguous", "line 4", "decimal")
})

test_that("DL's labels, halves, lists and several matrices are read", {
  triangle <- iwn_network(edges_of(c("a", "a", "b c"), c("b c", "d", "d"), 1:3))
  labels <- c("labels:", "a,b c,d")
  forms <- list(
    c("dl n=3 format=lowerhalf diagonal=absent", labels, "data:", "1", "2 3"),
    c("dl n 3, format uh", labels, "data:", "0 1 2 0 3 0"),
    c("dl n=3 labels embedded", "data:", "d a \"b c\"", "a 2 0 1", "\"b c\" 3 1 0", "d 0 2 3"),
    c(
      "DL NR=3 NC=3 FORMAT = FULLMATRIX DIAGONAL ABSENT",
      "ROW LABELS:",
      "a \"b c\" d",
      "COLUMN LABELS:",
      "a \"b c\" d",
      "DATA:",
      "1 2 1 3 2 3"
    )
  )
  for (form in forms) {
    expect_identical(network_in(form), triangle)
  }
  listed <- c("dl n=3", "labels embedded:", "format=nodelist1", "data:", "x y z", "z x")
  expect_identical(flows_in(listed), flows_of(c("x", "x", "z"), c("y", "z", "x"), 1))
  expect_refusal(flows_in(c(listed, "x w")), "file", "Line 7")
  several <- c("dl n=2 nm=2", "matrix labels: work, play", "data:", "0 1 2 0", "0 3 4 0")
  expect_refusal(flows_in(several), "ambiguous", "play")
  expect_equal(flows_in(several, where = list(relation = "play"))$value, c(0, 3, 4, 0))
  expect_refusal(flows_in(c("dl nr=1 nc=2", "data:", "1 2")), "file", "two-mode")
  expect_refusal(flows_in(c("dl format=fm", "data:", "0 1", "1 0")), "file", "how many vertices")
})

test_that("METIS is known by its counts, and a table of numbers is not taken for it", {
  expect_identical(
    network_in(c("% made up", "5 2", "3", "", "1 4", "3", "")),
    iwn_network(edges_of(3, c(1, 4)), vertices = 1:5)
  )
  weighted <- c("3 2 011 2", "9 9 2 5", "9 9 1 5 3 6", "9 9 2 6")
  expect_identical(flows_in(weighted), flows_of(1:2, 2:3, c(5, 6)))
  expect_equal(nrow(flows_in(c("3 3", "2 3", "1 3", "1 2"))), 3)
  expect_equal(nrow(as.data.frame(network_in(c("3 3", "1 2", "2 3", "3 1")))), 4)
  damaged <- file_with(sub("3 6", "3 7", weighted), ".graph")
  expect_refusal(flows_quietly(damaged), "file", "Line 3")
  expect_refusal(flows_quietly(file_with(c("3 2", "2", "1"), ".graph")), "file", "2 edges")
})

test_that("the files of igraph and Matrix are read as they were written", {
  skip_if_not_installed("igraph")
  file <- file_with(raw())
  network <- iwn_network(edges_of(c("a", "a", "b"), c("a", "b", "c"), 2:4, 6:8))
  igraph::write_graph(iwn_as_igraph(network), file, "gml")
  expect_identical(read_quietly(file), network)
  exact <- iwn_network(unname(as.matrix(network$upper)))
  for (cells in list(exact$upper, Matrix::forceSymmetric(exact$upper), exact$upper > 0)) {
    Matrix::writeMM(cells, file)
    expect_identical(read_quietly(file), iwn_network(cells))
  }
})

test_that("attributes give names, bounds and slices", {
  skip_if_not_installed("xml2")
  edge <- "<edge source='0' target='1'><attvalues>%s</attvalues></edge>"
  value <- function(key, value) sprintf("<attvalue for='%s' value='%s'/>", key, value)
  gexf <- function(...) {
    c(
      "<gexf><graph><attributes class='edge'><attribute id='0' title='min'><default>1</default>",
      "</attribute><attribute id='1' title='max'/><attribute id='2' title='year'/></attributes>",
      "<nodes><node id='0' label='twin'/><node id='1' label='twin'/></nodes><edges>",
      sprintf(edge, c(...)),
      "</edges></graph></gexf>"
    )
  }
  years <- gexf(paste0(value(1, 5:6), value(2, 2001:2002)))
  expect_equal(
    as.data.frame(network_in(years, where = list(year = 2002))),
    edges_of("0", "1", 1, 6)
  )
  expect_refusal(network_in(gexf(strrep(value(1, 5), 2))), "file", "changes over time")
  gml <- c(
    "graph [ node [ id 1 label \"&#201;vora &amp; co\" ] node [ id 2 label \"#2\" ]",
    "edge [ source 1 target 2 strength 3 ] ]"
  )
  expect_identical(flows_in(gml), flows_of("\u00c9vora & co", "#2", 3))
  expect_refusal(flows_in(sub("target 2", "target 5", gml)), "file", "line 2")
  links <- c("<NUMBER OF NODES> 2", "<NUMBER OF LINKS> 1", "~ header", "1 2 900 6.5 ;")
  expect_identical(flows_in(links, value = "capacity"), flows_of(1, 2, 900))
})

test_that("the sample files of each format have their stated figures", {
  skip_if_not_installed("xml2")
  expected <- utils::read.csv(real_file("layouts", "expected.csv"))
  expected <- expected[grepl("[.](tntp|dl|paj|gexf|gml|mtx|graph|graphml)$", expected$file), ]
  for (row in seq_len(nrow(expected))) {
    flows <- flows_quietly(real_file("layouts", expected$file[row]))
    expect_equal(
      c(length(unique(c(flows$from, flows$to))), sum(flows$value > 0), sum(flows$value)),
      unlist(expected[row, c("vertices", "flows", "sum")], use.names = FALSE),
      info = expected$file[row]
    )
  }
})

test_that("no attribute that counts, keys or measures distance is a weight unasked", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("xml2")
  ring <- igraph::make_ring(6)
  numbers <- c(3, 9, 4, 0, 2, 8)
  attributes <- list(distance = numbers, length_km = numbers, key = numbers, number = 0:5, x = 1:6)
  file <- file_with(raw())
  for (name in names(attributes)) {
    graph <- igraph::set_edge_attr(ring, name, value = attributes[[name]])
    igraph::write_graph(graph, file, "graphml")
    expect_identical(expect_silent(iwn_network(graph))$upper@x, rep(1, 12))
    expect_identical(flows_quietly(file)$value, rep(1, 6))
    expect_equal(flows_quietly(file, value = name)$value, attributes[[name]])
    igraph::E(graph)$strength <- 2 * numbers + 1
    igraph::write_graph(graph, file, "graphml")
    expect_identical(flows_quietly(file)$value, 2 * numbers + 1)
    expect_equal(sum(suppressMessages(iwn_network(graph))$upper), 2 * 58)
  }
  edges <- sprintf("edge [ source 0 target %d key %d ]", c(1, 1, 2), c(0, 1, 0))
  multigraph <- c("graph [ multigraph 1", sprintf("node [ id %d ]", 0:2), edges, "]")
  summed <- network_in(multigraph, combine = "sum")
  expect_equal(as.data.frame(summed), edges_of("0", c("1", "2"), 2:1))
})

test_that("repeated labels, entities, mutual edges and letter case are read", {
  skip_if_not_installed("xml2")
  twins <- network_in(c("*Vertices 3", "1 \"Lee\"", "2 \"Kim\"", "3 \"Lee\"", "*Edges", "1 3 4"))
  expect_equal(as.data.frame(twins), edges_of("1", "3", 4))
  expect_identical(twins$attributes$label, c("Lee", "Kim", "Lee"))
  labels <- c("Z&uuml;rich &amp;uuml; &euro;", "R&D; &#x41;")
  gml <- c("graph [", sprintf("node [ id %d label \"%s\" ]", 1:2, labels), "]")
  expect_identical(rownames(network_in(gml)$lower), c("Z\u00fcrich &uuml; \u20ac", "R&D; A"))
  gexf <- sub("target='n3'/>", "target='n3' type='mutual'/>", samples$gexf)
  expect_identical(flows_in(gexf), rbind(arcs, flows_of(3, 2, 1)))
  expect_equal(network_in(gexf, directed = TRUE)$upper["3", "2"], 1)
  listed <- c("dl n=2 format=edgelist1 labels embedded data:", "Ann Bob 2", "BOB ann 3")
  expect_refusal(flows_in(listed), "file", "Line 3", "ignore_case = TRUE")
  expected <- flows_of(c("Ann", "Bob"), c("Bob", "Ann"), c(2, 3))
  expect_identical(flows_in(listed, ignore_case = TRUE), expected)
  full <- c("dl n=2 labels embedded data:", "BOB ANN", "Ann 2 0", "Bob 0 3")
  expect_equal(flows_in(full, ignore_case = TRUE)[c(1, 4), ], expected, ignore_attr = TRUE)
})

test_that("vertex attributes keep the types that their file gives them", {
  skip_if_not_installed("xml2")
  expected <- data.frame(vertex = c("a", "b"), zip = c("01", "02"), size = c(2.5, NA))
  gml <- c(
    "graph [ node [ id 0 label \"a\" zip \"01\" size 2.5 ]",
    "node [ id 1 label \"b\" zip \"02\" ] ]"
  )
  expect_identical(network_in(gml)$attributes, expected)
  value <- "<attvalue for='%d' value='%s'/>"
  gexf <- c(
    "<gexf><graph><attributes class='node'><attribute id='0' title='zip' type='string'/>",
    "<attribute id='1' title='size' type='float'/></attributes><nodes>",
    paste("<node id='0' label='a'><attvalues>", sprintf(value, 0, "01"), sprintf(value, 1, 2.5)),
    paste("</attvalues></node><node id='1' label='b'><attvalues>", sprintf(value, 0, "02")),
    "</attvalues></node></nodes></graph></gexf>"
  )
  expect_identical(network_in(gexf)$attributes, expected)
})

test_that("the GraphML of a two-mode fit gives back its network, with factors and dates as text", {
  skip_if_not_installed("xml2")
  vertices <- export_vertices()[1:6]
  vertices[c("weight", "say \"x\"", "label")] <- list(1:6, letters[1:6], LETTERS[1:6])
  file <- file_with(raw(), ".graphml")
  iwn_write(iwn_leiden(export_network(vertices), method = "midpoint"), file)
  expect_identical(read_quietly(file), export_network(vertices))
  iwn_write(export_network(), file)
  expect_identical(read_quietly(file)$attributes$since[2], "2020-02-29")
  expect_identical(read_quietly(file)$attributes$group, c("b", "a", NA, "b", "a", "a"))
})

test_that("every format that can mark two modes gives the same network", {
  skip_if_not_installed("xml2")
  cells <- matrix(c(2.5, 0, 4, 0, 0, 1), 2)
  expected <- iwn_network(cells, two_mode = TRUE)
  nodes <- list(id = 1:5, label = c(1:2, 1:3), side = c(0, 0, 1, 1, 1))
  with_nodes <- function(template) do.call(sprintf, c(template, nodes))
  implying <- list(
    c("%%MatrixMarket matrix coordinate real general", "2 3 3", "1 1 2.5", "1 2 4", "2 3 1"),
    c("%%MatrixMarket matrix array real general", "2 3", cells),
    c("dl nr=2 nc=3", "data:", "2.5 4 0", "0 0 1"),
    c("dl nr=2 nc=3 labels embedded", "data:", "1 2 3", "1 2.5 4 0", "2 0 0 1"),
    c("dl nr=2 nc=3 format=edgelist2", "data:", "1 1 2.5", "1 2 4", "2 3"),
    c("dl nr=2 nc=3 format=el2 labels embedded", "data:", "1 1 2.5", "1 2 4", "2 3")
  )
  marking <- list(
    c("*Vertices 5 2", paste(nodes$id, nodes$label), "*Edges", "1 3 2.5", "4 1 4", "2 5"),
    c(
      "graph [",
      with_nodes("node [ id %d label \"%d\" bipartite %g ]"),
      sprintf("edge [ source %d target %d weight %g ]", c(1L, 4L, 2L), c(3L, 1L, 5L), c(2.5, 4, 1)),
      "]"
    )
  )
  for (lines in c(implying, marking)) {
    expect_identical(network_in(lines, two_mode = TRUE), expected, info = lines[1])
  }
  for (lines in implying) {
    expect_identical(network_in(lines), expected)
    expect_refusal(network_in(lines, two_mode = FALSE), "file", "2 rows and 3 columns")
  }
  said <- testthat::capture_messages(one <- iwn_read(file_with(marking[[2]])))
  expect_match(said[1], "two_mode = TRUE")
  expect_named(one$attributes, c("vertex", "label", "bipartite"))
})

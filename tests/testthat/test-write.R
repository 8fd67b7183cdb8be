awkward <- c(
  "=1+1",
  "<a>&",
  "'=x",
  "'s-Hertogenbosch",
  "-5",
  "@me",
  "01001",
  "NA",
  "say \"hi\", twice",
  " padded ",
  "two\nlines",
  "\u00c9vora \u6771\u4eac",
  "{x} 95%",
  "Total",
  "#1",
  "a;b"
)

awkward_network <- function() {
  lower <- c(1 / 3, 0, 1e-200, 0.1 + 0.2, 1e200, pi, 5e-324, 2^53 + 2, 1:7)
  edges <- edges_of(awkward, awkward[c(2:15, 15, 1)])[1:15, 1:2]
  iwn_network(
    cbind(edges, lower, upper = lower * 1.7 + 1e-5),
    vertices = sort(awkward, method = "radix")
  )
}

test_that("names and numbers survive CSV and GraphML exactly", {
  skip_if_not_installed("xml2")
  for (extension in c(".csv", ".GraphML")) {
    for (network in list(awkward_network(), iwn_network(matrix(0, 2, 2)), iwn_network(matrix(3)))) {
      file <- file_with(raw(), extension)
      expect_identical(iwn_write(network, file), network)
      expect_identical(read_quietly(file), network)
    }
  }
})

test_that("numbers survive in a file large enough for the quick reader", {
  network <- iwn_simulate(20000, 100)$network
  file <- file_with(raw())
  iwn_write(network, file)
  expect_gt(file.size(file), 2^22)
  expect_identical(read_quietly(file, vertices = 1:20000), network)
})

test_that("no cell of a CSV file is a formula", {
  file <- file_with(raw())
  fit <- iwn_louvain(awkward_network())
  iwn_write(fit, file)
  table <- utils::read.csv(file, encoding = "UTF-8", na.strings = "")
  expect_false(any(grepl("^[-=+@]", table$vertex)))
  expect_true(all(c("'=1+1", "'s-Hertogenbosch", "01001") %in% table$vertex))
  expect_equal(table[-1], fit$communities[-1])
})

test_that("igraph opens the GraphML of a fit", {
  skip_if_not_installed("igraph")
  file <- file_with(raw(), ".graphml")
  fit <- iwn_louvain(regions())
  iwn_write(fit, file)
  graph <- igraph::read_graph(file, "graphml")
  expect_identical(iwn_network(graph), regions())
  expect_equal(igraph::V(graph)$community, fit$communities$community)
})

test_that("a failed write leaves the earlier file whole", {
  folder <- withr::local_tempdir()
  file <- file.path(folder, "kept.graphml")
  writeLines("earlier", file)
  expect_refusal(iwn_write(iwn_network(edges_of("bell\a", "b")), file), "names", "bell")
  expect_refusal(iwn:::write_whole(list("not text"), file), "file", "kept.graphml")
  expect_equal(readLines(file), "earlier")
  expect_equal(list.files(folder, all.files = TRUE, no.. = TRUE), "kept.graphml")
  expect_refusal(iwn_write(toy(), file.path(folder, "absent", "x.csv")), "file", "folder")
  expect_refusal(iwn_write(toy(), file.path(folder, "x.xlsx")), "file", ".graphml")
  expect_refusal(iwn_save(data.frame(), file), "argument", "network")
})

test_that("what is loaded is identical to what was saved", {
  objects <- list(
    awkward_network(),
    iwn_louvain(awkward_network(), trace = "all"),
    iwn_leiden(matrix(0)),
    iwn_louvain(
      regions(),
      method = "HL",
      seed = -3,
      initial = rep(1:2, length.out = 23),
      trace = "none"
    ),
    iwn_louvain(iwn_example("nuts3_2011_classic"), resolution = 0.1),
    iwn_leiden(regions(), resolution = 1 / 3, initial = 1:23)
  )
  for (object in objects) {
    file <- file_with(raw(), ".json")
    iwn_save(object, file)
    expect_identical(iwn_load(file), object)
  }
  expect_identical(iwn_load(gzipped(file)), object)
})

test_that("a newer, cut-off or badly edited file gets a clear error", {
  json <- readLines(test_path("fixtures", "louvain-v1.json"))
  edited <- function(old, new) {
    expect_match(json, old, fixed = TRUE)
    iwn_load(file_with(sub(old, new, json, fixed = TRUE)))
  }
  expect_refusal(edited("\"version\":1", "\"version\":2,\"new\":[]"), "version", "Update")
  expect_refusal(iwn_load(file_with(substr(json, 1, 200), eol = "")), "file", "cut off")
  expect_refusal(iwn_load(file_with("from,to")), "file", "iwn_read")
  expect_refusal(edited("\"v2\"", "\"v1\""), "file", "Name 2")
  expect_refusal(edited("\"v2\"", "\"\\u0000\""), "file", "Name 2")
  expect_refusal(edited("\"lower\":[1.0", "\"lower\":[9.0"), "file", "from 1 to 2")
  expect_refusal(edited("\"upper\":[3.0", "\"upper\":[30.0"), "file", "modularity")
  expect_refusal(edited("\"to\":[2", "\"to\":[1000000000"), "file", "out of range")
  expect_refusal(edited("\"levels\":[[1,1,2,2]]", "\"levels\":[[1,1,2,7]]"), "file", "levels")
  expect_refusal(edited("\"vertex\":[1", "\"vertex\":[5"), "file", "Row 1 of `gains`")
  expect_refusal(edited("\"classic\"", "\"%s {best}\""), "file", "%s {best}")
  expect_refusal(edited("\"vertices\":", "\"vertices\":1000000000,\"names\":"), "file", "line 1")
})

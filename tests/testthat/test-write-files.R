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

test_that("other results are written as their tables", {
  fit <- iwn_louvain(regions())
  other <- iwn_louvain(regions(), method = "hybrid")
  results <- list(
    iwn_stability(fit, 3),
    iwn_compare(classic = fit, `=hybrid` = other),
    iwn_overlap(fit),
    iwn_regions(edges_of(c("a", "a", "b"), c("a", "b", "b"), c(9, 1, 9))[1:3], value = 3),
    iwn_align(list(first = fit, second = other))
  )
  for (result in results) {
    file <- file_with(raw())
    expect_identical(iwn_write(result, file), result)
    expected <- as.data.frame(result)
    table <- utils::read.csv(file, colClasses = vapply(expected, class, ""), na.strings = "")
    table[table == "'=hybrid"] <- "=hybrid"
    expect_equal(table, expected)
    expect_refusal(iwn_write(result, file_with(raw(), ".graphml")), "file", ".csv")
  }
  expect_refusal(iwn_write(data.frame(), file), "argument", "network")
})

test_that("any network reads back identical from any format, directed or not", {
  skip_if_not_installed("xml2")
  pools <- list(awkward, as.character(1:12), c("from", "to", "lower", "upper", "Sum", "a", "A"))
  for (seed in seq_len(as.integer(Sys.getenv("IWN_FUZZ_RUNS", "30")))) {
    withr::local_seed(seed)
    pool <- pools[[seed %% 3 + 1]]
    names <- sort(sample(pool, sample(min(length(pool), 8), 1)), method = "radix")
    rows <- sample(0:12, 1)
    numbers <- list(c(0, 1, 2, 2020), stats::runif(rows + 1) * 10^sample(-20:20, rows + 1, TRUE))
    draw <- function(values) values[sample(length(values), rows, TRUE)]
    lower <- draw(numbers[[seed %% 2 + 1]])
    edges <- edges_of(draw(names), draw(names), lower, lower + draw(c(0, 1, 1 / 3)))
    for (directed in c(FALSE, TRUE)) {
      network <- iwn_network(edges, vertices = names, combine = "envelope", directed = directed)
      for (extension in c(".csv", ".graphml")) {
        file <- file_with(raw(), extension)
        iwn_write(network, file)
        expect_identical(read_quietly(file, directed = directed), network, info = seed)
      }
    }
  }
})

test_that("numbers are as short as they can be, and R reads every one back", {
  numbers <- c(0, 1e5, 1e15, 1234567890123456, 1e-4, 1e-5, 0.1, 1 / 3, 0.1 + 0.2, 1.5e200)
  text <- c("0", "100000", "1e+15", "1234567890123456", "0.0001", "1e-05", "0.1")
  text <- c(text, "0.3333333333333333", "0.30000000000000004", "1.5e+200")
  expect_equal(as.character(iwn_interval(numbers)), sprintf("[%s,%s]", text, text))
  expect_equal(as.character(iwn_interval(c(-2.5, NA))), c("[-2.5,-2.5]", NA))
  withr::local_seed(1)
  weights <- c(stats::runif(2e4) * 10^sample(-30:30, 2e4, TRUE), round(stats::runif(2e4, 1, 9), 6))
  network <- iwn_network(edges_of(1L, 1L + seq_along(weights), weights))
  file <- file_with(raw())
  iwn_write(network, file)
  expect_identical(utils::read.csv(file)$lower, weights)
  # A number that is an id keeps the text that earlier releases gave it.
  expect_equal(rownames(iwn_network(edges_of(1 / 3, 1))$lower)[1], "0.33333333333333331")
})

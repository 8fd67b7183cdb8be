# A simulated rectangular table with sparse columns of remarks, as write.table() saves it.
random_table <- function(seed, rows = NULL) {
  withr::local_seed(seed)
  rows <- rows %||% round(2^stats::runif(1, 1, 9))
  count <- sample(2:40, 1)
  places <- switch(
    sample(4, 1),
    paste0(sample(c("Ash", "St. Elm", "Oak, Upper", "\u00c9vora; Sul"), count, TRUE), 1:count),
    sprintf("%05d", sample(9999, count)),
    as.character(seq_len(count)),
    paste0(sample(LETTERS, count, TRUE), sample(LETTERS, count, TRUE))
  )
  table <- data.frame(
    origin = sample(places, rows, TRUE),
    destination = sample(places, rows, TRUE),
    count = sample(900, rows, TRUE) / sample(c(1, 4), 1)
  )
  remarks <- c(
    "p",
    "Total revised",
    "Source: survey",
    "# check",
    "* low",
    "see 2019, p. 4",
    "say \"about\"",
    "a; b | c",
    "Revised, see annex,\ntable 2",
    "17"
  )
  for (name in sample(c("note", "flag", "remarks", "checked by"), sample(0:3, 1))) {
    written <- stats::runif(rows) < sample(c(0.02, 0.3, 0.9), 1)
    table[[name]] <- ifelse(written, sample(sample(remarks, 3), rows, TRUE), "")
  }
  table <- table[sample(length(table))]
  delim <- sample(c(",", ";", "\t", "|"), 1)
  always <- stats::runif(1) < 0.3
  field <- function(x) {
    needed <- grepl(paste0("[\"\n", delim, "]"), x) | (always & is.character(x))
    ifelse(needed, paste0("\"", gsub("\"", "\"\"", x), "\""), x)
  }
  body <- do.call(paste, c(lapply(table, field), sep = delim))
  list(file = file_with(c(paste(names(table), collapse = delim), body)), delim = delim)
}

test_that("a rectangular table gives every row, as read.csv() does, and so does its plan", {
  runs <- as.integer(Sys.getenv("IWN_FUZZ_RUNS", "20"))
  # In the last three, a row of data could pass for the header of a matrix.
  for (seed in c(seq_len(runs), 42, 53, 94)) {
    case <- random_table(seed, rows = if (seed <= 2) c(2, 50000)[seed])
    known <- utils::read.csv(
      case$file,
      sep = case$delim,
      colClasses = "character",
      na.strings = character(),
      encoding = "UTF-8"
    )
    flows <- suppressWarnings(
      suppressMessages(iwn_read_flows(case$file)),
      classes = "iwn_warning_repeated_rows"
    )
    expect_identical(
      unname(as.list(flows)[1:3]),
      list(known$origin, known$destination, as.double(known$count)),
      info = paste("seed", seed)
    )
    expect_identical(replayed(case$file, flows), flows, info = paste("seed", seed))
  }
})

titled <- c(
  "Trips;2021",
  "place;code;a;b;Sum",
  ";;E1;E2;",
  "a;E1;-;1,5;1,5",
  "b;E2;7;2;9",
  "Sum;;7;3,5;10,5",
  "Source: made up"
)

test_that("the plan and the printed call are what was guessed", {
  file <- file_with(titled)
  read <- evaluate_promise(iwn_read_flows(file))
  expect_equal(read$result$value, c(0, 1.5, 7, 2))
  expect_mapequal(
    attr(read$result, "plan")[c("range", "omit", "layout", "from", "totals", "decimal")],
    list(
      range = "A2:E6",
      omit = c("3", "B"),
      layout = "matrix",
      from = 1,
      totals = "Sum",
      decimal = ","
    )
  )
  printed <- function(read) {
    str2lang(sub("(?s).*?\n  iwn_read", "iwn_read", read$messages, perl = TRUE))
  }
  expect_identical(suppressMessages(eval(printed(read))), read$result)
  read <- evaluate_promise(iwn_read(file, directed = TRUE, loops = "drop"))
  expect_identical(suppressMessages(eval(printed(read))), read$result)
})

test_that("`range` and `omit` read any block of a grid", {
  lines <- c("\"stray", "x,from,to,n,y", "x,a,b,1,y", "x,Part 2,,,y", "x,b,a,2,y,y", "\"stray")
  expected <- data.frame(from = c("a", "b"), to = c("b", "a"), value = c(1, 2))
  expect_identical(flows_in(lines, range = "B2:D5", omit = 4), expected)
  expect_refusal(flows_in(lines, range = "B2:D5", omit = FALSE), "value", "line 4")
  expect_refusal(flows_in(lines, range = "D5:B2"), "argument", "range")
  expect_refusal(flows_in(lines, range = "H2:K5"), "file", "no rows")
  file <- workbook_with(trips = data.frame(place = c("a", "b"), a = 1:2, b = 3:4, c = -1))
  expect_equal(flows_quietly(file, range = "B3:D5")$value, c(1, 3, 2, 4))
  expect_refusal(flows_quietly(file, range = "B3:E5"), "weight", "row 4, column 5")
})

test_that("`origins` turns a matrix, and is asked for if the corner names the destinations", {
  cells <- c("a,0,5", "b,7,0")
  expect_match(reading_message(c(",a,b", cells)), "the origins are its rows")
  expect_refusal(flows_in(c("Destination,a,b", cells)), "ambiguous", "origins = \"columns\"")
  turned <- flows_in(c("Destination,a,b", cells), origins = "columns")
  expect_equal(turned$value[turned$from == "a" & turned$to == "b"], 7)
})

test_that("`incomplete` leaves out rows with a blank end, and says how much", {
  lines <- c("from,to,n", "a,b,10", "a,,4", "b,a,20", ",b,2")
  expect_refusal(flows_in(lines), "names", "incomplete = \"drop\"")
  expect_equal(flows_in(lines, incomplete = "drop")$value, c(10, 20))
  expect_match(
    reading_message(lines, incomplete = "drop"),
    "2 rows with a blank end, holding 6 of 36"
  )
})

test_that("`value = FALSE` counts rows, in files and in data frames", {
  trips <- data.frame(
    from = c("a", "a", "b", "a"),
    to = c("b", "b", "a", "b"),
    p = 4:1,
    q = c(9, 2, 5, 7)
  )
  lines <- c("from,to,p,q", do.call(paste, c(trips, sep = ",")))
  expect_refusal(flows_in(lines), "column", "value = FALSE")
  expect_equal(flows_in(lines, value = FALSE)$value, rep(1, 4))
  counted <- iwn_network(edges_of("a", "b", 4, 4))
  expect_identical(network_in(lines, value = FALSE, combine = "sum"), counted)
  expect_identical(suppressMessages(iwn_network(trips, value = FALSE, combine = "sum")), counted)
  expect_identical(iwn_from_flows(trips, value = FALSE), iwn_network(edges_of("a", "b", 1, 3)))
})

# A simulated table of flows with distractors, shuffled, under words that mean nothing.
disguised_flows <- function(seed) {
  withr::local_seed(seed)
  size <- sample(4:8, 1)
  places <- switch(
    sample(4, 1),
    paste0(sample(LETTERS, size), "ville"),
    sprintf("%05d", sample(9999, size)),
    as.character(sample(100:999, size)),
    as.character(seq_len(size))
  )
  pairs <- expand.grid(to = seq_len(size), from = seq_len(size))
  pairs <- pairs[stats::runif(size^2) < 0.85, ]
  rows <- nrow(pairs)
  flows <- data.frame(from = places[pairs$from], to = places[pairs$to], value = sample(900, rows))
  distractors <- list(
    rep(2019, rows),
    rep(1, rows),
    rep("persons", rows),
    seq_len(rows),
    format(as.Date("2020-01-01") + sample(300, rows)),
    sample(c("survey", "census", "register"), rows, replace = TRUE),
    sample(5000:90000, size)[pairs$from],
    abs(pairs$from - pairs$to) * 2.5,
    round(stats::runif(rows), 2),
    sample(2000, rows)
  )
  columns <- c(flows, sample(distractors, sample(0:3, 1)))
  order <- sample(length(columns))
  # Without names, only their order tells the origin from the destination.
  order[order <= 2] <- 1:2
  columns <- columns[order]
  names(columns) <- replicate(length(order), paste0("q", paste(sample(letters, 5), collapse = "")))
  list(flows = flows, table = as.data.frame(columns))
}

test_that("a disguised table gives its own flows or an error, never other flows", {
  runs <- as.integer(Sys.getenv("IWN_FUZZ_RUNS", "40"))
  read <- 0
  for (seed in seq_len(runs)) {
    case <- disguised_flows(seed)
    lines <- c(paste(names(case$table), collapse = ","), do.call(paste, c(case$table, sep = ",")))
    flows <- tryCatch(flows_in(lines)[1:3], iwn_error_column = function(error) NULL)
    if (!is.null(flows)) {
      expect_equal(flows, case$flows, info = paste("seed", seed))
      read <- read + 1
    }
  }
  expect_gt(read, runs / 2)
})

pairs <- subset(expand.grid(to = 1:4, from = 1:4), from != to)
towns <- c("Ash", "Birch", "Cedar", "Dale")
counts <- c(31, 7, 120, 44, 9, 63, 15, 80, 27, 5, 98, 52)
trips <- data.frame(from = towns[pairs$from], to = towns[pairs$to], value = counts)
csv_of <- function(header, ...) c(header, paste(..., sep = ","))
with_trips <- function(header, ...) flows_in(csv_of(header, ...))[1:3]

test_that("the ends share their labels, and names give their direction", {
  with(trips, {
    expect_equal(with_trips("Anzahl,Zielort,Herkunftsort", value, to, from), trips)
    expect_equal(with_trips("lieu de travail,lieu de r\u00e9sidence,x", to, from, value), trips)
    expect_equal(
      with_trips("source,target,qq,n", rep(c("poll", "count"), 6), to, from, value),
      trips
    )
    coded <- with_trips("p,q,r,s,t", pairs$from + 700, from, pairs$to + 700, to, value)
    expect_equal(coded, trips)
  })
})

test_that("a misspelt name does not unseat its code", {
  codes <- lapply(pairs, sprintf, fmt = "0%d")
  misspelt <- replace(trips$from, 1, "Ash.")
  flows <- with_trips("p,q,r,s,t", codes$from, misspelt, codes$to, trips$to, counts)
  expect_equal(flows$from, codes$from)
})

test_that("an id may have parts", {
  state <- c("01", "01", "02", "02")
  county <- c("001", "003", "001", "005")
  parts <- list(state[pairs$from], county[pairs$from], state[pairs$to], county[pairs$to], counts)
  lines <- do.call(csv_of, c("p,q,r,s,t", parts))
  expect_equal(flows_in(lines)$from, paste0(state, county)[pairs$from])
  apart <- do.call(csv_of, c("p,r,t,q,s", parts[c(1, 3, 5, 2, 4)]))
  expect_refusal(flows_in(apart), "column", "from =")
  expect_equal(flows_in(apart, from = c("p", "q"), to = c("r", "s")), flows_in(lines))
})

test_that("a numeric column is passed over only for a reason", {
  with(trips, {
    expect_equal(with_trips("a,b,p,q", from, to, c(900, 40, 7000, 65)[pairs$to], value), trips)
    expect_equal(with_trips("a,b,dist_km,q", from, to, rev(value), value), trips)
    expect_equal(with_trips("a,b,p,q,r", from, to, value - value %/% 3, value %/% 3, value), trips)
    expect_refusal(with_trips("a,b,p,q", from, to, value, rev(value)), "column", "value = \"p\"")
    expect_refusal(with_trips("a,b,p", from, to, 2001 + value %% 9), "column", "years")
    expect_refusal(with_trips("a,b,2020,2021", from, to, value, value + 1), "column", "2021")
  })
})

test_that("a doubt about a data frame is a warning", {
  frame <- data.frame(trips[1:2], p = counts, q = rev(counts))
  expect_warning(
    network <- suppressMessages(iwn_from_flows(frame)),
    "\"p\", \"q\"",
    class = "iwn_warning_columns"
  )
  expect_identical(network, iwn_from_flows(trips))
})

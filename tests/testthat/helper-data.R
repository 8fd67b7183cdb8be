toy <- function() iwn_example("toy")

regions <- function() iwn_example("nuts3_2021")

real_file <- function(...) {
  folder <- Sys.getenv("IWN_TEST_DATA")
  testthat::skip_if(folder == "", "IWN_TEST_DATA is not set")
  file.path(folder, ...)
}

real_table <- function(...) {
  utils::read.csv(real_file(...), colClasses = "character", encoding = "UTF-8")
}

us_counties <- function() {
  suppressMessages(iwn_from_estimates(real_table("us", "county-commuters.csv")))
}

trade <- function() {
  suppressMessages(iwn_from_flows(flows_quietly(real_file("trade", "yearly-trade.csv"))))
}

edges_of <- function(from, to, lower = 1, upper = lower) {
  data.frame(from = from, to = to, lower = lower, upper = upper)
}

dense <- function(network) {
  lapply(unclass(network), as.matrix)
}

# The communities as sorted strings, so that their numbering does not matter.
groups_of <- function(membership) {
  groups <- split(names(membership), membership)
  sort(unname(vapply(groups, function(names) paste(sort(names), collapse = " "), "")))
}

kinds_of_network <- c("narrow", "wide", "equal", "zero_lower", "loops", "exact")

# A simulated network. Whole weights make true ties common.
random_network <- function(seed, kind, size = NULL) {
  withr::local_seed(seed)
  size <- if (is.null(size)) sample(2:9, 1) else size
  cells <- size^2
  present <- matrix(stats::runif(cells) < stats::runif(1, 0.2, 0.8), size)
  present <- present & upper.tri(present, diag = kind == "loops")
  lower <- switch(
    kind,
    equal = rep(0.1, cells),
    zero_lower = sample(c(0, 0, 1, 2), cells, replace = TRUE),
    narrow = ,
    exact = stats::runif(cells, 1, 10),
    sample(1:5, cells, replace = TRUE)
  )
  upper <- switch(
    kind,
    equal = rep(sample(c(0.1, 0.3), 1), cells),
    exact = lower,
    narrow = lower * stats::runif(cells, 1, 1.5),
    wide = lower * stats::runif(cells, 1, 12),
    lower + sample(1:4, cells, replace = TRUE)
  )
  iwn_network(present * lower, present * upper)
}

# Expects a classed error whose message has each of `...` in it.
expect_refusal <- function(code, kind, ...) {
  error <- testthat::expect_error(code, class = paste0("iwn_error_", kind))
  testthat::expect_s3_class(error, "iwn_error")
  message <- gsub("\\s+", " ", cli::ansi_strip(conditionMessage(error)))
  for (text in c(...)) {
    testthat::expect_match(message, text, fixed = TRUE)
  }
}

# A contact network, with each pair's least and most seconds on a day, and the
# class or department of each person.
contacts <- function(name) {
  days <- utils::read.csv(real_file("contacts", paste0(name, ".csv")))
  groups <- utils::read.csv(real_file("contacts", paste0(name, "-groups.csv")))
  network <- iwn_from_repeats(days, value = "seconds", by = "day")
  list(network = network, membership = groups$group[match(rownames(network$lower), groups$id)])
}

# Hubert and Arabie's adjusted Rand index, apart from the engine's.
rand_index <- function(first, second) {
  pairs <- function(labels) sum(choose(table(labels), 2))
  chance <- pairs(first) * pairs(second) / choose(length(first), 2)
  (pairs(paste(first, second)) - chance) / ((pairs(first) + pairs(second)) / 2 - chance)
}

# `count` cliques of `size` vertices in a ring.
ring_of_cliques <- function(count, size) {
  inner <- kronecker(diag(count), 1 - diag(size))
  last <- seq_len(count) * size
  inner[cbind(last, last %% (count * size) + 1)] <- 1
  iwn_network(pmax(inner, t(inner)))
}

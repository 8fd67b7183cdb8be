# What the benchmarks share. They run from the repository's root, by `make bench`.
suppressPackageStartupMessages(library(iwn))

# The lines that a script of bench/ prints. The peers are installed on first use.
python <- function(script, ...) {
  stopifnot(system2("make", c("--silent", "out/python/ready")) == 0)
  output <- system2("out/python/bin/python", c(file.path("bench", script), ...), stdout = TRUE)
  stopifnot(is.null(attr(output, "status")))
  output
}

networkit <- function(...) as.double(python("networkit_peer.py", ...))

real_flows <- function(...) {
  suppressMessages(iwn_read_flows(file.path(Sys.getenv("IWN_TEST_DATA"), ...)))
}

has_real_data <- nzchar(Sys.getenv("IWN_TEST_DATA"))

us_counties <- function() {
  suppressMessages(iwn_from_estimates(real_flows("us", "county-commuters.csv")))
}

raw_array <- function(folder, name) {
  file <- file.path(folder, name)
  if (endsWith(name, ".i32")) {
    readBin(file, "integer", file.size(file) / 4)
  } else {
    readBin(file, "double", file.size(file) / 8)
  }
}

# The folder of a simulated LFR graph, which is generated once and kept.
lfr_folder <- function(vertices) {
  folder <- sprintf("out/graphs/lfr-%.0f", vertices)
  if (!file.exists(file.path(folder, "truth.i32"))) {
    networkit("lfr", sprintf("%.0f", vertices), folder)
  }
  folder
}

# A simulated LFR graph. Each radius is a uniform share of its midpoint.
lfr_edges <- function(vertices, radius = c(0, 0.3)) {
  folder <- lfr_folder(vertices)
  midpoint <- raw_array(folder, "midpoint.f64")
  share <- withr::with_seed(1, runif(length(midpoint), radius[1], radius[2]))
  data.frame(
    from = raw_array(folder, "from.i32"),
    to = raw_array(folder, "to.i32"),
    lower = midpoint * (1 - share),
    upper = midpoint * (1 + share)
  )
}

# The same graph as a CSV file, which is also kept.
lfr_csv <- function(vertices) {
  file <- file.path(lfr_folder(vertices), "edges.csv")
  if (!file.exists(file)) {
    edges <- lfr_edges(vertices)
    edges[3:4] <- lapply(edges[3:4], round, 3)
    data.table::fwrite(edges, partial <- paste0(file, ".part"))
    file.rename(partial, file)
  }
  file
}

lfr_size <- function(vertices) file.size(file.path(lfr_folder(vertices), "from.i32")) / 4

# The adjusted Rand index of a membership, named by vertex, with the planted groups.
lfr_rand <- function(vertices, membership) {
  truth <- raw_array(lfr_folder(vertices), "truth.i32")
  igraph::compare(membership, truth[as.integer(names(membership)) + 1], "adjusted.rand")
}

seconds <- function(code) {
  gc()
  start <- Sys.time()
  force(code)
  as.double(Sys.time() - start, units = "secs")
}

status_bytes <- function(field) {
  line <- grep(field, readLines("/proc/self/status"), value = TRUE)
  1024 * as.double(gsub("[^0-9]", "", line))
}

# How far `code` raises this process's resident memory. Linux only, else NA.
peak_bytes <- function(code) {
  if (!file.exists("/proc/self/clear_refs")) {
    force(code)
    return(NA)
  }
  gc()
  cat("5", file = "/proc/self/clear_refs")
  before <- status_bytes("VmRSS")
  force(code)
  status_bytes("VmHWM") - before
}

table_lines <- function(table) {
  gsub("(?<=[| ]) +| +(?=[|])", "", knitr::kable(table, row.names = FALSE), perl = TRUE)
}

show_table <- function(title, table) {
  cat("\n### ", title, "\n\n", sep = "")
  writeLines(table_lines(table))
  flush(stdout())
}

# Shows a table of docs/performance.md. With the argument --write, it also replaces the lines
# between the comments `<!-- name -->` and `<!-- end -->` there.
publish_table <- function(name, table) {
  show_table(name, table)
  if (!"--write" %in% commandArgs(TRUE)) {
    return(invisible())
  }
  file <- "docs/performance.md"
  lines <- readLines(file)
  first <- match(sprintf("<!-- %s -->", name), lines)
  last <- first + match("<!-- end -->", lines[-seq_len(first)])
  version <- sprintf("Measured with iwn %s.", utils::packageVersion("iwn"))
  block <- c("", table_lines(table), "", version, "")
  writeLines(c(lines[seq_len(first)], block, lines[last:length(lines)]), file)
}

newman <- function(fit) utils::tail(fit$passes$newman, 1)

figure <- function(x, digits = 3) {
  trimws(formatC(x, digits = digits, format = "fg", big.mark = ","))
}

# The script's arguments that are numbers, or else `default`.
asked_numbers <- function(default) {
  numbers <- suppressWarnings(as.double(commandArgs(TRUE)))
  if (all(is.na(numbers))) default else numbers[!is.na(numbers)]
}

# Those of `choices` that the script's other arguments name, or else all.
asked_names <- function(choices) {
  words <- commandArgs(TRUE)
  words <- words[is.na(suppressWarnings(as.double(words))) & words != "--write"]
  if (length(words) == 0) choices else rlang::arg_match(words, choices, multiple = TRUE)
}

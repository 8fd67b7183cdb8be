# A temporary file with these lines, or these bytes.
file_with <- function(content, extension = ".csv", eol = "\n", encoding = "UTF-8", mark = NULL) {
  if (!is.raw(content)) {
    text <- enc2utf8(paste0(content, eol, collapse = ""))
    content <- c(as.raw(mark), iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]])
  }
  file <- withr::local_tempfile(fileext = extension, .local_envir = testthat::teardown_env())
  writeBin(content, file)
  file
}

gzipped <- function(file) {
  packed <- file_with(raw(), ".gz")
  connection <- gzfile(packed, "wb")
  writeBin(readBin(file, "raw", file.size(file)), connection)
  close(connection)
  packed
}

read_quietly <- function(...) suppressMessages(iwn_read(...))

# The flows without their plan. With IWN_TEST_PLANS set, every plan is also passed back.
flows_quietly <- function(file, ...) {
  flows <- suppressMessages(iwn_read_flows(file, ...))
  if (nzchar(Sys.getenv("IWN_TEST_PLANS"))) {
    stopifnot(identical(replayed(file, flows), flows))
  }
  structure(flows, plan = NULL)
}

replayed <- function(file, flows) {
  suppressWarnings(suppressMessages(do.call(iwn_read_flows, c(file, attr(flows, "plan")))))
}

flows_in <- function(lines, ...) flows_quietly(file_with(lines), ...)

network_in <- function(lines, ...) read_quietly(file_with(lines), ...)

# What reading says, on one line.
reading_message <- function(lines, ...) {
  said <- testthat::capture_messages(iwn_read_flows(file_with(lines), ...))
  testthat::expect_length(said, 1)
  gsub("\\s+", " ", cli::ansi_strip(said))
}

workbook_with <- function(...) {
  testthat::skip_if_not_installed("openxlsx")
  testthat::skip_if_not_installed("readxl")
  workbook <- openxlsx::createWorkbook()
  sheets <- list(...)
  for (name in names(sheets)) {
    openxlsx::addWorksheet(workbook, name)
    openxlsx::writeData(workbook, name, "Made-up trips")
    openxlsx::writeData(workbook, name, sheets[[name]], startRow = 3, startCol = 2, keepNA = TRUE)
  }
  file <- file_with(raw(), ".xlsx")
  openxlsx::saveWorkbook(workbook, file, overwrite = TRUE)
  file
}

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

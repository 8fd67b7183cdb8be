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

flows_quietly <- function(...) suppressMessages(iwn_read_flows(...))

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

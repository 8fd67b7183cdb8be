workbook_grid <- function(bytes, options) {
  check_installed("readxl", "to read a workbook")
  zipped <- starts_with(bytes, 0x50)
  path <- tempfile(fileext = if (zipped) ".xlsx" else ".xls")
  on.exit(unlink(path))
  write_draft(bytes, path)
  remedy <- "It must be a whole xlsx or xls workbook. Unpack a zip archive first."
  faults <- if (zipped) with_file_errors(options$file, inspect_xlsx(path), remedy)
  sheets <- with_file_errors(options$file, readxl::excel_sheets(path), remedy)
  sheet <- options$sheet %||% 1L
  sheet <- sheets[if (is.character(sheet)) match(sheet, sheets) else sheet]
  if (is.na(sheet)) {
    abort_iwn(
      "argument",
      "There is no such {.arg sheet}.",
      i = "There are {listing(sheets, 12)}."
    )
  }
  options$note("sheet ", quoted(sheet), if (length(sheets) > 1) paste(" of", listing(sheets)))
  columns <- with_file_errors(
    options$file,
    remedy = remedy,
    readxl::read_excel(
      path,
      sheet,
      range = readxl::cell_limits(c(options$skip + 1, 1), c(NA, NA)),
      col_names = FALSE,
      col_types = "list",
      .name_repair = "minimal",
      progress = FALSE
    )
  )
  cells <- matrix(cell_text(unlist(columns, FALSE, FALSE), options$decimal), nrow(columns))
  grid <- new_grid(cells, options$skip + seq_len(nrow(cells)), "row")
  mark_error_cells(
    grid,
    faults[[paste0("xl/worksheets/sheet", match(sheet, sheets), ".xml")]],
    options$skip
  )
}

cell_text <- function(cells, decimal) {
  text <- character(length(cells))
  numeric <- vapply(cells, is.numeric, NA)
  text[numeric] <- chartr(".", decimal %||% ".", as_id(as.double(unlist(cells[numeric]))))
  text[!numeric] <- vapply(cells[!numeric], as.character, "")
  replace(text, is.na(text), "")
}

# Checks the sizes that a workbook will unpack to, and returns the addresses of
# each sheet's error cells, such as #N/A, which readxl reads as blank.
inspect_xlsx <- function(path) {
  parts <- utils::unzip(path, list = TRUE, unzip = "internal")
  check_limit(sum(parts$Length), "file_bytes", "bytes")
  sheets <- grep("^xl/worksheets/[^/]+[.]xml$", parts$Name, value = TRUE)
  lapply(rlang::set_names(sheets), function(sheet) {
    xml <- rawToChar(read_connection(unz(path, sheet, "rb")))
    found <- function(pattern) {
      stringi::stri_match_all_regex(xml, pattern, omit_no_match = TRUE)[[1]][, 2]
    }
    filled <- cell_positions(found("<c r=\"([A-Z]+[0-9]+)\"[^>]*(?<!/)>"))
    check_limit(
      max(0, filled[, 1]) * max(0, filled[, 2]),
      "dense_cells",
      "cells",
      "Clear stray cells far from the table."
    )
    cell_positions(found("<c r=\"([A-Z]+[0-9]+)\"[^>]* t=\"e\""))
  })
}

# The row and column of addresses such as "AB12".
cell_positions <- function(addresses) {
  letters <- sub("[0-9]+", "", addresses)
  number <- function(word) Reduce(function(sum, digit) 26 * sum + digit, utf8ToInt(word) - 64)
  distinct <- unique(letters)
  cbind(
    as.double(sub("[A-Z]+", "", addresses)),
    vapply(distinct, number, 0)[match(letters, distinct)]
  )
}

mark_error_cells <- function(grid, positions, skip) {
  if (length(positions) > 0) {
    positions[, 1] <- positions[, 1] - skip
    inside <- positions[, 1] >= 1 &
      positions[, 1] <= nrow(grid$cells) &
      positions[, 2] <= ncol(grid$cells)
    positions <- positions[inside, , drop = FALSE]
    grid$cells[positions[grid$cells[positions] == "", , drop = FALSE]] <- "#ERROR"
  }
  grid
}

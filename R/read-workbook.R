# The cells of a worksheet.

workbook_grid <- function(bytes, options) {
  check_installed("readxl", "to read a workbook")
  zipped <- starts_with(bytes, 0x50)
  path <- tempfile(fileext = if (zipped) ".xlsx" else ".xls")
  on.exit(unlink(path))
  write_draft(bytes, path)
  remedy <- "It must be a whole xlsx or xls workbook. Unpack a zip archive first."
  faults <- with_file_errors(
    options$file,
    if (zipped) inspect_xlsx(path) else inspect_xls(bytes),
    remedy
  )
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
  cells <- unlist(columns, FALSE, FALSE)
  numeric <- vapply(cells, is.numeric, NA)
  numbers <- matrix(NA_real_, nrow(columns), ncol(columns))
  numbers[numeric] <- as.double(unlist(cells[numeric]))
  text <- array("", dim(numbers))
  text[numeric] <- as_id(numbers[numeric])
  text[!numeric] <- stringi::stri_replace_na(vapply(cells[!numeric], as.character, ""), "")
  text <- mark_error_cells(text, faults[match(sheet, sheets)][[1]], options$skip)
  new_grid(text, options$skip + seq_len(nrow(text)), "row", numbers = numbers)
}

# Checks the sizes that a workbook will unpack to. Returns, for each sheet in order,
# the positions of its error cells, such as #N/A, which readxl reads as blank.
inspect_xlsx <- function(path) {
  parts <- utils::unzip(path, list = TRUE, unzip = "internal")
  check_limit(sum(parts$Length), "file_bytes", "bytes")
  part <- function(name) rawToChar(read_connection(unz(path, name, "rb")))
  found <- function(xml, pattern) {
    stringi::stri_match_all_regex(xml, pattern, omit_no_match = TRUE)[[1]][, 2]
  }
  attribute <- function(tags, name) {
    stringi::stri_match_first_regex(tags, paste0("\\s", name, "=[\"']([^\"']*)"))[, 2]
  }
  book <- grep("(^|/)workbook[^/]*[.]xml$", parts$Name, value = TRUE)[1]
  links <- grep("/workbook[^/]*[.]xml[.]rels$", parts$Name, value = TRUE)[1]
  if (anyNA(c(book, links))) {
    stop("It holds no workbook")
  }
  links <- found(part(links), "(<(?:\\w+:)?Relationship\\s[^>]*>)")
  ids <- attribute(found(part(book), "(<(?:\\w+:)?sheet\\s(?:\"[^\"]*\"|[^>\"])*>)"), "\\w+:id")
  targets <- attribute(links, "Target")[match(ids, attribute(links, "Id"))]
  lapply(targets, function(target) {
    xml <- part(parts$Name[endsWith(paste0("/", parts$Name), sub("^/?", "/", target))][1])
    cell <- "<(?:\\w+:)?c(?=\\s)(?=[^>]*\\sr=[\"']([A-Z]+[0-9]+))[^>]*"
    filled <- cell_positions(found(xml, paste0(cell, "(?<!/)>")))
    check_limit(
      max(0, filled[, 1]) * max(0, filled[, 2]),
      "dense_cells",
      "cells",
      "Clear stray cells far from the table."
    )
    errors <- stringi::stri_count_regex(xml, "\\st=[\"']e[\"']")
    addresses <- if (errors > 0) found(xml, paste0(cell, "\\st=[\"']e[\"']")) else character()
    if (length(addresses) < errors) {
      stop("It has error cells, such as #N/A, and does not say where")
    }
    cell_positions(addresses)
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

mark_error_cells <- function(text, positions, skip) {
  if (length(positions) > 0) {
    positions[, 1] <- positions[, 1] - skip
    inside <- positions[, 1] >= 1 & positions[, 1] <= nrow(text) & positions[, 2] <= ncol(text)
    positions <- positions[inside, , drop = FALSE]
    text[positions[text[positions] == "", , drop = FALSE]] <- error_cell
  }
  text
}

# The cells of a worksheet.

# The grid also has the name of its `sheet`.
workbook_grid <- function(bytes, plan) {
  check_installed("readxl", "to read a workbook")
  zipped <- starts_with(bytes, 0x50)
  path <- tempfile(fileext = if (zipped) ".xlsx" else ".xls")
  on.exit(unlink(path))
  write_draft(bytes, path)
  remedy <- "It must be a whole xlsx or xls workbook. Unpack a zip archive first."
  faults <- with_file_errors(
    plan$file,
    if (zipped) inspect_xlsx(path) else inspect_xls(bytes),
    remedy
  )
  sheets <- with_file_errors(plan$file, readxl::excel_sheets(path), remedy)
  sheet <- plan$sheet %||% 1L
  sheet <- sheets[if (is.character(sheet)) match(sheet, sheets) else sheet]
  if (is.na(sheet)) {
    abort_iwn(
      "argument",
      "There is no such {.arg sheet}.",
      i = "There are {listing(sheets, 12)}."
    )
  }
  plan$note("sheet ", quoted(sheet), if (length(sheets) > 1) paste(" of", listing(sheets)))
  columns <- with_file_errors(
    plan$file,
    remedy = remedy,
    readxl::read_excel(
      path,
      sheet,
      range = readxl::cell_limits(c(1, 1), c(NA, NA)),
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
  faults <- rbind(matrix(0, 0, 2), faults[match(sheet, sheets)][[1]])
  faults <- faults[faults[, 1] <= nrow(text) & faults[, 2] <= ncol(text), , drop = FALSE]
  text[faults[text[faults] == "", , drop = FALSE]] <- error_cell
  c(sheet_grid(text, numbers, plan), sheet = sheet)
}

# Checks the sizes that a workbook will unpack to. Returns, for each sheet in order,
# the positions of the cells that readxl wrongly reads as blank: errors such as #N/A, and
# formulas whose result was not stored.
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
    formula <- "><(?:\\w+:)?f\\b[^>]*(?:/>|>[^<]*</(?:\\w+:)?f>)"
    no_result <- "(?:</(?:\\w+:)?c>|<v ?/>|<v></v>)"
    # Empty text is a result.
    empty <- found(xml, paste0(cell, "\\st=\"str\"[^>]*", formula, "<v"))
    cell_positions(c(addresses, setdiff(found(xml, paste0(cell, formula, no_result)), empty)))
  })
}

# The row and column of addresses such as "AB12".
cell_positions <- function(addresses) {
  cbind(as.double(sub("[A-Z]+", "", addresses)), column_numbers(sub("[0-9]+", "", addresses)))
}

# The same as inspect_xlsx() gives, from the records BOF, BoolErr and Formula of [MS-XLS].
# They are sought in the bytes of the file, where Excel writes the sheets in their order.
inspect_xls <- function(bytes) {
  after <- function(...) grepRaw(as.raw(c(...)), bytes, fixed = TRUE, all = TRUE) + 3
  word <- function(at) as.integer(bytes[at + 1]) + 256 * as.integer(bytes[at + 2])
  sheets <- after(0x09, 0x08, 0x10, 0, 0, 0x06, 0x10, 0)
  constants <- after(0x05, 0x02, 0x08, 0)
  formulas <- after(0x06, 0)
  formulas <- formulas[bytes[formulas + 7] == 2 & word(formulas + 12) == 0xffff]
  errors <- c(constants[bytes[constants + 8] == 1], formulas)
  lapply(seq_along(sheets), function(sheet) {
    own <- errors[findInterval(errors, sheets) == sheet]
    cbind(word(own) + 1, word(own + 2) + 1)
  })
}

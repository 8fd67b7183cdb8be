# The tables in Stata and SPSS files.

is_spss <- function(bytes) {
  starts_with(bytes, charToRaw("$FL2")) || starts_with(bytes, charToRaw("$FL3"))
}

# Before Stata 13, a file began with its release, its byte order and a 1.
is_stata <- function(bytes) {
  start <- as.integer(bytes[1:3])
  starts_with(bytes, charToRaw("<stata_dta>")) ||
    (start[1] %in% 104:115 && start[2] %in% 1:2 && start[3] == 1)
}

statistics_table <- function(bytes, plan) {
  check_installed("haven", "to read a Stata or SPSS file")
  path <- tempfile()
  on.exit(unlink(path))
  write_draft(bytes, path)
  read <- if (is_spss(bytes)) haven::read_sav else haven::read_dta
  data <- with_file_errors(plan$file, read(path, encoding = plan$encoding))
  plan$note(if (is_spss(bytes)) "SPSS" else "Stata", " file")
  plain <- function(x) if (inherits(x, c("Date", "POSIXt"))) as.character(x) else c(unclass(x))
  codes <- lapply(data, plain)
  columns <- codes
  # Columns with the same value labels, as the two ends have, are treated alike. The labels
  # are used if they name most codes, and no two codes have the same.
  sets <- lapply(data, attr, "labels", exact = TRUE)
  for (labels in unique(Filter(length, sets))) {
    same <- which(vapply(sets, identical, NA, labels))
    used <- stats::na.omit(unique(unlist(codes[same])))
    if (isTRUE(mean(used %in% labels) >= 0.5) && !anyDuplicated(names(labels))) {
      columns[same] <- lapply(codes[same], function(x) {
        ifelse(!is.na(x) & x %in% labels, names(labels)[match(x, labels)], as_id(x))
      })
    }
  }
  rows <- seq_len(nrow(data))
  codes <- lapply(codes, function(x) if (is.numeric(x)) as.double(x))
  new_table(columns, row_place("row", rows), lines = rows, codes = codes)
}

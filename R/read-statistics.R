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

statistics_table <- function(bytes, options) {
  check_installed("haven", "to read a Stata or SPSS file")
  path <- tempfile()
  on.exit(unlink(path))
  write_draft(bytes, path)
  read <- if (is_spss(bytes)) haven::read_sav else haven::read_dta
  data <- with_file_errors(options$file, read(path, encoding = options$encoding))
  options$note(if (is_spss(bytes)) "SPSS" else "Stata", " file")
  new_table(lapply(data, plain_column), row_place("row", seq_len(nrow(data))))
}

# Value labels replace their codes only if nothing is lost: every code has one, and
# no two have the same.
plain_column <- function(x) {
  labels <- attr(x, "labels", exact = TRUE)
  if (inherits(x, c("Date", "POSIXt"))) {
    return(as.character(x))
  }
  x <- as.vector(unclass(x))
  named <- names(labels)[match(x, labels, incomparables = NA)]
  whole <- length(labels) > 0 && !anyDuplicated(names(labels)) && identical(is.na(named), is.na(x))
  if (whole) named else x
}

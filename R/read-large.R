# The table in a large delimited file. Its first and last lines settle the layout,
# as they would in a small file, and the engine reads the rows between.

# Below this size, reading every cell as text is quick enough.
large_bytes <- 2^18

# The lines that are looked at, at each end, and the bytes they are sought in.
end_lines <- 200
end_bytes <- 2^16

# NULL if the file is not a long table with a plain row on nearly every line.
large_table <- function(bytes, options) {
  seen <- both_ends(bytes, options$skip)
  noted <- options$noted()
  table_of <- function(seen) {
    options$forget(noted)
    grid <- delimited_grid(seen$text, options, seen$lines)
    if (nrow(grid$cells) > 0 && is.null(matrix_plan(grid, options))) long_table(grid, options)
  }
  # A quoted field may be cut where the ends were cut.
  sample <- if (!is.null(seen)) tryCatch(table_of(seen), iwn_error_file = function(error) NULL)
  if (length(sample$lines) == 0 || min(sample$lines) > seen$cut || max(sample$lines) <= seen$cut) {
    return(NULL)
  }
  decimal <- options$decimal %||% sample_decimal(sample)
  scan <- function(keep_text) {
    scan_rows(bytes, sample, seen$text[match(sample$header, seen$lines)], decimal, keep_text)
  }
  keep_text <- !vapply(sample$columns, is_number_column, NA, decimal %||% ".")
  found <- scan(keep_text)
  if (is.null(found) || !are_accounted_for(found, seen, sample, table_of, options)) {
    return(NULL)
  }
  lines <- min(sample$lines):max(sample$lines)
  left_out <- c(found$blank, found$odd)
  new_table(
    found$columns,
    row_place("line", if (length(left_out) > 0) lines[-(left_out - lines[1] + 1)] else lines),
    delim = sample$delim,
    decimal = if (any(vapply(found$columns, is.double, NA))) decimal,
    ignored = sample$ignored,
    as_written = function(at) scan(replace(keep_text, at, TRUE))$columns[at]
  )
}

# The `text` and the numbers of the `lines` at both ends, and the last line before
# the `cut` between them. NULL if the lines are too long or too few.
both_ends <- function(bytes, skip) {
  breaks <- function(part) grepRaw("\n", part, fixed = TRUE, all = TRUE)
  top <- bytes[seq_len(end_bytes)]
  bottom <- bytes[length(bytes) - end_bytes + seq_len(end_bytes)]
  cut <- min(length(breaks(top)), skip + end_lines)
  rest <- min(length(breaks(bottom)), end_lines)
  if (min(cut - skip, rest) < end_lines / 4) {
    return(NULL)
  }
  text <- c(
    text_lines(top[seq_len(breaks(top)[cut])])[-(cut + 1)],
    text_lines(bottom[-seq_len(rev(breaks(bottom))[rest])])
  )
  lines <- c(seq_len(cut), engine_line_count(bytes) - rest + seq_len(rest))
  if (length(text) == length(lines)) list(text = text, lines = lines, cut = cut)
}

# The one decimal mark that the sample allows. With none, numbers that have a mark
# stay text, and are judged together as in a small file.
sample_decimal <- function(sample) {
  marks <- decimal_votes(unlist(sample$columns, use.names = FALSE))$marks
  if (length(marks) == 1) {
    marks
  } else if (length(marks) == 0 && sample$delim != ";") {
    "."
  }
}

scan_rows <- function(bytes, sample, header, decimal, keep_text) {
  found <- run_engine(
    engine_scan_table,
    bytes,
    range(sample$lines) - c(1, 0),
    paste0(sample$delim, decimal),
    c(header, "")[1],
    unname(keep_text),
    threads_for(max(sample$lines))
  )
  if (!is.null(found)) {
    as_column <- function(x) {
      if (is.list(x)) structure(x$codes, levels = x$labels, class = "factor") else x
    }
    found$columns <- rlang::set_names(lapply(found$columns, as_column), names(sample$columns))
  }
  found
}

# Whether the lines that the engine left out are just those that are notes. One
# that is a bad row is reported from here, without reading the whole file as text.
are_accounted_for <- function(found, seen, sample, table_of, options) {
  unseen <- !found$odd %in% seen$lines
  if (any(unseen)) {
    order <- order(c(seen$lines, found$odd[unseen]))
    seen$text <- c(seen$text, found$odd_text[unseen])[order]
    seen$lines <- c(seen$lines, found$odd[unseen])[order]
    sample <- table_of(seen)
  }
  between <- seen$lines[seen$lines > min(sample$lines, Inf) & seen$lines < max(sample$lines, 0)]
  if (setequal(setdiff(between, c(sample$lines, found$blank)), found$odd)) {
    return(TRUE)
  }
  if (!is.null(sample)) {
    tryCatch(
      suppressWarnings(file_table_entries(sample, options)),
      iwn_error = function(error) if (inherits(error, "iwn_error_value")) stop(error)
    )
  }
  FALSE
}

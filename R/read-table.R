# Reading the table that a plan describes from a grid.

# A row for each pair. `columns` are text, factors or numbers; `numbers` has, for a
# workbook's columns, the cells that are numbers; `place(k)` says where row `k` is.
# `...` takes the rows' `lines`, the `delim`, `ignored` columns and those that are
# `dimensions`, and for a matrix its vertex `names`.
new_table <- function(columns, place, numbers = NULL, ...) {
  list(columns = columns, place = place, numbers = numbers, ...)
}

slice_table <- function(table, rows) {
  for (field in intersect(c("columns", "numbers", "codes"), names(Filter(length, table)))) {
    table[[field]] <- lapply(table[[field]], `[`, rows)
  }
  table$lines <- table$lines[rows]
  table$place <- place_among(table$place, rows)
  table
}

# Each blank takes the text before it, as under a merged cell.
fill_forward <- function(text) {
  written <- !is_blank(text)
  c("", text[written])[cumsum(written) + 1]
}

# The table also has its `header`, the rows of the grid that name its columns.
long_table <- function(grid, plan) {
  rows <- planned_rows(grid, plan)
  header <- utils::head(rows, header_size(plan))
  body <- rows_after(rows, length(header))
  width <- long_width(grid, header, body, plan)
  top <- header_cells(grid, header, width, plan)
  names <- long_names(top)
  table <- long_cells(grid, body, width, plan)
  # Row names, as write.csv() gives them, and the margin of a worksheet are not columns.
  is_unused <- function(x, name) {
    name == "" && (all(x == "") || (length(header) > 0 && !anyDuplicated(x)))
  }
  leading <- 0
  while (leading < width - 2 && is_unused(table$columns[[leading + 1]], names[leading + 1])) {
    leading <- leading + 1
  }
  table$ignored <- union(seq_len(leading), setdiff(1:width, planned_columns(grid, plan, width)))
  names(table$columns) <- ifelse(names == "", paste("column", seq_len(width)), names)
  plan$note(
    "long table ",
    if (length(header) == 0) "without a header" else header_place(grid, header)
  )
  again <- unlist(lapply(seq_along(header), function(row) rows_equal_to(top[row, ], table$columns)))
  table <- c(table, list(delim = grid$delim, dimensions = grid$keys, header = header))
  if (length(again) == 0) {
    return(table)
  }
  plan$note("skipped the header where it comes again: ", listing(again, 4, table$place))
  slice_table(replace(table, "as_written", NULL), -again)
}

header_size <- function(plan) {
  if (is.character(plan$header)) 1 else as.integer(plan$header)
}

header_argument <- function(rows, short) {
  if (short) "short" else list(FALSE, TRUE, 2)[[length(rows) + 1]]
}

header_place <- function(grid, header) {
  paste("with its header in", grid$unit, paste(grid$lines[header], collapse = " and "))
}

# A short header lacks its first cell.
header_cells <- function(grid, header, width, plan) {
  short <- is.character(plan$header)
  cbind(matrix("", length(header), short), grid$cells(header, width - short))
}

# A row with more fields than the table has a delimiter inside a name or a number.
long_width <- function(grid, header, body, plan) {
  if (length(header) + length(body) == 0) {
    abort_file(plan$file, "It has no rows to read")
  }
  short <- is.character(plan$header)
  model <- if (length(header) > 0) header else utils::head(body, sample_rows)
  fields <- grid$fields[model] + short
  fields <- if (length(header) > 0) max(fields) else which.max(tabulate(fields))
  named <- if (length(header) > 0) max(grid$extent[header]) + short else 0
  width <- if (named >= fields) fields else min(fields, max(named, grid$extent[body]))
  named <- if (length(header) > 0) named else width
  long <- if (max(grid$extent) > named) body[grid$extent[body] > named & grid$fields[body] > fields]
  if (length(long) > 0) {
    abort_iwn(
      "value",
      "A row has more than the {named} fields of the table.",
      x = "See {listing(long, 4, row_place('line', grid$lines))}.",
      i = "A name or number that holds a {quoted(grid$delim)} needs quotes. If that line is a
           title or a note, give its number as {.arg omit}."
    )
  }
  min(width, plan_block(plan)[["right"]] - grid$indent)
}

# Of two rows, the upper is added to the names that are blank or repeated in the lower.
long_names <- function(top) {
  names <- if (nrow(top) > 0) label_key(top[nrow(top), ]) else character(ncol(top))
  if (nrow(top) == 2) {
    vague <- names == "" | vctrs::vec_duplicate_detect(names)
    names[vague] <- label_key(paste(fill_forward(top[1, ]), names))[vague]
  }
  names
}

# Many rows of text are read as numbers where their first rows are numbers beyond
# question. `as_written(at)` then gives such columns as text after all.
long_cells <- function(grid, body, width, plan) {
  # Rows on consecutive lines need no vector of their own.
  ends <- grid$lines[body[c(1, length(body))]]
  lines <- if (isTRUE(diff(ends) < length(body))) ends[1]:ends[2] else grid$lines[body]
  place <- row_place(grid$unit, lines)
  by_column <- function(cells) lapply(seq_len(width), function(at) cells[, at])
  if (length(body) <= sample_rows || is.null(grid$columns)) {
    numbers <- if (!is.null(grid$numbers)) by_column(grid$numbers[body, , drop = FALSE])
    return(new_table(by_column(grid$cells(body, width)), place, numbers, lines = lines))
  }
  sample <- grid$cells(body[seq_len(kind_cells)], width)
  marks <- plan$decimal %||% decimal_votes(as.vector(sample))$marks
  decimal <- if (length(marks) == 1) {
    marks
  } else if (length(marks) == 0 && grid$delim != ";") {
    "."
  }
  keep_text <- !are_number_columns(by_column(sample), decimal %||% ".")
  columns <- grid$columns(body, keep_text, decimal)
  new_table(
    columns,
    place,
    lines = lines,
    decimal = if (any(vapply(columns, is.double, NA))) decimal,
    as_written = function(at) grid$columns(body, replace(keep_text, at, TRUE), decimal)[at]
  )
}

rows_equal_to <- function(cells, columns) {
  first <- which(cells != "")[1]
  x <- columns[[first]]
  rows <- if (!is.numeric(x) && cells[first] %in% (levels(x) %||% x)) which(x == cells[first])
  for (at in seq_along(cells)[length(rows) > 0]) {
    rows <- rows[as.character(columns[[at]][rows]) == cells[at]]
  }
  rows
}

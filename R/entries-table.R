# A data frame's columns as a plain list, without an sf table's geometry.
frame_columns <- function(data, arg = rlang::caller_arg(data)) {
  if (!is.data.frame(data)) {
    abort_argument(data, arg, "a data frame")
  }
  columns <- as.list(data)
  columns[!vapply(columns, inherits, NA, "sfc")]
}

is_interval_column <- function(x) {
  is.complex(x) ||
    (is.character(x) && length(x) > 0 && all(startsWith(trimws(x[1]), "[") %in% TRUE))
}

# Whether the first column holds the names of the others.
has_label_column <- function(columns) {
  length(columns) == length(columns[[1]]) + 1 &&
    is.atomic(columns[[1]]) &&
    all(as_id(columns[[1]]) %in% names(columns)[-1])
}

frame_is_matrix <- function(data) {
  columns <- frame_columns(data)
  if (length(columns) == 0 || all(c("from", "to") %in% column_roles(names(columns)))) {
    return(FALSE)
  }
  if (has_label_column(columns)) {
    return(nrow(data) > 0)
  }
  weights <- vapply(columns, function(x) is.numeric(x) || is_interval_column(x), NA)
  if (length(columns) != nrow(data) || !all(weights)) {
    return(FALSE)
  }
  if (nrow(data) %in% 2:4 && .row_names_info(data) < 0) {
    check_small_square(do.call(cbind, columns))
  }
  TRUE
}

# Up to four rows of as many numbers could also be a table of edges.
check_small_square <- function(cells) {
  if (is.numeric(cells) && !isSymmetric(unname(cells)) && !isTRUE(all(diag(cells) == 0))) {
    abort_iwn(
      "input",
      "This square data frame could be a matrix or a table of edges.",
      i = "For edges, name its first columns {.field from} and {.field to}.",
      i = "For a matrix, use {.fn as.matrix}."
    )
  }
}

frame_as_matrix <- function(data, arg) {
  columns <- frame_columns(data)
  rows <- if (.row_names_info(data) > 0) rownames(data)
  if (length(columns) > 0 && has_label_column(columns)) {
    rows <- as_id(columns[[1]])
    columns <- columns[-1]
  }
  numeric <- vapply(columns, function(x) is.numeric(x) || is.logical(x), NA)
  intervals <- vapply(columns, is_interval_column, NA)
  if (length(columns) == 0 || !(all(numeric) || all(intervals))) {
    abort_iwn(
      "input",
      "As a matrix, {.arg {arg}} must hold only numbers or only intervals.",
      x = if (!all(numeric)) "Not numeric: {listing(names(columns)[!numeric])}."
    )
  }
  # as.data.frame() makes up V1, V2, ... for a matrix without column names.
  made_up <- identical(names(columns), paste0("V", seq_along(columns))) &&
    !is.null(rows) &&
    !all(rows %in% names(columns))
  matrix(
    unlist(lapply(columns, unclass), use.names = FALSE),
    nrow(data),
    length(columns),
    dimnames = list(rows, if (!made_up) names(columns))
  )
}

table_entries <- function(data) {
  columns <- frame_columns(data)
  chosen <- choose_edge_columns(columns)
  if (attr(chosen, "guessed") && length(columns) > 3) {
    inform_iwn("columns", "Using {describe_columns(chosen, names(columns))}.")
  }
  column_entries(columns, chosen, numbered("row"))
}

# Entries from the columns at `chosen`, a vector of positions named by role.
column_entries <- function(columns, chosen, place, fill = identity) {
  bounds_of <- function(role) {
    at <- chosen[[role]]
    column_bounds(columns[[at]], paste("Column", quoted(names(columns)[at])), place)
  }
  from <- columns[[chosen[["from"]]]]
  bounds <- if ("lower" %in% names(chosen)) {
    list(lower = bounds_of("lower")$lower, upper = bounds_of("upper")$upper)
  } else if ("value" %in% names(chosen)) {
    bounds_of("value")
  } else {
    list(lower = rep(1, length(from)), upper = rep(1, length(from)))
  }
  id_entries(from, columns[[chosen[["to"]]]], bounds, place, fill)
}

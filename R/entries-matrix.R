matrix_entries <- function(lower, upper = NULL, two_mode = FALSE) {
  lower <- as_grid(lower, "lower", two_mode)
  if (is.null(upper)) {
    cells <- if (is.character(lower$cells) || is.complex(lower$cells)) {
      interval_cells(lower)
    } else {
      filled_cells(numeric_cells(lower, "lower"))
    }
  } else {
    upper <- align_grid(as_grid(upper, "upper", lower$two_mode), lower)
    lower$rows <- lower$rows %||% upper$rows
    lower$columns <- lower$columns %||% upper$columns
    cells <- filled_cells(numeric_cells(lower, "lower"), numeric_cells(upper, "upper"))
  }
  rows <- grid_names(lower, 1)
  if (!lower$two_mode) {
    mirrored <- any(cells$from < cells$to) && any(cells$from > cells$to)
    return(new_entries(cells$from, cells$to, cells, rows, mirrored = mirrored))
  }
  ids <- c(rows, grid_names(lower, 2))
  if (is.null(two_mode)) {
    report_implied_modes(nrow(lower$cells), ncol(lower$cells))
  }
  two_mode_entries(
    new_entries(cells$from, length(rows) + cells$to, cells, ids),
    seq_along(ids) > length(rows),
    choose_mode_names(two_mode, names(dimnames(lower$cells)), c("row", "column"))
  )
}

# A list of `cells`, the names of their `rows` and `columns`, which may be NULL, and
# whether these are `two_mode`. If not, the columns are put in the order of the rows.
as_grid <- function(x, arg, two_mode) {
  if (is.data.frame(x)) {
    x <- frame_as_matrix(x, arg)
  }
  two_mode <- if (is.null(two_mode)) implies_two_modes(x) else wants_two_mode(two_mode)
  if (!two_mode && nrow(x) != ncol(x)) {
    abort_iwn(
      "shape",
      "{.arg {arg}} must be a square matrix.",
      x = "It has {counted(nrow(x), 'row')} and {counted(ncol(x), 'column')}.",
      i = "Give a list of edges as one data frame.",
      i = "If rows and columns are two kinds of vertex, use {.code two_mode = TRUE}."
    )
  }
  check_limit(nrow(x) + two_mode * as.double(ncol(x)), "vertices", "vertices")
  rows <- if (!is.null(rownames(x))) check_names(rownames(x), paste0("The rows of `", arg, "`"))
  columns <- if (!is.null(colnames(x))) {
    check_names(colnames(x), paste0("The columns of `", arg, "`"))
  }
  if (!two_mode) {
    if (!is.null(rows) && !is.null(columns) && !identical(rows, columns)) {
      sides <- paste0(c("the rows of `", "the columns of `"), arg, "`")
      x <- x[, match_all(rows, columns, sides), drop = FALSE]
    }
    rows <- columns <- rows %||% columns
  }
  list(cells = x, rows = rows, columns = columns, two_mode = two_mode)
}

# A matrix that is not square and whose sides share no name has two modes, unless it
# could be a list of edges.
implies_two_modes <- function(x) {
  could_list_edges <- all(c("from", "to") %in% column_roles(colnames(x))) ||
    (ncol(x) <= widest_edge_list && (is.null(rownames(x)) || is.null(colnames(x))))
  nrow(x) != ncol(x) &&
    !could_list_edges &&
    !any(c(rownames(x), make.names(rownames(x))) %in% colnames(x))
}

# Two ends and two bounds.
widest_edge_list <- 4

# The names of the rows (`side` 1) or the columns (2), which are numbers by default.
grid_names <- function(grid, side) {
  grid[[c("rows", "columns")[side]]] %||% integer_names(seq_len(dim(grid$cells)[side]))
}

match_all <- function(wanted, given, sides) {
  position <- match_ids(wanted, given)
  if (anyNA(position) || length(wanted) != length(given)) {
    lacking <- wanted[is.na(position)]
    extra <- given[!seq_along(given) %in% position]
    abort_iwn(
      "names",
      "The names of {sides[1]} and of {sides[2]} must match.",
      x = if (length(lacking) > 0) "Only in {sides[1]}: {listing(lacking)}.",
      x = if (length(extra) > 0) "Only in {sides[2]}: {listing(extra)}.",
      i = if (any(make.names(lacking) %in% extra)) {
        "{.fn read.csv} changes column names unless {.code check.names = FALSE}."
      }
    )
  }
  position
}

align_grid <- function(upper, lower) {
  if (!identical(dim(upper$cells), dim(lower$cells))) {
    abort_iwn(
      "shape",
      "{.arg lower} and {.arg upper} must have the same shape.",
      x = "They are {nrow(lower$cells)} by {ncol(lower$cells)},
           and {nrow(upper$cells)} by {ncol(upper$cells)}."
    )
  }
  position <- function(side) {
    wanted <- lower[[side]]
    given <- upper[[side]]
    if (is.null(wanted) || is.null(given) || identical(wanted, given)) {
      return(TRUE)
    }
    match_all(wanted, given, c("`lower`", "`upper`"))
  }
  at <- lapply(c("rows", "columns"), position)
  if (!all(vapply(at, isTRUE, NA))) {
    upper$cells <- upper$cells[at[[1]], at[[2]], drop = FALSE]
  }
  upper
}

# A base double matrix, or a dgCMatrix.
numeric_cells <- function(grid, arg) {
  x <- grid$cells
  if (methods::is(x, "Matrix")) {
    return(as_general_sparse(x, arg))
  }
  if (!is.numeric(x) && !is.logical(x)) {
    abort_iwn(
      "input",
      "{.arg {arg}} must hold numbers.",
      x = "Its cells are of type {typeof(x)}."
    )
  }
  check_limit(length(x), "dense_cells", "cells", "Give a sparse matrix or an edge table.")
  if (!is.double(x)) {
    storage.mode(x) <- "double"
  }
  x
}

as_general_sparse <- function(x, arg) {
  # Matrix's own routines trust the arrays.
  valid <- methods::validObject(x, test = TRUE, complete = TRUE)
  if (is.character(valid)) {
    abort_iwn("object", "{.arg {arg}} is not a valid matrix.", x = "{valid[1]}.")
  }
  methods::as(methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix"), "dMatrix")
}

# The cells in which either bound is not 0, as `from`, `to`, `lower`, `upper`.
filled_cells <- function(lower, upper = lower) {
  force(upper)
  if (is.matrix(lower) && is.matrix(upper)) {
    cells <- engine_value(engine_filled_cells(lower, upper))
    at <- cbind(cells$from, cells$to)
    return(c(cells, list(lower = lower[at], upper = upper[at])))
  }
  stored <- function(x) {
    if (is.matrix(x)) {
      return(filled_cells(x))
    }
    kept <- which(x@x != 0 | is.na(x@x))
    list(from = x@i[kept] + 1L, to = rep.int(seq_len(ncol(x)), diff(x@p))[kept], lower = x@x[kept])
  }
  lower <- stored(lower)
  upper <- stored(upper)
  pairs <- vctrs::data_frame(from = c(lower$from, upper$from), to = c(lower$to, upper$to))
  cell <- vctrs::vec_group_id(pairs)
  spread <- function(values, offset) {
    replace(double(attr(cell, "n")), cell[offset + seq_along(values)], values)
  }
  c(
    vctrs::vec_unique(pairs),
    list(lower = spread(lower$lower, 0), upper = spread(upper$lower, length(lower$lower)))
  )
}

interval_cells <- function(grid) {
  x <- grid$cells
  check_limit(length(x), "dense_cells", "cells", "Give an edge table.")
  place <- function(k) {
    at <- arrayInd(k, dim(x))
    paste("cell", pair_name(grid_names(grid, 1)[at[, 1]], grid_names(grid, 2)[at[, 2]]))
  }
  values <- as.vector(x)
  if (is.character(values)) {
    values[values %in% c("", "-")] <- "0"
  }
  bounds <- column_bounds(values, "`lower`", place)
  filled_cells(matrix(bounds$lower, nrow(x)), matrix(bounds$upper, nrow(x)))
}

# A data frame with a row for each vertex of one mode and a column for each of the
# other, as a matrix; or NULL if it is a table of edges.
two_mode_frame <- function(data, two_mode) {
  asked <- wants_two_mode(two_mode)
  narrow <- length(frame_columns(data)) <= widest_edge_list
  # In a wide table of documents by words, a later column may well be called "to".
  roles <- column_roles(names(data)[if (asked && !narrow) 1:2 else TRUE])
  cells <- if (all(is.na(roles), asked | !narrow)) labelled_cells(data)
  if (is.null(cells)) {
    return(NULL)
  }
  if (narrow && ncol(cells) < length(frame_columns(data))) {
    abort_iwn(
      "input",
      "This data frame could be a matrix or a table of edges.",
      i = "For edges, name the columns of their ends with {.arg from} and {.arg to}.",
      i = "For a matrix, move the first column to the row names."
    )
  }
  if (asked || implies_two_modes(cells)) cells
}

# The matrix of a data frame's weights, if a first column of distinct text or its row
# names label them, and else NULL.
labelled_cells <- function(data) {
  columns <- frame_columns(data)
  labels <- attr(data, "row.names")
  if (length(columns) > 0 && inherits(columns[[1]], c("character", "factor"))) {
    labels <- columns[[1]]
    columns <- columns[-1]
  }
  is_cell <- function(x) is.numeric(x) | is.logical(x) | is_interval_column(x)
  are_cells <- all(length(columns) > 0, vapply(columns, is_cell, NA))
  if (are_cells && !is.numeric(labels) && !anyDuplicated(labels)) {
    cells <- frame_as_matrix(vctrs::new_data_frame(columns, n = nrow(data)), "lower")
    `rownames<-`(cells, as_id(labels))
  }
}

is_tabular <- function(x) {
  is.matrix(x) || is.data.frame(x) || methods::is(x, "Matrix")
}

matrix_entries <- function(lower, upper = NULL) {
  lower <- as_square(lower, "lower")
  if (is.null(upper)) {
    names <- lower$names
    cells <- if (is.character(lower$cells) || is.complex(lower$cells)) {
      interval_cells(lower$cells, names)
    } else {
      filled_cells(numeric_cells(lower, "lower"))
    }
  } else {
    upper <- align_square(as_square(upper, "upper"), lower)
    names <- lower$names %||% upper$names
    cells <- filled_cells(numeric_cells(lower, "lower"), numeric_cells(upper, "upper"))
  }
  new_entries(
    cells$from,
    cells$to,
    cells,
    names %||% integer_names(seq_len(nrow(lower$cells))),
    mirrored = any(cells$from < cells$to) && any(cells$from > cells$to)
  )
}

# A list of `cells`, with the columns in the order of the rows, and their
# `names`, which may be NULL.
as_square <- function(x, arg) {
  if (is.data.frame(x)) {
    x <- frame_as_matrix(x, arg)
  }
  if (nrow(x) != ncol(x)) {
    abort_iwn(
      "shape",
      "{.arg {arg}} must be a square matrix.",
      x = "It has {counted(nrow(x), 'row')} and {counted(ncol(x), 'column')}.",
      i = "Give a list of edges as one data frame."
    )
  }
  check_limit(nrow(x), "vertices", "vertices")
  rows <- if (!is.null(rownames(x))) check_names(rownames(x), paste0("The rows of `", arg, "`"))
  columns <- if (!is.null(colnames(x))) {
    check_names(colnames(x), paste0("The columns of `", arg, "`"))
  }
  if (!is.null(rows) && !is.null(columns) && !identical(rows, columns)) {
    sides <- paste0(c("the rows of `", "the columns of `"), arg, "`")
    x <- x[, match_all(rows, columns, sides), drop = FALSE]
  }
  list(cells = x, names = rows %||% columns)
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

align_square <- function(upper, lower) {
  if (nrow(upper$cells) != nrow(lower$cells)) {
    abort_iwn(
      "shape",
      "{.arg lower} and {.arg upper} must have the same shape.",
      x = "They have {nrow(lower$cells)} and {nrow(upper$cells)} rows and columns."
    )
  }
  if (!is.null(lower$names) && !is.null(upper$names) && !identical(lower$names, upper$names)) {
    position <- match_all(lower$names, upper$names, c("`lower`", "`upper`"))
    upper$cells <- upper$cells[position, position, drop = FALSE]
  }
  upper
}

# A base double matrix, or a dgCMatrix.
numeric_cells <- function(square, arg) {
  x <- square$cells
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

interval_cells <- function(x, names) {
  check_limit(length(x), "dense_cells", "cells", "Give an edge table.")
  names <- names %||% as.character(seq_len(nrow(x)))
  place <- function(k) {
    at <- arrayInd(k, dim(x))
    paste("cell", pair_name(names[at[, 1]], names[at[, 2]]))
  }
  values <- as.vector(x)
  if (is.character(values)) {
    values[values %in% c("", "-")] <- "0"
  }
  bounds <- column_bounds(values, "`lower`", place)
  filled_cells(matrix(bounds$lower, nrow(x)), matrix(bounds$upper, nrow(x)))
}

is_tabular <- function(x) {
  is.matrix(x) || is.data.frame(x) || methods::is(x, "Matrix")
}

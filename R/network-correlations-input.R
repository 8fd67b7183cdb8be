# From cases, or from a matrix of correlations or covariances, to checked correlations.

# The variables' `names`, and for each pair `from`, `to`, the correlation `r` and its `n`.
correlated_pairs <- function(x, n, method) {
  if (is.list(x) && !is.data.frame(x) && is.matrix(x[["cov"]])) {
    n <- n %||% x[["n.obs"]]
    x <- x[["cor"]] %||% x[["cov"]]
  }
  x <- variable_matrix(x)
  found <- if (!is.null(n) || is_correlation_matrix(x)) {
    given_correlations(x, n)
  } else {
    computed_correlations(x, method)
  }
  at <- which(upper.tri(found$r), arr.ind = TRUE, useNames = FALSE)
  pairs <- list(from = at[, 1], to = at[, 2], r = found$r[at], names = found$names)
  pairs$n <- if (is.matrix(found$n)) found$n[at] else rep(found$n, nrow(at))
  refuse <- function(bad, problem, remedy) {
    if (any(bad)) {
      names <- pair_name(pairs$names[pairs$from[bad]], pairs$names[pairs$to[bad]])
      fault <- paste0("This is not true of ", listing(names, 3, identity), ".")
      abort_iwn("input", problem, x = verbatim(fault), i = remedy)
    }
  }
  remove <- "Remove one variable of each such pair."
  refuse(is.na(pairs$n) | pairs$n < 4, "A correlation's interval needs at least 4 cases.", remove)
  refuse(is.na(pairs$r), "Every pair of variables must have a correlation.", remove)
  refuse(
    abs(pairs$r) > 1 + sqrt(.Machine$double.eps),
    "A correlation must be from -1 to 1.",
    "For other weights, use {.fn iwn_network}."
  )
  pairs$r <- pmin(pmax(pairs$r, -1), 1)
  pairs
}

variable_matrix <- function(x) {
  if (!is_tabular(x)) {
    abort_argument(x, "x", "a table of cases, or a correlation matrix")
  }
  if (is.data.frame(x)) {
    columns <- frame_columns(x)
    holds_numbers <- function(x) is.null(dim(x)) && (is.numeric(x) || is.logical(x))
    is_numeric <- vapply(columns, holds_numbers, NA)
    if (!all(is_numeric) && !has_label_column(columns)) {
      abort_iwn(
        "input",
        "Every variable must hold numbers.",
        x = "Not numeric: {listing(names(columns)[!is_numeric])}.",
        i = "Remove ids and labels, and convert ordered answers with {.fn as.integer}."
      )
    }
  }
  check_limit(as.double(ncol(x))^2, "dense_cells", "cells", "Use fewer variables.")
  x <- if (is.data.frame(x)) frame_as_matrix(x, "x") else as.matrix(x)
  if (ncol(x) < 2 || nrow(x) == 0) {
    abort_iwn("shape", "Correlations need at least two variables, and some cases.")
  }
  numeric_cells(list(cells = unclass(x)), "x")
}

# Cases do not come as a symmetric table, nor as a triangle.
is_correlation_matrix <- function(x) {
  nrow(x) == ncol(x) &&
    (is_mirrored(x) || is_blank_triangle(x) || is_blank_triangle(t(x)) || identical_sides(x))
}

identical_sides <- function(x) {
  !is.null(rownames(x)) && setequal(rownames(x), colnames(x))
}

is_mirrored <- function(x) {
  all(abs(x - t(x)) <= sqrt(.Machine$double.eps) * pmax(abs(x), 1), na.rm = TRUE)
}

is_blank_triangle <- function(x) {
  all(x[lower.tri(x)] %in% c(0, NA))
}

given_correlations <- function(x, n) {
  if (nrow(x) != ncol(x)) {
    abort_iwn(
      "argument",
      "{.arg n} is for a correlation matrix, but {.arg x} is not square.",
      i = "For a table of cases, leave out {.arg n}."
    )
  }
  if (is.null(n)) {
    abort_iwn(
      "argument",
      "A correlation matrix needs {.arg n}, the number of cases behind it.",
      i = "Give {.arg n}, or give the table of cases as {.arg x}."
    )
  }
  grid <- as_grid(x, "x", two_mode = FALSE)
  r <- grid$cells
  r[] <- if (is_blank_triangle(r)) {
    r
  } else if (is_blank_triangle(t(r))) {
    t(r)
  } else {
    both_triangles(r)
  }
  variances <- diag(r)
  if (any(is.infinite(r))) {
    abort_iwn("input", "Correlations must be finite.", i = "For Fisher's z, give {.code tanh(x)}.")
  }
  if (isTRUE(all(variances > 0)) && !isTRUE(all.equal(range(variances), c(1, 1)))) {
    inform_iwn(
      "covariances",
      "Took {.arg x} for a covariance matrix, since its diagonal is not 1.",
      i = "If it holds correlations, set the diagonal to {.code NA}."
    )
    r <- r / tcrossprod(sqrt(variances))
  }
  n <- if (is.matrix(n) && is.numeric(n)) {
    align_grid(as_grid(n, "n", two_mode = FALSE), grid)$cells
  } else {
    check_number(n, 4)
  }
  list(r = r, n = n, names = grid_names(grid, 1))
}

both_triangles <- function(r) {
  if (!is_mirrored(r)) {
    at <- arrayInd(which.max(abs(r - t(r))), dim(r))
    cell <- paste0("Row ", at[1], ", column ", at[2], " is ", r[at])
    abort_iwn(
      "asymmetric",
      "A correlation matrix must be symmetric.",
      x = paste0(cell, ", and its mirror image is ", t(r)[at], "."),
      i = "If one triangle holds something else, such as p-values, set it to {.code NA}."
    )
  }
  ifelse(is.na(r), t(r), r)
}

computed_correlations <- function(x, method) {
  names <- check_names(colnames(x) %||% seq_len(ncol(x)), "The variables")
  varies <- function(x) !any(is.infinite(x)) && any(x != x[!is.na(x)][1], na.rm = TRUE)
  unusable <- names[!apply(x, 2, varies)]
  if (length(unusable) > 0) {
    abort_iwn(
      "input",
      "Every variable must vary, and be finite.",
      x = "This is not true of {listing(unusable)}.",
      i = "Remove them."
    )
  }
  complete <- !anyNA(x)
  use <- if (complete) "everything" else "pairwise.complete.obs"
  # A variable that is constant in one pair's cases gives NA, which is refused by name.
  r <- suppressWarnings(stats::cor(x, use = use, method = method))
  list(r = r, n = if (complete) nrow(x) else crossprod(!is.na(x)), names = names)
}

#' Vectors of intervals
#'
#' A vector of closed intervals, with their arithmetic.
#'
#' `+`, `-`, `*` and `/` are Moore's interval arithmetic, in which a number `x`
#' is the interval `[x, x]`: the result holds every value that the operation can
#' give. So `x - x` is not 0 unless `x` is exact, and a divisor must not contain
#' 0. `sum()` and `mean()` work too. `round()`, `signif()`, `floor()`,
#' `ceiling()` and `trunc()` round each bound.
#'
#' The infimum of two intervals is `[min of the lower bounds, min of the upper
#' bounds]`, and the supremum likewise with max.
#'
#' # Intervals in tables
#'
#' Every table that iwn returns holds bounds as two numeric columns. An interval
#' vector can be a column too, but two functions of base R mishandle it:
#'
#' * [write.csv()] leaves `[1,3]` unquoted, so its comma starts a new column.
#'   Write `x$lower` and `x$upper`, or `as.character(x)`, which is quoted and
#'   which `iwn_interval()` reads back exactly.
#' * [ifelse()] drops the class, and returns complex numbers. Use
#'   `replace(x, test, y[test])`.
#'
#' @param lower,upper Numeric vectors of finite bounds, of the same length or of
#'   length 1. `NA` in both makes a missing interval. With `upper = NULL`,
#'   `lower` can be exact numbers, text such as `"[1,3]"`, or complex numbers
#'   that hold the two bounds, as \pkg{RSDA} has them.
#' @param x,y Interval vectors, or anything that `iwn_interval()` takes as one
#'   argument.
#' @return `iwn_interval()`, `iwn_infimum()` and `iwn_supremum()` return an
#'   `iwn_interval` vector, and the others a double vector. `x$lower` and
#'   `x$upper` are short for `iwn_lower(x)` and `iwn_upper(x)`.
#' @family intervals
#' @export
#' @examples
#' x <- iwn_interval(c(1, 2), c(3, 5))
#' x - x
#' x * iwn_interval(-1, 2)
#' iwn_midpoint(x)
#' iwn_supremum(x, iwn_interval(2, 4))
#' round(x / 3, 2)
#'
#' # In a table, use the bounds or the text.
#' write.csv(data.frame(lower = x$lower, upper = x$upper, text = as.character(x)))
#' wide <- iwn_radius(x) > 1
#' replace(x, wide, (x / 2)[wide])
iwn_interval <- function(lower, upper = NULL) {
  names <- names(lower)
  place <- numbered("element")
  bounds <- column_bounds(lower, "`lower`", place)
  if (!is.null(upper)) {
    bounds <- recycle(lower = bounds$lower, upper = column_bounds(upper, "`upper`", place)$upper)
  }
  missing <- is.na(bounds$lower) & is.na(bounds$upper)
  valid <- is.finite(bounds$lower) & is.finite(bounds$upper) & bounds$lower <= bounds$upper
  bad <- which(!valid & !missing)[1]
  if (!is.na(bad)) {
    abort_iwn(
      "interval",
      "Bounds must be finite, and {.arg lower} must not exceed {.arg upper}.",
      x = "Element {bad} is [{bounds$lower[bad]}, {bounds$upper[bad]}]."
    )
  }
  new_interval(bounds, if (length(names) == length(missing)) names)
}

# Complex storage gives an atomic vector, which can have names and sit in a
# data.table.
new_interval <- function(bounds, names = NULL) {
  values <- complex(real = bounds$lower, imaginary = bounds$upper)
  names(values) <- names
  vctrs::new_vctr(values, class = "iwn_interval", inherit_base_type = FALSE)
}

recycle <- function(...) {
  sizes <- lengths(list(...))
  if (sizes[1] != sizes[2] && !any(sizes == 1)) {
    abort_iwn(
      "shape",
      "The two vectors must have the same length, or length 1.",
      x = "Their lengths are {sizes[1]} and {sizes[2]}."
    )
  }
  vctrs::vec_recycle_common(...)
}

#' @rdname iwn_interval
#' @export
iwn_lower <- function(x) {
  iwn_interval(x)$lower
}

#' @rdname iwn_interval
#' @export
iwn_upper <- function(x) {
  iwn_interval(x)$upper
}

#' @rdname iwn_interval
#' @export
iwn_midpoint <- function(x) {
  midpoints(iwn_interval(x))
}

midpoints <- function(bounds) {
  bounds$lower / 2 + bounds$upper / 2
}

#' @rdname iwn_interval
#' @export
iwn_radius <- function(x) {
  iwn_upper(x) / 2 - iwn_lower(x) / 2
}

#' @rdname iwn_interval
#' @export
iwn_infimum <- function(x, y) {
  combine_intervals("infimum", x, y)
}

#' @rdname iwn_interval
#' @export
iwn_supremum <- function(x, y) {
  combine_intervals("supremum", x, y)
}

#' The difference and the distance between intervals
#'
#' The Hausdorff distance is the larger of `abs(x$lower - y$lower)` and
#' `abs(x$upper - y$upper)`. The paper's difference `D` is that distance with
#' the sign of the difference that gave it. When the two are equal in size, to
#' within rounding, the lower bounds decide.
#'
#' `D` jumps from negative to positive where the midpoints of `x` and `y` cross,
#' unless their radii are equal.
#'
#' @inheritParams iwn_interval
#' @return A double vector.
#' @family intervals
#' @export
#' @examples
#' x <- iwn_interval(c(1, 2, 1), c(3, 5, 5))
#' y <- iwn_interval(c(4, 1, 3), c(5, 3, 4))
#' iwn_difference(x, y)
#' iwn_hausdorff(x, y)
iwn_difference <- function(x, y) {
  pairwise(engine_measure_intervals, "difference", x, y)
}

#' @rdname iwn_difference
#' @export
iwn_hausdorff <- function(x, y) {
  pairwise(engine_measure_intervals, "hausdorff", x, y)
}

combine_intervals <- function(operation, x, y) {
  iwn_interval(pairwise(engine_combine_intervals, operation, x, y))
}

pairwise <- function(routine, operation, x, y) {
  pair <- recycle(iwn_interval(x), iwn_interval(y))
  bounds <- lapply(pair, function(x) list(x$lower, x$upper))
  result <- engine_value(routine(operation, bounds[[1]], bounds[[2]]))
  if (is.list(result)) {
    result <- complex(real = result$lower, imaginary = result$upper)
  }
  result[is.na(pair[[1]]) | is.na(pair[[2]])] <- if (is.complex(result)) NA_complex_ else NA
  rlang::set_names(result, names(pair[[1]]) %||% names(pair[[2]]))
}

#' @export
format.iwn_interval <- function(x, ..., digits = NULL) {
  text <- format_interval(x, digits %||% 7)
  rlang::set_names(replace(text, is.na(x), NA), names(x))
}

#' @export
as.character.iwn_interval <- function(x, ...) {
  replace(paste_rows(list("[", x$lower, ",", x$upper, "]"), length(x)), is.na(x), NA)
}

#' @export
`$.iwn_interval` <- function(x, name) {
  bound <- switch(check_choice(name, c("lower", "upper")), lower = Re, upper = Im)
  replace(bound(unclass(x)), is.na(unclass(x)), NA)
}

#' @importFrom vctrs vec_ptype_abbr
#' @export
vec_ptype_abbr.iwn_interval <- function(x, ...) {
  "intvl"
}

#' @importFrom vctrs vec_proxy_order
#' @export
vec_proxy_order.iwn_interval <- function(x, ...) {
  vctrs::data_frame(lower = unname(x$lower), upper = unname(x$upper))
}

#' @importFrom vctrs vec_proxy_compare
#' @export
vec_proxy_compare.iwn_interval <- function(x, ...) {
  abort_iwn(
    "interval",
    "Intervals that overlap have no order.",
    i = "Compare their bounds or midpoints, or use {.fn iwn_difference}."
  )
}

#' @importFrom vctrs vec_arith
#' @export
vec_arith.iwn_interval <- function(op, x, y, ...) {
  if (inherits(y, "MISSING")) {
    y <- x
    x <- 0
  }
  if (!op %in% c("+", "-", "*", "/")) {
    abort_operation(op)
  }
  y <- iwn_interval(y)
  zero <- which(op == "/" & y$lower <= 0 & y$upper >= 0)
  if (length(zero) > 0) {
    abort_iwn(
      "interval",
      "A divisor must not contain 0.",
      x = "Element {zero[1]} is {format(y[zero[1]])}."
    )
  }
  combine_intervals(op, x, y)
}

#' @importFrom vctrs vec_arith.numeric
#' @method vec_arith.numeric iwn_interval
#' @export
vec_arith.numeric.iwn_interval <- vec_arith.iwn_interval

#' @importFrom vctrs vec_math
#' @export
vec_math.iwn_interval <- function(.fn, .x, ...) {
  switch(
    .fn,
    sum = ,
    mean = ,
    cumsum = iwn_interval(vctrs::vec_math_base(.fn, .x, ...)),
    round = ,
    signif = ,
    floor = ,
    ceiling = ,
    trunc = round_bounds(.fn, .x, ...),
    is.nan = ,
    is.finite = ,
    is.infinite = vctrs::vec_math_base(.fn, .x, ...),
    abort_operation(.fn)
  )
}

# Rounding never reverses two numbers, so the rounded bounds enclose every rounded
# value. R would round both parts of a complex number to the digits of the larger.
round_bounds <- function(operation, x, ...) {
  rounding <- get(operation, baseenv())
  iwn_interval(rounding(x$lower, ...), rounding(x$upper, ...))
}

#' @export
summary.iwn_interval <- function(object, ...) {
  bounds <- c(object$lower, object$upper)
  structure(
    c(Min. = min(bounds, Inf, na.rm = TRUE), Max. = max(bounds, -Inf, na.rm = TRUE)),
    class = c("summaryDefault", "table")
  )
}

#' @export
min.iwn_interval <- function(...) abort_operation("min")

#' @export
max.iwn_interval <- function(...) abort_operation("max")

#' @export
range.iwn_interval <- function(...) abort_operation("range")

abort_operation <- function(operation) {
  abort_iwn(
    "interval",
    "{.code {operation}} is not defined for intervals.",
    i = "Apply it to {.fn iwn_lower}, {.fn iwn_upper} or {.fn iwn_midpoint}."
  )
}

# For display: `digits` significant digits, but all of a number's whole part.
format_number <- function(x, digits = 7) {
  long <- abs(x) >= 10^digits - 0.5 & abs(x) < 1e15
  ifelse(long %in% TRUE, sprintf("%.0f", x), sprintf("%.*g", as.integer(digits), x + 0))
}

format_interval <- function(bounds, digits = 7, separator = ",") {
  lower <- format_number(bounds$lower, digits)
  sprintf("[%s%s%s]", lower, separator, format_number(bounds$upper, digits))
}

abort_argument <- function(x, arg, expected) {
  abort_iwn("argument", "{.arg {arg}} must be {expected}.", x = "It is {describe(x)}.")
}

check_flag <- function(x, arg = rlang::caller_arg(x)) {
  if (!rlang::is_bool(x)) {
    abort_argument(x, arg, "TRUE or FALSE")
  }
  x
}

check_string <- function(x, arg = rlang::caller_arg(x)) {
  if (!rlang::is_string(x) || !nzchar(x)) {
    abort_argument(x, arg, "one string")
  }
  x
}

is_number <- function(x, min, max) {
  is.numeric(x) && length(x) == 1 && is.finite(x) && x >= min && x <= max
}

check_number <- function(x, min, max = Inf, arg = rlang::caller_arg(x)) {
  if (!is_number(x, min, max)) {
    range <- if (is.finite(max)) {
      paste("from", min, "to", format_count(max))
    } else {
      paste("of at least", min)
    }
    abort_argument(x, arg, paste("a number", range))
  }
  as.double(x)
}

check_whole <- function(x, min = 1, max = .Machine$integer.max, arg = rlang::caller_arg(x)) {
  if (!is_number(x, min, max) || x != round(x)) {
    abort_argument(x, arg, paste("a whole number from", format_count(min), "to", format_count(max)))
  }
  as.integer(x)
}

check_seed <- function(seed) {
  check_whole(seed, min = -.Machine$integer.max)
}

check_resolution <- function(resolution) {
  check_number(resolution, 0, 1e6)
}

# As in match.arg(), the vector of choices stands for the first. So does an earlier
# release's shorter one.
check_choice <- function(x, choices, arg = rlang::caller_arg(x)) {
  if (length(x) > 1 && identical(x, utils::head(choices, length(x)))) {
    return(choices[1])
  }
  if (!rlang::is_string(x) || !x %in% choices) {
    abort_argument(x, arg, paste("one of", listing(choices, Inf)))
  }
  x
}

# Refuses whatever is in `...` but the arguments named in `.allowed`.
check_dots <- function(..., .allowed = character()) {
  given <- ...names() %||% rep("", ...length())
  given[is.na(given)] <- ""
  unknown <- given[!given %in% .allowed | duplicated(given)]
  if (length(unknown) == 0) {
    return(invisible())
  }
  abort_iwn(
    "argument",
    if (nzchar(unknown[1])) {
      "Unknown or repeated argument {.arg {unknown[1]}}."
    } else {
      "An argument has no name."
    },
    i = "Arguments after {.arg ...} must be named in full.",
    i = "The named arguments are {.arg {known}}.",
    .envir = list2env(list(
      unknown = unknown,
      known = c(setdiff(names(formals(sys.function(sys.parent()))), "..."), .allowed)
    ))
  )
}

check_installed <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort_iwn(
      "package",
      "The package {.pkg {package}} is needed {purpose}.",
      i = "Install it with {.code install.packages(\"{package}\")}."
    )
  }
}

# A data frame's columns as a plain list, without an sf table's geometry.
frame_columns <- function(data, arg = rlang::caller_arg(data)) {
  if (!is.data.frame(data)) {
    abort_argument(data, arg, "a data frame")
  }
  columns <- as.list(data)
  columns[!vapply(columns, inherits, NA, "sfc")]
}

# Choosing the columns that say how uncertain a value is: bounds, a margin of error or a
# standard error.

# `given` with its `bounds` as `lower` and `upper`.
split_given_bounds <- function(given) {
  bounds <- given$bounds
  given$bounds <- NULL
  if (is.null(bounds) || isFALSE(bounds)) {
    return(given)
  }
  if (!(is.character(bounds) || is.numeric(bounds)) || length(unique(bounds)) != 2) {
    abort_argument(bounds, "bounds", "the names or numbers of two columns, or FALSE")
  }
  if (!is.null(given$lower %||% given$upper)) {
    abort_iwn("argument", "Give {.arg bounds}, or {.arg lower} and {.arg upper}, but not both.")
  }
  utils::modifyList(given, list(lower = bounds[[1]], upper = bounds[[2]]))
}

# The `lower` and `upper` columns that enclose column `value` in every row, or NULL. Either
# their names say that they are bounds, or their numbers follow those of `value`.
enclosing_bounds <- function(evidence, value, free, ends) {
  numeric <- columns_that(is_numeric_column, evidence, setdiff(free, value))
  if (length(numeric) < 2 || is.null(evidence$of(value)$numbers)) {
    return(NULL)
  }
  enclosing <- function(lower, upper) {
    list(
      lower = Filter(function(at) is_never_above(evidence, at, value), lower),
      upper = Filter(function(at) is_never_above(evidence, value, at), upper)
    )
  }
  named <- lapply(evidence$hints[c("lower", "upper")], function(hint) numeric[hint[numeric]])
  if (all(lengths(named) > 0)) {
    found <- enclosing(named$lower, named$upper)
    if (all(lengths(found) > 0)) {
      return(widest_bounds(evidence, found))
    }
    warn_unused_bounds(evidence, named, value)
    return(NULL)
  }
  following <- columns_that(follows_value, evidence, numeric, value, ends)
  found <- enclosing(following, following)
  if (all(lengths(found) == 1) && found$lower != found$upper) found
}

# Profiles hold a sample of the rows, so columns of numbers are then compared whole.
is_never_above <- function(evidence, at, other) {
  holds <- function(low, high) {
    identical(is.na(low), is.na(high)) && all(low <= high, na.rm = TRUE)
  }
  whole <- evidence$columns[c(at, other)]
  holds(evidence$of(at)$numbers, evidence$of(other)$numbers) &&
    (!evidence$partial || !all(vapply(whole, is.numeric, NA)) || holds(whole[[1]], whole[[2]]))
}

# A column of small numbers is below the value in any order of the rows. To be below it in
# every row is evidence only if the two ranges overlap.
follows_value <- function(evidence, at, value, ends) {
  own <- evidence$of(at)$numbers
  values <- evidence$of(value)$numbers
  words <- name_words(evidence$names[at])
  hinted <- any(vapply(evidence$hints[c("aside", "period", "value")], `[`, NA, at))
  # A year is another meaning. The % in "l-95% CI" is not.
  has_other_meaning <- grepl("(19|20)[0-9]{2}", words) ||
    (hinted && !grepl("\\b(ci|cri|hdi|hpd)\\b", words))
  (evidence$rows >= pattern_rows || simple_names(evidence$names[value]) == "estimate") &&
    !has_other_meaning &&
    !describes_an_end(evidence, at, ends) &&
    max(own, -Inf, na.rm = TRUE) > min(values, Inf, na.rm = TRUE) &&
    min(own, Inf, na.rm = TRUE) < max(values, -Inf, na.rm = TRUE)
}

widest_bounds <- function(evidence, found) {
  totals <- lapply(found, vapply, function(at) sum(evidence$of(at)$numbers, na.rm = TRUE), 0)
  widest <- list(
    lower = found$lower[which.min(totals$lower)],
    upper = found$upper[which.max(totals$upper)]
  )
  if (any(lengths(found) > 1)) {
    warn_iwn(
      "columns",
      "Several columns could be bounds: {listing(evidence$names[sort(unlist(found))], 12)}.",
      i = "Using the widest pair, {.code {bounds_argument(widest, evidence$names)}}."
    )
  }
  if (widest$lower != widest$upper) widest
}

bounds_argument <- function(bounds, names) {
  paste0("bounds = c(", listing(names[c(bounds$lower[1], bounds$upper[1])]), ")")
}

warn_unused_bounds <- function(evidence, bounds, value) {
  warn_iwn(
    "columns",
    "Left out {listing(evidence$names[unlist(bounds)])}, which do not enclose
     {quoted(evidence$names[value])} in every row.",
    i = "If they are the bounds, give {.code {bounds_argument(bounds, evidence$names)}}.
         If not, give {.code bounds = FALSE}."
  )
}

margin_columns <- function(evidence, free) {
  hints <- evidence$hints
  named <- free[hints$margin[free] & !hints$aside[free] & !hints$se[free]]
  signed <- function(at) {
    labels <- evidence$of(at)$labels
    is.character(labels) && mean(stringi::stri_detect_regex(labels, plus_minus)) > 0.5
  }
  text <- free[!vapply(evidence$columns[free], is.numeric, NA)]
  sort(union(columns_that(is_numeric_column, evidence, named), Filter(signed, text)))
}

standard_error_columns <- function(evidence, free) {
  columns_that(is_numeric_column, evidence, free[evidence$hints$se[free]])
}

# Of several margins, an estimate's own is the one after it.
own_margin <- function(evidence, margins, value) {
  if (length(margins) > 1) {
    margins <- c(margins[evidence$names[margins] == "margin"], intersect(value + 1L, margins))
  }
  if (length(margins) > 0) margins[1]
}

# Without a name, the only evidence for a margin is a table whose four columns are in the
# order of the arguments: from, to, estimate, margin.
unnamed_margin <- function(evidence, value, free) {
  hints <- evidence$hints[c("aside", "period", "value", "lower", "upper")]
  in_order <- length(evidence$names) == 4 &&
    value == 3 &&
    4 %in% columns_that(is_numeric_column, evidence, free) &&
    !any(vapply(hints, `[`, NA, 4))
  if (!in_order) {
    abort_iwn(
      "column",
      "There is no column for {.field margin}.",
      i = "The columns are {listing(evidence$names, 12)}. Give a margin of error as
           {.arg margin}, or a standard error as {.arg se}.",
      i = if (any(hints$lower) && any(hints$upper)) {
        "For confidence bounds, use {.fn iwn_network} or {.fn iwn_from_flows}."
      }
    )
  }
  ask_for_columns(
    evidence,
    4L,
    "No column is named as a margin of error, so the one after the estimate was taken.",
    i = "Say what it holds with {.arg margin}, or with {.arg se} for a standard error."
  )
}

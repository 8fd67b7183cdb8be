# Chooses the columns, in the same way for files, data frames and the attributes of edges.

# The positions of the columns with the roles `from`, `to`, and `value` (perhaps
# with `margin` or `se`) or `lower` and `upper`. `given` holds the user's choices.
#
# `want` is "flows"; "estimates", which need a margin; "edges", which need no
# weight; or "attributes", edges without ends. Columns in `ignored` get no role,
# and those in `dimensions` are no weights. With `strict`, an ambiguity is an error.
# With `find_bounds`, two columns that enclose the value take its place.
#
# The attribute `guessed` says whether any role needed more evidence than a usual name,
# `parts` lists the columns of ids that have several, and `passed` holds numeric
# attributes that were left unused for no reason but their names.
choose_roles <- function(
  columns,
  given = list(),
  want = "edges",
  ignored = integer(),
  dimensions = integer(),
  strict = FALSE,
  find_bounds = want != "flows"
) {
  evidence <- c(gather_evidence(columns), strict = strict)
  unweighted <- isFALSE(given$value) && want != "estimates"
  no_margin <- isFALSE(given$margin)
  no_bounds <- isFALSE(given$bounds)
  given <- given_columns(split_given_bounds(given), evidence$names)
  free <- setdiff(seq_along(columns), c(unlist(given), ignored))
  hinted <- Reduce(`|`, evidence$hints[c(names(usual_names), "home")])
  usual <- !is.na(column_roles(evidence$names))
  first <- function(columns) utils::head(columns, most_columns)
  free <- sort(unique(c(first(free), first(free[hinted[free]]), first(free[usual[free]]))))
  ends <- if (want != "attributes") choose_ends(evidence, given, free)
  free <- setdiff(free, c(unlist(ends), dimensions, which(evidence$hints$counter)))
  if (no_bounds) {
    free <- setdiff(free, which(evidence$hints$lower | evidence$hints$upper))
  }
  weights <- if (!unweighted) {
    choose_weights(evidence, given, free, ends, want, find_bounds && !no_bounds)
  }
  chosen <- c(vapply(ends, `[`, 0L, 1), unlist(weights[setdiff(names(weights), "passed")]))
  chosen <- chosen[setdiff(names(chosen), if (no_margin) "margin")]
  usual <- (column_roles(evidence$names[chosen]) == names(chosen)) %in% TRUE
  in_order <- names(chosen) %in% c("from", "to") & chosen == seq_along(chosen)
  structure(
    chosen,
    guessed = !all(usual | in_order | names(chosen) %in% names(given)),
    parts = if (any(lengths(ends) > 1)) ends,
    passed = weights$passed
  )
}

# A list of positions by role.
choose_weights <- function(evidence, given, free, ends, want, find_bounds) {
  if (want == "estimates") {
    return(choose_estimates(evidence, given, free, ends))
  }
  if (all(c("lower", "upper") %in% names(given))) {
    return(given[c("lower", "upper")])
  }
  bounds <- if (is.null(given$value)) named_bounds(evidence, given, free, want)
  value <- given$value %||% named_value(evidence, setdiff(free, unlist(bounds)), ends)
  rest <- setdiff(free, unlist(bounds))
  if (!is.null(bounds)) {
    asked <- want != "flows" | any(names(bounds) %in% names(given))
    if (asked || !has_own_value(evidence, value, rest, bounds)) {
      return(bounds)
    }
  }
  rest <- setdiff(rest, value)
  margins <- given$margin %||% margin_columns(evidence, rest)
  weights <- if (is.null(value)) {
    unnamed_weights(evidence, setdiff(rest, margins), ends, want, length(margins) == 0)
  } else {
    list(value = value)
  }
  if (is.null(weights$value)) {
    return(weights)
  }
  weights$margin <- own_margin(evidence, margins, weights$value)
  if (!find_bounds || !is.null(given$value %||% given$margin)) {
    return(weights)
  }
  enclosing_bounds(evidence, weights$value, setdiff(free, margins), ends) %||% weights
}

# The one column with the best usual name for `role`, or NULL.
usual_column <- function(evidence, role, free) {
  found <- usual_columns(role, evidence$names, free)
  if (length(found) > 1) {
    abort_iwn(
      "column",
      "Columns {listing(found, show = identity)} could each be {.field {role}}.",
      i = "Rename one of them, or give its number as {.arg {role}} if the function has
           that argument."
    )
  }
  if (length(found) == 1) found
}

named_bounds <- function(evidence, given, free, want) {
  roles <- c(lower = "lower", upper = "upper")
  bounds <- lapply(roles, function(role) given[[role]] %||% usual_column(evidence, role, free))
  open <- roles[lengths(bounds) == 0]
  hinted <- lapply(open, function(role) {
    columns_that(is_numeric_column, evidence, free[evidence$hints[[role]][free]])
  })
  value <- usual_columns("value", evidence$names, free)
  if (length(open) == 2) {
    paired <- all(lengths(hinted) == 1, !anyDuplicated(hinted), length(value) == 0)
    return(if (paired) hinted)
  }
  if (length(open) == 1) {
    if (want == "flows" && !any(roles %in% names(given))) {
      return(NULL)
    }
    rest <- if (want != "attributes") setdiff(free, c(unlist(bounds), value))
    bounds[[open]] <- other_bound(evidence, open, hinted[[1]], as.integer(rest))
  }
  bounds
}

other_bound <- function(evidence, role, hinted, rest) {
  found <- if (length(hinted) == 1) hinted else columns_that(is_numeric_column, evidence, rest)
  if (length(found) != 1) {
    abort_iwn(
      "column",
      "The edges need both bounds, or neither.",
      x = "It is not clear what holds {.field {role}}.",
      i = "There are {listing(evidence$names, 12)}."
    )
  }
  found
}

# In trade tables, `flow` is the direction.
named_value <- function(evidence, free, ends) {
  value <- usual_column(evidence, "value", free)
  if (is.null(value) || simple_names(evidence$names[value]) != "flow") {
    return(value)
  }
  others <- columns_that(is_numeric_column, evidence, setdiff(free, value))
  is_direction <- length(others) > 0 &&
    (!is_numeric_column(evidence, value) ||
      (!is.null(ends) &&
        distinct_rows(evidence, value) <= 4 &&
        is_dimension(evidence, value, ends)))
  if (!is_direction) value
}

# Whether flows have a value beside their bounds that is more than the midpoint,
# which iwn_read_flows() gives for a band.
has_own_value <- function(evidence, value, free, bounds) {
  if (is.null(value)) {
    return(length(columns_that(is_numeric_column, evidence, free)) > 0)
  }
  numbers <- lapply(c(value, unlist(bounds)), function(at) evidence$of(at)$numbers)
  !identical(numbers[[1]], numbers[[2]] / 2 + numbers[[3]] / 2)
}

# The `value` of a table of estimates, and its `margin` or its standard error `se`.
choose_estimates <- function(evidence, given, free, ends) {
  found <- list(
    margin = if (is.null(given$se)) given$margin %||% margin_columns(evidence, free),
    se = given$se %||% standard_error_columns(evidence, free)
  )
  role <- if (length(found$margin) == 0 && length(found$se) > 0) "se" else "margin"
  free <- setdiff(free, unlist(found))
  value <- given$value %||% named_value(evidence, free, ends)
  if (is.null(value)) {
    # Beside a standard error, `n` is the size of the sample.
    others <- columns_that(is_numeric_column, evidence, free[!evidence$hints$aside[free]])
    sizes <- if (role == "se" && length(others) > 1) which(simple_names(evidence$names) == "n")
    pair <- length(found[[role]]) == 0
    value <- unnamed_weights(evidence, setdiff(free, sizes), ends, "estimates", pair)$value
  }
  candidates <- found[[role]]
  column <- if (length(candidates) == 0) {
    unnamed_margin(evidence, value, free)
  } else {
    own_margin(evidence, candidates, value) %||% ask_for_weights(evidence, candidates, role)
  }
  rlang::set_names(list(value, column), c("value", role))
}

# Choosing the weights among columns that have no usual name for them.

unnamed_weights <- function(evidence, free, ends, want, may_pair) {
  numeric <- columns_that(is_numeric_column, evidence, free)
  if (want == "attributes") {
    return(attribute_weight(evidence, numeric))
  }
  if (length(numeric) == 0) {
    return(unreadable_weight(evidence, free, want))
  }
  pair <- may_pair & want != "flows"
  left <- narrow_weights(evidence, numeric, ends, pair)
  if (length(left) == 1) {
    return(list(value = unless_period(evidence, left)))
  }
  if (length(left) == 2 && pair) {
    if (want == "estimates") {
      return(list(value = left[1]))
    }
    if (is_ordered(evidence, left[1], left[2])) {
      return(list(lower = left[1], upper = left[2]))
    }
  }
  evidence$strict <- evidence$strict | want == "edges"
  list(value = doubt_weights(evidence, left, if (want == "estimates") "estimate" else "value"))
}

unless_period <- function(evidence, at) {
  if (evidence$rows < pattern_rows || names_value(evidence, at) || !is_period(evidence, at)) {
    return(at)
  }
  doubt_columns(
    evidence,
    at,
    "The column {quoted(evidence$names[at])} looks like years or dates, not weights.",
    i = "If it holds the weights, give {.code value = {column_argument(at, evidence$names)}}."
  )
}

# Graphs often carry numbers that are no weights, so one needs a name that says it is.
# One that numbers the edges, keys them or measures distance is never taken unasked.
attribute_weight <- function(evidence, numeric) {
  hints <- evidence$hints
  counters <- columns_that(is_row_number, evidence, numeric)
  numeric <- setdiff(numeric, c(which(hints$no_weight), counters))
  named <- columns_that(names_value, evidence, numeric)
  if (length(named) == 1) {
    return(list(value = named))
  }
  left <- setdiff(numeric, columns_that(is_period, evidence, setdiff(numeric, named)))
  # A file with one number to each edge has it for a reason.
  if (evidence$strict && length(left) > 0) {
    left <- narrow_weights(evidence, left, NULL, pair = FALSE)
    return(list(value = if (length(left) == 1) left else doubt_weights(evidence, left, "value")))
  }
  explained <- c(which(hints$aside | hints$period), columns_that(is_constant, evidence, left))
  list(passed = union(named, setdiff(left, explained)))
}

# A column that may be weights in a form that cannot be read is chosen all the
# same, so that its cells are reported.
unreadable_weight <- function(evidence, free, want) {
  suspect <- function(evidence, at) {
    profile <- evidence$of(at)
    profile$kind %in%
      c("flag", "other") ||
      evidence$hints$value[at] ||
      (profile$kind == "empty" && length(free) == 1) ||
      (profile$kind == "words" &&
        (profile$marks || mean(grepl("^\\W*[0-9]", profile$labels)) > 0.5))
  }
  found <- columns_that(suspect, evidence, free)
  if (length(found) == 0 && want != "edges") {
    abort_no_column(evidence, if (want == "estimates") "estimate" else "value")
  }
  if (length(found) > 0) list(value = found[1]) else list()
}

names_value <- function(evidence, at) {
  evidence$hints$value[at] && !evidence$hints$aside[at]
}

# Passes over each numeric column for which there is a reason, the surest reasons
# first, for as long as another remains. With `pair`, two columns that may be
# bounds, or an estimate and its margin, are spared the weaker reasons.
narrow_weights <- function(evidence, columns, ends, pair) {
  pass_over <- function(reason, ...) {
    if (length(columns) > 1) {
      left <- setdiff(columns, columns_that(reason, evidence, columns, ...))
      columns <<- if (length(left) > 0) left else columns
    }
  }
  numbers <- function(at) stats::na.omit(evidence$of(at)$numbers)
  pass_over(describes_an_end, ends)
  pass_over(Negate(names_value))
  pass_over(is_period)
  pass_over(is_row_number)
  pass_over(function(evidence, at) {
    is_constant(evidence, at) && !(pair && is_unnamed(evidence$names[at]))
  })
  pass_over(function(evidence, at) evidence$hints$aside[at] || evidence$hints$period[at])
  pass_over(function(evidence, at) evidence$of(at)$kind == "code")
  pass_over(is_dimension, ends)
  # One negative number is more likely a mark for a withheld count.
  pass_over(function(evidence, at) sum(unique(numbers(at)) < 0) > 1)
  if (length(columns) == 1 || (pair && length(columns) == 2)) {
    return(columns)
  }
  whole <- columns_that(is_whole_of, evidence, columns, columns)
  if (length(whole) == 1) {
    return(whole)
  }
  # These two are too weak to do more than agree with the order of the columns.
  weak <- function(evidence, at) {
    all(numbers(at) <= 1) &&
      evidence$of(at)$kind == "real" ||
      (isTRUE(is_symmetric(evidence, at, ends)) &&
        isFALSE(is_symmetric(evidence, columns[1], ends)))
  }
  if (identical(columns_that(weak, evidence, columns), columns[-1])) columns[1] else columns
}

# Whether a column is the sum of the others, as of men and women; or is named as a
# count like them, comes first and is never less, as all modes are beside some.
is_whole_of <- function(evidence, at, columns) {
  parts <- setdiff(columns, at)
  numbers <- lapply(c(at, parts), function(at) evidence$of(at)$numbers)
  adds_up <- length(parts) > 1 && isTRUE(all.equal(numbers[[1]], Reduce(`+`, numbers[-1])))
  of_a_kind <- at == columns[1] &&
    names_value(evidence, at) &&
    !any(grepl("[0-9]{4}", evidence$names[columns])) &&
    all(vapply(parts, is_ordered, NA, evidence = evidence, upper = at))
  evidence$rows >= pattern_rows && (adds_up || of_a_kind)
}

doubt_weights <- function(evidence, candidates, role) {
  what <- switch(role, margin = "margins", se = "standard errors", "weights")
  doubt_columns(
    evidence,
    candidates[1],
    paste0("It is not clear which column holds the ", what, "."),
    x = "They could be in {listing(evidence$names[candidates], 12)}.",
    i = "Say which, as in {.code {role} = {column_argument(candidates[1], evidence$names)}}.",
    i = if (role == "value") {
      "For two columns of bounds, give {.arg bounds}. For a column for each period, use
      {.fn iwn_from_repeats}."
    }
  )
}

is_numeric_column <- function(evidence, at) {
  profile <- evidence$of(at)
  all_withheld <- isTRUE(profile$marks) && evidence$hints$value[at] && !evidence$hints$direction[at]
  !is.null(profile$numbers) || all_withheld
}

abort_no_column <- function(evidence, role) {
  abort_iwn(
    "column",
    "There is no column for {.field {role}}.",
    i = "The columns are {listing(evidence$names, 12)}. Give one as {.arg {role}}."
  )
}

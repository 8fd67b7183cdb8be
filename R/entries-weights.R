# Choosing the weights among columns that have no usual name for them.

unnamed_weights <- function(evidence, free, ends, want, may_pair) {
  numeric <- columns_that(is_numeric_column, evidence, free)
  if (want == "attributes") {
    return(attribute_weight(evidence, numeric))
  }
  if (length(numeric) == 0) {
    return(unreadable_weight(evidence, free, want))
  }
  left <- best_weights(evidence, numeric, ends)
  pair <- if (may_pair && want != "flows") weight_pair(evidence, numeric, left, ends, want)
  if (!is.null(pair)) {
    return(pair)
  }
  left <- break_tie(evidence, left, ends)
  if (length(left) == 1) {
    return(list(value = unless_period(evidence, left)))
  }
  evidence$strict <- evidence$strict | want == "edges"
  role <- if (want == "estimates") "estimate" else "value"
  list(value = ask_for_weights(evidence, left, role, ends))
}

# The bounds, or the estimate that is followed by its margin, if two columns are `left`.
weight_pair <- function(evidence, numeric, left, ends, want) {
  # In a table without names, a bound may well be constant.
  if (length(numeric) == 2 && all(is_unnamed(evidence$names[numeric]))) {
    left <- setdiff(numeric, columns_that(is_counter, evidence, setdiff(numeric, left), ends))
  }
  if (length(left) == 2 && want == "estimates") {
    list(value = left[1])
  } else if (length(left) == 2 && may_be_bounds(evidence, left, ends)) {
    list(lower = left[1], upper = left[2])
  }
}

# Bounds without telling names are in order in every row. In a file they also follow the
# ends, and are not two counts or two years.
may_be_bounds <- function(evidence, pair, ends) {
  other_things <- evidence$hints$value[pair] | names_year(evidence, pair)
  is_ordered(evidence, pair[1], pair[2]) &&
    (!evidence$strict || (!any(other_things) && pair[1] > max(unlist(ends))))
}

unless_period <- function(evidence, at) {
  if (evidence$rows < pattern_rows || names_value(evidence, at) || !is_period(evidence, at)) {
    return(at)
  }
  ask_for_columns(
    evidence,
    at,
    "The column {quoted(evidence$names[at])} looks like years or dates, not weights.",
    i = "If it holds the weights, give {.code value = {column_argument(at, evidence$names)}}."
  )
}

# Graphs often carry numbers that are not weights, so one needs a name that says it is.
# One that numbers the edges, keys them or measures distance is used only if the user names it.
attribute_weight <- function(evidence, numeric) {
  hints <- evidence$hints
  counters <- columns_that(is_row_number, evidence, numeric)
  numeric <- setdiff(numeric, c(which(hints$no_weight), counters))
  named <- columns_that(names_value, evidence, numeric)
  if (length(named) == 1) {
    return(list(value = named))
  }
  left <- setdiff(numeric, columns_that(is_period, evidence, setdiff(numeric, named)))
  # If a file gives each edge only one number, that is probably the weight.
  if (evidence$strict && length(left) > 0) {
    left <- break_tie(evidence, best_weights(evidence, left, NULL), NULL)
    return(list(value = if (length(left) == 1) left else ask_for_weights(evidence, left, "value")))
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

names_year <- function(evidence, at) {
  grepl("[0-9]{4}", evidence$names[at])
}

names_value <- function(evidence, at) {
  evidence$hints$value[at] && !evidence$hints$aside[at]
}

# The numeric columns of the best rank. One named as a weight comes before the others, and
# within each of those groups one with no reason against it comes first.
best_weights <- function(evidence, columns, ends) {
  rank <- function(at) {
    against <- if (is_counter(evidence, at, ends)) 2 else is_unlikely_weight(evidence, at, ends)
    named <- names_value(evidence, at) && !describes_an_end(evidence, at, ends)
    against + if (named) 0 else 3
  }
  ranks <- if (length(columns) > 1) vapply(columns, rank, 0) else 0
  columns[ranks == min(ranks)]
}

# A year or date, a row number, or a figure that belongs to one end.
is_counter <- function(evidence, at, ends) {
  is_period(evidence, at) || is_row_number(evidence, at) || describes_an_end(evidence, at, ends)
}

# One negative number is more likely a mark for a withheld count.
is_unlikely_weight <- function(evidence, at, ends) {
  any(evidence$hints$aside[at], evidence$hints$period[at], evidence$of(at)$kind == "code") ||
    sum(unique(evidence$of(at)$numbers) < 0, na.rm = TRUE) > 1 ||
    is_constant(evidence, at) ||
    is_dimension(evidence, at, ends)
}

# One of several `columns` if it is the sum of the first few others, as of men and women.
# Or the first, if the others are each a part of it, a share, or the same both ways as a
# distance is.
break_tie <- function(evidence, columns, ends) {
  if (length(columns) == 1) {
    return(columns)
  }
  numbers <- lapply(columns, function(at) evidence$of(at)$numbers)
  top <- which.max(vapply(numbers, sum, 0, na.rm = TRUE))
  enough <- evidence$rows >= pattern_rows
  is_whole <- function(sum) isTRUE(all.equal(numbers[[top]], sum))
  if (enough && !is.null(Find(is_whole, Reduce(`+`, numbers[-top], accumulate = TRUE)[-1]))) {
    return(columns[top])
  }
  first <- columns[1]
  counts <- enough && names_value(evidence, first) && !any(names_year(evidence, columns))
  one_way <- isFALSE(is_symmetric(evidence, first, ends))
  is_part <- function(at) counts && is_ordered(evidence, at, first)
  is_share <- function(at) {
    evidence$of(at)$kind == "real" && all(evidence$of(at)$numbers <= 1, na.rm = TRUE)
  }
  is_other <- function(at) {
    (is_share(at) && !is_share(first)) || (one_way && isTRUE(is_symmetric(evidence, at, ends)))
  }
  all_are <- function(test) is.null(Find(Negate(test), columns[-1]))
  if (all_are(is_part) || all_are(is_other)) first else columns
}

# The example is a column that can be read. Where pairs repeat and no column is named as a
# weight or a year, the rows may well be events.
ask_for_weights <- function(evidence, candidates, role, ends = NULL) {
  what <- switch(role, margin = "margins", se = "standard errors", "weights")
  readable <- function(at) isTRUE(all(evidence$of(at)$numbers >= 0))
  example <- column_argument(Find(readable, candidates) %||% candidates[1], evidence$names)
  named <- evidence$hints$value[candidates] | names_year(evidence, candidates)
  events <- role == "value" && !any(named) && may_be_events(evidence, ends)
  ask_for_columns(
    evidence,
    candidates[1],
    paste0("It is not clear which column holds the ", what, "."),
    x = "They could be in {listing(evidence$names[candidates], 12)}.",
    i = if (events) {
      paste(count_rows_advice, "Otherwise give one of them as {.arg value}.")
    } else {
      paste0("Say which, as in {.code ", role, " = ", verbatim(example), "}.")
    },
    i = if (role == "value" && !events) {
      "For two columns of bounds, give {.arg bounds}. For a column for each period, give them all
      as {.arg value} in {.fn iwn_read} or {.fn iwn_from_repeats}. To count each row as 1,
      give {.code value = FALSE}."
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
    i = "The columns are {listing(evidence$names, 12)}. Give one as {.arg {role}}.",
    i = if (role == "value") count_rows_advice
  )
}

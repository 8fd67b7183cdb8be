# One-way flows as the engine's code for regions takes them.

# Checked entries with each flow's `value`, how far `below` and `above` that it
# may be, and the kind of `uncertainty`: "none", "margin" or "bounds".
region_flows <- function(flows, from, to, value, margin, lower, upper) {
  if (is.null(lower) != is.null(upper) || (!is.null(margin) && !is.null(lower))) {
    abort_iwn("argument", "Give {.arg margin}, or both {.arg lower} and {.arg upper}, or none.")
  }
  if (!is.null(margin %||% lower) && !is.data.frame(flows)) {
    abort_iwn(
      "argument",
      "{.arg margin}, {.arg lower} and {.arg upper} name columns of a data frame.",
      x = "{.arg flows} is {describe(flows)}.",
      i = "A matrix can hold its bounds as intervals; see {.fn iwn_interval}."
    )
  }
  if (!is.null(margin)) {
    flows_with_margins(flows, from, to, value, margin)
  } else if (!is.null(lower)) {
    flows_with_bounds(flows, from, to, value, lower, upper)
  } else {
    with_values(flow_entries(flows, from, to, value))
  }
}

# `entries` with a value between their bounds: the midpoint where none is given.
with_values <- function(entries, value = NULL) {
  middle <- entries$lower + (entries$upper - entries$lower) / 2
  entries$value <- if (is.null(value)) middle else ifelse(is.na(value), middle, value)
  entries$below <- entries$value - entries$lower
  entries$above <- entries$upper - entries$value
  entries$uncertainty <- if (any(entries$lower != entries$upper)) "bounds" else "none"
  entries
}

flows_with_margins <- function(flows, from, to, value, margin) {
  estimate <- if (!is.null(value)) given_column(value, "value", names(frame_columns(flows)))
  given <- list(from = from, to = to, estimate = estimate, margin = margin)
  entries <- check_weights(table_entries(flows, given, "estimates"))
  wide <- which(entries$lower != entries$upper)
  if (length(wide) > 0) {
    abort_iwn(
      "weight",
      "A flow with a margin must be one number.",
      x = "{entry_text(entries, wide[1])}.",
      i = "Leave out {.arg margin} to use the intervals."
    )
  }
  errors <- list(below = entries$margin, above = entries$margin, uncertainty = "margin")
  c(entries, list(value = entries$upper), errors)
}

flows_with_bounds <- function(flows, from, to, value, lower, upper) {
  entries <- flow_entries(flows, from, to, NULL, lower, upper)
  columns <- frame_columns(flows)
  outside <- function(values) which(values < entries$lower | values > entries$upper)
  if (is.null(value)) {
    # A column that lies between the bounds on every row holds the estimates.
    between <- function(x) is.numeric(x) && !all(is.na(x)) && length(outside(x)) == 0
    given <- list(from = from, to = to, lower = lower, upper = upper)
    chosen <- choose_roles(columns, given, "flows")
    at <- setdiff(which(vapply(columns, between, NA)), chosen)[1]
    if (is.na(at)) {
      return(with_values(entries))
    }
    inform_iwn("columns", "Using {describe_columns(c(value = at), names(columns))}.")
  } else {
    at <- given_column(value, "value", names(columns))
  }
  values <- column_bounds(columns[[at]], "The value", entries$place)
  values <- values$lower + (values$upper - values$lower) / 2
  bad <- outside(values)
  if (length(bad) > 0) {
    abort_iwn(
      "weight",
      "A flow's value must lie between its bounds.",
      x = "{entry_text(entries, bad[1])}, with a value of {values[bad[1]]}.",
      i = "Check the columns given as {.arg value}, {.arg lower} and {.arg upper}."
    )
  }
  with_values(entries, values)
}

flow_columns <- function(entries) {
  pooling <- if (entries$uncertainty == "margin") "margin" else "bounds"
  list(entries$from - 1L, entries$to - 1L, entries$value, entries$below, entries$above, pooling)
}

# The flows as a result keeps them, in the columns that region_flows() takes.
kept_flows <- function(entries) {
  bounded <- entries$uncertainty == "bounds"
  vctrs::data_frame(
    from = entries$names[entries$from],
    to = entries$names[entries$to],
    value = entries$value,
    margin = if (entries$uncertainty == "margin") entries$margin,
    lower = if (bounded) entries$lower,
    upper = if (bounded) entries$upper
  )
}

# The engine's sums for the regions `index` of the entries' places. `pairs` is
# from touching_pairs().
region_sums <- function(index, entries, pairs = NULL) {
  engine_value(engine_containment(index - 1L, flow_columns(entries), pairs))
}

warn_no_stayers <- function(entries) {
  if (!any(entries$from == entries$to & entries$value > 0)) {
    warn_iwn(
      "no_loops",
      "No flow stays within a place, so self-containment is meaningless.",
      x = "It counts only those who leave their place, and is far too low.",
      i = "Include the stayers: the people who live and work in the same place."
    )
  }
}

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
    flows_with_margins(frame_columns(flows), from, to, value, margin)
  } else if (!is.null(lower)) {
    flows_with_bounds(frame_columns(flows), from, to, value, lower, upper)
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

flows_with_margins <- function(columns, from, to, value, margin) {
  chosen <- announce_columns(columns, list(from = from, to = to, value = value, margin = margin))
  entries <- check_weights(column_entries(columns, chosen, numbered("row")))
  margins <- column_bounds(columns[[chosen[["margin"]]]], "The margin", entries$place)$upper
  bad <- which(!is.finite(margins) | margins < 0 | entries$lower != entries$upper)
  if (length(bad) > 0) {
    abort_iwn(
      "weight",
      "Each flow must be one number, with a finite margin of at least 0.",
      x = "{entry_text(entries, bad[1])}, with a margin of {margins[bad[1]]}.",
      i = "Use 0 for a flow that is known exactly."
    )
  }
  c(entries, list(value = entries$upper, below = margins, above = margins, uncertainty = "margin"))
}

flows_with_bounds <- function(columns, from, to, value, lower, upper) {
  given <- list(from = from, to = to, lower = lower, upper = upper, value = value)
  named <- named_columns(names(columns), names(given), given)
  chosen <- fill_columns(named[1:4], columns, named)
  entries <- check_weights(column_entries(columns, chosen, numbered("row")))
  outside <- function(values) which(values < entries$lower | values > entries$upper)
  at <- named[["value"]]
  if (is.na(at)) {
    # A column that lies between the bounds on every row holds the estimates.
    between <- function(x) is.numeric(x) && !all(is.na(x)) && length(outside(x)) == 0
    free <- free_columns(columns, chosen, weights = TRUE)
    at <- free[vapply(columns[free], between, NA)][1]
    if (is.na(at)) {
      return(with_values(entries))
    }
    inform_iwn("columns", "Using {describe_columns(c(chosen, value = at), names(columns))}.")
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

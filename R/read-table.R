# From a file's table, long or once a matrix, to entries.

# Besides the usual fields, the entries have the table's `others` columns, and may
# have a `margin`, `is_matrix`, and `withheld` if a count was suppressed.
file_table_entries <- function(table, options) {
  options <- period_as_value(table, options)
  chosen <- table_roles(table, options)
  rounded <- Filter(function(at) is.double(table$columns[[at]]), end_positions(chosen))
  if (length(rounded) > 0 && !is.null(table$as_written)) {
    table$columns[rounded] <- table$as_written(rounded)
  }
  if (is.null(table$names)) {
    table <- fill_origins(drop_grand_total(table, chosen, options), chosen, options)
  }
  table <- keep_slice(table, options)
  decimal <- table_decimal(table, chosen, options)
  entries <- weighed_entries(table, chosen, decimal, options)
  others <- setdiff(seq_along(table$columns), c(chosen, end_positions(chosen), table$ignored))
  # A margin stays under its own name too.
  if ("margin" %in% names(chosen) && is.null(table$names)) {
    others <- sort(c(others, setdiff(chosen[["margin"]], which(names(table$columns) == "margin"))))
  }
  if (options$for_network) {
    others <- others[vapply(table$columns[others], may_be_dimension, NA)]
  }
  entries$others <- lapply(others, other_column, table = table, decimal = decimal)
  names(entries$others) <- names(table$columns)[others]
  check_reading(check_weights(entries), names(table$columns)[chosen[1:2]], options)
}

end_positions <- function(chosen) {
  unname(unlist(attr(chosen, "parts") %||% chosen[1:2]))
}

table_roles <- function(table, options) {
  names <- names(table$columns)
  given <- options$columns
  if (!is.null(table$names)) {
    if (length(names) - length(table$dimensions) == 3) {
      return(c(from = 1L, to = 2L, value = 3L))
    }
    given[c("from", "to")] <- list(1L, 2L)
  }
  # A network from a column that was asked for alone has exact weights.
  if (options$for_network && !is.null(given$value)) {
    given$margin <- given$margin %||% FALSE
  }
  unweighted <- length(names) - length(table$ignored) == 2
  chosen <- choose_roles(
    table$columns,
    given,
    if (options$for_network || unweighted) "edges" else "flows",
    table$ignored,
    c(table$dimensions, slice_columns(table, options)),
    strict = TRUE
  )
  if (!options$for_network && "lower" %in% names(chosen) && !"value" %in% column_roles(names)) {
    abort_iwn(
      "column",
      "The file has lower and upper bounds, where one flow was expected.",
      i = "Read it with {.fn iwn_read}, or choose the {.arg value} column."
    )
  }
  options$note(
    describe_columns(chosen, names),
    if (length(chosen) == 2) ", and every weight 1",
    if (options$for_network && "margin" %in% names(chosen)) ", as value \u00b1 margin cut at 0"
  )
  chosen
}

weighed_entries <- function(table, chosen, decimal, options) {
  ends <- end_columns(table$columns, chosen)
  delayedAssign("is_loop", (as_id(ends$from) == as_id(ends$to)) %in% TRUE)
  read <- function(at, ...) table_bounds(table, at, decimal, is_loop, options, ...)
  bounds <- chosen_bounds(chosen, length(ends$from), read)
  entries <- if (is.null(table$names)) {
    id_entries(ends$from, ends$to, bounds, table$place, text_order = TRUE)
  } else {
    index <- lapply(ends, match, table$names)
    c(new_entries(index$from, index$to, bounds, table$names, table$place), is_matrix = TRUE)
  }
  entries$withheld <- bounds$withheld
  if ("margin" %in% names(chosen)) {
    at <- chosen[["margin"]]
    table$columns[[at]] <- without_plus_minus(table$columns[[at]])
    options$suppressed <- NULL
    entries$margin <- read(at, excused = bounds$marked)$upper
    check_margins(entries)
  }
  tidy_ids(entries, sorted = is.null(table$names), options)
}

drop_grand_total <- function(table, chosen, options) {
  values <- function() {
    x <- table$columns[[chosen[[if ("upper" %in% names(chosen)) "upper" else "value"]]]]
    if (is.numeric(x)) {
      return(as.double(x))
    }
    cells <- distinct_cells(x)
    decimal <- table_decimal(table, chosen, utils::modifyList(options, list(note = list)))
    text_bounds(cells$labels, decimal)$upper[cells$id]
  }
  ends <- rlang::set_names(table$columns[chosen[1:2]], c("from", "to"))
  if (length(chosen) == 2 || !has_grand_total(ends, values, options)) {
    return(table)
  }
  last <- length(ends$from)
  options$note("left out the grand total in ", table$place(last))
  slice_table(table, seq_len(last - 1))
}

# An origin may be written only on the first row of its block.
fill_origins <- function(table, chosen, options) {
  for (at in attr(chosen, "parts")$from %||% chosen[["from"]]) {
    x <- table$columns[[at]]
    if (isFALSE(options$fill) || !has_blanks(x)) {
      next
    }
    origins <- as_id(x)
    blank <- is_blank(origins)
    if (!blank[1]) {
      if (!is_in_blocks(origins) && !isTRUE(options$fill)) {
        abort_iwn(
          "names",
          "The origin is blank in {listing(which(blank), 4, table$place)}.",
          i = "Write it in. If a blank means the origin above, give {.code fill = TRUE}."
        )
      }
      options$note(counted(sum(blank), "blank origin"), " filled from the row above")
      table$columns[[at]] <- fill_forward(origins)
    }
  }
  table
}

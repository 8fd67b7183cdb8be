# The rows of a table that a plan keeps, and their entries.

# The positions of the plan's columns, in the form that choose_roles() gives them.
planned_roles <- function(table, plan) {
  given <- split_given_bounds(plan_columns(plan))
  if (!is.null(table$names)) {
    given[c("from", "to")] <- list(1L, 2L)
    given["value"] <- list(if (!has_measures(table)) 3L else given$value)
  }
  at <- given_columns(given, names(table$columns))
  structure(vapply(at, `[`, 0L, 1), parts = if (any(lengths(at) > 1)) at[c("from", "to")])
}

has_measures <- function(table) {
  length(table$columns) - length(table$dimensions) > 3
}

end_positions <- function(chosen) {
  unname(unlist(attr(chosen, "parts") %||% chosen[1:2]))
}

# Carries out `omit`, `fill`, `where`, `totals` and `incomplete`, in that order.
keep_rows <- function(table, plan) {
  chosen <- planned_roles(table, plan)
  omitted <- if (length(plan$omit) > 0 && !is.null(table$lines)) is_omitted(table$lines, plan$omit)
  if (any(omitted)) {
    table <- slice_table(table, which(!omitted))
  }
  for (column in if (!isFALSE(plan$fill)) plan$fill) {
    at <- given_column(column, "fill", names(table$columns))
    text <- as_id(table$columns[[at]])
    what <- if (at %in% end_positions(chosen)) "blank origin" else "blank cell"
    plan$note(counted(sum(is_blank(text)), what), " filled from the row above")
    table$columns[[at]] <- fill_forward(text)
  }
  table <- drop_totals(keep_slice(table, plan), chosen, plan)
  if (identical(plan$incomplete, "drop")) drop_incomplete(table, chosen, plan) else table
}

# The position of each column that `where` names, or NA.
slice_columns <- function(table, plan) {
  names <- as.character(names(plan$where))
  at <- match_ids(names, names(table$columns))
  ifelse(is.na(at), match(tolower(names), tolower(names(table$columns))), at)
}

keep_slice <- function(table, plan) {
  at <- slice_columns(table, plan)
  if (length(at) == 0) {
    return(table)
  }
  if (anyNA(at)) {
    abort_iwn(
      "column",
      "{.arg where} names {listing(names(plan$where)[is.na(at)])}, which is not a column.",
      i = "The columns are {listing(names(table$columns), 12)}."
    )
  }
  kept <- Reduce(`&`, Map(is_wanted, table$columns[at], plan$where, names(plan$where)))
  if (!any(kept)) {
    abort_iwn("argument", "No row has all the values in {.arg where} together.")
  }
  plan$note("kept ", format_count(sum(kept)), " of ", counted(length(kept), "row"))
  slice_table(table, which(kept))
}

is_wanted <- function(x, wanted, name) {
  distinct <- unique(x)
  labels <- label_key(as_id(distinct))
  found <- lapply(wanted, function(value) {
    same <- labels %in% label_key(as_id(value))
    if (is.numeric(value) && !any(same)) parse_numbers(labels, ".") %in% value else same
  })
  lost <- !vapply(found, any, NA)
  if (any(lost)) {
    abort_iwn(
      "argument",
      "{.arg where} asks for {listing(as_id(wanted[lost]))} in {quoted(name)}, which no row has.",
      i = "Its values are {listing(labels, 12)}."
    )
  }
  Reduce(`|`, found)[match(x, distinct)]
}

# A label is sought at both ends, and then in the other columns of text, which may hold the
# name beside a code. `unmatched` has those that are nowhere.
drop_totals <- function(table, chosen, plan) {
  if (length(plan$totals) == 0) {
    return(table)
  }
  key <- function(x) if (isTRUE(plan$ignore_case)) tolower(label_key(x)) else label_key(x)
  labels <- c(table$written, rlang::set_names(plan$totals))
  sought <- key(unname(labels[match(key(plan$totals), key(names(labels)))]))
  others <- setdiff(seq_along(table$columns), c(chosen, table$ignored, slice_columns(table, plan)))
  dropped <- FALSE
  open <- rep(TRUE, length(sought))
  for (columns in list(end_columns(table$columns, chosen), table$columns[others])) {
    cells <- lapply(columns, function(x) distinct_cells(if (is.numeric(x)) as_id(x) else x))
    labels <- lapply(cells, function(x) key(x$labels))
    found <- Map(function(x, labels) (labels %in% sought[open])[x$id], cells, labels)
    dropped <- Reduce(`|`, found, dropped)
    open <- open & !sought %in% unlist(labels)
    if (!any(open & nzchar(sought))) {
      break
    }
  }
  if (!all(open)) {
    plan$note("left out as totals: ", listing(plan$totals[!open]), " (else give `totals = FALSE`)")
  }
  table <- slice_table(table, which(!dropped))
  table$names <- table$names[table$names %in% c(table$columns[[1]], table$columns[[2]])]
  replace(table, "unmatched", list(plan$totals[open]))
}

drop_incomplete <- function(table, chosen, plan) {
  blank <- Reduce(`|`, lapply(table$columns[end_positions(chosen)], function(x) is_blank(as_id(x))))
  if (!any(blank)) {
    return(table)
  }
  values <- rough_values(table, chosen, plan)
  amounts <- c(sum(values[blank]), sum(values))
  amounts <- format(amounts, big.mark = ",", scientific = FALSE, trim = TRUE)
  plan$note(
    "left out ",
    counted(sum(blank), "row"),
    " with a blank end, holding ",
    paste(amounts, collapse = " of "),
    ": ",
    listing(which(blank), 4, table$place)
  )
  table <- slice_table(table, which(!blank))
  replace(table, "names", list(table$names[table$names != ""]))
}

# Besides the usual fields, the entries have the table's `others` columns and the names of
# its `ends`. They may have a `margin`, `is_matrix`, and `withheld` if a count was suppressed.
row_entries <- function(table, plan) {
  chosen <- planned_roles(table, plan)
  ends <- end_columns(table$columns, chosen)
  bounds <- chosen_bounds(chosen, length(ends$from), function(at) table_bounds(table, at, plan))
  repeats <- if (has_repeats(plan)) row_repeats(table, bounds, plan)
  if (!is.null(repeats)) {
    bounds <- summed_bounds(repeats)
  }
  entries <- if (is.null(table$names)) {
    check_ends(ends, table$place)
    id_entries(ends$from, ends$to, bounds, table$place, text_order = TRUE)
  } else {
    index <- lapply(ends, match, table$names)
    c(new_entries(index$from, index$to, bounds, table$names, table$place), is_matrix = TRUE)
  }
  entries$row_repeats <- repeats
  entries$withheld <- bounds$withheld
  entries$ends <- names(table$columns)[chosen[1:2]]
  others <- setdiff(seq_along(table$columns), c(chosen, end_positions(chosen), table$ignored))
  others <- setdiff(others, repeat_columns(table, plan)$value)
  if ("margin" %in% names(chosen)) {
    at <- chosen[["margin"]]
    table$columns[[at]] <- without_plus_minus(table$columns[[at]])
    # A withheld count has no margin, and `suppressed` does not apply to margins.
    exact <- replace(plan, "suppressed", NULL)
    entries$margin <- table_bounds(table, at, exact, bounds$marked)$upper
    check_margins(entries)
    # A margin stays under its own name too.
    others <- sort(c(others, at[is.null(table$names) && names(table$columns)[at] != "margin"]))
  }
  ids <- toupper(sub(":.*", "", names(table$columns)))
  for (at in others[ids[others] == "UNIT_MULT" & "OBS_VALUE" %in% ids[chosen]]) {
    entries <- scale_observations(entries, table$columns[[at]], plan)
    others <- setdiff(others, at)
  }
  if (plan$for_network) {
    others <- others[vapply(table$columns[others], may_be_dimension, NA)]
  }
  entries$others <- other_columns(table, others, plan$decimal)
  # Repeats are checked cell by cell later.
  entries <- check_weights(entries, signed = isTRUE(plan$signed) || !is.null(repeats))
  join_letter_case(tidy_ids(entries, plan), plan)
}

has_blanks <- function(x) {
  anyNA(x) || (!is.numeric(x) && !all(nzchar(if (is.factor(x)) levels(x) else x)))
}

check_ends <- function(ends, place) {
  for (end in names(ends)[vapply(ends, has_blanks, NA)]) {
    blank <- which(is_blank(as_id(ends[[end]])))
    if (length(blank) > 0) {
      abort_iwn(
        "names",
        "The {if (end == 'from') 'origin' else 'destination'} is blank in
         {listing(blank, 4, place)}.",
        i = "Write it in, or leave out such rows with {.code incomplete = \"drop\"}.",
        i = if (end == "from") "If a blank means the origin above, give {.code fill = TRUE}."
      )
    }
  }
}

# In SDMX, UNIT_MULT is the power of ten by which OBS_VALUE is to be multiplied.
scale_observations <- function(entries, written, plan) {
  written <- stringi::stri_replace_na(as_id(written), "")
  power <- parse_numbers(sub("^$", "0", sub(":.*", "", written)), ".")
  if (anyNA(power)) {
    abort_iwn(
      "value",
      "{.field UNIT_MULT} must be a power of ten, such as 3 for thousands.",
      x = "In {entries$place(which(is.na(power))[1])} it is {quoted(written[is.na(power)][1])}.",
      i = "To read the values as they are written, give that column's letter as {.arg omit}."
    )
  }
  plan$note("values multiplied by 10 to the power of UNIT_MULT")
  scaled <- intersect(c("lower", "upper", "margin"), names(entries))
  if (has_repeats(plan)) {
    first <- entries$row_repeats$bounds[[1]]
    entries$row_repeats$bounds[[1]] <- lapply(first[c("lower", "upper")], `*`, 10^power)
  }
  replace(entries, scaled, lapply(entries[scaled], `*`, 10^power))
}

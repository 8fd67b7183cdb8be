# Guessing what the columns of a table hold, and how its numbers are written.

# Sets `from` and `to` (in a long table) and the columns of weights.
guess_columns <- function(table, plan) {
  names <- names(table$columns)
  plan <- period_as_value(table, plan)
  given <- plan_columns(plan)
  if (!is.null(table$names)) {
    if (isFALSE(plan$value)) {
      abort_iwn("argument", "{.code value = FALSE} is only for a long table, not for a matrix.")
    }
    if (!has_measures(table)) {
      return(replace(plan, c("lower", "upper", "bounds", "margin"), list(NULL)))
    }
    given[c("from", "to")] <- list(1L, 2L)
  }
  # A network from a column that was asked for alone has exact weights.
  if (plan$for_network && !is.null(given$value)) {
    given["margin"] <- list(given$margin %||% FALSE)
  }
  wide <- is.null(table$names) && may_be_matrix(table, plan)
  if (wide) {
    plan$log$advice <- "If it is a matrix, give `layout = \"matrix\"`, and perhaps `two_mode`."
  }
  repeats <- repeat_columns(table, plan)
  table$ignored <- union(table$ignored, c(repeats$by, repeats$value[-1]))
  unweighted <- length(names) - length(table$ignored) == 2
  chosen <- choose_roles(
    table$columns,
    given,
    if (plan$for_network || unweighted) "edges" else "flows",
    table$ignored,
    c(table$dimensions, slice_columns(table, plan)),
    strict = TRUE
  )
  check_guessed_roles(chosen, names, wide, plan)
  note_columns(table, chosen, plan)
  with_roles(plan, table, chosen, repeats)
}

check_guessed_roles <- function(chosen, names, wide, plan) {
  if (wide && chosen[["from"]] == 1 && !column_roles(names[chosen[["to"]]]) %in% "to") {
    abort_iwn(
      "ambiguous",
      "With a label and then only numbers in each row, this could be a matrix or a long table.",
      i = "If it is a long table, give {.arg from} and {.arg to}."
    )
  }
  bounded <- "lower" %in% names(chosen)
  if (!plan$for_network && bounded && is.null(plan$bounds) && !"value" %in% column_roles(names)) {
    abort_iwn(
      "column",
      "The file has lower and upper bounds, where one flow was expected.",
      i = "Read it with {.fn iwn_read}, or choose the {.arg value} column."
    )
  }
}

top_cells <- function(table) {
  lapply(table$columns, function(x) as.character(utils::head(x, top_rows)))
}

# A label for each row, and then only numbers, as in a table of plants by pollinators.
may_be_matrix <- function(table, plan) {
  tops <- top_cells(table)
  numeric <- are_number_columns(lapply(tops, function(x) c("0", x[!x %in% dashes])), ".")
  guessed <- is.null(c(plan$given$layout, plan$given[["from"]], plan$given[["to"]]))
  all(guessed, length(tops) > 3, !numeric[1], numeric[-1], !duplicated(tops[[1]]))
}

with_roles <- function(plan, table, chosen, repeats) {
  bounded <- "lower" %in% names(chosen)
  roles <- utils::modifyList(as.list(chosen), as.list(attr(chosen, "parts")))
  if (bounded && (!plan$for_network || !is.null(plan$bounds))) {
    roles <- c(roles[c("from", "to")], list(bounds = chosen[c("lower", "upper")]))
  }
  roles$value <- repeats$value %||% roles$value
  roles <- roles[setdiff(names(roles), if (!is.null(table$names)) c("from", "to"))]
  plan[c("lower", "upper", "bounds", "value", "margin")] <- list(NULL)
  plan[names(roles)] <- lapply(roles, column_reference, names(table$columns))
  if (bounded) plan else fill_plan(plan, value = FALSE, margin = FALSE)
}

note_columns <- function(table, chosen, plan) {
  names <- names(table$columns)
  plan$note(
    describe_columns(chosen, names),
    if (length(chosen) == 2) ", and every weight 1",
    if (plan$for_network && "margin" %in% names(chosen)) ", as value \u00b1 margin cut at 0"
  )
  if (isFALSE(plan$value) && !plan$for_network) {
    plan$note("to count the rows of each pair, use `iwn_from_flows(flows, value = FALSE)`")
  }
  repeats <- unlist(repeat_columns(table, plan))
  if (length(repeats) > 0) {
    plan$note("repeats in ", listing(names[repeats]))
  }
  used <- c(chosen, end_positions(chosen), table$ignored, slice_columns(table, plan))
  tops <- top_cells(table)[setdiff(seq_along(names), c(used, repeats))]
  passed <- tops[are_number_columns(tops, ".") | are_number_columns(tops, ",")]
  if (length(passed) > 0) {
    plan$note("numbers that are not used as weights: ", listing(names(passed)))
  }
}

# With a column for each period, `where = list(year = 2021)` names the weights.
period_as_value <- function(table, plan) {
  lost <- which(is.na(slice_columns(table, plan)))
  is_column <- function(values) length(values) == 1 && as_id(values) %in% names(table$columns)
  period <- Find(function(k) is_column(plan$where[[k]]), lost)
  if (!is.null(period) && is.null(plan$value)) {
    plan[c("value", "where")] <- list(as_id(plan$where[[period]]), plan$where[-period])
  }
  plan
}

# An origin, or a value in a column of `where`, may be written only on the first row of
# its block.
guess_fill <- function(table, chosen, plan) {
  if (!is.null(plan$fill) && !isTRUE(plan$fill)) {
    return(plan)
  }
  origins <- if (is.null(table$names)) attr(chosen, "parts")$from %||% chosen[["from"]]
  columns <- c(origins, stats::na.omit(slice_columns(table, plan)))
  fits <- function(x) has_blanks(x) && (isTRUE(plan$fill) || is_in_blocks(as_id(x)))
  columns <- columns[vapply(table$columns[columns], fits, NA)]
  plan$fill <- if (length(columns) > 0) column_reference(columns, names(table$columns)) else FALSE
  plan
}

# If this share of a column is blank, the blanks may have been left on purpose.
block_share <- 1 / 3

# In a table of blocks, no label is written twice in a row. Otherwise a blank is a missing value.
is_in_blocks <- function(text) {
  blank <- is_blank(text)
  sum(blank) >= max(2, block_share * length(text)) &&
    !blank[1] &&
    !any(!blank[-1] & text[-1] == text[-length(text)], na.rm = TRUE)
}

# What a reporter imports runs from its partner to it.
guess_direction <- function(table, plan) {
  chosen <- planned_roles(table, plan)
  ends <- names(table$columns)[chosen[1:2]]
  guessed <- is.null(plan$given[["from"]] %||% plan$given[["to"]])
  is_imports <- function(x) {
    !is.numeric(x) && vctrs::vec_unique_count(x) == 1 && name_hints(as.character(x[1]))$imports
  }
  reported <- guessed && grepl("^(reporter|reporting|declarant)", tolower(ends[1]))
  if (reported && any(vapply(table$columns[-chosen], is_imports, NA))) {
    plan$note("the rows are imports, so they run from ", quoted(ends[2]), " to ", quoted(ends[1]))
    plan[c("from", "to")] <- plan[c("to", "from")]
  }
  plan
}

# Sets `decimal`, and adds to `no_flow`.
guess_numbers <- function(table, plan) {
  chosen <- planned_roles(table, plan)
  plan$decimal <- plan$decimal %||% guess_decimal(table, chosen, plan)
  weights <- chosen[intersect(c("value", "lower", "upper"), names(chosen))]
  for (at in union(weights, repeat_columns(table, plan)$value)) {
    plan["no_flow"] <- list(c(plan$no_flow, diagonal_marks(table, chosen, at, plan)))
  }
  plan
}

# The distinct cells of some columns that the file holds as text.
written_cells <- function(table, columns) {
  cells <- lapply(columns, function(at) {
    x <- table$columns[[at]]
    numbers <- if (!is.numeric(x)) stored_numbers(table, at)
    if (!is.numeric(x)) distinct_cells(if (is.null(numbers)) x else x[is.na(numbers)])$labels
  })
  as.character(unlist(cells))
}

# The decimal mark of the weights. The other columns are looked at if they do not tell.
guess_decimal <- function(table, chosen, plan) {
  weights <- union(chosen[-(1:2)], repeat_columns(table, plan)$value)
  found <- decimal_votes(written_cells(table, weights))
  marks <- c(found$marks, table$decimal)
  if (length(marks) == 0 && length(found$unclear) > 0) {
    marks <- decimal_votes(written_cells(table, seq_along(table$columns)[-chosen]))$marks
    marks <- if (length(marks) > 0) marks else settle_decimal(found$unclear, table, weights, plan)
  }
  if (identical(marks[1], ",")) {
    plan$note("decimal comma")
  }
  c(marks, usual_decimal(table))[1]
}

settle_decimal <- function(unclear, table, weights, plan) {
  example <- c(grep(",", unclear, value = TRUE), unclear)[1]
  holds <- function(x) stringi::stri_detect_fixed(narrow_digits(as.character(x)), example)
  where <- table$place(which(Reduce(`|`, lapply(table$columns[weights], holds)))[1])
  if (identical(table$delim, ";")) {
    abort_iwn(
      "ambiguous",
      "In {where}, {quoted(example)} could have a decimal mark or a thousands separator.",
      i = "Give the decimal mark: {.code decimal = \",\"} or {.code decimal = \".\"}."
    )
  }
  if (grepl(",", example, fixed = TRUE)) {
    plan$note(
      quoted(example),
      " in ",
      where,
      " taken to have a thousands separator (else give `decimal = \",\"`)"
    )
  }
  "."
}

# A mark on most of the diagonal and nowhere else says that loops were not counted,
# unless it is the only mark that `suppressed` can mean. NA may also fill one triangle.
diagonal_marks <- function(table, chosen, at, plan) {
  x <- table$columns[[at]]
  labels <- if (anyNA(x)) c(NA, written_cells(table, at)) else written_cells(table, at)
  marks <- labels[!stringi::stri_detect_regex(labels, "\\p{Nd}") %in% TRUE]
  text <- stringi::stri_replace_na(label_key(marks), "")
  open <- !text %in% c(error_cell, plan$no_flow, if (!is.null(table$names)) dashes)
  if (!any(open)) {
    return(NULL)
  }
  ends <- lapply(end_columns(table$columns, chosen), as_id)
  is_loop <- (ends$from == ends$to) %in% TRUE
  count <- function(rows) tabulate(match(x[rows], marks), length(marks))
  found <- open & count(!is_loop) == 0 & count(is_loop) > max(1, sum(is_loop) / 2)
  if (!is.null(table$names) && is.null(plan$suppressed)) {
    side <- sign(match(ends$from, table$names) - match(ends$to, table$names))
    fills <- function(k) count(side == k) == max(1, sum(side == k)) & count(side == -k) == 0
    found <- found | (open & text == "NA" & (fills(1) | fills(-1)))
  }
  if (any(found) && (is.null(plan$suppressed) || !all(found[open]))) {
    where <- if (any(count(!is_loop)[found] > 0)) " in one triangle" else " on the diagonal"
    plan$note(listing(text[found]), where, " taken as no flow")
    text[found]
  }
}

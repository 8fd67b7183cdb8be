# Reading a table of repeats: one with a column `by`, or with several `value` columns.

# The positions of the columns `by`, and of the `value` columns if there are several.
repeat_columns <- function(table, plan) {
  if (has_repeats(plan)) {
    given <- plan[c("value", if (is.null(table$names)) c("from", "to"))]
    repeat_positions(names(table$columns), given, plan[["by"]])
  }
}

# Checks the arguments that only repeats have, and those that repeats cannot have.
plan_repeats <- function(plan, files) {
  if (!has_repeats(plan)) {
    stray <- intersect(c("absent", "probs"), names(plan$rest))
    if (length(stray) > 0) {
      abort_iwn("argument", "{.arg {stray[1]}} needs {.arg by}, or several {.arg value} columns.")
    }
    return(plan)
  }
  stray <- c(
    upper_file = length(files) > 1,
    combine = "combine" %in% names(plan$rest),
    margin = !isFALSE(plan$margin %||% FALSE)
  )
  if (any(stray)) {
    abort_iwn(
      "argument",
      "{.arg {names(which(stray))[1]}} cannot be used with repeats.",
      i = "A pair's rows are added up in each repeat, and its interval is the range of the sums."
    )
  }
  fill_plan(plan, margin = FALSE, layout = if (length(plan$value) > 1) "long")
}

# What the repeats need of a table's rows: the columns `by`, and the `bounds` of each column of
# weights, which may be NA. `first` holds those of the first.
row_repeats <- function(table, first, plan) {
  at <- repeat_columns(table, plan)
  later <- lapply(at$value[-1], function(at) table_bounds(table, at, plan))
  list(
    by = table$columns[at$by],
    bounds = c(list(first), later),
    labels = paste("column", quoted(names(table$columns)[at$value]), recycle0 = TRUE)
  )
}

# One weight for each row, for the audit: its sum over the repeats that were observed.
summed_bounds <- function(repeats) {
  total <- function(bound) {
    Reduce(`+`, lapply(repeats$bounds, function(x) replace(x[[bound]], is.na(x[[bound]]), 0)))
  }
  list(lower = total("lower"), upper = total("upper"))
}

# The entries of a file as those of repeat_entries().
file_repeats <- function(entries, directed) {
  rows <- entries$row_repeats
  if (is.null(rows)) {
    abort_iwn(
      "argument",
      "Repeats are read from tables, and this is a graph file.",
      i = "Read each repeat with {.arg where}, and give the list to {.fn iwn_from_repeats}."
    )
  }
  entries$row_repeats <- NULL
  entries <- with_repeats(entries, rows$by)
  entries[c("lower", "upper")] <- rows$bounds[[1]][c("lower", "upper")]
  if (length(rows$bounds) > 1) {
    return(widen_entries(entries, rows$bounds, rows$labels))
  }
  if (isTRUE(entries$is_matrix)) without_empty_cells(entries, directed) else entries
}

# Matrices below one another are read as a list of matrices is.
without_empty_cells <- function(entries, directed) {
  filled <- which(!(entries$lower == 0 & entries$upper == 0) %in% TRUE)
  if (!directed && is_square_matrix(entries)) {
    once <- function(cells) cells[unmirrored_cells(keep_entries(entries, cells))]
    filled <- unlist(lapply(split(filled, entries$in_repeat[filled]), once), use.names = FALSE)
  }
  replace(keep_entries(entries, filled), "in_repeat", list(entries$in_repeat[filled]))
}

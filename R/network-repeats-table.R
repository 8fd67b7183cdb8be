# Repeats in the columns of one table.

# A long or a wide table, or one that is both.
table_repeats <- function(data, given, by) {
  columns <- frame_columns(data)
  at <- repeat_positions(names(columns), given, by)
  if (length(unlist(at)) == 0) {
    at <- find_repeats(columns, given)
  }
  values <- at$value
  given$value <- values[1] %||% given$value
  entries <- table_entries(data, given, ignored = c(at$by, values[-1]))
  entries <- with_repeats(entries, columns[at$by])
  if (is.null(values)) {
    return(entries)
  }
  what <- paste("column", quoted(names(columns)[values]))
  bounds <- Map(column_bounds, columns[values], sentence(what), list(entries$place))
  widen_entries(entries, bounds, what)
}

# The positions of the columns `by`, and of the `value` columns if several are given.
repeat_positions <- function(names, given, by) {
  positions <- function(x, arg) unique(vapply(x, given_column, 0L, arg, names, USE.NAMES = FALSE))
  values <- if (length(given$value) > 1) positions(given$value, "value")
  by <- positions(by, "by")
  given$value <- values[1] %||% given$value
  twice <- intersect(by, c(values, unlist(given_columns(given, names))))
  if (length(twice) > 0) {
    abort_iwn(
      "column",
      "{.arg by} must not name a column of ends or weights.",
      x = "It names {listing(names[twice])}."
    )
  }
  list(by = by, value = values)
}

# The entries in the repeats that some columns name together; in one, if there is no column.
with_repeats <- function(entries, columns) {
  for (at in seq_along(columns)) {
    x <- columns[[at]]
    blank <- if (is.character(x) || is.factor(x)) is.na(x) | x == "" else is.na(x)
    if (any(blank)) {
      abort_iwn(
        "repeats",
        "Every row needs a repeat.",
        x = "{quoted(names(columns)[at])} is missing in {listing(which(blank), 4, entries$place)}.",
        i = "Write it in, or remove the row."
      )
    }
  }
  keys <- vctrs::new_data_frame(columns, n = length(entries$from))
  entries$in_repeat <- vctrs::vec_group_id(keys)
  entries$repeats <- attr(entries$in_repeat, "n")
  entries
}

# The entries once for each of several columns' `bounds`, each column in repeats of its own.
widen_entries <- function(entries, bounds, labels) {
  rows <- length(entries$from)
  check_limit(as.double(rows) * length(bounds), "edges", "cells")
  earlier <- (seq_along(bounds) - 1L) * entries$repeats
  repeated <- c("from", "to", "in_repeat")
  entries[repeated] <- lapply(entries[repeated], rep.int, length(bounds))
  entries$in_repeat <- entries$in_repeat + rep(earlier, each = rows)
  entries$repeats <- entries$repeats * length(bounds)
  entries[c("lower", "upper")] <- lapply(c("lower", "upper"), joined, parts = bounds)
  place <- entries$place
  entries$place <- function(k) {
    paste0(place((k - 1L) %% rows + 1L), ", ", labels[(k - 1L) %/% rows + 1L])
  }
  entries
}

joined <- function(parts, field) {
  unlist(lapply(parts, `[[`, field), use.names = FALSE)
}

# Which columns have a name for a repeat, such as "day" or "subject".
names_repeat <- function(names) {
  (name_hints(names)$counter & simple_names(names) != "row") |
    simple_names(names) %in% repeat_words
}

repeat_words <- c(
  "repeat",
  "replicate",
  "rep",
  "subject",
  "session",
  "wave",
  "layer",
  "draw",
  "season"
)

# The one column `by` that is named as a repeat, or the `value` columns whose names
# differ only in a number, as years do.
find_repeats <- function(columns, given) {
  names <- names(columns)
  free <- setdiff(seq_along(names), unlist(given_columns(given, names)))
  by <- free[names_repeat(names[free])]
  numbered <- free[grepl("[0-9]", names[free]) & !is_unnamed(sub("^X(....)", "\\1", names[free]))]
  stems <- unique(gsub("[0-9]+", "", names[numbered]))
  # The first two columns may be the ends, as "person1" and "person2" are.
  numbered <- numbered[numbered > 2]
  is_wide <- is.null(given$value) &&
    length(stems) == 1 &&
    length(numbered) > 1 &&
    !any(name_hints(names)$lower[numbered])
  if (length(by) + is_wide != 1) {
    abort_iwn(
      "column",
      "It is not clear what the repeats are.",
      i = "Name the column of the day, subject or draw with {.arg by}, or give one column for each
           repeat as {.arg value}.",
      i = "The columns are {listing(names, 12)}."
    )
  }
  inform_iwn("columns", "The repeats are in {listing(names[if (is_wide) numbered else by])}.")
  if (is_wide) list(value = numbered) else list(by = by)
}

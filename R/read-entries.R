# From a file of any format to entries. For a table, each `guess_*()` fills in arguments of
# the plan that are still open, the step after it carries them out and guesses nothing, and
# `audit_*()` checks the result against the file.

# Checked entries, with the fields of row_entries() and the `plan` that gives them.
read_entries <- function(file, plan, show_call = TRUE) {
  source <- read_bytes(file)
  # What each step chose or left out, for one message at the end. An error shows
  # it too, as a wrong guess may be the cause.
  log <- new.env()
  plan[c("file", "log")] <- list(file, log)
  plan$note <- function(...) log$notes <- union(log$notes, paste0(...))
  entries <- withCallingHandlers(
    entries_by_format(source, plan),
    iwn_error = function(error) {
      if (length(log$notes) > 0) {
        how <- paste0("How the file was read: ", paste(log$notes, collapse = "; "), ".")
        error$body <- c(error$body, i = how, i = log$advice)
      }
      stop(error)
    }
  )
  plan <- entries$plan %||% plan
  report_reading(plan, show_call && !is.null(entries$plan))
  entries$plan <- plan_arguments(plan)
  entries
}

report_reading <- function(plan, show_call) {
  notes <- verbatim(plan$log$notes)
  text <- cli::format_message(c(
    "Read {quoted(basename(plan$file))}:",
    rlang::set_names(notes, rep("*", length(notes))),
    i = if (show_call) "To repeat this reading, or to change it:"
  ))
  text <- paste(c(text, if (show_call) plan_call(plan)), collapse = "\n")
  rlang::inform(text, classes("message", "read"))
}

entries_by_format <- function(source, plan) {
  bytes <- source$bytes
  refuse_other_formats(bytes, plan$file)
  if (starts_with(bytes, c(0x50, 0x4b, 3, 4)) || starts_with(bytes, c(0xd0, 0xcf, 0x11))) {
    grid <- workbook_grid(bytes, plan)
    return(grid_entries(grid, fill_plan(plan, sheet = grid$sheet)))
  }
  format <- if (is_stata(bytes) || is_spss(bytes)) "statistics" else graph_format(bytes, plan$file)
  if (is.null(format)) {
    return(text_entries(decode_text(source, plan), plan))
  }
  if (!is.null(plan$range %||% plan$origins)) {
    abort_iwn("argument", "{.arg range} and {.arg origins} are only for text and workbooks.")
  }
  if (format == "statistics") {
    return(planned_entries(statistics_table(bytes, plan), plan))
  }
  entries <- graph_entries(format, source, c(plan, list(columns = plan_columns(plan))))
  check_weights(entries, isTRUE(plan$signed))
}

# Two kinds of text name themselves, and leave nothing to guess about their layout.
text_entries <- function(text, plan) {
  plan <- fill_plan(plan, encoding = text$encoding)
  # iwn_write() quotes every name, and writes no titles, notes or totals.
  plan$own_file <- starts_with(text$bytes, charToRaw("from,to,lower,upper\n\"")) ||
    identical(text$bytes, charToRaw("from,to,lower,upper\n"))
  packed <- identical(plan$delim %||% "\t", "\t") && has_packed_key(start_of_text(text$bytes))
  if (packed || (plan$own_file && is.null(plan$skip %||% plan$range))) {
    plan <- fill_plan(plan, delim = if (packed) "\t" else ",", range = "A1")
    plan <- fill_plan(plan, omit = character(), layout = "long", header = TRUE)
  }
  plan <- fill_plan(plan, totals = if (plan$own_file) character())
  plan$delim <- plan$delim %||% guess_delimiter(text$bytes, plan)
  plan$note("delimiter ", quoted(plan$delim))
  grid_entries(if (packed) packed_grid(text$bytes, plan) else text_grid(text$bytes, plan), plan)
}

grid_entries <- function(grid, plan) {
  plan <- guess_layout(grid, plan)
  if (plan$layout == "matrix") {
    plan$log$advice <- "If only a block of the matrix holds the flows, give its corners as `range`."
  }
  table <- if (plan$layout == "matrix") matrix_table(grid, plan) else long_table(grid, plan)
  planned_entries(table, plan, grid)
}

# With both `range` and `omit`, no further row is set aside.
guess_layout <- function(grid, plan) {
  rows <- planned_rows(grid, plan)
  if (length(rows) == 0) {
    abort_file(plan$file, "It has no rows to read")
  }
  fixed <- !is.null(plan$range) && !is.null(plan$omit)
  if (!fixed || is.null(plan$layout) || is.null(plan$header)) {
    guessed <- guess_matrix(grid, rows, plan) %||% guess_long(grid, rows, plan)
    plan <- if (fixed) replace(guessed, c("range", "omit"), plan[c("range", "omit")]) else guessed
  }
  if (plan$layout == "matrix") fill_plan(plan, from = 1L, origins = "rows") else plan
}

planned_entries <- function(table, plan, grid = NULL) {
  plan <- guess_columns(table, plan)
  chosen <- planned_roles(table, plan)
  # As a number, the id "1.10" would become "1.1".
  rounded <- Filter(function(at) is.double(table$columns[[at]]), end_positions(chosen))
  if (length(rounded) > 0 && !is.null(table$as_written)) {
    table$columns[rounded] <- table$as_written(rounded)
  }
  if (is.null(table$names) && has_grand_total(table, chosen, plan)) {
    table$grand_total <- utils::tail(table$lines, 1)
    plan$note("left out the grand total in ", table$place(length(table$lines)))
    plan$omit <- c(plan$omit, as_id(table$grand_total))
  }
  plan <- guess_fill(table, chosen, plan)
  rows <- keep_rows(table, plan)
  plan <- guess_numbers(rows, guess_direction(rows, plan))
  notes <- plan$log$notes
  entries <- row_entries(rows, plan)
  if (is.null(plan$totals)) {
    plan$totals <- guess_totals(entries)
    if (length(plan$totals) > 0) {
      plan$log$notes <- notes
      entries <- row_entries(rows <- drop_totals(rows, planned_roles(rows, plan), plan), plan)
    }
  }
  entries <- join_sides(entries, plan)
  if (!is.null(grid)) {
    audit_skipped(grid, table, entries, plan)
  }
  audit_entries(entries, rows, plan)
  replace(entries, "plan", list(plan))
}

# What a file is if it starts so, and what to do with it.
other_formats <- list(
  "^version https://git-lfs" = c(
    "It is a Git LFS pointer, which stands in for the data",
    "Fetch the file itself with {.code git lfs pull}, or by its download link."
  ),
  "^PAR1\\x15" = c(
    "It is a Parquet file",
    "Load it with {.fn nanoparquet::read_parquet} or {.fn arrow::read_parquet}, and give the data
     frame to {.fn iwn_from_flows} or {.fn iwn_network}."
  ),
  "^HDF\\r\\n\\x1a" = c(
    "It is an HDF5 file, such as an Open Matrix (OMX) file",
    "Load a matrix from it with {.fn rhdf5::h5read}, and give that to {.fn iwn_network}."
  ),
  "^%PDF-" = c("It is a PDF file", "Download the same table as CSV or as a workbook."),
  "^ARROW1" = c(
    "It is an Arrow (Feather) file",
    "Load it with {.fn arrow::read_feather}, and give the data frame to {.fn iwn_from_flows} or
     {.fn iwn_network}."
  ),
  "^\\s*[{]\\s*\"" = c("It is JSON", "If it is from {.fn iwn_save}, use {.fn iwn_load}."),
  "^\\s*<(?i:!doctype html|html)" = c(
    "It is a web page",
    "Download the data file that it links to, or save its table as CSV."
  )
)

refuse_other_formats <- function(bytes, file) {
  start <- start_of_text(utils::head(bytes, 200))
  for (pattern in names(other_formats)) {
    if (grepl(pattern, start, perl = TRUE)) {
      abort_file(file, other_formats[[pattern]][1], other_formats[[pattern]][2])
    }
  }
}

# Joins the entries of a file of lower bounds with those of its upper bounds.
pair_entries <- function(lower, upper) {
  if (!identical(c(lower$lower, upper$lower), c(lower$upper, upper$upper))) {
    abort_iwn(
      "input",
      "Each of a pair of files must hold one number for each pair.",
      i = "Choose their column with {.arg value}, or leave out {.arg upper_file}."
    )
  }
  sides <- c("`file`", "`upper_file`")
  upper <- relabel_entries(upper, match_all(upper$names, lower$names, rev(sides)), lower$names)
  keys <- lapply(list(lower, upper), function(entries) {
    key <- vctrs::data_frame(from = entries$from, to = entries$to)
    # The rows of a repeated pair are matched in their order.
    key$nth <- vctrs::vec_rank(key, ties = "sequential") - vctrs::vec_rank(key, ties = "min")
    key
  })
  for (side in 1:2) {
    alone <- which(!vctrs::vec_in(keys[[side]], keys[[3 - side]]))
    if (length(alone) > 0) {
      abort_iwn(
        "shape",
        "The two files must list the same pairs.",
        x = "{entry_name(list(lower, upper)[[side]], alone[1])} is only in {sides[side]}."
      )
    }
  }
  lower$upper <- upper$upper[vctrs::vec_match(keys[[1]], keys[[2]])]
  lower
}

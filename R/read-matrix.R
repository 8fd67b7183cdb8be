# Reading the matrix that matrix_plan() has found.

# The rows that hold data. Others above or below them are headers and notes.
matrix_rows <- function(grid, plan, options) {
  below <- which(seq_along(grid$lines) >= (plan$first %||% (plan$header + 1)))
  cells <- grid$cells[below, plan$columns, drop = FALSE]
  numbers <- rowSums(weight_cells(cells))
  labels <- if (is.null(plan$label)) cells[, 1] else grid$cells[below, plan$label]
  known <- label_key(labels) %in% setdiff(label_key(plan$names), "")
  words <- rowSums(cells != "") -
    numbers -
    rowSums(array(cells %in% c(dashes[-1], options$no_flow), dim(cells)))
  has_flows <- rowSums(cells != "") > 2 * words
  is_data <- known | (has_flows & !is_note_text(labels) & (labels != "" | is.null(plan$label)))
  if (!any(is_data)) {
    abort_file(options$file, "The matrix has no rows of numbers", kind = "shape")
  }
  # An unlabelled row of numbers after the last is totals, or else an error.
  last <- max(which(is_data | (numbers >= 2 & words == 0)))
  inside <- seq(which(is_data)[1], last)
  below[inside[is_data[inside] | !is_note_text(labels[inside])]]
}

matrix_grid_entries <- function(grid, plan, options) {
  rows <- matrix_rows(grid, plan, options)
  used <- colSums(grid$filled[rows, plan$columns, drop = FALSE]) > 0 | nzchar(plan$names %||% "x")
  columns <- plan$columns[used]
  origins <- if (!is.null(plan$label)) grid$cells[rows, plan$label]
  destinations <- plan$names[used]
  if (is.null(origins) || is.null(destinations)) {
    if (length(rows) != length(columns)) {
      abort_file(
        options$file,
        paste(
          "A matrix without labels on both sides must be square, but this has",
          counted(length(rows), "row"),
          "and",
          counted(length(columns), "column")
        ),
        "For a list of edges give {.code layout = \"long\"}.",
        "shape"
      )
    }
    origins <- destinations <- origins %||% destinations %||% as.character(seq_along(rows))
  }
  options$note(
    "matrix of ",
    counted(length(rows), "row"),
    " and ",
    counted(length(columns), "column"),
    if (!is.null(plan$header)) paste(", with its header in", grid$unit, grid$lines[plan$header]),
    if (!is.null(plan$label)) paste(" and its labels in column", plan$label)
  )
  note_skipped(grid, setdiff(seq_along(grid$lines), c(plan$header, rows)), options)
  unused <- setdiff(which(colSums(grid$filled[rows, , drop = FALSE]) > 0), c(plan$label, columns))
  if (length(unused) > 0) {
    options$note("skipped as labels or remarks: column ", listing(unused, show = format_count))
  }

  row <- rep(seq_along(rows), each = length(columns))
  column <- rep(seq_along(columns), length(rows))
  place <- function(k) {
    paste0(grid$unit, " ", grid$lines[rows[row[k]]], ", column ", columns[column[k]])
  }
  text <- stringi::stri_trim_both(t(grid$cells[rows, columns, drop = FALSE]))
  text[text %in% c(dashes, options$no_flow)] <- "0"
  decimal <- guess_decimal(text, character(), grid$delim, place, options)
  sides <- list(
    side_labels(origins, numbered(grid$unit, grid$lines[rows])),
    side_labels(destinations, numbered("column", columns))
  )
  names <- unique(unlist(sides))
  entries <- new_entries(
    match(sides[[1]], names)[row],
    match(sides[[2]], names)[column],
    parse_weights(text, place, decimal),
    names,
    place
  )
  entries$is_matrix <- TRUE
  check_sides(drop_totals(tidy_ids(entries, sorted = FALSE, options), options), options)
}

side_labels <- function(labels, place) {
  again <- which(duplicated(label_key(labels)))
  if (length(again) > 0) {
    abort_iwn(
      "names",
      "A matrix must not repeat a label.",
      x = "{quoted(labels[again[1]])} comes again in {place(again[1])}.",
      i = "Rename it. For a list of edges give {.code layout = \"long\"}."
    )
  }
  labels
}

check_sides <- function(entries, options) {
  blank <- match("", entries$names)
  if (!is.na(blank)) {
    at <- which((entries$from == blank | entries$to == blank))
    at <- c(at[entries$upper[at] > 0], at)[1]
    abort_iwn(
      "names",
      "The cell in {entries$place(at)} has no label for its row or its column.",
      i = "Write the label in. A number that holds the delimiter needs quotes."
    )
  }
  one_sided <- entries$names[xor(
    tabulate(entries$from, length(entries$names)) > 0,
    tabulate(entries$to, length(entries$names)) > 0
  )]
  if (length(one_sided) > 0) {
    options$note("only a row or only a column: ", listing(one_sided, 4))
  }
  entries
}

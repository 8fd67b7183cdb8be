# Origin-by-destination matrices.

dashes <- c("", "-", "\u2013", "\u2014", "\u2212")

# Where the matrix is, or NULL for a long table: its `header` row and `label`
# column (each may be NULL), its `columns`, and their `names`.
matrix_plan <- function(grid, options) {
  asked <- identical(options$layout, "matrix")
  if (!asked && (!is.null(options$layout) || length(unlist(options$columns)) > 0)) {
    return(NULL)
  }
  top <- grid$cells[seq_len(min(nrow(grid$cells), 60)), , drop = FALSE]
  numbers <- weight_cells(top)
  quiet <- array(stringi::stri_trim_both(top) %in% c(dashes, options$no_flow), dim(top))
  view <- list(numbers = numbers, quiet = quiet, text = !numbers & !quiet)
  plan <- if (!isFALSE(options$header)) labelled_plan(grid, view)
  plan <- plan %||% shaped_plan(grid, view, asked, options)
  if (is.null(plan) && asked) {
    abort_file(options$file, "It holds no matrix of numbers", "Is it a long table?", "shape")
  }
  plan
}

label_key <- function(labels) {
  stringi::stri_trans_nfc(stringi::stri_trim_both(labels))
}

# A matrix shows itself by a row and a column with the same labels. The pair that
# matches most wins, and the earliest of those that match equally.
labelled_plan <- function(grid, view) {
  width <- ncol(grid$cells)
  numeric_rows <- which(rowSums(view$numbers) >= max(2, width / 2))
  headers <- seq_len(min(nrow(view$numbers) - 1, numeric_rows, 40))
  tries <- expand.grid(label = seq_len(min(3, width - 1)), header = headers, shift = 0:1)
  # write.table() leaves out the corner cell.
  short <- grid$filled[, 1] & grid$extent < width
  tries <- tries[tries$shift == 0 | (tries$label == 1 & short[tries$header]), ]
  plans <- Map(try_labels, list(grid), list(view), tries$header, tries$label, tries$shift)
  scores <- vapply(plans, function(plan) plan$score %||% 0, 0)
  if (any(scores > 0)) plans[[which.max(scores)]]
}

try_labels <- function(grid, view, header, label, shift) {
  names <- c(rep("", shift), grid$cells[header, ])[seq_len(ncol(grid$cells))]
  below <- seq_len(min(nrow(grid$cells), header + 2 * length(names) + 100))[-seq_len(header)]
  rows <- setdiff(label_key(grid$cells[below, label]), "")
  matched <- which(label_key(names) %in% rows & seq_along(names) > label)
  if (length(matched) < 2 || (shift == 0 && view$numbers[header, label])) {
    return(NULL)
  }
  seen <- intersect(
    below[label_key(grid$cells[below, label]) %in% label_key(names[matched])],
    seq_len(nrow(view$text))
  )
  enough <- length(matched) >= 0.5 * min(length(rows), length(names) - label) &&
    mean(view$text[seen, matched]) < 0.3 &&
    length(seen) <= length(matched) * 1.5
  if (!isTRUE(enough)) {
    return(NULL)
  }
  # Before the first matching column come further labels, or totals.
  leading <- seq_len(min(matched) - 1)[-seq_len(label)]
  is_label <- colSums(view$text[seen, leading, drop = FALSE]) > 0 |
    names[leading] == "" |
    grepl("code|mnemonic|(\\b|_)id$", names[leading], ignore.case = TRUE)
  remarks <- setdiff(
    which(
      colSums(view$numbers[seen, , drop = FALSE]) == 0 &
        colSums(view$text[seen, , drop = FALSE]) > 0
    ),
    matched
  )
  columns <- setdiff(seq_along(names)[-seq_len(label)], c(leading[is_label], remarks))
  # A corner cell read as a name shifts every column, and leaves the last bare.
  score <- length(unique(names[matched])) - 0.5 * any(names[columns] == "") - 0.25 * shift
  list(header = header, label = label, columns = columns, names = names[columns], score = score)
}

# Without matching labels, a matrix is a square block of numbers, or a block
# with row labels under a header whose corner is blank.
shaped_plan <- function(grid, view, asked, options) {
  width <- ncol(grid$cells)
  rows <- which(
    rowSums(view$numbers[, -1, drop = FALSE]) > 0 & rowSums(view$text[, -1, drop = FALSE]) == 0
  )
  if (length(rows) == 0 || (!asked && !is.null(named_header(grid, seq_len(rows[1]), options)))) {
    return(NULL)
  }
  first <- if (isTRUE(options$header)) 2 else rows[1]
  if (
    view$quiet[first, 1] && grid$cells[first, 1] == "" && first == 1 && !isFALSE(options$header)
  ) {
    first <- 2
  }
  header <- if (
    first > 1 && sum(grid$filled[first - 1, ]) >= width - 1 && !isFALSE(options$header)
  ) {
    first - 1
  }
  height <- sum(seq_along(grid$lines) >= first & grid$extent > 1)
  bare_corner <- !is.null(header) && !grid$filled[header, 1]
  labelled <- bare_corner || any(view$text[rows, 1]) || (asked && height != width)
  columns <- if (labelled) seq_len(width)[-1] else seq_len(width)
  if (!asked && !is_matrix_shape(grid, view, first, columns, height, bare_corner)) {
    return(NULL)
  }
  list(
    header = header,
    first = first,
    label = if (labelled) 1L,
    columns = columns,
    names = if (!is.null(header)) grid$cells[header, columns]
  )
}

is_matrix_shape <- function(grid, view, first, columns, height, bare_corner) {
  rows <- intersect(seq(first, length.out = height), seq_len(nrow(view$text)))
  labels <- grid$cells[rows, 1]
  if (length(columns) < ncol(grid$cells)) {
    distinct <- !anyDuplicated(labels) &&
      !all(view$numbers[rows, 1]) &&
      mean(view$text[rows, columns]) < 0.1
    return(isTRUE(distinct) && length(columns) >= 2 && (bare_corner || height == length(columns)))
  }
  if (height != length(columns) || !height %in% 2:4) {
    return(height == length(columns) && height > 4)
  }
  cells <- grid$cells[rows, , drop = FALSE]
  if (
    (height > 2 && identical(cells, t(cells))) ||
      all(diag(cells) %in% c("0", dashes)) ||
      any(startsWith(cells, "["))
  ) {
    return(TRUE)
  }
  # Numbers that serve as ids are whole.
  whole <- all(grepl("^[0-9]+$", cells[, 1:2]))
  if (!whole || height == 2) {
    return(!whole)
  }
  abort_iwn(
    "ambiguous",
    c(
      "This square block of numbers could be a matrix or a table of edges.",
      i = "Give {.code layout = \"matrix\"} or {.code layout = \"long\"}."
    )
  )
}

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
    options$note("skipped as labels or remarks: column ", listing(unused, show = big))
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
      c(
        "A matrix must not repeat a label.",
        x = "{quoted(labels[again[1]])} comes again in {place(again[1])}.",
        i = "Rename it. For a list of edges give {.code layout = \"long\"}."
      )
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
      c(
        "The cell in {entries$place(at)} has no label for its row or its column.",
        i = "Write the label in. A number that holds the delimiter needs quotes."
      )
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

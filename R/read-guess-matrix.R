# Guessing whether a grid holds a matrix, and which rows and columns are its own.

# The plan for a matrix, or NULL for a long table.
guess_matrix <- function(grid, rows, plan) {
  asked <- identical(plan$layout, "matrix")
  given <- names(Filter(function(x) length(x) > 0 && !isFALSE(x), plan_columns(plan)))
  if (!asked && any(!is.null(plan$layout), c("from", "to") %in% given, isFALSE(plan$value))) {
    return(NULL)
  }
  if (asked && any(!is.null(plan$from), !rlang::is_bool(plan$header %||% TRUE))) {
    return(fill_plan(plan, header = TRUE, from = 1L))
  }
  view <- matrix_view(grid, rows, plan)
  found <- if (!isFALSE(plan$header)) labelled_matrix(view)
  if (all(!asked, length(given) > 0, !isTRUE(found$has_measures))) {
    return(NULL)
  }
  found <- found %||% shaped_matrix(view, asked, plan)
  if (is.null(found) && asked) {
    abort_file(plan$file, "It holds no matrix of numbers", "Is it a long table?", "shape")
  }
  if (!is.null(found)) matrix_plan(grid, rows, found, plan)
}

# The `cells` of the first rows, with their `extent`, and which of them are `numbers`,
# `marks`, or `text` (marks included). `more` has enough rows to match the labels of a
# header in any order.
matrix_view <- function(grid, rows, plan) {
  width <- max(grid$extent[utils::head(rows, top_rows)])
  cells <- grid$cells(utils::head(rows, matrix_top_rows), width)
  kinds <- cell_kinds(cells)
  numbers <- kinds == "number" | kinds == "band"
  quiet <- stringi::stri_trim_both(cells) %in% c(dashes, plan$no_flow)
  more <- grid$cells(utils::head(rows, 2 * width + top_rows), width)
  list(
    cells = cells,
    extent = grid$extent[utils::head(rows, matrix_top_rows)],
    numbers = numbers,
    marks = kinds == "mark" & !quiet,
    text = !numbers & !quiet,
    more = more
  )
}

# Sets `range`, `omit`, `header`, `from`, `to` and `origins` for what was `found`: the
# `header` rows, which may be `short`, the column of row labels `label`, the `columns` of
# cells and their `names`.
matrix_plan <- function(grid, rows, found, plan) {
  cells <- grid$cells(rows, max(grid$extent[rows], found$columns))
  body <- matrix_rows(cells, grid$lines[rows], found, plan)
  beyond <- rlang::seq2(found$width + 1, max(grid$extent[rows[body]]))
  found$columns <- c(found$columns, beyond)
  stacked <- if (!is.null(found$matched)) stack_columns(cells, body, found, plan)
  columns <- sort(union(c(found$label, stacked), found$columns))
  unused <- setdiff(which(colSums(cells[body, , drop = FALSE] != "") > 0), columns)
  if (length(unused) > 0) {
    letters <- listing(grid$indent + unused, show = column_letters)
    plan$note("skipped as labels or remarks: column ", letters)
  }
  if (is.null(plan$origins)) {
    check_origins(cells, found, body)
  }
  kept <- rows[c(found$header, body)]
  plan <- narrow_plan(plan, grid, min(kept), max(kept), setdiff(rows, kept), columns)
  plan$header <- header_argument(found$header, isTRUE(found$short))
  to <- if (length(stacked) > 0) setdiff(found$columns, stacked)
  fill_plan(plan, layout = "matrix", from = found$label %||% FALSE, to = to)
}

# The rows that hold data. Others above or below them are headers and notes.
matrix_rows <- function(all_cells, lines, found, plan) {
  below <- rlang::seq2(found$first %||% (max(found$header) + 1), nrow(all_cells))
  cells <- all_cells[below, found$columns, drop = FALSE]
  kinds <- cell_kinds(cells)
  numbers <- rowSums(kinds == "number" | kinds == "band")
  labels <- if (is.null(found$label)) cells[, 1] else all_cells[below, found$label]
  sides <- align_labels(list(labels, as.character(found$names)))
  known <- label_key(sides[[1]]) %in% setdiff(label_key(sides[[2]]), "")
  marks <- c(dashes[-1], plan$no_flow, cells[kinds == "mark" & (known | numbers > 0)])
  filled <- rowSums(cells != "")
  words <- filled - numbers - rowSums(array(cells %in% marks & kinds != "number", dim(cells)))
  # A place may be called "Fuente Alamo", but no note has a full row of numbers.
  is_note <- is_note_text(labels) &
    (words > 0 | numbers < max(2, ncol(cells) / 2) | grepl("^[#%]", labels))
  # Among known places, so are a heading, the numbers of the columns, and a row of few cells
  # beyond a blank line.
  if (mean(known) > 0.5) {
    beyond <- cumsum(c(0, diff(lines[below]) > 1) * (seq_along(known) > max(which(known)))) > 0
    is_note <- is_note | filled == 0 | (beyond & filled <= ncol(cells) / 2)
    is_note[1] <- is_note[1] || numbers_columns(cells[1, ])
  }
  is_data <- known | (filled > 2 * words & !is_note & (labels != "" | is.null(found$label)))
  if (!any(is_data)) {
    abort_file(plan$file, "The matrix has no rows of numbers", kind = "shape")
  }
  # An unlabelled row of numbers after the last is totals, or else an error.
  inside <- seq(which(is_data)[1], max(which(is_data | (numbers >= 2 & words == 0 & !is_note))))
  # After a page break the titles and the header come again.
  above <- all_cells[seq_len(below[inside[1]] - 1), , drop = FALSE]
  again <- vctrs::vec_in(all_cells[below, , drop = FALSE], above)
  below[inside[(is_data | !is_note)[inside] & !again[inside]]]
}

# The columns that tell apart matrices under one another: they have few values, which the
# labels do not determine. One that `where` names counts too.
stack_columns <- function(cells, body, found, plan) {
  labels <- cells[body, found$label]
  repeats <- max(tabulate(match(labels, labels)))
  spare <- setdiff(seq_len(ncol(cells)), c(found$label, found$matched))
  tells_apart <- function(at) {
    values <- fill_forward(cells[body, at])
    length(unique(values)) <= repeats &&
      nrow(unique(cbind(labels, values))) > length(unique(labels))
  }
  named <- label_key(cells[found$header[1], spare]) %in% names(plan$where)
  spare[named | if (repeats > 1) vapply(spare, tells_apart, NA) else FALSE]
}

# A corner cell such as "Destination" may describe the labels below it or those beside it.
check_origins <- function(cells, found, body) {
  if (is.null(found$header) || is.null(found$label) || isTRUE(found$short)) {
    return()
  }
  corner <- cells[seq(found$header[1], body[1] - 1), found$label]
  across <- cells[seq(max(1, found$header[1] - 1), max(found$header)), found$columns[1]]
  hints <- name_hints(c(sub("[/\\\\].*", "", corner), cells[body[1], found$label], across))
  own <- seq_along(corner)
  says_rows <- c(hints$from[seq_len(length(corner) + 1)], hints$to[-seq_len(length(corner) + 1)])
  if (any(hints$to[own] & nchar(corner) > 1) && !any(says_rows)) {
    abort_iwn(
      "ambiguous",
      "It is not clear which side of the matrix holds the origins.",
      x = "The cell above the labels of the rows says {quoted(corner[hints$to[own]][1])}.",
      i = "If the rows are the destinations, give {.code origins = \"columns\"}. If they are the
           origins, give {.code origins = \"rows\"}."
    )
  }
}

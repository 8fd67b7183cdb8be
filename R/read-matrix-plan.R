# Finding an origin-by-destination matrix in a grid.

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
  after_label <- function(kind) rowSums(view[[kind]][, -1, drop = FALSE]) > 0
  rows <- which(after_label("numbers") & !after_label("text"))
  if (length(rows) == 0) {
    return(NULL)
  }
  plan <- block_start(grid, rows[1], options$header)
  width <- ncol(grid$cells)
  height <- sum(seq_along(grid$lines) >= plan$first & grid$extent > 1)
  bare_corner <- isFALSE(grid$filled[plan$header, 1])
  labelled <- any(bare_corner, view$text[rows, 1], asked & height != width)
  plan$label <- if (labelled) 1L
  plan$columns <- setdiff(seq_len(width), plan$label)
  plan$names <- if (!is.null(plan$header)) grid$cells[plan$header, plan$columns]
  if (asked) {
    return(plan)
  }
  seen <- intersect(seq(plan$first, length.out = height), seq_len(nrow(view$text)))
  shaped <- all(
    bare_corner | height == length(plan$columns),
    length(plan$columns) >= 2,
    is.null(named_header(grid, seq_len(rows[1]), options))
  )
  if (shaped && is_matrix_block(grid$cells[seen, , drop = FALSE], labelled)) plan
}

# The `first` row of a block whose numbers start in `row`, and its `header`.
block_start <- function(grid, row, header) {
  if (isFALSE(header)) {
    return(list(first = row))
  }
  # Numbers beside a blank corner are labels.
  first <- if (isTRUE(header) || (row == 1 && !grid$filled[1, 1])) 2 else row
  wide <- sum(grid$filled[first - 1, ]) >= ncol(grid$cells) - 1
  list(first = first, header = if (first > 1 && wide) first - 1)
}

# Whether `cells`, which have the shape of a matrix, are not a few edges instead.
is_matrix_block <- function(cells, labelled) {
  if (labelled) {
    words <- !weight_cells(cells) & !cells %in% dashes
    return(isTRUE(!anyDuplicated(cells[, 1]) & any(words[, 1]) & mean(words[, -1]) < 0.1))
  }
  ids_are_whole <- all(grepl("^[0-9]+$", cells[, 1:2]))
  if (ncol(cells) > 4 || !ids_are_whole || all(diag(cells) %in% c("0", dashes))) {
    return(TRUE)
  }
  if (ncol(cells) > 2 && !identical(cells, t(cells))) {
    abort_iwn(
      "ambiguous",
      "This square block of numbers could be a matrix or a table of edges.",
      i = "Give {.code layout = \"matrix\"} or {.code layout = \"long\"}."
    )
  }
  ncol(cells) > 2
}

# Without matching labels, a matrix is a square block of numbers, or a block with
# row labels under a header whose corner is blank.

# Up to this share of a matrix's cells may be words, to be reported one by one.
stray_share <- 0.3

# A table of edges has up to this many columns of numbers: two ends and two bounds.
edge_columns <- 4

shaped_plan <- function(grid, view, asked, options) {
  top <- grid$cells[seq_len(nrow(view$text)), , drop = FALSE]
  view$text <- view$text & !(view$marks & !grepl("\\w", top))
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
  shaped <- (bare_corner || height == length(plan$columns)) &&
    length(plan$columns) >= 2 &&
    is.null(named_header(top[seq_len(rows[1]), , drop = FALSE], options))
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
    words <- !is_weight_text(cells) & grepl("\\w", cells)
    return(isTRUE(
      !anyDuplicated(cells[, 1]) & any(words[, 1]) & mean(words[, -1]) < stray_share / 3
    ))
  }
  ids_are_whole <- all(grepl("^[0-9]+$", cells[, 1:2]))
  if (ncol(cells) > edge_columns || !ids_are_whole || all(diag(cells) %in% c("0", dashes))) {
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

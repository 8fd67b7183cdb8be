# What long tables and matrices have in common once they are a grid of text.

grid_entries <- function(grid, options) {
  grid <- trim_grid(grid)
  if (nrow(grid$cells) == 0) {
    abort_file(options$file, "It has no rows to read")
  }
  plan <- matrix_plan(grid, options)
  if (is.null(plan)) {
    long_entries(long_table(grid, options), options)
  } else {
    matrix_grid_entries(grid, plan, options)
  }
}

# Drops blank rows and trailing blank columns, and adds which cells are `filled`
# and the `extent` of each row, its last filled column.
trim_grid <- function(grid) {
  filled <- matrix(stringi::stri_detect_regex(grid$cells, "\\S"), nrow(grid$cells))
  grid$cells[!filled] <- ""
  rows <- which(rowSums(filled) > 0)
  columns <- seq_len(max(0, which(colSums(filled) > 0)))
  grid$cells <- grid$cells[rows, columns, drop = FALSE]
  grid$filled <- filled[rows, columns, drop = FALSE]
  grid$extent <- if (length(rows) > 0) max.col(grid$filled, "last")
  grid$lines <- grid$lines[rows]
  grid
}

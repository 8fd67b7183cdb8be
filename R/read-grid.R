# The cells of a file, and the table that is found in them.

# `cells` is a character matrix, and `lines` has the number of the line (or sheet
# row) that each of its rows starts on. A workbook also gives `numbers`, a matrix
# of the cells that it holds as numbers; their text then serves only as a label.
# Blank rows and trailing blank columns are dropped. `filled` says which cells are
# not blank, and `extent` is each row's last filled column.
new_grid <- function(cells, lines, unit, delim = NULL, numbers = NULL) {
  filled <- matrix(stringi::stri_detect_regex(cells, "\\S"), nrow(cells))
  cells[!filled] <- ""
  rows <- which(rowSums(filled) > 0)
  columns <- seq_len(max(0, which(colSums(filled) > 0)))
  filled <- filled[rows, columns, drop = FALSE]
  list(
    cells = cells[rows, columns, drop = FALSE],
    numbers = numbers[rows, columns, drop = FALSE],
    filled = filled,
    extent = if (length(rows) > 0) max.col(filled, "last"),
    lines = lines[rows],
    unit = unit,
    delim = delim
  )
}

# A row for each pair. `columns` are text, factors or numbers; `numbers` has, for a
# workbook's columns, the cells that are numbers; `place(k)` says where row `k` is.
# `...` takes the `delim`, the `decimal` mark if it is known, `ignored` columns and
# those that are `dimensions`, and for a matrix its vertex `names`.
new_table <- function(columns, place, numbers = NULL, ...) {
  list(columns = columns, place = place, numbers = numbers, ...)
}

slice_table <- function(table, rows) {
  table$columns <- lapply(table$columns, `[`, rows)
  table["numbers"] <- list(if (!is.null(table$numbers)) lapply(table$numbers, `[`, rows))
  table$place <- place_among(table$place, rows)
  table
}

# Entries keep their `place`, so these two must hold nothing else of the file.
place_among <- function(place, rows) {
  force(place)
  force(rows)
  function(k) place(rows[k])
}

row_place <- function(unit, lines) {
  force(unit)
  force(lines)
  function(k) paste(unit, sprintf("%d", as.integer(lines[k])))
}

note_skipped <- function(grid, rows, options) {
  if (length(rows) > 0) {
    show <- function(rows) {
      first <- grid$cells[cbind(rows, max.col(grid$filled[rows, , drop = FALSE], "first"))]
      paste0(grid$lines[rows], " (", quoted(cut_text(first, 24)), ")")
    }
    options$note("skipped as titles or notes: ", grid$unit, " ", listing(rows, 4, show))
  }
}

is_note_text <- function(text) {
  words <- "sources?|notes?|notas?|fontes?|fuentes?|quellen?|footnotes?"
  grepl(
    paste0("^\\s*([#%*\u00a9\u2020]|//|[(][0-9a-z][)]|(", words, ")\\b)"),
    text,
    ignore.case = TRUE,
    perl = TRUE
  )
}

# Each blank takes the text before it, as under a merged cell.
fill_forward <- function(text) {
  written <- !is_blank(text)
  c("", text[written])[cumsum(written) + 1]
}

has_blanks <- function(x) {
  anyNA(x) || (!is.numeric(x) && !all(nzchar(if (is.factor(x)) levels(x) else x)))
}

# If this share of a column is blank, the blanks may have been left on purpose.
block_share <- 1 / 3

# In blocks no label is written twice running; otherwise a blank is a gap.
is_in_blocks <- function(text) {
  blank <- is_blank(text)
  sum(blank) >= max(2, block_share * length(text)) &&
    !blank[1] &&
    !any(!blank[-1] & text[-1] == text[-length(text)], na.rm = TRUE)
}

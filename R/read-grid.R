# A grid holds the rows of a file that are not blank, within the user's `range`. It has:
#
# * `lines`, the line (or `unit`) of the file that each row starts on;
# * `fields`, each row's number of cells, and `extent`, its last cell that is not blank;
# * `comments`, the rows that start with # or %;
# * `indent`, the number of the file's columns before its first;
# * `cells(rows, width)`, which gives a character matrix;
# * for text, the `delim`, and `columns(rows, keep_text, decimal)`, which gives factors and
#   numbers and is much faster for many rows;
# * for a worksheet, `numbers`, a matrix of the cells that it holds as numbers. Their text
#   then serves only as a label.

text_grid <- function(bytes, plan) {
  block <- plan_block(plan)
  # A row of flows has about 20 bytes.
  threads <- threads_for(length(bytes) / 20)
  grid <- run_engine(engine_index_rows, bytes, plan$delim, unname(block), threads)
  if (length(grid$lines) == 0) {
    grid$lines <- seq_along(grid$fields)
  }
  if (length(grid$extent) == 0) {
    grid$extent <- grid$fields
  }
  if (length(grid$stray_quote) > 0) {
    abort_stray_quote(plan$file, paste("line", grid$stray_quote))
  }
  indent <- block[["left"]] - 1
  columns <- function(rows, keep_text, decimal = NULL) {
    # Short rows are padded, so a small file can ask for very many cells.
    if (as.double(length(keep_text)) * length(rows) > length(bytes)) {
      check_limit(as.double(length(keep_text)) * length(rows), "dense_cells", "cells")
    }
    marks <- paste0(plan$delim, decimal)
    rows <- as.integer(rows)
    threads <- threads_for(length(rows))
    found <- run_engine(
      engine_scan_table,
      bytes,
      grid$starts,
      rows,
      marks,
      indent,
      keep_text,
      threads
    )
    lapply(found, function(x) {
      if (is.list(x)) structure(x$codes, levels = x$labels, class = "factor") else x
    })
  }
  cells <- function(rows, width = max(0, grid$extent[rows])) {
    check_limit(as.double(width) * length(rows), "dense_cells", "cells")
    text <- lapply(columns(rows, rep(TRUE, width)), as.character)
    matrix(as.character(unlist(text)), length(rows), width)
  }
  c(grid, unit = "line", indent = indent, delim = plan$delim, cells = cells, columns = columns)
}

abort_stray_quote <- function(file, place, remedy = "") {
  abort_file(
    file,
    paste("A quote on or after", place, "is not closed where its field ends"),
    paste("Close it, or double a quote that is part of a name.", remedy)
  )
}

# `text` and `numbers` are matrices of a whole worksheet.
sheet_grid <- function(text, numbers, plan) {
  block <- plan_block(plan)
  inside <- function(at, ends) at[at >= block[[ends[1]]] & at <= block[[ends[2]]]]
  columns <- inside(seq_len(ncol(text)), c("left", "right"))
  text <- text[, columns, drop = FALSE]
  text[!stringi::stri_detect_regex(text, "\\S")] <- ""
  lines <- inside(which(rowSums(text != "") > 0), c("top", "bottom"))
  text <- text[lines, , drop = FALSE]
  extent <- max.col(text != "", "last")
  list(
    lines = lines,
    fields = rep(ncol(text), length(lines)),
    extent = extent,
    comments = if (length(lines) > 0) grep("^[#%]", text[, 1]),
    unit = "row",
    indent = block[["left"]] - 1,
    cells = function(rows, width = max(0, extent[rows])) text[rows, seq_len(width), drop = FALSE],
    numbers = numbers[lines, columns, drop = FALSE]
  )
}

# The rows of the grid that are in the plan's `range` and not in its `omit`.
planned_rows <- function(grid, plan) {
  block <- plan_block(plan)
  # The k-th row is on line k or later.
  count_to <- function(line) sum(utils::head(grid$lines, line) <= line)
  last <- if (block[["bottom"]] == Inf) length(grid$lines) else count_to(block[["bottom"]])
  rows <- rlang::seq2(count_to(block[["top"]] - 1) + 1, last)
  if (length(plan$omit) > 0) rows[!is_omitted(grid$lines[rows], plan$omit)] else rows
}

# The same for its first `width` columns.
planned_columns <- function(grid, plan, width) {
  columns <- seq_len(min(width, plan_block(plan)[["right"]] - grid$indent))
  columns[!is_omitted(columns + grid$indent, plan$omit, columns = TRUE)]
}

# `rows` without the first `count`. A sequence stays one, and so takes no memory.
rows_after <- function(rows, count) {
  last <- rows[length(rows)]
  is_sequence <- isTRUE(last - rows[1] < length(rows))
  if (is_sequence) rlang::seq2(rows[1] + count, last) else rows[seq_along(rows) > count]
}

# Sets the plan's `range` to the rows from `first` to `last` and to the last of `columns`,
# and adds the `skipped` rows and the other columns to its `omit`. Without `columns`, the
# range is as wide as its rows.
narrow_plan <- function(plan, grid, first, last, skipped, columns = NULL) {
  is_open <- last == length(grid$lines) &&
    plan_block(plan)[["bottom"]] == Inf &&
    (is.null(columns) || max(columns) >= max(grid$extent[first:last]))
  plan$range <- paste0(column_letters(grid$indent + 1), grid$lines[first])
  if (!is_open) {
    right <- max(columns %||% grid$extent[setdiff(first:last, skipped)])
    plan$range <- paste0(plan$range, ":", column_letters(grid$indent + right), grid$lines[last])
  }
  plan$omit <- as.character(c(
    plan$omit,
    as_spans(grid$lines[skipped[skipped > first & skipped < last]]),
    as_spans(grid$indent + setdiff(seq_len(max(0, columns)), columns), column_letters)
  ))
  plan
}

# Eurostat packs the dimensions into the first field, as in "unit,partner,geo\time",
# has a column for each period, and writes flags after the numbers.
has_packed_key <- function(start) {
  periods <- "(\t *[0-9]{4}[-0-9A-Z_]* *)+(\r|\n|$)"
  grepl(paste0("^[A-Za-z]\\w*(,\\w+)+(\\\\\\w+\t|", periods, ")"), start, perl = TRUE)
}

# Its grid also has the `keys`, the columns that were packed.
packed_grid <- function(bytes, plan) {
  lines <- text_lines(bytes)
  key <- stringi::stri_extract_first_regex(lines, "^[^\t]*")
  values <- stringi::stri_sub(lines, stringi::stri_length(key) + 1)
  plain <- stringi::stri_replace_all_regex(values, "(?<=[0-9:]) +[a-zA-Z@]+(?= *(\t|$))", "")
  plan$note(
    "Eurostat's TSV: first column split at its commas",
    if (any(plain != values)) ", and flags after numbers left out"
  )
  key[1] <- sub("\\\\.*", "", key[1])
  grid <- text_grid(charToRaw(paste0(chartr(",", "\t", key), plain, collapse = "\n")), plan)
  c(grid, list(keys = seq_len(max(0, stringi::stri_count_fixed(key[1], ",") + 1 - grid$indent))))
}

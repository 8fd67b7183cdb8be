# Delimited text. A grid is a character matrix of `cells`, with the number of
# the line (or sheet row) that each of its rows starts on.

new_grid <- function(cells, lines, unit, delim = NULL) {
  list(cells = cells, lines = lines, unit = unit, delim = delim)
}

delimited_entries <- function(text, options) {
  if (length(text$bytes) > 2^22) {
    noted <- options$noted()
    entries <- large_table_entries(text, options)
    if (!is.null(entries)) {
      return(entries)
    }
    options$forget(noted)
  }
  grid_entries(delimited_grid(text_lines(text$bytes), options), options)
}

delimiters <- c(tab = "\t", semicolon = ";", bar = "|", comma = ",", space = " ")

# The delimiter that most lines have equally often. Commas and spaces are also
# found inside fields, so the others win a near tie.
guess_delimiter <- function(lines) {
  lines <- utils::head(lines[stringi::stri_detect_regex(lines, "\\S")], 500)
  lines <- stringi::stri_replace_all_regex(lines, "\"[^\"]*\"|\\[[^\\]]*\\]", "0")
  scores <- vapply(
    delimiters,
    function(delim) {
      counts <- stringi::stri_count_fixed(lines, delim)
      if (delim == " ") {
        return(0.5 * sum(counts > 0 & !stringi::stri_detect_regex(lines, "[\t;|]")))
      }
      # The rows of a triangle differ in length, so every line counts a little.
      sum(counts > 0) / 2 + max(0, tabulate(counts) * pmin(seq_len(max(counts, 1)), 2))
    },
    0
  )
  delimiters[[which(scores >= 0.8 * max(scores))[1]]]
}

read_fields <- function(..., delim) {
  data.table::fread(
    ...,
    sep = delim,
    na.strings = NULL,
    encoding = "UTF-8",
    blank.lines.skip = FALSE,
    showProgress = FALSE,
    verbose = FALSE,
    data.table = FALSE
  )
}

# fread() leaves a doubled quote doubled; this finds out whether it still does.
undouble_quotes <- function(text) {
  probe <- read_fields(text = "a,b\n\"\"\"\",b\n", delim = ",", header = TRUE)$a
  if (probe == "\"") text else stringi::stri_replace_all_fixed(text, "\"\"", "\"")
}

delimited_grid <- function(lines, options) {
  numbers <- which(seq_along(lines) > options$skip)
  filled <- which(stringi::stri_detect_regex(lines[numbers], "\\S"))
  if (length(filled) == 0) {
    abort_file(options$file, "It has no rows to read")
  }
  numbers <- numbers[seq_len(max(filled))]
  lines <- lines[numbers]
  delim <- options$delim %||% guess_delimiter(lines)
  options$note("delimiter ", quoted(delim))
  bare_interval <- "\"[^\"]*\"(*SKIP)(*F)|(?<![^\\s,;|])(\\[[-+0-9.,;: eE]+\\])(?![^\\s,;|])"
  brackets <- which(stringi::stri_detect_fixed(lines, "["))
  lines[brackets] <- gsub(bare_interval, "\"\\1\"", lines[brackets], perl = TRUE)

  # A first line as wide as any keeps fread() from choosing where to start or
  # stop, so that every line comes back as a row.
  runs <- if (delim == " ") {
    stringi::stri_count_regex(lines, " +")
  } else {
    stringi::stri_count_fixed(lines, delim)
  }
  width <- max(runs, 1) + 1
  check_limit(width * length(lines), "dense_cells", "cells")
  draft <- tempfile()
  on.exit(unlink(draft))
  frame <- paste0("V", seq_len(width), collapse = delim)
  write_draft(c(frame, lines, frame), draft)
  fields <- with_file_errors(
    options$file,
    suppressWarnings(
      read_fields(file = draft, delim = delim, header = TRUE, fill = TRUE, colClasses = "character")
    )
  )
  cells <- matrix(undouble_quotes(unlist(fields, use.names = FALSE)), nrow(fields))
  cells[is.na(cells)] <- ""
  starts <- row_starts(cells, lines, numbers, delim, options)
  new_grid(cells[seq_along(starts), , drop = FALSE], starts, "line", delim)
}

# The line that each row starts on. A quoted field can span lines, but one that
# also holds whole rows comes from a stray quote.
row_starts <- function(cells, lines, numbers, delim, options) {
  breaks <- matrix(stringi::stri_count_fixed(cells, "\n"), nrow(cells))
  spans <- 1 + rowSums(breaks)
  starts <- cumsum(spans) - spans + 1
  several <- which(breaks > 0)
  swallowed <- several[stringi::stri_count_fixed(cells[several], delim) >= 2 & delim != " "]
  whole <- sum(spans) == length(lines) + 1 && cells[nrow(cells), 1] == "V1"
  if (!whole || length(swallowed) > 0) {
    odd <- which(stringi::stri_count_fixed(lines, "\"") %% 2 == 1)
    at <- c(odd, starts[row(cells)[swallowed]], min(nrow(cells), length(lines)))[1]
    abort_file(
      options$file,
      paste("A quote on or after line", numbers[at], "is not closed where its field ends"),
      "Close it, or double a quote that is part of a name."
    )
  }
  numbers[utils::head(starts, -1)]
}

# The quick way through a large, regular long table: the first lines settle the
# layout, and fread() parses the numbers. NULL if the rest is not as regular.
large_table_entries <- function(text, options) {
  ends <- grepRaw("\n", text$bytes, fixed = TRUE, all = TRUE)
  if (length(ends) < options$skip + 2000 || ends[1000] > 2^20) {
    return(NULL)
  }
  table <- tryCatch(error = function(error) NULL, {
    grid <- trim_grid(delimited_grid(
      text_lines(text$bytes[seq_len(ends[options$skip + 1000])]),
      options
    ))
    if (is.null(matrix_plan(grid, options))) long_table(grid, options)
  })
  if (is.null(table) || length(options$no_flow) > 0) {
    return(NULL)
  }
  path <- text$path %||% tempfile()
  if (is.null(text$path)) {
    on.exit(unlink(path))
    write_draft(text$bytes, path)
  }
  trailing <- match(FALSE, rev(utils::tail(text$bytes, 1000)) %in% as.raw(c(10, 13))) - 1
  last <- length(ends) - sum(utils::tail(ends, 1000) > length(text$bytes) - trailing) + 1
  columns <- regular_columns(path, table, grid, last)
  if (!is.null(columns)) {
    if (has_bytes(text$bytes, c(0x22, 0x22))) {
      columns <- lapply(columns, function(x) if (is.character(x)) undouble_quotes(x) else x)
    }
    table[c("columns", "lines")] <- list(columns, table$lines[1]:last)
    long_entries(table, options)
  }
}

regular_columns <- function(path, table, grid, last) {
  numeric <- vapply(table$columns, is_number_column, NA, table$decimal)
  numeric[table$chosen[1:2]] <- FALSE
  complaint <- FALSE
  columns <- tryCatch(
    error = function(error) NULL,
    withCallingHandlers(
      read_fields(
        file = normalizePath(path),
        delim = grid$delim,
        header = FALSE,
        skip = table$lines[1] - 1,
        dec = table$decimal,
        colClasses = ifelse(unname(numeric), "double", "character")
      ),
      warning = function(warning) {
        complaint <<- TRUE
        invokeRestart("muffleWarning")
      }
    )
  )
  regular <- !complaint &&
    NROW(columns) == last - table$lines[1] + 1 &&
    identical(unname(vapply(columns, is.double, NA)), unname(numeric)) &&
    !anyNA(columns[numeric])
  if (regular) rlang::set_names(as.list(columns), names(table$columns))
}

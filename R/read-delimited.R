# The cells of delimited text.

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
  if (!any(stringi::stri_detect_fixed(text, "\"\""), na.rm = TRUE)) {
    return(text)
  }
  probe <- read_fields(text = "a,b\n\"\"\"\",b\n", delim = ",", header = TRUE)$a
  if (probe == "\"") text else stringi::stri_replace_all_fixed(text, "\"\"", "\"")
}

# `numbers` are those of the `lines` in their file.
delimited_grid <- function(lines, options, numbers = seq_along(lines)) {
  last <- max(0, which(stringi::stri_detect_regex(lines, "\\S")))
  kept <- which(numbers > options$skip & seq_along(lines) <= last)
  if (length(kept) == 0) {
    abort_file(options$file, "It has no rows to read")
  }
  numbers <- numbers[kept]
  lines <- lines[kept]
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

# Eurostat packs the dimensions into the first field, as in "unit,partner,geo\time",
# has a column for each period, and writes flags after the numbers.
has_packed_key <- function(start) {
  periods <- "(\t *[0-9]{4}[-0-9A-Z_]* *)+(\r|\n|$)"
  grepl(paste0("^[A-Za-z]\\w*(,\\w+)+(\\\\\\w+\t|", periods, ")"), start, perl = TRUE)
}

unpack_key <- function(bytes, options) {
  lines <- text_lines(bytes)
  key <- stringi::stri_extract_first_regex(lines, "^[^\t]*")
  values <- stringi::stri_sub(lines, stringi::stri_length(key) + 1)
  plain <- stringi::stri_replace_all_regex(values, "(?<=[0-9:]) +[a-zA-Z@]+(?= *(\t|$))", "")
  options$note(
    "first column split at its commas",
    if (any(plain != values)) ", and flags after numbers left out"
  )
  key[1] <- sub("\\\\.*", "", key[1])
  charToRaw(paste0(chartr(",", "\t", key), plain, collapse = "\n"))
}

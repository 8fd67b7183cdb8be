# The cells of delimited text.

delimiters <- c(tab = "\t", semicolon = ";", bar = "|", comma = ",", space = " ")

# The delimiter is judged by this many lines, and a score of this share of the best
# is as good, since titles and notes have a few of any.
delimiter_lines <- 500
near_tie <- 0.8

# The delimiter that most lines have equally often. Commas and spaces are also
# found inside fields, so the others win a near tie.
guess_delimiter <- function(lines) {
  lines <- utils::head(lines[stringi::stri_detect_regex(lines, "\\S")], delimiter_lines)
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
  delimiters[[which(scores >= near_tie * max(scores))[1]]]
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

  found <- engine_value(engine_split_records(paste(lines, collapse = "\n"), delim))
  check_quotes(found, numbers, delim, options)
  widths <- found$widths
  check_limit(as.double(max(widths)) * length(widths), "dense_cells", "cells")
  cells <- matrix("", length(widths), max(widths))
  cells[cbind(rep(seq_along(widths), widths), sequence(widths))] <- found$fields
  new_grid(cells, numbers[found$lines], "line", delim)
}

# A quoted field can span lines, but one that also holds whole rows comes from a
# stray quote.
check_quotes <- function(found, numbers, delim, options) {
  several <- which(stringi::stri_detect_fixed(found$fields, "\n"))
  swallowed <- several[stringi::stri_count_fixed(found$fields[several], delim) >= 2 & delim != " "]
  rows <- findInterval(swallowed - 1, cumsum(found$widths)) + 1
  at <- c(found$lines[rows], found$stray_quote)
  if (length(at) > 0) {
    abort_file(
      options$file,
      paste("A quote on or after line", numbers[at[1]], "is not closed where its field ends"),
      "Close it, or double a quote that is part of a name."
    )
  }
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

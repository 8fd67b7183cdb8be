# Numbers and intervals written as text.

number_pattern <- function(decimal, grouped = TRUE) {
  mark <- paste0("[", decimal, "]")
  separator <- paste0("[", setdiff(c(".", ","), decimal), " '\u2019\u00a0\u202f\u2009]")
  whole <- if (grouped) {
    paste0("(?:[1-9][0-9]{0,2}(?:", separator, "[0-9]{3})+|[0-9]+)")
  } else {
    "[0-9]+"
  }
  paste0("^[-+]?(?:", whole, "(?:", mark, "[0-9]*)?|", mark, "[0-9]+)(?:[eE][-+]?[0-9]+)?$")
}

is_number_text <- function(text, decimal, grouped = TRUE) {
  stringi::stri_detect_regex(text, number_pattern(decimal, grouped)) %in% TRUE
}

# NA for what is not a number with this decimal mark.
parse_numbers <- function(text, decimal) {
  text[!is_number_text(text, decimal)] <- NA
  text <- stringi::stri_replace_all_regex(text, paste0("[^-+0-9eE", decimal, "]"), "")
  parse_plain_numbers(stringi::stri_replace_na(chartr(",", ".", text), ""))
}

# Chinese, Japanese and Korean text may have digits and punctuation of full width.
narrow_digits <- function(text) {
  wide <- which(stringi::stri_detect_regex(text, "[\uff10-\uff19]"))
  replace(text, wide, stringi::stri_trans_nfkc(text[wide]))
}

# The text of each cell's bounds: both are the cell itself unless it is written
# "[1,3]", "[1; 3]" or "[1 : 3]", or is a band.
split_bounds <- function(text) {
  text <- narrow_digits(stringi::stri_trim_both(text))
  bounds <- split_bands(text)
  open <- which(startsWith(text, "["))
  # A comma separates only when nothing else does: it may be a decimal mark.
  for (separator in if (length(open) > 0) c("[;:]", ",\\s", ",")) {
    parts <- stringi::stri_match_first_regex(text[open], paste0("^\\[(.+?)", separator, "(.+)\\]$"))
    single <- stringi::stri_count_regex(text[open], separator) == 1 & !is.na(parts[, 1])
    bounds$lower[open[single]] <- stringi::stri_trim_both(parts[single, 2])
    bounds$upper[open[single]] <- stringi::stri_trim_both(parts[single, 3])
    open <- open[!single]
  }
  bounds
}

band_number <- "([0-9](?:[0-9.,'\\h]*[0-9])?)"

# "10-19", "1 to 4", "de 1 a 4".
band_between <- paste0(
  "(?i)^(?:(?:from|between|de|entre|von|van|da|fra|od|\u043e\u0442)\\h+)?",
  band_number,
  "\\h*(?:[-~\u2010-\u2015\u2212\u301c\uff5e\u81f3]|[.]{2,3}|",
  "to|and|a|al|\u00e0|at\u00e9|hasta|y|et|bis|tot|t/m|till?|do|a\u017e|\u0434\u043e)\\h*",
  band_number,
  "$"
)

# "<5", "under 5", "5 or fewer".
band_below <- paste0(
  "(?i)^(?:(?:<=?|[\u2264\uff1c]|(?:less|fewer) than|under|below|up to|unter|weniger als|bis|",
  "moins de|menos de|meno di|minder dan)\\h*",
  band_number,
  "|",
  band_number,
  "\\h*(?:or (?:less|fewer)|\u672a\u6e80|\u4ee5\u4e0b))$"
)

# "100+", ">100": a band all the same, but one that no interval holds.
band_above <- paste0("^(?:[>\u2265]=?\\h*", band_number, "|", band_number, "\\h*[+])$")

plus_minus <- "^(?:\u00b1|[+]/?-)\\h*"

# "<5" is taken as [0, 5], which holds whether or not the values are whole.
split_bands <- function(text) {
  bounds <- list(lower = text, upper = text)
  open <- which(stringi::stri_detect_regex(text, "[^0-9.,]|[.][.]"))
  if (length(open) == 0) {
    return(bounds)
  }
  between <- stringi::stri_match_first_regex(text[open], band_between)
  # "2019-05" and "01-003" are a month and a code.
  size <- function(text) pmax(parse_numbers(text, "."), parse_numbers(text, ","), na.rm = TRUE)
  least <- function(text) pmin(parse_numbers(text, "."), parse_numbers(text, ","), na.rm = TRUE)
  rising <- which(least(between[, 2]) <= size(between[, 3]) & !grepl("^0[0-9]{2}", between[, 3]))
  bounds$lower[open[rising]] <- between[rising, 2]
  bounds$upper[open[rising]] <- between[rising, 3]
  below <- stringi::stri_match_first_regex(text[open], band_below)
  found <- which(!is.na(below[, 1]))
  bounds$lower[open[found]] <- "0"
  bounds$upper[open[found]] <- ifelse(is.na(below[found, 2]), below[found, 3], below[found, 2])
  bounds
}

dashes <- c("", "-", "\u2013", "\u2014", "\u2212")

# What stands for a workbook's #N/A, #DIV/0! and their like.
error_cell <- "#ERROR"

# What each cell of text is: "blank"; a "number", or an interval in brackets; a
# "band"; a "mark" that may stand for a number, such as "x" or "..C"; or "text".
cell_kinds <- function(text) {
  distinct <- unique(as.vector(text))
  trimmed <- stringi::stri_replace_na(narrow_digits(stringi::stri_trim_both(distinct)), "")
  is_number <- function(text) is_number_text(text, ".") | is_number_text(text, ",")
  kinds <- rep("number", length(distinct))
  open <- which(!is_number(trimmed))
  rest <- trimmed[open]
  kinds[open] <- ifelse(stringi::stri_detect_regex(rest, mark_pattern), "mark", "text")
  digits <- which(stringi::stri_detect_regex(rest, "[0-9]"))
  bounded <- digits[is_number(split_bounds(rest[digits])$lower)]
  kinds[open[bounded]] <- ifelse(startsWith(rest[bounded], "["), "number", "band")
  kinds[open[digits[stringi::stri_detect_regex(rest[digits], band_above)]]] <- "band"
  kinds[trimmed == ""] <- "blank"
  kinds <- kinds[match(text, distinct)]
  dim(kinds) <- dim(text)
  kinds
}

# No digit and at most two letters, or a common word for a missing number. Ignoring
# case in the classes of letters too would take milliseconds to compile.
mark_pattern <- paste0(
  "^[^\\p{L}\\p{Nd}]*(?:\\p{L}[^\\p{L}\\p{Nd}]*){0,2}$|",
  "^(?i:nan|null|none|nil|conf[.]?|confidential|supp[.]?|suppressed|withheld|missing|#error)$"
)

is_weight_text <- function(text) {
  kinds <- cell_kinds(text)
  kinds == "number" | kinds == "band"
}

# `lower` and `upper` from text. NA stays NA, and other text that is no number,
# interval or band is an error at its `place`.
parse_weights <- function(text, place, decimal = ".") {
  cells <- distinct_cells(text)
  bounds <- text_bounds(cells$labels, decimal)
  unread <- is.na(bounds$lower + bounds$upper) & !is.na(cells$labels)
  if (any(unread)) {
    abort_unread(cells, unread, place, decimal)
  }
  lapply(bounds, `[`, cells$id)
}

# The distinct `labels` that text or a factor has, and each cell's `id` among them.
distinct_cells <- function(x) {
  if (!is.factor(x) || anyNA(x)) {
    x <- as.character(x)
    labels <- unique(x)
    return(list(labels = labels, id = match(x, labels)))
  }
  used <- tabulate(x, nlevels(x)) > 0
  list(labels = levels(x)[used], id = cumsum(used)[x])
}

text_bounds <- function(text, decimal) {
  bounds <- split_bounds(text)
  lower <- parse_numbers(bounds$lower, decimal)
  exact <- identical(bounds$lower, bounds$upper)
  list(lower = lower, upper = if (exact) lower else parse_numbers(bounds$upper, decimal))
}

abort_unread <- function(cells, unread, place, decimal) {
  bad <- which(unread[cells$id])
  text <- cells$labels[cells$id[bad[1]]]
  kind <- cell_kinds(text)
  marks <- cells$labels[unread][cell_kinds(cells$labels[unread]) %in% c("mark", "blank")]
  abort_iwn(
    "value",
    "Weights must be numbers, bands such as {.val 10-19}, or intervals such as {.val [1,3]}.",
    x = "In {place(bad[1])} there is {quoted(text)}.",
    x = if (length(bad) > 1) "Also in {listing(bad[-1], 4, place)}.",
    i = if (text == error_cell) {
      "That cell holds an error such as #N/A, or a formula whose result was not saved. Open the
       workbook in a spreadsheet program, correct any error, and save it."
    } else if (length(marks) > 0) {
      "If {listing(marks)} stands for a withheld count, give its range, as in
       {.code suppressed = c(0, 4)}; if for no flow, give
       {.code no_flow = {deparse1(utils::head(marks, 6))}}. Both are arguments of the readers."
    } else if (kind == "band") {
      "A band needs an upper bound. Write one in, as in {.val 100-500}."
    } else {
      "Correct it, or write 0 for no flow. The readers also take {.arg no_flow},
       {.arg suppressed}, and {.arg decimal}, which here is {.val {decimal}}."
    }
  )
}

# `lower` and `upper` from numbers, complex numbers or text such as "[1,3]".
column_bounds <- function(x, what, place, decimal = ".") {
  if (is.complex(x)) {
    x <- as.vector(unclass(x))
    return(list(lower = Re(x), upper = Im(x)))
  }
  if (is.character(x) || is.factor(x)) {
    return(parse_weights(x, place, decimal))
  }
  if (!(is.numeric(x) || is.logical(x)) || length(dim(x)) > 1) {
    abort_iwn("input", "{what} must hold numbers or intervals.", x = "It is {describe(x)}.")
  }
  x <- as.double(x)
  list(lower = x, upper = x)
}

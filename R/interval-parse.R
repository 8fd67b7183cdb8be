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
  engine_parse_numbers(stringi::stri_replace_na(chartr(",", ".", text), ""))
}

# The text of each cell's bounds: both are the cell itself unless it is written
# "[1,3]", "[1; 3]" or "[1 : 3]".
split_bounds <- function(text) {
  text <- stringi::stri_trim_both(text)
  bounds <- list(lower = text, upper = text)
  open <- which(startsWith(text, "["))
  # A comma separates only when nothing else does: it may be a decimal mark.
  for (separator in c("[;:]", ",\\s", ",")) {
    parts <- stringi::stri_match_first_regex(text[open], paste0("^\\[(.+?)", separator, "(.+)\\]$"))
    single <- stringi::stri_count_regex(text[open], separator) == 1 & !is.na(parts[, 1])
    bounds$lower[open[single]] <- stringi::stri_trim_both(parts[single, 2])
    bounds$upper[open[single]] <- stringi::stri_trim_both(parts[single, 3])
    open <- open[!single]
  }
  bounds
}

is_weight_text <- function(text) {
  lower <- split_bounds(text)$lower
  is_number_text(lower, ".") | is_number_text(lower, ",")
}

# `lower` and `upper` from text. NA stays NA, and other text that is no number
# or interval is an error at its `place`.
parse_weights <- function(text, place, decimal = ".") {
  distinct <- unique(text)
  bounds <- lapply(split_bounds(distinct), parse_numbers, decimal)
  index <- data.table::chmatch(text, distinct)
  unread <- (is.na(bounds$lower) | is.na(bounds$upper)) & !is.na(distinct)
  if (any(unread)) {
    bad <- which(unread[index])
    abort_iwn(
      "value",
      "Weights must be numbers, or intervals such as {.val [1,3]}.",
      x = "In {place(bad[1])} there is {quoted(text[bad[1]])}.",
      x = if (length(bad) > 1) "Also in {listing(bad[-1], 4, place)}.",
      i = "Correct it, or write 0 for no flow. The readers also take {.arg no_flow}, and
           {.arg decimal}, which here is {.val {decimal}}."
    )
  }
  lapply(bounds, `[`, index)
}

# `lower` and `upper` from numbers, complex numbers or text such as "[1,3]".
column_bounds <- function(x, what, place) {
  if (is.complex(x)) {
    x <- as.vector(unclass(x))
    return(list(lower = Re(x), upper = Im(x)))
  }
  if (is.character(x) || is.factor(x)) {
    return(parse_weights(as.character(x), place))
  }
  if (!(is.numeric(x) || is.logical(x)) || length(dim(x)) > 1) {
    abort_iwn("input", "{what} must hold numbers or intervals.", x = "It is {describe(x)}.")
  }
  x <- as.double(x)
  list(lower = x, upper = x)
}

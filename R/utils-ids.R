# Ids are labels, never indices: 100000L and 1e5 are both "100000".
as_id <- function(x) {
  if (is_plain_integer(x)) {
    return(as.character(x))
  }
  if (is.double(x) && !is.object(x)) {
    if (all(x == round(x) & abs(x) <= .Machine$integer.max, na.rm = TRUE)) {
      return(as.character(as.integer(x)))
    }
    text <- rep(NA_character_, length(x))
    whole <- x == round(x) & abs(x) < 1e22
    text[which(whole)] <- sprintf("%.0f", x[which(whole)] + 0)
    text[which(!whole)] <- fraction_id(x[which(!whole)])
    return(text)
  }
  text <- as.character(x)
  # In the C locale, R would turn the bytes of unmarked UTF-8 into escapes.
  if (!l10n_info()$MBCS && !l10n_info()$`Latin-1`) {
    unmarked <- which(Encoding(text) == "unknown" & validUTF8(text))
    text[unmarked] <- iconv(text[unmarked], "UTF-8", "UTF-8")
  }
  if (l10n_info()$`UTF-8`) {
    check_encoding(text)
  }
  enc2utf8(text)
}

is_plain_integer <- function(x) {
  is.integer(x) && !is.object(x)
}

check_encoding <- function(text) {
  invalid <- text[!validUTF8(text)]
  invalid <- invalid[Encoding(invalid) != "latin1"]
  if (length(invalid) > 0) {
    abort_iwn(
      "names",
      "Names must be valid text.",
      x = "{listing(iconv(invalid, 'UTF-8', 'UTF-8', sub = 'byte'))}: not UTF-8.",
      i = "Read the file with {.fn iwn_read}, or convert the names with {.fn iconv}."
    )
  }
}

# An id keeps its text from release to release: 15 digits if R and a correctly
# rounding parser both read them back, and otherwise 17.
fraction_id <- function(x) {
  text <- sprintf("%.15g", x)
  inexact <- which(parse_plain_numbers(text) != x | suppressWarnings(as.double(text)) != x)
  text[inexact] <- sprintf("%.17g", x[inexact])
  text
}

is_blank <- function(ids) {
  is.na(ids) | !nzchar(ids)
}

check_id_vector <- function(x, what) {
  if (!is.atomic(x) || is.null(x) || is.complex(x) || length(dim(x)) > 1) {
    abort_iwn("names", "{what} must hold text, numbers or a factor.", x = "It is {describe(x)}.")
  }
}

# Names that are present and distinct, as text.
check_names <- function(names, what) {
  check_id_vector(names, what)
  names <- as_id(names)
  if (any(is_blank(names))) {
    abort_iwn(
      "names",
      "{what} must not have missing or empty names.",
      x = "Name {which(is_blank(names))[1]} is blank."
    )
  }
  if (anyDuplicated(names)) {
    abort_iwn(
      "names",
      "{what} must not repeat a name.",
      x = "Repeated: {listing(unique(names[duplicated(names)]))}.",
      i = "Give each vertex a name of its own."
    )
  }
  names
}

# match(), also when one side has composed accents and the other decomposed.
match_ids <- function(ids, table) {
  index <- match(ids, table)
  if (anyNA(index)) {
    lost <- which(is.na(index))
    index[lost] <- match(stringi::stri_trans_nfc(ids[lost]), stringi::stri_trans_nfc(table))
  }
  index
}

# `x`, with its missing values taken from `otherwise`.
or_else <- function(x, otherwise) {
  replace(x, is.na(x), otherwise[is.na(x)])
}

# What the names of columns say, and the columns that users give.

# A column with one of these names has that role, unless its cells rule it out.
# The earlier name wins.
usual_names <- list(
  from = c(
    "from",
    "source",
    "origin",
    "exporter",
    "home",
    "residence",
    "origem",
    "origen",
    "origine"
  ),
  to = c("to", "target", "destination", "dest", "importer", "work", "workplace", "destino"),
  lower = c("lower", "min", "minimum", "lo", "low"),
  upper = c("upper", "max", "maximum", "up", "hi", "high"),
  value = c("weight", "value", "obsvalue", "estimate", "flow", "fij", "tij"),
  margin = c("margin", "moe", "marginoferror"),
  se = c("se", "stderr", "stderror", "standarderror")
)

# Letter case, spaces, punctuation and a trailing unit in brackets do not count.
simple_names <- function(names) {
  names <- sub("(\\w)\\s*[[(].*[])]\\s*$", "\\1", tolower(names))
  sub("(?<=.)(bound|id)$", "", gsub("[^[:alnum:]]", "", names), perl = TRUE)
}

# The role for which each name is a usual one, or NA.
column_roles <- function(names) {
  roles <- rep(names(usual_names), lengths(usual_names))
  roles[match(simple_names(names), unlist(usual_names))]
}

without_accents <- function(text) {
  stringi::stri_replace_all_regex(stringi::stri_trans_nfd(text), "\\p{Mn}", "")
}

# Names as lower-case words between single spaces.
name_words <- function(names) {
  words <- stringi::stri_replace_all_regex(
    without_accents(names),
    c("(\\p{Ll})(\\p{Lu})", "\\b[dl]['\u2019]", "[+]/?-", "[^\\p{L}\\p{N}%\u00b1]+"),
    c("$1 $2", "", "\u00b1", " "),
    vectorize_all = FALSE
  )
  stringi::stri_trim_both(stringi::stri_trans_tolower(words, "en"))
}

word_cache <- new.env(parent = emptyenv())

# A regular expression for each role in the package's list of words.
word_patterns <- function() {
  if (is.null(word_cache$patterns)) {
    file <- system.file("column-words.txt", package = "iwn", mustWork = TRUE)
    lines <- grep("^[a-z]", readLines(file, encoding = "UTF-8"), value = TRUE)
    words <- strsplit(without_accents(lines), " ", fixed = TRUE)
    by_role <- split(lapply(words, `[`, -1), vapply(words, `[`, "", 1))
    word_cache$patterns <- lapply(by_role, function(words) {
      words <- paste0("\\b", chartr("_", " ", unlist(words)), "\\b")
      words <- sub("^\\\\b=(.*)\\\\b$", "^\\1$", words)
      paste(gsub("^\\\\b[*]|[*]\\\\b$", "", words), collapse = "|")
    })
  }
  word_cache$patterns
}

# A logical vector for each role in the list of words: which names hint at it.
# `counter` marks those that are a period or a row number and nothing more.
name_hints <- function(names) {
  words <- stringi::stri_replace_na(name_words(names), "")
  patterns <- word_patterns()
  hints <- lapply(patterns, function(pattern) stringi::stri_detect_regex(words, pattern))
  only_period <- paste0("^(?:row|", patterns$period, ")$")
  hints$counter <- stringi::stri_detect_regex(simple_names(words), only_period) |
    stringi::stri_detect_regex(words, only_period)
  quantiles <- quantile_names(names)
  hints[names(quantiles)] <- Map(`|`, hints[names(quantiles)], quantiles)
  hints
}

# The position of the column that the argument `role` names or numbers.
given_column <- function(column, role, names) {
  if (is_number(column, 1, length(names)) && column == round(column)) {
    return(as.integer(column))
  }
  name <- if (is_number(column, 1, Inf)) as_id(column) else column
  at <- if (rlang::is_string(name)) which(!is.na(match_ids(names, name)))
  if (length(at) != 1) {
    abort_iwn(
      "column",
      "{.arg {role}} must be the name or number of one column.",
      x = "It is {describe(column)}.",
      i = "The columns are {listing(names, 12)}."
    )
  }
  at
}

# The positions of the columns in `given`, as a list by role. An end may have
# several, which make its id together.
given_columns <- function(given, names) {
  given <- Filter(function(column) !is.null(column) && !isFALSE(column), given)
  positions <- Map(
    function(column, role) {
      several <- role %in% c("from", "to") && is.atomic(column) && length(column) > 1
      vapply(
        if (several) column else list(column),
        given_column,
        0L,
        role,
        names,
        USE.NAMES = FALSE
      )
    },
    given,
    names(given)
  )
  names(positions)[names(positions) == "estimate"] <- "value"
  positions
}

# The columns among `free` that have the best usual name for `role`.
usual_columns <- function(role, names, free) {
  rank <- match(simple_names(names[free]), usual_names[[role]])
  free[which(rank == min(rank, Inf, na.rm = TRUE))]
}

# How columns are given in an argument: by name, unless a name is not theirs alone.
column_reference <- function(at, names) {
  own <- !names[at] %in% names[duplicated(names)] & !is_unnamed(names[at])
  if (all(own)) names[at] else as.integer(at)
}

column_argument <- function(at, names) {
  deparse1(column_reference(at, names), control = NULL)
}

is_unnamed <- function(names) {
  grepl("^(column |V|X|[.]{3})[0-9]+$", names)
}

describe_columns <- function(chosen, names) {
  columns <- utils::modifyList(as.list(chosen), as.list(attr(chosen, "parts")))
  shown <- vapply(columns, function(at) paste(quoted(names[at]), collapse = " with "), "")
  paste(names(chosen), "=", shown, collapse = ", ")
}

is_total_name <- function(names) {
  words <- "totale?s?|totaal|sum|summe|suma|soma|somme|all|gesamt|insgesamt|ensemble|overall"
  pattern <- paste0("^\\W*((grand|row|col|column)\\W*)?(", words, ")\\W*$|^total\\b|^$")
  # Bytes are searched many times faster, and most names have no such word.
  found <- grepl(paste0("(?i)", words, "|^$"), names, perl = TRUE, useBytes = TRUE)
  found[found] <- grepl(paste0("(*UCP)", pattern), names[found], ignore.case = TRUE, perl = TRUE)
  found
}

# Which names are the `lower` and the `upper` of two quantiles that are equally far from the
# median, as "Q2.5" and "Q97.5" are, or "0.05" and "0.95".
quantile_names <- function(names) {
  parts <- stringi::stri_match_first_regex(names, "^([^0-9]*)([0-9]{1,2}(?:[._][0-9]+)?)([^0-9]*)$")
  level <- as.double(chartr("_", ".", parts[, 3]))
  stem <- paste(parts[, 2], parts[, 4])
  is_quantile <- grepl("^(?i)([qp]|quant|perc|pct|ci|hpd|hdi|conf|x? [.]$)|%", stem, perl = TRUE)
  key <- function(level) paste(stem, round(level, 6))
  opposite <- ifelse(level < 1 & key(1 - level) %in% key(level), 1 - level, 100 - level)
  paired <- is_quantile & !is.na(level) & key(opposite) %in% key(level)
  list(lower = paired & level < opposite, upper = paired & level > opposite)
}

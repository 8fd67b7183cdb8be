weight_cells <- function(cells) {
  distinct <- unique(as.vector(cells))
  array(is_weight_text(distinct)[match(cells, distinct)], dim(cells))
}

most_common <- function(counts) {
  tally <- tabulate(counts)
  max(which(tally == max(tally)))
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

# The decimal mark of the `weights`, which are text. `others` is text from the
# same file, looked at if the weights do not tell.
guess_decimal <- function(weights, others, delim, place, options) {
  numbers <- function(text) unique(unlist(split_bounds(unique(text)), use.names = FALSE))
  vote <- function(text) {
    text <- text[stringi::stri_detect_regex(text, "[.,]")]
    point <- is_number_text(text, ".")
    comma <- is_number_text(text, ",")
    mark <- if (any(point != comma)) c(".", ",")[1 + (sum(comma) > sum(point))]
    list(mark = mark, unclear = text[point & comma])
  }
  found <- vote(numbers(weights))
  mark <- options$decimal %||% found$mark
  if (is.null(mark) && length(found$unclear) > 0) {
    mark <- vote(numbers(others))$mark %||%
      settle_decimal(found$unclear, weights, delim, place, options)
  }
  if (identical(mark, ",")) {
    options$note("decimal comma")
  }
  mark %||% if (identical(delim, ";")) "," else "."
}

settle_decimal <- function(unclear, weights, delim, place, options) {
  example <- c(grep(",", unclear, value = TRUE), unclear)[1]
  where <- place(which(stringi::stri_detect_fixed(weights, example))[1])
  if (identical(delim, ";")) {
    abort_iwn(
      "ambiguous",
      "In {where}, {quoted(example)} could have a decimal mark or a thousands separator.",
      i = "Give the decimal mark: {.code decimal = \",\"} or {.code decimal = \".\"}."
    )
  }
  if (grepl(",", example, fixed = TRUE)) {
    options$note(
      quoted(example),
      " in ",
      where,
      " taken to have a thousands separator ",
      "(else give `decimal = \",\"`)"
    )
  }
  "."
}

# Makes ids that differ only in how they are written one id, and restores those
# that iwn_write() escaped.
tidy_ids <- function(entries, sorted, options) {
  names <- entries$names
  unusual <- which(stringi::stri_detect_regex(names, "^[\\s']|\\s$|[^\\x01-\\x7f]"))
  tidy <- sub(paste0("^'(", formula_start, ")"), "\\1", stringi::stri_trans_nfc(names[unusual]))
  names[unusual] <- tidy
  if (any(tidy != stringi::stri_trim_both(tidy))) {
    trimmed <- stringi::stri_trim_both(names)
    padded <- trimmed != names & vctrs::vec_duplicate_detect(trimmed)
    if (any(padded)) {
      options$note("spaces trimmed from ", listing(names[padded], 3))
    }
    names[padded] <- trimmed[padded]
  }
  if (identical(names, entries$names)) {
    return(entries)
  }
  distinct <- if (sorted) sort(unique(names), method = "radix") else unique(names)
  relabel_entries(entries, match(names, distinct), distinct)
}

# Origins and destinations that never meet make a network of two sides, which is
# right for some data but not when one side merely carries a code.
warn_unmatched_sides <- function(entries) {
  is_origin <- tabulate(entries$from, length(entries$names)) > 0
  is_destination <- tabulate(entries$to, length(entries$names)) > 0
  if (any(is_origin & is_destination)) {
    return(entries)
  }
  bare <- function(ids) tolower(sub("^\\w*[0-9]\\w*\\s*[-:]?\\s+|^0+", "", ids))
  origins <- entries$names[is_origin]
  twins <- match(bare(origins), bare(entries$names[is_destination]))
  at <- which(!is.na(twins))
  if (length(at) > length(twins) / 2) {
    warn_iwn(
      "unmatched_ids",
      "No origin matches a destination, so each place counts as two.",
      x = "One side has a code or spelling that the other lacks: {quoted(origins[at[1]])} and
           {quoted(entries$names[is_destination][twins[at[1]]])}.",
      i = "Read with {.fn iwn_read_flows}, and make {.field from} and {.field to} agree."
    )
  }
  entries
}

dashes <- c("", "-", "\u2013", "\u2014", "\u2212")

label_key <- function(labels) {
  stringi::stri_trans_nfc(stringi::stri_trim_both(labels))
}

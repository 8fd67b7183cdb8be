# Looking at what was read from a table, for signs that it was misread.

# `ends` are the names of the columns of origins and destinations.
check_reading <- function(entries, ends, options) {
  if (isTRUE(options$own_file)) {
    return(entries)
  }
  entries <- drop_totals(check_letter_case(entries, options), options)
  entries <- turn_imports(check_dimensions(entries, options), ends, options)
  if (isTRUE(entries$is_matrix)) {
    check_matrix_sides(entries, options)
  } else {
    join_sides(entries, ends, options)
  }
}

# "Alder" and "ALDER" are more often one place than two. Single letters and ids in
# mixed case, such as "dQw4", are often two.
check_letter_case <- function(entries, options) {
  if (isFALSE(options$ignore_case) || isTRUE(entries$numbered)) {
    return(entries)
  }
  folded <- stringi::stri_trans_casefold(entries$names)
  first <- data.table::chmatch(folded, folded)
  twins <- which(first != seq_along(first))
  if (isTRUE(options$ignore_case)) {
    if (length(twins) == 0) {
      return(entries)
    }
    uses <- tabulate(c(entries$from, entries$to), length(first))
    ranked <- order(-uses, entries$names == toupper(entries$names))
    names <- entries$names[ranked][match(first, first[ranked])]
    options$note("letter case ignored, as in ", listing(setdiff(entries$names, names), 3))
    return(rename_entries(entries, names, sorted = !isTRUE(entries$is_matrix)))
  }
  ordinary <- function(names) {
    stringi::stri_count_regex(names, "\\p{L}") > 1 &
      !stringi::stri_detect_regex(names, "[0-9].*\\p{Ll}\\p{Lu}|\\p{Ll}\\p{Lu}.*([0-9]|\\p{Lu})")
  }
  twins <- twins[ordinary(entries$names[twins]) & ordinary(entries$names[first[twins]])]
  if (length(twins) > 0) {
    abort_iwn(
      "ambiguous",
      "Some names differ only in letter case:
       {listing(entries$names[rbind(first[twins], twins)])}.",
      i = "Give {.code ignore_case = TRUE} if they are one place, or {.code ignore_case = FALSE} if
           they are two."
    )
  }
  entries
}

# What a reporter imports runs from its partner to it.
turn_imports <- function(entries, ends, options) {
  reported <- grepl("^(reporter|reporting|declarant)", tolower(ends[1]))
  if (!reported || length(c(options$columns$from, options$columns$to)) > 0) {
    return(entries)
  }
  is_imports <- function(x) {
    is.character(x) && vctrs::vec_unique_count(x) == 1 && name_hints(x[1])$imports
  }
  if (any(vapply(entries$others, is_imports, NA))) {
    options$note(
      "the rows are imports, so they run from ",
      quoted(ends[2]),
      " to ",
      quoted(ends[1])
    )
    entries[c("from", "to")] <- entries[c("to", "from")]
  }
  entries
}

# For each end, which vertices are found there.
vertex_sides <- function(entries) {
  lapply(entries[c("from", "to")], function(end) tabulate(end, length(entries$names)) > 0)
}

check_matrix_sides <- function(entries, options) {
  blank <- match("", entries$names)
  if (!is.na(blank)) {
    at <- which((entries$from == blank | entries$to == blank))
    at <- c(at[entries$upper[at] > 0], at)[1]
    abort_iwn(
      "names",
      "The cell in {entries$place(at)} has no label for its row or its column.",
      i = "Write the label in. A number that holds the delimiter needs quotes."
    )
  }
  sides <- vertex_sides(entries)
  one_sided <- entries$names[xor(sides$from, sides$to)]
  if (length(one_sided) > 0) {
    options$note("only a row or only a column: ", listing(one_sided, 4))
  }
  entries
}

# Origins and destinations that never meet make a network of two sides. That is
# right for some data, but not when one side is merely written otherwise. If every
# label has its twin, they are joined; a code that one side lacks may hide namesakes.
join_sides <- function(entries, ends, options) {
  found <- vertex_sides(entries)
  if (any(found$from & found$to) || length(entries$from) == 0) {
    return(entries)
  }
  options$note("no origin is also a destination")
  if (isTRUE(entries$numbered) || isFALSE(options$ignore_case)) {
    return(entries)
  }
  sides <- unname(lapply(found, function(side) entries$names[side]))
  refuse_list_of_figures(entries, sides, ends, options)
  fewer <- min(lengths(sides))
  shared <- function(aligned) sum(aligned[[1]] %in% aligned[[2]])
  aligned <- align_labels(sides, label_forms[c("plain", "padding", "affix", "both")])
  if (fewer > 1 && shared(aligned) == fewer && any(nchar(aligned[[1]]) > 1)) {
    note_aligned(sides, aligned, options)
    names <- replace(entries$names, unlist(lapply(found, which)), unlist(aligned))
    return(rename_entries(entries, names, sorted = TRUE))
  }
  aligned <- align_labels(sides)
  if (shared(aligned) > fewer / 2) {
    twin <- intersect(aligned[[1]], aligned[[2]])[1]
    sides <- Map(function(side, names) side[match(twin, names)], sides, aligned)
    warn_iwn(
      "unmatched_ids",
      "No origin matches a destination, so each place counts as two.",
      x = "One side has a code or spelling that the other lacks: {quoted(sides[[1]])} and
           {quoted(sides[[2]])}.",
      i = "Read with {.fn iwn_read_flows}, and make {.field from} and {.field to} agree."
    )
  }
  entries
}

# A column of labels and one of figures are no edges, if the labels come once or the
# figures are amounts by their fractions or their name.
refuse_list_of_figures <- function(entries, sides, ends, options) {
  figures <- vapply(sides, function(names) mean(grepl("^[0-9]", names)) > 0.5, NA)
  guessed <- length(c(options$columns$from, options$columns$to)) < 2
  if (!guessed || sum(figures) != 1 || any(entries$upper != 1)) {
    return()
  }
  rows <- length(entries$from)
  once <- figures[2] && rows >= pattern_rows && all(lengths(sides) >= recurring_share * rows)
  amounts <- name_hints(ends)$value[figures] ||
    any(grepl("^[0-9]+[.,][0-9]+$", sides[[which(figures)]]))
  if (once || amounts) {
    abort_iwn(
      "column",
      "The file seems to list a figure for each label, and not pairs of places.",
      i = "Split the labels into two columns. If they are edges, give {.arg from} and {.arg to}."
    )
  }
}

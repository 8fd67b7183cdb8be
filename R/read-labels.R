# Labels that are written in more than one way.

label_key <- function(labels) {
  stringi::stri_trans_nfc(stringi::stri_trim_both(labels))
}

# Makes ids that differ only in how they are written one id, and restores those
# that iwn_write() escaped.
tidy_ids <- function(entries, plan) {
  if (isTRUE(entries$numbered)) {
    return(entries)
  }
  names <- entries$names
  unusual <- which(stringi::stri_detect_regex(names, "^[\\s']|\\s$|[^\\x01-\\x7f]"))
  as_written <- isTRUE(plan$own_file)
  tidy <- if (as_written) names[unusual] else stringi::stri_trans_nfc(names[unusual])
  names[unusual] <- sub(paste0("^'(", formula_start, ")"), "\\1", tidy)
  if (!as_written && any(tidy != stringi::stri_trim_both(tidy))) {
    trimmed <- stringi::stri_trim_both(names)
    padded <- trimmed != names & vctrs::vec_duplicate_detect(trimmed)
    if (any(padded)) {
      plan$note("spaces trimmed from ", listing(names[padded], 3))
    }
    names[padded] <- trimmed[padded]
  }
  rename_entries(entries, names)
}

# Gives the vertices new `names`. Those that get the same name become one.
rename_entries <- function(entries, names) {
  if (identical(names, entries$names)) {
    return(entries)
  }
  distinct <- unique(if (isTRUE(entries$is_matrix)) names else sort(names, method = "radix"))
  relabel_entries(entries, match(names, distinct), distinct)
}

# With `ignore_case`, each name takes its commonest spelling.
join_letter_case <- function(entries, plan) {
  if (!isTRUE(plan$ignore_case) || isTRUE(entries$numbered)) {
    return(entries)
  }
  folded <- stringi::stri_trans_casefold(entries$names)
  uses <- tabulate(c(entries$from, entries$to), length(folded))
  ranked <- order(-uses, entries$names == toupper(entries$names))
  names <- entries$names[ranked][match(folded, folded[ranked])]
  if (anyDuplicated(folded)) {
    plan$note("letter case ignored, as in ", listing(setdiff(entries$names, names), 3))
  }
  rename_entries(entries, names)
}

# For each end, which vertices are found there.
vertex_sides <- function(entries) {
  lapply(entries[c("from", "to")], function(end) tabulate(end, length(entries$names)) > 0)
}

# In a long table whose origins and destinations never meet, one side may merely be
# written otherwise. If every label has its twin, they are joined. A code that one side
# lacks may hide namesakes, so that is only reported, by the audit.
join_sides <- function(entries, plan) {
  as_written <- any(entries$is_matrix, entries$numbered, isFALSE(plan$ignore_case))
  found <- if (!as_written && !wants_two_mode(plan$two_mode)) vertex_sides(entries)
  if (is.null(found) || any(found$from & found$to)) {
    return(entries)
  }
  sides <- unname(lapply(found, function(side) entries$names[side]))
  aligned <- align_labels(sides, label_forms[c("plain", "padding", "affix", "both")])
  shared <- sum(aligned[[1]] %in% aligned[[2]])
  if (shared < max(2, min(lengths(sides))) || all(nchar(aligned[[1]]) == 1)) {
    return(entries)
  }
  note_aligned(sides, aligned, plan)
  rename_entries(entries, replace(entries$names, unlist(lapply(found, which)), unlist(aligned)))
}

# An affix is part of a side's style if this share of its labels have it. The rest
# may be totals.
affix_share <- 0.6

without_note <- function(labels) {
  note <- "(?<=\\S)(?:\\h+[0-9]{1,2}[)]?|\\h*[(\\[]\\w{1,2}[)\\]]|\\h*[*\u2020\u2021\\p{No}]+)$"
  stringi::stri_replace_first_regex(labels, note, "")
}

# Without the words that most labels start with or end in.
without_affix <- function(labels) {
  without_end <- function(labels) {
    model <- labels[ceiling(length(labels) / 2)]
    edge <- "[^\\p{L}\\p{N}]|[\\p{Han}\\p{Hiragana}\\p{Hangul}]"
    cuts <- stringi::stri_locate_all_regex(model, edge, omit_no_match = TRUE)[[1]][, 1]
    for (end in stringi::stri_sub(model, cuts[cuts > 1])) {
      has <- endsWith(labels, end) & labels != end
      if (sum(has) >= max(2, affix_share * length(labels)) && grepl("\\w", end)) {
        labels[has] <- stringi::stri_sub(labels[has], 1, -1 - stringi::stri_length(end))
        break
      }
    }
    labels
  }
  stringi::stri_reverse(without_end(stringi::stri_reverse(without_end(labels))))
}

# The ways in which one side's labels may have been extended, the plainest first.
label_forms <- list(
  plain = identity,
  note = without_note,
  padding = function(labels) sub("^X?0*(?=[0-9]+$)", "", labels, perl = TRUE),
  affix = without_affix,
  both = function(labels) without_affix(without_note(labels)),
  code = function(labels) sub("^\\w*[0-9]\\w*\\s*[-:]?\\s+|\\s*[[(]\\w*[0-9]\\w*[])]$", "", labels),
  name = function(labels) sub("^(\\w*[0-9]\\w*)\\s*[-:]?\\s+.*", "\\1", labels)
)

# The labels of the two `sides`, with those that name the same place made equal.
# They may differ in letter case, accents and punctuation, and by one of `forms`.
align_labels <- function(sides, forms = label_forms) {
  keys <- lapply(sides, label_key)
  open <- lapply(1:2, function(side) setdiff(keys[[side]], c(keys[[3 - side]], dashes)))
  if (min(lengths(open)) == 0) {
    return(sides)
  }
  bare <- lapply(open, function(labels) lapply(forms, function(form) form(labels)))
  folded <- lapply(bare, lapply, folded_labels)
  tries <- expand.grid(a = seq_along(forms), b = seq_along(forms))
  tries <- tries[order(tries$a + tries$b), ]
  twins_in <- function(a, b) match(folded[[1]][[a]], folded[[2]][[b]], incomparables = NA)
  found <- Map(twins_in, tries$a, tries$b)
  best <- which.max(vapply(found, function(twins) sum(!is.na(twins)), 0))
  first <- which(!is.na(found[[best]]))
  at <- list(first, found[[best]][first])
  names <- list(bare[[1]][[tries$a[best]]][at[[1]]], bare[[2]][[tries$b[best]]][at[[2]]])
  written <- Map(`[`, open, at)
  if (length(first) == 0 || are_other_things(names, written)) {
    return(sides)
  }
  # Names in lower case are preferred to capitals, and then the side that needed no change
  # gives the names.
  loud <- vapply(names, function(names) all(names == toupper(names)), NA)
  names <- names[[order(loud, c(tries$a[best], tries$b[best]) > 1)[1]]]
  if (any(names %in% setdiff(unlist(keys), unlist(written)))) {
    return(sides)
  }
  lapply(1:2, function(side) {
    twin <- match(keys[[side]], written[[side]])
    ifelse(is.na(twin), sides[[side]], names[twin])
  })
}

# NA where nothing is left of a label, or the same as of another.
folded_labels <- function(labels) {
  folded <- stringi::stri_trans_casefold(without_accents(labels))
  folded <- stringi::stri_replace_all_regex(folded, "(?<![0-9])[^\\p{L}\\p{N}]+(?![0-9])", "")
  replace(folded, folded == "" | vctrs::vec_duplicate_detect(folded), NA)
}

# "Plant 1" is not "Market 1", though "From 1" is "To 1".
are_other_things <- function(names, written) {
  hints <- name_hints(c(written[[1]][1], written[[2]][1]))
  all(grepl("^([0-9]+|.)$", names[[1]])) &&
    all(unlist(names) != unlist(written), grepl("[^0-9]", unlist(written))) &&
    !any(hints$from, hints$home, hints$to)
}

note_aligned <- function(sides, aligned, plan) {
  changed <- which(unlist(sides) != unlist(aligned))
  if (length(changed) > 0) {
    plan$note(
      "origins matched with destinations, as by reading ",
      quoted(unlist(sides)[changed[1]]),
      " as ",
      quoted(unlist(aligned)[changed[1]])
    )
  }
}

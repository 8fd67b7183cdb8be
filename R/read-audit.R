# The audit: checking what was read against the file. It changes nothing.

# `table` has the rows that gave the `entries`.
audit_entries <- function(entries, table, plan) {
  if (length(table$unmatched) > 0) {
    warn_iwn(
      "totals",
      "{.arg totals} names {listing(table$unmatched)}, which no row or column has.",
      i = "Give each label as it is written in the file."
    )
  }
  if (isTRUE(plan$own_file)) {
    return()
  }
  if (length(entries$from) == 0) {
    abort_file(plan$file, "No row gives a flow", "Check its header, or give the {.arg range}.")
  }
  audit_quotes(entries, table, plan)
  audit_letter_case(entries, plan)
  audit_dimensions(entries, plan)
  if (isTRUE(entries$is_matrix)) audit_matrix(entries, plan) else audit_sides(entries, plan)
}

# Lists the rows of the `grid` that a guess set aside. One with a number where the weights
# are is an error, unless it is a comment, or a title or note that names no place.
audit_skipped <- function(grid, table, entries, plan) {
  offered <- planned_rows(grid, plan$given)
  read <- planned_rows(grid, plan)
  rows <- if (length(offered) > length(read)) offered[tabulate(read, max(offered))[offered] == 0]
  rows <- rows[!grid$lines[rows] %in% table$grand_total]
  if (length(rows) == 0) {
    return()
  }
  chosen <- planned_roles(table, plan)
  weights <- table$weights %||% chosen[-(1:2)]
  ends <- if (is.null(table$names)) end_positions(chosen) else table$ends
  cells <- grid$cells(rows, max(grid$extent[rows], weights, ends))
  first <- cells[cbind(seq_along(rows), max.col(cells != "", "first"))]
  show <- function(k) paste0(grid$lines[rows[k]], " (", quoted(cut_text(first[k], 24)), ")")
  numbered <- rowSums(is_weight_text(cells[, weights, drop = FALSE])) > length(weights) / 2
  labels <- label_key(cells[, ends])
  share <- function(found) rowSums(matrix(found, length(rows))) / max(1, length(ends))
  names_place <- share(labels %in% c(entries$names, names(table$written))) > 0
  is_title <- !isFALSE(plan$header) & rows < read[header_size(plan) + 1]
  again <- vctrs::vec_in(cells, grid$cells(seq_len(read[1] + header_size(plan) - 1), ncol(cells)))
  explained <- grepl("^[#%]", first) | (again & rows > read[1]) | share(labels != "") < 1
  explained <- explained | apply(cells, 1, numbers_columns) & rows < read[header_size(plan) + 1]
  lost <- which(numbered & !explained & (names_place | !(is_title | is_note_text(first))))
  if (length(lost) > 0) {
    abort_iwn(
      "rows",
      "A row that seems to be a title or a note has a number where the weights are.",
      x = "See {grid$unit} {listing(lost, 4, show)}.",
      i = "If it is not data, give
           {.code omit = {deparse1(as_spans(grid$lines[rows[lost]]))}}. If it
           is, give the {.arg range} of the table, its {.arg header}, and {.code omit = FALSE}."
    )
  }
  plan$note("skipped as titles or notes: ", grid$unit, " ", listing(seq_along(rows), 4, show))
}

# Two stray quotes make one field of the rows between them.
audit_quotes <- function(entries, table, plan) {
  if (is.null(table$delim) || table$delim == " " || !is.null(plan$given$range)) {
    return()
  }
  cells <- unlist(lapply(table$columns, function(x) if (!is.numeric(x)) levels(x) %||% x))
  broken <- unique(as.character(cells)[grepl("\n", cells, fixed = TRUE, useBytes = TRUE)])
  holds_row <- function(cell) {
    lines <- stringi::stri_split_fixed(stringi::stri_split_lines1(cell), table$delim)
    any(vapply(lines, function(fields) sum(fields %in% entries$names) >= 2, NA)) ||
      (cell %in% entries$names && sum(lengths(lines) - 1) >= 2)
  }
  cell <- Find(holds_row, grep(table$delim, broken, fixed = TRUE, value = TRUE))
  if (!is.null(cell)) {
    row <- which(Reduce(`|`, lapply(table$columns, `%in%`, cell)))[1]
    abort_stray_quote(plan$file, table$place(row), "If it is meant, give the {.arg range}.")
  }
}

# "Alder" and "ALDER" are more often one place than two. Single letters and ids in
# mixed case, such as "dQw4", are often two.
audit_letter_case <- function(entries, plan) {
  if (!is.null(plan$ignore_case) || isTRUE(entries$numbered) || wants_two_mode(plan$two_mode)) {
    return()
  }
  folded <- stringi::stri_trans_casefold(entries$names)
  first <- match(folded, folded)
  twins <- which(first != seq_along(first))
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
}

audit_matrix <- function(entries, plan) {
  blank <- match("", entries$names)
  if (!is.na(blank)) {
    at <- which((entries$from == blank | entries$to == blank))
    at <- c(at[entries$upper[at] > 0], at)[1]
    abort_iwn(
      "names",
      "The cell in {entries$place(at)} has no label for its row or its column.",
      i = "Write the label in, or leave out such cells with {.code incomplete = \"drop\"}. A number
           that holds the delimiter needs quotes."
    )
  }
  sides <- vertex_sides(entries)
  one_sided <- entries$names[xor(sides$from, sides$to)]
  if (length(one_sided) > 0 && !wants_two_mode(plan$two_mode)) {
    plan$note("only a row or only a column: ", listing(one_sided, 4))
  }
  if (length(one_sided) == length(entries$names)) {
    note_two_modes(plan)
  }
}

note_two_modes <- function(plan) {
  if (plan$for_network && is.null(plan$two_mode)) {
    plan$note("read with one kind of vertex; if the sides are two kinds, give two_mode = TRUE")
  }
}

# Origins and destinations that never meet are right for two-mode data, but not when one
# side is merely written otherwise.
audit_sides <- function(entries, plan) {
  found <- vertex_sides(entries)
  if (any(found$from & found$to) || wants_two_mode(plan$two_mode)) {
    return()
  }
  plan$note("no origin is also a destination")
  note_two_modes(plan)
  if (isTRUE(entries$numbered) || isFALSE(plan$ignore_case)) {
    return()
  }
  sides <- unname(lapply(found, function(side) entries$names[side]))
  refuse_list_of_figures(entries, sides, plan)
  aligned <- align_labels(sides)
  if (sum(aligned[[1]] %in% aligned[[2]]) > min(lengths(sides)) / 2) {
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
}

# A column of labels and one of numbers are not an edge list if each label occurs once, or if
# the numbers are amounts, as their decimals or the column's name show.
refuse_list_of_figures <- function(entries, sides, plan) {
  figures <- vapply(sides, function(names) mean(grepl("^[0-9]", names)) > 0.5, NA)
  guessed <- length(c(plan$given[["from"]], plan$given[["to"]])) < 2
  if (!guessed || sum(figures) != 1 || any(entries$upper != 1)) {
    return()
  }
  rows <- length(entries$from)
  once <- figures[2] && rows >= pattern_rows && all(lengths(sides) >= recurring_share * rows)
  amounts <- name_hints(entries$ends)$value[figures] ||
    any(grepl("^[0-9]+[.,][0-9]+$", sides[[which(figures)]]))
  if (once || amounts) {
    abort_iwn(
      "column",
      "The file seems to list a figure for each label, and not pairs of places.",
      i = "Split the labels into two columns. If they are edges, give {.arg from} and {.arg to}."
    )
  }
}

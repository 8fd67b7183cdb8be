# Totals are found by arithmetic, since they can be called anything. A name only
# settles cases that the numbers leave open.

# Published totals are often rounded apart from their cells, by up to this share.
rounding_share <- 0.01

# With suppressed cells or subtotals, a total is within these multiples of the sum.
near_total <- c(0.7, 3)

adds_up <- function(total, parts) {
  isTRUE(sum(parts) > 0 && sum(abs(total - parts)) <= rounding_share * sum(parts))
}

# Whether a table's last row is such as "Total,,1234". `values()` gives the weights.
has_grand_total <- function(ends, values, options) {
  last <- length(ends$from)
  if (last < 2 || identical(options$totals, character())) {
    return(FALSE)
  }
  written <- c(as_id(ends$from[last]), as_id(ends$to[last]))
  written <- written[!is.na(written) & !written %in% dashes]
  is_pair <- length(written) == 2 && !all(is_total_name(written))
  if (is_pair && written[1] != written[2]) {
    return(FALSE)
  }
  if (any(vapply(ends, function(x) any(unique(x[-last]) %in% written), NA))) {
    return(FALSE)
  }
  values <- values()
  # A loop of a place that comes only once can equal a few other weights by chance.
  by_chance <- is_pair && length(unique(values[-last])) < 3
  any(written %in% options$totals) ||
    (!by_chance && adds_up(values[last], sum(values[-last], na.rm = TRUE)))
}

drop_totals <- function(entries, options) {
  totals <- if (is.null(options$totals)) {
    find_totals(entries)
  } else {
    match(options$totals, entries$names, nomatch = 0)
  }
  totals <- unique(totals[totals > 0])
  if (length(totals) == 0) {
    return(entries)
  }
  options$note(
    "left out as totals: ",
    listing(entries$names[totals]),
    " (else give `totals = FALSE`)"
  )
  entries <- keep_entries(entries, which(!entries$from %in% totals & !entries$to %in% totals))
  kept <- seq_along(entries$names)[-totals]
  relabel_entries(entries, match(seq_along(entries$names), kept), entries$names[kept])
}

sums_by <- function(index, values, count) {
  Matrix::sparseMatrix(index, rep(1L, length(index)), x = values, dims = c(count, 1))[, 1]
}

# The indices of the ids that stand for totals.
find_totals <- function(entries) {
  values <- entries$upper
  named <- if (isTRUE(entries$numbered)) {
    logical(length(entries$names))
  } else {
    is_total_name(entries$names)
  }
  # With both margins, the corner holds a quarter of all that is listed.
  has_corner <- abs(max(values, 0) / sum(values) - 0.25) < rounding_share / 2
  if (!isTRUE(entries$is_matrix) && !any(named) && !isTRUE(has_corner)) {
    return(integer())
  }
  rows <- total_candidates(entries$from, values, named)
  columns <- total_candidates(entries$to, values, named)
  # An index of 0 stands for no total on that side. Pairs come first.
  pairs <- expand.grid(row = c(rows, 0L), column = c(columns, 0L))
  pairs <- pairs[order(rowSums(pairs == 0)), ][seq_len(nrow(pairs) - 1), ]
  verdicts <- unlist(Map(judge_totals, list(entries), pairs$row, pairs$column, list(named)))
  if ("sure" %in% verdicts) {
    return(unlist(pairs[match("sure", verdicts), ], use.names = FALSE))
  }
  label <- entries$names[pmax(pairs$row, pairs$column)[match("doubt", verdicts)]]
  if (!is.na(label)) {
    abort_iwn(
      "ambiguous",
      "{quoted(label)} looks like a total, but the numbers do not prove it.",
      i = "Leave it out with {.code totals = {quoted(label)}},
           or keep it with {.code totals = FALSE}."
    )
  }
  integer()
}

# On one side: the ids named like a total, the heaviest, and the last.
total_candidates <- function(side, values, named) {
  sums <- sums_by(side, values, length(named))
  unique(c(utils::head(which(named & sums > 0), 2), which.max(sums), side[length(side)]))
}

# "sure", "doubt" or "no": whether origin `row` and destination `column` are the
# totals of the rest.
judge_totals <- function(entries, row, column, named) {
  values <- entries$upper
  in_row <- entries$from == row
  in_column <- entries$to == column
  inner <- !in_row & !in_column
  ids <- setdiff(c(row, column), 0)
  margin_adds_up <- function(margin, across) {
    sums <- function(kept, bound = values) sums_by(across[kept], bound[kept], length(named))
    # The total of cells that are ranges may lie anywhere in the range of their sum.
    least <- sums(inner, if (all(named[ids])) entries$lower else values)
    adds_up(sums(margin), pmin(pmax(sums(margin), least), sums(inner)))
  }
  fits <- (row == 0 || margin_adds_up(in_row & !in_column, entries$to)) &&
    (column == 0 || margin_adds_up(in_column & !in_row, entries$from))
  others <- min(vapply(entries[c("from", "to")], function(ends) length(unique(ends[inner])), 0))
  if (!fits) {
    # Suppressed cells leave a total above the sum of those that remain.
    ratio <- max(sum(values[in_row & !in_column]), sum(values[in_column & !in_row])) /
      sum(values[inner])
    near <- all(named[ids], nzchar(entries$names[ids]), others >= 2) &&
      isTRUE(ratio > near_total[1] && ratio < near_total[2])
    return(if (near) "doubt" else "no")
  }
  if (all(named[ids])) "sure" else judge_unnamed(entries, in_row, in_column, ids, others)
}

# Margins that add up can be chance, as in a triangle of equal weights. A corner
# that holds the grand total rules that out, and so does a label that a matrix
# has on one side only.
judge_unnamed <- function(entries, in_row, in_column, ids, others) {
  values <- entries$upper
  is_matrix <- isTRUE(entries$is_matrix)
  cornered <- adds_up(sum(values[in_row & in_column]), sum(values[!in_row & !in_column]))
  one_sided <- is_matrix && !any(ids %in% intersect(entries$from, entries$to))
  if (others >= 2 && (cornered || one_sided)) {
    return("sure")
  }
  both <- any(in_row) && any(in_column)
  if (is_matrix && both && others >= 3 && length(unique(values[values > 0])) > 2) "doubt" else "no"
}

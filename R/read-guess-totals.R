# Guessing `totals`. They can be called anything, so they are found by their sums. A name
# only settles what the numbers leave open.

# Published totals are often rounded separately, and differ from the sum of their cells by
# up to this share.
rounding_share <- 0.01

# A total without a telling name may exceed the listed flows by this share, since small
# flows are often withheld.
unlisted_share <- 0.25

adds_up <- function(total, parts) {
  isTRUE(sum(parts) > 0 && sum(abs(total - parts)) <= rounding_share * sum(parts))
}

# Whether a table's last row is such as "Total,,1234".
has_grand_total <- function(table, chosen, plan) {
  ends <- table$columns[chosen[1:2]]
  last <- length(ends[[1]])
  if (last < 2 || length(chosen) == 2 || identical(plan$totals, character())) {
    return(FALSE)
  }
  written <- vapply(ends, function(x) as_id(x[last]), "")
  written <- written[!is.na(written) & !written %in% dashes]
  is_pair <- length(written) == 2 && !all(is_total_name(written))
  if (is_pair && written[1] != written[2]) {
    return(FALSE)
  }
  comes_earlier <- function(x) any(unique(x[-last]) %in% written)
  if (any(written %in% plan$totals, vapply(ends, comes_earlier, NA))) {
    return(FALSE)
  }
  values <- rough_values(table, chosen, plan)
  # A loop of a place that comes only once can equal a few other weights by chance.
  by_chance <- is_pair && length(unique(values[-last])) < 3
  !by_chance && adds_up(values[last], sum(values[-last]))
}

sums_by <- function(index, values, count) {
  sums <- rowsum(values, index)
  replace(double(count), as.integer(rownames(sums)), sums)
}

# The labels of the origin and of the destination that are totals, if there are any.
guess_totals <- function(entries) {
  values <- entries$upper
  named <- if (!isTRUE(entries$numbered)) which(is_total_name(entries$names))
  # A total has the largest value, and at least a third of all that is listed.
  top <- which.max(values)
  heavy <- function(side) sum(values[side == side[top]]) > sum(values) / 4
  if (length(top) == 0 || !(length(named) > 0 || heavy(entries$from) || heavy(entries$to))) {
    return(character())
  }
  candidates <- function(side) {
    sums <- sums_by(side, values, length(entries$names))
    named <- named[order(-sums[named])]
    unique(c(utils::head(named[sums[named] > 0], 2), which.max(sums), side[length(side)], 0L))
  }
  # An index of 0 stands for no total on that side. Pairs come first.
  pairs <- expand.grid(row = candidates(entries$from), column = candidates(entries$to))
  pairs <- utils::head(pairs[order(rowSums(pairs == 0)), ], -1)
  verdicts <- unlist(Map(judge_totals, list(entries), pairs$row, pairs$column))
  labels <- function(verdict) unique(entries$names[unlist(pairs[match(verdict, verdicts), ])])
  if (!"sure" %in% verdicts && "possible" %in% verdicts) {
    abort_iwn(
      "ambiguous",
      "{listing(labels('possible'))} looks like a total, but the numbers do not prove it.",
      i = "Leave it out with {.code totals = {deparse1(labels('possible'))}},
           or keep it with {.code totals = FALSE}."
    )
  }
  if ("sure" %in% verdicts) labels("sure") else character()
}

# "sure", "possible" or "no": whether origin `row` and destination `column` are the
# totals of the rest.
judge_totals <- function(entries, row, column) {
  values <- entries$upper
  in_row <- entries$from == row
  in_column <- entries$to == column
  inner <- !in_row & !in_column
  ids <- setdiff(c(row, column), 0)
  named <- all(is_total_name(entries$names[ids]))
  margins <- list(
    if (row > 0) compare_margin(entries, in_row & !in_column, inner, entries$to, named),
    if (column > 0) compare_margin(entries, in_column & !in_row, inner, entries$from, named)
  )
  holds <- function(test) all(unlist(lapply(margins, `[[`, test)))
  places <- min(vapply(entries[c("from", "to")], function(ends) length(unique(ends[inner])), 0))
  if (named && holds("equal")) {
    return("sure")
  }
  # A row and a column can equal the sums by chance, as in a triangle of equal weights. A
  # corner that holds the grand total rules that out, and so does a label on one side only.
  is_matrix <- isTRUE(entries$is_matrix)
  varied <- places >= 3 && length(unique(values[inner & values > 0])) > 2
  sides <- vertex_sides(entries)
  one_sided <- !any(sides$from[ids] & sides$to[ids]) && (is_matrix || varied)
  cornered <- adds_up(sum(values[in_row & in_column]), sum(values[inner]))
  sure <- all(places >= 2, holds("equal"), cornered || one_sided)
  possible <- c(
    named && all(places >= 2, holds("largest"), nzchar(entries$names[ids])),
    all(is_matrix, varied, holds("equal"), row > 0, column > 0),
    all(varied, one_sided, holds("above"), any(sides$from & sides$to))
  )
  if (sure) {
    "sure"
  } else if (any(possible)) {
    "possible"
  } else {
    "no"
  }
}

# Whether, for each place `across`, the cells in `margin` are `equal` to the sum of the
# `inner` ones, a little `above` it, or at least the `largest` that is no loop.
compare_margin <- function(entries, margin, inner, across, named) {
  sums <- function(kept, x = entries$upper) sums_by(across[kept], x[kept], length(entries$names))
  total <- sums(margin)
  most <- sums(inner)
  # The total of cells that are ranges may lie anywhere in the range of their sum.
  least <- if (named) sums(inner, entries$lower) else most
  flows <- which(inner & entries$from != entries$to & total[across] > 0)
  excess <- sum(pmax(entries$upper[flows] - total[across[flows]], 0))
  list(
    equal = adds_up(total, pmin(pmax(total, least), most)),
    above = all(total >= most) && sum(total) <= (1 + unlisted_share) * sum(most),
    largest = length(flows) > 0 && excess <= rounding_share * sum(total)
  )
}

# Totals are found by arithmetic, since they can be called anything. A name only
# settles cases that the numbers leave open.

is_total_name <- function(names) {
  words <- "totale?s?|totaal|sum|summe|suma|soma|somme|all|gesamt|insgesamt|ensemble|overall"
  pattern <- paste0("^\\W*((grand|row|col|column)\\W*)?(", words, ")\\W*$|^total\\b|^$")
  stringi::stri_detect_regex(names, pattern, case_insensitive = TRUE)
}

# Published totals are often rounded apart from their cells.
adds_up <- function(total, parts) {
  isTRUE(sum(parts) > 0 && sum(abs(total - parts)) <= 0.01 * sum(parts))
}

# A last row such as "Total,,1234".
drop_grand_total <- function(table, options) {
  last <- length(table$lines)
  if (length(table$chosen) == 2 || last < 2 || identical(options$totals, character())) {
    return(table)
  }
  ids <- table$columns[table$chosen[1:2]]
  ends <- c(ids[[1]][last], ids[[2]][last])
  written <- setdiff(ends, dashes)
  if (length(written) == 2 && !all(is_total_name(written))) {
    return(table)
  }
  recurs <- any(vapply(ids, function(x) any(x[-last] %in% written), NA))
  values <- table$columns[[table$chosen[length(table$chosen)]]]
  if (is.character(values)) values <- parse_numbers(split_bounds(values)$upper, table$decimal)
  if (recurs || !(adds_up(values[last], sum(values[-last], na.rm = TRUE)) || any(written %in% options$totals))) {
    return(table)
  }
  options$note("left out the grand total in ", table$unit, " ", table$lines[last])
  table$columns <- lapply(table$columns, `[`, -last)
  table$lines <- table$lines[-last]
  table
}

drop_totals <- function(entries, options) {
  totals <- if (is.null(options$totals)) find_totals(check_weights(entries)) else
    match(options$totals, entries$names, nomatch = 0)
  totals <- unique(totals[totals > 0])
  if (length(totals) == 0) {
    return(entries)
  }
  options$note("left out as totals: ", listing(entries$names[totals]), " (else give `totals = FALSE`)")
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
  named <- is_total_name(entries$names)
  # With both margins, the corner holds a quarter of all that is listed.
  has_corner <- abs(max(values, 0) / sum(values) - 0.25) < 0.005
  if (!isTRUE(entries$is_matrix) && !any(named) && !isTRUE(has_corner)) {
    return(integer())
  }
  row <- margin(entries$from, entries$to, values, named)
  column <- margin(entries$to, entries$from, values, named)
  fits <- c(row$fits(column$id), column$fits(row$id))
  ids <- c(row$id, column$id)
  corner <- sum(values[entries$from == row$id & entries$to == column$id])
  inner <- sum(values[entries$from != row$id & entries$to != column$id])
  if (all(fits) && adds_up(corner, inner) && (all(named[ids]) || min(row$others, column$others) >= 2)) {
    return(ids)
  }
  # Without a corner, the label must be on one side only or say what it is.
  one_sided <- isTRUE(entries$is_matrix) & c(row$one_sided, column$one_sided) & c(row$others, column$others) >= 2
  sure <- (fits | c(row$fits(0), column$fits(0))) & (named[ids] | one_sided)
  doubt <- (named[ids] & nzchar(entries$names[ids]) & c(row$is_half, column$is_half)) |
    (all(fits) && isTRUE(entries$is_matrix) && row$others >= 3 && length(unique(values[values > 0])) > 2)
  unsure <- setdiff(ids[doubt], ids[sure])
  if (length(unsure) > 0) {
    abort_iwn("ambiguous", c(
      "{quoted(entries$names[unsure[1]])} looks like a total, but the numbers do not prove it.",
      i = "Leave it out with {.code totals = {quoted(entries$names[unsure[1]])}}, or keep it with
           {.code totals = FALSE}."
    ))
  }
  ids[sure]
}

# The one id on a side that could be its total: the heaviest.
margin <- function(side, across, values, named) {
  count <- length(named)
  sums <- sums_by(side, values, count)
  id <- which.max(sums * (1 + 0.02 * named))
  own <- side == id
  stated <- sums_by(across[own], values[own], count)
  actual <- sums_by(across[!own], values[!own], count)
  others <- sum(sums[-id] > 0)
  list(
    id = id, others = others, one_sided = !id %in% across,
    is_half = others >= 2 && isTRUE(abs(sums[id] / sum(sums) - 0.55) < 0.15),
    fits = function(except) adds_up(stated[seq_len(count) != except], actual[seq_len(count) != except])
  )
}

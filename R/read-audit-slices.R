# The audit of a table with further dimensions: noticing when one slice must be kept.

# The two reports of one flow, by its sender and by its receiver, are typically this
# many times closer than a flow and its counterflow.
mirror_closeness <- 3

# Rows of one pair that differ in a dimension can be pooled or added, unless they
# overlap, run in opposite directions or are in different units.
audit_dimensions <- function(entries, plan) {
  others <- entries$others[vapply(entries$others, may_be_dimension, NA)]
  others <- others[!tolower(names(others)) %in% tolower(names(plan$where))]
  others <- utils::head(Filter(function(x) !isTRUE(all(x == x[1])), others), most_columns)
  if (length(others) == 0) {
    return()
  }
  pair <- vctrs::vec_group_id(vctrs::data_frame(from = entries$from, to = entries$to))
  dimensions <- lapply(others, as_dimension, pair, entries$upper)
  dimensions <- dimensions[lengths(dimensions) > 0]
  totals <- if (!identical(plan$given$totals, character())) lapply(dimensions, total_category)
  abort_slice(
    Filter(Negate(is.null), totals),
    "has a total among its categories, so adding all rows would count each flow more than once",
    "Or keep every row with {.code totals = FALSE}."
  )
  dimensions <- dimensions[!names(dimensions) %in% names(entries$row_repeats$by)]
  # A column with blanks holds remarks or flags.
  dimensions <- Filter(function(dimension) all(dimension$labels != ""), dimensions)
  hints <- name_hints(as.character(names(dimensions)))
  directions <- vapply(dimensions, is_direction, NA, entries, pair) |
    (hints$direction & vapply(dimensions, function(x) length(x$labels) <= 4, NA))
  first_label <- function(dimension) {
    dimension$labels[which.min(name_hints(dimension$labels)$imports)]
  }
  abort_slice(
    lapply(dimensions[directions], first_label),
    "seems to give the direction, so some rows run the other way and flows are reported twice",
    "For rows that run the other way, swap {.arg from} and {.arg to}.",
    dimensions
  )
  has_margins <- vapply(dimensions, function(x) any(name_hints(x$labels)$margin), NA)
  abort_slice(
    lapply(dimensions[hints$measure | has_margins], first_label),
    "tells apart different measures, which must not be pooled",
    "To keep several, list them all there.",
    dimensions
  )
  if (length(dimensions) > 0) {
    plan$note("pairs repeat by ", listing(names(dimensions)), " (`where` keeps one slice)")
    if (plan$for_network && is.null(entries$row_repeats)) {
      plan$note("`by = ", quoted(names(dimensions)[1]), "` gives each pair's range over them")
    }
  }
}

# The `labels` of a column, and the `sums` of the values for each pair (down) and
# label (across). NULL if it does not tell the rows of any pair apart.
as_dimension <- function(x, pair, values) {
  labels <- if (attr(pair, "n") < length(pair)) unique(x)
  if (!length(labels) %in% 2:most_categories) {
    return(NULL)
  }
  sums <- Matrix::sparseMatrix(as.vector(pair), match(x, labels), x = values)
  if (length(sums@x) > attr(pair, "n")) {
    list(labels = stringi::stri_replace_na(as_id(labels), ""), sums = sums)
  }
}

# The label of the category that holds the others, by its sums or else by its name.
total_category <- function(dimension) {
  sums <- Matrix::colSums(dimension$sums)
  top <- which.max(sums)
  rest <- Matrix::rowSums(dimension$sums[, -top, drop = FALSE])
  by_sums <- sum(sums > 0) > 2 &&
    (dimension$labels[top] != "" || length(rest) >= 2) &&
    adds_up(dimension$sums[, top], rest)
  named <- name_hints(dimension$labels)$total & sums >= sums[top] / 2 & all(dimension$labels != "")
  if (by_sums) {
    dimension$labels[top]
  } else if (any(named)) {
    dimension$labels[named][which.max(sums[named])]
  }
}

# Whether one of two categories repeats the other with the ends swapped, or one is
# called imports.
is_direction <- function(dimension, entries, pair) {
  imports <- name_hints(dimension$labels)$imports
  if (length(imports) != 2 || any(imports)) {
    return(any(imports) && !all(imports))
  }
  first <- match(seq_len(attr(pair, "n")), pair)
  ends <- vctrs::data_frame(from = entries$from[first], to = entries$to[first])
  back <- vctrs::vec_match(vctrs::data_frame(from = ends$to, to = ends$from), ends)
  one <- dimension$sums[, 1]
  other <- dimension$sums[, 2]
  both <- which(ends$from != ends$to & one > 0 & other > 0 & other[back] > 0)
  gap <- function(x) stats::median(abs(log(one[both] / x[both])))
  length(both) >= pattern_rows && mirror_closeness * gap(other[back]) < gap(other)
}

# `slice` has a label to suggest for each column that has the `problem`.
abort_slice <- function(slice, problem, remedy, dimensions = NULL) {
  if (length(slice) == 0) {
    return()
  }
  names <- names(slice)
  names <- ifelse(make.names(names) == names, names, encodeString(names, quote = "`"))
  names <- paste(names, "=", quoted(unlist(slice)), collapse = ", ")
  abort_iwn(
    "ambiguous",
    "{if (length(slice) > 1) 'Each of the columns' else 'The column'} {listing(names(slice))}
     {problem}.",
    x = if (!is.null(dimensions)) "Its values are {listing(dimensions[[names(slice)[1]]]$labels)}.",
    i = "Keep one slice, as with {.code where = list({names})}.",
    i = remedy
  )
}

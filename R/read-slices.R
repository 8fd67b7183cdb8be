# Tables with further dimensions: keeping one slice, and noticing when one must be kept.

# A column with more values than this in its first rows is not a dimension.
most_categories <- 200

# The two reports of one flow, by its sender and by its receiver, are typically this
# many times closer than a flow and its counterflow.
mirror_closeness <- 3

# The position of each column that `where` names, or NA.
slice_columns <- function(table, options) {
  names <- as.character(names(options$where))
  at <- match_ids(names, names(table$columns))
  ifelse(is.na(at), match(tolower(names), tolower(names(table$columns))), at)
}

# With a column for each period, `where = list(year = 2021)` names the weights.
period_as_value <- function(table, options) {
  lost <- which(is.na(slice_columns(table, options)))
  is_column <- function(values) length(values) == 1 && as_id(values) %in% names(table$columns)
  period <- Find(function(k) is_column(options$where[[k]]), lost)
  if (!is.null(period) && is.null(options$columns$value)) {
    options$columns$value <- as_id(options$where[[period]])
    options$where <- options$where[-period]
  }
  options
}

keep_slice <- function(table, options) {
  at <- slice_columns(table, options)
  if (length(at) == 0) {
    return(table)
  }
  if (anyNA(at)) {
    abort_iwn(
      "column",
      "{.arg where} names {listing(names(options$where)[is.na(at)])}, which is no column.",
      i = "The columns are {listing(names(table$columns), 12)}."
    )
  }
  for (column in at[vapply(table$columns[at], has_blanks, NA)]) {
    text <- as_id(table$columns[[column]])
    if (options$fill %||% is_in_blocks(text)) {
      options$note("blanks in ", quoted(names(table$columns)[column]), " filled from the row above")
      table$columns[[column]] <- fill_forward(text)
    }
  }
  kept <- which(Reduce(`&`, Map(is_wanted, table$columns[at], options$where, names(options$where))))
  if (length(kept) == 0) {
    abort_iwn("argument", "No row has all the values in {.arg where} together.")
  }
  options$note(
    "kept ",
    format_count(length(kept)),
    " of ",
    counted(length(table$columns[[1]]), "row")
  )
  slice_table(table, kept)
}

is_wanted <- function(x, wanted, name) {
  distinct <- unique(x)
  labels <- label_key(as_id(distinct))
  found <- lapply(wanted, function(value) {
    same <- labels %in% label_key(as_id(value))
    if (is.numeric(value) && !any(same)) parse_numbers(labels, ".") %in% value else same
  })
  lost <- !vapply(found, any, NA)
  if (any(lost)) {
    abort_iwn(
      "argument",
      "{.arg where} asks for {listing(as_id(wanted[lost]))} in {quoted(name)}, which no row has.",
      i = "Its values are {listing(labels, 12)}."
    )
  }
  Reduce(`|`, found)[match(x, distinct)]
}

may_be_dimension <- function(x) {
  vctrs::vec_unique_count(utils::head(x, sample_rows)) <= most_categories
}

# Rows of one pair that differ in a dimension can be pooled or added, unless they
# overlap, run in opposite directions or are in different units.
check_dimensions <- function(entries, options) {
  others <- entries$others[vapply(entries$others, may_be_dimension, NA)]
  others <- others[!tolower(names(others)) %in% tolower(names(options$where))]
  if (length(others) == 0) {
    return(entries)
  }
  pair <- vctrs::vec_group_id(vctrs::data_frame(from = entries$from, to = entries$to))
  dimensions <- lapply(others, as_dimension, pair, entries$upper)
  dimensions <- dimensions[lengths(dimensions) > 0]
  hints <- name_hints(as.character(names(dimensions)))
  totals <- if (!identical(options$totals, character())) lapply(dimensions, total_category)
  abort_slice(
    Filter(Negate(is.null), totals),
    "has a total among its categories, so adding all rows would count each flow more than once",
    "Or keep every row with {.code totals = FALSE}."
  )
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
    options$note("pairs repeat by ", listing(names(dimensions)), " (`where` keeps one slice)")
  }
  entries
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
  by_sums <- sum(sums > 0) > 2 && adds_up(dimension$sums[, top], rest)
  named <- name_hints(dimension$labels)$total & sums >= near_total[1] * sums[top]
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

# The numbers of a table: bands, and marks for withheld counts.

# The decimal `marks` that some numbers in `text` demand, the commoner first, and
# the numbers that are `unclear`, such as "1,234".
decimal_votes <- function(text) {
  text <- narrow_digits(unique(text))
  text <- text[which(stringi::stri_detect_regex(text, "[0-9][.,]|[.,][0-9]"))]
  text <- unique(unlist(split_bounds(text), use.names = FALSE))
  text <- text[stringi::stri_detect_regex(text, "[.,]")]
  point <- is_number_text(text, ".")
  comma <- is_number_text(text, ",")
  votes <- c("." = sum(point & !comma), "," = sum(comma & !point))
  list(marks = names(sort(votes[votes > 0], decreasing = TRUE)), unclear = text[point & comma])
}

# The cells of column `at` that the file holds as numbers, or NULL if it holds only text.
# As weights, the values of a Stata or SPSS file are their codes, not their labels.
stored_numbers <- function(table, at) {
  x <- table$columns[[at]]
  if (is.numeric(x)) as.double(x) else table$numbers[[at]] %||% table$codes[[at]]
}

# The `lower` and `upper` of column `at`, the rows that are `marked` in place of a number,
# and whether any count was `withheld`. The rows in `excused` are 0 unless they are numbers.
table_bounds <- function(table, at, plan, excused = integer()) {
  x <- table$columns[[at]]
  numbers <- stored_numbers(table, at)
  zeros <- c(plan$no_flow, if (!is.null(table$names)) dashes)
  if (is.null(numbers)) {
    return(written_bounds(x, table$place, zeros, excused, plan))
  }
  bounds <- list(lower = numbers, upper = numbers)
  if (!anyNA(numbers) && length(plan$no_flow) + length(plan$suppressed) == 0) {
    return(bounds)
  }
  coded <- numbers %in% parse_numbers(as.character(plan$no_flow), ".")
  open <- which(is.na(numbers) | coded | (numbers < 0 & !is.null(plan$suppressed)))
  text <- ifelse(is.na(numbers[open]), as_id(x[open]), as_id(numbers[open]))
  place <- place_among(table$place, open)
  read <- written_bounds(as.character(text), place, zeros, which(open %in% excused), plan)
  bounds$lower[open] <- read$lower
  bounds$upper[open] <- read$upper
  c(bounds, list(marked = open[read$marked], withheld = read$withheld))
}

written_bounds <- function(text, place, zeros, excused, plan) {
  cells <- distinct_cells(text)
  cells$labels <- stringi::stri_replace_na(label_key(cells$labels), "")
  bounds <- text_bounds(cells$labels, plan$decimal)
  zero <- cells$labels %in% label_key(as.character(zeros))
  unread <- is.na(bounds$lower + bounds$upper) & !zero
  mark <- unread & !stringi::stri_detect_regex(cells$labels, "\\p{Nd}") & cells$labels != error_cell
  note_bands(cells$labels[which(bounds$lower != bounds$upper)], plan)
  if (any(mark) && length(excused) > 0) {
    zero <- zero | (mark & tabulate(cells$id[-excused], length(mark)) == 0)
  }
  withheld <- !is.null(plan$suppressed) & !zero & (mark | (bounds$upper < 0) %in% TRUE)
  unobserved <- has_repeats(plan) & !zero & !withheld & cells$labels %in% c("", "NA")
  if (any(unobserved)) {
    plan$note("blank and NA cells taken as not observed (for 0, give them as `no_flow`)")
  }
  unread <- unread & !unobserved
  if (any(unread & !zero & !withheld)) {
    abort_unread(cells, unread & !zero & !withheld, place, plan$decimal)
  }
  if (any(withheld)) {
    plan$note(
      listing(cells$labels[withheld]),
      " taken as [",
      paste(exact_text(plan$suppressed), collapse = ", "),
      "] in ",
      counted(sum(withheld[cells$id]), "cell")
    )
  }
  filled <- function(bound, range) replace(replace(bound, zero, 0), withheld, range)[cells$id]
  list(
    lower = filled(bounds$lower, plan$suppressed[1] %||% 0),
    upper = filled(bounds$upper, plan$suppressed[2] %||% 0),
    marked = if (any(zero | withheld)) which((zero | withheld)[cells$id]),
    withheld = any(withheld)
  )
}

note_bands <- function(ranges, plan) {
  bands <- ranges[!startsWith(ranges, "[")]
  if (length(bands) > 0) {
    shown <- c(bands[!grepl("^[0-9]", bands)], bands)[1]
    bounds <- paste(unlist(split_bounds(shown)), collapse = ", ")
    plan$note("bands taken as intervals, such as ", quoted(shown), " as [", bounds, "]")
  }
}

# Each row's weight or upper bound, with 0 for what cannot be read.
rough_values <- function(table, chosen, plan) {
  at <- chosen[intersect(c("upper", "value"), names(chosen))]
  if (length(at) == 0) {
    return(rep(1, length(table$columns[[1]])))
  }
  values <- stored_numbers(table, at) %||% rep(NA_real_, length(table$columns[[at]]))
  cells <- distinct_cells(table$columns[[at]][is.na(values)])
  decimal <- c(plan$decimal, decimal_votes(cells$labels)$marks, if (identical(table$delim, ";")) ",", ".")
  values[is.na(values)] <- text_bounds(cells$labels, decimal[1])$upper[cells$id]
  replace(values, is.na(values), 0)
}

# A column without a role, as numbers if it is all numbers.
other_column <- function(table, at, decimal) {
  x <- table$columns[[at]]
  if (is.numeric(x) || is.logical(x)) {
    return(if (is.integer(x)) as.double(x) else x)
  }
  numbers <- table$numbers[[at]] %||% rep(NA_real_, length(x))
  open <- is.na(numbers)
  cells <- distinct_cells(x[open])
  if (!is_number_column(c(cells$labels, if (!all(open)) "0"), decimal)) {
    return(as.character(x))
  }
  replace(numbers, open, parse_numbers(cells$labels, decimal)[cells$id])
}

# Codes with a leading zero, or with more digits than a double holds, stay text.
is_number_column <- function(text, decimal) {
  text <- setdiff(text, c("", "NA", NA))
  length(text) > 0 && all(is_number_text(text, decimal)) && !any(grepl("^0[0-9]|^[0-9]{16}", text))
}

# A column with more values than this in its first rows is not a dimension.
most_categories <- 200

may_be_dimension <- function(x) {
  vctrs::vec_unique_count(utils::head(x, sample_rows)) <= most_categories
}

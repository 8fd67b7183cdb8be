# The numbers of a table: bands, and marks for withheld counts.

# Entries keep their `place` function, so these two closures must not keep the file's data alive.
place_among <- function(place, rows) {
  force(place)
  force(rows)
  function(k) place(rows[k])
}

row_place <- function(unit, lines) {
  force(unit)
  force(lines)
  function(k) paste(unit, sprintf("%d", as.integer(lines[k])))
}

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

usual_decimal <- function(table) {
  if (identical(table$delim, ";")) "," else "."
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
  decimal <- c(plan$decimal, decimal_votes(cells$labels)$marks, usual_decimal(table))
  values[is.na(values)] <- text_bounds(cells$labels, decimal[1])$upper[cells$id]
  replace(values, is.na(values), 0)
}

# The columns `at`, which have no role, as numbers where they are all numbers.
other_columns <- function(table, at, decimal) {
  columns <- lapply(table$columns[at], function(x) if (is.integer(x)) as.double(x) else x)
  text <- which(!vapply(columns, function(x) is.numeric(x) || is.logical(x), NA))
  numbers <- lapply(at[text], function(at) table$numbers[[at]] %||% NA_real_)
  cells <- Map(function(x, numbers) distinct_cells(x[is.na(numbers)]), columns[text], numbers)
  labels <- lapply(cells, `[[`, "labels")
  stored <- vapply(numbers, function(x) !all(is.na(x)), NA)
  numeric <- are_number_columns(Map(c, labels, ifelse(stored, "0", "")), decimal)
  parsed <- parse_numbers(as.character(unlist(labels[numeric])), decimal)
  before <- cumsum(lengths(labels[numeric])) - lengths(labels[numeric])
  columns[text[!numeric]] <- lapply(columns[text[!numeric]], as.character)
  columns[text[numeric]] <- Map(
    function(x, numbers, cells, before) {
      replace(rep_len(numbers, length(x)), is.na(numbers), parsed[before + cells$id])
    },
    columns[text[numeric]],
    numbers[numeric],
    cells[numeric],
    before
  )
  columns
}

# For a list of columns of text, all at once since there may be thousands. Codes with a
# leading zero, or with more digits than a double holds, stay text.
are_number_columns <- function(columns, decimal) {
  text <- as.character(unlist(columns, use.names = FALSE))
  column <- rep(seq_along(columns), lengths(columns))
  written <- !text %in% c("", "NA", NA)
  number <- is_number_text(text, decimal) & !stringi::stri_detect_regex(text, "^0[0-9]|^[0-9]{16}")
  seq_along(columns) %in% setdiff(column[written], column[written & !number])
}

# A column with more values than this in its first rows is not a dimension.
most_categories <- 200

may_be_dimension <- function(x) {
  vctrs::vec_unique_count(utils::head(x, sample_rows)) <= most_categories
}

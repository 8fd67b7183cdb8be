# The numbers of a table: decimal marks, bands, and marks for withheld counts.

# What stands for a workbook's #N/A, #DIV/0! and their like.
error_cell <- "#ERROR"

# The decimal `marks` that some numbers in `text` demand, the commoner first, and
# the numbers that are `unclear`, such as "1,234".
decimal_votes <- function(text) {
  text <- unique(text)
  text <- text[which(stringi::stri_detect_regex(text, "[0-9][.,]|[.,][0-9]"))]
  text <- unique(unlist(split_bounds(text), use.names = FALSE))
  text <- text[stringi::stri_detect_regex(text, "[.,]")]
  point <- is_number_text(text, ".")
  comma <- is_number_text(text, ",")
  votes <- c("." = sum(point & !comma), "," = sum(comma & !point))
  list(marks = names(sort(votes[votes > 0], decreasing = TRUE)), unclear = text[point & comma])
}

# The distinct cells of some columns that the file holds as text.
written_cells <- function(table, columns) {
  cells <- lapply(columns, function(at) {
    x <- table$columns[[at]]
    if (!is.null(table$numbers)) {
      x <- x[is.na(table$numbers[[at]])]
    }
    if (is.factor(x)) {
      levels(x)
    } else if (is.character(x)) {
      unique(x)
    }
  })
  as.character(unlist(cells))
}

# The decimal mark of the weights. The other columns are looked at if they do not
# tell.
table_decimal <- function(table, chosen, options) {
  weights <- chosen[-(1:2)]
  found <- decimal_votes(written_cells(table, weights))
  mark <- c(options$decimal, found$marks, table$decimal)
  if (length(mark) == 0 && length(found$unclear) > 0) {
    others <- written_cells(table, seq_along(table$columns)[-chosen])
    mark <- decimal_votes(others)$marks
    if (length(mark) == 0) {
      mark <- settle_decimal(found$unclear, table, weights, options)
    }
  }
  if (identical(mark[1], ",")) {
    options$note("decimal comma")
  }
  c(mark, if (identical(table$delim, ";")) "," else ".")[1]
}

settle_decimal <- function(unclear, table, weights, options) {
  example <- c(grep(",", unclear, value = TRUE), unclear)[1]
  holds <- function(x) stringi::stri_detect_fixed(as.character(x), example)
  where <- table$place(which(Reduce(`|`, lapply(table$columns[weights], holds)))[1])
  if (identical(table$delim, ";")) {
    abort_iwn(
      "ambiguous",
      "In {where}, {quoted(example)} could have a decimal mark or a thousands separator.",
      i = "Give the decimal mark: {.code decimal = \",\"} or {.code decimal = \".\"}."
    )
  }
  if (grepl(",", example, fixed = TRUE)) {
    options$note(
      quoted(example),
      " in ",
      where,
      " taken to have a thousands separator (else give `decimal = \",\"`)"
    )
  }
  "."
}

# The `lower` and `upper` of column `at`, the rows that are `marked` in place of a
# number, and whether any count was `withheld`. `is_loop` is evaluated only if there
# are marks. The rows in `excused` are 0 unless they are numbers.
table_bounds <- function(table, at, decimal, is_loop, options, excused = integer()) {
  x <- table$columns[[at]]
  numbers <- if (is.numeric(x)) as.double(x) else table$numbers[[at]]
  zeros <- c(options$no_flow, if (!is.null(table$names)) dashes)
  if (is.null(numbers)) {
    return(written_bounds(x, table$place, decimal, is_loop, zeros, excused, options))
  }
  bounds <- list(lower = numbers, upper = numbers)
  if (!anyNA(numbers) && length(options$no_flow) + length(options$suppressed) == 0) {
    return(bounds)
  }
  coded <- numbers %in% parse_numbers(as.character(options$no_flow), ".")
  open <- which(is.na(numbers) | coded | (numbers < 0 & !is.null(options$suppressed)))
  read <- written_bounds(
    stringi::stri_replace_na(as_id(x[open]), ""),
    place_among(table$place, open),
    decimal,
    structure(is_loop[open], loops = sum(is_loop)),
    zeros,
    which(open %in% excused),
    options
  )
  bounds$lower[open] <- read$lower
  bounds$upper[open] <- read$upper
  c(bounds, list(marked = open[read$marked], withheld = read$withheld))
}

written_bounds <- function(text, place, decimal, is_loop, zeros, excused, options) {
  cells <- distinct_cells(text)
  cells$labels <- stringi::stri_replace_na(label_key(cells$labels), "")
  bounds <- text_bounds(cells$labels, decimal)
  zero <- cells$labels %in% label_key(as.character(zeros))
  unread <- is.na(bounds$lower + bounds$upper) & !zero
  has_digit <- stringi::stri_detect_regex(cells$labels, "\\p{Nd}")
  mark <- unread & !has_digit & cells$labels != error_cell
  note_bands(cells$labels[which(bounds$lower != bounds$upper)], options)
  if (any(mark)) {
    only_in <- function(rows) mark & tabulate(cells$id[!rows], length(mark)) == 0
    idle <- only_in(seq_along(cells$id) %in% excused)
    zero <- zero | idle | diagonal_marks(cells, mark & !idle, only_in(is_loop), is_loop, options)
  }
  withheld <- !is.null(options$suppressed) & !zero & (mark | (bounds$upper < 0) %in% TRUE)
  if (any(unread & !zero & !withheld)) {
    abort_unread(cells, unread & !zero & !withheld, place, decimal)
  }
  if (any(withheld)) {
    options$note(
      listing(cells$labels[withheld]),
      " taken as [",
      paste(exact_text(options$suppressed), collapse = ", "),
      "] in ",
      counted(sum(withheld[cells$id]), "cell")
    )
  }
  filled <- function(bound, range) replace(replace(bound, zero, 0), withheld, range)[cells$id]
  list(
    lower = filled(bounds$lower, options$suppressed[1] %||% 0),
    upper = filled(bounds$upper, options$suppressed[2] %||% 0),
    marked = if (any(zero | withheld)) which((zero | withheld)[cells$id]),
    withheld = any(withheld)
  )
}

# A mark on most of the diagonal and nowhere else says that loops were not counted,
# unless it is the only mark that `suppressed` can mean.
diagonal_marks <- function(cells, mark, only_on_loops, is_loop, options) {
  loops <- attr(is_loop, "loops") %||% sum(is_loop)
  found <- mark & only_on_loops & tabulate(cells$id, length(mark)) > max(1, loops / 2)
  if (!any(found) || (!is.null(options$suppressed) && all(found[mark]))) {
    return(FALSE)
  }
  options$note(listing(cells$labels[found]), " on the diagonal taken as no flow")
  found
}

note_bands <- function(ranges, options) {
  bands <- ranges[!startsWith(ranges, "[")]
  if (length(bands) > 0) {
    shown <- c(bands[!grepl("^[0-9]", bands)], bands)[1]
    bounds <- paste(unlist(split_bounds(shown)), collapse = ", ")
    options$note("bands taken as intervals, such as ", quoted(shown), " as [", bounds, "]")
  }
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

# What the cells of columns say about their roles.

# Roles are chosen on this many rows: half from the top, where the rows of a pair
# stand together, and half spread over the rest.
sample_rows <- 6000

# Roles are sought among this many columns, and as many again whose names hint at one.
most_columns <- 50

# This many distinct cells are enough to tell what kind a column is.
kind_cells <- 300

# In fewer rows than this, any pattern among numbers may be chance.
pattern_rows <- 6

# A table has at most this many marks, such as "x", for cells without a number. If there are
# more, they are labels.
most_marks <- 3

# The years that tables of flows are about.
year_range <- c(1900, 2100)

# The `names`, their `hints`, the number of `rows` looked at, whether those are
# `partial`, and `of(at)`, the profile of a column, which is made when first used.
gather_evidence <- function(columns) {
  count <- if (length(columns) > 0) NROW(columns[[1]]) else 0
  half <- sample_rows / 2
  rows <- if (count > sample_rows) {
    c(seq_len(half), round(seq(half + 1, count, length.out = half)))
  } else {
    seq_len(count)
  }
  profiles <- vector("list", length(columns))
  names <- as.character(names(columns))
  list(
    names = names,
    hints = name_hints(names),
    rows = length(rows),
    partial = count > sample_rows,
    columns = columns,
    of = function(at) {
      profiles[[at]] <<- profiles[[at]] %||% column_profile(columns[[at]], rows)
      profiles[[at]]
    }
  )
}

# A column's `kind`, its distinct `labels`, each row's `id` among them (NA if
# blank), and its `numbers`, if it has any.
column_profile <- function(x, rows) {
  if (!is.atomic(x) || length(dim(x)) > 1) {
    return(list(kind = "other", id = rep(NA_integer_, length(rows))))
  }
  if (is.complex(x)) {
    x <- Im(unclass(x)[rows])
    return(list(kind = "interval", id = match(x, unique(x)), numbers = x))
  }
  dated <- inherits(x, c("Date", "POSIXt"))
  x <- x[rows]
  x <- if (is.numeric(x) || dated) {
    as.double(x)
  } else if (is.logical(x)) {
    x
  } else {
    as_id(x)
  }
  labels <- unique(x[!is.na(x)])
  if (is.character(x)) {
    labels <- labels[nzchar(labels)]
  }
  profile <- list(labels = labels, id = match(x, labels))
  if (length(labels) == 0) {
    c(profile, kind = "empty")
  } else if (dated) {
    c(profile, kind = "date")
  } else if (is.character(x)) {
    text_profile(profile)
  } else if (is.logical(x)) {
    c(profile, kind = "flag")
  } else {
    c(profile, list(kind = if (all(labels == round(labels))) "whole" else "real", numbers = x))
  }
}

text_profile <- function(profile) {
  seen <- utils::head(profile$labels, kind_cells)
  kinds <- cell_kinds(seen)
  rows <- tabulate(profile$id, length(seen))
  if (sum(kinds == "mark") > most_marks && sum(rows[kinds == "mark"]) > sum(rows) / 2) {
    kinds[kinds == "mark"] <- "text"
  }
  weights <- sum(rows[kinds %in% c("number", "band")])
  if (mean(is_date_text(seen)) > 0.5) {
    return(c(profile, kind = "date"))
  }
  if (weights == 0 || weights < sum(rows[kinds == "text"])) {
    return(c(profile, list(kind = "words", marks = all(kinds == "mark"))))
  }
  decimal <- if (sum(is_number_text(seen, ",")) > sum(is_number_text(seen, "."))) "," else "."
  numbers <- parse_numbers(split_bounds(profile$labels)$upper, decimal)
  kind <- if (any(startsWith(seen, "["))) {
    "interval"
  } else if (any(kinds == "band")) {
    "band"
  } else if (any(grepl("^0[0-9]+$", seen))) {
    "code"
  } else if (all(numbers == round(numbers), na.rm = TRUE)) {
    "whole"
  } else {
    "real"
  }
  c(profile, list(kind = kind, numbers = numbers[profile$id]))
}

is_date_text <- function(text) {
  year <- "(?:19|20)[0-9]{2}"
  stringi::stri_detect_regex(
    text,
    paste0(
      "^(?:",
      paste0(year, "[-/](?:0[1-9]|1[0-2])\\b|", year, "-?[QMW][0-9]{1,2}$|"),
      paste0("[0-9]{1,2}[-./][0-9]{1,2}[-./]", year, "\\b|[0-2]?[0-9]:[0-5][0-9]\\b)")
    )
  )
}

kinds_of <- function(evidence, columns) {
  vapply(columns, function(at) evidence$of(at)$kind, "")
}

# The columns for which `test(evidence, at, ...)` holds.
columns_that <- function(test, evidence, columns, ...) {
  columns[vapply(columns, function(at) isTRUE(test(evidence, at, ...)), NA)]
}

# The rows' ids under several columns together.
joint_ids <- function(evidence, columns) {
  ids <- lapply(columns, function(at) evidence$of(at)$id)
  vctrs::vec_group_id(vctrs::new_data_frame(rlang::set_names(ids, seq_along(ids)), evidence$rows))
}

# How many different rows some columns have.
distinct_rows <- function(evidence, columns) {
  attr(joint_ids(evidence, columns), "n")
}

# Whether the columns `by` leave one value for column `at`, as a code does for its name.
is_determined <- function(evidence, at, by) {
  distinct_rows(evidence, c(by, at)) == distinct_rows(evidence, by)
}

is_constant <- function(evidence, at) {
  if (length(unique(stats::na.omit(evidence$of(at)$id))) != 1 || evidence$rows < 2) {
    return(FALSE)
  }
  !evidence$partial || vctrs::vec_unique_count(evidence$columns[[at]]) == 1
}

# Years, or dates written as 20190514 or 201905.
is_period <- function(evidence, at) {
  profile <- evidence$of(at)
  profile$kind == "whole" && is_period_number(stats::na.omit(profile$numbers))
}

is_period_number <- function(x) {
  is_year <- function(x) x >= year_range[1] & x <= year_range[2]
  is_month <- function(x) is_year(x %/% 100) & x %% 100 >= 1 & x %% 100 <= 12
  all(is_year(x)) || all(is_month(x)) || all(is_month(x %/% 100) & x %% 100 <= 31)
}

is_row_number <- function(evidence, at) {
  top <- utils::head(evidence$of(at)$numbers, sample_rows / 2)
  length(top) >= pattern_rows && isTRUE(all(diff(top) == 1))
}

# A code, a population or a coordinate of the origin or of the destination.
describes_an_end <- function(evidence, at, ends) {
  repeated <- function(end) evidence$rows - distinct_rows(evidence, end) >= pattern_rows
  distinct_rows(evidence, at) > 2 &&
    any(vapply(ends, function(end) repeated(end) && is_determined(evidence, at, end), NA))
}

# A few categories that tell the rows of a pair apart, as a code for sex does.
# Each is then found in many pairs, and each pair has most of them.
is_dimension <- function(evidence, at, ends) {
  if (is.null(ends)) {
    return(FALSE)
  }
  pairs <- joint_ids(evidence, unlist(ends))
  categories <- distinct_rows(evidence, at)
  evidence$of(at)$kind != "real" &&
    evidence$rows >= max(pattern_rows, 3 * categories) &&
    categories <= 2 * max(tabulate(pairs)) &&
    distinct_rows(evidence, c(unlist(ends), at)) >= 1.5 * attr(pairs, "n")
}

# Whether a column is the same in both directions of a pair, as a distance is. NA
# if too few pairs have both.
is_symmetric <- function(evidence, at, ends) {
  if (is.null(ends)) {
    return(NA)
  }
  label <- function(end) as.character(evidence$of(end[1])$labels)[evidence$of(end[1])$id]
  from <- label(ends$from)
  to <- label(ends$to)
  back <- vctrs::vec_match(vctrs::data_frame(a = to, b = from), vctrs::data_frame(a = from, b = to))
  both <- which(!is.na(back) & from != to)
  id <- evidence$of(at)$id
  if (length(both) >= pattern_rows) identical(id[both], id[back[both]]) else NA
}

is_ordered <- function(evidence, lower, upper) {
  all(evidence$of(lower)$numbers <= evidence$of(upper)$numbers, na.rm = TRUE)
}

# Whether pairs repeat, and no dimensions account for it.
may_be_events <- function(evidence, ends) {
  others <- setdiff(utils::head(seq_along(evidence$names), most_columns), unlist(ends))
  keys <- c(unlist(ends), columns_that(is_dimension, evidence, others, ends))
  length(ends) > 0 && distinct_rows(evidence, keys) < evidence$rows
}

count_rows_advice <- "If each row is one event, such as a trip, give {.code value = FALSE}."

# Raises the ambiguity in `...` as an error. The user made a data frame and knows its
# columns, so there it is a warning and the result is `guess`.
ask_for_columns <- function(evidence, guess, ..., .envir = parent.frame()) {
  if (evidence$strict) {
    abort_iwn("column", ..., .envir = .envir)
  }
  warn_iwn(
    "columns",
    ...,
    i = "Using {.code {used}}.",
    .envir = rlang::env(
      .envir,
      used = paste(quoted(evidence$names[unlist(guess)]), collapse = " and ")
    )
  )
  guess
}

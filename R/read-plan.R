# A plan is the readers' own arguments. Those that are NULL are still to be guessed.

plan_checks <- function() {
  labels <- function(x, arg) {
    if (!is.character(x) || anyNA(x)) {
      abort_argument(x, arg, "a character vector")
    }
    stringi::stri_trans_nfc(x)
  }
  one_of <- function(...) function(x, arg) check_choice(x, c(...), arg)
  # Columns are checked once the table is known.
  column <- function(x, arg) x
  list(
    encoding = check_string,
    delim = check_delim,
    sheet = function(x, arg) {
      if (is.character(x)) check_string(x, arg) else check_whole(x, arg = arg)
    },
    skip = function(x, arg) check_whole(x, 0, arg = arg),
    range = check_range,
    omit = check_omit,
    layout = one_of("long", "matrix"),
    header = check_header,
    origins = one_of("rows", "columns"),
    from = column,
    to = column,
    value = column,
    lower = column,
    upper = column,
    bounds = column,
    margin = column,
    by = column,
    fill = column,
    where = check_where,
    totals = function(x, arg) if (isFALSE(x)) character() else labels(x, arg),
    incomplete = one_of("error", "drop"),
    decimal = one_of(".", ","),
    no_flow = labels,
    suppressed = check_suppressed,
    ignore_case = check_flag
  )
}

# The checked arguments of the reader whose `frame` and `call` these are. The plan also
# keeps them as they were `given`, and the reader's other arguments as `rest`.
new_plan <- function(frame, call, for_network) {
  checks <- plan_checks()
  plan <- Map(
    function(check, arg) {
      if (arg %in% names(call) && !is.null(frame[[arg]])) check(frame[[arg]], arg)
    },
    checks,
    names(checks)
  )
  rest <- mget(setdiff(names(call)[-1], c(names(checks), "file", "upper_file")), frame)
  c(plan, list(given = plan, rest = rest, for_network = for_network))
}

# Sets those of the arguments in `...` that are still open.
fill_plan <- function(plan, ...) {
  guesses <- list(...)
  open <- names(guesses)[vapply(plan[names(guesses)], is.null, NA)]
  replace(plan, open, guesses[open])
}

plan_columns <- function(plan) {
  columns <- plan[c("from", "to", "lower", "upper", "bounds", "value", "margin")]
  # Of a column for each repeat, the first stands for all.
  is_wide <- plan$for_network && length(plan$value) > 1
  if (is_wide) replace(columns, "value", plan$value[1]) else columns
}

has_repeats <- function(plan) {
  plan$for_network && (length(plan[["by"]]) > 0 || length(plan$value) > 1)
}

plan_arguments <- function(plan) {
  arguments <- Filter(Negate(is.null), plan[names(plan$given)])
  lapply(arguments, function(x) if (is_plain_integer(x)) as.double(x) else x)
}

# The lines of the call that repeats a reading. It leaves out what says "none".
plan_call <- function(plan) {
  arguments <- plan_arguments(plan)
  none <- lengths(arguments) == 0 |
    (vapply(arguments, isFALSE, NA) & names(arguments) %in% c("fill", "margin"))
  arguments <- c(arguments[!none | !vapply(plan$given[names(none)], is.null, NA)], plan$rest)
  code <- function(x, name) {
    if (is.object(x)) name else deparse1(x, control = "niceNames")
  }
  parts <- paste(names(arguments), "=", Map(code, arguments, names(arguments)))
  parts <- c(code(plan$file), parts[seq_along(arguments)])
  lines <- paste0("  ", if (plan$for_network) "iwn_read(" else "iwn_read_flows(", parts[1])
  # cli would also break a line inside a string, which could then not be pasted.
  for (part in parts[-1]) {
    fits <- nchar(lines[length(lines)]) + nchar(part) + 3 <= cli::console_width()
    lines[length(lines)] <- paste0(lines[length(lines)], ",", if (fits) paste0(" ", part))
    lines <- c(lines, if (!fits) paste0("    ", part))
  }
  paste0(paste(lines, collapse = "\n"), ")")
}

check_delim <- function(x, arg) {
  if (!rlang::is_string(x) || !grepl("^[\t !#-/:-@^-`|~]$", x, perl = TRUE)) {
    abort_argument(x, arg, "one punctuation mark, a space or a tab")
  }
  x
}

check_header <- function(x, arg) {
  if (!rlang::is_bool(x) && !identical(x, "short") && !(is_number(x, 2, 2))) {
    abort_argument(x, arg, "TRUE, FALSE, 2 or \"short\"")
  }
  x
}

check_where <- function(x, arg) {
  has_values <- function(values) is.atomic(values) && length(values) > 0 && !anyNA(values)
  if (length(x) > 0 && !(rlang::is_named(x) && all(vapply(x, has_values, NA)))) {
    abort_argument(x, arg, "a named list of values, such as `list(year = 2019)`")
  }
  as.list(x)
}

check_suppressed <- function(x, arg) {
  if (!is.numeric(x) || length(x) != 2 || !all(is.finite(x)) || is.unsorted(c(0, x))) {
    abort_argument(x, arg, "two numbers from 0 up, the least and the most that a mark stands for")
  }
  as.double(x)
}

check_range <- function(x, arg) {
  block <- if (rlang::is_string(x)) range_block(x)
  if (length(block) == 0 || anyNA(block) || any(block[c(1, 3)] > block[c(2, 4)])) {
    abort_argument(x, arg, "a block of cells such as \"B2:F20\", or its first cell")
  }
  x
}

check_omit <- function(x, arg) {
  x <- if (isFALSE(x)) {
    character()
  } else if (is.numeric(x)) {
    as_id(x)
  } else {
    x
  }
  if (!is.character(x) || !all(grepl("^([0-9]+(:[0-9]+)?|[A-Z]+(:[A-Z]+)?)$", x))) {
    abort_argument(x, arg, "row numbers and column letters, such as `c(\"2\", \"7:9\", \"B\")`")
  }
  x
}

# The `top`, `bottom`, `left` and `right` of a range. One cell is open to the end.
range_block <- function(range) {
  cell <- "[$]?([A-Z]+)[$]?([1-9][0-9]*)"
  parts <- stringi::stri_match_first_regex(toupper(range), paste0("^", cell, "(?::", cell, ")?$"))
  block <- c(as.double(parts[c(3, 5)]), column_numbers(parts[c(2, 4)]))
  block[c(2, 4)[is.na(block[c(2, 4)])]] <- Inf
  rlang::set_names(block, c("top", "bottom", "left", "right"))
}

plan_block <- function(plan) {
  block <- range_block(plan$range %||% "A1")
  replace(block, "top", max(block[["top"]], plan$skip + 1))
}

column_numbers <- function(letters) {
  number <- function(word) Reduce(function(sum, digit) 26 * sum + digit, utf8ToInt(word) - 64)
  distinct <- unique(letters)
  vapply(distinct, number, 0, USE.NAMES = FALSE)[match(letters, distinct)]
}

column_letters <- function(numbers) {
  word <- function(n) if (n > 0) paste0(word((n - 1) %/% 26), LETTERS[(n - 1) %% 26 + 1]) else ""
  vapply(numbers, word, "")
}

# Which of some rising line numbers, or column numbers, are in `omit`.
is_omitted <- function(numbers, omit, columns = FALSE) {
  spans <- grep("^[0-9]", omit, value = TRUE, invert = columns)
  number <- if (columns) column_numbers else as.double
  first <- sort(number(sub(":.*", "", spans)))
  last <- sort(number(sub(".*:", "", spans)))
  findInterval(numbers, first) > findInterval(numbers - 1, last)
}

# Rising numbers as they are written in `omit`, with each run as one span.
as_spans <- function(numbers, show = as_id) {
  first <- numbers[!(numbers - 1) %in% numbers]
  last <- numbers[!(numbers + 1) %in% numbers]
  paste0(show(first), ifelse(first == last, "", paste0(":", show(last))))
}

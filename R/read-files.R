#' Read a network, or flows, from a file
#'
#' `iwn_read()` reads a network whose weights are intervals or exact.
#' `iwn_read_flows()` reads one-way flows, for [iwn_from_flows()],
#' [iwn_from_estimates()] and [iwn_containment()]. [iwn_layouts] shows the layouts
#' and formats that they recognise, and how columns are chosen.
#'
#' For a table, the arguments that are `NULL` are guessed. One message says what was
#' chosen and what was left out, and prints the call that repeats the reading: copy it,
#' and change any argument that is wrong. If a file can be read in more than one sensible
#' way, you get an error that says which argument to give. If a value is invalid, the error
#' gives its line.
#'
#' The vertices of a matrix or a graph file keep their order; those of a long table
#' are sorted as text. `iwn_read_flows()` keeps repeated rows, and warns of them.
#'
#' @param file A path, as a string.
#' @param upper_file The path of a file of upper bounds when `file` holds the
#'   lower ones, as a string, or `NULL`. `file = c(lower, upper)` is the same.
#' @param ... Must be empty.
#' @param from,to A column's name as a string, or its number; several, for an id
#'   in parts such as a state's code and a county's; `NULL` guesses.
#'   Numbers count from the first column of `range`. With `layout = "matrix"`,
#'   `from` is the column of row labels, or `FALSE` if there is none, and `to` lists the
#'   columns that hold flows, if some of the other columns do not.
#' @param lower,upper,value A column's name as a string, or its number; `NULL`
#'   guesses. In a graph file, they name edge attributes. `value = FALSE` counts
#'   each row as 1, as for a list of trips; add `combine = "sum"` in `iwn_read()`.
#'   Several `value` columns, such as one for each year, are repeats.
#' @param by The name or number of the column that names each row's day, year or
#'   subject, or `NULL`. With it, or with several `value` columns, the network is that
#'   of [iwn_from_repeats()]. A blank or `NA` value is then a pair that was not observed.
#' @param absent,probs For repeats only: how a repeat that lacks a pair counts, and the
#'   quantiles to use in place of the minimum and maximum. See [iwn_from_repeats()].
#' @param bounds The two columns of lower and upper bounds, by name or number;
#'   `FALSE` for none; `NULL` guesses.
#' @param margin The column of margins of error, by name or number; `FALSE` for
#'   none; `NULL` guesses, except in `iwn_read()` when `value` is given.
#'   `iwn_read()` makes each weight `value ± margin`, cut at 0.
#' @param where A named list of the values to keep in other columns, such as
#'   `list(year = 2019, sex = "Total")`, or `NULL` for all rows.
#' @param suppressed Two numbers, such as `c(0, 4)`: the range of a count that is
#'   withheld. It applies to every cell without a digit (`x`, `*`, `..C`, `:`, or
#'   a blank in a long table) and to negative codes such as `-999`, except those
#'   in `no_flow`. With `NULL`, such cells are errors.
#' @param ignore_case `TRUE` or `FALSE`: whether names that differ only in letter
#'   case are one place, under its most common spelling. With `NULL`, such names are an error.
#' @param layout The string `"long"` or `"matrix"`; `NULL` guesses.
#' @param header `TRUE` if the first row of the table is its header, `FALSE` if
#'   there is none, `2` for two rows, or `"short"` if the header lacks its first cell, as
#'   from [write.table()]; `NULL` guesses.
#' @param range The block of cells to read, headers included, as a string such as
#'   `"B2:AY51"`, or only its first cell to read on to the end. In a text file the
#'   numbers are lines. `NULL` is the whole file. Titles and notes inside the block
#'   are still skipped, unless `omit` is given too.
#' @param omit The row numbers and column letters to leave out, such as
#'   `c("2", "7:9", "B")`, or `FALSE` for none; `NULL` guesses.
#' @param origins A string: whether the origins of a matrix are its `"rows"` or its
#'   `"columns"`. You must give it if the corner cell has a word such as "Destination".
#' @param incomplete A string: whether a row with a blank origin or destination is an
#'   `"error"`, or is left out (`"drop"`). The message gives the number of such rows and the
#'   sum of their flows.
#' @param skip A whole number of lines to ignore at the top.
#' @param delim The delimiter, as one character; `NULL` guesses.
#' @param decimal The decimal mark, `"."` or `","`; `NULL` guesses.
#' @param encoding The name of an encoding, as a string; `NULL` guesses.
#' @param sheet A worksheet's name or number; `NULL` takes the first.
#' @param totals A character vector of the labels that are totals and so are
#'   left out, or `FALSE` for none; `NULL` guesses. Give each as it is written in
#'   the file, in any column. One that matches nothing gets a warning.
#' @param no_flow A character vector of other cell contents that mean 0, such as
#'   `c("NA", "..")`.
#' @param fill `TRUE` or `FALSE`: whether a blank origin, or a blank in a column of
#'   `where`, repeats the cell above. Or the names or numbers of the columns to fill.
#'   `NULL` guesses.
#' @inheritParams iwn_network
#' @param loops A string: `"once"`, `"twice"` or `"drop"`, as in [iwn_network()].
#'   For repeats it is `"drop"` unless it is given.
#' @return `iwn_read()` returns an [iwn_network]. `iwn_read_flows()` returns a
#'   data frame with directions, loops and zeros kept:
#'   * `from`, `to`: the places, as text.
#'   * `value`: the flow, or the midpoint of its range.
#'   * `margin`: its margin of error, if the file has them.
#'   * `lower`, `upper`: its range, if any cell is a band, an interval or
#'     suppressed. [iwn_from_flows()] then uses these.
#'   * The table's other columns.
#'
#'   Its attribute `"plan"` is the list of the arguments that were given or guessed,
#'   without `file`.
#' @family files
#' @export
#' @examples
#' iwn_read(system.file("extdata", "nuts3_2021.csv", package = "iwn"))
#'
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Made-up trips",
#'   ";North;South;Sum",
#'   "North;-;12,5;12,5",
#'   "South;1.200;7;1.207",
#'   "Sum;1.200;19,5;1.219,5"
#' ), file)
#' flows <- iwn_read_flows(file)
#' do.call(iwn_read_flows, c(file, attr(flows, "plan")))
#' iwn_read_flows(file, range = "A2:C4", origins = "columns")
#'
#' writeLines(c(
#'   "year,home,work,commuters",
#'   "2020,North,South,x", "2020,South,North,10-19", "2021,North,South,7"
#' ), file)
#' iwn_read_flows(file, where = list(year = 2020), suppressed = c(0, 4))
#' iwn_read(file, by = "year", suppressed = c(0, 4))
iwn_read <- function(
  file,
  upper_file = NULL,
  ...,
  from = NULL,
  to = NULL,
  lower = NULL,
  upper = NULL,
  value = NULL,
  margin = NULL,
  where = NULL,
  suppressed = NULL,
  layout = NULL,
  header = NULL,
  skip = 0,
  delim = NULL,
  decimal = NULL,
  encoding = NULL,
  sheet = NULL,
  totals = NULL,
  no_flow = NULL,
  fill = NULL,
  ignore_case = NULL,
  range = NULL,
  omit = NULL,
  origins = c("rows", "columns"),
  incomplete = c("error", "drop"),
  bounds = NULL,
  vertices = NULL,
  combine = c("none", "envelope", "sum"),
  loops = "once",
  directed = FALSE,
  two_mode = FALSE,
  by = NULL,
  absent = c("zero", "if_seen", "skip"),
  probs = NULL,
  negative = c("error", "drop", "absolute")
) {
  check_dots(...)
  combine <- check_choice(combine, c("none", "envelope", "sum"))
  rules <- repeat_rules(absent, probs, negative, if (missing(loops)) "drop" else loops, directed)
  files <- c(file, upper_file)
  if (!length(files) %in% 1:2) {
    abort_argument(file, "file", "one path, or a pair of lower and upper")
  }
  plan <- new_plan(environment(), match.call(), for_network = TRUE)
  plan <- plan_repeats(fill_plan(plan, margin = if (length(files) == 2) FALSE), files)
  plan$signed <- rules$negative != "error"
  plan$two_mode <- if (!missing(two_mode)) check_two_mode(two_mode)
  entries <- Reduce(pair_entries, lapply(files, read_entries, plan, length(files) == 1))
  entries <- split_modes(entries, plan$two_mode)
  entries[c("others", "plan")] <- NULL
  if (has_repeats(plan)) {
    return(repeats_network(file_repeats(entries, directed), rules, vertices))
  }
  entries <- file_edges(entries, rules$negative)
  network <- build_network(entries, vertices, combine, loops, directed = directed)
  if (missing(loops)) {
    warn_constant_diagonal(entries)
  }
  network
}

# The entries with their margins as intervals, and without a matrix's empty cells.
file_edges <- function(entries, negative) {
  if (!is.null(entries$margin)) {
    entries$lower <- entries$lower - entries$margin
    entries$upper <- entries$upper + entries$margin
    entries$margin <- NULL
    negative <- if (negative == "error") "drop" else negative
  }
  entries <- without_negatives(entries, negative)
  if (isTRUE(entries$is_matrix)) {
    filled <- entries$upper > 0
    entries$mirrored <- any(filled & entries$from < entries$to) &&
      any(filled & entries$from > entries$to)
    entries <- keep_entries(entries, which(filled | entries$lower > 0))
  }
  entries
}

#' @rdname iwn_read
#' @export
iwn_read_flows <- function(
  file,
  ...,
  from = NULL,
  to = NULL,
  value = NULL,
  margin = NULL,
  where = NULL,
  suppressed = NULL,
  layout = NULL,
  header = NULL,
  skip = 0,
  delim = NULL,
  decimal = NULL,
  encoding = NULL,
  sheet = NULL,
  totals = NULL,
  no_flow = NULL,
  fill = NULL,
  ignore_case = NULL,
  range = NULL,
  omit = NULL,
  origins = c("rows", "columns"),
  incomplete = c("error", "drop"),
  bounds = NULL
) {
  check_dots(...)
  entries <- read_entries(file, new_plan(environment(), match.call(), for_network = FALSE))
  exact <- identical(entries$lower, entries$upper)
  columns <- c(
    list(
      from = entries$names[entries$from],
      to = entries$names[entries$to],
      value = if (exact) entries$upper else entries$lower / 2 + entries$upper / 2
    ),
    entries[c(
      intersect("margin", names(entries)),
      if (!exact || isTRUE(entries$withheld)) c("lower", "upper")
    )],
    entries$others
  )
  flows <- vctrs::new_data_frame(rlang::set_names(columns, make.unique(names(columns), "_")))
  repeats <- if (!isFALSE(value)) which(vctrs::vec_duplicate_id(flows) != seq_len(nrow(flows)))
  if (length(repeats) > 0) {
    warn_iwn(
      "repeated_rows",
      "Kept {counted(length(repeats), 'repeated row')}: {listing(repeats, 3, entries$place)}.",
      i = "If they are duplicates, remove them with {.fn unique} before anything is summed."
    )
  }
  structure(flows, plan = entries$plan)
}

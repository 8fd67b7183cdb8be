#' Read a network, or flows, from a file
#'
#' `iwn_read()` reads a network whose weights are intervals or exact.
#' `iwn_read_flows()` reads one-way flows, for [iwn_from_flows()],
#' [iwn_from_estimates()] and [iwn_containment()]. One message says what was
#' chosen and what was left out, and an argument overrides each guess.
#'
#' # What is detected
#'
#' * **Format**, by content: delimited text (comma, semicolon, tab, bar or
#'   space), xlsx and xls, GraphML and Pajek; each also gzipped.
#' * **Encoding**: a byte-order mark, UTF-16 or UTF-8, and else Windows-1252.
#'   Lines may end in LF, CRLF or CR.
#' * **Layout**: a long table with a row for each pair, or a matrix with the
#'   origins as rows. A matrix may have several header rows and label columns,
#'   or none, and `-` or an empty cell in it is no flow.
#' * **Title rows, blank rows, comments and footnotes** are skipped, and the
#'   header is optional. If the origin is written only on the first row of its
#'   block, it is filled down.
#' * **Totals**: a row and a column that are the sums of the others, to within
#'   1%, whatever they are called; and a grand total in a long table's last row.
#' * **Numbers** with a decimal point or comma, and with thousands separators.
#'   If no number in the file shows which mark is which, `8,635` is 8635; with
#'   semicolons as the delimiter, that is an error until `decimal` settles it.
#' * **Intervals** written `[1,3]`, `[1; 3]` or `[1.00 : 3.00]`.
#' * **Ids** stay text, so `01001` keeps its zero and `NA` is Namibia. Accents
#'   are composed, and ids that differ only in surrounding spaces are one.
#' * **Columns**, by the names below, in any letter case and with stray spaces
#'   or brackets. Failing that they are taken in order, but never a year or a
#'   date.
#'
#' | column | names |
#' |---|---|
#' | `from` | from, source, origin, exporter, home, residence, origem, origen, origine |
#' | `to` | to, target, destination, dest, importer, work, workplace, destino |
#' | `lower` | lower, min, minimum, lo, low |
#' | `upper` | upper, max, maximum, up, hi, high |
#' | `value` | weight, value, flow |
#'
#' The vertices of a matrix, GraphML or Pajek file keep their order; those of a
#' long table are sorted as text. A bad value is an error that gives its line.
#' `iwn_read_flows()` keeps repeated rows, and warns of them.
#'
#' @param file A path, as a string.
#' @param upper_file The path of a file of upper bounds when `file` holds the
#'   lower ones, as a string, or `NULL`. `file = c(lower, upper)` is the same.
#' @param ... Must be empty.
#' @param from,to,lower,upper,value A column's name as a string, or its number;
#'   `NULL` guesses. In GraphML, the last three name edge attributes.
#' @param layout The string `"long"` or `"matrix"`; `NULL` guesses.
#' @param header `TRUE` if the first row after `skip` is the header, `FALSE` if
#'   there is none; `NULL` guesses.
#' @param skip A whole number of lines to ignore at the top.
#' @param delim The delimiter, as one character; `NULL` guesses.
#' @param decimal The decimal mark, `"."` or `","`; `NULL` guesses.
#' @param encoding The name of an encoding, as a string; `NULL` guesses.
#' @param sheet A worksheet's name or number; `NULL` takes the first.
#' @param totals A character vector of the labels that are totals and so are
#'   left out, or `FALSE` for none; `NULL` guesses.
#' @param no_flow A character vector of further cells that mean 0, such as
#'   `c("NA", "..")`.
#' @param fill `TRUE` or `FALSE`: whether a blank origin repeats the one above.
#'   `NULL` guesses.
#' @inheritParams iwn_network
#' @param loops A string: `"once"`, `"twice"` or `"drop"`, as in [iwn_network()].
#' @return `iwn_read()` returns an [iwn_network]. `iwn_read_flows()` returns a
#'   data frame of `from` and `to` (text) and `value`, with directions, loops and
#'   zeros kept; a long table's other columns follow.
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
#' iwn_read_flows(file)
iwn_read <- function(
  file,
  upper_file = NULL,
  ...,
  from = NULL,
  to = NULL,
  lower = NULL,
  upper = NULL,
  value = NULL,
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
  vertices = NULL,
  combine = c("none", "envelope", "sum"),
  loops = "once"
) {
  check_dots(...)
  combine <- check_choice(combine, c("none", "envelope", "sum"))
  loops <- check_loops(loops)
  columns <- list(from = from, to = to, lower = lower, upper = upper, value = value)
  options <- read_options(columns, environment())
  files <- c(file, upper_file)
  if (!length(files) %in% 1:2) {
    abort_argument(file, "file", "one path, or a pair of lower and upper")
  }
  entries <- Reduce(pair_entries, lapply(files, read_entries, options))
  if (isTRUE(entries$is_matrix)) {
    filled <- entries$upper > 0
    entries$mirrored <- any(filled & entries$from < entries$to) &&
      any(filled & entries$from > entries$to)
    entries <- keep_entries(entries, which(filled | entries$lower > 0))
  }
  build_network(entries, vertices, combine, loops)
}

#' @rdname iwn_read
#' @export
iwn_read_flows <- function(
  file,
  ...,
  from = NULL,
  to = NULL,
  value = NULL,
  layout = NULL,
  header = NULL,
  skip = 0,
  delim = NULL,
  decimal = NULL,
  encoding = NULL,
  sheet = NULL,
  totals = NULL,
  no_flow = NULL,
  fill = NULL
) {
  check_dots(...)
  entries <- read_entries(
    file,
    read_options(list(from = from, to = to, value = value), environment())
  )
  exact <- identical(entries$lower, entries$upper)
  columns <- c(
    list(
      from = entries$names[entries$from],
      to = entries$names[entries$to],
      value = if (exact) entries$upper else new_interval(entries)
    ),
    entries$others
  )
  flows <- vctrs::new_data_frame(rlang::set_names(columns, make.unique(names(columns), "_")))
  repeats <- which(vctrs::vec_duplicate_id(flows) != seq_len(nrow(flows)))
  if (length(repeats) > 0) {
    warn_iwn(
      "repeated_rows",
      "Kept {counted(length(repeats), 'repeated row')}: {listing(repeats, 3, entries$place)}.",
      i = "If they are duplicates, remove them with {.fn unique} before anything is summed."
    )
  }
  flows
}

# The checked arguments of the reader whose frame is `frame`.
read_options <- function(columns, frame) {
  labels <- function(x, arg) {
    if (!is.character(x) || anyNA(x)) {
      abort_argument(x, arg, "a character vector")
    }
    stringi::stri_trans_nfc(x)
  }
  checks <- list(
    layout = function(x, arg) check_choice(x, c("long", "matrix"), arg),
    decimal = function(x, arg) check_choice(x, c(".", ","), arg),
    header = check_flag,
    fill = check_flag,
    encoding = check_string,
    no_flow = labels,
    skip = function(x, arg) check_whole(x, 0, arg = arg),
    totals = function(x, arg) if (isFALSE(x)) character() else labels(x, arg),
    sheet = function(x, arg) {
      if (is.character(x)) check_string(x, arg) else check_whole(x, arg = arg)
    },
    delim = function(x, arg) {
      if (!rlang::is_string(x) || !grepl("^[\t !#-/:-@^-`|~]$", x, perl = TRUE)) {
        abort_argument(x, arg, "one punctuation mark, a space or a tab")
      }
      x
    }
  )
  options <- Map(
    function(check, arg) if (!is.null(frame[[arg]])) check(frame[[arg]], arg),
    checks,
    names(checks)
  )
  options$skip <- options$skip %||% 0L
  c(options, list(columns = columns, for_network = "lower" %in% names(columns)))
}

#' Networks from repeated observations
#'
#' Gives each pair the interval from its minimum to its maximum over repeated observations: days,
#' years, subjects, layers or posterior draws. A pair that was in contact for 0, 0
#' and 5 seconds on three days becomes `[0, 5]`.
#'
#' # Input
#'
#' * **A long table** has a column `by` that names the repeat of each row.
#' * **A wide table** has several `value` columns, one for each repeat.
#' * **A list** has a matrix, a graph, a network or an edge table for each repeat.
#'   Vertices are matched by name, and may differ between repeats.
#' * **An array** of three dimensions holds a matrix `x[, , k]` for each repeat.
#'
#' [iwn_read()] reads both kinds of table from a file, with the same `by` and `value`.
#'
#' Within a repeat, the rows of a pair are added up, both directions together unless
#' `directed = TRUE`. A symmetric matrix gives each pair once.
#'
#' # Absent pairs
#'
#' A repeat lacks a pair if it has no row or edge for it, or a 0 in its matrix.
#'
#' | `absent` | such a repeat counts | use it when |
#' |---|---|---|
#' | `"zero"` | as 0 | only what happened was recorded |
#' | `"if_seen"` | as 0 if both vertices occur in it | vertices come and go |
#' | `"skip"` | not at all | only some pairs were measured |
#'
#' A vertex occurs in a repeat if it has a row or an edge there. If the matrices or
#' graphs of a list have different sets of vertices, a vertex occurs in each repeat that
#' lists it, even without an edge.
#'
#' An `NA` is a pair that was not observed, and never counts. A row with a value of 0
#' always counts. The repeats of a long table are those that have at least one row.
#'
#' @param x A data frame, a list or an array; see Input.
#' @param from,to The name (a string) or number of a table's column, or `NULL` to
#'   find it as [iwn_network()] does.
#' @param value The name or number of the column of weights or intervals, or those of
#'   several columns in a wide table. `FALSE` counts each row as 1, and `NULL` finds
#'   the column. For a list of graphs, it names an attribute of the edges.
#' @param by The name or number of the column that names the repeat, or those of
#'   several that name it together, as in `c("year", "month")`. `NULL` looks for one
#'   with a name such as `day` or `subject`, and a message says what was found.
#' @param ... Must be empty.
#' @param absent A string: `"zero"`, `"if_seen"` or `"skip"`; see Absent pairs.
#' @param probs Two probabilities, such as `c(0.05, 0.95)`, for a range of quantiles
#'   (as from [stats::quantile()]) in place of the minimum and maximum; or `NULL`.
#' @param negative A string. `"error"` refuses negative values. `"drop"` cuts each
#'   pair's interval at 0, and `"absolute"` takes the range of its absolute value, as in
#'   [iwn_network()].
#' @param loops A string: a vertex's pair with itself is left out with `"drop"`, or
#'   counts `"once"` or `"twice"` as in [iwn_network()].
#' @param directed `TRUE` keeps the two directions of a pair apart, and gives a
#'   directed network.
#' @inheritParams iwn_network
#' @return An [iwn_network].
#' @family networks
#' @export
#' @examples
#' # Survivors of the Titanic by class and sex, among children and among adults.
#' # No child was in the crew, which counts as 0 unless absent = "if_seen".
#' saved <- subset(as.data.frame(Titanic), Survived == "Yes" & Freq > 0)
#' iwn_from_repeats(saved, "Class", "Sex", "Freq", by = "Age", two_mode = TRUE)
#' iwn_from_repeats(saved, "Class", "Sex", "Freq", by = "Age", two_mode = TRUE, absent = "if_seen")
#'
#' # The correlations of four stock indices' daily returns, in each year
#' returns <- diff(log(EuStockMarkets))
#' years <- lapply(split(as.data.frame(returns), floor(time(returns))), cor)
#' as.data.frame(iwn_from_repeats(years))
iwn_from_repeats <- function(
  x,
  from = NULL,
  to = NULL,
  value = NULL,
  by = NULL,
  ...,
  absent = c("zero", "if_seen", "skip"),
  probs = NULL,
  negative = c("error", "drop", "absolute"),
  loops = "drop",
  vertices = NULL,
  directed = FALSE,
  two_mode = FALSE
) {
  check_dots(...)
  if (missing(x)) {
    abort_argument(NULL, "x", "a data frame, a list or an array of three dimensions")
  }
  rules <- repeat_rules(absent, probs, negative, loops, directed)
  two_mode <- if (!missing(two_mode)) check_two_mode(two_mode)
  given <- list(from = from, to = to, value = value)
  repeats_network(repeat_entries(x, given, by, directed, two_mode), rules, vertices)
}

repeat_rules <- function(absent, probs, negative, loops, directed) {
  list(
    absent = check_choice(absent, c("zero", "if_seen", "skip")),
    probs = as.double(check_probs(probs %||% c(0, 1))),
    negative = check_negative(negative),
    loops = check_loops(loops),
    directed = check_flag(directed)
  )
}

check_probs <- function(probs) {
  if (!is.numeric(probs) || length(probs) != 2 || anyNA(probs) || is.unsorted(c(0, probs, 1))) {
    abort_argument(probs, "probs", "two increasing numbers from 0 to 1")
  }
  probs
}

# The network of entries that are each in one repeat; see repeat_entries().
repeats_network <- function(entries, rules, vertices) {
  check_limit(length(entries$from), "edges", "rows")
  if (rules$loops == "drop") {
    # A diagonal may hold anything, such as Inf, yet it shows that its vertex occurs.
    loops <- which(entries$from == entries$to)
    loops <- loops[!is.na(entries$upper[loops])]
    if (length(loops) > 0) {
      entries$lower[loops] <- entries$upper[loops] <- 0
    }
  }
  check_observed(entries, signed = rules$negative != "error")
  if (entries$repeats == 1) {
    warn_iwn("repeats", "There is only one repeat, so the intervals show no variation.")
  }
  arcs <- rules$directed || !is.null(entries$modes)
  rows <- list(entries$from - 1L, entries$to - 1L, entries$lower, entries$upper)
  indices <- list(entries$in_repeat, entries$present$vertex, entries$present$in_repeat)
  ranges <- run_engine(
    engine_repeats,
    length(entries$names),
    c(rows, lapply(indices, function(index) as.integer(index) - 1L)),
    list(as.integer(entries$repeats), arcs, rules$absent, rules$probs[1], rules$probs[2]),
    threads_for(length(entries$from))
  )
  pairs <- new_entries(ranges$from, ranges$to, ranges, entries$names)
  pairs$modes <- entries$modes
  pairs$attributes <- entries$attributes
  pairs <- without_negatives(pairs, rules$negative)
  build_network(pairs, vertices, "sum", rules$loops, directed = arcs)
}

check_observed <- function(entries, signed) {
  if (anyNA(entries$lower) || anyNA(entries$upper)) {
    entries <- keep_entries(entries, which(!is.na(entries$lower) & !is.na(entries$upper)))
    if (length(entries$from) == 0) {
      abort_iwn("weight", "Every weight is missing or 0.", i = "Check the choice of {.arg value}.")
    }
  }
  check_weights(entries, signed)
}

#' Networks from flows, or from estimates with a margin
#'
#' @description
#' `iwn_from_flows()` builds a network as the paper does. It keeps the flows that are strictly above
#' `threshold`, and replaces places by their `groups`. It then pools all the flows of a
#' pair, in both directions, and gives the pair the interval from their minimum to their
#' maximum. Flows of 0 are ignored. For days or years, use [iwn_from_repeats()], which
#' counts flows of 0.
#'
#' `iwn_from_estimates()` adds up the estimates of each pair (both directions,
#' any repeats, and all the places of a group), and gives the pair the interval
#' `estimate ± margin`. A lower bound below 0 is cut at 0, and a message says how many were
#' cut. The margin is a margin of error, or comes from a standard error and a confidence
#' `level`.
#'
#' # Pooling margins
#'
#' For estimates \eqn{e_k} with margins \eqn{m_k}:
#'
#' * `margins = "sum"` cuts each flow and adds the bounds:
#'   \eqn{[\sum \max(e_k - m_k, 0), \sum (e_k + m_k)]}. This holds even if all
#'   the errors have the same sign, and grows wide as more flows are pooled.
#' * `margins = "independent"` pools first and cuts afterwards:
#'   \eqn{\sum e_k \pm \sqrt{\sum m_k^2}}. It is the US Census Bureau's rule,
#'   keeps the margins' level of confidence, and suits a sample survey. As that
#'   rule says, of several estimates of 0 only the largest margin counts.
#'
#' @param flows,data A data frame with a row for each flow, such as
#'   [iwn_read_flows()] returns. Its bands (such as `10-19`) and suppressed cells count with their
#'   `lower` and `upper` bounds. `flows` can also be a matrix with the
#'   origins as rows, or a data frame in that shape.
#' @param from,to,value,estimate,margin,lower,upper A column's name (a string) or
#'   number. With `NULL` it is found as in [iwn_read()]. The `value` column can hold
#'   intervals, or `lower` and `upper` their bounds; `threshold` then applies to
#'   the upper bounds.
#' @param se The name or number of a column of standard errors, in place of
#'   `margin`. With `NULL`, a column named like `se` or `std.error` is used if there
#'   is no margin.
#' @param level A number between 0 and 1: the confidence level at which a standard
#'   error becomes a margin, by the normal distribution.
#' @param ... Must be empty.
#' @param groups The group of each place, as a vector named by place or a data
#'   frame of place and group; or `NULL` for the places themselves. Every place
#'   needs a group. A group without flows stays, as an isolated vertex.
#' @param threshold A number. Flows up to and including it are left out.
#' @param probs Two probabilities, such as `c(0.1, 0.9)`, for a range of
#'   quantiles (as from [stats::quantile()]) in place of `[min, max]`; or `NULL`.
#' @param loops A string: flows within a place or group are left out with
#'   `"drop"`, or count `"once"` or `"twice"` as in [iwn_network()].
#' @param margins A string, `"sum"` or `"independent"`; see Pooling margins. If it is not
#'   given and a pair has five or more flows, a message suggests `"independent"`.
#' @param directed `TRUE` pools each direction on its own, and gives a directed
#'   network.
#' @inheritParams iwn_network
#' @return An [iwn_network].
#' @family networks
#' @order 1
#' @export
#' @examples
#' # Commuters among the states of the US, pooled into the four census regions
#' flows <- iwn_example("us_commuters")
#' regions <- c(setNames(as.character(state.region), state.abb), DC = "South")
#' iwn_from_flows(flows, value = "workers", groups = regions, threshold = 1000)
#'
#' iwn_from_flows(flows, value = "workers", directed = TRUE)
#'
#' iwn_from_estimates(
#'   flows,
#'   estimate = "workers", margin = "margin", groups = regions, margins = "independent"
#' )
iwn_from_flows <- function(
  flows,
  from = NULL,
  to = NULL,
  value = NULL,
  ...,
  groups = NULL,
  threshold = 0,
  probs = NULL,
  loops = "drop",
  vertices = NULL,
  directed = FALSE,
  lower = NULL,
  upper = NULL,
  bounds = NULL,
  negative = c("error", "drop", "absolute"),
  two_mode = FALSE
) {
  check_dots(...)
  check_flag(directed)
  threshold <- check_number(threshold, 0)
  loops <- check_loops(loops)
  if (!is.null(probs)) {
    check_probs(probs)
  }
  two_mode <- if (!missing(two_mode)) check_two_mode(two_mode)
  given <- list(from = from, to = to, value = value, lower = lower, upper = upper, bounds = bounds)
  listed <- without_blank_cells(unchecked_flows(flows, given, two_mode, find_bounds = TRUE))
  entries <- check_weights(without_negatives(listed, check_negative(negative)))
  if (isFALSE(value)) {
    entries <- count_rows(entries)
  } else {
    advise_repeats(flows, listed, threshold)
  }
  entries <- split_modes(group_entries(entries, groups), two_mode)
  if (is.data.frame(flows) && is.null(bounds %||% lower)) {
    report_unused_uncertainty(names(frame_columns(flows)), value)
  }
  # The engine leaves out flows of 0 by itself.
  if (threshold > 0) {
    entries <- keep_entries(entries, which(entries$upper > threshold))
  }
  combine <- if (is.null(probs)) "envelope" else "quantiles"
  build_network(entries, vertices, combine, loops, as.double(probs), directed)
}

# Checked one-way flows, loops included.
flow_entries <- function(flows, from, to, value, lower = NULL, upper = NULL) {
  given <- list(from = from, to = to, value = value, lower = lower, upper = upper)
  check_weights(unchecked_flows(flows, given))
}

# `...` goes to table_entries().
unchecked_flows <- function(flows, given, two_mode = FALSE, ...) {
  if (!is.null(given$value) && !is.null(given$lower %||% given$upper)) {
    abort_iwn("argument", "Give {.arg value}, or {.arg lower} and {.arg upper}, but not both.")
  }
  if (!is_tabular(flows)) {
    abort_argument(flows, "flows", "a data frame or a matrix")
  }
  if (!is.data.frame(flows)) {
    return(matrix_entries(flows, two_mode = two_mode))
  }
  nothing_given <- all(lengths(given) == 0)
  grid <- if (nothing_given && !isFALSE(two_mode)) two_mode_frame(flows, two_mode)
  if (!is.null(grid) || (nothing_given && is_flow_matrix(flows))) {
    matrix_entries(grid %||% flows, two_mode = two_mode)
  } else {
    table_entries(flows, given, "flows", ...)
  }
}

# One entry for each origin and destination, which weighs as much as it has rows.
count_rows <- function(entries) {
  pair <- vctrs::vec_group_id(vctrs::data_frame(from = entries$from, to = entries$to))
  entries <- keep_entries(entries, which(!duplicated(pair)))
  replace(entries, c("lower", "upper"), list(as.double(tabulate(pair, attr(pair, "n")))))
}

# A `value` that is given is used alone, and a margin is never used.
report_unused_uncertainty <- function(names, value) {
  if (is.null(value) || isFALSE(value)) {
    return(report_unused_margin(names, c("margin", "se")))
  }
  others <- names[-given_column(value, "value", names)]
  found <- lapply(name_hints(others)[c("lower", "upper")], which)
  if (all(lengths(found) > 0)) {
    inform_iwn(
      "columns",
      "Used {.arg value} alone. For intervals, give {.code {bounds_argument(found, others)}}."
    )
  }
}

# The paper's recipe ignores flows of 0, and the periods in which a pair is not listed.
advise_repeats <- function(flows, entries, threshold) {
  if (is_square_matrix(entries) || !is.null(entries$modes)) {
    return()
  }
  varies <- function(x) length(x) > 1 && is.atomic(x) && any(x != x[1], na.rm = TRUE)
  periods <- Filter(varies, frame_columns(flows)[names_repeat(names(frame_columns(flows)))])
  top <- seq_len(min(length(entries$from), rows_checked_for_repeats))
  pairs <- vctrs::data_frame(from = entries$from[top], to = entries$to[top])
  pools <- length(periods) > 0 || vctrs::vec_duplicate_any(pairs)
  zeros <- if (threshold == 0) which(entries$upper == 0)
  if (pools || any(entries$from[zeros] != entries$to[zeros])) {
    inform_iwn(
      "repeats",
      if (pools) {
        "Pooled the repeats of each pair, without those in which it is 0 or is not listed."
      } else {
        "Left out the flows of 0, so they lower no bound."
      },
      i = "For days, years or subjects, {.fn iwn_from_repeats} counts those as 0."
    )
  }
}

# Advice is not worth hashing millions of rows.
rows_checked_for_repeats <- 2e5

# Three rows of three numbers without labels are three flows.
is_flow_matrix <- function(data) {
  unlabelled <- .row_names_info(data) < 0 && all(vapply(data, is.numeric, NA))
  !(unlabelled && nrow(data) <= longest_square_table) && frame_is_matrix(data)
}

# Origin, destination and up to two numbers.
longest_square_table <- 4

#' Networks from flows, or from estimates with a margin
#'
#' @description
#' `iwn_from_flows()` is the paper's recipe. It keeps the flows strictly above
#' `threshold`, maps places to `groups`, pools both directions and any repeats
#' (years, say), and weighs each pair by `[min, max]` of its pool. A flow of 0
#' is not in the pool; [iwn_from_repeats()] counts the days or years without one.
#'
#' `iwn_from_estimates()` adds up the estimates of each pair (both directions,
#' any repeats, and all the places of a group), and weighs the pair by
#' `estimate ± margin`, cut at 0. It says how many were cut.
#'
#' # Pooling margins
#'
#' For estimates \eqn{e_k} with margins \eqn{m_k}:
#'
#' * `margins = "sum"` cuts each flow and adds the bounds:
#'   \eqn{[\sum \max(e_k - m_k, 0), \sum (e_k + m_k)]}. This holds even if all
#'   the estimates err the same way, and grows wide as more are pooled.
#' * `margins = "independent"` pools first and cuts afterwards:
#'   \eqn{\sum e_k \pm \sqrt{\sum m_k^2}}. It is the US Census Bureau's rule,
#'   keeps the margins' level of confidence, and suits a sample survey. As that
#'   rule says, of several estimates of 0 only the largest margin counts.
#'
#' @param flows,data A data frame with a row for each flow, such as
#'   [iwn_read_flows()] returns. Its bands and suppressed cells count with their
#'   `lower` and `upper` bounds. `flows` can also be a square matrix with the
#'   origins as rows, or a data frame in that shape.
#' @param from,to,value,estimate,margin,lower,upper A column's name (a string) or
#'   number; `NULL` has it found, as in [iwn_read()]. The `value` column can hold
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
#' @param margins A string, `"sum"` or `"independent"`; see Pooling margins. If it
#'   is not given and five or more flows fall on one pair, a message says so.
#' @param directed `TRUE` pools each direction on its own, and gives a directed
#'   network.
#' @inheritParams iwn_network
#' @return An [iwn_network].
#' @family networks
#' @export
#' @examples
#' # Made-up flows between four towns in three districts
#' flows <- data.frame(
#'   home = c("a", "b", "c", "a", "d"), work = c("c", "c", "a", "b", "a"),
#'   people = c(120, 80, 300, 500, 20), margin = c(30, 25, 40, 60, 35)
#' )
#' districts <- c(a = "North", b = "North", c = "South", d = "East")
#' iwn_from_flows(flows, value = "people", groups = districts, threshold = 50)
#'
#' iwn_from_flows(flows, value = "people", directed = TRUE)
#'
#' iwn_from_estimates(
#'   flows,
#'   estimate = "people", margin = "margin", groups = districts, margins = "independent"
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
  entries <- without_blank_cells(unchecked_flows(flows, given, two_mode, find_bounds = TRUE))
  entries <- check_weights(without_negatives(entries, check_negative(negative)))
  advise_repeats(flows, entries, threshold)
  entries <- split_modes(group_entries(entries, groups), two_mode)
  if (is.null(value %||% bounds) && is.data.frame(flows)) {
    report_unused_margin(names(flows), c("margin", "se"))
  }
  # The engine leaves out flows of 0 by itself.
  if (threshold > 0) {
    entries <- keep_entries(entries, which(entries$upper > threshold))
  }
  combine <- if (is.null(probs)) "envelope" else "quantiles"
  build_network(entries, vertices, combine, loops, as.double(probs), directed)
}

#' @rdname iwn_from_flows
#' @export
iwn_from_estimates <- function(
  data,
  from = NULL,
  to = NULL,
  estimate = NULL,
  margin = NULL,
  ...,
  groups = NULL,
  loops = "drop",
  vertices = NULL,
  directed = FALSE,
  margins = c("sum", "independent"),
  se = NULL,
  level = 0.95,
  two_mode = FALSE
) {
  check_dots(...)
  check_flag(directed)
  advise <- missing(margins)
  rule <- check_choice(margins, c("sum", "independent"))
  loops <- check_loops(loops)
  if (!is.null(margin) && !is.null(se)) {
    abort_iwn("argument", "Give {.arg margin} or {.arg se}, but not both.")
  }
  given <- list(from = from, to = to, estimate = estimate, margin = margin, se = se)
  entries <- check_weights(estimate_entries(data, given))
  entries$margin <- margins_at_level(entries, check_level(level), stated = !missing(level))
  entries <- split_modes(group_entries(entries, groups), check_two_mode(two_mode))
  built <- build_table(entries, vertices, paste0(rule, "_margins"), loops, entries$margin, directed)
  report_cuts(
    built$cut,
    if (rule == "sum") {
      counted(sum(loops != "drop" | entries$from != entries$to), "flow")
    } else {
      counted(edge_count(built$network), "pooled flow")
    }
  )
  if (advise && built$largest_pool >= many_pooled) {
    inform_iwn(
      "margins",
      "Added the margins of up to {format_count(built$largest_pool)} flows for a pair, as if all
       erred the same way.",
      i = "For a survey, {.code margins = \"independent\"} gives narrower intervals: the root of
           the sum of squares."
    )
  }
  built$network
}

# A margin of error has its level already, and a standard error gets it here.
margins_at_level <- function(entries, level, stated) {
  if (!entries$is_se) {
    if (stated) {
      abort_iwn(
        "argument",
        "{.arg level} applies to standard errors, but a margin of error is being used.",
        i = "Name the column of standard errors with {.arg se}, or leave out {.arg level}."
      )
    }
    return(entries$margin)
  }
  z <- stats::qnorm((1 + level) / 2)
  if (!stated) {
    inform_iwn(
      "level",
      "Each margin is {round(z, 2)} standard errors, for {.code level = {level}}."
    )
  }
  z * entries$margin
}

check_level <- function(level) {
  if (!is_number(level, 0, 1) || level %in% 0:1) {
    abort_argument(level, "level", "a number between 0 and 1, such as 0.95")
  }
  level
}

# From here on, the sum of equal margins is over twice the root of their squares.
many_pooled <- 5

report_cuts <- function(cut, flows) {
  if (cut > 0) {
    inform_iwn(
      "cut",
      "Cut {format_count(cut)} of {flows} at 0, where the margin exceeds the estimate."
    )
  }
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
    abort_argument(flows, "flows", "a data frame or a square matrix")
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

# Entries with a `margin`. Where iwn_read_flows() has given bands, the estimates
# are their bounds, and need no margin beside them.
estimate_entries <- function(data, given) {
  columns <- frame_columns(data)
  if (has_bands(columns) && identical(given$estimate %||% "value", "value")) {
    columns$value <- complex(real = columns$lower, imaginary = columns$upper)
    given$estimate <- "value"
    named <- any(c("margin", "se") %in% column_roles(names(columns)))
    if (is.null(given$margin %||% given$se) && !named) {
      columns$margin <- double(nrow(data))
    }
    data <- vctrs::new_data_frame(columns)
  }
  table_entries(data, given, "estimates")
}

has_bands <- function(columns) {
  bands <- columns[c("value", "lower", "upper")]
  all(vapply(bands, is.numeric, NA)) && identical(as.double(bands$value), midpoints(bands))
}

# Three rows of three numbers without labels are three flows.
is_flow_matrix <- function(data) {
  unlabelled <- .row_names_info(data) < 0 && all(vapply(data, is.numeric, NA))
  !(unlabelled && nrow(data) <= longest_square_table) && frame_is_matrix(data)
}

# Origin, destination and up to two numbers.
longest_square_table <- 4

# The entries between the groups of their places.
group_entries <- function(entries, groups) {
  if (is.null(groups)) {
    return(entries)
  }
  if (!is.null(entries$modes)) {
    abort_iwn(
      "groups",
      "{.arg groups} cannot be used with a two-mode matrix.",
      i = "Give the flows as a table with a row for each pair, and {.code two_mode = TRUE}."
    )
  }
  lookup <- group_lookup(groups)
  position <- lookup$group[match_ids(entries$names, lookup$place)]
  lost <- entries$names[is.na(position)]
  if (length(lost) > 0) {
    abort_iwn(
      "groups",
      "Every place needs a group.",
      x = "{counted(length(lost), 'place')} with none: {listing(lost, 10)}.",
      i = "Add them to {.arg groups}, or remove their flows. Codes read as numbers lose their
           leading zeros, so read both tables' codes as text."
    )
  }
  relabel_entries(entries, position, lookup$names)
}

group_lookup <- function(groups) {
  if (is.data.frame(groups) && length(frame_columns(groups)) == 2) {
    columns <- frame_columns(groups)
  } else if (is.atomic(groups) && !is.null(names(groups))) {
    columns <- list(names(groups), unname(groups))
  } else {
    abort_argument(groups, "groups", "a named vector, or a data frame of place and group")
  }
  lapply(columns, check_id_vector, "`groups`")
  ids <- index_ids(columns[2])
  pairs <- vctrs::vec_unique(vctrs::data_frame(place = as_id(columns[[1]]), group = ids$index[[1]]))
  if (anyDuplicated(pairs$place)) {
    abort_iwn(
      "groups",
      "A place must be in one group only.",
      x = "In several: {listing(unique(pairs$place[duplicated(pairs$place)]))}."
    )
  }
  c(pairs, list(names = ids$names))
}

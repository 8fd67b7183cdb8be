#' Networks from flows, or from estimates with a margin
#'
#' @description
#' `iwn_from_flows()` is the paper's recipe. It keeps the flows strictly above
#' `threshold`, maps places to `groups`, pools both directions and any repeats
#' (years, say), and weighs each pair by `[min, max]` of its pool.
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
#'   keeps the margins' level of confidence, and suits a sample survey.
#'
#' @param flows,data A data frame with a row for each flow, such as
#'   [iwn_read_flows()] returns. `flows` can also be a square matrix with the
#'   origins as rows.
#' @param from,to,value,estimate,margin Column names, as strings. `NULL` takes
#'   the column with a usual name for that role (see [iwn_read()]), or else the
#'   first one that is free and is not a year or date. The `value` column can
#'   hold intervals; `threshold` then applies to their upper bounds.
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
  directed = FALSE
) {
  check_dots(...)
  check_flag(directed)
  threshold <- check_number(threshold, 0)
  loops <- check_loops(loops)
  if (!is.null(probs)) {
    check_probs(probs)
  }
  entries <- group_entries(flow_entries(flows, from, to, value), groups)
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
  margins = c("sum", "independent")
) {
  check_dots(...)
  check_flag(directed)
  advise <- missing(margins)
  rule <- check_choice(margins, c("sum", "independent"))
  loops <- check_loops(loops)
  columns <- frame_columns(data)
  chosen <- announce_columns(
    columns,
    list(from = from, to = to, estimate = estimate, margin = margin)
  )
  entries <- column_entries(columns, c(chosen[1:2], value = chosen[["estimate"]]), numbered("row"))
  check_weights(entries)
  margins <- column_bounds(columns[[chosen[["margin"]]]], "The margin", entries$place)$upper
  bad <- which(!is.finite(margins) | margins < 0)
  if (length(bad) > 0) {
    abort_iwn(
      "weight",
      "Margins must be finite numbers of at least 0.",
      x = "{entry_name(entries, bad[1])} has a margin of {margins[bad[1]]}.",
      i = "Use 0 for a flow that is known exactly."
    )
  }
  entries <- group_entries(entries, groups)
  built <- build_table(entries, vertices, paste0(rule, "_margins"), loops, margins, directed)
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

check_probs <- function(probs) {
  if (!is.numeric(probs) || length(probs) != 2 || anyNA(probs) || is.unsorted(c(0, probs, 1))) {
    abort_argument(probs, "probs", "two increasing numbers from 0 to 1")
  }
}

# choose_columns(), with a message if a weight was picked from several.
announce_columns <- function(columns, given) {
  chosen <- choose_columns(columns, given)
  if (attr(chosen, "guessed") && length(columns) > length(chosen)) {
    inform_iwn("columns", "Using {describe_columns(chosen, names(columns))}.")
  }
  chosen
}

# Checked one-way flows, loops included.
flow_entries <- function(flows, from, to, value) {
  unnamed <- is.null(c(from, to, value))
  if (if (is.data.frame(flows)) unnamed && is_flow_matrix(flows) else is_tabular(flows)) {
    entries <- matrix_entries(flows)
  } else {
    columns <- frame_columns(flows)
    chosen <- announce_columns(columns, list(from = from, to = to, value = value))
    entries <- column_entries(columns, chosen, numbered("row"))
  }
  check_weights(entries)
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

#' Self-containment of communities
#'
#' How geographers judge a functional region: the share of its residents who
#' work in it (the supply side), and the share of its jobs that residents hold
#' (the demand side).
#'
#' This needs one-way flows **with their loops**, the people who live and work
#' in the same place. There is a warning if no flow stays within a vertex.
#'
#' @param fit An [iwn_communities] fit.
#' @param flows A data frame with a row for each one-way flow from home to work,
#'   or a square matrix with homes as rows. Repeated flows are added up.
#' @param from,to,value Column names as strings, or `NULL`, as in
#'   [iwn_from_flows()]. The values must be numbers, not intervals.
#' @param groups The vertex of the fit that each place belongs to, as in
#'   [iwn_from_flows()], or `NULL` if the places are the vertices.
#' @param ... Must be empty.
#' @return A data frame with a row for each `community`: its `residents` (all
#'   flow from it), its `jobs` (all flow to it), its `internal` flow,
#'   `supply_side = internal / residents` and `demand_side = internal / jobs`.
#'   A share of nothing is `NA`.
#' @family judging
#' @export
#' @examples
#' # Made-up commuters among the paper's four vertices
#' flows <- data.frame(
#'   home = c("v1", "v1", "v2", "v3", "v3", "v4"), work = c("v1", "v2", "v3", "v3", "v1", "v3"),
#'   people = c(50, 20, 10, 60, 5, 15)
#' )
#' iwn_containment(iwn_leiden(iwn_example("toy")), flows)
iwn_containment <- function(fit, flows, from = NULL, to = NULL, value = NULL, ..., groups = NULL) {
  check_dots(...)
  membership <- check_fit(fit)$membership
  entries <- group_entries(flow_entries(flows, from, to, value), groups)
  wide <- which(entries$lower != entries$upper)
  if (length(wide) > 0) {
    abort_iwn(
      "weight",
      "Self-containment needs exact flows.",
      x = "{entry_text(entries, wide[1])}.",
      i = "Give their {.fn iwn_midpoint}, say."
    )
  }
  community <- unname(membership)[match_ids(entries$names, names(membership))]
  lost <- entries$names[intersect(which(is.na(community)), c(entries$from, entries$to))]
  if (length(lost) > 0) {
    abort_iwn(
      "names",
      "Every place must be a vertex of the fit.",
      x = "{counted(length(lost), 'place')} not found: {listing(lost, 10)}.",
      i = "Map places to vertices with {.arg groups}, or remove their flows."
    )
  }
  if (!any(entries$from == entries$to & entries$upper > 0)) {
    warn_iwn(
      "no_loops",
      "No flow stays within a vertex, so self-containment is understated.",
      i = "Include the people who live and work in the same place."
    )
  }
  totals <- engine_value(engine_containment(
    max(membership),
    community[entries$from] - 1L,
    community[entries$to] - 1L,
    entries$upper
  ))
  vctrs::new_data_frame(c(list(community = seq_len(max(membership))), totals))
}

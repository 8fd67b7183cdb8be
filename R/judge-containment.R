#' Self-containment of communities or regions
#'
#' Geographers judge a functional region by the share of its residents who
#' work in it (the supply side), and by the share of its jobs that residents hold
#' (the demand side). Any partition can be judged, such as official zones.
#'
#' This needs one-way flows **with their loops**, the people who live and work
#' in the same place. There is a warning if no flow stays within a place.
#'
#' @param fit The partition: an [iwn_communities] fit, a result of
#'   [iwn_regions()], a vector of labels named by place, or a data frame of place
#'   and label. It must hold every place that has a flow.
#' @param flows A data frame with a row for each one-way flow from home to work,
#'   or a square matrix with homes as rows. Repeated flows are added up.
#' @param groups The vertex of the fit that each place belongs to, as in
#'   [iwn_from_flows()], or `NULL` if the places are the vertices.
#' @param neighbours Which places (or `groups`) touch, as in [iwn_regions()], or
#'   `NULL`.
#' @inheritParams iwn_regions
#' @return A data frame with a row for each `community`, by its label: its
#'   `residents` (all flow from it), its `jobs` (all flow to it), its `internal`
#'   flow, `supply_side = internal / residents` and `demand_side = internal / jobs`.
#'   A share is `NA` if its denominator is 0.
#'
#'   With margins or bounds there is also `containment_lower`, the lowest value that the
#'   smaller of the two shares can have, as in [iwn_regions()]. With `neighbours` there is
#'   `pieces`, the number of separate pieces that the community has on the map. An island
#'   does not count as a piece.
#' @family judging
#' @export
#' @examples
#' # How well do the Census Bureau's nine divisions hold their commuters?
#' divisions <- c(setNames(as.character(state.division), state.abb), DC = "South Atlantic")
#' iwn_containment(
#'   divisions[!names(divisions) %in% c("AK", "HI")],
#'   iwn_example("us_commuters"),
#'   margin = "margin",
#'   neighbours = iwn_example("us_neighbours")
#' )
iwn_containment <- function(
  fit,
  flows,
  from = NULL,
  to = NULL,
  value = NULL,
  ...,
  groups = NULL,
  margin = NULL,
  lower = NULL,
  upper = NULL,
  neighbours = NULL,
  by = NULL
) {
  check_dots(...)
  labels <- membership_vector(fit, "fit")
  if (is.null(names(labels)) || length(labels) == 0) {
    abort_argument(fit, "fit", "a fit, a vector named by place, or a table of place and label")
  }
  places <- check_names(names(labels), "`fit`")
  index <- as_partition(labels, places, "fit")$index
  entries <- group_entries(region_flows(flows, from, to, value, margin, lower, upper), groups)
  position <- match_ids(entries$names, places)
  lost <- entries$names[intersect(which(is.na(position)), c(entries$from, entries$to))]
  if (length(lost) > 0) {
    abort_iwn(
      "names",
      "Every place must be in the partition.",
      x = "{counted(length(lost), 'place')} not found: {listing(lost, 10)}.",
      i = "Map places to vertices with {.arg groups}, or remove their flows. Codes read as numbers
           lose their leading zeros."
    )
  }
  pairs <- touching_pairs(neighbours, places, by)
  warn_no_stayers(entries)
  sums <- region_sums(index, relabel_entries(entries, position, places), pairs)
  vctrs::data_frame(
    community = unname(labels)[match(seq_len(max(index)), index)],
    residents = sums$residents,
    jobs = sums$jobs,
    internal = sums$inside,
    supply_side = sums$supply,
    demand_side = sums$demand,
    containment_lower = if (entries$uncertainty != "none") sums$containment_lower,
    pieces = if (!is.null(pairs)) sums$pieces
  )
}

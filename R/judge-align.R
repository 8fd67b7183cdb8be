#' Follow communities over time
#'
#' Each search numbers its communities anew, so community 3 of one year may be
#' community 5 of the next. `iwn_align()` renumbers a series of partitions so
#' that a community keeps its number. It says what became of each community, and
#' tests whether each change is more than noise.
#'
#' # Events
#'
#' A community's *parents* are the communities of the period before with which it shares
#' enough members: at least `min_share` of the smaller of the two communities. It is their
#' *child*. So a few vertices that change community cause no event, but a small community
#' that joins or leaves a large one does.
#'
#' | `event` | the community has |
#' |---|---|
#' | `"continued"` | one parent, and is its only child |
#' | `"split"` | one parent, which has other children too |
#' | `"merged"` | several parents |
#' | `"born"` | no parent: its members are new, or come from many communities |
#' | `"ended"` | no child: its members have gone, or have scattered |
#'
#' # Numbers
#'
#' The first period's communities are numbered from 1 in the order of their
#' labels, so a fit keeps its numbers. In each later period a community takes the
#' number of one of its parents, so that as many vertices as possible keep their
#' number. This matching is one to one and exact. Among equally good matchings it
#' pairs the communities that are most alike, by the Jaccard index. A community
#' that is left over gets a new number. Numbers are never used again, even by a
#' community that returns after a gap.
#'
#' # Support
#'
#' Noise alone makes communities split and merge. So where two successive periods
#' are fits, both networks are resampled and searched again, `draws` times, as by
#' `iwn_stability(resample = TRUE)`. An event's `support` is the share of these
#' draws in which it recurs. It is *firm* if its support is at least 0.75, and only
#' firm events are printed as changes.
#'
#' A split recurs if the community and another child of its parent are together in
#' the earlier draw and separate in the later one. A merge recurs if two of the
#' parents are separate and then together. Any other event recurs if the members are in a
#' community of the draw that has the same event. A group of vertices counts as being in a
#' community of the draw if three quarters of them are in it. A group of only one vertex
#' never counts.
#'
#' The two periods of a draw are always searched with the same method, resolution
#' and `k`, so a difference in these settings alone gets no support. The settings of
#' both fits are tried. For an event other than `"continued"`, resolutions a fifth higher
#' and lower are tried too, and the event counts if it recurs with any of these settings.
#'
#' Support is not a p-value. A real change may get low support if the communities are small
#' or weakly separated. Noise can get high support if it moves many edges together, or if it cuts a
#' few vertices off from a very sparse network, since resampling adds no edges.
#'
#' @param fits A list of two or more partitions in order of time, named by
#'   period. Each is a fit, a result of [iwn_regions()], a vector of community
#'   labels named by vertex, or a data frame of vertex and community. Their
#'   vertices may differ. A period without a name is named by its position.
#' @param ... Must be empty.
#' @param min_share A number from 0 to 1; see "Events".
#' @param draws A whole number: how many draws are used to measure support. Each draw
#'   takes two to eight short searches for every pair of successive periods. With
#'   0, no support is measured.
#' @inheritParams iwn_leiden
#' @return A list of class `iwn_alignment`, with `min_share` and four data
#'   frames. Periods and vertices are text, and communities are integers.
#'   * `membership`: each `period` and `vertex`, its aligned `community`, and the
#'     `original` label as text. Two-mode fits add each vertex's `mode`.
#'     `as.data.frame()` returns this.
#'   * `events`: for each `period` but the first, each `community`, its `event`,
#'     its `parents` as text such as `"1, 3"` (empty for none), its `size`, how
#'     many of its members `kept` their number, and the event's `support`. The
#'     support is `NA` unless both periods are fits. A community that ended is
#'     listed in the first period without it.
#'   * `flows`: the number of `vertices` that came `from` a community `to` one
#'     in this `period`. `from` or `to` is `NA` if they were absent in the earlier or the
#'     later period.
#'   * `periods`: each `period`, its numbers of `vertices` and `communities`, the
#'     vertices `shared` with the period before, how many of those `kept` their
#'     number, and the two periods' `adjusted_rand` index on the shared vertices.
#'
#'   `summary()` returns `periods` with a count of each kind of event, and of the
#'   `firm` changes among them. [plot()][autoplot.iwn_alignment] draws the flows.
#' @seealso `vignette("change")`
#' @family judging
#' @export
#' @examples
#' aligned <- iwn_align(list(
#'   "2011" = iwn_example("nuts3_2011_partitions")[c("region", "classic")],
#'   "2021" = iwn_louvain(iwn_example("nuts3_2021"))
#' ))
#' aligned
#' aligned$flows
iwn_align <- function(
  fits,
  ...,
  min_share = 0.5,
  draws = 50,
  seed = 1,
  threads = NULL,
  progress = rlang::is_interactive()
) {
  check_dots(...)
  min_share <- check_number(min_share, 0, 1)
  periods <- period_names(fits)
  labels <- paste0("fits[[", quoted(periods), "]]")
  vectors <- named_memberships(fits, labels)
  index <- Map(function(x, label) as_partition(x, names(x), label)$index, vectors, labels)
  vertices <- unlist(lapply(vectors, names))
  ids <- vctrs::vec_group_id(stringi::stri_trans_nfc(vertices))
  period <- rep(seq_along(periods), lengths(vectors))
  found <- run_engine(
    engine_align,
    unname(split(as.integer(ids) - 1L, period)),
    lapply(index, zero_based),
    lapply(fits, function(x) if (is_fit(x)) list(network_arrays(x$network), repeated_search(x))),
    max(ids),
    min_share,
    check_whole(draws, 0, 1e7),
    check_seed(seed),
    check_threads(threads),
    progress = if (check_flag(progress)) "Draws"
  )
  warn_unshared(periods, found$shared)
  by_period <- function(columns) {
    vctrs::new_data_frame(c(list(period = periods[columns$step + 1L]), columns[-1]))
  }
  events <- by_period(found$events)
  kept <- group_sums(events$kept, found$events$step, length(periods) - 1)
  membership <- vctrs::data_frame(
    period = periods[period],
    vertex = vertices[match(ids, ids)],
    community = unlist(Map(`[`, found$numbers, index)),
    original = unlist(lapply(vectors, function(x) as_id(unname(x))))
  )
  structure(
    list(
      membership = with_mode(membership, pooled_modes(fits)),
      events = events,
      flows = by_period(found$flows),
      periods = vctrs::data_frame(
        period = periods,
        vertices = lengths(vectors),
        communities = lengths(found$numbers),
        shared = c(NA, found$shared),
        kept = c(NA, as.integer(kept)),
        adjusted_rand = c(NA, found$adjusted_rand)
      ),
      min_share = min_share
    ),
    class = "iwn_alignment"
  )
}

period_names <- function(fits) {
  if (!is_partition_list(fits) || length(fits) < 2) {
    abort_iwn(
      "argument",
      "{.arg fits} must be a list of two or more partitions.",
      x = "It is {describe(fits)}.",
      i = if (is.data.frame(fits)) {
        "Split a table by period: {.code split(x[c(\"vertex\", \"community\")], x$period)}."
      } else {
        "Name them by period: {.code list(\"2011\" = first, \"2021\" = second)}."
      }
    )
  }
  periods <- as_id(rlang::names2(fits))
  periods[periods == ""] <- which(periods == "")
  if (anyDuplicated(periods)) {
    abort_iwn(
      "names",
      "Each period must have a name of its own.",
      x = "{.arg fits} repeats {listing(unique(periods[duplicated(periods)]))}."
    )
  }
  periods
}

warn_unshared <- function(periods, shared) {
  at <- which(shared == 0)
  if (length(at) > 0) {
    warn_iwn(
      "different_vertices",
      "Periods {quoted(periods[at[1]])} and {quoted(periods[at[1] + 1])} share no vertex,
       so no community continues.",
      i = "Are the names the same in both? Codes read as numbers lose their leading zeros."
    )
  }
}

event_kinds <- c("continued", "split", "merged", "born", "ended")

check_alignment <- function(x) {
  whole <- is.list(x) &&
    has_columns(x[["membership"]], "community", c("period", "vertex")) &&
    has_columns(x[["events"]], c("community", "size"), c("period", "event", "parents")) &&
    is.numeric(event_support(x$events)) &&
    has_columns(x[["flows"]], c("from", "to", "vertices"), "period") &&
    has_columns(x[["periods"]], c("vertices", "communities"), "period")
  if (!whole || !has_agreeing_periods(x)) {
    abort_damaged_result("iwn_align")
  }
  x
}

# Results kept from 0.2.0 have no `support`.
event_support <- function(events) {
  events[["support"]] %||% rep(NA_real_, nrow(events))
}

has_agreeing_periods <- function(x) {
  periods <- x$periods$period
  isTRUE(all(
    length(periods) >= 2,
    identical(unique(x$membership$period), periods),
    x$membership$community >= 1,
    c(x$events$period, x$flows$period) %in% periods[-1],
    c(x$flows$from, x$flows$to) %in% c(NA, x$membership$community)
  ))
}

#' Functional regions from commuter flows
#'
#' Divides places into labour-market or commuting areas: many regions, each of
#' them self-contained, of the right size and in one piece.
#'
#' # The rules
#'
#' For a region with inner flow `I`, residents `O` and jobs `D`, the supply side is
#' `I / O`, the demand side is `I / D`, and *containment* is the smaller. With
#' `margin`, or `lower` and `upper`, the threshold holds for the least that it can
#' be, `I_lo / (I_lo + max(out_up, in_up))`. Bounds add up; the margins in each of
#' the three sums are pooled as the root of the sum of their squares.
#'
#' No rule is ever loosened. If the search cannot meet them all, it returns the
#' regions that miss by least, with `valid = FALSE` on those concerned and a
#' warning of class `iwn_warning_invalid_regions`.
#'
#' An island, a place that touches no other, joins a region by its flows. A group
#' of places that touch only each other is a land of its own: to let it join
#' another, add the pair at the ends of its ferry or bridge to `neighbours`.
#'
#' # The objective
#'
#' Among partitions that meet the rules, the search maximises the sum of:
#'
#' * Each region's cohesion `H = I^2 / (O D)`, which rewards many regions that hold
#'   together.
#' * `-(1 - t)^2` for each place that has little to do with its region, so that
#'   padding a weak region does not pay. `t`, at most 1, is the place's flow with
#'   the rest of the region over 15% of its flow with its strongest partner. A
#'   region's largest place is exempt.
#' * `-3.5 L (1 - H)` for each region larger than the mean region `m`, where
#'   `L = 1 - m / O`, so that a metropolis is not cut from its suburbs.
#' * With `k`, `0.6 L` for each such region and `-0.12` for each region of one
#'   place, so that cities are not merged to make room for remote places.
#'
#' The search is simulated annealing, so another `seed` can give other regions of
#' about the same quality. [iwn_compare()] shows how far they differ.
#'
#' @param flows A data frame with a row for each one-way flow from home to work,
#'   or a square matrix with homes as rows. It must include the stayers, who live
#'   and work in one place; there is a warning if there are none. Repeated flows
#'   are added up.
#' @param from,to,value Column names as strings, or `NULL`, as in
#'   [iwn_from_flows()]. Values that are intervals count as `lower` and `upper`.
#' @param ... Must be empty.
#' @param margin The name of a column of margins of error, or `NULL`.
#' @param lower,upper The names of two columns of bounds, or `NULL`. A flow with
#'   no value counts as its midpoint.
#' @param containment A number from 0 to 1: the least containment of a region.
#' @param min_size,max_size Numbers: the fewest and the most residents of a region.
#'   Residents are all the flow that starts in it.
#' @param k A whole number of regions, or `NULL` for as many as hold together.
#' @param neighbours Which places touch: a data frame with two columns of ids, an
#'   sf table of polygons, an spdep `nb` list with the ids as its `region.id`, or
#'   a square matrix with names. Ids that are only here or only in the flows are
#'   named. With `NULL`, regions need not be in one piece.
#' @param by The name of the column of ids, if `neighbours` is an sf table. `NULL`
#'   takes the column that matches most places.
#' @param seed A whole number. It gives one result on any number of threads, and
#'   R's random state is never used.
#' @param threads A whole number. `NULL` takes the option `iwn.threads`, or else
#'   all cores. The search can use four.
#' @param progress `TRUE` to show a progress bar.
#' @return A list of class `iwn_regions`:
#'
#' * `membership`: the region of each place, as a named integer vector.
#' * `inside`: the share of all flow that stays in a region.
#' * `regions`: a data frame with each `region`, its `label` (the place with most
#'   residents), its number of `places`, its `residents`, `jobs` and flow `inside`,
#'   the shares `supply`, `demand`, `containment` and `containment_lower` (`NA` for
#'   a share of nothing), its `pieces` (`NA` without `neighbours`) and whether it is
#'   `valid`.
#' * `places`: a data frame with each `place`, its `region`, `residents`, `jobs`
#'   and `stayers`, and its `attachment`: the share of its flows with other places,
#'   in and out, that stays in its region.
#' * `settings`: a list of `containment`, `min_size`, `max_size`, `k`,
#'   `contiguous`, `uncertainty` (`"none"`, `"margin"` or `"bounds"`) and `seed`.
#' @seealso `vignette("regions")`; [iwn_containment()] to judge other regions.
#' @family regions
#' @export
#' @examples
#' # Made-up commuters among five towns along a road
#' towns <- c("Ash", "Birch", "Cedar", "Elm", "Fir")
#' flows <- data.frame(home = rep(towns, each = 5), work = towns, people = c(
#'   300, 250, 10, 0, 0,
#'   80, 900, 40, 5, 0,
#'   5, 120, 150, 30, 5,
#'   0, 10, 20, 600, 60,
#'   0, 0, 5, 140, 200
#' ))
#' road <- data.frame(towns[-5], towns[-1])
#' iwn_regions(flows, neighbours = road)
#'
#' flows$margin <- 3 * sqrt(flows$people)
#' iwn_regions(flows, value = "people", margin = "margin", neighbours = road)
iwn_regions <- function(
  flows,
  from = NULL,
  to = NULL,
  value = NULL,
  ...,
  margin = NULL,
  lower = NULL,
  upper = NULL,
  containment = 0.75,
  min_size = 0,
  max_size = Inf,
  k = NULL,
  neighbours = NULL,
  by = NULL,
  seed = 1,
  threads = NULL,
  progress = rlang::is_interactive()
) {
  check_dots(...)
  rules <- check_region_rules(containment, min_size, max_size, k)
  seed <- check_seed(seed)
  threads <- check_threads(threads)
  check_flag(progress)
  entries <- region_flows(flows, from, to, value, margin, lower, upper)
  check_divisible(entries, rules$k)
  pairs <- touching_pairs(neighbours, entries$names, by)
  warn_no_stayers(entries)
  if (entries$uncertainty == "none" && is.data.frame(flows)) {
    mention_unused_doubt(names(flows))
  }
  found <- run_engine(
    engine_regions,
    length(entries$names),
    flow_columns(entries),
    pairs,
    c(rules$containment, rules$min_size, rules$max_size, rules$k %||% 0),
    seed,
    threads,
    progress = if (progress) "Finding regions"
  )
  run <- list(contiguous = !is.null(pairs), uncertainty = entries$uncertainty, seed = seed)
  regions <- new_regions(found$membership, entries, pairs, c(rules, run))
  warn_invalid_regions(regions, found$pooled)
  regions
}

check_region_rules <- function(containment, min_size, max_size, k) {
  min_size <- check_number(min_size, 0)
  if (!identical(max_size, Inf) && !(is_number(max_size, min_size, Inf) && max_size > 0)) {
    abort_argument(max_size, "max_size", "a positive number of at least `min_size`, or Inf")
  }
  list(
    containment = check_number(containment, 0, 1),
    min_size = min_size,
    max_size = as.double(max_size),
    k = if (!is.null(k)) check_whole(k)
  )
}

check_divisible <- function(entries, k) {
  if (!any(entries$value > 0)) {
    abort_iwn("weight", "There is no flow to make regions of.", i = "Check {.arg value}.")
  }
  if (!is.null(k) && k > length(entries$names)) {
    abort_iwn(
      "argument",
      "{.arg k} must not exceed the number of places.",
      x = "It is {format_count(k)}, for {counted(length(entries$names), 'place')}."
    )
  }
}

mention_unused_doubt <- function(columns) {
  roles <- column_roles(columns)
  at <- match(if ("margin" %in% roles) "margin" else c("lower", "upper"), roles)
  if (!anyNA(at)) {
    inform_iwn(
      "columns",
      "Taking the flows as exact. To allow for their doubt, give
       {.code {describe_columns(rlang::set_names(at, roles[at]), columns)}}."
    )
  }
}

# `pooled` is the number of unconnected parts that had to share a region.
warn_invalid_regions <- function(x, pooled) {
  if (pooled > 0) {
    warn_iwn(
      "unconnected",
      "The places fall into more unconnected parts than {.arg k}.",
      x = "The {format_count(pooled)} smallest parts share one region.",
      i = "Raise {.arg k} to {format_count(x$settings$k + pooled - 1)}, or leave those parts out."
    )
  }
  regions <- summary(x)
  if (all(regions$valid)) {
    return(invisible())
  }
  faults <- Filter(any, region_faults(regions, x$settings))
  names <- sprintf("%d (%s)", regions$region, quoted(regions$label))
  listed <- vapply(faults, function(at) listing(names[at], 8, identity), "")
  rules <- rules_text(x$settings)[names(faults)]
  warn_iwn(
    "invalid_regions",
    "{format_count(sum(!regions$valid))} of {counted(nrow(regions), 'region')} could not be made
     valid.",
    rlang::set_names(verbatim(sprintf("Rule \"%s\" is broken by %s.", rules, listed)), "x"),
    i = invalid_regions_remedy(x),
    i = "They have {.code valid = FALSE} in {.code $regions}."
  )
}

invalid_regions_remedy <- function(x) {
  rules <- x$settings
  if (any(x$places$residents > rules$max_size)) {
    "Some places alone exceed {.arg max_size}."
  } else if (!is.null(rules$k) || rules$max_size < Inf) {
    "Loosen a rule, or leave out {.arg k} and {.arg max_size}, which keep regions from merging."
  } else {
    "They have nothing left to join. Add pairs to {.arg neighbours}, or loosen a rule."
  }
}

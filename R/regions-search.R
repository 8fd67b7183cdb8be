#' Functional regions from commuter flows
#'
#' Divides places into labour-market or commuting areas: many regions, each of
#' them self-contained, of the right size and in one piece.
#'
#' # The method
#'
#' 1. A place that sends at least 15% of its working residents to its main
#'    destination is a *satellite*, and stays with that destination.
#' 2. Every region must meet the rules below.
#' 3. Among the partitions that meet them, the search looks for the one with the highest
#'    total *cohesion*. A region's cohesion is the share of its residents who work in
#'    it, times the share of its jobs that residents hold. Every region counts
#'    equally, whatever its size, so this favours many self-contained regions.
#' 4. A place that has less than a tenth of its commuting with its own region lowers the
#'    total. This penalty stops the search from adding an unrelated place to a weak region.
#'
#' The penalty rises linearly, from 0 for a share of a tenth to 1 for a share of 0. A place
#' and its satellites count as one place, and the largest place in each region has no
#' penalty.
#'
#' The search is simulated annealing, so another `seed` can give other regions of
#' about the same quality. [iwn_stability()] shows which places that affects.
#'
#' # The rules
#'
#' For a region with internal flow `I`, residents `O` and jobs `D`, supply-side
#' self-containment is `I / O`, demand-side self-containment is `I / D`, and *containment*
#' is the smaller of the two. With `margin`, or `lower` and `upper`, the threshold applies
#' to the lowest value that containment can have, `I_lo / (I_lo + max(out_up, in_up))`. Here
#' `I_lo` is the lower bound of `I`, and `out_up` and `in_up` are the upper bounds of the
#' flows out of and into the region. The bounds of single flows are added. The margins in
#' each of the three sums are pooled as the root of the sum of their squares.
#'
#' **Size against containment.** The UK, Italy and Eurostat let a large region be
#' less contained than a small one. Give the minimum and the target value of each, as in
#' the UK's `containment = c(0.667, 0.75), min_size = c(3500, 25000)` or Italy's
#' `c(0.6, 0.75)` and `c(1000, 10000)`. Call them `c0`, `c1`, `s0` and `s1`. A region
#' of size `s0` needs `c1`, one of `s1` or more needs `c0`, and one between them needs
#' `c0 / (1 - (1 - c0 / c1) * (s1 - O) / (s1 - s0))`. A smaller one is valid only if its
#' containment is 1.
#'
#' **Satellites.** Every other rule comes before this one. A satellite that does not touch
#' its destination, even through other satellites, may be separated from it. That lowers the
#' total by the share of its residents who work there. Satellites are also separated if `k`,
#' `max_size`, `fixed` or `within` demand it. The printout counts them, and `$places` marks
#' them.
#'
#' **An island**, a place that touches no other, stands alone or joins the region with
#' which it has most flow. A message names the islands. Several places that touch only
#' each other are not islands. To let them join a region elsewhere, add the two ends of
#' their ferry or bridge to `neighbours`.
#'
#' No rule is ever loosened. If the search cannot meet them all, it returns the
#' regions that come closest, with `valid = FALSE` on those concerned and a
#' warning of class `iwn_warning_invalid_regions`.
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
#' @param containment A number from 0 to 1: the minimum containment of a region. Or two
#'   numbers, the minimum and the target, if `min_size` has two as well.
#' @param min_size,max_size Numbers: the minimum and maximum number of residents of a
#'   region. Its residents are the sum of the flows that start in it.
#' @param k A whole number of regions, or `NULL` to let the search decide. Small remote
#'   places have the highest cohesion and may each become a region, so give `min_size` too.
#' @param satellite A number above 0 and at most 1: the share of its residents that
#'   makes a place a satellite of its main destination. The default is the OECD's
#'   threshold for commuting zones. `NULL` turns the rule off.
#' @param fixed Labels for some of the places, as a vector named by place or a table
#'   of place and label, or `NULL`. Places with equal labels share a region, and those
#'   with different labels do not. Where such places do not touch, the places on a
#'   short path between them join them.
#' @param within Labels for all of the places, in the same form, or `NULL`. No region
#'   holds places with different labels. Use it for provinces or language areas.
#' @param neighbours Which places touch: a data frame with two columns of ids, an
#'   sf table of polygons, an spdep `nb` list with the ids as its `region.id`, or
#'   a square matrix with names. Ids that are only here or only in the flows are reported.
#'   With `NULL`, regions need not be in one piece.
#' @param by The name of the column of ids, if `neighbours` is an sf table. `NULL`
#'   takes the column that matches the most places.
#' @param seed A whole number. A seed gives the same result with any number of threads, and
#'   R's random state is never used.
#' @param threads A whole number. `NULL` takes the option `iwn.threads`, or else
#'   all cores. The search uses at most four.
#' @param progress `TRUE` to show a progress bar.
#' @return A list of class `iwn_regions`:
#'
#' * `membership`: the region of each place, as a named integer vector.
#' * `inside`: the share of all flow that stays in a region.
#' * `regions`: a data frame with each `region`, its `centre` (the place with most
#'   jobs, after which it is named), its `label` (the place with most residents), its
#'   number of `places`, its `residents`, `jobs` and flow `inside`, the shares `supply`,
#'   `demand`, `containment` and `containment_lower` (`NA` where the denominator is 0), its
#'   number of separate `pieces` on the map (`NA` without `neighbours`) and whether it is
#'   `valid`.
#' * `places`: a data frame with each `place`, its `region`, `residents`, `jobs` and
#'   `stayers`; its `attachment`, the share of its flows with other places, in and out,
#'   that stays in its region; its main `destination` and the `destination_share` of its
#'   residents who work there; and whether it is a satellite that was `separated`.
#' * `settings`: a list of `containment`, `min_size`, `max_size`, `k`, `satellite`,
#'   `contiguous`, `uncertainty` (`"none"`, `"margin"` or `"bounds"`) and `seed`, and of
#'   `fixed` and `within` as vectors named by place.
#' * `flows` and `neighbours`: the input, as data frames, for [iwn_stability()].
#' @seealso `vignette("regions")`; [iwn_containment()] to judge other regions;
#'   [iwn_boundaries()] for their shapes.
#' @family regions
#' @export
#' @examples
#' # Commuters among the states of the US. Most stay in their state, so ask for 95%.
#' flows <- iwn_example("us_commuters")
#' touching <- iwn_example("us_neighbours")
#' regions <- iwn_regions(flows, margin = "margin", containment = 0.95, neighbours = touching)
#' regions
#' subset(as.data.frame(regions), centre == "NY", c(place, residents, attachment))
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
  satellite = 0.15,
  fixed = NULL,
  within = NULL,
  neighbours = NULL,
  by = NULL,
  seed = 1,
  threads = NULL,
  progress = rlang::is_interactive()
) {
  check_dots(...)
  rules <- check_region_rules(containment, min_size, max_size, k, satellite)
  seed <- check_seed(seed)
  threads <- check_threads(threads)
  check_flag(progress)
  entries <- region_flows(flows, from, to, value, margin, lower, upper)
  if (!any(entries$value > 0)) {
    abort_iwn("weight", "There is no flow to make regions of.", i = "Check {.arg value}.")
  }
  decisions <- check_decisions(fixed, within, entries$names, rules$k)
  pairs <- touching_pairs(neighbours, entries$names, by)
  warn_no_stayers(entries)
  if (entries$uncertainty == "none" && is.data.frame(flows)) {
    mention_unused_margins(names(flows))
  }
  run <- list(contiguous = !is.null(pairs), uncertainty = entries$uncertainty, seed = seed)
  settings <- c(rules, run, decisions)
  found <- run_engine(
    engine_regions,
    flow_columns(entries),
    geography_columns(entries$names, pairs, settings),
    rule_numbers(settings),
    seed,
    threads,
    progress = if (progress) "Finding regions"
  )
  regions <- new_regions(found, entries, pairs, settings)
  mention_small_regions(regions)
  warn_invalid_regions(regions, found$excess)
  regions
}

mention_unused_margins <- function(columns) {
  roles <- column_roles(columns)
  at <- match(if ("margin" %in% roles) "margin" else c("lower", "upper"), roles)
  if (!anyNA(at)) {
    inform_iwn(
      "columns",
      "Taking the flows as exact. To allow for their uncertainty, give
       {.code {describe_columns(rlang::set_names(at, roles[at]), columns)}}."
    )
  }
}

# A user who asks for `k` regions is unlikely to want one with a twentieth of the mean size.
mention_small_regions <- function(x) {
  regions <- x$regions[order(x$regions$residents), ]
  usual <- mean(regions$residents)
  small <- regions[regions$residents < usual / 20, ]
  if (!is.null(x$settings$k) && x$settings$min_size[1] == 0 && nrow(small) > 0) {
    inform_iwn(
      "small_regions",
      "Very small regions use up {nrow(small)} of the {format_count(nrow(regions))} that {.arg k}
       asks for.",
      x = "The mean region has {size_text(usual)} residents, but {sizes}.",
      i = "Set {.arg min_size} to the fewest residents that a region should have.",
      .envir = rlang::env(
        sizes = listing(
          paste(quoted(small$centre), "has", size_text(small$residents)),
          show = identity
        )
      )
    )
  }
}

# There are `excess` more connected components than `k`.
warn_invalid_regions <- function(x, excess) {
  if (excess > 0) {
    warn_iwn(
      "unconnected",
      "The places fall into more connected components than {.arg k}.",
      x = "The smallest components share a region, although they are not connected.",
      i = "Raise {.arg k} to {format_count(x$settings$k + excess)}, or leave those places out."
    )
  }
  regions <- summary(x)
  if (all(regions$valid)) {
    return(invisible())
  }
  faults <- Filter(any, region_faults(regions, x$settings))
  names <- sprintf("%d (%s)", regions$region, quoted(regions$centre))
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
  given <- c(lengths(rules[c("k", "fixed", "within")]) > 0, max_size = rules$max_size < Inf)
  if (any(x$places$residents > rules$max_size)) {
    "Some places alone exceed {.arg max_size}."
  } else if (any(given)) {
    limits <- paste0("{.arg ", names(which(given)), "}", collapse = " or ")
    paste0("Loosen a rule, or change ", limits, ", which can keep regions from merging.")
  } else {
    "They have no neighbour left to join. Add pairs to {.arg neighbours}, or loosen a rule."
  }
}

#' Find communities with a Leiden search
#'
#' The search behind [iwn_communities()], with every dial exposed. By default it
#' maximises the paper's Classic modularity (see [iwn_modularity()]), finds a
#' higher `Q` than [iwn_louvain()], and warns as that does. Every community it
#' returns is connected. Hybrid has no fixed objective, so it is not a method
#' here.
#'
#' # The search
#'
#' An iteration moves vertices, revisiting only the neighbours of those that
#' moved, and may give a vertex a community of its own. It then refines each
#' community into small connected groups, merges those, and goes on with the
#' merged network. Among more than 10,000 vertices, the first groups are formed
#' on a cheaper approximation of `Q`; the later moves are judged on `Q` itself.
#'
#' Single moves stall where `D` jumps, so three more things are done. Restarts
#' after the second begin with a solution for the upper bounds, the midpoints or
#' the lower bounds. After an iteration that brings nothing, the next begins by
#' merging, dissolving, splitting or blurring a community. And restarts are
#' recombined in pairs, by searching among the groups that both keep together.
#' From size 10,000, the work of four or more restarts goes into an ensemble if
#' runs agree enough: many quick runs find the groups that all keep together, and
#' a population of partitions is bred on the network of those groups. `restarts`
#' and `iterations` then set the amount of work.
#'
#' The default effort depends on the number of vertices plus twice the edges:
#'
#' | size | `restarts` | `iterations` |
#' |---|---|---|
#' | below 10,000 | 32 | 32 |
#' | below 100,000 | 16 | 16 |
#' | below 1,000,000 | 8 | 4 |
#' | below 10,000,000 | 2 | 2 |
#' | larger | 2 | 1 |
#'
#' # Passes
#'
#' The `pass_` columns show how the final communities are put together, and not
#' the path of the search. In each pass, every vertex merges with the vertex of
#' its final community to which it has the heaviest edge; `moves` counts those
#' merges. `gains` has no rows.
#'
#' @inheritParams iwn_louvain
#' @param method A string: `"classic"` (or `"CL"`), `"midpoint"` or `"robust"`.
#'   Only the last two take a directed network.
#' @param resolution A number from 0 to 1e6 that multiplies the expected weights,
#'   so that a larger one gives more communities; or `"auto"` to choose it as
#'   [iwn_communities()] describes.
#' @param initial A partition for the first restart to begin with, in any form
#'   that [iwn_modularity()] takes as `membership`, or `NULL`. If its
#'   communities are connected, the result is at least as good.
#' @param seed A whole number. A seed gives the same result with any number of
#'   threads, and R's random state is never used.
#' @param restarts,iterations Whole numbers: how many runs, and how many
#'   iterations in each. `NULL` chooses by size. 1 and 1 is the fastest.
#' @param threads A whole number. `NULL` takes the option `iwn.threads`, or else
#'   all cores, but at most 2 under `R CMD check`.
#' @return An [iwn_communities] fit.
#' @references Traag, V. A., Waltman, L. and van Eck, N. J. (2019). From Louvain
#'   to Leiden: guaranteeing well-connected communities. *Scientific Reports*,
#'   9, 5233.
#' @family communities
#' @export
#' @examples
#' regions <- iwn_example("nuts3_2021")
#' iwn_leiden(regions)
#' iwn_leiden(regions, method = "midpoint", resolution = 2)
iwn_leiden <- function(
  lower,
  upper = NULL,
  method = c("classic", "midpoint", "robust"),
  ...,
  resolution = 1,
  initial = NULL,
  seed = 1,
  restarts = NULL,
  iterations = NULL,
  threads = NULL,
  progress = rlang::is_interactive()
) {
  check_dots(..., .allowed = network_arguments)
  if (rlang::is_string(method, c("hybrid", "HL"))) {
    abort_iwn(
      "argument",
      "Hybrid changes its objective with every pass, so there is nothing for this search to
       maximise.",
      i = "Use {.fn iwn_louvain}, or {.arg method} {.val classic} or {.val midpoint}."
    )
  }
  run_leiden(
    search_network(lower, upper, ...),
    check_method(method, "leiden"),
    resolution = resolution,
    initial = initial,
    seed = seed,
    restarts = restarts,
    iterations = iterations,
    threads = threads,
    progress = progress
  )
}

#' Find communities with a Leiden search
#'
#' The search that [iwn_communities()] uses, with all of its settings. By default
#' it maximises the paper's Classic modularity `Q` (see [iwn_modularity()]). It
#' usually finds a higher `Q` than [iwn_louvain()], and gives the same warning
#' about wide intervals. Every community that it returns is connected. The Hybrid
#' method is not available, because its objective changes with every pass.
#'
#' # The search
#'
#' One iteration is the Leiden algorithm. It moves single vertices between
#' communities, divides each community into small connected groups, merges each
#' group into one vertex, and repeats this on the merged network. In a network of
#' more than 10,000 vertices, the first groups are formed with a faster
#' approximation of `Q`. All later moves use `Q` itself.
#'
#' A search makes `restarts` runs of `iterations` iterations each. Moving single
#' vertices often ends in a local optimum, so three things are added:
#'
#' * From the third run on, a run starts from the communities of the midpoints,
#'   the lower bounds or the upper bounds.
#' * After an iteration that does not raise `Q`, the next one starts with a random
#'   change to one or two communities.
#' * The runs are combined in pairs. The vertices that both runs keep together form
#'   *core groups*, and the network of these groups is searched again.
#'
#' The size of a network is its number of vertices plus twice its number of edges.
#' With a size of 10,000 or more and at least 8 restarts, the search first makes
#' `2 * restarts` single iterations. If they agree enough, the runs are made on the
#' network of their core groups. The smaller that is, the more runs are made, up to
#' `4 * restarts`. The defaults depend on the size:
#'
#' | size | `restarts` | `iterations` |
#' |---|---|---|
#' | below 10,000 | 32 | 32 |
#' | below 100,000 | 16 | 8 |
#' | below 1,000,000 | 8 | 4 |
#' | below 10,000,000 | 2 | 2 |
#' | larger | 2 | 1 |
#'
#' # Passes
#'
#' The `pass_` columns show how the final communities can be built up from single
#' vertices. They do not show the steps that the search took. In each pass, every
#' vertex merges with the vertex of its final community to which it has the
#' heaviest edge, and `moves` counts those merges. `gains` has no rows.
#'
#' @inheritParams iwn_louvain
#' @param method A string: `"classic"` (or `"CL"`), `"midpoint"` or `"robust"`.
#'   Only the last two accept a directed or two-mode network.
#' @param resolution A number from 0 to 1e6 that multiplies the expected weights,
#'   so that a larger value gives more communities; or `"auto"` to choose it as
#'   [iwn_communities()] describes.
#' @param initial A partition for the first restart to begin with, in any form
#'   that [iwn_modularity()] takes as `membership`, or `NULL`. If its
#'   communities are connected, the result is at least as good.
#' @param seed A whole number. A seed gives the same result with any number of
#'   threads, and R's random state is never used.
#' @param restarts,iterations Whole numbers: how many runs, and how many
#'   iterations in each. `NULL` takes them from the table in "The search". The fastest
#'   search is `restarts = 1, iterations = 1`.
#' @param threads A whole number. `NULL` uses the option `iwn.threads`, or all
#'   cores if that is not set, but at most 2 under `R CMD check`.
#' @return An [iwn_communities] fit.
#' @references Traag, V. A., Waltman, L. and van Eck, N. J. (2019). From Louvain
#'   to Leiden: guaranteeing well-connected communities. *Scientific Reports*,
#'   9, 5233.
#'
#'   Ovelgönne, M. and Geyer-Schulz, A. (2013). An ensemble learning strategy for
#'   graph clustering.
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

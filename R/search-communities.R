#' Find communities
#'
#' The recommended way to find communities, with nothing to tune. It runs the
#' search of [iwn_leiden()] with the robust method, at the resolution that best
#' predicts left-out edges. Every community is connected, and multiplying all
#' weights by a constant changes nothing.
#'
#' Many networks have communities at more than one scale, and this function
#' returns one of them. [iwn_scales()] shows the others. For the methods of the
#' paper, use [iwn_louvain()].
#'
#' # The robust method
#'
#' Each edge gets one weight, an estimate of its square root, and ordinary
#' modularity is maximised on those. The root stops a few heavy edges from
#' deciding everything: an edge of 100 counts as ten edges of 1. Where the total
#' flow inside communities is itself what matters, use
#' `iwn_leiden(method = "midpoint", resolution = "auto")`, or [iwn_regions()].
#'
#' An exact weight `w` becomes `sqrt(w)`. An interval gets the mean of two
#' estimates, since an interval can have two meanings and the network does not say which is right:
#'
#' * if the weight varies over the whole interval, `(sqrt(lower) + sqrt(upper)) / 2`;
#' * if the interval bounds one unknown weight, the expected square root of that weight, under a
#'   lognormal distribution fitted to the first estimate of all edges. So the
#'   wider an interval, the more its edge counts as a typical one.
#'
#' # The resolution
#'
#' The resolution is chosen by cross-validation. A tenth of the edges is left out,
#' and the rest is searched. With `q` the share of the left-out weight that falls
#' inside communities, and `e` the share expected from the vertices' strengths,
#' the score is
#'
#' \deqn{q \ln(q / e) + (1 - q) \ln((1 - q) / (1 - e)) + h,}{
#'   q ln(q / e) + (1 - q) ln((1 - q) / (1 - e)) + h,}
#'
#' or 0 when `q <= e`. That is what the communities add to the log-likelihood of
#' a unit of left-out weight. The term `h` allows for some communities being
#' denser than others. The score is the mean over ten folds. A large network uses fewer
#' folds: just enough to leave out 20,000 edges in total. With fewer than 1,000 edges, the
#' ten-fold cross-validation is repeated three times.
#'
#' The resolution stays at 1 unless the best score is two standard errors above the score at 1.
#' In that case, the resolutions within one standard error of the best are kept,
#' and the nearest to 1 is chosen.
#'
#' From about 500,000 edges, only a few powers of 2 are tried, some of them by
#' merging the communities of the next higher one. The final search is then one
#' iteration from the communities found at the chosen resolution.
#'
#' With fewer than 100 edges, not counting loops, the resolution is 1 and a message says
#' so. If `q` is not three standard errors above `e` at any resolution, it is 1
#' too, with a warning of class `iwn_warning_no_structure`.
#'
#' # A fixed number of communities
#'
#' With `k`, the resolution is first adjusted until the search finds as close to `k`
#' communities as it can. Finer partitions are then merged down to `k`, and improved by
#' moves that keep that number. The partition with the highest modularity is returned,
#' measured at that resolution or at the one you give. Cross-validation does not choose
#' anything here, but it still gives the warning if no resolution predicts better than
#' chance.
#'
#' # Small communities and components
#'
#' A community with fewer than `min_size` vertices joins the neighbouring
#' community that suits it best. Vertices then move to where they fit best, as
#' long as no community becomes too small.
#'
#' No edge leaves a connected component, so each component holds at least one
#' community. A component with fewer than `min_size` vertices stays a community of
#' its own and does not count towards `k`, and a message says so. The fit then has
#' more than `k` communities. Any other component does count: `k` cannot be less
#' than their number, and a warning of class `iwn_warning_small_components` says
#' when small components use up part of `k`.
#'
#' @inheritParams iwn_leiden
#' @param resolution `"auto"`, or a number from 0 to 1e6 that multiplies the
#'   expected weights. A larger one gives more communities.
#' @param k A whole number: exactly this many communities. `NULL` lets the search decide.
#' @param min_size A whole number: the fewest vertices in a community.
#' @param initial A partition for one of the restarts to begin with, in any form
#'   that [iwn_modularity()] takes as `membership`, or `NULL`. It plays no part
#'   in the choice of resolution.
#' @return A list of class `iwn_communities`, as [iwn_leiden()] and
#'   [iwn_louvain()] return too. It is plain R data, so it can be saved and sent
#'   to other processes.
#'
#' * `membership`: the final communities, as an integer vector named by vertex.
#' * `communities`: a data frame with the `vertex`, its final `community`, and
#'   `pass_1`, `pass_2`, ... for each pass that merged something.
#' * `aggregated`: the final merged [iwn_network], in the input's own units.
#' * `modularity`, `modularity_max`, `modularity_normalized`: numbers, as from
#'   [iwn_modularity()] with the fit's method and resolution.
#' * `passes`: a data frame with a row for each `pass`, including the last, which moves nothing:
#'   its `iterations` and `moves`, the `communities` and `modularity` after
#'   merging, and `newman`, ordinary modularity on the input's midpoints (Leicht
#'   and Newman's, with direction), which can be compared between methods.
#' * `resolution`: the number that was used.
#' * `scan`: a data frame with a row for each `resolution` that was tried, if any. It has
#'   the median number of `communities` over the folds (before `min_size` applies), their
#'   `score`, the standard error `se` of its difference from the best score, and whether it
#'   was `chosen`. `plot(fit, type = "resolution")` draws it.
#' * `gains`: for [iwn_louvain()], a data frame with a row for each move, or for
#'   each candidate with `trace = "all"`: the `pass`, the `iteration` (sweep), the
#'   `vertex`, the community it was in (`from`), the candidate (`to`), the `gain`
#'   over being alone, and whether it `moved`. After pass 1 the vertices are the
#'   previous pass's communities, `"C1"`, `"C2"`, ... A community is named after the first
#'   vertex it held when the pass began. It has no rows if nothing was traced.
#' * `method`, `algorithm` (`"louvain"` or `"leiden"`), the list of other
#'   `settings`, and the `network`: what was run, and on what.
#' @family communities
#' @export
#' @examples
#' regions <- iwn_example("nuts3_2021")
#' fit <- iwn_communities(regions)
#' fit
#' fit$scan
#'
#' iwn_communities(regions, k = 2)
#' iwn_communities(regions, min_size = 6)
iwn_communities <- function(
  lower,
  upper = NULL,
  ...,
  resolution = "auto",
  k = NULL,
  min_size = 1,
  initial = NULL,
  seed = 1,
  threads = NULL,
  progress = rlang::is_interactive()
) {
  check_dots(..., .allowed = network_arguments)
  run_leiden(
    search_network(lower, upper, ...),
    "robust",
    resolution = resolution,
    initial = initial,
    seed = seed,
    threads = threads,
    progress = progress,
    k = if (!is.null(k)) check_whole(k),
    min_size = check_whole(min_size)
  )
}

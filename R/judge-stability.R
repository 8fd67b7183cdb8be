#' How stable are the communities or regions?
#'
#' Each draw picks every weight inside its interval, searches those exact weights
#' from scratch, and matches the communities that it finds to the fit's. A vertex's
#' stability is the share of draws that keep it in its community. Real communities
#' are found again in most draws, and communities that come from noise are not.
#'
#' A draw is a Leiden search at the fit's resolution, with its `k` if it had one,
#' and with direction if the network has it. It uses the robust method if the fit
#' did. Otherwise it uses ordinary modularity, which Classic and Hybrid both equal
#' on exact weights.
#'
#' # Where the uncertainty comes from
#'
#' Agreement is the adjusted Rand index between a draw and the fit. Uncertainty is
#' 1 minus the mean agreement. To divide it among its sources, up to 50 more
#' searches are run for each source except the last, with the later sources held fixed.
#'
#' | `source` | what varies, beside the sources above it |
#' |---|---|
#' | `"search"` | the seed, on the fit's own weights and objective |
#' | `"method"` | for a Classic fit, its objective: ordinary modularity on the midpoints |
#' | `"intervals"` | the weights, inside their intervals |
#' | `"edges"` | with `resample = TRUE`, how much each edge counts |
#'
#' The search adds much uncertainty when many partitions are about equally good, as in a
#' network without structure. It also does so when the fit is not what a Leiden
#' search finds, as with Hybrid or a poor fit: then the runs agree more with each
#' other than with the fit. A draw's search is shorter than that of
#' [iwn_leiden()], so more `restarts` may lower this source a little.
#'
#' # Regions
#'
#' For a result of [iwn_regions()], each draw searches again under the same rules, with
#' another seed and other flows. Flows with margins are drawn from a `"normal"`
#' distribution at `level`, and flows with bounds from a `"uniform"` one, unless you give
#' `distribution`. Exact flows are treated as counts of people and drawn from a Poisson
#' distribution, which understates the error of a sample survey. If they average less
#' than 1 they cannot be counts, and only the seed varies.
#'
#' The sources are `"search"` and `"flows"`. `communities` also has each region's
#' `centre`, and the share of draws in which it is `unchanged`. `edges` pairs each place
#' with its main destination. `print()` takes `labels`, and `plot()` with `shapes` maps the
#' borderline places. If there are few places, a draw's search is shorter than that of
#' [iwn_regions()], which adds a little uncertainty.
#'
#' # Limits
#'
#' Intervals describe the uncertainty of the weights, but not of which edges were observed.
#' If the edges are a sample, or the weights are exact, use `resample = TRUE`: it is the
#' better guide to which vertices are misplaced. Its agreement is lower even for real
#' communities, so compare it only with other resampled figures.
#'
#' Weights are drawn independently, so shocks that move many edges together, such
#' as a recession, are understated. The resolution is not chosen again.
#'
#' Communities are matched one to one, the largest overlaps first. When a draw
#' splits a community, only the larger part counts as kept. When it merges two,
#' only the members of the larger one count as kept, and `merges` records it.
#'
#' @param fit An [iwn_communities] fit, or a result of [iwn_regions()].
#' @param draws A whole number: how many times the weights are drawn. For regions, whose
#'   search is slower, the default is 50.
#' @param distribution A string: a weight is `"uniform"` in its interval; or at one of the
#'   `"endpoints"` (with a tiny random change, so that equal weights do not tie); or
#'   `"normal"` about the midpoint, with the interval as its confidence interval at `level`,
#'   and cut at 0.
#' @param ... Must be empty.
#' @param start A string. A `"fresh"` search starts from nothing, with a seed of
#'   its own. With `"fit"`, all draws have one seed and start from the fit, or
#'   from a default search's partition if that is better. This asks only whether
#'   other weights would change the fit, so even noise scores high.
#' @param resample `TRUE` also multiplies each drawn weight by an exponential
#'   variate of mean 1, which is a Bayesian bootstrap of the edges.
#' @param level A number between 0 and 1, for `"normal"`. The American Community
#'   Survey's margins are at 0.9.
#' @param restarts,iterations Whole numbers, as in [iwn_leiden()], for each
#'   draw's search. `NULL` chooses by the network's size.
#' @inheritParams iwn_leiden
#' @return A list of class `iwn_stability`, which has [print()], [plot()] and
#'   [autoplot()][autoplot.iwn_stability] methods:
#'   * `vertices`: a data frame in vertex order. The `vertex`, its `community`
#'     and its `stability`; the `alternative` community to which it moved most often, and
#'     the share of all draws in which it did (`alternative_share`). The alternative is `NA`
#'     if the vertex never left, or mostly left in a part that split off.
#'   * `communities`: each `community`, its `size`, and the mean over draws of
#'     its best `jaccard` overlap with a community of the draw.
#'   * `merges`: each `community` that some draw merged `into` a larger one, and
#'     the `share` of draws that did, the greatest first. Two communities merge
#'     when one community of the draw holds more than half of each.
#'   * `edges`: `from`, `to`, and the share of draws that keep them `together`.
#'   * `draws`: each `draw`, its number of `communities`, and their `agreement`
#'     with the fit (the adjusted Rand index).
#'   * `sources`: each `source` of uncertainty, its number of `runs`, their mean
#'     `agreement` with the fit and its standard error `se`, the uncertainty that
#'     the source `added`, and the runs' mean `mutual` agreement. The values of
#'     `added` sum to the whole uncertainty, and one of them can be negative.
#'   * `distribution`, `level`, `seed`, `fit`, `start` and `resample`, as given.
#'
#'   `as.data.frame()` returns `vertices`. `summary()` returns `communities` with
#'   the members' mean `stability`, the lowest stability (`least`), and the number of
#'   unstable members (`doubtful`), which are kept in fewer than 90% of draws.
#' @family judging
#' @export
#' @examples
#' fit <- iwn_leiden(iwn_example("nuts3_2021"), method = "midpoint")
#' found <- iwn_stability(fit, draws = 100)
#' found
#' summary(found)
iwn_stability <- function(
  fit,
  draws = 200,
  distribution = c("uniform", "endpoints", "normal"),
  ...,
  start = c("fresh", "fit"),
  resample = FALSE,
  level = 0.95,
  seed = 1,
  restarts = NULL,
  iterations = NULL,
  threads = NULL,
  progress = rlang::is_interactive()
) {
  check_dots(...)
  given <- names(match.call())
  distribution <- check_choice(distribution, c("uniform", "endpoints", "normal"))
  start <- check_choice(start, c("fresh", "fit"))
  if (!is_number(level, 0.01, 1) || level == 1) {
    abort_argument(level, "level", "a number from 0.01 to just below 1")
  }
  if (is_regions(fit)) {
    unused <- intersect(c("start", "resample", "restarts", "iterations"), given)
    if (length(unused) > 0) {
      abort_iwn("argument", "{.arg {unused[1]}} is not used for regions.", i = "Leave it out.")
    }
    draws <- if ("draws" %in% given) draws else 50
    distribution <- if ("distribution" %in% given) distribution
    return(region_stability(fit, draws, distribution, level, seed, threads, progress))
  }
  check_fit(fit)
  membership <- unname(fit$membership)
  found <- run_on_network(
    engine_stability,
    fit$network,
    membership - 1L,
    check_whole(draws, max = 1e7),
    distribution,
    stats::qnorm((1 + level) / 2),
    check_flag(resample),
    start,
    repeated_search(fit),
    if (!is.null(restarts)) check_whole(restarts),
    if (!is.null(iterations)) check_whole(iterations),
    check_seed(seed),
    check_threads(threads),
    progress = if (check_flag(progress)) "Searches"
  )
  edges <- as.data.frame(fit$network)[c("from", "to")]
  result <- new_stability(found, fit, edges, distribution, level, seed, start, resample)
  result$vertices <- with_mode(result$vertices, fit$network)
  result
}

# The settings of a fit that the search of each draw repeats, as the engine takes them.
repeated_search <- function(fit) {
  count <- fit$settings[["k"]]
  list(
    fit$method,
    as.double(fit$resolution),
    if (!is.null(count)) check_whole(count, 1, length(fit$membership), "fit$settings$k"),
    min_size_of(fit)
  )
}

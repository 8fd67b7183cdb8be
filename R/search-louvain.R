#' The paper's Louvain methods
#'
#' Classic and Hybrid Louvain exactly as Alves, Brito and Campos define them,
#' and ordinary Louvain on midpoints. Use this to reproduce the paper or to
#' follow the algorithm. [iwn_communities()] finds better communities.
#'
#' Every vertex starts alone. A sweep visits each vertex in turn, and moves it
#' to the neighbouring community with the greatest gain,
#' `Q(vertex in community) - Q(vertex alone)`, if that is above 0 and above the
#' gain of staying. A pass sweeps until nothing moves and then merges each
#' community into one vertex. The run ends with the first pass that moves
#' nothing. See [iwn_modularity()] for `Q` and the merge rules, and
#' `vignette("method")` for a worked example and the rules for ties.
#'
#' You get a warning in two cases in which the result is misleading:
#'
#' * Hybrid: a later pass lowers Newman's modularity by more than 0.05.
#' * Classic (class `iwn_warning_wide_intervals`): all lower bounds are 0, or the
#'   intervals are so wide that the communities are poor. That is, their Newman's
#'   modularity is lower than that of a quick search on the midpoints, by more than
#'   0.05 and by more than 20%.
#'
#' Ctrl-C stops a run.
#'
#' @inheritParams iwn_network
#' @inheritParams iwn_modularity
#' @param lower,upper A network, in any form that [iwn_network()] takes.
#' @param method A string: `"classic"` (or `"CL"`), `"hybrid"` (or `"HL"`) or
#'   `"midpoint"`.
#' @param ... Further arguments of [iwn_network()], by name, such as `vertices`,
#'   `combine` and `loops`.
#' @param initial A partition to start from, in any form that [iwn_modularity()]
#'   takes as `membership`, or `NULL`. The first pass merges it even if nothing
#'   moves.
#' @param seed A whole number that shuffles the visiting order of each pass, or
#'   `NULL` for the network's order. R's random state is never used.
#' @param trace A string: what the fit's `gains` table records. `"moves"` gives a
#'   row for each move, `"all"` a row for each move that was tried, and `"none"` no
#'   rows.
#' @param progress `TRUE` or `FALSE`: whether a long run shows a progress bar.
#' @return An [iwn_communities] fit.
#' @references Alves, H., Brito, P. and Campos, P. (2021). Community Detection
#'   in Interval-Weighted Networks. \doi{10.48550/arXiv.2106.10217}
#' @family communities
#' @export
#' @examples
#' regions <- iwn_example("nuts3_2021")
#' fit <- iwn_louvain(regions)
#' fit
#' fit$aggregated
#' summary(iwn_louvain(regions, method = "hybrid"))
iwn_louvain <- function(
  lower,
  upper = NULL,
  method = c("classic", "hybrid", "midpoint"),
  ...,
  resolution = 1,
  initial = NULL,
  seed = NULL,
  trace = c("moves", "all", "none"),
  progress = rlang::is_interactive()
) {
  check_dots(..., .allowed = network_arguments)
  method <- check_method(method, "louvain")
  resolution <- check_resolution(resolution)
  network <- search_network(lower, upper, ...)
  check_undirected(network, "The paper's Louvain")
  settings <- list(
    initial = check_initial(initial, network),
    seed = if (!is.null(seed)) check_seed(seed),
    trace = check_choice(trace, c("moves", "all", "none"))
  )
  found <- run_louvain(network, method, resolution, settings, check_flag(progress))
  warn_misleading(found$fit, found$loss)
}

run_louvain <- function(network, method, resolution, settings, progress) {
  found <- run_on_network(
    engine_louvain,
    network,
    method,
    resolution,
    zero_based(settings$initial),
    settings$seed,
    settings$trace,
    limit("tries"),
    progress = if (progress) "Louvain sweeps"
  )
  if (!found$outcome$converged) {
    warn_iwn(
      "sweeps",
      "A pass was stopped while vertices were still moving.",
      i = "Rounding may be deciding ties. Try another {.arg seed}, or {.fn iwn_leiden}."
    )
  }
  fit <- new_fit(found$outcome, network, method, "louvain", resolution, settings, scan_table())
  list(fit = fit, loss = found$loss)
}

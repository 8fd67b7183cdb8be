#' Which assignments do the intervals put in doubt?
#'
#' Each draw picks every weight inside its interval, finds the communities of
#' those exact weights at the fit's resolution, and matches them to the fit's.
#' A vertex's stability is the share of draws that keep it in its community.
#'
#' # What the score means
#'
#' **Weights are drawn independently.** Shocks that move many edges together,
#' such as a recession, are understated.
#'
#' **It measures the data, not the luck of the search.** Every draw searches
#' with the same random numbers, and starts from the same good partition, the
#' anchor, which it leaves only for a better one. So with exact weights all
#' draws agree.
#'
#' **It does not flatter the fit.** The anchor comes from a default
#' [iwn_leiden()] search of the midpoints that never sees the fit; the fit takes
#' its place only if it is at least as good. Each draw then runs full Leiden
#' iterations, which move, split and merge. Below 100,000 vertices plus twice
#' the edges, a draw also searches from scratch. Above that it does not, and may
#' miss a distant better partition, so the scores are somewhat optimistic.
#'
#' **A Classic or Hybrid fit can disagree with the draws for reasons of
#' method.** On exact weights there is only ordinary modularity, which may want
#' other communities whatever the draw. Stabilities near 0 point to that, or to
#' a poor fit; doubt in the data shows as values in between. To see the data's
#' part alone, pass a fit from `iwn_leiden(method = "midpoint")`.
#'
#' Communities are matched one to one, the largest overlaps first. When a draw
#' splits a community, only the larger part counts as kept.
#'
#' @param fit An [iwn_communities] fit.
#' @param draws A whole number.
#' @param distribution A string: a weight is `"uniform"` in its interval; or at
#'   one of the `"endpoints"`, with ties between them broken at random; or
#'   `"normal"` about the midpoint, with the interval as its confidence interval
#'   at `level`, and cut at 0.
#' @param ... Must be empty.
#' @param level A number between 0 and 1, for `"normal"`. The American Community
#'   Survey's margins are at 0.9.
#' @inheritParams iwn_leiden
#' @return A list of class `iwn_stability`, which has [print()], [plot()] and
#'   [autoplot()][autoplot.iwn_stability] methods:
#'   * `vertices`: a data frame in vertex order. The `vertex`, its `community`
#'     and its `stability`; the `alternative` community that it went to most,
#'     and that one's `alternative_share` of all draws. The alternative is `NA`
#'     if it never left, or mostly left in a part that split off.
#'   * `communities`: each `community`, its `size`, and the mean over draws of
#'     its best `jaccard` overlap with a drawn community.
#'   * `edges`: `from`, `to`, and the share of draws that keep them `together`.
#'   * `draws`: each `draw`, its number of `communities`, and their `agreement`
#'     with the fit (the adjusted Rand index).
#'   * `distribution`, `level`, `seed` and `fit`, as given.
#' @family judging
#' @export
#' @examples
#' fit <- iwn_leiden(iwn_example("nuts3_2021"), method = "midpoint")
#' iwn_stability(fit)
iwn_stability <- function(
  fit,
  draws = 200,
  distribution = c("uniform", "endpoints", "normal"),
  ...,
  level = 0.95,
  seed = 1,
  threads = NULL,
  progress = rlang::is_interactive()
) {
  check_dots(...)
  check_fit(fit)
  distribution <- check_choice(distribution, c("uniform", "endpoints", "normal"))
  if (!is_number(level, 0.01, 1) || level == 1) {
    abort_argument(level, "level", "a number from 0.01 to just below 1")
  }
  membership <- unname(fit$membership)
  found <- run_on_network(
    engine_stability,
    fit$network,
    membership - 1L,
    fit$resolution,
    check_whole(draws, max = 1e7),
    distribution,
    stats::qnorm((1 + level) / 2),
    check_seed(seed),
    check_threads(threads),
    progress = if (check_flag(progress)) "Draws"
  )
  frame <- function(...) vctrs::new_data_frame(c(...))
  structure(
    list(
      vertices = frame(
        fit$communities[c("vertex", "community")],
        found[c("stability", "alternative", "alternative_share")]
      ),
      communities = frame(
        list(community = seq_len(max(membership)), size = tabulate(membership)),
        found["jaccard"]
      ),
      edges = frame(as.data.frame(fit$network)[c("from", "to")], found["together"]),
      draws = frame(list(draw = seq_len(draws)), found[c("communities", "agreement")]),
      distribution = distribution,
      level = level,
      seed = seed,
      fit = fit
    ),
    class = "iwn_stability"
  )
}

check_stability <- function(x) {
  fit <- check_fit(x[["fit"]], "x$fit")
  columns <- c("community", "stability", "alternative", "alternative_share")
  whole <- has_columns(x[["vertices"]], columns, "vertex") &&
    identical(x$vertices$vertex, names(fit$membership)) &&
    !anyNA(x$vertices$stability) &&
    has_columns(x[["draws"]], c("communities", "agreement"))
  if (!whole) {
    abort_iwn(
      "object",
      "The result is damaged: its tables no longer match its fit.",
      i = "Run {.fn iwn_stability} again."
    )
  }
  x
}

#' @export
print.iwn_stability <- function(x, ...) {
  vertices <- check_stability(x)$vertices
  counts <- unique(range(x$draws$communities))
  doubtful <- vertices[vertices$stability < 0.9, ]
  cat_lines(
    paste0(
      "Stability of ",
      fit_title(x$fit),
      " in ",
      counted(nrow(x$draws), paste(x$distribution, "draw"))
    ),
    paste0(
      "Communities: ",
      format_count(max(vertices$community)),
      " in the fit, ",
      paste(format_count(counts), collapse = " to "),
      " in the draws"
    ),
    sprintf("Mean agreement with the fit (adjusted Rand index): %.3f", mean(x$draws$agreement)),
    paste(
      "Kept in fewer than 90% of draws:",
      format_count(nrow(doubtful)),
      "of",
      vertex_count(nrow(vertices))
    )
  )
  shown <- utils::head(doubtful[order(doubtful$stability), ], 10)
  if (nrow(shown) > 0) {
    cells <- cbind(
      printable(shown$vertex),
      community_names(shown$community),
      sprintf("%.2f", shown$stability),
      describe_alternatives(shown)
    )
    header <- c("vertex", "community", "stability", "alternative")
    cat_lines(
      paste(" ", text_table(rbind(header, cells), "  ")),
      if (nrow(doubtful) > 10) {
        paste("  ... and", format_count(nrow(doubtful) - 10), "more; see $vertices")
      }
    )
  }
  invisible(x)
}

describe_alternatives <- function(vertices) {
  place <- ifelse(is.na(vertices$alternative), "splits off", community_names(vertices$alternative))
  sprintf("%s (%.2f)", place, vertices$alternative_share)
}

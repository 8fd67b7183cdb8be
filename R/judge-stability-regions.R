# iwn_stability() for a result of iwn_regions().

# `distribution` is NULL if the user gave none.
region_stability <- function(x, draws, distribution, level, seed, threads, progress) {
  entries <- stored_flows(check_regions(x))
  places <- entries$names
  pairs <- if (!is.null(x[["neighbours"]])) lapply(x$neighbours, function(ids) match(ids, places))
  distribution <- flow_noise(entries, distribution)
  edges <- vctrs::data_frame(from = places, to = x$places$destination)
  edges <- vctrs::vec_slice(edges, !is.na(edges$to))
  found <- run_engine(
    engine_region_stability,
    flow_columns(entries),
    geography_columns(places, if (!is.null(pairs)) lapply(pairs, zero_based), x$settings),
    rule_numbers(x$settings),
    unname(x$membership) - 1L,
    lapply(edges, function(ids) match(ids, places) - 1L),
    check_whole(draws, max = 1e7),
    distribution,
    stats::qnorm((1 + level) / 2),
    check_seed(seed),
    check_threads(threads),
    progress = if (check_flag(progress)) "Searches"
  )
  result <- new_stability(found$draws, x, edges, distribution, level, seed)
  result$communities <- vctrs::vec_cbind(
    result$communities[1],
    centre = x$regions$centre,
    result$communities[-1],
    unchanged = found$unchanged
  )
  result$sources$source[2] <- "flows"
  result
}

# The entries that iwn_regions() searched.
stored_flows <- function(x) {
  flows <- x[["flows"]]
  if (!has_columns(flows, "value", c("from", "to"))) {
    abort_iwn(
      "object",
      "These regions do not hold their flows, which each draw needs.",
      i = "Results of iwn 0.2.0 have none. Run {.fn iwn_regions} again."
    )
  }
  places <- x$places$place
  margin <- flows[["margin"]] %||% 0
  list(
    names = places,
    from = match(flows$from, places),
    to = match(flows$to, places),
    value = flows$value,
    below = margin + flows$value - (flows[["lower"]] %||% flows$value),
    above = margin + (flows[["upper"]] %||% flows$value) - flows$value,
    uncertainty = x$settings$uncertainty
  )
}

# Exact flows are treated as counts, unless they average under 1, as shares do.
flow_noise <- function(entries, distribution) {
  if (entries$uncertainty != "none") {
    return(distribution %||% if (entries$uncertainty == "margin") "normal" else "uniform")
  }
  if (!is.null(distribution)) {
    abort_iwn(
      "argument",
      "{.arg distribution} does not apply, since the flows have no margins or bounds.",
      i = "Leave it out, and each flow is drawn as a Poisson count."
    )
  }
  if (mean(entries$value[entries$value > 0]) >= 1) "poisson" else "none"
}

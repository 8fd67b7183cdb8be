# `found` is the engine's result for `fit`, which may be regions. It says how often the
# ends of the `edges` stay together.
new_stability <- function(
  found,
  fit,
  edges,
  distribution,
  level,
  seed,
  start = "fresh",
  resample = FALSE
) {
  frame <- function(...) vctrs::new_data_frame(c(...))
  membership <- unname(fit$membership)
  last <- found$stages[[length(found$stages)]]
  structure(
    list(
      vertices = frame(
        list(vertex = names(fit$membership), community = membership),
        found[c("stability", "alternative", "alternative_share")]
      ),
      communities = frame(
        list(community = seq_len(max(membership)), size = tabulate(membership)),
        found["jaccard"]
      ),
      edges = frame(edges, found["together"]),
      draws = frame(list(draw = seq_along(last$agreement)), last[c("communities", "agreement")]),
      distribution = distribution,
      level = level,
      seed = seed,
      fit = fit,
      start = start,
      resample = resample,
      sources = uncertainty_sources(found$stages),
      merges = vctrs::vec_slice(frame(found$merges), order(-found$merges$share))
    ),
    class = "iwn_stability"
  )
}

uncertainty_sources <- function(stages) {
  row <- function(stage) {
    runs <- length(stage$agreement)
    vctrs::data_frame(
      source = stage$source,
      runs = runs,
      agreement = mean(stage$agreement),
      se = stats::sd(stage$agreement) / sqrt(runs),
      added = 0,
      mutual = if (runs > 1) mean(stage$mutual[-1]) else NA_real_
    )
  }
  sources <- vctrs::vec_rbind(!!!lapply(stages, row))
  if (!"intervals" %in% sources$source) {
    # A draw of exact weights is one more search of the same weights.
    sources <- vctrs::vec_slice(sources, c(1, seq_len(nrow(sources))))
    sources$source[2] <- "intervals"
  }
  sources$added <- c(1, utils::head(sources$agreement, -1)) - sources$agreement
  sources
}

# Results kept from 0.1.0 have no `sources`, and those from 0.2.0 no `merges`.
check_stability <- function(x) {
  fit <- if (is_regions(x[["fit"]])) check_regions(x$fit) else check_fit(x[["fit"]], "x$fit")
  columns <- c("community", "stability", "alternative", "alternative_share")
  sources <- x[["sources"]]
  whole <- has_columns(x[["vertices"]], columns, "vertex") &&
    all(
      identical(x$vertices$vertex, names(fit$membership)),
      !anyNA(x$vertices$stability),
      has_columns(x[["draws"]], c("communities", "agreement")),
      has_columns(x[["communities"]], c("community", "size", "jaccard")),
      NROW(x[["communities"]]) == max(fit$membership),
      is.null(sources) || has_columns(sources, c("agreement", "added", "mutual"), "source"),
      is.null(x[["merges"]]) || has_columns(x$merges, c("community", "into", "share"))
    )
  if (!whole) {
    abort_damaged_result("iwn_stability")
  }
  x
}

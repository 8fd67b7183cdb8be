# Whether stability tells structure from noise and marks misplaced vertices, and
# how long it takes. Arguments pick among the `parts` at the end.
source("bench/common.R")

searches <- list(
  "iwn_communities()" = iwn_communities,
  "Midpoint Leiden" = function(x) iwn_leiden(x, method = "midpoint"),
  "Classic Leiden" = iwn_leiden
)
fit_of <- function(search, network) suppressWarnings(searches[[search]](network))
agreement <- function(found) mean(found$draws$agreement)
rows_of <- function(cases, row) do.call(rbind, do.call(Map, c(row, cases)))

noise <- function() {
  pairs <- withr::with_seed(1, utils::combn(300, 2)[, sample(choose(300, 2), 900)])
  networks <- list(
    random = data.frame(from = pairs[1, ], to = pairs[2, ], lower = 0.95, upper = 1.05),
    planted = iwn_simulate(300, 6, spread = 1.1)$network
  )
  cases <- expand.grid(fit = names(searches), network = names(networks), stringsAsFactors = FALSE)
  table <- rows_of(cases, function(fit, network) {
    found <- fit_of(fit, networks[[network]])
    fresh <- iwn_stability(found, 60)
    figures <- c(
      fresh = agreement(fresh),
      "search alone" = fresh$sources$agreement[1],
      "from the fit" = agreement(iwn_stability(found, 20, start = "fit"))
    )
    data.frame(network, fit, as.list(round(figures, 2)), check.names = FALSE)
  })
  show_table("Mean agreement with the fit", table)
}

# The chance that a misplaced vertex is less stable than one that is not.
area_under_curve <- function(stability, misplaced) {
  mean(sign(outer(stability[!misplaced], stability[misplaced], `-`)) + 1) / 2
}

# Each vertex of a simulated network: whether it is `wrong`, and its stability
# under each of the named `resampling` choices.
trial <- function(seed, spread, search, draws, resampling) {
  planted <- iwn_simulate(500, 10, degree = 12, mixing = 0.35, spread = spread, seed = seed)
  fit <- fit_of(search, planted$network)
  wrong <- iwn_compare(fit, planted$membership)$differences$vertex
  stability <- function(resample) iwn_stability(fit, draws, resample = resample)$vertices$stability
  data.frame(wrong = names(fit$membership) %in% wrong, lapply(resampling, stability))
}

show_areas <- function(spreads, fits, networks, draws, resampling) {
  cases <- expand.grid(spread = spreads, fit = fits, stringsAsFactors = FALSE)
  table <- rows_of(cases, function(spread, fit) {
    vertices <- do.call(rbind, lapply(seq_len(networks), trial, spread, fit, draws, resampling))
    areas <- lapply(vertices[-1], function(kept) round(area_under_curve(kept, vertices$wrong), 3))
    data.frame(fit, spread, misplaced = sprintf("%.1f%%", 100 * mean(vertices$wrong)), areas)
  })
  show_table(sprintf("AUC of low stability: %d networks, %d draws", networks, draws), table)
}

misplaced <- function() {
  spreads <- c(1, 1.5, 3, 6, 12, 24)
  show_areas(spreads, names(searches)[1:2], 5, 60, c(plain = FALSE, resampled = TRUE))
}

hardest <- function() {
  show_areas(24, "Midpoint Leiden", 10, 100, c(resampled = TRUE))
}

speed <- function() {
  if (!has_real_data) {
    return(invisible())
  }
  network <- us_counties()
  table <- rows_of(list(names(searches)), function(search) {
    fit <- fit_of(search, network)
    time <- seconds(found <- iwn_stability(fit, threads = 2))
    figures <- round(c(agreement(found), found$sources$agreement[1]), 2)
    data.frame(of = search, seconds = time, agreement = figures[1], search_alone = figures[2])
  })
  graph <- iwn_as_igraph(network)
  edges <- as.data.frame(network)
  by_hand <- function(draw) {
    weights <- runif(nrow(edges), edges$lower, edges$upper)
    igraph::cluster_leiden(graph, "modularity", weights = weights)$nb_clusters
  }
  set.seed(1)
  table <- rbind(
    table,
    list("an R loop over igraph's Leiden", seconds(lapply(1:200, by_hand)), NA, NA)
  )
  table$seconds <- figure(table$seconds)
  show_table("200 draws on the US counties", table)
}

parts <- list(noise = noise, misplaced = misplaced, hardest = hardest, speed = speed)
chosen <- intersect(commandArgs(TRUE), names(parts))
for (part in if (length(chosen) > 0) parts[chosen] else parts) {
  part()
}

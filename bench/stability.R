# Whether stability tells structure from noise and marks misplaced vertices, and
# how long it takes. Arguments pick among the parts: noise, misplaced, speed.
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
  by_network <- split(table$fresh, table$network)
  cat("\n")
  show_target("Random, below 0.65", max(by_network$random), max(by_network$random) < 0.65)
  show_target("Planted, above 0.95", min(by_network$planted), min(by_network$planted) > 0.95)
}

# The chance that a misplaced vertex is less stable than one that is not.
area_under_curve <- function(stability, misplaced) {
  mean(sign(outer(stability[!misplaced], stability[misplaced], `-`)) + 1) / 2
}

misplaced <- function() {
  trial <- function(seed, spread, search) {
    planted <- iwn_simulate(500, 10, degree = 12, mixing = 0.35, spread = spread, seed = seed)
    fit <- fit_of(search, planted$network)
    wrong <- iwn_compare(fit, planted$membership)$differences$vertex
    data.frame(
      wrong = names(fit$membership) %in% wrong,
      plain = iwn_stability(fit, 60)$vertices$stability,
      resampled = iwn_stability(fit, 60, resample = TRUE)$vertices$stability
    )
  }
  spreads <- c(1, 1.5, 3, 6, 12, 24)
  cases <- expand.grid(spread = spreads, fit = names(searches)[1:2], stringsAsFactors = FALSE)
  table <- rows_of(cases, function(spread, fit) {
    vertices <- do.call(rbind, lapply(1:5, trial, spread, fit))
    data.frame(
      fit,
      spread,
      misplaced = sprintf("%.1f%%", 100 * mean(vertices$wrong)),
      AUC = round(area_under_curve(vertices$plain, vertices$wrong), 3),
      "AUC, resampled" = round(area_under_curve(vertices$resampled, vertices$wrong), 3),
      check.names = FALSE
    )
  })
  show_table("Low stability as a mark of misplaced vertices", table)
  cat("\n")
  least <- min(table[["AUC, resampled"]])
  show_target("The least AUC with resampling, at least 0.9", least, least >= 0.9)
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
  slowest <- max(table$seconds)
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
  cat("\n")
  show_target("The slowest, under 30 seconds", slowest, slowest < 30)
}

parts <- list(noise = noise, misplaced = misplaced, speed = speed)
chosen <- intersect(commandArgs(TRUE), names(parts))
for (part in if (length(chosen) > 0) parts[chosen] else parts) {
  part()
}

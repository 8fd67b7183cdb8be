# How well each method recovers planted communities as the intervals widen, and
# whether low stability marks the misplaced vertices. All data are simulated.
source("bench/common.R")

methods <- list(
  "Classic Leiden" = function(x) iwn_leiden(x),
  "Midpoint Leiden" = function(x) iwn_leiden(x, method = "midpoint"),
  "Classic Louvain" = function(x) iwn_louvain(x),
  "Hybrid Louvain" = function(x) suppressWarnings(iwn_louvain(x, method = "hybrid")),
  "Midpoint Louvain" = function(x) iwn_louvain(x, method = "midpoint"),
  "igraph Louvain" = function(x) igraph::cluster_louvain(iwn_as_igraph(x)),
  "igraph Leiden" = function(x) igraph::cluster_leiden(iwn_as_igraph(x), "modularity")
)

# The chance that a misplaced vertex is less stable than one that is not.
separation <- function(stability, misplaced) {
  mean(sign(outer(stability[!misplaced], stability[misplaced], `-`)) + 1) / 2
}

trial <- function(seed, spread) {
  planted <- iwn_simulate(500, 10, degree = 12, mixing = 0.35, spread = spread, seed = seed)
  fits <- lapply(methods, function(method) method(planted$network))
  compared <- lapply(fits, iwn_compare, truth = planted$membership)
  misplaced <- names(planted$membership) %in% compared[["Midpoint Leiden"]]$differences$vertex
  stability <- iwn_stability(fits[["Midpoint Leiden"]], 100)$vertices$stability
  list(
    rand = vapply(compared, function(x) x$pairs$adjusted_rand, 0),
    count = vapply(compared, function(x) x$scores$communities[1], 0),
    ratio = sum(planted$network$upper) / sum(planted$network$lower),
    vertices = data.frame(stability, misplaced)
  )
}

set.seed(1)
spreads <- c(1, 1.5, 3, 6, 12, 24)
trials <- lapply(spreads, function(spread) lapply(1:10, trial, spread))
mean_of <- function(field) {
  sapply(trials, function(runs) Reduce(`+`, lapply(runs, `[[`, field)) / length(runs))
}

cells <- matrix(sprintf("%.2f (%.0f)", mean_of("rand"), mean_of("count")), length(methods))
table <- data.frame(
  spread = c("U / L", names(methods)),
  rbind(sprintf("%.1f", mean_of("ratio")), cells)
)
show_table("Adjusted Rand index (communities found)", setNames(table, c("spread", spreads)))

show_table(
  "Stability of the Midpoint Leiden fit",
  do.call(
    rbind,
    Map(
      function(spread, runs) {
        vertices <- do.call(rbind, lapply(runs, `[[`, "vertices"))
        with(
          vertices,
          data.frame(
            spread,
            misplaced = sprintf("%.1f%%", 100 * mean(misplaced)),
            "their stability" = round(mean(stability[misplaced]), 2),
            "the others'" = round(mean(stability[!misplaced]), 2),
            AUC = round(separation(stability, misplaced), 2),
            check.names = FALSE
          )
        )
      },
      spreads,
      trials
    )
  )
)

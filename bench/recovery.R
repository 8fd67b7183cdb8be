# How well each method recovers known groups: in three families of simulated
# network with six kinds of interval each, and in three real contact networks.
source("bench/common.R")
source("tests/testthat/helper-data.R")

# Ordinary modularity on one number from each interval, searched as
# iwn_communities() does. Its root is what the robust method judges.
on_points <- function(point, resolution = "auto") {
  function(x) {
    edges <- as.data.frame(x)
    edges <- data.frame(edges[1:2], weight = point(edges$lower, edges$upper)^2)
    iwn_communities(edges, vertices = rownames(x$lower), resolution = resolution)
  }
}

methods <- list(
  "igraph Leiden, midpoints" = function(x) {
    igraph::cluster_leiden(iwn_as_igraph(x), "modularity", n_iterations = 10)
  },
  "igraph Infomap, midpoints" = function(x) {
    igraph::cluster_infomap(iwn_as_igraph(x), nb.trials = 3)
  },
  "Classic Louvain" = function(x) iwn_louvain(x),
  "Hybrid Louvain" = function(x) iwn_louvain(x, method = "hybrid"),
  "Classic Leiden" = function(x) iwn_leiden(x),
  "midpoint, resolution 1" = function(x) iwn_leiden(x, method = "midpoint"),
  "midpoint, chosen resolution" = on_points(function(lower, upper) (lower + upper) / 2),
  "root of the midpoint" = on_points(function(lower, upper) sqrt((lower + upper) / 2)),
  "mean of the bounds' roots" = on_points(function(lower, upper) (sqrt(lower) + sqrt(upper)) / 2),
  "iwn_communities(resolution = 1)" = function(x) iwn_communities(x, resolution = 1),
  "iwn_communities()" = function(x) iwn_communities(x)
)

families <- list(
  sparse = list(400, 8, degree = 12, mixing = 0.33),
  dense = list(120, 4, contrast = 2),
  flows = list(200, 12, degree = 20, mixing = 0.3)
)
spreads <- c(exact = 1, factor = 6, mixed = 50, repeats = 3, survey = 10, bands = 3)
seeds <- 101:103

recovered <- function(known) {
  withr::local_seed(1) # for igraph
  score <- function(method) {
    rand_index(suppressWarnings(method(known$network))$membership, known$membership)
  }
  vapply(methods, score, 0)
}

simulated <- function(kind, family) {
  settings <- c(families[[family]], family = family, intervals = kind, spread = spreads[[kind]])
  rowMeans(sapply(seeds, function(seed) recovered(do.call(iwn_simulate, c(settings, seed = seed)))))
}

show_scores <- function(title, scores) {
  show_table(
    title,
    data.frame(method = rownames(scores), format(round(scores, 2)), check.names = FALSE)
  )
}

tables <- lapply(setNames(nm = names(families)), function(family) {
  simplify2array(parallel::mclapply(setNames(nm = names(spreads)), simulated, family))
})
if (has_real_data) {
  real <- sapply(c("primary-school", "high-school", "workplace"), function(name) {
    recovered(contacts(name))
  })
  tables <- c(list(contacts = real), tables)
}
show_scores("Mean adjusted Rand index", sapply(tables, rowMeans))
for (name in names(tables)) {
  show_scores(name, tables[[name]][c(1, 8, 9, 11), ])
}

planted <- iwn_simulate(20000, 500, degree = 12, mixing = 0.3, spread = 3)
found <- lapply(methods[c(1, 5, 10, 11)], function(method) {
  suppressWarnings(method(planted$network))
})
show_table(
  "500 groups among 20,000 vertices",
  data.frame(
    method = names(found),
    communities = vapply(found, function(fit) max(fit$membership), 0),
    index = round(vapply(found, function(fit) rand_index(fit$membership, planted$membership), 0), 3)
  )
)

# Time, peak memory and quality of the searches, beside their peers.
source("bench/common.R")

# Each takes the network and its igraph graph, both built already.
contenders <- list(
  "iwn_leiden, lean" = function(x, ...) iwn_leiden(x, restarts = 1, iterations = 1, threads = 2),
  "iwn_leiden, lean, 1 thread" = function(x, ...) {
    iwn_leiden(x, restarts = 1, iterations = 1, threads = 1)
  },
  "iwn_leiden, lean, midpoint" = function(x, ...) {
    iwn_leiden(x, method = "midpoint", restarts = 1, iterations = 1, threads = 2)
  },
  "iwn_leiden" = function(x, ...) iwn_leiden(x, threads = 2),
  "iwn_leiden, midpoint" = function(x, ...) iwn_leiden(x, method = "midpoint", threads = 2),
  "iwn_louvain" = function(x, ...) iwn_louvain(x),
  "igraph Louvain" = function(x, graph) igraph::cluster_louvain(graph),
  "igraph Leiden" = function(x, graph) igraph::cluster_leiden(graph, "modularity")
)

scores <- function(network, membership) {
  total <- (sum(network$lower) + sum(network$upper)) / 2
  data.frame(
    q = iwn_modularity(network, membership)$modularity,
    newman = iwn_modularity(network, membership, "midpoint")$modularity / total
  )
}

# One run in a fresh process, where no freed memory can be used again unseen.
run_apart <- function(name, saved) {
  callr::r(
    function(run, saved, needs_graph) {
      source("bench/common.R")
      network <- readRDS(saved)
      graph <- if (needs_graph) iwn_as_igraph(network)
      set.seed(1)
      run(iwn_example("toy"), iwn_as_igraph(iwn_example("toy")))
      bytes <- peak_bytes(time <- seconds(found <- run(network, graph)))
      list(bytes = bytes, time = time, membership = found$membership)
    },
    list(contenders[[name]], saved, startsWith(name, "igraph"))
  )
}

export_midpoints <- function(network) {
  folder <- tempfile()
  dir.create(folder)
  cells <- Matrix::summary(Matrix::triu((network$lower + network$upper) / 2))
  writeBin(cells$i - 1L, file.path(folder, "from.i32"))
  writeBin(cells$j - 1L, file.path(folder, "to.i32"))
  writeBin(cells$x, file.path(folder, "midpoint.f64"))
  folder
}

# The contenders take turns, so that a slow spell of the machine hits them all,
# and in random order, so that none always follows the start of another process.
# Those that run `once` are timed only in the run that measures their memory.
race <- function(
  title,
  network,
  rounds,
  entrants,
  once = NULL,
  peer_folder = export_midpoints(network)
) {
  saveRDS(network, saved <- tempfile(), compress = FALSE)
  on.exit(unlink(saved))
  apart <- sapply(entrants, run_apart, saved, simplify = FALSE)
  row <- function(name, time, found) data.frame(name, time, scores(network, found))
  runs <- lapply(once, function(name) row(name, apart[[name]]$time, apart[[name]]$membership))
  repeated <- setdiff(entrants, once)
  graph <- if (any(startsWith(repeated, "igraph"))) iwn_as_igraph(network)
  set.seed(1)
  for (round in seq_len(rounds)) {
    for (name in sample(repeated)) {
      time <- seconds(found <- contenders[[name]](network, graph))
      runs <- c(runs, list(row(name, time, found)))
    }
    peer <- networkit("plm", peer_folder)
    runs <- c(runs, list(row("NetworKit PLM", peer[1], raw_array(peer_folder, "plm.i32"))))
  }
  runs <- do.call(rbind, runs)
  result <- aggregate(
    runs[-1],
    list(name = factor(runs$name, c(entrants, "NetworKit PLM"))),
    median
  )
  rownames(result) <- result$name
  edges <- summary(network)$edges
  result$bytes <- c(vapply(apart, `[[`, 0, "bytes"), peer[2]) / edges
  show_table(
    sprintf("%s: %s vertices, %s edges", title, figure(nrow(network$lower)), figure(edges)),
    data.frame(
      search = result$name,
      seconds = figure(result$time),
      "bytes an edge" = round(result$bytes),
      "Classic Q" = figure(result$q, 7),
      Newman = sprintf("%.5f", result$newman),
      check.names = FALSE
    )
  )
  cat("\n")
  result
}

show_speed_targets <- function(result) {
  ratio <- function(slow, quick) result[slow, "time"] / result[quick, "time"]
  at_least <- function(text, measured, least) {
    show_target(paste0(text, ", at least ", least), measured, measured >= least)
  }
  at_least("NetworKit's time over lean's", ratio("NetworKit PLM", "iwn_leiden, lean"), 2)
  at_least("igraph Leiden's time over the default's", ratio("igraph Leiden", "iwn_leiden"), 1)
  at_least(
    "One thread's time over two's",
    ratio("iwn_leiden, lean, 1 thread", "iwn_leiden, lean"),
    1.5
  )
  at_least("igraph Louvain's time over iwn_louvain's", ratio("igraph Louvain", "iwn_louvain"), 8)
  gap <- result["iwn_leiden, lean, midpoint", "newman"] - result["NetworKit PLM", "newman"]
  at_least("Lean midpoint's modularity less NetworKit's", gap, -0.001)
  most <- max(result[startsWith(rownames(result), "iwn"), "bytes"])
  show_target("Bytes an edge, at most 100", most, most <= 100)
}

# Against all 20 Louvain runs, which is stricter than the connected ones alone.
show_quality_targets <- function(network, result) {
  louvain <- max(vapply(
    1:20,
    function(seed) iwn_louvain(network, seed = seed, trace = "none")$modularity,
    0
  ))
  gap <- result["iwn_leiden", "q"] - louvain
  show_target("Q less the best of 20 shuffled iwn_louvain runs, at least 0", gap, gap >= 0)
  gap <- result["iwn_leiden, midpoint", "newman"] - result["igraph Leiden", "newman"]
  show_target("Midpoint's modularity less igraph Leiden's, at least 0", gap, gap >= -1e-12)
}

if (has_real_data) {
  real <- list(
    "US counties" = us_counties(),
    "Trade" = iwn_from_flows(real_flows("trade", "yearly-trade.csv")),
    "hep-th" = iwn_from_flows(real_flows("graphs", "hep-th.csv"))
  )
  for (title in names(real)) {
    show_quality_targets(real[[title]], race(title, real[[title]], 5, names(contenders)[-(2:3)]))
  }
}
for (vertices in c(1e5, 1e6)) {
  small <- vertices == 1e5
  folder <- lfr_folder(vertices)
  network <- iwn_network(lfr_edges(vertices))
  slow <- if (!small) names(contenders)[c(4, 5, 7, 8)]
  rounds <- if (small) 15 else 3
  result <- race("LFR (simulated)", network, rounds, names(contenders), slow, folder)
  show_speed_targets(result)
  if (small) {
    show_quality_targets(network, result)
  }

  # The wide graph has the same midpoints, so igraph would only repeat itself.
  network <- iwn_network(lfr_edges(vertices, radius = c(0.6, 1)))
  classic <- names(contenders)[c(1, 4, 6)]
  race("LFR, wide (simulated)", network, if (small) 7 else 1, classic, if (!small) classic, folder)
}

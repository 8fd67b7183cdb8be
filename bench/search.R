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

# In a fresh process, where no freed memory can be used again unseen.
peak_of <- function(name, saved) {
  callr::r(
    function(run, saved, needs_graph, peak_bytes, status_bytes) {
      assign("status_bytes", status_bytes, globalenv())
      library(iwn)
      network <- readRDS(saved)
      graph <- if (needs_graph) iwn_as_igraph(network)
      run(iwn_example("toy"), iwn_as_igraph(iwn_example("toy")))
      peak_bytes(run(network, graph))
    },
    list(contenders[[name]], saved, startsWith(name, "igraph"), peak_bytes, status_bytes)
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

# The contenders take turns, so that a slow spell of the machine hits them all.
race <- function(
  title,
  network,
  rounds,
  entrants = names(contenders),
  peer_folder = export_midpoints(network)
) {
  set.seed(1)
  graph <- iwn_as_igraph(network)
  runs <- NULL
  for (round in seq_len(rounds)) {
    for (name in entrants) {
      time <- seconds(found <- contenders[[name]](network, graph))
      runs <- rbind(runs, data.frame(name, time, scores(network, found)))
    }
    peer <- networkit("plm", peer_folder, 1)
    found <- raw_array(peer_folder, "plm-1.i32")
    runs <- rbind(runs, data.frame(name = "NetworKit PLM", time = peer[1], scores(network, found)))
  }
  rm(graph)
  saveRDS(network, saved <- tempfile(), compress = FALSE)
  on.exit(unlink(saved))
  result <- aggregate(runs[-1], list(name = factor(runs$name, unique(runs$name))), median)
  rownames(result) <- result$name
  edges <- summary(network)$edges
  result$bytes <- c(vapply(entrants, peak_of, 0, saved), peer[2]) / edges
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
  for (wide in c(FALSE, TRUE)) {
    network <- iwn_network(lfr_edges(vertices, if (wide) c(0.6, 1) else c(0, 0.3)))
    # The wide graph has the same midpoints, on which igraph takes minutes.
    entrants <- names(contenders)[if (wide) c(1, 4, 6) else TRUE]
    title <- if (wide) "LFR, wide (simulated)" else "LFR (simulated)"
    rounds <- if (vertices == 1e5) {
      5
    } else if (wide) {
      1
    } else {
      3
    }
    result <- race(title, network, rounds, entrants, lfr_folder(vertices))
    if (!wide) {
      show_speed_targets(result)
    }
    if (!wide && vertices == 1e5) show_quality_targets(network, result)
  }
}

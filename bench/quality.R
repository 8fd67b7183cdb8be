# The modularity that the default search reaches on real graphs, over seeds.
#
#   Rscript bench/quality.R [SEEDS] [--write]
source("bench/common.R")
if (!has_real_data) {
  quit()
}

seeds <- seq_len(asked_numbers(10))
graph_file <- function(name) file.path(Sys.getenv("IWN_TEST_DATA"), "graphs", paste0(name, ".csv"))
graphs <- c("football", "email", "hep-th", "pgp", "as-22july06")
records <- c(football = 0.604570, email = 0.582829, pgp = 0.886844, "as-22july06" = 0.679372)
networks <- c(
  sapply(graphs, function(name) suppressMessages(iwn_read(graph_file(name))), simplify = FALSE),
  list("US counties" = us_counties())
)

measure <- function(name) {
  network <- networks[[name]]
  graph <- iwn_as_igraph(network)
  runs <- vapply(
    seeds,
    function(seed) {
      time <- seconds(fit <- iwn_leiden(network, method = "midpoint", seed = seed, threads = 2))
      set.seed(seed)
      peer <- igraph::cluster_leiden(graph, "modularity", n_iterations = 10)
      peer <- igraph::modularity(graph, peer$membership, weights = igraph::E(graph)$weight)
      c(time = time, own = newman(fit), peer = peer)
    },
    numeric(3)
  )
  modularity <- function(x) sprintf("%.6f", x)
  data.frame(
    graph = name,
    edges = figure(summary(network)$edges),
    seconds = figure(stats::median(runs["time", ]), 2),
    median = modularity(stats::median(runs["own", ])),
    worst = modularity(min(runs["own", ])),
    "best known" = if (is.na(records[name])) "" else modularity(records[name]),
    "igraph's best" = modularity(max(runs["peer", ])),
    check.names = FALSE
  )
}

publish_table("quality", do.call(rbind, lapply(names(networks), measure)))

# Every step from a file to its communities, beside its peer in the same run.
#
#   Rscript bench/speed.R [EDGES ...] [answer] [search] [files] [--write]
#
# EDGES are 1e6 and 1e7 unless given. The simulated graphs are kept in out/graphs.
source("bench/common.R")

# Runs `job` in a new process, which has neither strings nor freed memory to reuse.
afresh <- function(job, ...) {
  callr::r(
    function(job, ...) {
      source("bench/common.R")
      data.table::setDTthreads(2)
      options(iwn.threads = 2)
      loadNamespace("igraph")
      # Loading packages and functions on first use is not part of any figure.
      iwn_write(iwn_example("nuts3_2021"), file <- tempfile(fileext = ".csv"))
      iwn_communities(suppressMessages(iwn_read(file)))
      job(...)
    },
    list(job, ...)
  )
}

# Each job returns named figures for the graph with this many vertices.

with_iwn <- function(vertices) {
  file <- lfr_csv(vertices)
  bytes <- peak_bytes({
    time <- seconds(fit <- iwn_communities(suppressMessages(iwn_read(file))))
  })
  c(all = time, bytes = bytes / lfr_size(vertices), rand = lfr_rand(vertices, fit$membership))
}

with_igraph <- function(vertices) {
  file <- lfr_csv(vertices)
  set.seed(1)
  bytes <- peak_bytes({
    read <- seconds({
      edges <- data.table::fread(file)
      graph <- igraph::graph_from_data_frame(edges, directed = FALSE)
      weights <- (edges$lower + edges$upper) / 2
    })
    search <- seconds(found <- igraph::cluster_leiden(graph, "modularity", weights = weights))
  })
  c(
    all = read + search,
    bytes = bytes / lfr_size(vertices),
    rand = lfr_rand(vertices, stats::setNames(as.integer(found$membership), found$names)),
    seconds = search,
    modularity = igraph::modularity(graph, found$membership, weights = weights)
  )
}

with_networkit <- function(vertices) {
  stats::setNames(networkit("plm", lfr_folder(vertices), 1), c("seconds", "modularity"))
}

searches <- function(vertices) {
  network <- iwn_network(lfr_edges(vertices))
  timed <- function(search, ...) {
    time <- seconds(fit <- search(network, ...))
    c(seconds = time, modularity = newman(fit))
  }
  lean <- function(...) timed(iwn_leiden, restarts = 1, iterations = 1, ...)
  # The lean search is short and the unit of the ratio, so it is timed three times.
  before <- lean()
  communities <- timed(iwn_communities)
  c(
    lean = apply(cbind(before, lean(), lean()), 1, stats::median),
    communities = communities,
    one_thread = lean(threads = 1),
    leiden = timed(iwn_leiden),
    louvain = timed(iwn_louvain)
  )
}

files <- function(vertices) {
  file <- lfr_csv(vertices)
  read <- seconds(suppressMessages(iwn_read(file)))
  fread <- seconds(data.table::fread(file))
  edges <- lfr_edges(vertices)
  build <- seconds(network <- iwn_network(edges))
  i <- c(edges$from, edges$to) + 1L
  j <- c(edges$to, edges$from) + 1L
  x <- rep(edges$upper, 2)
  matrix <- seconds(Matrix::sparseMatrix(i, j, x = x))
  written <- function(write, x) {
    file <- withr::local_tempfile(fileext = ".csv")
    seconds(write(x, file))
  }
  c(
    read = read,
    fread = fread,
    build = build,
    matrix = matrix,
    write = written(iwn_write, network),
    fwrite = written(data.table::fwrite, edges)
  )
}

jobs <- list(
  iwn = with_iwn,
  igraph = with_igraph,
  networkit = with_networkit,
  searches = searches,
  files = files
)

# The medians of the figures of the jobs `names`. They take turns, so that a slow spell of the
# machine affects them all.
measure <- function(edges, names) {
  vertices <- edges / 10
  lfr_csv(vertices)
  round <- function() unlist(lapply(jobs[names], afresh, vertices))
  apply(replicate(if (edges > 2e6) 1 else 3, round()), 1, stats::median)
}

# Each table's column for one size, from the figures `x` of the jobs that it needs.

answer_column <- function(x) {
  c(
    "iwn, seconds" = figure(x[["iwn.all"]]),
    "igraph, seconds" = figure(x[["igraph.all"]]),
    "iwn, peak bytes per edge" = figure(x[["iwn.bytes"]]),
    "igraph, peak bytes per edge" = figure(x[["igraph.bytes"]]),
    "iwn, adjusted Rand index" = sprintf("%.3f", x[["iwn.rand"]]),
    "igraph, adjusted Rand index" = sprintf("%.3f", x[["igraph.rand"]])
  )
}

search_column <- function(x) {
  time <- function(name) x[[paste0(name, ".seconds")]]
  both <- function(name) sprintf("%s (%.5f)", figure(time(name)), x[[paste0(name, ".modularity")]])
  c(
    "lean `iwn_leiden()`" = both("searches.lean"),
    "the same on one thread" = both("searches.one_thread"),
    "default `iwn_leiden()`" = both("searches.leiden"),
    "`iwn_louvain()`" = both("searches.louvain"),
    "NetworKit's PLM" = both("networkit"),
    "igraph's `cluster_leiden()`" = both("igraph"),
    "`iwn_communities()`" = figure(time("searches.communities")),
    "ratio of `iwn_communities()` to the lean search" = sprintf(
      "%.1f",
      time("searches.communities") / time("searches.lean")
    )
  )
}

files_column <- function(x) {
  c(
    "`iwn_read()`" = figure(x[["files.read"]]),
    "`fread()`" = figure(x[["files.fread"]]),
    "`iwn_network()`" = figure(x[["files.build"]]),
    "`sparseMatrix()`" = figure(x[["files.matrix"]]),
    "`iwn_write()`" = figure(x[["files.write"]]),
    "`fwrite()`" = figure(x[["files.fwrite"]]),
    "ratio of `iwn_write()` to `fwrite()`" = sprintf(
      "%.1f",
      x[["files.write"]] / x[["files.fwrite"]]
    )
  )
}

tables <- list(
  answer = list(jobs = c("iwn", "igraph"), column = answer_column),
  search = list(jobs = c("searches", "networkit", "igraph"), column = search_column),
  files = list(jobs = "files", column = files_column)
)
tables <- tables[asked_names(names(tables))]
sizes <- asked_numbers(c(1e6, 1e7))
figures <- lapply(sizes, measure, unique(unlist(lapply(tables, `[[`, "jobs"))))
names(figures) <- paste(figure(sizes), "edges")
for (name in names(tables)) {
  cells <- sapply(figures, tables[[name]]$column)
  publish_table(name, data.frame(measure = rownames(cells), cells, check.names = FALSE))
}

# Every step from a file to its communities, beside its peer in the same run.
#
#   Rscript bench/speed.R [EDGES ...] [PART ...]
#
# EDGES are 1e6 and 1e7 unless given, and the parts are those named below. The
# simulated graphs are kept in out/graphs.
source("bench/common.R")

# The median seconds of each piece of code. They take turns, so that a slow
# spell of the machine hits them all.
race <- function(rounds, ...) {
  contenders <- rlang::enquos(...)
  times <- replicate(rounds, vapply(contenders, function(code) seconds(rlang::eval_tidy(code)), 0))
  apply(rbind(times), 1, stats::median)
}

versus <- function(step, own, peer, theirs, note = "") {
  data.frame(step, own = unname(own), peer, theirs = unname(theirs), note)
}

# Runs `job` in a new process, which has neither strings nor freed memory to reuse.
afresh <- function(job, ...) {
  environment(job) <- globalenv()
  callr::r(
    function(job, ...) {
      source("bench/common.R")
      data.table::setDTthreads(2)
      options(iwn.threads = 2)
      loadNamespace("igraph")
      iwn_communities(iwn_example("nuts3_2021"))
      job(...)
    },
    list(job, ...)
  )
}

with_iwn <- function(vertices) {
  file <- lfr_csv(vertices)
  bytes <- peak_bytes({
    read <- seconds(network <- suppressMessages(iwn_read(file)))
    search <- seconds(fit <- iwn_communities(network))
  })
  list(figures = c(all = read + search, search = search, bytes = bytes), found = fit$membership)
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
  found <- stats::setNames(as.integer(found$membership), found$names)
  list(figures = c(all = read + search, search = search, bytes = bytes), found = found)
}

answer_part <- function(vertices, rounds) {
  runs <- replicate(rounds, list(afresh(with_iwn, vertices), afresh(with_igraph, vertices)))
  medians <- function(runs) apply(sapply(runs, `[[`, "figures"), 1, stats::median)
  own <- medians(runs[1, ])
  peer <- medians(runs[2, ])
  folder <- lfr_folder(vertices)
  truth <- raw_array(folder, "truth.i32")
  recovery <- function(run) {
    igraph::compare(run$found, truth[as.integer(names(run$found)) + 1], "adjusted.rand")
  }
  edges <- file.size(file.path(folder, "from.i32")) / 4
  rbind(
    versus(
      "file to communities",
      own["all"],
      "fread, graph_from_data_frame, cluster_leiden",
      peer["all"],
      sprintf("peak bytes an edge %.0f, %.0f", own["bytes"] / edges, peer["bytes"] / edges)
    ),
    versus(
      "iwn_communities",
      own["search"],
      "igraph's cluster_leiden",
      peer["search"],
      sprintf("adjusted Rand %.3f, %.3f", recovery(runs[[1, 1]]), recovery(runs[[2, 1]]))
    )
  )
}

input_part <- function(vertices, rounds) {
  file <- lfr_csv(vertices)
  edges <- lfr_edges(vertices)
  i <- c(edges$from, edges$to) + 1L
  j <- c(edges$to, edges$from) + 1L
  x <- rep(edges$upper, 2)
  times <- race(
    rounds + 2,
    read = suppressMessages(iwn_read(file)),
    fread = data.table::fread(file),
    network = iwn_network(edges),
    matrix = Matrix::sparseMatrix(i, j, x = x)
  )
  ids <- sprintf("v%07d", seq_len(vertices))
  edges[1:2] <- lapply(edges[1:2], function(end) ids[end + 1])
  text <- race(
    rounds,
    network = iwn_network(edges),
    igraph = igraph::graph_from_data_frame(edges, directed = FALSE)
  )
  rbind(
    versus(
      "iwn_read",
      times["read"],
      "fread, sparseMatrix",
      times["fread"] + times["matrix"],
      paste("fread alone", figure(times["fread"]), "s")
    ),
    versus("iwn_network, integer ids", times["network"], "sparseMatrix", times["matrix"]),
    versus("iwn_network, text ids", text["network"], "graph_from_data_frame", text["igraph"])
  )
}

search_part <- function(vertices, rounds) {
  network <- iwn_network(lfr_edges(vertices))
  timed <- function(search, ...) {
    time <- seconds(fit <- search(network, ...))
    c(time, utils::tail(fit$passes$newman, 1))
  }
  lean <- function(...) timed(iwn_leiden, restarts = 1, iterations = 1, ...)
  bytes <- peak_bytes(lean())
  # NetworKit has a process of its own, so turns are `rounds` searches long.
  turns <- lapply(1:3, function(turn) {
    list(
      lean = replicate(rounds, lean()),
      midpoint = replicate(rounds, lean(method = "midpoint")),
      plm = t(matrix(networkit("plm", lfr_folder(vertices), rounds), ncol = 2))
    )
  })
  medians <- function(name) apply(do.call(cbind, lapply(turns, `[[`, name)), 1, stats::median)
  plm <- medians("plm")
  row <- function(step, own) {
    note <- sprintf("modularity %.5f, %.5f", own[2], plm[2])
    versus(step, own[1], "NetworKit's PLM", plm[1], note)
  }
  rows <- rbind(
    row("lean iwn_leiden", medians("lean")),
    row("lean iwn_leiden, midpoint", medians("midpoint")),
    row("lean iwn_leiden, one thread", lean(threads = 1)),
    row("default iwn_leiden", timed(iwn_leiden)),
    row("iwn_louvain", timed(iwn_louvain))
  )
  rows$note[1] <- sprintf(
    "%s; peak bytes an edge %.0f",
    rows$note[1],
    bytes / summary(network)$edges
  )
  rows
}

parts <- list(answer = answer_part, input = input_part, search = search_part)
for (edges in asked_numbers(c(1e6, 1e7))) {
  vertices <- edges / 10
  size <- file.size(lfr_csv(vertices))
  rounds <- if (edges > 2e6) 1 else 3
  rows <- lapply(parts[asked_names(names(parts))], function(part) {
    # The parts call the functions above.
    defined <- mget(c("race", "versus", "afresh", "with_iwn", "with_igraph"), globalenv())
    run <- function(part, defined, ...) {
      list2env(defined, globalenv())
      part(...)
    }
    afresh(run, part, defined, vertices, rounds)
  })
  rows <- do.call(rbind, rows)
  show_table(
    sprintf("LFR (simulated): about %s edges, %.0f MB", figure(edges), size / 1e6),
    data.frame(
      step = rows$step,
      seconds = figure(rows$own),
      peer = rows$peer,
      "its seconds" = figure(rows$theirs),
      "times as fast" = figure(rows$theirs / rows$own),
      "also (iwn, peer)" = rows$note,
      check.names = FALSE
    )
  )
}

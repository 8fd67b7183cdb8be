build_network <- function(entries, vertices, combine, loops, probs = double(), directed = FALSE) {
  built <- build_table(entries, vertices, combine, loops, probs, directed)
  has_arcs <- length(built$one_way) > 0 && any(entries$directed, na.rm = TRUE)
  if (has_arcs && !is_directed(built$network)) {
    report_lost_direction(entries)
  }
  built$network
}

# The `network`, with the engine's report: `one_way`, `cut` and `largest_pool`.
# `numbers` are the probabilities or the margins that `combine` needs.
build_table <- function(entries, vertices, combine, loops, numbers, directed) {
  check_limit(max(length(entries$names), length(vertices)), "vertices", "vertices")
  check_limit(length(entries$from), "edges", "edges")
  check_weights(entries)
  if (!is.null(vertices)) {
    entries <- reorder_entries(entries, vertices)
  }
  if (length(entries$names) == 0) {
    abort_iwn(
      "input",
      "A network needs at least one vertex.",
      i = "For a network without edges, name its {.arg vertices}."
    )
  }
  directed <- directed || !is.null(entries$modes)
  # An edge that runs both ways is a pair of arcs, so its table stays symmetric.
  arcs <- directed && !isFALSE(entries$directed)
  if (arcs && length(entries$directed) > 1) {
    entries <- edges_as_arcs(entries)
  }
  if (combine == "none" && entries$mirrored && !arcs) {
    combine <- "mirror"
  }
  if (loops == "once" && isTRUE(entries$halved_loops)) {
    loops <- "twice"
  }
  built <- run_engine(
    engine_build,
    length(entries$names),
    entries[c("from", "to", "lower", "upper")],
    list(combine, numbers, loops, arcs),
    threads_for(length(entries$from)),
    handle = function(failure) abort_uncombined(failure, entries, arcs)
  )
  network <- new_network(built, entries$names, directed)
  network <- describe_vertices(network, entries$modes, entries$attributes)
  c(list(network = network), built[c("one_way", "cut", "largest_pool")])
}

# Adds the reverse of each entry that runs `both_ways`.
edges_as_arcs <- function(entries, both_ways = !entries$directed) {
  edges <- which(both_ways & entries$from != entries$to)
  added <- length(entries$from) + seq_along(edges)
  entries <- keep_entries(entries, c(seq_along(entries$from), edges))
  entries$from[added] <- entries$to[edges]
  entries$to[added] <- entries$from[edges]
  entries
}

# A file's arcs were meant as arcs, which deserves a warning. igraph makes
# directed graphs by default, and many of them are meant as undirected.
report_lost_direction <- function(entries) {
  arcs <- which(entries$directed & entries$from != entries$to & entries$upper > 0)
  if (length(arcs) == 0) {
    return()
  }
  tell <- if (isTRUE(entries$from_igraph)) inform_iwn else warn_iwn
  tell(
    "direction",
    "Took {counted(length(arcs), 'one-way arc')} as undirected.",
    i = "To keep direction, use {.code directed = TRUE}. To drop it without this
         notice, use {.code combine = \"sum\"}."
  )
}

# The undirected network in which both directions of a pair are summed. With
# `loops = "twice"` it is the table plus its transpose.
as_undirected <- function(network, loops = "once") {
  if (!is_directed(network)) {
    return(network)
  }
  build_network(network_entries(network), NULL, "sum", loops)
}

# A two-mode network as an undirected one with the same vertices, and any other as it is.
one_mode <- function(network) {
  if (is_two_mode(network)) as_undirected(network) else network
}

abort_uncombined <- function(failure, entries, arcs) {
  if (!failure$kind %in% c("repeated_pair", "one_way_pair")) {
    return()
  }
  at <- failure$at
  reversed <- entries$from[at[1]] != entries$from[at[2]]
  asymmetric <- (entries$mirrored && !arcs) ||
    (reversed &&
      (entries$lower[at[1]] != entries$lower[at[2]] ||
        entries$upper[at[1]] != entries$upper[at[2]]))
  abort_iwn(
    if (asymmetric) "asymmetric" else "repeated",
    if (asymmetric) {
      "A pair must weigh the same both ways."
    } else {
      "A pair must be listed only once."
    },
    x = "{entry_text(entries, at[1])}.",
    x = if (length(at) == 2) "{entry_text(entries, at[2])}." else "Its mirror image is 0.",
    i = "Use {.code combine = \"envelope\"} for their minimum and maximum, as in the paper,
         or {.code combine = \"sum\"} to add them.",
    i = if (!asymmetric) "For days, years or subjects, use {.fn iwn_from_repeats}.",
    i = if ((asymmetric || reversed) && !isFALSE(entries$directed)) {
      "To keep the two directions apart, use {.code directed = TRUE}."
    }
  )
}

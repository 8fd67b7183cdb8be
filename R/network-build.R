build_network <- function(entries, vertices, combine, loops, probs = double(), directed = FALSE) {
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
  # An edge that runs both ways is a pair of arcs, so its table stays symmetric.
  arcs <- directed && !isFALSE(entries$directed)
  if (combine == "none" && entries$mirrored && !arcs) {
    combine <- "mirror"
  }
  arrays <- run_engine(
    engine_build,
    length(entries$names),
    list(entries$from - 1L, entries$to - 1L, entries$lower, entries$upper),
    combine,
    probs,
    loops,
    arcs,
    handle = function(failure) abort_uncombined(failure, entries, arcs)
  )
  new_network(arrays, entries$names, directed)
}

# The undirected network in which both directions of a pair are summed. With
# `loops = "twice"` it is the table plus its transpose.
folded <- function(network, loops = "once") {
  if (!is_directed(network)) {
    return(network)
  }
  build_network(network_entries(network), NULL, "sum", loops)
}

abort_uncombined <- function(failure, entries, arcs) {
  if (!failure$kind %in% c("repeated_pair", "one_way_pair")) {
    return()
  }
  at <- failure$at
  asymmetric <- (entries$mirrored && !arcs) ||
    (entries$from[at[1]] != entries$from[at[2]] &&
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
    i = if (asymmetric && !isFALSE(entries$directed)) {
      "To keep the two directions apart, use {.code directed = TRUE}."
    }
  )
}

# `arrays` holds `p`, `i`, `lower` and `upper`, as the engine returns them. The
# two matrices share `p` and `i` in memory. They are stored by column, so in a
# directed network the engine's row `v` holds the arcs into `v`.
new_network <- function(arrays, names, directed = FALSE) {
  lower <- methods::new("dgCMatrix")
  lower@Dim <- rep(length(names), 2)
  lower@Dimnames <- list(names, names)
  lower@p <- arrays$p
  lower@i <- arrays$i
  upper <- lower
  lower@x <- arrays$lower
  upper@x <- arrays$upper
  network <- list(lower = lower, upper = upper)
  structure(c(network, if (directed) list(directed = TRUE)), class = "iwn_network")
}

is_directed <- function(network) {
  isTRUE(network[["directed"]])
}

# A two-mode network is stored as arcs, but they have no direction to show.
has_direction <- function(network) {
  is_directed(network) && !is_two_mode(network)
}

vertex_names <- function(network) {
  network$upper@Dimnames[[1]]
}

# The inverse of new_network(). It checks what only R can see; the engine checks
# the cells whenever it reads them.
network_arrays <- function(network) {
  is_sparse <- function(x) isS4(x) && inherits(x, "dgCMatrix")
  if (!is.list(network) || !is_sparse(network[["lower"]]) || !is_sparse(network[["upper"]])) {
    abort_damaged_network("`lower` or `upper` is not a dgCMatrix")
  }
  lower <- network$lower
  upper <- network$upper
  if (!identical(lower@p, upper@p) || !identical(lower@i, upper@i)) {
    abort_damaged_network("`lower` and `upper` do not store the same cells")
  }
  if (
    !has_vertex_names(lower, vertex_names(network)) ||
      !identical(lower@Dim, upper@Dim) ||
      !identical(lower@Dimnames, upper@Dimnames)
  ) {
    abort_damaged_network("The matrices are not square with one set of distinct names")
  }
  if (!rlang::is_bool(network[["directed"]] %||% FALSE)) {
    abort_damaged_network("`directed` is neither TRUE nor FALSE")
  }
  fault <- vertex_fault(network, vertex_names(network))
  if (!is.null(fault)) {
    abort_damaged_network(fault)
  }
  list(p = upper@p, i = upper@i, lower = lower@x, upper = upper@x, directed = is_directed(network))
}

has_vertex_names <- function(matrix, names) {
  shape <- c(matrix@Dim, length(matrix@p) - 1L)
  is.character(names) &&
    identical(shape, rep(length(names), 3)) &&
    identical(names, matrix@Dimnames[[2]]) &&
    are_distinct(names)
}

# Calls an engine routine whose first argument is a network.
run_on_network <- function(routine, network, ...) {
  arrays <- network_arrays(network)
  run_engine(routine, arrays, ..., vertices = vertex_names(network))
}

check_network <- function(network) {
  run_on_network(engine_check, network)
  network
}

# Each arc, or each edge and loop once with `from <= to`, as sorted indices.
network_edges <- function(network) {
  arrays <- network_arrays(network)
  row <- arrays$i + 1L
  column <- rep.int(seq_along(vertex_names(network)), diff(arrays$p))
  kept <- if (arrays$directed) order(row, method = "radix") else which(column <= row)
  vctrs::data_frame(
    from = (if (arrays$directed) row else column)[kept],
    to = (if (arrays$directed) column else row)[kept],
    lower = arrays$lower[kept],
    upper = arrays$upper[kept]
  )
}

network_entries <- function(network) {
  edges <- network_edges(network)
  directed <- is_directed(network)
  new_entries(
    edges$from,
    edges$to,
    edges,
    vertex_names(network),
    mirrored = directed,
    directed = directed
  )
}

# The indices of the vertices that no edge or arc touches.
isolated_vertices <- function(network) {
  cells <- diff(network$upper@p)
  if (is_directed(network)) {
    cells <- cells + tabulate(network$upper@i + 1L, length(cells))
  }
  which(cells == 0)
}

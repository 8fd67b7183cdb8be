# `arrays` holds `p`, `i`, `lower` and `upper`, as the engine returns them. The
# two matrices share `p` and `i` in memory.
new_network <- function(arrays, names) {
  lower <- methods::new("dgCMatrix")
  lower@Dim <- rep(length(names), 2)
  lower@Dimnames <- list(names, names)
  lower@p <- arrays$p
  lower@i <- arrays$i
  upper <- lower
  lower@x <- arrays$lower
  upper@x <- arrays$upper
  structure(list(lower = lower, upper = upper), class = "iwn_network")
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
  list(p = upper@p, i = upper@i, lower = lower@x, upper = upper@x)
}

has_vertex_names <- function(matrix, names) {
  shape <- c(matrix@Dim, length(matrix@p) - 1L)
  is.character(names) &&
    identical(shape, rep(length(names), 3)) &&
    identical(names, matrix@Dimnames[[2]]) &&
    !anyNA(names) &&
    !anyDuplicated(names)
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

# Each edge and loop once, with `from <= to` as indices, sorted.
network_edges <- function(network) {
  arrays <- network_arrays(network)
  from <- rep.int(seq_along(vertex_names(network)), diff(arrays$p))
  kept <- which(from <= arrays$i + 1L)
  vctrs::data_frame(
    from = from[kept],
    to = arrays$i[kept] + 1L,
    lower = arrays$lower[kept],
    upper = arrays$upper[kept]
  )
}

network_entries <- function(network) {
  edges <- network_edges(network)
  new_entries(edges$from, edges$to, edges, vertex_names(network))
}

#' Convert to an igraph graph
#'
#' igraph counts a loop twice and iwn counts it once, so loops are halved. Then
#' [igraph::modularity()] agrees with a fit's `newman`, and [iwn_network()]
#' turns the graph back into the same network. A directed network gives a directed
#' graph whose loops are not halved; convert it back with `iwn_network(graph, directed = TRUE)`.
#'
#' A [two-mode network][iwn_two_mode] gives a bipartite graph whose arcs run from the
#' first mode to the second, so that [igraph::modularity()] is Barber's.
#'
#' [igraph::as.igraph()] and [tidygraph::as_tbl_graph()] do the same for networks
#' and fits. `igraph::modularity(fit)` gives Newman's modularity of a fit's
#' communities on the midpoints, or Leicht and Newman's if it is directed.
#'
#' @param x An `iwn_network`, or an `iwn_communities` fit.
#' @param ... Must be empty.
#' @return An igraph graph. Edges have the attributes `lower`,
#'   `upper` and `weight` (the midpoint); vertices have `name`, the network's
#'   [attributes][iwn_attributes], `type` and `mode` if there are two modes, and a
#'   fit's `community`. The graph's attribute `iwn_added` lists which of `type`, `mode` and
#'   `community` iwn added, and `iwn_loops` says if loops were halved. `as_tbl_graph()`
#'   returns it as a `tbl_graph`, and `modularity()` a number.
#' @family files
#' @export
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' graph <- iwn_as_igraph(fit)
#' igraph::modularity(graph, igraph::V(graph)$community, weights = igraph::E(graph)$weight)
#' igraph::modularity(fit)
iwn_as_igraph <- function(x) {
  check_installed("igraph", "to make a graph")
  network <- as_network(x)
  edges <- network_edges(network)
  share <- ifelse(edges$from == edges$to & !is_directed(network), 0.5, 1)
  graph <- igraph::make_graph(
    as.vector(rbind(edges$from, edges$to)),
    length(vertex_names(network)),
    directed = is_directed(network)
  )
  igraph::edge_attr(graph) <- list(
    lower = share * edges$lower,
    upper = share * edges$upper,
    weight = share * midpoints(edges)
  )
  columns <- vertex_columns(network, if (is_fit(x)) list(community = unname(x$membership)))
  igraph::vertex_attr(graph) <- columns$values
  if (nzchar(columns$added)) {
    graph <- igraph::set_graph_attr(graph, added_attribute, columns$added)
  }
  if (any(share < 1)) {
    graph <- igraph::set_graph_attr(graph, loops_attribute, "halved")
  }
  graph
}

# The `values` that a graph holds of each vertex, with those of the `results`; and
# the names of those that were `added` to the network's own attributes, as one string.
vertex_columns <- function(network, results) {
  modes <- if (is_two_mode(network)) {
    list(type = as.integer(mode_factor(network)) == 2L, mode = vertex_modes(network))
  }
  own <- c(list(name = vertex_names(network)), modes)
  attributes <- renamed_apart(vertex_attributes(network), names(c(own, results)))
  added <- paste(names(c(modes, results)), collapse = " ")
  list(values = c(own, attributes, results), added = added)
}

# nolint start: object_name_linter.

#' @rdname iwn_as_igraph
#' @exportS3Method igraph::as.igraph
as.igraph.iwn_network <- function(x, ...) {
  check_dots(...)
  iwn_as_igraph(x)
}

#' @rdname iwn_as_igraph
#' @exportS3Method igraph::as.igraph
as.igraph.iwn_communities <- as.igraph.iwn_network

#' @rdname iwn_as_igraph
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.iwn_network <- function(x, ...) {
  check_dots(...)
  tidygraph::as_tbl_graph(iwn_as_igraph(x))
}

#' @rdname iwn_as_igraph
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.iwn_communities <- as_tbl_graph.iwn_network

#' @rdname iwn_as_igraph
#' @exportS3Method igraph::modularity
modularity.iwn_communities <- function(x, ...) {
  check_dots(...)
  newman <- check_fit(x)$passes$newman
  newman[length(newman)]
}

# nolint end

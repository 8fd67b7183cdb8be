#' Convert to an igraph graph
#'
#' igraph counts a loop twice and iwn counts it once, so loops are halved. Then
#' [igraph::modularity()] agrees with a fit's `newman`, and [iwn_network()]
#' turns the graph back into the same network. A directed network gives a directed
#' graph with whole loops; take it back with `iwn_network(graph, directed = TRUE)`.
#'
#' [igraph::as.igraph()] and [tidygraph::as_tbl_graph()] do the same for networks
#' and fits. `igraph::modularity(fit)` gives Newman's modularity of a fit's
#' communities on the midpoints, or Leicht and Newman's if it is directed.
#'
#' @param x An `iwn_network`, or an `iwn_communities` fit.
#' @param ... Must be empty.
#' @return An igraph graph. Edges have the attributes `lower`,
#'   `upper` and `weight` (the midpoint); vertices have `name` and, for a fit,
#'   `community`. If loops were halved, the graph's attribute `iwn_loops` says so.
#'   `as_tbl_graph()` returns it as a `tbl_graph`, and `modularity()` a number.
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
  names <- vertex_names(network)
  graph <- igraph::make_graph(
    as.vector(rbind(edges$from, edges$to)),
    length(names),
    directed = is_directed(network)
  )
  igraph::edge_attr(graph) <- list(
    lower = share * edges$lower,
    upper = share * edges$upper,
    weight = share * midpoints(edges)
  )
  igraph::vertex_attr(graph) <- c(
    list(name = names),
    if (is_fit(x)) list(community = unname(x$membership))
  )
  if (any(share < 1)) {
    graph <- igraph::set_graph_attr(graph, loops_attribute, "halved")
  }
  graph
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

#' Convert to an igraph graph
#'
#' igraph counts a loop twice and iwn counts it once, so loops are halved. Then
#' [igraph::modularity()] agrees with a fit's `newman`, and [iwn_network()]
#' turns the graph back into the same network.
#'
#' @param x An `iwn_network`, or an `iwn_communities` fit.
#' @return An undirected igraph graph. Edges have the attributes `lower`,
#'   `upper` and `weight` (the midpoint); vertices have `name` and, for a fit,
#'   `community`.
#' @family files
#' @export
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' graph <- iwn_as_igraph(fit)
#' igraph::modularity(graph, igraph::V(graph)$community, weights = igraph::E(graph)$weight)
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
  graph
}

igraph_entries <- function(graph) {
  check_installed("igraph", "to read a graph")
  check_limit(igraph::vcount(graph), "vertices", "vertices")
  names <- igraph::vertex_attr(graph, "name") %||% seq_len(igraph::vcount(graph))
  ends <- igraph::as_edgelist(graph, names = FALSE)
  place <- numbered("edge")
  new_entries(
    as.integer(ends[, 1]),
    as.integer(ends[, 2]),
    attribute_bounds(igraph::edge_attr(graph), nrow(ends), place),
    check_names(names, "The graph's vertices"),
    place
  )
}

# The bounds of `count` edges, from a named list of their attributes.
attribute_bounds <- function(attributes, count, place, given = list()) {
  chosen <- named_columns(as.character(names(attributes)), c("lower", "upper", "value"), given)
  if (!is.null(given$value) || all(is.na(chosen[1:2]))) {
    chosen[1:2] <- chosen[["value"]]
  }
  if (all(is.na(chosen))) {
    return(list(lower = rep(1, count), upper = rep(1, count)))
  }
  if (anyNA(chosen[1:2])) {
    abort_iwn(
      "column",
      "The edges need both bounds, or neither.",
      x = "They have no attribute {.field {names(which(is.na(chosen)))[1]}}."
    )
  }
  bounds_at <- function(at) {
    column_bounds(attributes[[at]], paste("Attribute", quoted(names(attributes)[at])), place)
  }
  list(lower = bounds_at(chosen[[1]])$lower, upper = bounds_at(chosen[[2]])$upper)
}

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
  share <- ifelse(edges$from == edges$to, 0.5, 1)
  names <- vertex_names(network)
  graph <- igraph::make_graph(
    as.vector(rbind(edges$from, edges$to)),
    length(names),
    directed = FALSE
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

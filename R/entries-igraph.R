# igraph counts a loop twice and iwn once. This attribute of a graph says that its
# loops are "whole", as in iwn_write()'s files, or "halved" by iwn_as_igraph().
loops_attribute <- "iwn_loops"

# How a graph's loops count unless the user says. igraph counts a loop once where
# it follows direction.
graph_loops <- function(graph, directed) {
  check_installed("igraph", "to read a graph")
  whole <- identical(igraph::graph_attr(graph, loops_attribute), "whole")
  if (whole || (directed && igraph::is_directed(graph))) "once" else "twice"
}

igraph_entries <- function(graph, given = list(), two_mode = FALSE) {
  check_installed("igraph", "to read a graph")
  check_limit(igraph::vcount(graph), "vertices", "vertices")
  attributes <- igraph::vertex_attr(graph)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  place <- numbered("edge")
  entries <- new_entries(
    as.integer(ends[, 1]),
    as.integer(ends[, 2]),
    attribute_weights(igraph::edge_attr(graph), nrow(ends), place, given),
    attributes[["name"]] %||% seq_len(igraph::vcount(graph)),
    place,
    directed = igraph::is_directed(graph)
  )
  entries$from_igraph <- TRUE
  attributes[["name"]] <- NULL
  graph_vertices(entries, attributes, two_mode, igraph::graph_attr(graph, added_attribute))
}

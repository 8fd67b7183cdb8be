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

igraph_entries <- function(graph, value = NULL) {
  check_installed("igraph", "to read a graph")
  check_limit(igraph::vcount(graph), "vertices", "vertices")
  names <- igraph::vertex_attr(graph, "name") %||% seq_len(igraph::vcount(graph))
  ends <- igraph::as_edgelist(graph, names = FALSE)
  place <- numbered("edge")
  entries <- new_entries(
    as.integer(ends[, 1]),
    as.integer(ends[, 2]),
    attribute_bounds(igraph::edge_attr(graph), nrow(ends), place, list(value = value)),
    check_names(names, "The graph's vertices"),
    place,
    directed = igraph::is_directed(graph)
  )
  entries$from_igraph <- TRUE
  entries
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

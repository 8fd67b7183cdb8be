# `levels` are the partitions of a fit, if there is one.
graphml_bytes <- function(network, levels) {
  edges <- network_edges(network)
  columns <- vertex_columns(network, levels)
  # igraph looks for `name`, and Gephi for `label`.
  label <- if (!"label" %in% names(columns$values)) list(label = columns$values$name)
  of_nodes <- append(columns$values, label, 1)
  of_edges <- list(lower = edges$lower, upper = edges$upper, weight = midpoints(edges))
  of_graph <- rlang::set_names(list("whole", columns$added), c(loops_attribute, added_attribute))
  of_graph <- of_graph[c(any(edges$from == edges$to), nzchar(columns$added))]
  kind <- if (is_directed(network)) "directed" else "undirected"
  nodes <- graphml_data(of_nodes, "node")
  head <- c(
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">",
    graphml_keys(of_graph, "graph"),
    graphml_keys(of_nodes, "node"),
    graphml_keys(of_edges, "edge"),
    sprintf("  <graph id=\"G\" edgedefault=\"%s\">", kind),
    sprintf("    %s", graphml_data(of_graph, "graph")),
    sprintf("    <node id=\"n%d\">%s</node>", seq_along(nodes), nodes)
  )
  data <- Map(list, sprintf("<data key=\"%s\">", names(of_edges)), of_edges, "</data>")
  edge <- c(
    list("    <edge source=\"n", edges$from, "\" target=\"n", edges$to, "\">"),
    do.call(c, data),
    "</edge>"
  )
  c(
    line_bytes(head),
    paste_rows(edge, nrow(edges), as_bytes = TRUE),
    line_bytes(c("  </graph>", "</graphml>"))
  )
}

# A key's id is its name, unless that is no XML name or could be another owner's.
graphml_ids <- function(columns, owner) {
  ids <- names(columns)
  reserved <- c("lower", "upper", "weight", loops_attribute, added_attribute)
  unfit <- !grepl("^[A-Za-z]\\w*$", ids, perl = TRUE) | (owner == "node" & ids %in% reserved)
  replace(ids, unfit, paste0("_", which(unfit)))
}

graphml_keys <- function(columns, owner) {
  sprintf(
    "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>",
    graphml_ids(columns, owner),
    owner,
    gsub("\"", "&quot;", xml_escaped(names(columns)), fixed = TRUE),
    vapply(columns, graphml_type, "")
  )
}

graphml_type <- function(x) {
  if (is.object(x)) {
    return("string")
  }
  switch(typeof(x), logical = "boolean", integer = "int", double = "double", "string")
}

# The elements for each row of `columns`. A missing value has none.
graphml_data <- function(columns, owner) {
  elements <- function(id, x) {
    known <- !is.na(x)
    text <- switch(
      graphml_type(x),
      boolean = tolower(x[known]),
      int = as.character(x[known]),
      # Java, and so Gephi, reads no other word for it.
      double = sub("Inf", "Infinity", exact_text(x[known]), fixed = TRUE),
      xml_escaped(as_id(x[known]))
    )
    replace(character(length(x)), known, sprintf("<data key=\"%s\">%s</data>", id, text))
  }
  do.call(paste0, unname(Map(elements, graphml_ids(columns, owner), columns)))
}

xml_escaped <- function(text) {
  illegal <- stringi::stri_detect_regex(text, "[\\x01-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]")
  if (any(illegal)) {
    abort_iwn(
      "names",
      "XML cannot hold the control characters in {listing(text[illegal])}.",
      i = "Remove them from the vertices' names and attributes, or use {.fn iwn_save}."
    )
  }
  stringi::stri_replace_all_fixed(
    text,
    c("&", "<", ">", "\r"),
    c("&amp;", "&lt;", "&gt;", "&#13;"),
    vectorize_all = FALSE
  )
}

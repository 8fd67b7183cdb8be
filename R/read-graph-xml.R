# GraphML and GEXF.

# A function that finds the elements at a path under `root`, in any namespace.
xml_finder <- function(bytes, root, format, options) {
  check_installed("xml2", paste("to read", format))
  document <- with_file_errors(
    options$file,
    xml2::read_xml(bytes, encoding = options$encoding %||% "", options = "NONET"),
    paste0("It must be whole, well-formed ", format, ", in the {.arg encoding} that it declares.")
  )
  if (xml2::xml_name(document) != root) {
    abort_file(options$file, "It is XML, but neither GraphML nor GEXF", "Save it as CSV.")
  }
  function(...) xml2::xml_find_all(document, xpath(paste0("/", root), ...), ns = character())
}

xpath <- function(...) {
  paste(sub("(\\w+)$", "*[local-name()='\\1']", c(...)), collapse = "/")
}

# Which of `elements` each of `found`, their descendants at `path`, belongs to.
xml_owners <- function(elements, found, path) {
  if (length(found) == 0) {
    return(integer())
  }
  counts <- xml2::xml_length(elements)
  if (length(path) > 1 || sum(counts) != length(found)) {
    counts <- xml2::xml_find_num(elements, paste0("count(", xpath(path), ")"), ns = character())
  }
  rep(seq_along(elements), counts)
}

# A column for each attribute. `declared` are the elements that give each key a
# default and, in their attributes `title` and `type`, a name and a type. Gephi leaves
# some undeclared. Without `type`, all are text.
xml_columns <- function(declared, title, type, key, value, owner, count) {
  ids <- xml2::xml_attr(declared, "id")
  defaults <- xml2::xml_text(xml2::xml_find_first(declared, xpath("default"), ns = character()))
  # yEd's keys hold drawings.
  keys <- setdiff(c(ids, key), c(NA, ids[xml2::xml_has_attr(declared, "yfiles.type")]))
  at <- match(keys, ids)
  names <- xml2::xml_attr(declared, title)[at]
  columns <- spread_values(key, value, owner, count, keys, defaults[at])
  if (!is.null(type)) {
    columns <- Map(typed_values, columns, xml2::xml_attr(declared, type)[at])
  }
  rlang::set_names(columns, replace(names, is.na(names), keys[is.na(names)]))
}

xml_graph <- function(format, nodes, edges, ...) {
  ends <- lapply(c(source = "source", target = "target"), xml2::xml_attr, x = edges)
  declared_graph(format, xml2::xml_attr(nodes, "id"), ends, numbered("edge"), ...)
}

graphml_graph <- function(bytes, options) {
  find <- xml_finder(bytes, "graphml", "GraphML", options)
  graph <- find("graph")
  nested <- length(find("graph", "node", "graph")) + length(find("graph", "hyperedge"))
  if (length(graph) != 1 || nested > 0) {
    abort_file(options$file, "It must be GraphML with one graph, without hyperedges or nesting")
  }
  nodes <- find("graph", "node")
  edges <- find("graph", "edge")
  own <- xml2::xml_attr(edges, "directed")
  by_default <- identical(xml2::xml_attr(graph, "edgedefault"), "directed")
  xml_graph(
    "GraphML",
    nodes,
    edges,
    directed = ifelse(is.na(own), by_default, own %in% c("true", "1")),
    options$file,
    graphml_columns(find, graph, "graph"),
    attributes = graphml_columns(find, edges, "edge"),
    vertices = graphml_columns(find, nodes, "node")
  )
}

graphml_columns <- function(find, elements, kind) {
  keys <- find("key")
  data <- find(unique(c("graph", kind)), "data")
  xml_columns(
    keys[xml2::xml_attr(keys, "for", default = "all") %in% c(kind, "all")],
    "attr.name",
    if (kind == "node") "attr.type",
    xml2::xml_attr(data, "key"),
    xml2::xml_text(data),
    xml_owners(elements, data, "data"),
    length(elements)
  )
}

gexf_graph <- function(bytes, options) {
  find <- xml_finder(bytes, "gexf", "GEXF", options)
  graph <- find("graph")
  if (length(graph) != 1 || length(find("graph", "nodes", "node", "nodes")) > 0) {
    abort_file(options$file, "It must be GEXF with one graph, without nested nodes")
  }
  nodes <- find("graph", "nodes", "node")
  edges <- find("graph", "edges", "edge")
  usual <- xml2::xml_attr(graph, "defaultedgetype", default = "undirected")
  type <- xml2::xml_attr(edges, "type", default = usual)
  kind <- xml2::xml_attr(edges, "kind")
  dynamic <- identical(xml2::xml_attr(graph, "mode"), "dynamic")
  of_nodes <- gexf_columns(find, nodes, "node", options$file)
  xml_graph(
    "GEXF",
    nodes,
    edges,
    directed = type == "directed",
    options$file,
    mutual = type == "mutual",
    attributes = gexf_weights(gexf_columns(find, edges, "edge", options$file), edges),
    vertices = c(list(label = xml2::xml_attr(nodes, "label")), of_nodes),
    relation = if (!all(is.na(kind))) replace(kind, is.na(kind), ""),
    notes = if (dynamic) "the edges of all times taken together, with each vertex's last attributes"
  )
}

gexf_columns <- function(find, elements, kind, file) {
  groups <- find("graph", "attributes")
  groups <- groups[xml2::xml_attr(groups, "class") %in% kind]
  declared <- xml2::xml_find_all(groups, xpath("attribute"), ns = character())
  given <- find("graph", paste0(kind, "s"), kind, "attvalues", "attvalue")
  # Version 1.0 has `id` for `for`.
  key <- xml2::xml_attr(given, "for")
  key[is.na(key)] <- xml2::xml_attr(given[is.na(key)], "id")
  value <- xml2::xml_attr(given, "value")
  owner <- xml_owners(elements, given, c("attvalues", "attvalue"))
  repeated <- vctrs::vec_duplicate_detect(vctrs::data_frame(key = key, owner = owner))
  at <- which(repeated & !is.na(parse_plain_numbers(value)))[1]
  if (kind == "edge" && !is.na(at)) {
    problem <- paste("Attribute", quoted(key[at]), "of edge", owner[at], "changes over time")
    abort_file(file, problem, "Export one period, or a table with a row for each edge and period.")
  }
  xml_columns(declared, "title", if (kind == "node") "type", key, value, owner, length(elements))
}

# An edge without a weight weighs 1, and Gephi writes none for it.
gexf_weights <- function(columns, edges) {
  weight <- xml2::xml_attr(edges, "weight")
  same <- tolower(names(columns)) == "weight"
  for (column in columns[same]) {
    weight[!is.na(column)] <- column[!is.na(column)]
  }
  c(if (!all(is.na(weight))) list(weight = replace(weight, is.na(weight), "1")), columns[!same])
}

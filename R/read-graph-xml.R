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
# default and, in their attribute `title`, a name. Gephi leaves some undeclared.
xml_columns <- function(declared, title, key, value, owner, count) {
  ids <- xml2::xml_attr(declared, "id")
  defaults <- xml2::xml_text(xml2::xml_find_first(declared, xpath("default"), ns = character()))
  keys <- setdiff(c(ids, key), NA)
  at <- match(keys, ids)
  names <- xml2::xml_attr(declared, title)[at]
  columns <- spread_values(key, value, owner, count, keys, defaults[at])
  rlang::set_names(columns, replace(names, is.na(names), keys[is.na(names)]))
}

xml_ends <- function(edges, ids, file) {
  end <- function(name) xml2::xml_attr(edges, name)
  declared_ends(end("source"), end("target"), ids, numbered("edge"), file)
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
  ids <- check_names(xml2::xml_attr(nodes, "id"), "The file's nodes")
  ends <- xml_ends(edges, ids, options$file)
  of_nodes <- graphml_columns(find, nodes, "node")
  labels <- choose_labels(
    of_nodes[order(match(tolower(names(of_nodes)), c("name", "label")), na.last = NA)],
    ids
  )
  own <- xml2::xml_attr(edges, "directed")
  by_default <- identical(xml2::xml_attr(graph, "edgedefault"), "directed")
  new_graph(
    "GraphML",
    labels$names,
    ends$from,
    ends$to,
    numbered("edge"),
    directed = ifelse(is.na(own), by_default, own %in% c("true", "1")),
    attributes = graphml_columns(find, edges, "edge"),
    halved_loops = identical(graphml_columns(find, graph, "graph")[[loops_attribute]], "halved"),
    notes = labels$note
  )
}

graphml_columns <- function(find, elements, kind) {
  keys <- find("key")
  data <- find(unique(c("graph", kind)), "data")
  xml_columns(
    keys[xml2::xml_attr(keys, "for", default = "all") %in% c(kind, "all")],
    "attr.name",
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
  ids <- check_names(xml2::xml_attr(nodes, "id"), "The file's nodes")
  ends <- xml_ends(edges, ids, options$file)
  labels <- choose_labels(list(label = xml2::xml_attr(nodes, "label")), ids)
  usual <- xml2::xml_attr(graph, "defaultedgetype", default = "undirected")
  kind <- xml2::xml_attr(edges, "kind")
  dynamic <- identical(xml2::xml_attr(graph, "mode"), "dynamic")
  new_graph(
    "GEXF",
    labels$names,
    ends$from,
    ends$to,
    numbered("edge"),
    directed = xml2::xml_attr(edges, "type", default = usual) == "directed",
    attributes = gexf_columns(find, edges, options$file),
    relation = if (!all(is.na(kind))) replace(kind, is.na(kind), ""),
    notes = c(labels$note, if (dynamic) "the edges of all times taken together")
  )
}

gexf_columns <- function(find, edges, file) {
  groups <- find("graph", "attributes")
  groups <- groups[xml2::xml_attr(groups, "class") %in% "edge"]
  declared <- xml2::xml_find_all(groups, xpath("attribute"), ns = character())
  given <- find("graph", "edges", "edge", "attvalues", "attvalue")
  # Version 1.0 has `id` for `for`.
  key <- xml2::xml_attr(given, "for")
  key[is.na(key)] <- xml2::xml_attr(given[is.na(key)], "id")
  value <- xml2::xml_attr(given, "value")
  owner <- xml_owners(edges, given, c("attvalues", "attvalue"))
  changing <- vctrs::vec_duplicate_detect(vctrs::data_frame(key = key, owner = owner)) &
    !is.na(engine_parse_numbers(value))
  if (any(changing)) {
    abort_file(
      file,
      paste(
        "Attribute",
        quoted(key[changing][1]),
        "of edge",
        owner[changing][1],
        "changes over time"
      ),
      "Export one period, or a table with a row for each edge and period."
    )
  }
  columns <- xml_columns(declared, "title", key, value, owner, length(edges))
  # An edge without a weight weighs 1, and Gephi writes none for it.
  weight <- xml2::xml_attr(edges, "weight")
  same <- tolower(names(columns)) == "weight"
  for (column in columns[same]) {
    weight[!is.na(column)] <- column[!is.na(column)]
  }
  c(if (!all(is.na(weight))) list(weight = replace(weight, is.na(weight), "1")), columns[!same])
}

graphml_entries <- function(bytes, options) {
  check_installed("xml2", "to read GraphML")
  document <- with_file_errors(
    options$file,
    xml2::read_xml(bytes, encoding = options$encoding %||% "", options = "NONET"),
    "It must be whole, well-formed GraphML."
  )
  find <- function(...) xml2::xml_find_all(document, xpath("/graphml", ...), ns = character())
  nested <- length(find("graph", "node", "graph")) + length(find("graph", "hyperedge"))
  if (length(find("graph")) != 1 || nested > 0) {
    abort_file(options$file, "It must be GraphML with one graph, without hyperedges or nesting")
  }
  nodes <- find("graph", "node")
  edges <- find("graph", "edge")
  ids <- check_names(xml2::xml_attr(nodes, "id"), "The file's nodes")
  ends <- lapply(c("source", "target"), function(end) match(xml2::xml_attr(edges, end), ids))
  place <- numbered("edge")
  lost <- which(is.na(ends[[1]]) | is.na(ends[[2]]))
  if (length(lost) > 0) {
    abort_file(options$file, paste("A node is not declared for", listing(lost, 4, place)))
  }
  labels <- graphml_attributes(find, nodes, "node", function(names) {
    tolower(names) %in% c("name", "label")
  })
  labels <- Filter(
    function(x) !any(is_blank(x)) && !anyDuplicated(x),
    labels[order(tolower(names(labels)) != "name")]
  )
  attributes <- graphml_attributes(find, edges, "edge", function(names) !is.na(names))
  chosen <- choose_attributes(attributes, options)
  options$note(
    "GraphML, with vertices named by ",
    c(names(labels), "id")[1],
    ": ",
    if (length(chosen) > 0) describe_columns(chosen, names(attributes)) else "every edge weighs 1"
  )
  bounds <- attribute_bounds(attributes, length(edges), place, as.list(chosen))
  names <- c(labels, list(ids))[[1]]
  new_entries(ends[[1]], ends[[2]], bounds, names, place)
}

# A path of elements in any namespace.
xpath <- function(...) {
  paste(sub("(\\w+)$", "*[local-name()='\\1']", c(...)), collapse = "/")
}

# The values of the `wanted` attributes of `elements`, by attribute name.
graphml_attributes <- function(find, elements, owner, wanted) {
  keys <- find("key")
  keys <- keys[xml2::xml_attr(keys, "for", default = "all") %in% c(owner, "all")]
  ids <- xml2::xml_attr(keys, "id")
  names <- xml2::xml_attr(keys, "attr.name")
  names[is.na(names)] <- ids[is.na(names)]
  data <- find("graph", owner, "data")
  counts <- xml2::xml_length(elements)
  if (sum(counts) != length(data)) {
    counts <- xml2::xml_find_num(elements, paste0("count(", xpath("data"), ")"), ns = character())
  }
  element <- rep(seq_along(elements), counts)
  key <- xml2::xml_attr(data, "key")
  text <- xml2::xml_text(data)
  lapply(rlang::set_names(which(wanted(names)), names[wanted(names)]), function(at) {
    default <- xml2::xml_text(xml2::xml_find_first(keys[[at]], xpath("default"), ns = character()))
    given <- which(key == ids[at])
    replace(rep(default, length(elements)), element[given], text[given])
  })
}

# Bounds if there are any, else a weight, else the one attribute with numbers.
choose_attributes <- function(attributes, options) {
  roles <- c("lower", "upper", "value")
  given <- options$columns[intersect(roles, names(options$columns))]
  chosen <- named_columns(as.character(names(attributes)), roles, given)
  if (!is.null(given$value)) {
    chosen[1:2] <- NA
  }
  if (!all(is.na(chosen[1:2]))) {
    chosen[["value"]] <- NA
  }
  numeric <- which(vapply(attributes, holds_weights, NA) & simple_names(names(attributes)) != "id")
  if (all(is.na(chosen)) && length(numeric) > 1) {
    abort_iwn(
      "column",
      "The weights could be any of the attributes {listing(names(numeric))}.",
      i = "Choose with {.arg value}, or with {.arg lower} and {.arg upper}."
    )
  }
  if (all(is.na(chosen))) {
    chosen[["value"]] <- numeric[1]
  }
  chosen[!is.na(chosen)]
}

# Files made for graphs. Each format has a pattern that recognises it, and a
# reader that gives a new_graph().

# What the start of a file must match. METIS has no mark of its own.
graph_marks <- c(
  gexf = "(?s)\\A\\s*<.*?(?<=<|:)gexf[\\s>]",
  graphml = "(?s)\\A\\s*<(\\?xml|.*?(?<=<|:)graphml)",
  mtx = "(?im)^\\S{0,16}%MatrixMarket|\\A\\s*%%?MatrixMarket",
  tntp = "(?im)^\\s*<(NUMBER OF (ZONES|NODES)|END OF METADATA)>",
  pajek = "(?im)^\\s*[*]vertices\\s*[0-9]",
  dl = paste0(
    "(?i)\\A\\s*dl[\\s,]+",
    "(?:(?=n[rcm]?\\b|format|labels)[^:]{0,200}?\\bn[rc]?[\\s=]+[0-9]|[^:]{0,200}?\\bdata\\s*:)"
  ),
  gml = "\\A(?:\\s++|#.*+|\\w++[ \\t]++(?:\"[^\"]*+\"|[-+.0-9]++))*+graph\\s*+\\["
)

# The name of a file's graph format, or NULL if it has none.
graph_format <- function(bytes, file) {
  start <- start_of_text(bytes)
  marked <- names(graph_marks)[stringi::stri_detect_regex(start, graph_marks)]
  if (length(marked) > 0) {
    marked[1]
  } else if (is_metis(start, bytes, file)) {
    "metis"
  }
}

graph_entries <- function(format, source, options) {
  # A table of flows has no modes.
  options$two_mode <- if (options$for_network) options[["two_mode"]] else FALSE
  lines <- function() graph_lines(text_lines(decode_text(source, options)$bytes), options)
  graph <- switch(
    format,
    graphml = graphml_graph(source$bytes, options),
    gexf = gexf_graph(source$bytes, options),
    gml = gml_graph(lines()),
    pajek = pajek_graph(lines(), options),
    dl = dl_graph(lines(), options),
    mtx = mtx_graph(lines(), options),
    metis = metis_graph(lines()),
    tntp = tntp_graph(lines())
  )
  two_mode <- options[["two_mode"]] %||% graph$two_mode
  graph <- slice_graph(graph, options$where[setdiff(names(options$where), graph$sliced_by)])
  graph <- name_vertices(graph, two_mode)
  options$note(describe_graph(graph))
  check_relations(graph)
  weights <- graph_weights(graph, options)
  if (isTRUE(graph$halved_loops) && !options$for_network) {
    weights <- lapply(weights, `*`, 1 + (graph$from == graph$to))
  }
  directed <- if (length(unique(graph$directed)) == 1) graph$directed[1] else graph$directed
  entries <- new_entries(graph$from, graph$to, weights, graph$names, graph$place, FALSE, directed)
  check_stated_total(entries, graph$total)
  entries$is_matrix <- graph$is_matrix
  entries$halved_loops <- graph$halved_loops
  entries$others <- if (length(unique(graph$relation)) > 1) list(relation = graph$relation)
  if (any(graph$mutual) && !options$for_network) {
    entries <- edges_as_arcs(entries, graph$mutual)
  }
  graph_vertices(entries, graph$vertices, two_mode, graph$added)
}

# Names the vertices by their attribute `name` or `label`, if one tells apart all those
# of a mode. Otherwise they keep their ids, and the attribute stays.
name_vertices <- function(graph, two_mode) {
  found <- order(match(tolower(names(graph$vertices)), c("name", "label")), na.last = NA)
  labels <- Filter(function(x) !all(is_blank(x)), lapply(graph$vertices[found], as_id))
  mode <- if (wants_two_mode(two_mode)) stated_modes(graph$vertices, graph, TRUE)$second
  usable <- Filter(function(x) !any(is_blank(x)) && !anyDuplicated(paste(mode, x)), labels)
  if (length(usable) > 0) {
    graph$names <- usable[[1]]
    graph$vertices[[names(usable)[1]]] <- NULL
  }
  why <- paste0("id, as ", quoted(names(labels)[1]), " is not distinct or not complete")
  if (length(labels) > 0) {
    graph$notes <- c(paste("vertices named by", c(names(usable), why)[1]), graph$notes)
  }
  graph
}

describe_graph <- function(graph) {
  arcs <- sum(rep_len(graph$directed, length(graph$from)))
  edges <- length(graph$from) - arcs
  counts <- c(
    vertex_count(length(graph$names)),
    if (arcs > 0) counted(arcs, if (isTRUE(graph$is_matrix)) "cell" else "arc"),
    if (edges > 0 || arcs == 0) counted(edges, "undirected edge")
  )
  paste(
    c(paste0(graph$format, ", with ", paste(counts, collapse = " and ")), graph$notes),
    collapse = "; "
  )
}

# The edges whose relation and attributes have the values in `where`.
slice_graph <- function(graph, where) {
  if (length(where) == 0) {
    return(graph)
  }
  dimensions <- c(if (!is.null(graph$relation)) list(relation = graph$relation), graph$attributes)
  kept <- seq_along(graph$from)
  for (name in names(where)) {
    values <- dimensions[[name]]
    if (is.null(values)) {
      abort_iwn(
        "argument",
        "{.arg where} names {quoted(name)}, which the file's edges do not have.",
        i = if (length(dimensions) > 0) "They have {listing(names(dimensions), 12)}."
      )
    }
    labels <- if (name == "relation") graph$relations
    kept <- kept[values[kept] %in% wanted_values(where[[name]], values, name, labels)]
  }
  place <- graph$place
  graph$place <- function(k) place(kept[k])
  fields <- c("from", "to", "weights", "relation", "mutual")
  fields <- c(fields, if (length(graph$directed) > 1) "directed")
  graph[fields] <- lapply(graph[fields], `[`, kept)
  unused <- !names(graph$attributes) %in% names(where)
  graph$attributes <- lapply(graph$attributes[unused], `[`, kept)
  graph$total <- NULL
  graph$relations_chosen <- "relation" %in% names(where)
  graph
}

# Relations are different kinds of tie among the same vertices.
check_relations <- function(graph) {
  relations <- unique(graph$relation)
  if (length(relations) > 1 && !isTRUE(graph$relations_chosen)) {
    tell <- if (isTRUE(graph$merges_relations)) warn_iwn else abort_iwn
    tell(
      if (isTRUE(graph$merges_relations)) "relations" else "ambiguous",
      "The file has {length(relations)} relations: {listing(relations)}.",
      "!" = if (isTRUE(graph$merges_relations)) "They were read as one network.",
      i = "Choose with {.code where = list(relation = {quoted(relations[1])})}."
    )
  }
}

graph_weights <- function(graph, options) {
  if (is.null(graph$weights)) {
    count <- length(graph$from)
    given <- options$columns %||% list()
    decimal <- options$decimal %||% "."
    return(attribute_weights(graph$attributes, count, graph$place, given, options$note, decimal))
  }
  text <- replace(graph$weights, graph$weights %in% options$no_flow, "0")
  numbers <- parse_plain_numbers(text)
  if (!anyNA(numbers) && !identical(options$decimal, ",")) {
    return(list(lower = numbers, upper = numbers))
  }
  parse_weights(text, graph$place, options$decimal %||% graph_decimal(text, graph$place, options))
}

# These formats have a decimal point, but some programs follow their locale.
graph_decimal <- function(text, place, options) {
  with_comma <- grep("^[^[]*,", text)
  point <- is_number_text(text[with_comma], ".")
  comma <- is_number_text(text[with_comma], ",")
  if (any(comma & !point)) {
    options$note("decimal comma")
    return(",")
  }
  at <- with_comma[comma][1]
  if (!is.na(at) && !any(point & !comma) && !any(grepl(".", text, fixed = TRUE))) {
    abort_iwn(
      "ambiguous",
      "In {place(at)}, {quoted(text[at])} could have a decimal mark or a thousands separator.",
      i = "Give the decimal mark: {.code decimal = \",\"} or {.code decimal = \".\"}."
    )
  }
  "."
}

# A stated total may be of unrounded flows, which differs by far less than this.
stated_total_slack <- 1e-3

check_stated_total <- function(entries, total) {
  found <- sum(entries$upper)
  if (isTRUE(abs(found - total) > stated_total_slack * total)) {
    warn_iwn(
      "total",
      "The flows sum to {exact_text(found)}, but the file states a total of {exact_text(total)}.",
      i = "Check that the file is whole."
    )
  }
}

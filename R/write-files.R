#' Write a network or a result for other programs
#'
#' @description
#' | extension | for a network | for a fit |
#' |---|---|---|
#' | `.csv` | `from`, `to`, `lower`, `upper` | its `communities` table |
#' | `.graphml` | edges with `lower`, `upper`, `weight` | the same, with each vertex's communities |
#'
#' The results of [iwn_stability()], [iwn_compare()], [iwn_regions()],
#' [iwn_overlap()] and [iwn_align()] are written as CSV, with the table that
#' `as.data.frame()` gives. A missing value is an empty cell.
#'
#' Files are UTF-8, and [iwn_read()] gets every number back exactly. A failed
#' write leaves an earlier file whole. To keep everything, use [iwn_save()].
#'
#' A directed network has a row or an edge for each arc. Read it back with
#' `directed = TRUE`.
#'
#' In CSV, an isolated vertex is a row from itself to itself that weighs 0, and
#' the order of the vertices is not kept. A name that a spreadsheet would run as
#' a formula, such as `=1+1`, gets a leading apostrophe, which the readers take
#' off again.
#'
#' GraphML opens in Gephi and igraph. `weight` is the midpoint. Loops are written
#' as they are, not halved as by [iwn_as_igraph()], and the graph's attribute
#' `iwn_loops` tells [iwn_network()] so.
#'
#' @param x An [iwn_network], an [iwn_communities] fit, or another result named above.
#' @param file A path that ends in `.csv` or `.graphml`, as a string.
#' @return `x`, invisibly.
#' @family files
#' @export
#' @examples
#' fit <- iwn_leiden(iwn_example("nuts3_2021"))
#' file <- tempfile(fileext = ".csv")
#' iwn_write(fit, file)
#' head(read.csv(file))
iwn_write <- function(x, file) {
  is_table <- inherits(x, tabled_results)
  if (!is_table && !is_fit(x) && !is_network(x)) {
    abort_argument(x, "x", "a network, a fit or another result of iwn")
  }
  format <- tolower(sub(".*[.]", "", basename(check_string(file))))
  formats <- c("csv", if (!is_table) "graphml")
  if (!format %in% formats) {
    problem <- paste("Its name must end in", paste0(".", formats, collapse = " or "))
    abort_file(file, problem, "For JSON, use {.fn iwn_save}.")
  }
  write_whole(if (is_table) table_csv_lines(as.data.frame(x)) else network_lines(x, format), file)
  invisible(x)
}

tabled_results <- c(
  "iwn_stability",
  "iwn_comparison",
  "iwn_regions",
  "iwn_overlap",
  "iwn_alignment"
)

# `x` is a network or a fit.
network_lines <- function(x, format) {
  network <- as_network(x)
  names <- check_names(vertex_names(network), "The network")
  levels <- if (is_fit(x)) x$communities[grep("^(community|pass_[0-9]+)$", names(x$communities))]
  if (format == "graphml") {
    graphml_lines(network_edges(network), names, levels, is_directed(network))
  } else if (is_fit(x)) {
    table_csv_lines(c(list(vertex = names), levels))
  } else {
    edge_csv_lines(network, csv_text(names))
  }
}

table_csv_lines <- function(table) {
  columns <- lapply(table, function(column) {
    known <- column[!is.na(column)]
    text <- if (is.double(column)) {
      exact_text(known)
    } else if (is.numeric(column) || is.logical(column)) {
      as.character(known)
    } else {
      csv_text(as_id(known))
    }
    replace(character(length(column)), !is.na(column), text)
  })
  unusual <- !grepl("^\\w+$", names(columns))
  names(columns)[unusual] <- csv_text(names(columns)[unusual])
  csv_lines(columns)
}

csv_text <- function(names) {
  names <- sub(paste0("^(", formula_start, ")"), "'\\1", names)
  paste0("\"", gsub("\"", "\"\"", names, fixed = TRUE), "\"", recycle0 = TRUE)
}

csv_lines <- function(columns) {
  c(paste(names(columns), collapse = ","), do.call(paste, c(unname(columns), sep = ",")))
}

edge_csv_lines <- function(network, names) {
  edges <- network_edges(network)
  isolated <- isolated_vertices(network)
  bound <- function(x) exact_text(c(x, double(length(isolated))))
  csv_lines(list(
    from = names[c(edges$from, isolated)],
    to = names[c(edges$to, isolated)],
    lower = bound(edges$lower),
    upper = bound(edges$upper)
  ))
}

xml_escaped <- function(text) {
  illegal <- stringi::stri_detect_regex(text, "[\\x01-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]")
  if (any(illegal)) {
    abort_iwn(
      "names",
      "XML cannot hold the control characters in {listing(text[illegal])}.",
      i = "Rename the vertices, or use {.fn iwn_save}."
    )
  }
  stringi::stri_replace_all_fixed(
    text,
    c("&", "<", ">", "\r"),
    c("&amp;", "&lt;", "&gt;", "&#13;"),
    vectorize_all = FALSE
  )
}

graphml_lines <- function(edges, names, levels, directed) {
  # igraph looks for `name`, and Gephi for `label`.
  of_nodes <- c(list(name = xml_escaped(names), label = xml_escaped(names)), levels)
  of_edges <- lapply(
    list(lower = edges$lower, upper = edges$upper, weight = midpoints(edges)),
    exact_text
  )
  of_graph <- rlang::set_names(list("whole"), loops_attribute)[any(edges$from == edges$to)]
  keys <- function(values, owner, type) {
    sprintf(
      "  <key id=\"%1$s\" for=\"%2$s\" attr.name=\"%1$s\" attr.type=\"%3$s\"/>",
      names(values),
      owner,
      type
    )
  }
  elements <- function(values) {
    do.call(paste0, unname(Map(sprintf, "<data key=\"%s\">%s</data>", names(values), values)))
  }
  c(
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">",
    keys(of_graph, "graph", "string"),
    keys(of_nodes, "node", rep(c("string", "int"), c(2, length(levels)))),
    keys(of_edges, "edge", "double"),
    sprintf("  <graph id=\"G\" edgedefault=\"%sdirected\">", if (directed) "" else "un"),
    sprintf("    %s", elements(of_graph)),
    sprintf("    <node id=\"n%d\">%s</node>", seq_along(names), elements(of_nodes)),
    sprintf(
      "    <edge source=\"n%d\" target=\"n%d\">%s</edge>",
      edges$from,
      edges$to,
      elements(of_edges)
    ),
    "  </graph>",
    "</graphml>"
  )
}

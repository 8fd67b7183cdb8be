#' Print, summarise and tabulate a network
#'
#' A network of up to 12 vertices prints as the paper's table of intervals if
#' that fits the console, and any other as its first edges.
#'
#' @param x,object An [iwn_network].
#' @param ... Ignored.
#' @return
#' * `print()` returns `x` invisibly.
#' * `as.data.frame()` returns a row for each edge or arc, loops included, with the columns
#'   `from`, `to`, `lower` and `upper`.
#' * `summary()` returns a list that prints: the numbers of `vertices`, `edges`
#'   (loops included), `loops` and `isolated` vertices; how many edges are
#'   `exact` and how many have a `zero_lower` bound; and the `total` `[L, U]` of
#'   all cells, as an [iwn_interval]. For a directed network `edges` counts arcs,
#'   and a field `directed` is `TRUE`. For a two-mode network, `modes` also counts
#'   the vertices of each mode.
#' @family networks
#' @name iwn_network_methods
#' @examples
#' iwn_example("toy")
#' regions <- iwn_example("nuts3_2021")
#' summary(regions)
#' head(as.data.frame(regions))
NULL

#' @rdname iwn_network_methods
#' @export
print.iwn_network <- function(x, ...) {
  edges <- network_edges(check_network(x))
  names <- vertex_names(x)
  arcs <- has_direction(x)
  cat_lines(network_heading(length(names), nrow(edges), arcs, mode_sizes(x)))
  table <- if (length(names) <= 12) interval_table(x)
  if (!is.null(table) && max(nchar(table, "width")) <= getOption("width")) {
    cat_lines(table, if (arcs) "Rows are origins, and columns destinations.")
  } else if (nrow(edges) > 0) {
    first <- utils::head(edges, 8)
    cat_lines(
      paste(
        " ",
        pad(printable(names[first$from])),
        if (arcs) "->" else "-",
        pad(printable(names[first$to])),
        format_interval(first)
      ),
      if (nrow(edges) > 8) {
        paste("  ... and", format_count(nrow(edges) - 8), "more; see as.data.frame()")
      }
    )
  }
  attributes <- names(vertex_attributes(x))
  if (length(attributes) > 0) {
    cat_lines(paste("Vertex attributes:", name_list(attributes, max(getOption("width") - 19, 20))))
  }
  invisible(x)
}

#' @rdname iwn_network_methods
#' @export
summary.iwn_network <- function(object, ...) {
  edges <- network_edges(check_network(object))
  facts <- list(
    vertices = length(vertex_names(object)),
    edges = nrow(edges),
    loops = sum(edges$from == edges$to),
    isolated = length(isolated_vertices(object)),
    exact = sum(edges$lower == edges$upper),
    zero_lower = sum(edges$lower == 0),
    total = iwn_interval(sum(object$lower@x), sum(object$upper@x))
  )
  facts$directed <- if (is_directed(object)) TRUE
  facts$modes <- mode_sizes(object)
  structure(facts, class = "iwn_network_summary")
}

#' @export
print.iwn_network_summary <- function(x, ...) {
  facts <- c(
    "Total weight [L, U]" = format_interval(x$total, separator = ", "),
    "Loops" = format_count(x$loops),
    "Isolated vertices" = format_count(x$isolated),
    "Exact edges" = format_count(x$exact),
    "Lower bounds of 0" = format_count(x$zero_lower)
  )
  cat_lines(
    network_heading(x$vertices, x$edges, has_direction(x), x[["modes"]]),
    paste(" ", pad(names(facts)), "", facts)
  )
  invisible(x)
}

#' @rdname iwn_network_methods
#' @export
as.data.frame.iwn_network <- function(x, ...) {
  edges <- network_edges(check_network(x))
  edges$from <- vertex_names(x)[edges$from]
  edges$to <- vertex_names(x)[edges$to]
  edges
}

network_heading <- function(vertices, edges, directed, modes = NULL) {
  kind <- c(if (directed) "directed", if (!is.null(modes)) "two-mode", "interval-weighted network:")
  paste(sentence(paste(kind, collapse = " ")), network_size(vertices, edges, directed, modes))
}

network_size <- function(vertices, edges, directed = FALSE, modes = NULL) {
  if (!is.null(modes)) {
    vertices <- paste(format_count(modes), printable(names(modes)), collapse = " and ")
  }
  paste0(
    if (is.null(modes)) vertex_count(vertices) else paste(vertices, "vertices"),
    ", ",
    counted(edges, if (directed) "arc" else "edge")
  )
}

# The number of vertices in each mode, or NULL.
mode_sizes <- function(network) {
  if (is_two_mode(network)) c(table(mode_factor(network)))
}

size_of_network <- function(network) {
  vertices <- length(vertex_names(network))
  network_size(vertices, edge_count(network), has_direction(network), mode_sizes(network))
}

edge_count <- function(network) {
  if (is_directed(network)) {
    return(as.double(length(network$upper@x)))
  }
  (length(network$upper@x) + sum(Matrix::diag(network$upper) > 0)) / 2
}

# The lines of the paper's table of intervals. With two modes, the first is the rows.
interval_table <- function(network, labels = printable(vertex_ids(network))) {
  rows <- columns <- seq_along(labels)
  if (length(mode_names(network)) == 2) {
    rows <- which(network$modes == mode_names(network)[1])
    columns <- columns[-rows]
  }
  bounds <- lapply(network[c("lower", "upper")], function(x) as.vector(x[rows, columns]))
  cells <- matrix(format_interval(bounds), length(rows))
  text_table(cbind(c("", labels[rows]), rbind(labels[columns], cells)))
}

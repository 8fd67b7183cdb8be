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
#'   and a last field `directed` is `TRUE`.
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
  cat_lines(network_heading(length(names), nrow(edges), is_directed(x)))
  table <- if (length(names) <= 12) interval_table(x)
  if (!is.null(table) && max(nchar(table, "width")) <= getOption("width")) {
    cat_lines(table, if (is_directed(x)) "Rows are origins, and columns destinations.")
  } else if (nrow(edges) > 0) {
    first <- utils::head(edges, 8)
    cat_lines(
      paste(
        " ",
        pad(printable(names[first$from])),
        if (is_directed(x)) "->" else "-",
        pad(printable(names[first$to])),
        format_interval(first)
      ),
      if (nrow(edges) > 8) {
        paste("  ... and", format_count(nrow(edges) - 8), "more; see as.data.frame()")
      }
    )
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
  structure(c(facts, if (is_directed(object)) list(directed = TRUE)), class = "iwn_network_summary")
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
    network_heading(x$vertices, x$edges, is_directed(x)),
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

network_heading <- function(vertices, edges, directed) {
  kind <- if (directed) "Directed interval-weighted network:" else "Interval-weighted network:"
  paste(kind, network_size(vertices, edges, directed))
}

network_size <- function(vertices, edges, directed = FALSE) {
  paste0(vertex_count(vertices), ", ", counted(edges, if (directed) "arc" else "edge"))
}

edge_count <- function(network) {
  if (is_directed(network)) {
    return(as.double(length(network$upper@x)))
  }
  (length(network$upper@x) + sum(Matrix::diag(network$upper) > 0)) / 2
}

# The lines of the paper's table of intervals.
interval_table <- function(network, labels = printable(vertex_names(network))) {
  cells <- format_interval(lapply(network[c("lower", "upper")], as.vector))
  text_table(cbind(c("", labels), rbind(labels, matrix(cells, length(labels)))))
}

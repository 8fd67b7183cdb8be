#' Make an interval-weighted network
#'
#' A network is a symmetric table of intervals `[lower, upper]` with
#' `0 <= lower <= upper`. A cell is an edge when `upper > 0`.
#'
#' # Input
#'
#' * **Two matrices** of bounds, or **one** of exact weights: base or
#'   \pkg{Matrix} matrices, or numeric data frames. They keep their order, and
#'   are matched by their dimnames when they have them. One filled triangle
#'   stands for both.
#' * **A matrix of intervals** written as `"[1,3]"`, or held as complex numbers.
#' * **An edge table** with the columns `from`, `to`, and either `lower` and
#'   `upper`, or `weight`, or neither (every edge then weighs 1). Other usual
#'   names work too (see [iwn_read()]), and failing those the columns are taken
#'   in order. `weight` can be an [iwn_interval()] or an \pkg{RSDA} interval
#'   column. Tibbles, data.tables and sf tables are data frames here.
#' * **An igraph or tidygraph graph**, with the edge attributes `lower` and
#'   `upper`, or `weight`, or none.
#' * **A network**.
#'
#' An edge table's vertices are sorted (numbers numerically, text in the C
#' locale, factors by level), so the order of its rows never matters. Ids are
#' labels, not indices: `100000L` and `1e5` are the one vertex `"100000"`.
#'
#' @param lower A matrix, data frame, graph or network; see Input.
#' @param upper A matrix of upper bounds when `lower` is a matrix of lower
#'   bounds, else `NULL`.
#' @param ... Must be empty.
#' @param vertices A vector of all the vertex names, which sets their order and
#'   can add isolated ones, or `NULL`.
#' @param combine A string: what to do when a pair is given more than once, or
#'   differently in its two directions.
#'   * `"none"` refuses. A table that lists every pair both ways with equal
#'     weights (to within rounding) is a symmetric matrix, and is accepted.
#'   * `"envelope"` takes the least lower and the greatest upper bound of the
#'     directions that exist, as the paper does.
#'   * `"sum"` adds them.
#' @param loops A string: a loop counts `"once"` in its vertex's strength, as in
#'   the paper; or `"twice"`, as in igraph, so its weight is doubled; or is left
#'   out with `"drop"`. `NULL` means `"twice"` for a graph, else `"once"`.
#' @param directed `TRUE` keeps the two directions of a pair apart.
#' @return An `iwn_network`: a list of `lower` and `upper`, two symmetric
#'   `dgCMatrix` objects with the vertex names as dimnames. They store the same
#'   cells, so `lower` may store zeros. To change weights, pass the changed
#'   matrices to `iwn_network()` again.
#' @family networks
#' @export
#' @examples
#' edges <- data.frame(
#'   from = c("v1", "v1", "v2", "v3"), to = c("v2", "v3", "v3", "v4"),
#'   lower = c(1, 1, 1, 2), upper = c(3, 1, 1, 4)
#' )
#' iwn_network(edges)
#'
#' regions <- iwn_example("nuts3_2021")
#' iwn_network(regions$lower / 1000, regions$upper / 1000)
iwn_network <- function(
  lower,
  upper = NULL,
  ...,
  vertices = NULL,
  combine = c("none", "envelope", "sum"),
  loops = NULL,
  directed = FALSE
) {
  check_dots(...)
  if (missing(lower)) {
    abort_argument(NULL, "lower", "a matrix, an edge table, a graph or a network")
  }
  combine <- check_choice(combine, c("none", "envelope", "sum"))
  if (missing(directed) && is_network(lower) && combine == "none") {
    directed <- is_directed(check_network(lower))
  }
  check_flag(directed)
  loops <- check_loops(loops %||% usual_loops(lower, directed))
  unchanged <- is.null(upper) && is.null(vertices) && loops == "once"
  if (unchanged && is_network(lower) && is_directed(check_network(lower)) == directed) {
    return(lower)
  }
  build_network(as_entries(lower, upper), vertices, combine, loops, directed = directed)
}

# igraph counts a loop twice, but once where it follows direction.
usual_loops <- function(input, directed) {
  if (inherits(input, "igraph") && !(directed && igraph::is_directed(input))) "twice" else "once"
}

check_loops <- function(loops) {
  check_choice(loops, c("once", "twice", "drop"))
}

as_entries <- function(lower, upper) {
  if (!is.null(upper)) {
    if (!is_tabular(lower) || !is_tabular(upper)) {
      abort_iwn(
        "input",
        "{.arg upper} is for a matrix of upper bounds beside a matrix of lower bounds.",
        x = "{.arg lower} is {describe(lower)} and {.arg upper} is {describe(upper)}.",
        i = "Name any other argument, as in {.code method = \"hybrid\"}."
      )
    }
    matrix_entries(lower, upper)
  } else if (is_network(lower)) {
    network_entries(check_network(lower))
  } else if (inherits(lower, "igraph")) {
    igraph_entries(lower)
  } else if (is.data.frame(lower) && !frame_is_matrix(lower)) {
    table_entries(lower)
  } else if (is_tabular(lower)) {
    matrix_entries(lower)
  } else {
    abort_iwn(
      "input",
      "{.arg lower} must be a matrix, an edge table, a graph or a network.",
      x = "It is {describe(lower)}.",
      i = if (is.character(lower)) "To read a file, use {.fn iwn_read}."
    )
  }
}

is_network <- function(x) {
  inherits(x, "iwn_network")
}

# The network for a search's first arguments. The engine checks the cells of one
# that is ready-made, so that is not done twice.
search_network <- function(lower, upper, ...) {
  if (!missing(lower) && is_network(lower) && is.null(upper) && ...length() == 0) {
    return(lower)
  }
  iwn_network(lower, upper, ...)
}

network_arguments <- c("vertices", "combine", "loops", "directed")

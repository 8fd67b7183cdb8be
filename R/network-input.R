#' Make an interval-weighted network
#'
#' A network is a table of intervals `[lower, upper]` with `0 <= lower <= upper`,
#' symmetric unless it is directed. A cell is an edge when `upper > 0`.
#'
#' # Input
#'
#' * **Two matrices** of bounds, or **one** of exact weights: base or
#'   \pkg{Matrix} matrices, or numeric data frames. They keep their order, and
#'   are matched by their dimnames when they have them. It is enough to fill the upper or
#'   the lower triangle. The other triangle may be 0 or `NA`, and so may the diagonal. The
#'   diagonal holds loops, so give `loops = "drop"` for a matrix of similarities; a warning
#'   says when this seems to have been forgotten.
#' * **A matrix of intervals** written as `"[1,3]"`, or held as complex numbers.
#' * **An edge table** with the columns `from`, `to`, and either `lower` and
#'   `upper`, or `weight`, or neither (every edge then weighs 1). Other usual
#'   names work too, and otherwise the columns are chosen by their contents (see
#'   [iwn_layouts]). You can also choose them with `from`, `to`, `value` and `bounds`.
#'   `weight` can be an [iwn_interval()] or an \pkg{RSDA} interval column. Tibbles,
#'   data.tables and sf tables are data frames here.
#' * **An igraph or tidygraph graph**, with the edge attributes `lower` and
#'   `upper`, or `weight`, or the one that `value` names, or none.
#' * **A network**.
#'
#' An edge table's vertices are sorted (numbers numerically, text in the C
#' locale, factors by level), so the order of its rows never matters. Ids are
#' labels, not indices: `100000L` and `1e5` are the same vertex, `"100000"`.
#'
#' # Direction
#'
#' With `directed = TRUE` the rows of a matrix are origins, a filled triangle is not copied
#' to the other, and `combine` joins only arcs that run the same way. Each edge of an
#' undirected graph or network becomes an arc each way.
#'
#' A directed network stays directed when it is passed in again. To make it undirected, give
#' `combine = "sum"` or `"envelope"`. A directed igraph graph is read as
#' undirected unless `directed = TRUE`, and a message says if that loses information.
#'
#' @param lower A matrix, data frame, graph or network; see Input.
#' @param upper A matrix of upper bounds when `lower` is a matrix of lower
#'   bounds, else `NULL`.
#' @param ... Must be empty.
#' @param vertices A vector of all the vertex names, which sets their order and
#'   can add isolated ones; or a data frame of those names and their attributes
#'   (see [iwn_attributes]); or `NULL`.
#' @param combine A string: what to do when a pair is given more than once, or
#'   differently in its two directions.
#'   * `"none"` makes it an error. A table that lists every pair both ways with equal
#'     weights (to within rounding) is a symmetric matrix, and is accepted.
#'   * `"envelope"` takes the smallest lower bound and the largest upper bound of the
#'     directions that exist, as the paper does.
#'   * `"sum"` adds them.
#' @param loops A string: a loop counts `"once"` in its vertex's strength, as in
#'   the paper; or `"twice"`, as in igraph, so its weight is doubled; or is left
#'   out with `"drop"`. `NULL` means `"twice"` for a graph, else `"once"`. It
#'   also means `"once"` for a directed graph whose direction is kept, and for a
#'   graph that igraph read from a file of [iwn_write()].
#' @param directed `TRUE` or `FALSE`: whether to keep the two directions of a pair
#'   apart.
#' @param from,to,value The name (a string) or number of an edge table's column,
#'   or `NULL` to detect it. `value` holds exact weights or intervals, and can
#'   also name an attribute of a graph's edges.
#' @param two_mode `TRUE` says that the two ends of an edge, or the rows and the
#'   columns of a matrix, are different kinds of vertex, such as plants and
#'   pollinators. Two strings say so too, and name the kinds. See [iwn_two_mode].
#' @param bounds The names or numbers of the two columns or edge attributes that hold
#'   the bounds, such as `c("conf.low", "conf.high")`, or `FALSE` to use none. With
#'   `NULL`, two columns that enclose the weight in every row are used, unless `value` is given.
#' @param negative A string: what to do with weights below 0.
#'   * `"error"` refuses them.
#'   * `"drop"` cuts both bounds at 0, so `[-0.2, 0.5]` becomes `[0, 0.5]` and
#'     `[-0.5, -0.2]` is no edge.
#'   * `"absolute"` takes the range of the absolute value, so `[-0.2, 0.5]` becomes
#'     `[0, 0.5]` and `[-0.5, -0.2]` becomes `[0.2, 0.5]`.
#' @return An `iwn_network`: a list of `lower` and `upper`, two
#'   `dgCMatrix` objects with the vertex names as dimnames; and, in a directed
#'   network only, `directed`, which is `TRUE`. The matrices store the same
#'   cells, so `lower` may store zeros. To change weights, pass the changed
#'   matrices to `iwn_network()` again. A [two-mode network][iwn_two_mode] also
#'   has `modes`, and one with [vertex attributes][iwn_attributes] has `attributes`.
#' @family networks
#' @export
#' @examples
#' # Commuters among the states of the US, with their margins of error as bounds
#' edges <- iwn_example("us_commuters")
#' iwn_network(edges, value = "workers", directed = TRUE)
#' edges <- transform(edges, lower = pmax(workers - margin, 0), upper = workers + margin)
#' iwn_network(edges[c("home", "work", "lower", "upper")], combine = "sum", loops = "drop")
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
  directed = FALSE,
  from = NULL,
  to = NULL,
  value = NULL,
  two_mode = FALSE,
  bounds = NULL,
  negative = c("error", "drop", "absolute")
) {
  check_dots(...)
  if (missing(lower)) {
    abort_argument(NULL, "lower", "a matrix, an edge table, a graph or a network")
  }
  combine <- check_choice(combine, c("none", "envelope", "sum"))
  two_mode <- if (!missing(two_mode)) check_two_mode(two_mode)
  if (missing(directed)) {
    directed <- stays_directed(lower, combine, two_mode)
  }
  check_flag(directed)
  negative <- check_negative(negative)
  checks_diagonal <- is.null(loops) & !is_network(lower)
  loops <- check_loops(
    loops %||% if (inherits(lower, "igraph")) graph_loops(lower, directed) else "once"
  )
  given <- check_given(list(from = from, to = to, value = value, bounds = bounds), lower, upper)
  unchanged <- is.null(upper %||% vertices %||% two_mode) & loops == "once"
  if (unchanged && is_network(lower) && is_directed(check_network(lower)) == directed) {
    return(lower)
  }
  entries <- without_blank_cells(as_entries(lower, upper, given, two_mode))
  entries <- without_negatives(entries, negative)
  network <- build_network(entries, vertices, combine, loops, directed = directed)
  if (checks_diagonal) {
    warn_constant_diagonal(entries)
  }
  network
}

stays_directed <- function(x, combine, two_mode) {
  is_network(x) &&
    combine == "none" &&
    is_directed(check_network(x)) &&
    !(is_two_mode(x) && isFALSE(two_mode))
}

check_loops <- function(loops) {
  check_choice(loops, c("once", "twice", "drop"))
}

# The columns that were chosen, if the input has such columns.
check_given <- function(given, lower, upper) {
  given <- Filter(Negate(is.null), given)
  allowed <- if (inherits(lower, "igraph")) {
    c("value", "bounds")
  } else if (is.data.frame(lower)) {
    names(given)
  }
  misplaced <- setdiff(names(given), if (is.null(upper)) allowed)
  if (length(misplaced) > 0) {
    abort_iwn(
      "argument",
      "{.arg {misplaced[1]}} chooses a column of an edge table.",
      x = "The input is {if (is.null(upper)) describe(lower) else 'a pair of matrices'}."
    )
  }
  given
}

as_entries <- function(lower, upper, given, two_mode = FALSE) {
  if (!is.null(upper)) {
    if (!is_tabular(lower) || !is_tabular(upper)) {
      abort_iwn(
        "input",
        "{.arg upper} is for a matrix of upper bounds beside a matrix of lower bounds.",
        x = "{.arg lower} is {describe(lower)} and {.arg upper} is {describe(upper)}.",
        i = "Name any other argument, as in {.code method = \"hybrid\"}."
      )
    }
    matrix_entries(lower, upper, two_mode)
  } else if (is_network(lower)) {
    rebuilt_entries(check_network(lower), two_mode)
  } else if (inherits(lower, "igraph")) {
    igraph_entries(lower, given, two_mode)
  } else if (is.data.frame(lower)) {
    frame_entries(lower, given, two_mode)
  } else if (is_tabular(lower)) {
    matrix_entries(lower, two_mode = two_mode)
  } else {
    abort_iwn(
      "input",
      "{.arg lower} must be a matrix, an edge table, a graph or a network.",
      x = "It is {describe(lower)}.",
      i = if (is.character(lower)) "To read a file, use {.fn iwn_read}."
    )
  }
}

frame_entries <- function(data, given, two_mode) {
  grid <- if (length(given) == 0 && !isFALSE(two_mode)) two_mode_frame(data, two_mode)
  if (!is.null(grid) || (length(given) == 0 && frame_is_matrix(data))) {
    matrix_entries(grid %||% data, two_mode = two_mode)
  } else {
    split_modes(table_entries(data, given), two_mode)
  }
}

# The entries of a network that is passed in again. It keeps its attributes, and its
# modes unless `two_mode` is FALSE.
rebuilt_entries <- function(network, two_mode) {
  entries <- network_entries(network)
  entries$attributes <- vertex_attributes(network)
  if (!is_two_mode(network)) {
    wanted <- wants_two_mode(two_mode)
    return(if (wanted) graph_vertices(entries, entries$attributes, two_mode) else entries)
  }
  if (isFALSE(two_mode)) {
    entries[c("directed", "mirrored")] <- list(FALSE, FALSE)
    return(entries)
  }
  modes <- vertex_modes(network)
  labels <- if (is.character(two_mode)) two_mode else mode_names(network)
  two_mode_entries(entries, modes != mode_names(network)[1], labels, modes)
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

network_arguments <- setdiff(names(formals(iwn_network)), c("lower", "upper", "..."))

#' Simulate a network with planted communities
#'
#' The vertices fall into communities of equal size, and edges join random pairs
#' inside them or between them. Each edge has a true weight `w`, which is
#' lognormal(2, 0.7), and gets the interval `[w / spread^a, w * spread^b]` with
#' `a` and `b` uniform from 0 to 1. So wider intervals also have noisier
#' midpoints. For one seed, `spread` changes nothing but the bounds.
#'
#' @param vertices,communities Whole numbers.
#' @param ... Must be empty.
#' @param degree A number: the mean number of edges at a vertex.
#' @param mixing A number from 0 to 1: the share of edges between communities.
#' @param spread A number of at least 1, which gives exact weights.
#' @param seed A whole number. R's random state is never used.
#' @return A list of the simulated [iwn_network] as `network`, and its true
#'   communities as `membership`, an integer vector named by vertex.
#' @family judging
#' @export
#' @examples
#' planted <- iwn_simulate(200, 4, mixing = 0.3)
#' iwn_compare(truth = planted$membership, found = iwn_leiden(planted$network))$pairs
iwn_simulate <- function(
  vertices = 200,
  communities = 4,
  ...,
  degree = 10,
  mixing = 0.2,
  spread = 2,
  seed = 1
) {
  check_dots(...)
  vertices <- check_whole(vertices)
  check_limit(vertices, "vertices", "vertices")
  communities <- check_whole(communities, max = vertices)
  edges <- round(vertices * check_number(degree, 0) / 2)
  check_limit(edges, "edges", "edges")
  outer <- round(edges * check_number(mixing, 0, 1))
  size <- vertices %/% communities
  inner_pairs <- communities * choose(size, 2) + (vertices %% communities) * as.double(size)
  check_room(edges - outer, inner_pairs, "inside")
  check_room(outer, choose(vertices, 2) - inner_pairs, "between")
  found <- run_engine(
    engine_simulate,
    vertices,
    communities,
    edges - outer,
    outer,
    check_number(spread, 1, 1e6),
    check_seed(seed)
  )
  names <- as.character(seq_len(vertices))
  list(
    network = new_network(found$arrays, names),
    membership = rlang::set_names(found$membership, names)
  )
}

check_room <- function(edges, pairs, where) {
  if (edges > pairs) {
    abort_iwn(
      "argument",
      "There is no room for {counted(edges, 'edge')} {where} communities.",
      x = "There are {counted(pairs, 'such pair')} of vertices.",
      i = "Lower {.arg degree}, or change {.arg mixing} or {.arg communities}."
    )
  }
}

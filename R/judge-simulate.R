#' Simulate a network with planted communities
#'
#' Draws a network whose communities are known, for testing methods. Each edge has
#' a true weight `w`, and is given as an interval. For one seed, `spread` and
#' `intervals` change nothing but the bounds.
#'
#' | `family` | the communities are visible in | true weights |
#' |---|---|---|
#' | `"sparse"` | which edges exist | lognormal(2, 0.7) |
#' | `"dense"` | the weights of a complete graph | the same, times `contrast` inside |
#' | `"flows"` | counts between places | Poisson, by the product of lognormal sizes |
#'
#' Communities are of equal size, except that in `"flows"` their sizes are in the
#' ratio 1, 1/2, 1/3 and so on.
#'
#' | `intervals` | an edge is given as |
#' |---|---|
#' | `"factor"` | `[w / spread^a, w * spread^b]`, with `a` and `b` uniform from 0 to 1 |
#' | `"exact"` | `[w, w]` |
#' | `"mixed"` | as `"factor"` for 30% of edges, and with `spread^0.05` for the rest |
#' | `"repeats"` | the minimum and maximum of five draws of `w * spread^(z / 2)`, with `z` normal |
#' | `"survey"` | a noisy estimate ± its 90% margin, cut at 0 |
#' | `"bands"` | the powers of `spread` on each side of `w`, the first band starting at 0 |
#'
#' A survey's margin grows with the square root of `w`. At `w = exp(2)` it is
#' `(spread - 1) / (spread + 1)` of `w`.
#'
#' @param vertices,communities Whole numbers: how many there are of each.
#' @param ... Must be empty.
#' @param family,intervals Strings; see the tables.
#' @param degree A number: the mean number of edges at a vertex in `"sparse"`, and
#'   a tenth of the mean flow at a place in `"flows"`.
#' @param mixing A number from 0 to 1: the share of those edges, or of that flow,
#'   between communities.
#' @param contrast A number of at least 1, for `"dense"`.
#' @param spread A number of at least 1: how wide the intervals are. 1 gives exact weights.
#' @param seed A whole number. R's random state is never used.
#' @return A list of the simulated [iwn_network] as `network`, and its true
#'   communities as `membership`, an integer vector named by vertex.
#' @family judging
#' @export
#' @examples
#' planted <- iwn_simulate(200, 4, mixing = 0.3)
#' iwn_compare(truth = planted$membership, found = iwn_communities(planted$network))$pairs
iwn_simulate <- function(
  vertices = 200,
  communities = 4,
  ...,
  family = c("sparse", "dense", "flows"),
  intervals = c("factor", "exact", "mixed", "repeats", "survey", "bands"),
  degree = 10,
  mixing = 0.2,
  contrast = 2,
  spread = 2,
  seed = 1
) {
  check_dots(...)
  vertices <- check_whole(vertices)
  check_limit(vertices, "vertices", "vertices")
  communities <- check_whole(communities, max = vertices)
  family <- check_choice(family, c("sparse", "dense", "flows"))
  amount <- round(vertices * check_number(degree, 0, 1e9) / 2) * if (family == "flows") 10 else 1
  outer <- round(amount * check_number(mixing, 0, 1))
  check_limit(if (family == "sparse") amount else choose(vertices, 2), "edges", "edges")
  if (family == "sparse") {
    size <- vertices %/% communities
    inner_pairs <- communities * choose(size, 2) + (vertices %% communities) * as.double(size)
    check_enough_pairs(amount - outer, inner_pairs, "inside")
    check_enough_pairs(outer, choose(vertices, 2) - inner_pairs, "between")
  }
  found <- run_engine(
    engine_simulate,
    vertices,
    communities,
    amount - outer,
    outer,
    check_number(spread, 1, 1e6),
    family,
    check_number(contrast, 1, 1e6),
    check_choice(intervals, c("factor", "exact", "mixed", "repeats", "survey", "bands")),
    check_seed(seed)
  )
  names <- as.character(seq_len(vertices))
  list(
    network = new_network(found$arrays, names),
    membership = rlang::set_names(found$membership, names)
  )
}

check_enough_pairs <- function(edges, pairs, where) {
  if (edges > pairs) {
    abort_iwn(
      "argument",
      "There cannot be {counted(edges, 'edge')} {where} communities.",
      x = "There are {counted(pairs, 'such pair')} of vertices.",
      i = "Lower {.arg degree}, or change {.arg mixing} or {.arg communities}."
    )
  }
}

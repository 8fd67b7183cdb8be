#' Modularity of a partition, and its merged network
#'
#' @description
#' `iwn_modularity()` scores any partition. For a community `C`, let `o(C)` be the sum of
#' the cells with both ends in it, and let `e(C)` be its adjusted expected weight (see
#' [iwn_expected()]) times `resolution`. With `[L, U]` the sum of all cells and `D` the
#' difference of [iwn_difference()],
#'
#' \deqn{Q = \sum_C D(o(C), e(C)), \qquad Q_{max} = D([L, U], \sum_C e(C)).}{
#'   Q = sum of D(o(C), e(C)),  Q_max = D([L, U], sum of e(C)).}
#'
#' `Q` is not divided by the total weight, and cannot be compared between
#' methods; [iwn_compare()] scores all partitions with one method.
#'
#' `iwn_aggregate()` merges each community into one vertex.
#'
#' | method | merges by | `Q` is computed on |
#' |---|---|---|
#' | `"classic"` | sum, so an inner edge counts twice | the intervals |
#' | `"hybrid"` | `[min, max]` of the existing edges | midpoints of the merged network |
#' | `"midpoint"` | sum | midpoints |
#' | `"robust"` | sum | the square roots of [iwn_communities()] |
#'
#' On a directed network `"midpoint"` and `"robust"` use Leicht and Newman's
#' modularity, in which `out(i) * in(j) / total` is expected from `i` to `j`.
#' Classic and Hybrid modularity are not defined there, and merging by sum keeps
#' direction. On a [two-mode network][iwn_two_mode] this is Barber's modularity.
#'
#' @param network An [iwn_network], anything that [iwn_network()] takes as one
#'   argument, or a fit, whose network is used.
#' @param membership A vector with a community label for each vertex, matched by
#'   name if it has names; a data frame of vertex and community; or a fit.
#' @param method A string: `"classic"` (or `"CL"`), `"hybrid"` (or `"HL"`),
#'   `"midpoint"` or `"robust"`.
#' @param resolution A number from 0 to 1e6 that multiplies the expected
#'   weights. A larger one gives more communities.
#' @return `iwn_modularity()` returns a data frame of one row: `modularity`,
#'   `modularity_max` and their ratio `modularity_normalized`, which can exceed
#'   1 and is `NA` when the maximum is 0.
#'
#'   `iwn_aggregate()` returns an [iwn_network] with a vertex for each label, in
#'   sorted order. Numbered communities are named `"C1"`, `"C2"` and so on.
#' @family definitions
#' @export
#' @examples
#' regions <- iwn_example("nuts3_2021")
#' published <- iwn_example("nuts3_2011_partitions")
#' iwn_modularity(regions, published[c("region", "classic")])
#' iwn_aggregate(regions, published$hybrid, method = "hybrid")
iwn_modularity <- function(network, membership, method = "classic", resolution = 1) {
  network <- as_network(network)
  labels <- as_partition(membership, vertex_names(network))$index - 1L
  method <- check_method(method)
  check_direction(network, method)
  score <- run_on_network(engine_score, network, labels, method, check_resolution(resolution))
  vctrs::new_data_frame(score)
}

#' @rdname iwn_modularity
#' @export
iwn_aggregate <- function(network, membership, method = "classic") {
  network <- as_network(network)
  partition <- as_partition(membership, vertex_names(network))
  method <- check_method(method)
  if (method_table[method, "merges_by"] != "sum") {
    check_undirected(network, "Merging by minimum and maximum")
  }
  arrays <- run_on_network(engine_merge, network, partition$index - 1L, method)
  # The engine numbers communities by their first vertex.
  merged <- new_network(arrays, partition$names[unique(partition$index)], is_directed(network))
  iwn_network(merged, vertices = partition$names)
}

#' Strengths and expected weights
#'
#' @description
#' The strength `s(i)` of a vertex is the sum of its row, in which a loop counts
#' once. Let `[L, U]` be the sum of all cells and `d(i)` the width of `s(i)`. If rows and
#' columns were independent, the expected weight of cell `i, j` would be
#'
#' \deqn{[\underline{s}_i \underline{s}_j / (U - d),\; \overline{s}_i \overline{s}_j / (L + d)].}{
#'   [s_lo(i) s_lo(j) / (U - d), s_up(i) s_up(j) / (L + d)].}
#'
#' The plain table has `d = 0`, and is undefined when `L = 0`. The adjusted table,
#' which modularity uses, has `d = d(i) + d(j)`, or `d = d(i)` on the diagonal:
#' the total cannot be at its upper bound while those strengths are at their lower bounds.
#'
#' @inheritParams iwn_modularity
#' @param mode A string, for a directed network: the arcs that go `"out"` of a
#'   vertex (its row), those that come `"in"` (its column), or `"all"`. In a
#'   [two-mode network][iwn_two_mode] the default is `"all"`, which covers both modes.
#' @param adjusted `TRUE` for the adjusted table, or `FALSE` for the plain one.
#' @return `iwn_strength()` returns an [iwn_interval] vector named by vertex.
#'   `iwn_expected()` returns a list of two dense matrices, `lower` and `upper`.
#' @family definitions
#' @export
#' @examples
#' iwn_strength(iwn_example("nuts3_2021"))
#' iwn_expected(iwn_example("toy"))
iwn_strength <- function(network, mode = c("out", "in", "all")) {
  network <- as_network(network)
  mode <- check_arc_mode(mode, network)
  flows <- run_on_network(engine_strength, network)
  bounds <- switch(
    if (is_directed(network)) mode else "out",
    out = flows$sent,
    `in` = flows$received,
    all = Map(`+`, flows$sent, flows$received)
  )
  new_interval(bounds, vertex_names(network))
}

# Which of a vertex's arcs count. With two modes, each vertex has arcs of one kind only.
check_arc_mode <- function(mode, network) {
  choices <- c("out", "in", "all")
  if (is_two_mode(network) && identical(mode, choices)) "all" else check_choice(mode, choices)
}

#' @rdname iwn_strength
#' @export
iwn_expected <- function(network, adjusted = TRUE) {
  network <- as_network(network)
  check_flag(adjusted)
  check_undirected(network, "The table of expected intervals")
  names <- vertex_names(network)
  check_limit(
    length(names)^2,
    "dense_cells",
    "cells in each table",
    "Finding and scoring communities does not need this table."
  )
  if (!adjusted && all(network$lower@x == 0)) {
    abort_iwn(
      "undefined",
      "Plain expected weights divide by the sum of the lower bounds, which is 0.",
      i = "Use {.code adjusted = TRUE}."
    )
  }
  tables <- run_on_network(engine_expected, network, adjusted)
  lapply(tables, matrix, nrow = length(names), dimnames = list(names, names))
}

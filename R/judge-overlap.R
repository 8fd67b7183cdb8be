#' Each vertex's share in each community
#'
#' A partition puts a border town in one community, although its edges lead to two.
#' `iwn_overlap()` gives the part of each vertex's strength that goes to each community,
#' with the lowest and highest share that the intervals allow.
#'
#' Let `a` be the sum of a vertex's edges to a community, and `b` the sum of all its other edges,
#' without loops. The share is `a / (a + b)` at the midpoints, and its bounds are
#'
#' \deqn{[\underline{a} / (\underline{a} + \overline{b}),\;
#'   \overline{a} / (\overline{a} + \underline{b})].}{
#'   [a_lo / (a_lo + b_up), a_up / (a_up + b_lo)].}
#'
#' Some weights inside the intervals reach each bound, and none go beyond it. A vertex with
#' a weight of `[4, 8]` to one community and of `[1, 3]` to another has the shares 3/4 in
#' `[4/7, 8/9]` and 1/4 in `[1/9, 3/7]`. Weights that leave a vertex no strength at all are
#' not counted.
#'
#' Shares are computed from the input's weights, whatever the fit's method, and the
#' communities are held fixed. A large community gets a large share by its size
#' alone, so a vertex's own community need not have its greatest share. To ask whether a
#' vertex might belong elsewhere, use [iwn_stability()].
#'
#' @param fit An [iwn_communities] fit.
#' @param ... Must be empty.
#' @param min_share A number from 0 to 1. A vertex has a row for its own
#'   community, and for each other community to which it has an edge and in which the upper
#'   bound of its share is at least `min_share`. With 0, each vertex's shares sum to 1.
#' @param mode A string, for a directed network: shares of the arcs that go
#'   `"out"` of a vertex, of those that come `"in"`, or of `"all"`. In a
#'   [two-mode network][iwn_two_mode] the default is `"all"`, which covers both modes.
#' @return A data frame of class `iwn_overlap`, in vertex order and then by
#'   falling share: the `vertex`, the `community`, the `share` with its `lower`
#'   and `upper` bounds, and whether the community is the vertex's `own`. The
#'   three numbers are `NA` for a vertex without edges to others. The attributes
#'   `fit`, `min_share` and `mode` hold the arguments.
#'
#'   `as.data.frame()` returns the plain table, and
#'   [plot()][autoplot.iwn_overlap] shows the border vertices. `summary()` returns
#'   a data frame with each `community`, its `size`, its members' mean
#'   `own_share`, how many of them are on its `border` (have at least `min_share`
#'   in another community, at the midpoints), and its `guests`: how many vertices of other
#'   communities have at least that share in it.
#' @family judging
#' @export
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"), method = "midpoint")
#' shares <- iwn_overlap(fit)
#' shares[shares$vertex == "RCO", ]
#' summary(shares)
iwn_overlap <- function(fit, ..., min_share = 0.1, mode = c("out", "in", "all")) {
  check_dots(...)
  check_fit(fit)
  min_share <- check_number(min_share, 0, 1)
  mode <- check_arc_mode(mode, fit$network)
  membership <- unname(fit$membership)
  found <- run_on_network(engine_overlap, fit$network, membership - 1L, mode, min_share)
  found$own <- found$community == membership[found$vertex]
  found$vertex <- names(fit$membership)[found$vertex]
  new_overlap(with_mode(vctrs::new_data_frame(found), fit$network), fit, min_share, mode)
}

new_overlap <- function(table, fit, min_share, mode) {
  class <- c("iwn_overlap", "data.frame")
  structure(table, fit = fit, min_share = min_share, mode = mode, class = class)
}

# Whether `x` is some rows of an overlap. It is a data frame, so users and other
# packages will reshape it.
is_whole_overlap <- function(x) {
  fit <- attr(x, "fit")
  has_columns(x, c("community", "share", "lower", "upper"), "vertex") &&
    is.logical(x[["own"]]) &&
    is_fit(fit) &&
    is_number(attr(x, "min_share"), 0, 1) &&
    all(x$vertex %in% names(fit$membership), x$community %in% fit$membership, !is.na(x$own))
}

check_overlap <- function(x) {
  if (!is_whole_overlap(x)) {
    abort_damaged_result("iwn_overlap")
  }
  check_fit(attr(x, "fit"), "attr(x, \"fit\")")
  x
}

# Whether each row is a vertex's large share in a community not its own.
is_border <- function(x) {
  !x$own & x$share >= attr(x, "min_share")
}

# "strength", or which of a directed vertex's strengths.
strength_name <- function(x) {
  mode <- if (has_direction(attr(x, "fit")$network)) attr(x, "mode")
  switch(mode %||% "all", out = "out-strength", "in" = "in-strength", "strength")
}

#' @export
`[.iwn_overlap` <- function(x, ...) {
  part <- NextMethod()
  if (!is.data.frame(part)) {
    return(part)
  }
  part <- new_overlap(part, attr(x, "fit"), attr(x, "min_share"), attr(x, "mode"))
  if (is_whole_overlap(part)) part else as.data.frame(part)
}

#' @export
as.data.frame.iwn_overlap <- function(x, ...) {
  structure(x, fit = NULL, min_share = NULL, mode = NULL, class = "data.frame")
}

#' @export
print.iwn_overlap <- function(x, ...) {
  if (!is_whole_overlap(x)) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  title <- c(
    paste0("Shares of ", strength_name(x), " in the communities of ", fit_title(attr(x, "fit"))),
    paste0(
      "With ",
      format(100 * attr(x, "min_share"), digits = 3),
      "% or more in another community: ",
      format_count(length(unique(x$vertex[is_border(x)]))),
      " of ",
      vertex_count(length(unique(x$vertex)))
    )
  )
  print_rows(title, as.data.frame(x), if (nrow(x) > 50) 20 else 50, " rows; see as.data.frame()")
  invisible(x)
}

#' @export
summary.iwn_overlap <- function(object, ...) {
  if (!is_whole_overlap(object)) {
    return(summary(as.data.frame(object), ...))
  }
  membership <- attr(check_overlap(object), "fit")$membership
  count <- max(membership)
  border <- which(is_border(object))
  own <- which(object$own & !is.na(object$share))
  connected <- tabulate(object$community[own], count)
  vctrs::data_frame(
    community = seq_len(count),
    size = tabulate(membership),
    own_share = group_sums(object$share[own], object$community[own], count) /
      replace(connected, connected == 0, NA),
    border = tabulate(membership[unique(object$vertex[border])], count),
    guests = tabulate(object$community[border], count)
  )
}

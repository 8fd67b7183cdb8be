#' Tidy tables of networks, fits and other results
#'
#' Methods for the three verbs of \pkg{generics}, which \pkg{broom} also exports.
#' `tidy()` gives a row for each part of a result, `glance()` one row for the
#' whole, and `augment()` a row for each vertex, or adds its columns to your data.
#'
#' | `x` | `tidy()` has a row for each | `augment()` adds |
#' |---|---|---|
#' | network | edge, as `as.data.frame(x)` | `.degree`, `.strength_lower`, `.strength_upper` |
#' | fit | community; see below | `.community` |
#' | regions | region, as `x$regions` | `.region`, and the rest of `as.data.frame(x)` |
#' | stability | community, as `summary(x)` | `.community`, `.stability`, and the alternative |
#' | comparison | partition, as `summary(x)` | each partition's community, where they differ |
#' | overlap | vertex and community, as `x` | `.community`, its `.share` and bounds, `.others` |
#' | roles | vertex, as `x` | `.community`, and the other columns of `x` |
#' | alignment | event, as `x$events` | `.community_` and a period's name, for each period |
#' | scales | scale, as `summary(x)` | `.scale_1`, `.scale_2` and so on |
#'
#' `.degree` counts a vertex's edges, a loop once. `.others` counts the other
#' communities in which a vertex has at least `min_share`.
#'
#' `tidy()` of a fit has each `community`, its `size` in vertices, the bounds of
#' its `strength` and of the part of that which stays `inside`, and that part's
#' `inside_share` at midpoints. Whatever the method, these are sums of the input's
#' weights, in which an edge inside counts at both ends.
#'
#' With direction, each column of degree or strength becomes two, which start
#' with `out_` and `in_`, and `inside_share` is a share of the out-strength.
#'
#' For a [two-mode network][iwn_two_mode], `augment()` also gives each vertex's `mode`,
#' and `tidy()` of a fit has a size for each mode, such as `size_plant`. Without
#' `data`, `augment()` includes the network's [vertex attributes][iwn_attributes].
#'
#' # The columns of `glance()`
#'
#' * Network: `directed`, and those of its [summary][iwn_summary_tables].
#' * Fit: `method`, `algorithm`, `resolution`, `directed`; the numbers of
#'   `vertices`, `edges` and `communities`; `modularity`, `modularity_max`,
#'   `modularity_normalized` and `newman`.
#' * Regions: the numbers of `places`, `regions` and `valid` ones; the share of
#'   flow `inside`; and the lowest `containment`.
#' * Stability: `distribution`; the numbers of `draws`, `vertices` and
#'   `communities`; the mean `agreement`; and the mean `stability`.
#' * Comparison: the numbers of `partitions` and `differing` vertices, and the
#'   mean `adjusted_rand` and `nmi` of all pairs.
#' * Overlap: `min_share`; the numbers of `vertices`, `communities`, and `border`
#'   vertices, which have `.others`; and the mean `own_share`.
#' * Roles: the numbers of `vertices` and `communities`, and the mean `inside` and
#'   `participation`.
#' * Alignment: the numbers of `periods`, `vertices` and `communities`, the number
#'   of events of each kind, the mean `adjusted_rand` of successive periods, and the
#'   number of `firm` changes.
#' * Scales: the numbers of `scales` and `vertices`, the `default` scale, and the number of
#'   communities at the `coarsest` and at the `finest` scale.
#'
#' @param x An [iwn_network], an [iwn_communities] fit, or the result of
#'   [iwn_regions()], [iwn_stability()], [iwn_compare()], [iwn_overlap()],
#'   [iwn_roles()], [iwn_scales()] or [iwn_align()].
#' @param data A data frame whose rows are about vertices, such as an \pkg{sf}
#'   layer, or `NULL`. Its class, rows and their order are kept. A row that names no
#'   vertex of `x` gets `NA`, with a message.
#' @param by A string: the column of `data` that names the vertices. `NULL` takes
#'   the one called `vertex`, or else the only one that holds any of their names,
#'   or else the row names.
#' @param ... Ignored, as in \pkg{broom}, because packages for reports pass arguments
#'   such as `conf.int` to every method.
#' @return A data frame of plain columns. Without `data`, that of `augment()`
#'   starts with `vertex`.
#' @family reporting
#' @name iwn_tidiers
#' @order 1
#' @importFrom generics tidy glance augment
#' @examples
#' fit <- iwn_communities(iwn_example("nuts3_2021"))
#' generics::tidy(fit)
#' generics::glance(fit)
#' head(generics::augment(fit, iwn_example("nuts3_regions")))
NULL

#' @rdname iwn_tidiers
#' @method tidy iwn_communities
#' @export
tidy.iwn_communities <- function(x, ...) {
  membership <- check_fit(x)$membership
  # A Hybrid fit's own merged network does not hold sums.
  merged <- iwn_aggregate(one_mode(x$network), membership, "midpoint")
  bounds <- merged[c("lower", "upper")]
  inside <- lapply(bounds, Matrix::diag)
  sent <- midpoints(lapply(bounds, Matrix::rowSums))
  vctrs::new_data_frame(c(
    list(community = seq_along(sent), size = tabulate(membership)),
    sizes_by_mode(membership, mode_factor(x$network)),
    by_direction(merged, strength_columns),
    bound_columns(inside, "inside"),
    list(inside_share = unname(midpoints(inside) / replace(sent, sent == 0, NA)))
  ))
}

#' @rdname iwn_tidiers
#' @method tidy iwn_network
#' @export
tidy.iwn_network <- function(x, ...) {
  as.data.frame(x)
}

#' @method tidy iwn_stability
#' @export
tidy.iwn_stability <- function(x, ...) {
  summary(x)
}

#' @method tidy iwn_comparison
#' @export
tidy.iwn_comparison <- tidy.iwn_stability

#' @method tidy iwn_overlap
#' @export
tidy.iwn_overlap <- tidy.iwn_network

#' @method tidy iwn_alignment
#' @export
tidy.iwn_alignment <- function(x, ...) {
  check_alignment(x)$events
}

#' @method tidy iwn_regions
#' @export
tidy.iwn_regions <- function(x, ..., labels = NULL) {
  region_table(x, labels)
}

sizes_by_mode <- function(membership, modes) {
  if (!is.null(modes)) {
    prefixed(lapply(split(membership, modes), tabulate, max(membership)), "size_")
  }
}

# `columns(network, sums)` for the network's rows, and with direction for its
# columns too.
by_direction <- function(network, columns) {
  sent <- columns(network, Matrix::rowSums)
  if (!is_directed(network)) {
    return(sent)
  }
  c(prefixed(sent, "out_"), prefixed(columns(network, Matrix::colSums), "in_"))
}

strength_columns <- function(network, sums) {
  bound_columns(lapply(network[c("lower", "upper")], sums), "strength")
}

prefixed <- function(columns, prefix) {
  rlang::set_names(as.list(columns), paste0(prefix, names(columns)))
}

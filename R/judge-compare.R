#' Compare partitions
#'
#' Computes the modularity of several partitions, measures how well each pair agrees, and
#' lists the vertices on which they differ.
#'
#' Each partition's communities are matched one to one with those of the first partition,
#' the largest overlaps first, and take their labels. A community that is left over gets a
#' new label. To follow communities through a series, use [iwn_align()].
#'
#' If the partitions and the network do not all have the same vertices, there is
#' a warning of class `iwn_warning_different_vertices`. Everything is then
#' computed on the vertices that all of them have, and on the edges among those.
#'
#' @param ... Two or more partitions, or one list of them. Each is a fit, a
#'   result of [iwn_regions()], or any form that [iwn_modularity()] takes as
#'   `membership`. They are matched by vertex name, or taken in order if they
#'   have no names. The names of the arguments, or of the list, become labels.
#'   A result of [iwn_scales()] stands for all of its scales.
#' @param network The [iwn_network] to score them all on. `NULL` takes that of
#'   the first fit; without one, the scores are `NA`.
#' @return A list of class `iwn_comparison`, with four data frames:
#'   * `scores`: each `partition`, its number of `communities`, its Classic
#'     `modularity` and `modularity_normalized`, and `newman`, the ordinary
#'     modularity on midpoints. All are at resolution 1. On a directed network
#'     `newman` is the directed value, on a [two-mode][iwn_two_mode] one it is
#'     Barber's, and on both the Classic scores are `NA`.
#'   * `pairs`: the `first` and `second` of each pair, their `adjusted_rand`
#'     index, and `nmi`, their normalised mutual information (divided by the mean entropy).
#'   * `differences`: each `vertex` that is not in the same community in all partitions,
#'     with a column of aligned community numbers for each partition.
#'   * `shared`: the contingency table of the first two partitions. Each row has
#'     a community of the `first`, one of the `second`, and the number of
#'     `vertices` that they share, if they share any.
#'
#'   `as.data.frame()` returns `pairs`. `summary()` returns `scores` with three
#'   more columns that compare each partition with the first: `adjusted_rand`,
#'   `nmi` and the number of `differing` vertices.
#'   [plot()][autoplot.iwn_comparison] draws the agreement or the differences.
#' @family judging
#' @export
#' @examples
#' regions <- iwn_example("nuts3_2021")
#' published <- iwn_example("nuts3_2011_partitions")
#' compared <- iwn_compare(
#'   best = iwn_leiden(regions), paper = iwn_louvain(regions),
#'   in_2011 = published[c("region", "classic")]
#' )
#' compared
#' summary(compared)
iwn_compare <- function(..., network = NULL) {
  given <- list(...)
  expressions <- as.list(substitute(list(...)))[-1]
  if (length(given) == 1 && is_partition_list(given[[1]])) {
    expressions <- given <- given[[1]]
  }
  for (at in rev(which(vapply(given, inherits, NA, "iwn_scales")))) {
    fits <- scale_fits(given[[at]], rlang::names2(given)[at])
    given <- append(given[-at], fits, at - 1)
    expressions <- append(expressions[-at], fits, at - 1)
  }
  if (length(given) < 2) {
    abort_iwn(
      "argument",
      "Give at least two partitions, or a list of them.",
      x = "There {?is/are} {length(given)}."
    )
  }
  network <- network %||% Find(is_fit, given)
  if (!is.null(network)) {
    network <- as_network(network)
  }
  pooled <- pooled_modes(given)
  scored <- if (!is.null(network)) pooled_names(network, pooled)
  pooled$modes <- pooled$modes %||% network[["modes"]]
  labels <- partition_labels(expressions, c("vertex", if (is_two_mode(pooled)) "mode"))
  vectors <- named_memberships(given, labels, scored)
  sets <- c(list("the network" = scored), rlang::set_names(lapply(vectors, names), quoted(labels)))
  vertices <- common_vertices(Filter(Negate(is.null), sets))
  if (length(vertices) < length(scored)) {
    network <- among(network, match(vertices, scored))
  }
  on_common <- function(x, label) {
    as_partition(unname(x)[match_ids(vertices, names(x))], vertices, label)
  }
  named <- Map(on_common, vectors, labels)
  partitions <- lapply(named, `[[`, "index")
  found <- run_engine(engine_compare, lapply(partitions, zero_based))
  columns <- c(list(vertex = vertices), rlang::set_names(found$aligned, labels))
  differences <- vctrs::new_data_frame(lapply(columns, `[`, found$differing))
  structure(
    list(
      scores = vctrs::vec_cbind(
        partition = labels,
        vctrs::vec_rbind(!!!lapply(partitions, common_scores, network))
      ),
      pairs = vctrs::data_frame(
        first = labels[found$first],
        second = labels[found$second],
        adjusted_rand = found$adjusted_rand,
        nmi = found$nmi
      ),
      differences = with_mode(differences, pooled),
      shared = shared_vertices(named[[1]], named[[2]])
    ),
    class = "iwn_comparison"
  )
}

# The contingency table of two results of as_partition(), without its empty cells.
shared_vertices <- function(first, second) {
  cells <- vctrs::vec_count(vctrs::data_frame(first = first$index, second = second$index), "key")
  vctrs::data_frame(
    first = first$names[cells$key$first],
    second = second$names[cells$key$second],
    vertices = cells$count
  )
}

# An argument's name, or else the variable it is, or else its position. No label is
# one of the names that are `taken`.
partition_labels <- function(expressions, taken) {
  labels <- rlang::names2(expressions)
  for (at in which(labels == "")) {
    plain <- is.symbol(expressions[[at]])
    labels[at] <- if (plain) as.character(expressions[[at]]) else paste0("partition_", at)
  }
  make.unique(c(taken, labels), "_")[-seq_along(taken)]
}

# The vertices that are in all of the named `sets`, in the order of the first.
common_vertices <- function(sets) {
  common <- Reduce(function(kept, set) kept[!is.na(match_ids(kept, set))], sets)
  if (length(common) == 0) {
    abort_iwn(
      "names",
      "No vertex is in all of {listing(names(sets), show = identity)}.",
      x = "Their first vertices are {listing(vapply(sets, `[`, '', 1))}.",
      i = "Use the same names in all of them. Codes read as numbers lose their leading zeros."
    )
  }
  larger <- sets[lengths(sets) > length(common)]
  if (length(larger) > 0) {
    left_out <- vapply(larger, function(set) listing(set[is.na(match_ids(set, common))], 4), "")
    bullets <- verbatim(utils::head(paste0("Left out of ", names(larger), ": ", left_out, "."), 5))
    warn_iwn(
      "different_vertices",
      "The vertices differ, so only the {format_count(length(common))} in common are compared.",
      rlang::set_names(bullets, "i")
    )
  }
  common
}

# The network of the vertices `at`, and the edges among them.
among <- function(network, at) {
  bounds <- lapply(network[c("lower", "upper")], function(bound) bound[at, at, drop = FALSE])
  iwn_network(bounds$lower, bounds$upper, directed = is_directed(network))
}

common_scores <- function(partition, network) {
  scores <- list(modularity = NA_real_, modularity_normalized = NA_real_, newman = NA_real_)
  if (!is.null(network)) {
    scores$newman <- run_on_network(engine_newman, network, partition - 1L)
    if (!is_directed(network)) {
      scores[1:2] <- iwn_modularity(network, partition)[names(scores)[1:2]]
    }
  }
  vctrs::new_data_frame(c(list(communities = max(partition)), scores))
}

check_comparison <- function(x) {
  whole <- is.list(x) &&
    has_columns(x[["scores"]], "communities", "partition") &&
    has_columns(x[["pairs"]], c("adjusted_rand", "nmi"), c("first", "second")) &&
    has_columns(x[["differences"]], x$scores$partition, "vertex") &&
    nrow(x$scores) >= 2 &&
    all(c(x$pairs$first, x$pairs$second) %in% x$scores$partition)
  if (!whole) {
    abort_damaged_result("iwn_compare")
  }
  x
}

#' @export
print.iwn_comparison <- function(x, ...) {
  check_comparison(x)
  print_rows("Scores (Classic modularity, and Newman's on midpoints):", x$scores, 20)
  print_rows("\nAgreement:", x$pairs, 10)
  print_rows(paste("\nVertices that differ:", format_count(nrow(x$differences))), x$differences, 10)
  invisible(x)
}

#' @export
summary.iwn_comparison <- function(object, ...) {
  table <- check_comparison(object)$scores
  pairs <- object$pairs[object$pairs$first == table$partition[1], ]
  for (index in c("adjusted_rand", "nmi")) {
    table[[index]] <- c(1, pairs[[index]][match(table$partition[-1], pairs$second)])
  }
  aligned <- unname(as.list(object$differences)[table$partition])
  table$differing <- vapply(aligned, function(labels) sum(labels != aligned[[1]]), 0L)
  table
}

#' @export
as.data.frame.iwn_comparison <- function(x, ...) {
  check_comparison(x)$pairs
}

#' Compare partitions
#'
#' Scores several partitions of the same vertices on one footing, measures how
#' each pair agrees, and lists the vertices on which they differ.
#'
#' Each partition's communities are matched one to one with the first's, the
#' largest overlaps first, and take their labels. One that is left over gets a
#' new label.
#'
#' @param ... Two or more fits, or partitions in any form that
#'   [iwn_modularity()] takes as `membership`. They are matched by vertex name,
#'   or taken in order if they have no names. Argument names become labels.
#' @param network The [iwn_network] to score them all on. `NULL` takes that of
#'   the first fit; without one, the scores are `NA`.
#' @return A list of class `iwn_comparison`, with three data frames:
#'   * `scores`: each `partition`, its number of `communities`, its Classic
#'     `modularity` and `modularity_normalized`, and `newman`, the ordinary
#'     modularity on midpoints. All are at resolution 1.
#'   * `pairs`: the `first` and `second` of each pair, their `adjusted_rand`
#'     index, and `nmi`, their mutual information over the mean entropy.
#'   * `differences`: each `vertex` that is not in the same community in all,
#'     with a column of aligned community numbers for each partition.
#' @family judging
#' @export
#' @examples
#' regions <- iwn_example("nuts3_2021")
#' published <- iwn_example("nuts3_2011_partitions")
#' iwn_compare(
#'   best = iwn_leiden(regions), paper = iwn_louvain(regions),
#'   in_2011 = published[c("region", "classic")]
#' )
iwn_compare <- function(..., network = NULL) {
  given <- list(...)
  if (length(given) < 2) {
    abort_iwn(
      "argument",
      "Give at least two partitions.",
      x = "There {?is/are} {length(given)}."
    )
  }
  labels <- partition_labels(as.list(substitute(list(...)))[-1])
  vectors <- Map(membership_vector, given, labels)
  network <- network %||% Find(is_fit, given)
  if (!is.null(network)) {
    network <- as_network(network)
  }
  vertices <- if (is.null(network)) named_vertices(vectors) else vertex_names(network)
  partitions <- Map(
    function(x, label) renumbered(as_partition(x, vertices, label)$index),
    vectors,
    labels
  )
  names(partitions) <- labels

  pairs <- utils::combn(length(labels), 2)
  overlaps <- apply(pairs, 2, simplify = FALSE, function(pair) {
    engine_value(engine_compare(partitions[[pair[1]]] - 1L, partitions[[pair[2]]] - 1L))
  })
  aligned <- partitions
  aligned[-1] <- Map(align_labels, partitions[-1], overlaps[pairs[1, ] == 1], max(partitions[[1]]))
  differs <- Reduce(`|`, lapply(aligned, `!=`, aligned[[1]]))
  structure(
    list(
      scores = vctrs::vec_cbind(
        partition = labels,
        vctrs::vec_rbind(!!!lapply(unname(partitions), common_scores, network))
      ),
      pairs = vctrs::data_frame(
        first = labels[pairs[1, ]],
        second = labels[pairs[2, ]],
        adjusted_rand = vapply(overlaps, `[[`, 0, "adjusted_rand"),
        nmi = vapply(overlaps, `[[`, 0, "nmi")
      ),
      differences = vctrs::new_data_frame(lapply(c(list(vertex = vertices), aligned), `[`, differs))
    ),
    class = "iwn_comparison"
  )
}

# An argument's name, or else the variable it is, or else its place.
partition_labels <- function(expressions) {
  labels <- rlang::names2(expressions)
  for (at in which(labels == "")) {
    plain <- is.symbol(expressions[[at]])
    labels[at] <- if (plain) as.character(expressions[[at]]) else paste0("partition_", at)
  }
  make.unique(c("vertex", labels), "_")[-1]
}

named_vertices <- function(vectors) {
  named <- Find(function(x) !is.null(names(x)), vectors)
  if (length(vectors[[1]]) == 0) {
    abort_argument(vectors[[1]], "...", "partitions of some vertices")
  }
  check_names(names(named) %||% seq_along(vectors[[1]]), "A partition")
}

align_labels <- function(partition, overlap, taken) {
  partners <- overlap$partners
  partners[partners == 0L] <- taken + seq_len(sum(partners == 0L))
  partners[partition]
}

common_scores <- function(partition, network) {
  scores <- list(modularity = NA_real_, modularity_normalized = NA_real_, newman = NA_real_)
  if (!is.null(network)) {
    scores[1:2] <- iwn_modularity(network, partition)[names(scores)[1:2]]
    total <- midpoints(list(lower = sum(network$lower@x), upper = sum(network$upper@x)))
    if (total > 0) {
      scores$newman <- iwn_modularity(network, partition, "midpoint")$modularity / total
    }
  }
  vctrs::new_data_frame(c(list(communities = max(partition)), scores))
}

#' @export
print.iwn_comparison <- function(x, ...) {
  show <- function(title, table, most) {
    cat_lines(title)
    if (nrow(table) > 0) {
      print(utils::head(table, most), row.names = FALSE, digits = 4)
    }
    if (nrow(table) > most) cat_lines(paste("... and", format_count(nrow(table) - most), "more"))
  }
  show("Scores (Classic modularity, and Newman's on midpoints):", x$scores, 20)
  show("\nAgreement:", x$pairs, 10)
  show(paste("\nVertices that differ:", format_count(nrow(x$differences))), x$differences, 10)
  invisible(x)
}

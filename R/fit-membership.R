#' The community of each vertex
#'
#' @param fit An [iwn_communities] fit.
#' @param pass A whole number: the partition after that pass, where 0 is every
#'   vertex alone. `NULL` gives the final partition.
#' @return An integer vector named by vertex. Communities are numbered by their
#'   first vertex.
#' @family communities
#' @export
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' iwn_membership(fit)
#' iwn_membership(fit, pass = 1)
iwn_membership <- function(fit, pass = NULL) {
  check_fit(fit)
  if (is.null(pass)) {
    return(fit$membership)
  }
  pass <- check_whole(pass, 0, nrow(fit$passes))
  levels <- c(list(seq_along(fit$membership)), fit_levels(fit))
  rlang::set_names(levels[[min(pass + 1, length(levels))]], names(fit$membership))
}

# A membership in any of its forms as a vector, with names if it had them.
membership_vector <- function(membership, arg) {
  if (is_fit(membership)) {
    membership <- check_fit(membership)$membership
  } else if (inherits(membership, "iwn_regions")) {
    membership <- membership[["membership"]]
  } else if (inherits(membership, "communities")) {
    parts <- unclass(membership)
    membership <- rlang::set_names(parts[["membership"]], parts[["names"]])
  } else if (is.data.frame(membership) && ncol(membership) >= 2) {
    columns <- frame_columns(membership)
    modes <- if (length(columns) > 2) columns[["mode"]]
    if (all(c("vertex", "community") %in% names(columns))) {
      columns <- columns[c("vertex", "community")]
    }
    ids <- as_id(columns[[1]])
    if (!is.null(modes) && anyDuplicated(ids)) {
      ids <- qualified_names(ids, modes)
    }
    membership <- stats::setNames(columns[[2]], ids)
  }
  if (inherits(membership, "membership")) {
    membership <- unclass(membership)
  }
  if (is.null(membership) || !is.atomic(membership) || length(dim(membership)) > 1) {
    abort_argument(membership, arg, "a vector of community labels, or a fit")
  }
  membership
}

# The communities' sorted `names`, and the `index` into them of each of
# `vertices`.
as_partition <- function(membership, vertices, arg = rlang::caller_arg(membership)) {
  force(arg)
  labels <- membership_vector(membership, arg)
  if (length(labels) != length(vertices)) {
    abort_iwn(
      "membership",
      "{.arg {arg}} must have one label for each vertex.",
      x = "It has {counted(length(labels), 'label')}, for {vertex_count(length(vertices))}."
    )
  }
  if (!is.null(names(labels)) && !identical(names(labels), vertices)) {
    given <- check_names(names(labels), paste0("`", arg, "`"))
    labels <- labels[match_all(vertices, given, c("the vertices", paste0("`", arg, "`")))]
  }
  ids <- index_ids(list(unname(labels)))
  index <- ids$index[[1]]
  if (anyNA(index)) {
    abort_iwn(
      "membership",
      "{.arg {arg}} must not have missing labels.",
      x = "There is none for {listing(vertices[is.na(index)])}.",
      i = "Give a vertex that is in no community a label of its own."
    )
  }
  list(index = index, names = if (is.numeric(labels)) paste0("C", ids$names) else ids$names)
}

# The `initial` argument of a search: NULL, or communities numbered by their
# first vertex.
check_initial <- function(initial, network) {
  if (!is.null(initial)) {
    network_arrays(network)
    renumbered(as_partition(initial, vertex_names(network))$index)
  }
}

renumbered <- function(index) {
  match(index, unique(index))
}

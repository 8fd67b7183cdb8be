#' A fit as a tree
#'
#' The vertices that a pass merges join at the height of that pass, and the final
#' communities join one higher. So `cutree(as.hclust(fit), h = 1)` is the
#' partition after pass 1. Joins at one height are in no meaningful order, so
#' cut by `h`, not by `k`.
#'
#' @param x,object An [iwn_communities] fit. `as.hclust()` needs two vertices.
#' @param ... Ignored.
#' @return A [stats::hclust] object, in which joins are pairs, or a
#'   [stats::dendrogram], in which a node has all its members as branches.
#' @family pictures
#' @importFrom stats as.hclust
#' @export
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' plot(as.dendrogram(fit))
#' cutree(as.hclust(fit), h = 1)
as.hclust.iwn_communities <- function(x, ...) {
  levels <- tree_levels(check_fit(x))
  if (length(x$membership) < 2) {
    abort_iwn("shape", "An {.cls hclust} tree needs at least two vertices.")
  }
  nodes <- -seq_along(x$membership)
  merges <- list()
  for (height in seq_along(levels)[-1]) {
    parent <- parents_of(levels[[height - 1]], levels[[height]])
    sorted <- order(parent)
    joins <- duplicated(parent[sorted])
    # After each child, the tree that its family has grown into so far.
    grown <- ifelse(joins, sum(vapply(merges, nrow, 0L)) + cumsum(joins), nodes[sorted])
    merges[[height - 1]] <- cbind(grown[which(joins) - 1], nodes[sorted][joins])
    nodes <- grown[!duplicated(parent[sorted], fromLast = TRUE)]
  }
  structure(
    list(
      merge = do.call(rbind, merges),
      height = as.double(rep(seq_along(merges), vapply(merges, nrow, 0L))),
      order = leaf_order(levels),
      labels = names(x$membership),
      method = x$method
    ),
    class = "hclust"
  )
}

#' @rdname as.hclust.iwn_communities
#' @importFrom stats as.dendrogram
#' @export
as.dendrogram.iwn_communities <- function(object, ...) {
  levels <- tree_levels(check_fit(object))
  leaf <- function(index, name) {
    attributes(index) <- list(label = name, members = 1L, height = 0, leaf = TRUE)
    index
  }
  nodes <- Map(leaf, seq_along(object$membership), names(object$membership))
  for (height in seq_along(levels)[-1]) {
    families <- split(nodes, parents_of(levels[[height - 1]], levels[[height]]))
    nodes <- unname(lapply(families, join_branches, height - 1))
  }
  structure(nodes[[1]], class = "dendrogram")
}

join_branches <- function(branches, height) {
  if (length(branches) == 1) {
    return(branches[[1]])
  }
  members <- vapply(branches, attr, 0L, "members")
  last <- length(branches)
  middle <- function(at) attr(branches[[at]], "midpoint") %||% 0
  attributes(branches) <- list(
    members = sum(members),
    height = as.double(height),
    midpoint = (middle(1) + sum(members[-last]) + middle(last)) / 2
  )
  branches
}

# The partitions from every vertex alone, through each pass, to all in one.
tree_levels <- function(fit) {
  vertices <- seq_along(fit$membership)
  c(list(vertices), fit_levels(fit), list(rep(1L, length(vertices))))
}

# The vertices in an order that keeps every community of every level together.
leaf_order <- function(levels) {
  do.call(order, rev(levels))
}

#' A fit as a tree
#'
#' The vertices that a pass merges join at the height of that pass, and the final
#' communities all join one unit higher. So `cutree(as.hclust(fit), h = 1)` is
#' the partition after pass 1. Joins at the same height are in no meaningful order, so
#' cut by `h`, not by `k`.
#'
#' The final communities of a Leiden fit, such as one from [iwn_communities()],
#' join in a meaningful order: first the two with the most weight between them,
#' relative to their strengths, as in `plot(fit, type = "dendrogram")`. These joins are
#' evenly spaced over the last half unit of height, so `cutree(as.hclust(fit), k)`
#' gathers the communities into `k` larger groups. Branches with no edge between
#' them, and communities beyond the 2,000 heaviest, join only at the top.
#'
#' @param x,object An [iwn_communities] fit. `as.hclust()` needs at least two vertices.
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
  tree <- list(nodes = -seq_along(x$membership), merge = matrix(0L, 0, 2), height = numeric())
  for (pass in seq_along(levels[-1])) {
    tree <- join_in_pairs(tree, parents_of(levels[[pass]], levels[[pass + 1]]), pass)
  }
  top <- tree_top(x)
  renumber <- function(nodes) ifelse(nodes < 0, tree$nodes[abs(nodes)], nodes + nrow(tree$merge))
  tree <- list(
    nodes = renumber(top$roots),
    merge = rbind(tree$merge, renumber(top$merge)),
    height = c(tree$height, top$height)
  )
  tree <- join_in_pairs(tree, rep(1L, length(tree$nodes)), length(levels))
  structure(
    list(
      merge = tree$merge,
      height = tree$height,
      order = leaf_order(levels, top$order),
      labels = names(x$membership),
      method = x$method
    ),
    class = "hclust"
  )
}

# `tree` with the `nodes` of each `parent` joined, one after another.
join_in_pairs <- function(tree, parent, height) {
  sorted <- order(parent)
  nodes <- tree$nodes[sorted]
  joins <- c(FALSE, diff(parent[sorted]) == 0)
  # After each child, the tree that its family has grown into so far.
  grown <- replace(nodes, joins, nrow(tree$merge) + seq_len(sum(joins)))
  list(
    nodes = grown[c(!joins[-1], TRUE)],
    merge = rbind(tree$merge, cbind(grown[which(joins) - 1], nodes[joins])),
    height = c(tree$height, rep(height, sum(joins)))
  )
}

#' @rdname as.hclust.iwn_communities
#' @importFrom stats as.dendrogram
#' @export
as.dendrogram.iwn_communities <- function(object, ...) {
  levels <- tree_levels(check_fit(object))
  row <- leaf_row(names(object$membership))
  for (pass in seq_along(levels[-1])) {
    row <- join_families(row, parents_of(levels[[pass]], levels[[pass + 1]]), pass)
  }
  top <- tree_top(object)
  communities <- nrow(row)
  at <- function(nodes) ifelse(nodes < 0, -nodes, communities + nodes)
  row <- as.list(row[c(seq_len(communities), rep(1L, nrow(top$merge))), ])
  joined <- function(nodes, height) {
    family <- vctrs::new_data_frame(lapply(row, `[`, at(nodes)))
    join_families(family, rep(1L, length(nodes)), height)
  }
  for (join in seq_len(nrow(top$merge))) {
    pair <- joined(top$merge[join, ], top$height[join])
    for (field in names(row)) {
      row[[field]][at(join)] <- pair[[field]]
    }
  }
  structure(joined(top$roots, length(levels))$node[[1]], class = "dendrogram")
}

# A row of a dendrogram: each `node` with its `members` and `midpoint`, which are
# kept beside the nodes so that a whole row's can be worked out at once.
# Nodes are made in loops, since a function call for each would double the memory allocated.
leaf_row <- function(names) {
  nodes <- vector("list", length(names))
  blank <- structure(0L, label = "", members = 1L, height = 0, leaf = TRUE)
  for (index in seq_along(names)) {
    leaf <- blank
    leaf[[1]] <- index
    attr(leaf, "label") <- names[[index]]
    nodes[[index]] <- leaf
  }
  vctrs::data_frame(node = nodes, members = 1L, midpoint = 0)
}

# The row in which the nodes of each `parent` are one. An only child stays as it is.
join_families <- function(row, parent, height) {
  height <- as.double(height)
  sorted <- order(parent)
  last <- cumsum(tabulate(parent))
  first <- c(1L, utils::head(last, -1) + 1L)
  members <- diff(c(0L, cumsum(row$members[sorted])[last]))
  before_last <- members - row$members[sorted[last]]
  midpoint <- (row$midpoint[sorted[first]] + before_last + row$midpoint[sorted[last]]) / 2
  children <- row$node[sorted]
  node <- children[first]
  for (k in which(first < last)) {
    family <- children[first[k]:last[k]]
    attr(family, "members") <- members[k]
    attr(family, "height") <- height
    attr(family, "midpoint") <- midpoint[k]
    node[k] <- list(family) # `[[<-` would walk the whole branch, looking for a cycle.
  }
  vctrs::new_data_frame(list(node = node, members = members, midpoint = midpoint))
}

# How the final communities join below the root, and at what `height`. The
# paper's search has only its passes, so its final communities are not linked.
tree_top <- function(fit) {
  most <- if (fit$algorithm == "louvain") 0 else most_linked
  top <- community_forest(fit$network, unname(fit$membership), most)
  steps <- seq_len(nrow(top$merge)) / (nrow(top$merge) + 1)
  c(top, list(height = length(fit_levels(fit)) + (1 + steps) / 2))
}

# The partitions from every vertex alone, through each pass, to the final one.
tree_levels <- function(fit) {
  c(list(seq_along(fit$membership)), fit_levels(fit))
}

# The vertices in an order that keeps every community of every level together,
# with those of the last level in `order`.
leaf_order <- function(levels, order = NULL) {
  if (!is.null(order)) {
    levels[[length(levels)]] <- match(levels[[length(levels)]], order)
  }
  do.call(base::order, rev(levels))
}

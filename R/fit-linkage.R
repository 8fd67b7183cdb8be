# How heavy communities are, and how closely they are connected.

# The positions of the `most` heaviest, heaviest first.
heaviest <- function(weights, most = Inf) {
  utils::head(order(-weights), most)
}

# The strength of each vertex at the midpoints. With direction, it is the mean of
# what leaves and what arrives.
midpoint_strengths <- function(network) {
  sums <- function(bound) unname(Matrix::colSums(bound) / 4 + Matrix::rowSums(bound) / 4)
  sums(network$lower) + sums(network$upper)
}

# The sums of a matrix's cells between groups 1 to `count`. A vertex whose group
# is NA is left out.
pooled_cells <- function(cells, groups, count) {
  kept <- which(!is.na(groups))
  member <- Matrix::sparseMatrix(kept, groups[kept], x = 1, dims = c(length(groups), count))
  Matrix::crossprod(member, cells %*% member)
}

# Linking needs a full table of the groups, which at this size takes 32 MB.
most_linked <- 2000
# Ratios are held between this and its inverse, where sums of them stay exact
# enough to tell a weak connection from none.
greatest_ratio <- 1e6

# A hierarchy over the `most` heaviest groups of vertices. Each step joins the two
# branches with the greatest `ratio` of the midpoint weight between them to the
# weight expected from their strengths: the pair that modularity would merge
# first as the resolution falls. That is average linkage, weighted by strength.
#
# Groups that share a value of `within` are all joined before any others.
# Returns the `groups` that were linked, their `weights`, and hclust's `merge`.
link_groups <- function(network, groups, most = most_linked, within = NULL) {
  totals <- as.vector(rowsum(midpoint_strengths(network), groups))
  linked <- heaviest(totals, most)
  tree <- list(groups = linked, weights = totals[linked])
  if (length(linked) < 2) {
    return(c(tree, list(merge = matrix(0L, 0, 2), ratio = numeric())))
  }
  total <- max(sum(totals), .Machine$double.xmin)
  pooled <- function(cells) as.matrix(pooled_cells(cells, match(groups, linked), length(linked)))
  observed <- (pooled(network$lower) + pooled(network$upper)) / total / 2
  shares <- pmax(totals[linked] / total, sqrt(.Machine$double.xmin))
  ratios <- pmin((observed + t(observed)) / 2 / outer(shares, shares), greatest_ratio)

  # An average keeps a bonus that all its terms have, so it can be subtracted afterwards.
  family <- if (is.null(within)) linked else within[linked]
  bonus <- 2 * greatest_ratio
  closeness <- ratios + bonus * outer(family, family, `==`)
  joins <- stats::hclust(stats::as.dist(-closeness), "average", members = shares)
  inside <- seq_along(joins$height) <= sum(duplicated(family))
  ratio <- -joins$height - bonus * inside
  ratio[inside & ratio < 1 / greatest_ratio] <- 0
  c(tree, list(merge = joins$merge, ratio = ratio))
}

# The leaves under each join of a `merge` matrix, from left to right.
leaves_under <- function(merge) {
  leaves <- vector("list", nrow(merge))
  for (join in seq_along(leaves)) {
    leaves[[join]] <- leaves_of(merge[join, ], leaves)
  }
  leaves
}

# The leaves of `nodes`, numbered as in `merge`: leaves below 0 and joins above.
leaves_of <- function(nodes, under) {
  leaves <- as.list(-nodes)
  leaves[nodes > 0] <- under[nodes[nodes > 0]]
  unlist(leaves)
}

# The joins of connected communities, except the one that would leave a single tree,
# as a `merge` matrix; the `roots` that they leave; and the communities in `order`.
community_forest <- function(network, membership, most = most_linked) {
  count <- max(membership)
  tree <- link_groups(network, membership, most)
  merge <- utils::head(tree$merge, max(0, min(sum(tree$ratio > 0), count - 2)))
  merge[merge < 0] <- -tree$groups[-merge[merge < 0]]
  roots <- setdiff(c(seq_len(nrow(merge)), -seq_len(count)), merge)
  list(merge = merge, roots = roots, order = leaves_of(roots, leaves_under(merge)))
}

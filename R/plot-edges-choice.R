# Which edges are drawn, and what the caption says about the others.

# The `most` edges that matter most: the one with the greatest `weight` at each
# vertex, then the second at each, and so on.
main_edges <- function(edges, most, weight = midpoints(edges)) {
  ranked <- heaviest(weight)
  ranks <- matrix(running_count(as.vector(rbind(edges$from[ranked], edges$to[ranked]))), 2)
  edges[utils::head(ranked[order(pmin(ranks[1, ], ranks[2, ]))], most), ]
}

# The edges between the vertices `kept`, with their ends as positions in `kept`.
edges_among <- function(edges, kept) {
  edges[1:2] <- lapply(edges[1:2], match, kept)
  edges[!is.na(edges$from + edges$to), ]
}

# The edges among the vertices `shown`, without loops, in the order in which they
# deserve to be drawn. What sets a fit's communities apart is the `excess` of an edge
# over the weight expected from its ends' strengths. Without a fit, it is the weight.
ranked_edges <- function(view, edges, shown) {
  edges$excess <- midpoints(edges)
  if (!is.null(view$fit)) {
    cells <- view$network$lower / 2 + view$network$upper / 2
    shares <- Matrix::colSums(cells) / sum(cells)
    edges$excess <- edges$excess - unname(Matrix::rowSums(cells)[edges$from] * shares[edges$to])
  }
  edges <- edges_among(edges[edges$from != edges$to, ], shown)
  edges <- main_edges(edges, Inf, edges$excess)
  edges[order(edges$excess <= 0), ]
}

# The first of the ranked `edges`, as many as the eye can follow: three for each vertex
# among few vertices, and one for each among many. Up to 150 are always drawn, unless the
# network joins most pairs. If some edges must be left out, then so are all that
# are no heavier than expected.
usual_edges <- function(view, edges, vertices) {
  pairs <- choose(vertices, 2) * if (has_arrows(view$network)) 2 else 1
  dense <- nrow(edges) > pairs / 2
  most <- max(if (!dense) 150, min(3 * vertices, 3 * few_vertices), vertices)
  above <- sum(edges$excess > 0)
  utils::head(edges, if (nrow(edges) > most && above > 0) min(most, above) else most)
}

# What the choice of the `drawn` edges leaves out. Their ends are positions in `shown`.
edge_notes <- function(view, drawn, edges, shown) {
  total <- sum(edges$from != edges$to)
  if (nrow(drawn) == total) {
    return(NULL)
  }
  noun <- edge_noun(view$network)
  if (nrow(drawn) == 0) {
    return(paste(sentence(noun), "are not drawn."))
  }
  c(
    sprintf(
      "Shows %s of %s %s, %s at each %s.",
      format_count(nrow(drawn)),
      format_count(total),
      noun,
      if (is.null(view$fit)) "the heaviest" else "those most above their expected weight",
      member_noun(view)[1]
    ),
    if (!is.null(view$fit) && length(view$totals) > 1) {
      sprintf(
        "%s of all weight is between communities, and %s of the weight shown.",
        sentence(percent(share_between(edges, view$membership))),
        percent(share_between(drawn, view$membership[shown]))
      )
    }
  )
}

# The share of the midpoint weight of `edges` that joins different `groups`.
share_between <- function(edges, groups) {
  weights <- midpoints(edges)
  sum(weights[groups[edges$from] != groups[edges$to]]) / max(sum(weights), .Machine$double.xmin)
}

percent <- function(share) {
  if (share > 0 && share < 0.005) "under 1%" else sprintf("%.0f%%", 100 * share)
}

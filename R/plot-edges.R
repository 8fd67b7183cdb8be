# Edges as bands: the lower bound, dark, inside the upper, light.

# `edges` with the places of their ends, which index the rows of `places`.
edge_ends <- function(edges, places) {
  vctrs::data_frame(
    edges,
    x = places$x[edges$from],
    y = places$y[edges$from],
    xend = places$x[edges$to],
    yend = places$y[edges$to]
  )
}

# The `most` edges that matter most: the heaviest at each vertex, then the second
# heaviest at each, and so on.
main_edges <- function(edges, most) {
  ranked <- heaviest(edges$lower / 2 + edges$upper / 2)
  ranks <- matrix(data.table::rowid(as.vector(rbind(edges$from[ranked], edges$to[ranked]))), 2)
  edges[utils::head(ranked[order(pmin(ranks[1, ], ranks[2, ]))], most), ]
}

# The edges between the vertices `kept`, with their ends as positions in `kept`.
edges_among <- function(edges, kept) {
  edges[1:2] <- lapply(edges[1:2], match, kept)
  edges[!is.na(edges$from + edges$to), ]
}

# More edges than this cross so often that they are drawn faint.
opaque_edges <- 60

# The layer and scales for the rows of edge_ends(). With direction they are arrows,
# which stop short of points of size `dot`.
edge_bands <- function(edges, widest, directed, dot) {
  if (nrow(edges) == 0) {
    return(NULL)
  }
  ends <- edges[c("x", "y", "xend", "yend")]
  bands <- rbind(
    vctrs::data_frame(ends, bound = "upper", weight = edges$upper),
    vctrs::data_frame(ends, bound = "lower", weight = edges$lower)
  )
  # Heavy edges are drawn last, so that they cover light ones.
  bands <- bands[order(rep(rank(edges$upper, ties.method = "first"), 2)), ]
  bands <- bands[bands$weight > 0, ]
  widest <- if (directed) min(widest, widest_arrow) else widest
  layer <- ggplot2::geom_segment(
    ggplot2::aes(
      .data$x,
      .data$y,
      xend = .data$xend,
      yend = .data$yend,
      colour = .data$bound,
      linewidth = .data$weight
    ),
    bands,
    alpha = if (nrow(edges) > opaque_edges) 0.55 else 1,
    arrow = if (directed) arrow_head(1.5),
    key_glyph = function(data, params, size) ggplot2::draw_key_path(data, list(), size)
  )
  key <- function(order, ...) ggplot2::guide_legend(order = order, override.aes = list(...))
  list(
    if (directed) redrawn(layer, function(grob) as_arcs(grob, dot, widest)) else layer,
    ggplot2::scale_colour_manual(
      values = c(lower = "grey45", upper = "grey80"),
      guide = key(2, linewidth = 2)
    ),
    width_scale(range(bands$weight), widest, key(3, colour = "grey60")),
    ggplot2::labs(colour = "Bound", linewidth = "Weight")
  )
}

# Past this ratio of heaviest to lightest, light edges would vanish if widths
# were in proportion, so they go by the square root.
widest_ratio <- 20

width_scale <- function(span, widest, guide) {
  root <- span[2] > widest_ratio * span[1]
  breaks <- unique(signif(pmax(span[2] * c(0.1, 0.4, 0.8)^(1 + root), span[1]), 1))
  transformed(
    ggplot2::scale_linewidth,
    if (root) "sqrt" else "identity",
    range = c(0.05, widest),
    limits = c(0, max(span[2], breaks)),
    breaks = breaks,
    labels = compact_number,
    guide = guide
  )
}

# Two arrows of this width, one each way, still fit beside a vertex.
widest_arrow <- 1.4

arrow_head <- function(length) {
  grid::arrow(22, grid::unit(length, "mm"), type = "closed")
}

# A grob of segments as arrows that keep to their right, so that the two
# directions lie side by side, and whose heads clear the points they go to.
as_arcs <- function(segments, dot, widest) {
  if (!inherits(segments, "segments")) {
    return(segments)
  }
  place <- function(x, y) {
    complex(real = grid::convertX(x, "mm", TRUE), imaginary = grid::convertY(y, "mm", TRUE))
  }
  from <- place(segments$x0, segments$y0)
  to <- place(segments$x1, segments$y1)
  length <- pmax(Mod(to - from), 1e-9)
  along <- (to - from) / length
  aside <- -1i * along * (0.4 * widest)
  tip <- to + aside - along * pmin(dot_radius(dot) + 0.2, length / 3)
  # A line's width is in 96ths of an inch. The head is drawn apart from the shaft,
  # whose thick outline would blunt it.
  head <- pmin((1 + 2.2 * segments$gp$lwd * 25.4 / 96) * panel_growth(), length / 2)
  neck <- tip - 0.85 * head * along
  line <- function(from, to, ...) {
    grid::segmentsGrob(Re(from), Im(from), Re(to), Im(to), default.units = "mm", ...)
  }
  colour <- segments$gp$col
  grid::grobTree(
    line(from + aside, neck, gp = segments$gp),
    line(
      neck,
      tip,
      arrow = arrow_head(head),
      gp = grid::gpar(col = colour, fill = colour, lwd = 0.1)
    )
  )
}

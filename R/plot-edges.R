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

# More edges than this cross so often that they are drawn faint.
opaque_edges <- 60

# The layer and scales for the rows of edge_ends(). If `directed`, they are arrows
# that stop short of points of size `dot`.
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
  exact <- identical(edges$lower, edges$upper)
  bands <- bands[bands$weight > 0 & (bands$bound == "lower" | !exact), ]
  span <- range(bands$weight)
  root <- span[2] > widest_ratio * span[1]
  mean_width <- mean((edges$upper / span[2])^(if (root) 0.5 else 1))
  widest <- min(widest, if (directed) widest_arrow, edge_ink / sqrt(nrow(edges)) / mean_width)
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
      guide = if (exact) "none" else key(4, linewidth = 2)
    ),
    width_scale(span, root, widest, key(5, colour = "grey60")),
    ggplot2::labs(colour = "Bound", linewidth = "Weight")
  )
}

# The mean line width of n edges is at most this over the square root of n. More
# edges are also shorter, so they then cover about the same share of any picture.
edge_ink <- 9

# Beyond this ratio of heaviest to lightest, light edges would vanish if widths
# were in proportion to weights, so they follow the square root.
widest_ratio <- 20

width_scale <- function(span, root, widest, guide) {
  breaks <- unique(signif(pmax(span[2] * c(0.1, 0.4, 0.8)^(1 + root), span[1]), 1))
  breaks <- if (length(breaks) == 1) unique(signif(span, 2)) else breaks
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
  # A line's width is in 96ths of an inch. The head is drawn separately, because the
  # shaft's thick outline would blunt it.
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

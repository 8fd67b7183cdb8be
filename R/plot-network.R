network_picture <- function(view, coords, background, notes = NULL) {
  names <- vertex_names(view$network)
  all_edges <- network_edges(view$network)
  shown <- sort(utils::head(order(-Matrix::colSums(view$network$upper)), 5000))
  edges <- all_edges[all_edges$from != all_edges$to, ]
  pairs <- nrow(edges)
  edges[1:2] <- lapply(edges[1:2], match, shown)
  edges <- edges[!is.na(edges$from + edges$to), ]
  edges <- edges[order(tie_rank(edges), -edges$upper), ]
  edges <- utils::head(edges, max(1000, 2 * length(shown)))

  points <- vctrs::data_frame(vertex = names[shown])
  points[c("x", "y")] <- as.data.frame(
    if (is.null(coords)) {
      automatic_layout(edges, length(shown), view$membership[shown])
    } else {
      vertex_coords(coords, names)[shown, , drop = FALSE]
    }
  )
  points <- with_fill(points, view, shown)
  labels <- point_labels(points, view, shown)
  size <- min(7, max(0.9, 20 / sqrt(nrow(points))))

  picture <- ggplot2::ggplot(points) +
    check_background(background) +
    edge_bands(edges, points, widest = max(size, 2)) +
    vertex_dots(view, points, size) +
    fitted_labels(labels$data, size, labels$crowded) +
    ggplot2::scale_x_continuous(expand = ggplot2::expansion(0.08)) +
    ggplot2::scale_y_continuous(expand = ggplot2::expansion(0.06)) +
    room_around(points$x, points$y) +
    equal_scales()
  finish_picture(
    picture,
    view,
    c(
      notes,
      left_out(length(shown), length(names), "strongest", "vertices"),
      if (nrow(edges) < pairs) {
        paste0(
          "Shows ",
          format_count(nrow(edges)),
          " of ",
          format_count(pairs),
          " edges, the heaviest at each vertex."
        )
      },
      if (pairs < nrow(all_edges)) "Loops are not drawn.",
      labels$note
    )
  )
}

# 1 for an edge that is the heaviest at one of its ends, 2 for the next, ...
tie_rank <- function(edges) {
  heaviest <- order(-edges$upper)
  ranks <- matrix(data.table::rowid(as.vector(rbind(edges$from[heaviest], edges$to[heaviest]))), 2)
  replace(heaviest, heaviest, pmin(ranks[1, ], ranks[2, ]))
}

check_background <- function(background) {
  layers <- if (is.list(background) && !is.object(background)) background else list(background)
  if (!all(vapply(layers, inherits, NA, c("ggproto", "NULL")))) {
    abort_argument(background, "background", "a ggplot layer")
  }
  layers
}

vertex_dots <- function(view, points, size) {
  dots <- function(fill, ...) {
    mapping <- ggplot2::aes(.data$x, .data$y, fill = !!fill, ...)
    list(ggplot2::geom_point(mapping, size = size, stroke = min(size / 10, 0.5), colour = ink))
  }
  key <- ggplot2::guide_legend(order = 1, override.aes = list(size = 4, shape = 21))
  one_shape <- ggplot2::scale_shape_identity()
  if (is.null(view$membership)) {
    ggplot2::geom_point(
      ggplot2::aes(.data$x, .data$y),
      size = 0.8 * size,
      stroke = 0,
      colour = muted[5]
    )
  } else if (is.null(view$shading)) {
    c(
      dots(quote(.data$community), shape = 21),
      one_shape,
      community_scale(view, points$community),
      if (!colours_repeat(view)) list(ggplot2::guides(fill = key))
    )
  } else if (length(view$colours) <= 5) {
    shapes <- ggplot2::scale_shape_manual(
      "Community",
      values = 21:25,
      guide = ggplot2::guide_legend(order = 4)
    )
    c(dots(fill_column(view), shape = .data$community), shapes, fill_scale(view))
  } else {
    c(dots(fill_column(view), shape = 21), one_shape, fill_scale(view))
  }
}

edge_ends <- function(edges, points) {
  vctrs::data_frame(
    x = points$x[edges$from],
    y = points$y[edges$from],
    xend = points$x[edges$to],
    yend = points$y[edges$to]
  )
}

edge_bands <- function(edges, points, widest) {
  if (nrow(edges) == 0) {
    return(NULL)
  }
  ends <- edge_ends(edges, points)
  bands <- rbind(
    cbind(ends, bound = "upper", weight = edges$upper),
    cbind(ends, bound = "lower", weight = edges$lower)
  )
  # Heavy edges are drawn last, so that they cover light ones.
  bands <- bands[order(rep(rank(edges$upper, ties.method = "first"), 2)), ]
  # Where light edges would vanish beside heavy ones, widths grow more slowly.
  span <- range(bands$weight[bands$weight > 0])
  power <- if (span[2] > 20 * span[1]) 2 / 3 else 1
  breaks <- unique(signif(pmax(span[2] * c(0.1, 0.4, 0.8)^(1 / power), span[1]), 1))
  list(
    ggplot2::geom_segment(
      ggplot2::aes(
        .data$x,
        .data$y,
        xend = .data$xend,
        yend = .data$yend,
        colour = .data$bound,
        linewidth = .data$weight^power
      ),
      bands[bands$weight > 0, ],
      alpha = c(1, 0.7, 0.35)[findInterval(nrow(edges), c(0, 60, 1000))]
    ),
    ggplot2::scale_colour_manual(
      "Bound",
      values = c(lower = "grey40", upper = "grey82"),
      guide = ggplot2::guide_legend(order = 2, override.aes = list(linewidth = 2))
    ),
    ggplot2::scale_linewidth(
      "Weight",
      range = c(0.05, widest),
      limits = c(0, span[2]^power),
      breaks = breaks^power,
      labels = compact_number(breaks),
      guide = ggplot2::guide_legend(order = 3, override.aes = list(colour = "grey60"))
    )
  )
}

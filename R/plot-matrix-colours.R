# The colours of a matrix: its scale of weights, and its communities' blocks.

# Whether half of `values` lie in the lowest fifth of a linear scale, as flows and counts do.
is_skewed <- function(values) {
  levels <- stats::quantile(values, c(0.5, 0.99), names = FALSE, type = 1)
  levels[1] < levels[2] / 5
}

# The scale is logarithmic for skewed weights. A few extreme cells would leave all the
# others in one colour, so the lightest 10% and the heaviest 1% lie beyond its ends.
weight_scale <- function(weights) {
  weights <- if (any(weights > 0)) weights[weights > 0] else 1
  skewed <- is_skewed(weights)
  span <- signif(stats::quantile(weights, c(0.1, 0.99), names = FALSE, type = 1), 2)
  span <- if (span[1] < span[2]) span else c(0, max(weights))
  # The legend gives both ends and the middle, and says where weights pass an end.
  breaks <- unique(c(span[1], signif(if (skewed) prod(sqrt(span)) else sum(span / 2), 2), span[2]))
  labels <- lapply(breaks, compact_number)
  if (min(weights) < span[1]) {
    labels[[1]] <- call("<=", "", labels[[1]])
  }
  if (max(weights) > span[2]) {
    labels[[length(labels)]] <- call(">=", "", labels[[length(labels)]])
  }
  transformed(
    ggplot2::scale_fill_viridis_c,
    if (skewed) "log10" else "identity",
    option = "mako",
    direction = -1,
    begin = 0.1,
    end = 0.95,
    limits = span,
    oob = function(x, range) pmin(pmax(x, range[1]), range[2]),
    na.value = "white",
    breaks = breaks,
    labels = as.expression(labels),
    guide = short_colourbar(order = 2)
  )
}

whole_matrix <- function(rows, columns) {
  vctrs::data_frame(left = 0.5, right = columns$count + 0.5, top = 0.5, bottom = rows$count + 0.5)
}

rectangles <- function(sides, fill, colour, linewidth = 0.25) {
  ggplot2::geom_rect(
    ggplot2::aes(xmin = .data$left, xmax = .data$right, ymin = .data$top, ymax = .data$bottom),
    sides,
    linewidth = linewidth,
    fill = fill,
    colour = colour
  )
}

# The `community` and the four sides of each block that is large enough to see. A
# community that has only one of two modes has no height, or no width.
community_blocks <- function(view, sorted, rows, columns) {
  if (is.null(view$membership)) {
    return(NULL)
  }
  numbers <- unique(view$membership[sorted])
  sizes <- function(side) tabulate(view$membership[side$vertices], max(numbers))[numbers] / side$run
  height <- sizes(rows)
  width <- sizes(columns)
  blocks <- vctrs::data_frame(
    left = cumsum(width) - width + 0.5,
    right = cumsum(width) + 0.5,
    top = cumsum(height) - height + 0.5,
    bottom = cumsum(height) + 0.5
  )
  visible <- pmax(width, height) >= 0.5
  if (any(visible)) {
    vctrs::data_frame(blocks[visible, ], community = community_factor(numbers[visible]))
  }
}

# An outline around each block, and its community's colour along the top and the left.
block_layers <- function(view, blocks, rows, columns) {
  if (is.null(blocks)) {
    return(NULL)
  }
  left <- 0.5 - columns$count / 50
  top <- 0.5 - rows$count / 50
  strip <- function(x, xend, y, yend) {
    vctrs::data_frame(x = x, xend = xend, y = y, yend = yend, community = blocks$community)
  }
  strips <- rbind(
    strip(blocks$left, blocks$right, top, top),
    strip(left, left, blocks$top, blocks$bottom)
  )
  width <- (blocks$right - blocks$left) / columns$count
  height <- (blocks$bottom - blocks$top) / rows$count
  list(
    # Around a very small block, an outline would hide the cells.
    rectangles(blocks[pmax(width, height) > 1 / 50 & width * height > 0, ], NA, "black", 0.35),
    ggplot2::geom_segment(
      ggplot2::aes(
        .data$x,
        .data$y,
        xend = .data$xend,
        yend = .data$yend,
        colour = .data$community
      ),
      strips,
      linewidth = 1.3
    ),
    ggplot2::expand_limits(x = left - columns$count / 70, y = top - rows$count / 70),
    community_scale(view, blocks$community, "colour", legend = FALSE)
  )
}

# The communities' names above their blocks, in place of a legend. The widest blocks
# are named first, and a name that would touch another at 3.5 inches is left out.
block_axis <- function(blocks, columns, narrow) {
  if (is.null(blocks)) {
    return(ggplot2::waiver())
  }
  middle <- (blocks$left + blocks$right) / 2
  gap <- columns$count * max(nchar(levels(blocks$community))) / if (narrow) 14 else 28
  named <- sort(spaced_out(middle, heaviest(blocks$right - blocks$left), gap))
  ggplot2::dup_axis(
    name = NULL,
    breaks = middle[named],
    labels = as.character(blocks$community[named])
  )
}

# Those of the indices `ranked` whose `positions` are at least `gap` from any kept before.
spaced_out <- function(positions, ranked, gap) {
  keep <- function(kept, at) c(kept, if (all(abs(positions[kept] - positions[at]) >= gap)) at)
  Reduce(keep, ranked, integer())
}

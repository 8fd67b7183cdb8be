# How vertices are drawn: their colour, shape and size, and outlines around communities.

# `view` with the user's choices for a picture of its vertices. `colour`, `shape` and
# `size` each name a column of vertex_columns().
styled <- function(view, colour = NULL, shape = NULL, size = NULL, edges = NULL, outlines = NULL) {
  if (!is.null(colour)) {
    values <- vertex_column(view, colour, "colour")
    if (!identical(values, vertex_column_of_communities(view))) {
      values <- if (is_continuous(values)) values else categories(values, length(muted))
      view <- shaded(view, values, "colour", printable(colour, label_width), "high", limits = NULL)
    }
  }
  if (!is.null(shape)) {
    values <- categories(vertex_column(view, shape, "shape"), length(filled_shapes))
    view$shape <- list(values = values, title = printable(shape, label_width))
  }
  if (!is.null(size)) {
    values <- check_sizes(vertex_column(view, size, "size"), size, vertex_names(view$network))
    view$size <- list(values = values, title = printable(size, label_width))
  }
  if (!is.null(edges) && !identical(edges, Inf)) {
    check_whole(edges, min = 0)
  }
  view$most_edges <- edges
  view$outlines <- if (!is.null(outlines)) check_flag(outlines)
  view
}

# The shapes that take a fill: circle, triangle, square, diamond, triangle pointing down.
filled_shapes <- c(21, 24, 22, 23, 25)

# The size of the largest dot, such that the mean size of the dots is about `size`.
largest_dot <- function(view, size) {
  if (is.null(view$size)) size else min(size / mean(dot_sizes(view, TRUE, 1, 1)), 2.5 * size, 7)
}

# The point size of the vertices `at`, when the usual one is `size`. With sizes from
# an attribute, the area is nearly in proportion to it, and the smallest stay visible.
dot_sizes <- function(view, at, size, largest) {
  if (is.null(view$size)) {
    return(size)
  }
  shares <- view$size$values[at] / max(view$size$values, .Machine$double.xmin)
  smallest_dot(largest) + (largest - smallest_dot(largest)) * sqrt(shares)
}

smallest_dot <- function(largest) largest / 5

# The layer and scales of `points`, which have the columns `shape` and `size` if `view` does.
vertex_dots <- function(view, points, scene) {
  filled <- !is.null(view$membership %||% view$shading %||% view$fills)
  mapping <- c(
    rlang::exprs(x = .data$x, y = .data$y),
    fill = if (filled) fill_column(view),
    shape = if (!is.null(view$shape)) quote(.data$shape),
    size = if (!is.null(view$size)) quote(.data$size)
  )
  # An outline would hide the colour of a small dot.
  fixed <- list(
    fill = muted[6],
    shape = filled_shapes[1],
    size = scene$size,
    stroke = min(scene$size / 10, 0.4),
    colour = if (scene$size > 1.2) ink else "transparent"
  )
  fixed <- fixed[setdiff(names(fixed), names(mapping))]
  key <- list(size = 2.5, shape = filled_shapes[1], fill = "grey70")
  dots <- rlang::exec(ggplot2::geom_point, ggplot2::aes(!!!mapping), !!!fixed)
  list(
    # Dots whose size has a meaning must stay as large as in the legend.
    if (is.null(view$size)) growing(dots, scene$growth) else dots,
    if (filled) fill_scale(view, points, override.aes = key[-3]),
    if (!is.null(view$shape)) {
      legend <- category_legend(points$shape, view$shape$title, order = 2, override.aes = key[-2])
      kinds <- levels(points$shape)
      shapes <- rlang::set_names(filled_shapes[seq_along(kinds)], kinds)
      list(
        ggplot2::scale_shape_manual(values = shapes, guide = legend),
        ggplot2::labs(shape = view$shape$title)
      )
    },
    if (!is.null(view$size)) {
      list(
        ggplot2::scale_size(
          range = c(smallest_dot(scene$largest), scene$largest),
          limits = c(0, max(view$size$values, .Machine$double.xmin)),
          breaks = function(span) utils::tail(setdiff(legend_breaks(span), 0), 3),
          labels = compact_number,
          guide = ggplot2::guide_legend(order = 3, override.aes = key[-1])
        ),
        ggplot2::labs(size = view$size$title)
      )
    }
  )
}

# The corners of a rounded convex outline around each `community` of `points`.
community_hulls <- function(points) {
  places <- complex(real = points$x, imaginary = points$y)
  extent <- max(diff(range(points$x)), diff(range(points$y)))
  margin <- (if (extent > 0) extent else 1) * min(0.05, 0.35 / sqrt(length(places)))
  circle <- complex(modulus = margin, argument = 2 * pi * seq_len(24) / 24)
  corners <- function(places) places[grDevices::chull(Re(places), Im(places))]
  hulls <- lapply(split(places, points$community), function(places) {
    corners(as.vector(outer(corners(places), circle, `+`)))
  })
  outlines <- as_places(unlist(hulls, use.names = FALSE))
  outlines$community <- factor(rep(names(hulls), lengths(hulls)), names(hulls))
  outlines
}

# An outline is tinted with its community's colour, unless the fill shows something else.
hull_layer <- function(view, outlines) {
  mapping <- ggplot2::aes(.data$x, .data$y, group = .data$community, fill = .data$community)
  rlang::exec(
    ggplot2::geom_polygon,
    mapping,
    outlines,
    !!!(if (!is.null(view$shading)) list(fill = "grey70")),
    alpha = 0.2,
    colour = "grey55",
    linewidth = 0.2,
    show.legend = FALSE
  )
}

# `labels` for fitted_labels(), after the name of each outline at its outermost corner.
with_hull_names <- function(labels, outlines) {
  away <- complex(real = outlines$x - mean(outlines$x), imaginary = outlines$y - mean(outlines$y))
  at <- heaviest(Mod(away))
  at <- at[!duplicated(outlines$community[at])]
  names <- vctrs::data_frame(
    outlines[at, c("x", "y")],
    label = as.character(outlines$community[at]),
    angle = Arg(away[at]),
    dot = 0,
    face = 2
  )
  vctrs::vec_rbind(names, vctrs::data_frame(labels, face = 1))
}

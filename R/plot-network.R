# The vertices of `view$network` by community, or by the view's shading. `notes`
# are added to the caption.
network_picture <- function(view, coords, background, notes = NULL) {
  names <- vertex_names(view$network)
  edges <- network_edges(view$network)
  loops <- edges$from == edges$to
  scene <- if (is.null(coords) && length(names) > few_vertices) {
    disc_scene(view, edges[!loops, ])
  } else {
    vertex_scene(view, edges[!loops, ], coords)
  }
  points <- vctrs::data_frame(vertex = names[scene$shown], scene$places)
  points <- with_fill(points, view, scene$shown)
  labels <- point_labels(scene$anchors, view, scene$shown, scene$groups)

  # The coordinates come first, so that a background of shapes can bring its own.
  picture <- ggplot2::ggplot(points) +
    equal_scales() +
    check_background(background) +
    edge_bands(scene$edges, scene$widest, is_directed(view$network), scene$dot) +
    scene$layers +
    vertex_dots(view, points, scene$size, scene$growth) +
    fitted_labels(labels$data, scene$dot, labels$crowded) +
    room_around(points$x, points$y) +
    ggplot2::scale_y_continuous(expand = ggplot2::expansion(0.07)) +
    ggplot2::labs(x = NULL, y = NULL)
  notes <- c(notes, scene$notes, if (any(loops)) "Loops are not drawn.", labels$note)
  finish_picture(picture, view, notes)
}

# A scene is what to draw where: the vertices `shown`, their `places`, `groups`,
# `size` and its `growth`; the `edges` and their `widest` width; the `anchors` of
# names; the size of the `dot` that names and arrows keep clear of; further
# `layers`; and `notes` on what is left out.
vertex_scene <- function(view, all_edges, coords) {
  names <- vertex_names(view$network)
  shown <- sort(heaviest(view$weights, most_dots))
  edges <- main_edges(edges_among(all_edges, shown), edge_room(length(shown)))
  places <- if (is.null(coords)) {
    force_layout(edges, length(shown), view$membership[shown])
  } else {
    vertex_coords(coords, names)[shown, ]
  }
  size <- min(5, max(0.7, 14 / sqrt(length(shown))))
  list(
    shown = shown,
    places = places,
    groups = view$membership[shown],
    size = size,
    growth = panel_growth,
    edges = edge_ends(edges, places),
    widest = max(0.9 * size, 2),
    anchors = vctrs::data_frame(places, angle = open_sides(edges, places)),
    dot = size,
    notes = c(
      left_out(length(shown), length(names), "strongest", "vertices"),
      if (nrow(edges) < nrow(all_edges)) {
        sprintf(
          "Shows %s of %s %s, the heaviest at each vertex.",
          format_count(nrow(edges)),
          format_count(nrow(all_edges)),
          edge_noun(view$network)
        )
      }
    )
  )
}

# At each of `places`, the angle midway across the widest gap between its edges.
open_sides <- function(edges, places) {
  points <- complex(real = places$x, imaginary = places$y)
  ends <- c(edges$from, edges$to)
  angles <- Arg(points[c(edges$to, edges$from)] - points[ends])
  middle <- function(angles) {
    gaps <- diff(c(angles, angles[1] + 2 * pi))
    if (length(angles) > 0) (angles + gaps / 2)[which.max(gaps)] else 0
  }
  sorted <- order(angles)
  unname(vapply(split(angles[sorted], factor(ends[sorted], seq_along(points))), middle, 0))
}

# Edges that can be followed by eye: some 150 in any picture, three a vertex among
# few vertices, and one a vertex among many.
edge_room <- function(vertices) {
  max(150, min(3 * vertices, 3 * few_vertices), vertices)
}

check_background <- function(background) {
  layers <- if (is.list(background) && !is.object(background)) background else list(background)
  if (!all(vapply(layers, inherits, NA, c("ggproto", "NULL", "list")))) {
    abort_argument(background, "background", "a ggplot layer, such as `geom_sf(data = shapes)`")
  }
  lapply(layers, function(layer) if (is.list(layer)) check_background(layer) else layer)
}

# The shapes that take a fill.
filled_shapes <- 21:25

vertex_dots <- function(view, points, size, growth) {
  # An outline would hide the colour of a small dot.
  outline <- list(stroke = min(size / 10, 0.4), colour = if (size > 1.2) ink else "transparent")
  dots <- function(mapping, ...) {
    growing(rlang::exec(ggplot2::geom_point, mapping, size = size, !!!outline, ...), growth)
  }
  if (is.null(view$membership)) {
    return(dots(ggplot2::aes(.data$x, .data$y), shape = 21, fill = muted[6]))
  }
  key <- list(size = 2.5)
  filled <- function(...) ggplot2::aes(.data$x, .data$y, fill = !!fill_column(view), ...)
  # Where the fill shows something else, shapes tell a few communities apart.
  if (is.null(view$shading) || length(view$colours) > length(filled_shapes)) {
    return(list(dots(filled(), shape = 21), fill_scale(view, points, override.aes = key)))
  }
  list(
    dots(filled(shape = .data$community)),
    fill_scale(view, points),
    ggplot2::scale_shape_manual(
      values = filled_shapes,
      guide = ggplot2::guide_legend(order = 4, override.aes = key)
    ),
    ggplot2::labs(shape = sentence(view$noun[1]))
  )
}

# A data frame of x and y, with a row for each of `names`.
vertex_coords <- function(coords, names) {
  given <- if (is.matrix(coords) || (is.data.frame(coords) && .row_names_info(coords) > 0)) {
    rownames(coords)
  }
  columns <- if (is.matrix(coords)) {
    asplit(coords, 2)
  } else if (is.data.frame(coords)) {
    frame_columns(coords)
  }
  if (length(columns) == 3) {
    given <- columns[[1]]
    columns <- columns[-1]
  }
  if (length(columns) != 2 || !all(vapply(columns, is.numeric, NA))) {
    abort_argument(coords, "coords", "a table of x and y, or of name, x and y")
  }
  if (is.null(given) && nrow(coords) != length(names)) {
    abort_iwn(
      "shape",
      "Without names, {.arg coords} must have a row for each vertex.",
      x = "It has {counted(nrow(coords), 'row')}, for {vertex_count(length(names))}."
    )
  }
  rows <- if (is.null(given)) seq_along(names) else match_ids(names, check_names(given, "`coords`"))
  places <- cbind(as.double(columns[[1]][rows]), as.double(columns[[2]][rows]))
  lost <- !is.finite(rowSums(places))
  if (any(lost)) {
    abort_iwn(
      "names",
      "{.arg coords} must place every vertex.",
      x = "It has no finite x and y for {listing(names[lost])}."
    )
  }
  vctrs::data_frame(x = places[, 1], y = places[, 2])
}

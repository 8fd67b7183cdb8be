# The vertices of `view$network` by community, or by the view's shading. `notes`
# are added to the caption.
network_picture <- function(view, coords, background, notes = NULL) {
  network <- view$network
  names <- vertex_names(network)
  edges <- network_edges(network)
  loops <- edges$from == edges$to
  if (is_two_mode(network)) {
    view$shape <- view$shape %||% list(values = mode_factor(network), title = "Mode")
  }
  scene <- if (is.null(coords) && length(names) > few_vertices) {
    disc_scene(view, edges)
  } else {
    vertex_scene(view, edges, coords)
  }
  points <- vctrs::data_frame(vertex = names[scene$shown], scene$places)
  points <- with_fill(points, view, scene$shown)
  points$shape <- view$shape$values[scene$shown]
  points$size <- view$size$values[scene$shown]
  if (!is.null(scene$discs) && !is.null(view$shading)) {
    # A name stands for its disc. Names of single vertices would hide the dots.
    view$shading$first <- NULL
  }
  labels <- point_labels(scene$anchors, view, scene$shown, scene$groups)
  outlined <- view$outlines %||% (!is.null(view$membership) && !is.null(view$shading))
  hulls <- if (outlined && is.null(scene$discs)) community_hulls(points)
  if (!is.null(hulls) && !is.null(view$shading)) {
    labels$data <- with_hull_names(labels$data, hulls)
    notes <- c(notes, paste0("Outlines enclose the ", view$noun[2], "."))
  }

  # The coordinates come first, so that a background of shapes can bring its own.
  picture <- ggplot2::ggplot(points) +
    equal_scales() +
    check_background(background) +
    (if (!is.null(hulls)) hull_layer(view, hulls)) +
    edge_bands(scene$edges, scene$widest, has_arrows(network), max(scene$anchors$dot)) +
    scene$discs +
    vertex_dots(view, points, scene) +
    fitted_labels(labels$data, labels$data$dot, labels$crowded, boxed = !is.null(scene$discs)) +
    space_around(points$x, points$y) +
    ggplot2::scale_y_continuous(expand = ggplot2::expansion(0.06)) +
    ggplot2::labs(x = NULL, y = NULL)
  notes <- c(
    notes,
    scene$notes,
    if (any(loops) && !isTRUE(view$loops_labelled)) "Loops are not drawn.",
    labels$note
  )
  finish_picture(picture, view, notes)
}

# A scene says what to draw where:
# * the vertices `shown`, with their `places` and `groups`;
# * their usual `size`, the `largest` that an attribute may give, and its `growth`;
# * the `edges`, and the line width of the `widest`;
# * the `anchors` of names, with the size of the `dot` that each must keep clear of;
# * a layer of `discs` or NULL, and `notes` on what is left out.
vertex_scene <- function(view, all_edges, coords) {
  names <- vertex_names(view$network)
  shown <- sort(heaviest(view$weights, most_dots))
  candidates <- ranked_edges(view, all_edges, shown)
  usual <- usual_edges(view, candidates, length(shown))
  edges <- if (is.null(view$most_edges)) usual else utils::head(candidates, view$most_edges)
  places <- if (!is.null(coords)) {
    vertex_coords(coords, names)[shown, ]
  } else if (is.null(view$membership)) {
    force_layout(usual, length(shown))
  } else {
    filling(community_layout(view$network, candidates, unname(view$membership), shown)$points)
  }
  size <- min(4.5, max(0.7, 16 / sqrt(length(shown))))
  largest <- largest_dot(view, size)
  list(
    shown = shown,
    places = places,
    groups = view$membership[shown],
    size = size,
    largest = largest,
    growth = panel_growth,
    edges = edge_ends(edges, places),
    widest = view$widest %||% max(0.8 * size, 2),
    anchors = vctrs::data_frame(
      places,
      angle = open_sides(edges, places),
      dot = dot_sizes(view, shown, size, largest)
    ),
    notes = c(
      left_out(length(shown), length(names), "strongest", "vertices"),
      edge_notes(view, edges, all_edges, shown)
    )
  )
}

# At each of `places`, the angle midway across the widest gap between its edges. Without
# edges, it points away from the centre.
open_sides <- function(edges, places) {
  points <- complex(real = places$x, imaginary = places$y)
  ends <- c(edges$from, edges$to)
  angles <- Arg(points[c(edges$to, edges$from)] - points[ends])
  middle <- function(angles, outwards) {
    gaps <- diff(c(angles, angles[1] + 2 * pi))
    if (length(angles) > 0) (angles + gaps / 2)[which.max(gaps)] else outwards
  }
  sorted <- order(angles)
  own <- split(angles[sorted], factor(ends[sorted], seq_along(points)))
  unname(mapply(middle, own, Arg(points - mean(points))))
}

check_background <- function(background) {
  layers <- if (is.list(background) && !is.object(background)) background else list(background)
  if (!all(vapply(layers, inherits, NA, c("ggproto", "NULL", "list")))) {
    abort_argument(background, "background", "a ggplot layer, such as `geom_sf(data = shapes)`")
  }
  lapply(layers, function(layer) if (is.list(layer)) check_background(layer) else layer)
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

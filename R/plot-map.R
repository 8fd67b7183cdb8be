# More names than this would hide a map. Where there are more places, only the heaviest
# are named, each beside a dot, since a name may not fit inside its place.
mapped_names <- 25

# `shapes` filled by the communities of `view`, or by its shading if it has
# one. `notes` are added to the caption.
map_picture <- function(view, shapes, by, notes = NULL) {
  check_shapes(shapes, "to draw a map")
  withr::local_preserve_seed()
  names <- names(view$membership)
  join <- join_shapes(frame_columns(shapes), by, names, member_noun(view))
  geometry <- sf::st_geometry(shapes)
  areas <- with_fill(vctrs::data_frame(vertex = names[join$vertex]), view, join$vertex)

  plane <- plane_geometry(shapes)
  labelled <- which(!is.na(join$vertex) & !duplicated(join$vertex) & !sf::st_is_empty(plane))
  inner <- sf::st_coordinates(sf::st_point_on_surface(plane[labelled]))
  points <- vctrs::data_frame(x = unname(inner[, 1]), y = unname(inner[, 2]))
  # A name too long for its shape goes to the nearer side of the map.
  points$angle <- pi * (points$x < mean(points$x))
  labels <- point_labels(points, view, join$vertex[labelled])
  crowded <- nrow(points) > mapped_names
  named <- utils::head(labels$data, mapped_names)
  by_community <- is.null(view$shading)
  few <- nrow(areas) <= few_vertices
  box <- sf::st_bbox(plane)
  groups <- droplevels(areas$community)
  wholes <- sf::st_sf(
    areas[match(levels(groups), groups), ],
    geometry = sf::st_set_crs(dissolved(plane, groups), sf::st_crs(geometry))
  )
  filled <- ggplot2::aes(fill = !!fill_column(view))
  linewidth <- if (few) 0.4 else 0.15

  # Where a community has one colour, its dissolved shape covers the seams between places.
  picture <- ggplot2::ggplot(sf::st_sf(areas, geometry = geometry)) +
    ggplot2::geom_sf(filled, colour = "grey70", linewidth = if (few) 0.2 else 0.03) +
    (if (by_community || isTRUE(view$shading_by_group)) {
      ggplot2::geom_sf(filled, wholes, colour = ink, linewidth = linewidth)
    } else {
      ggplot2::geom_sf(data = wholes, fill = NA, colour = ink, linewidth = linewidth)
    }) +
    (if (few) ggplot2::geom_sf(fill = NA, colour = ggplot2::alpha(ink, 0.25), linewidth = 0.15)) +
    fill_scale(view, areas) +
    space_around(box[c("xmin", "xmax")], box[c("ymin", "ymax")]) +
    (if (crowded) {
      dots <- ggplot2::aes(.data$x, .data$y)
      ggplot2::geom_point(dots, named, shape = 21, fill = "white", size = 0.9, stroke = 0.3)
    }) +
    fitted_labels(named, dot = if (crowded) 0.9 else 0, crowded = crowded) +
    ggplot2::labs(x = NULL, y = NULL)
  outline_note <- if (!by_community) paste0("Dark lines are the borders of the ", view$noun[2], ".")
  finish_picture(picture, view, c(notes, join$notes, labels$note, outline_note))
}

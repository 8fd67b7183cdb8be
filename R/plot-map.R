# More names than this would hide a map, unless they are held back.
mapped_names <- 40

# `shapes` filled by the communities of `view`, or by its shading if it has
# one. `notes` are added to the caption.
map_picture <- function(view, shapes, by, notes = NULL) {
  check_installed("sf", "to draw a map")
  if (!inherits(shapes, "sf")) {
    abort_argument(shapes, "shapes", "an sf table, as from `sf::read_sf()`")
  }
  # Any call of sf's compiled code starts R's random number generator.
  withr::local_preserve_seed()
  names <- names(view$membership)
  join <- join_shapes(frame_columns(shapes), by, names, member_noun(view))
  geometry <- sf::st_geometry(shapes)
  areas <- with_fill(vctrs::data_frame(vertex = names[join$vertex]), view, join$vertex)

  # Labels and outlines need no more than plane geometry, which is forgiving.
  plane <- sf::st_make_valid(sf::st_set_crs(geometry, NA))
  labelled <- which(!is.na(join$vertex) & !duplicated(join$vertex) & !sf::st_is_empty(plane))
  inner <- sf::st_coordinates(sf::st_point_on_surface(plane[labelled]))
  points <- vctrs::data_frame(x = unname(inner[, 1]), y = unname(inner[, 2]))
  # A name too long for its shape goes to the nearer side of the map.
  points$angle <- pi * (points$x < mean(points$x))
  labels <- point_labels(points, view, join$vertex[labelled])
  by_community <- is.null(view$shading)
  few <- nrow(areas) <= few_vertices
  outlined <- !by_community || colours_repeat(view)
  box <- sf::st_bbox(plane)

  picture <- ggplot2::ggplot(sf::st_sf(areas, geometry = geometry)) +
    ggplot2::geom_sf(
      ggplot2::aes(fill = !!fill_column(view)),
      colour = if (by_community) "white" else "grey70",
      linewidth = if (few) 0.2 else 0.03
    ) +
    (if (outlined) {
      community_outlines(plane, areas$community, sf::st_crs(geometry), if (few) 0.45 else 0.15)
    }) +
    fill_scale(view, areas) +
    room_around(box[c("xmin", "xmax")], box[c("ymin", "ymax")]) +
    fitted_labels(labels$data, crowded = nrow(points) > mapped_names) +
    ggplot2::labs(x = NULL, y = NULL)
  outline_note <- if (outlined) paste0("Dark lines bound the ", view$noun[2], ".")
  finish_picture(picture, view, c(notes, join$notes, labels$note, outline_note))
}

community_outlines <- function(plane, communities, crs, linewidth) {
  polygons <- sf::st_dimension(plane) %in% 2
  rows <- split(which(polygons), communities[polygons], drop = TRUE)
  if (length(rows) > 0) {
    unions <- do.call(c, unname(lapply(rows, function(at) sf::st_union(plane[at]))))
    ggplot2::geom_sf(
      data = sf::st_set_crs(unions, crs),
      fill = NA,
      colour = ink,
      linewidth = linewidth
    )
  }
}

# The `vertex` of each shape, and `notes` on those that do not match.
join_shapes <- function(columns, by, names, noun = member_noun(NULL)) {
  columns <- Filter(is.atomic, columns)
  matches <- function(ids) match_ids(as_id(ids), names)
  at <- if (is.null(by)) {
    which.max(vapply(columns, function(ids) sum(!is.na(unique(matches(ids)))), 0))
  } else {
    given_column(by, "by", names(columns))
  }
  ids <- if (length(at) == 1) as_id(columns[[at]]) else character()
  vertex <- matches(ids)
  if (all(is.na(vertex))) {
    abort_iwn(
      "names",
      "No id of {.arg shapes} is the name of a vertex.",
      x = "The ids are {listing(ids, 3)}, and the vertices {listing(names, 3)}.",
      i = "Name the column of ids with {.arg by}. Codes read as numbers lose their leading zeros."
    )
  }
  no_vertex <- unique(ids[is.na(vertex)])
  no_shape <- names[!seq_along(names) %in% vertex]
  if (length(no_vertex) + length(no_shape) > 0) {
    warn_iwn(
      "unmatched_shapes",
      "Some ids in column {quoted(names(columns)[at])} and some vertices do not match.",
      x = if (length(no_shape) > 0) "Vertices without a shape, not drawn: {listing(no_shape)}.",
      x = if (length(no_vertex) > 0) "Shapes without a vertex, drawn grey: {listing(no_vertex)}."
    )
  }
  list(
    vertex = vertex,
    notes = c(
      if (length(no_shape) > 0) {
        paste0("Not drawn: ", counted(length(no_shape), noun[1], noun[2]), " without a shape.")
      },
      if (length(no_vertex) > 0) {
        paste0("Grey: ", counted(length(no_vertex), "shape"), " without a ", noun[1], ".")
      }
    )
  )
}

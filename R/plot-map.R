map_picture <- function(view, shapes, by) {
  check_installed("sf", "to draw a map")
  if (!inherits(shapes, "sf")) {
    abort_argument(shapes, "shapes", "an sf table, as from `sf::read_sf()`")
  }
  names <- names(view$membership)
  join <- join_shapes(frame_columns(shapes), by, names)
  geometry <- sf::st_geometry(shapes)
  areas <- vctrs::data_frame(
    vertex = names[join$vertex],
    community = community_factor(view$membership[join$vertex])
  )
  areas$stability <- view$stability[join$vertex]

  # Labels and outlines need no more than plane geometry, which is forgiving.
  plane <- sf::st_make_valid(sf::st_set_crs(geometry, NA))
  labelled <- which(!is.na(join$vertex) & !duplicated(join$vertex) & !sf::st_is_empty(plane))
  points <- areas[labelled, ]
  points[c("x", "y")] <- as.data.frame(sf::st_coordinates(sf::st_point_on_surface(plane[
    labelled
  ])))[1:2]
  labels <- point_labels(points, view)
  fill <- if (is.null(view$stability)) "community" else "stability"
  few <- nrow(areas) <= 200
  outlined <- !is.null(view$stability) || colours_repeat(view)

  picture <- ggplot2::ggplot(sf::st_sf(areas, geometry = geometry)) +
    ggplot2::geom_sf(
      ggplot2::aes(fill = .data[[fill]]),
      colour = if (is.null(view$stability)) "white" else "grey70",
      linewidth = if (few) 0.25 else 0.04
    ) +
    (if (outlined) {
      community_outlines(plane, areas$community, sf::st_crs(geometry), if (few) 0.6 else 0.25)
    }) +
    (if (is.null(view$stability)) community_scale(view, areas$community) else stability_scale()) +
    repelled_labels(labels$data, point.size = NA, box.padding = 0.05)
  finish_picture(
    picture,
    view,
    c(join$notes, labels$note, if (outlined) "Dark lines bound the communities.")
  )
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
join_shapes <- function(columns, by, names) {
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
        paste0("Not drawn: ", vertex_count(length(no_shape)), " without a shape.")
      },
      if (length(no_vertex) > 0) {
        paste0("Grey: ", counted(length(no_vertex), "shape"), " without a vertex.")
      }
    )
  )
}

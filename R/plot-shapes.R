# The user's sf table of places: checking it, matching its ids, and dissolving it. Any
# call of sf's compiled code starts R's random number generator, so callers preserve
# the seed.

check_shapes <- function(shapes, purpose) {
  check_installed("sf", purpose)
  if (!inherits(shapes, "sf")) {
    abort_argument(shapes, "shapes", "an sf table, as from `sf::read_sf()`")
  }
}

# Labels and outlines need no more than plane geometry, which tolerates untidy shapes.
plane_geometry <- function(shapes) {
  sf::st_make_valid(sf::st_set_crs(sf::st_geometry(shapes), NA))
}

# One multipolygon for each level of the factor `groups`. Shapes that were simplified
# one by one leave gaps between them, and those inside a group are closed.
dissolved <- function(plane, groups) {
  polygons <- which(sf::st_dimension(plane) %in% 2)
  parts <- lapply(plane, polygon_parts)
  inner <- sf::st_point_on_surface(as_polygons(unlist(parts, recursive = FALSE)))
  whole <- function(at) {
    own <- unlist(parts[at], recursive = FALSE)
    joined <- unlist(lapply(sf::st_union(plane[at]), polygon_parts), recursive = FALSE)
    lakes <- vapply(unlist(lapply(own, `[`, -1), recursive = FALSE), ring_area, 0)
    place_area <- sum(vapply(own, function(rings) ring_area(rings[[1]]), 0)) / length(at)
    sf::st_multipolygon(lapply(joined, without_gaps, place_area, lakes, inner))
  }
  sf::st_sfc(unname(lapply(split(polygons, groups[polygons]), whole)))
}

as_polygons <- function(parts) {
  sf::st_sfc(lapply(parts, sf::st_polygon))
}

# The polygons in one geometry, each as a list of rings.
polygon_parts <- function(shape) {
  switch(
    class(shape)[2],
    POLYGON = list(unclass(shape)),
    MULTIPOLYGON = unclass(shape),
    GEOMETRYCOLLECTION = unlist(lapply(shape, polygon_parts), recursive = FALSE)
  )
}

# A hole is a gap if it is tiny beside a place, is none of the `lakes` in the places' own
# shapes (known by their areas), and holds none of the points `inner` of other shapes.
without_gaps <- function(rings, place_area, lakes, inner) {
  is_tiny <- function(area) area < place_area / 50 && !any(abs(lakes - area) < 1e-6 * area)
  gaps <- setdiff(which(vapply(vapply(rings, ring_area, 0), is_tiny, NA)), 1)
  if (length(gaps) > 0) {
    held <- sf::st_intersects(as_polygons(lapply(rings[gaps], list)), inner)
    rings[gaps[lengths(held) == 0]] <- NULL
  }
  rings
}

ring_area <- function(ring) {
  x <- ring[, 1] - ring[1, 1]
  y <- ring[, 2] - ring[1, 2]
  abs(sum(x[-1] * y[-length(y)] - x[-length(x)] * y[-1])) / 2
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
      "No id of {.arg shapes} is the name of a {noun[1]}.",
      x = "The ids are {listing(ids, 3)}, and the {noun[2]} {listing(names, 3)}.",
      i = "Name the column of ids with {.arg by}. Codes read as numbers lose their leading zeros."
    )
  }
  no_vertex <- unique(ids[is.na(vertex)])
  no_shape <- names[!seq_along(names) %in% vertex]
  if (length(no_vertex) + length(no_shape) > 0) {
    warn_iwn(
      "unmatched_shapes",
      "Some ids in column {quoted(names(columns)[at])} and some {noun[2]} do not match.",
      x = if (length(no_shape) > 0) "{sentence(noun[2])} without a shape: {listing(no_shape)}.",
      x = if (length(no_vertex) > 0) "Shapes without a {noun[1]}: {listing(no_vertex)}."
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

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

# One multipolygon for each level of the factor `groups`.
dissolved <- function(plane, groups) {
  polygons <- sf::st_dimension(plane) %in% 2
  rows <- split(which(polygons), groups[polygons])
  whole <- function(at) {
    parts <- unlist(lapply(sf::st_union(plane[at]), polygon_parts), recursive = FALSE)
    own_holes <- lapply(unlist(lapply(plane[at], polygon_parts), recursive = FALSE), `[`, -1)
    kept <- vapply(unlist(own_holes, recursive = FALSE), ring_area, 0)
    sf::st_multipolygon(lapply(parts, without_gaps, kept))
  }
  sf::st_sfc(unname(lapply(rows, whole)))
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

# A hole between places is a gap if it is very thin, with under a tenth of the area of a
# circle of its perimeter. Holes with the `kept` areas were in the places' own shapes.
without_gaps <- function(rings, kept) {
  is_gap <- function(ring) {
    area <- ring_area(ring)
    perimeter <- sum(sqrt(diff(ring[, 1])^2 + diff(ring[, 2])^2))
    4 * pi * area < 0.1 * perimeter^2 && !any(abs(kept - area) < 1e-6 * area)
  }
  rings[c(TRUE, !vapply(rings[-1], is_gap, NA))]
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

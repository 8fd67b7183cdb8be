# Which places touch, from any form of the argument `neighbours`.

# Two columns of positions in `places`, from 0; or NULL without `neighbours`.
touching_pairs <- function(neighbours, places, by = NULL) {
  if (!is.null(by) && !inherits(neighbours, "sf")) {
    abort_iwn("argument", "{.arg by} applies only when {.arg neighbours} is an sf table.")
  }
  if (is.null(neighbours)) {
    return(NULL)
  }
  map <- if (inherits(neighbours, "sf")) {
    shape_neighbours(neighbours, places, by)
  } else if (inherits(neighbours, "listw")) {
    list_neighbours(neighbours$neighbours)
  } else if (inherits(neighbours, c("nb", "sgbp"))) {
    list_neighbours(neighbours)
  } else if (is_adjacency_matrix(neighbours)) {
    entries <- check_weights(matrix_entries(neighbours))
    c(keep_entries(entries, which(entries$upper > 0)), list(complete = TRUE))
  } else {
    table_neighbours(neighbours)
  }
  position <- match_ids(map$names, places)
  report_unmatched(map, position, places)
  pairs <- list(position[map$from], position[map$to])
  pairs <- lapply(pairs, function(end) end[which(pairs[[1]] != pairs[[2]])])
  islands <- places[!seq_along(places) %in% unlist(pairs)]
  if (length(islands) > 0) {
    inform_iwn(
      "islands",
      "Taking {counted(length(islands), 'place')} with no neighbour as islands:
       {listing(islands, 25)}.",
      i = "An island stands alone, or joins the region with which it has most flow."
    )
  }
  lapply(pairs, zero_based)
}

is_adjacency_matrix <- function(x) {
  !is.data.frame(x) && length(dim(x)) == 2 && nrow(x) == ncol(x) && !is.null(rownames(x))
}

# Each form gives the `names` of its places, the pairs as positions `from` and `to`
# in them, and whether it is `complete`, listing places that touch nothing too.
table_neighbours <- function(table) {
  if (is.matrix(table)) {
    table <- as.data.frame(table)
  }
  columns <- if (is.data.frame(table)) frame_columns(table)
  if (length(columns) > 2) {
    columns <- columns[column_roles(names(columns)) %in% c("from", "to")]
  }
  if (length(columns) != 2) {
    expected <- "a table with two columns of places that touch, an sf table or an nb list"
    abort_argument(table, "neighbours", expected)
  }
  lapply(columns, check_id_vector, "`neighbours`")
  ids <- index_ids(columns)
  list(names = ids$names, from = ids$index[[1]], to = ids$index[[2]], complete = FALSE)
}

# spdep gives a place with no neighbour the one neighbour 0.
list_neighbours <- function(nb) {
  to <- unlist(nb, use.names = FALSE) %||% integer()
  ids <- attr(nb, "region.id") %||% names(nb) %||% seq_along(nb)
  if (!is.numeric(to) || !all(to %in% 0:length(nb)) || length(ids) != length(nb)) {
    abort_iwn(
      "argument",
      "{.arg neighbours} is a damaged nb list.",
      i = "It must hold positions in itself, and have a {.field region.id} for each place."
    )
  }
  from <- rep(seq_along(nb), lengths(unclass(nb)))
  list(names = as_id(ids), from = from[to > 0], to = to[to > 0], complete = TRUE)
}

# Shapes touch if they share a point, as in spdep's default, or overlap.
shape_neighbours <- function(shapes, places, by) {
  check_installed("sf", "to find which shapes touch")
  # Any call of sf's compiled code starts R's random number generator.
  withr::local_preserve_seed()
  plane <- sf::st_set_crs(sf::st_geometry(shapes), NA)
  if (!any(sf::st_dimension(plane) %in% 2)) {
    abort_iwn(
      "argument",
      "As an sf table, {.arg neighbours} must hold polygons.",
      i = "For points, make polygons with {.fn sf::st_voronoi}, or give a table of pairs."
    )
  }
  ids <- shape_ids(Filter(is.atomic, frame_columns(shapes)), places, by)
  touching <- sf::st_intersects(sf::st_make_valid(plane))
  list_neighbours(structure(unclass(touching), region.id = ids))
}

# The column `by`, or else the one that names most places.
shape_ids <- function(columns, places, by) {
  if (!is.null(by) || length(columns) == 0) {
    return(as_id(columns[[given_column(by, "by", names(columns))]]))
  }
  ids <- lapply(columns, as_id)
  found <- lapply(ids, match_ids, places)
  counts <- vapply(found, function(at) sum(!is.na(unique(at))), 0)
  best <- which(counts == max(counts))
  if (max(counts) > 0 && length(unique(found[best])) > 1) {
    abort_iwn(
      "column",
      "Columns {listing(names(columns)[best])} of {.arg neighbours} could each name the places.",
      i = "Say which with {.arg by}."
    )
  }
  ids[[best[1]]]
}

report_unmatched <- function(map, position, places) {
  zeros <- "Codes read as numbers lose their leading zeros, so read both tables' codes as text."
  if (all(is.na(position))) {
    abort_iwn(
      "names",
      "No id in {.arg neighbours} is a place of the flows.",
      x = "Its ids are {if (length(position)) listing(map$names, 3) else 'none'}, and the places
           {listing(places, 3)}.",
      i = zeros
    )
  }
  unknown <- unique(map$names[is.na(position)])
  absent <- places[!seq_along(places) %in% position]
  # A table of pairs has no other way to hold an island than to leave it out.
  if (length(unknown) > 0 || (map$complete && length(absent) > 0)) {
    warn_iwn(
      "unmatched_places",
      "Some ids of the flows and of {.arg neighbours} do not match.",
      x = if (length(absent) > 0) {
        "{counted(length(absent), 'place')} in the flows and not in {.arg neighbours}, taken as
         islands: {listing(absent, 10)}."
      },
      x = if (length(unknown) > 0) {
        "{counted(length(unknown), 'place')} in {.arg neighbours} and not in the flows, left out:
         {listing(unknown, 10)}."
      },
      i = if (length(unknown) > 0 && length(absent) > 0) zeros
    )
  }
}

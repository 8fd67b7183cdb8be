#' The shapes of regions or communities, for a GIS
#'
#' Dissolves the shapes of the places into one shape for each region or community.
#' [sf::st_write()] saves the result as a GeoPackage, a shapefile or GeoJSON.
#'
#' Shapes that were simplified one by one leave small gaps between neighbours. A gap
#' inside a region is closed if it has under 2% of the mean area of the region's places.
#' Enclaves, and holes in the places' own shapes, are always kept.
#'
#' @param x A result of [iwn_regions()], or an [iwn_communities] fit.
#' @param shapes An sf table of the places' polygons. A place may have several rows.
#'   There is a warning if some of its ids or some of the places have no match.
#' @param by The name of the column of `shapes` that holds the places' ids, as a
#'   string. `NULL` takes the column with the most matches.
#' @return An sf table with a row for each region or community: the columns of
#'   [`tidy(x)`][iwn_tidiers], and a multipolygon `geometry` in the coordinate system of
#'   `shapes`. The geometry is empty if none of the members has a shape.
#' @family regions
#' @export
#' @examplesIf requireNamespace("sf", quietly = TRUE)
#' # The counties of North Carolina, with an edge where two of them touch
#' counties <- sf::read_sf(system.file("shape/nc.shp", package = "sf"))
#' touching <- sf::st_touches(counties, sparse = FALSE) + 0
#' dimnames(touching) <- list(counties$NAME, counties$NAME)
#' fit <- iwn_leiden(iwn_network(touching))
#' plot(iwn_boundaries(fit, counties, by = "NAME")["size"])
iwn_boundaries <- function(x, shapes, by = NULL) {
  if (!is_regions(x) && !is_fit(x)) {
    abort_argument(x, "x", "a result of `iwn_regions()`, or a fit")
  }
  table <- tidy(x)
  check_shapes(shapes, "to dissolve shapes")
  withr::local_preserve_seed()
  plane <- plane_geometry(shapes)
  if (!any(sf::st_dimension(plane) %in% 2)) {
    abort_argument(shapes, "shapes", "an sf table of polygons")
  }
  noun <- if (is_regions(x)) c("place", "places") else c("vertex", "vertices")
  join <- join_shapes(frame_columns(shapes), by, names(x$membership), noun)
  geometry <- dissolved(plane, factor(x$membership[join$vertex], seq_len(nrow(table))))
  sf::st_sf(table, geometry = sf::st_set_crs(geometry, sf::st_crs(shapes)))
}

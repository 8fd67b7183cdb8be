#' Pictures of a fit or a network
#'
#' @description
#' `ggplot2::autoplot()` returns a ggplot that you can add to or save, and
#' `plot()` draws it.
#'
#' | `type` | shows | your own scale |
#' |---|---|---|
#' | `"network"` | vertices by community; each edge's lower bound inside its upper | `fill` |
#' | `"aggregated"` | the merged network, with members, and edges labelled `[lo, up]` | `fill` |
#' | `"dendrogram"` | how vertices and communities join | `colour` |
#' | `"matrix"` | both bounds of every cell, ordered by community | `colour`; `fill` for weight |
#' | `"gains"` | the gain of each move, and modularity pass by pass | `colour` |
#' | `"map"` | `shapes` filled by community | `fill` |
#' | `"resolution"` | the fit's `scan`: score and number of communities, and the choice | `fill` |
#'
#' @details
#' Every picture is made to fit a column of 3.5 inches, and shows more names when
#' it is drawn larger. Scales, `labs()` and themes can be added as to any ggplot.
#' Communities are the levels `"C1"`, `"C2"`, ... of a scale.
#'
#' A community has the same colour in every type. The nine colours are Paul
#' Tol's "muted" scheme, which is safe for colour-blind readers. With more
#' communities they repeat, but differ between those that are heavily tied.
#'
#' A large picture keeps its heaviest communities, strongest vertices or heaviest
#' edges, at the midpoints, and its caption says what it left out. The ggplot's
#' `data` holds what is drawn. Above 150 vertices, a `"network"` without `coords`
#' shows each community as a disc, and the edges between two of them as one.
#'
#' A directed network has arrows, and its matrix has origins as rows.
#'
#' The `"dendrogram"` of an [iwn_louvain()] fit shows the merges pass by pass.
#' That of any other fit, or of one too large for its passes to be drawn, is a
#' hierarchy inside and over the communities. It joins first the two branches
#' with the greatest ratio of the midpoint weight between them to the weight
#' expected from their strengths, both directions together. Below 1, two branches
#' are less tied than by chance.
#'
#' The automatic layout needs \pkg{igraph}, and maps need \pkg{sf}.
#'
#' @param object,x An [iwn_communities] fit, or an [iwn_network].
#' @param type A string from the table. A network has `"network"`,
#'   `"aggregated"` and `"matrix"`.
#' @param ... For `plot()`, the arguments of `autoplot()`. Otherwise empty.
#' @param pass A whole number: the level to show. `NULL` is the final one.
#' @param coords For `"network"`, where the vertices are: a data frame of name,
#'   x and y; or a matrix or data frame of x and y, matched by its row names or
#'   else in vertex order. `NULL` lays them out automatically.
#' @param background For `"network"`, a ggplot layer to draw underneath, such as
#'   `geom_sf(data = shapes)` in the same coordinates as `coords`, or `NULL`.
#' @param shapes For `"map"`, an sf table. There is a warning if some of its ids
#'   or of the vertices have no match.
#' @param by The name of the column of `shapes` that holds the vertex names, as
#'   a string. `NULL` takes the column that matches most.
#' @param members For `"aggregated"` on a network that is merged already, a
#'   vector of its vertices' names, named by their members, or `NULL`.
#' @param labels What to call the vertices: a vector named by vertex, or a table
#'   of two columns, vertex and label. Vertices that it lacks keep their names.
#'   `FALSE` leaves names off a network or a map.
#' @return A ggplot. `plot()` returns it invisibly. `"resolution"` is an error of
#'   class `iwn_error_no_scan` for a fit whose resolution was not chosen by a scan.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' regions <- iwn_example("nuts3_regions")
#' plot(fit, type = "dendrogram", labels = regions[c("region", "name")])
autoplot.iwn_communities <- function(
  object,
  type = c(
    "network",
    "aggregated",
    "dendrogram",
    "matrix",
    "gains",
    "map",
    "resolution"
  ),
  ...,
  pass = NULL,
  coords = NULL,
  background = NULL,
  shapes = NULL,
  by = NULL,
  labels = NULL
) {
  check_dots(...)
  type <- check_choice(type, eval(formals()$type))
  check_type_arguments(type, coords, background, shapes, by)
  view <- fit_view(object, pass, labels)
  switch(
    type,
    network = network_picture(view, coords, background),
    aggregated = aggregated_fit(view),
    dendrogram = dendrogram_picture(view),
    matrix = matrix_picture(view),
    gains = gains_picture(view),
    map = map_picture(view, shapes, by),
    resolution = resolution_picture(object)
  )
}

#' @rdname autoplot.iwn_communities
#' @exportS3Method ggplot2::autoplot
autoplot.iwn_network <- function(
  object,
  type = c("network", "aggregated", "matrix"),
  ...,
  coords = NULL,
  background = NULL,
  members = NULL,
  labels = NULL
) {
  check_dots(...)
  type <- check_choice(type, c("network", "aggregated", "matrix"))
  check_type_arguments(type, coords, background, members = members)
  check_network(object)
  switch(
    type,
    network = network_picture(network_view(object, labels), coords, background),
    aggregated = aggregated_network(object, members, labels),
    matrix = matrix_picture(network_view(object, labels))
  )
}

#' @rdname autoplot.iwn_communities
#' @export
plot.iwn_communities <- function(x, ...) draw(x, ...)

#' @rdname autoplot.iwn_communities
#' @export
plot.iwn_network <- function(x, ...) draw(x, ...)

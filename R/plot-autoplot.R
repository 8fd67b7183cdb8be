#' Pictures of a fit or a network
#'
#' @description
#' `ggplot2::autoplot()` returns a ggplot that you can add to or save, and
#' `plot()` draws it.
#'
#' | `type` | shows |
#' |---|---|
#' | `"network"` | vertices by community; each edge's lower bound, dark, inside its upper, light |
#' | `"aggregated"` | the merged network, with members, and loops and edges labelled `[lo, up]` |
#' | `"dendrogram"` | the merges pass by pass, with a dashed line after each pass |
#' | `"matrix"` | both bounds of every cell, ordered by community |
#' | `"gains"` | the gain of each move, and modularity pass by pass |
#' | `"map"` | `shapes` filled by community |
#'
#' @details
#' A community has the same colour in every type. The nine colours are Paul
#' Tol's "muted" scheme, which is safe for colour-blind readers. With more
#' communities they repeat, but differ between those that are heavily tied.
#'
#' A large picture keeps its largest communities, strongest vertices or heaviest
#' edges, and its caption says what it left out. The ggplot's `data` holds what
#' is drawn.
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
#'   a country's outline, or `NULL`.
#' @param shapes For `"map"`, an sf table. There is a warning if some of its ids
#'   or of the vertices have no match.
#' @param by The name of the column of `shapes` that holds the vertex names, as
#'   a string. `NULL` takes the column that matches most.
#' @param members For `"aggregated"` on a network that is merged already, a
#'   vector of its vertices' names, named by their members, or `NULL`.
#' @param labels What to call the vertices: a vector named by vertex, or a table
#'   of two columns, vertex and label. Vertices that it lacks keep their names.
#'   `FALSE` leaves names off a network or a map.
#' @return A ggplot. `plot()` returns it invisibly.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' centres <- iwn_example("nuts3_regions")[c("region", "longitude", "latitude")]
#' plot(fit, coords = centres)
#' plot(fit, type = "dendrogram")
autoplot.iwn_communities <- function(
  object,
  type = c(
    "network",
    "aggregated",
    "dendrogram",
    "matrix",
    "gains",
    "map"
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
  type <- check_choice(type, c("network", "aggregated", "dendrogram", "matrix", "gains", "map"))
  check_type_arguments(type, coords, background, shapes, by)
  view <- fit_view(object, pass, labels)
  switch(
    type,
    network = network_picture(view, coords, background),
    aggregated = aggregated_picture(view, view$merged, view$membership),
    dendrogram = dendrogram_picture(view),
    matrix = matrix_picture(view),
    gains = gains_picture(view),
    map = map_picture(view, shapes, by)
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
  view <- network_view(check_network(object), labels)
  switch(
    type,
    network = network_picture(view, coords, background),
    aggregated = aggregated_picture(view, object, member_index(members, vertex_names(object))),
    matrix = matrix_picture(view)
  )
}

#' @rdname autoplot.iwn_communities
#' @export
plot.iwn_communities <- function(x, ...) draw(x, ...)

#' @rdname autoplot.iwn_communities
#' @export
plot.iwn_network <- function(x, ...) draw(x, ...)

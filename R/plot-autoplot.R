#' Pictures of a fit or a network
#'
#' @description
#' `ggplot2::autoplot()` returns a ggplot that you can add to or save, and
#' `plot()` draws it. The automatic layout needs \pkg{igraph}, and maps need \pkg{sf}.
#'
#' | `type` | shows | ggplot2 scale that sets the colours |
#' |---|---|---|
#' | `"network"` | vertices by community; an edge's lower bound within its upper | `fill` |
#' | `"aggregated"` | the network of communities, with their members and weights | `fill` |
#' | `"dendrogram"` | how vertices and communities join | `colour` |
#' | `"matrix"` | the weights as a heat map, ordered by community | `colour`; `fill` for weight |
#' | `"gains"` | the gain of each move, and modularity after each pass | `colour` |
#' | `"map"` | `shapes` filled by community | `fill` |
#' | `"resolution"` | the score and number of communities at each resolution tried | `fill` |
#'
#' @details
#' Every picture is made to fit a journal's column of 3.5 inches, and shows more
#' names when it is drawn larger. You can add scales, `labs()` and themes as to any
#' ggplot. For example, `theme(text = element_text(size = 12))` enlarges the axes
#' and legends. In a scale, the communities are called `"C1"`, `"C2"`, and so on.
#'
#' A community has the same colour in every type. The nine colours are Paul
#' Tol's "muted" scheme, which is safe for colour-blind readers. With more
#' communities the colours repeat, but closely connected communities get different ones.
#'
#' A large picture keeps the heaviest communities or the strongest vertices, judged
#' at the midpoints of the intervals, and its caption says what it left out. The
#' ggplot's `data` holds what is drawn. In numbers, k, M, B and T stand for thousands,
#' millions, billions and trillions.
#'
#' # Network
#'
#' The automatic layout of a fit always keeps each community together, so gaps in the
#' picture do not show that the communities are real. A directed network has arrows, and a
#' two-mode network has a shape for each mode.
#'
#' A dense network, such as one of correlations, has too many edges to draw. A fit
#' then shows the edges that set its communities apart: at each vertex, those whose
#' weight most exceeds the weight expected from the strengths of their two ends. Few of
#' these join different communities, so the caption gives the share of all weight that lies
#' between communities. A network without a fit shows the heaviest edges at each vertex.
#'
#' Above 150 vertices, and without `coords`, each community is a disc of its vertices,
#' and all the edges between two communities are summed in one line. Give `edges` to
#' see single edges instead.
#'
#' # Aggregated
#'
#' Up to six communities (four in a directed network) are drawn as boxes, and the edges between them
#' are labelled `[lower, upper]`. If there are more, they are drawn as dots, and the width
#' of an edge shows its weight. A loop is the weight inside a community; see
#' [iwn_aggregate()].
#'
#' # Matrix
#'
#' The rows are the origins of a directed network, or the first mode of a two-mode one.
#' With up to 40 rows and columns, a cell shows its lower bound inside its upper bound.
#' A larger undirected matrix has the upper bounds above the diagonal and the lower
#' bounds below it, and any other large matrix has a panel for each bound. The colour scale is
#' logarithmic if most weights are small compared with the largest. The lightest 10% of
#' the weights share one colour, and so do the heaviest 1%.
#'
#' # Dendrogram
#'
#' The dendrogram of an [iwn_louvain()] fit shows the merges pass by pass. For any other
#' fit, or one whose passes are too large to draw, it is a hierarchical clustering, first
#' within and then between the communities. Each step joins the two branches with the
#' greatest ratio of observed to expected weight between them. The expected weight comes
#' from their strengths, and both directions are counted together. A ratio below 1 means
#' that two branches are less connected than they would be by chance.
#'
#' @param object,x An [iwn_communities] fit, or an [iwn_network].
#' @param type A string from the table. A network has `"network"`,
#'   `"aggregated"` and `"matrix"`.
#' @param ... For `plot()`, the arguments of `autoplot()`. Otherwise empty.
#' @param pass A whole number: show the communities after this pass of the search.
#'   `NULL` shows the final ones.
#' @param coords For `"network"`, where the vertices are: a data frame of name,
#'   x and y; or a matrix or data frame of x and y, matched by its row names or
#'   else in vertex order. `NULL` lays them out automatically.
#' @param background For `"network"`, a ggplot layer to draw underneath, such as
#'   `geom_sf(data = shapes)` in the same coordinates as `coords`, or `NULL`.
#' @param shapes For `"map"`, an sf table. There is a warning if some of its ids
#'   or of the vertices have no match.
#' @param by The name of the column of `shapes` that holds the vertex names, as
#'   a string. `NULL` takes the column with the most matches.
#' @param members For `"aggregated"` on a network whose vertices are communities
#'   already: a vector that gives the community of each member and is named by
#'   member, or `NULL`.
#' @param labels What to call the vertices: a vector named by vertex, a table of
#'   two columns (vertex and label), or the name of a vertex attribute. Vertices
#'   without a label keep their names. `FALSE` leaves names off a network or a map.
#' @param colour,shape,size For `"network"`, the name of a vertex attribute to show, as
#'   a string, or `NULL`. `"community"`, `"mode"` and `"strength"` can be used too.
#'   `colour` takes numbers or categories, and also works on a `"map"`. `size` takes
#'   numbers of 0 or more. Beyond nine colours or five shapes, the rarest categories
#'   are shown together as "(other)".
#' @param edges For `"network"`, the greatest number of edges to draw: a whole number,
#'   or `Inf` for all. `NULL` draws as many as are easy to read at 3.5 inches.
#' @param outlines For `"network"`, `TRUE` draws an outline around each community and
#'   `FALSE` does not. `NULL` draws them if colour shows something other than the
#'   community. Discs always have outlines.
#' @return A ggplot. `plot()` returns it invisibly. `"resolution"` is an error of
#'   class `iwn_error_no_scan` for a fit whose resolution was not chosen by cross-validation.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' regions <- iwn_example("nuts3_regions")
#' plot(fit, type = "dendrogram", labels = regions[c("region", "name")])
#' plot(fit, coords = regions[c("region", "longitude", "latitude")], size = "strength")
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
  labels = NULL,
  colour = NULL,
  shape = NULL,
  size = NULL,
  edges = NULL,
  outlines = NULL
) {
  check_dots(...)
  type <- check_choice(type, eval(formals()$type))
  style <- list(colour = colour, shape = shape, size = size, edges = edges, outlines = outlines)
  check_type_arguments(type, coords, background, shapes, by, style)
  view <- styled(fit_view(object, pass, labels), colour, shape, size, edges, outlines)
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
  labels = NULL,
  colour = NULL,
  shape = NULL,
  size = NULL,
  edges = NULL
) {
  check_dots(...)
  type <- check_choice(type, c("network", "aggregated", "matrix"))
  others <- list(members = members, colour = colour, shape = shape, size = size, edges = edges)
  check_type_arguments(type, coords, background, others = others)
  check_network(object)
  view <- function() styled(network_view(object, labels), colour, shape, size, edges)
  switch(
    type,
    network = network_picture(view(), coords, background),
    aggregated = aggregated_network(object, members, attribute_labels(labels, object)),
    matrix = matrix_picture(view())
  )
}

#' @rdname autoplot.iwn_communities
#' @export
plot.iwn_communities <- function(x, ...) draw(x, ...)

#' @rdname autoplot.iwn_communities
#' @export
plot.iwn_network <- function(x, ...) draw(x, ...)

#' Two-mode networks
#'
#' In a two-mode (or bipartite) network, every edge joins two kinds of vertex:
#' plants and their pollinators, or countries and the products that they export.
#' Give `two_mode = TRUE` to [iwn_network()], an `iwn_from_*()` function, [iwn_read()] or a
#' search such as [iwn_communities()]. Two strings, such as
#' `two_mode = c("plant", "insect")`, also name the modes.
#'
#' # Input
#'
#' | input | first and second mode | their names |
#' |---|---|---|
#' | matrix | rows and columns | those of its dimnames, or `"row"` and `"column"` |
#' | edge table | origins and destinations | those of the two columns |
#' | graph | `type` (igraph) or `bipartite` (networkx), false and true | `"row"` and `"column"` |
#' | Pajek, UCINET DL, Matrix Market | as the file declares them | `"row"` and `"column"` |
#'
#' A data frame is read as a matrix if its row names, or a first column of distinct text,
#' label rows of numbers. A graph's attribute `type` or `mode` may also hold the names
#' of the modes. A directed graph without such an attribute is read as an edge table.
#'
#' You can leave out `two_mode` where the input can be nothing else, as with a matrix
#' that is not square and whose rows and columns share no name. Other bipartite graphs
#' and files are read with one mode, and a message suggests `two_mode = TRUE`.
#'
#' # Equal ids
#'
#' Country 1 and product 1 are two vertices. If the modes share any id, the name of
#' every vertex says its mode: `"1 (country)"` and `"1 (product)"`. A table that you
#' give as `vertices`, as a partition or to [augment()][iwn_tidiers] can hold these
#' names, or the plain ids and a column `mode`.
#'
#' # Modularity
#'
#' No edge is expected inside a mode. With \eqn{m} the total weight and \eqn{s} the
#' strengths, Barber's modularity is
#'
#' \deqn{\frac{1}{m} \sum_{i, j} \left(w_{ij} - \frac{s_i s_j}{m}\right),}{
#'   (1 / m) sum of (w(i, j) - s(i) s(j) / m),}
#'
#' summed over the pairs of \eqn{i} in the first mode and \eqn{j} in the second that
#' share a community. A fit prints its value on the midpoints as `Barber`, and tables
#' have it as `newman`.
#'
#' `iwn_leiden(x, method = "midpoint")` maximises it on the midpoints. Use that to
#' compare with published values. [iwn_communities()] maximises it on the square roots
#' of the weights, so that a few heavy edges do not decide everything. Classic and Hybrid
#' modularity are not defined for two modes, and [iwn_louvain()] refuses such a network.
#'
#' # What the results hold
#'
#' `$modes` is a character vector with the mode of each vertex, named by vertex. Every
#' table of vertices has a column `mode`, and [iwn_strength()] and [iwn_overlap()] cover
#' both modes.
#'
#' The network is stored as a directed one, with arcs from the first mode to the
#' second. So in the merged network of a fit, row C1 and column C2 hold the weight
#' between the first mode of C1 and the second mode of C2.
#' `iwn_network(x, two_mode = FALSE)` gives an undirected network with one mode.
#'
#' @references Barber, M. J. (2007). Modularity and community detection in bipartite
#'   networks. *Physical Review E*, 76, 066102.
#' @family networks
#' @name iwn_two_mode
#' @examples
#' # Students by the colours of their hair and their eyes. Both can be brown.
#' students <- iwn_network(margin.table(HairEyeColor, 1:2), two_mode = TRUE)
#' students
#' fit <- iwn_leiden(students, method = "midpoint")
#' fit
#' as.data.frame(fit)
#'
#' # The same from a table of edges
#' counts <- as.data.frame(HairEyeColor)
#' iwn_network(counts, from = "Hair", to = "Eye", value = "Freq", combine = "sum", two_mode = TRUE)
NULL

#' Attributes of vertices
#'
#' A network keeps what you know of its vertices, such as their groups, sizes or
#' coordinates, in `$attributes`. This is a data frame with the column `vertex` and a
#' column for each attribute, in the order of the vertices. A network without attributes
#' has no such field. Attributes play no part in a search.
#'
#' # Where they come from
#'
#' * The argument `vertices` of [iwn_network()], the `iwn_from_*()` functions and
#'   [iwn_read()] can be a data frame with a row for every vertex. The names are in its
#'   column `vertex`; or else in its first column, in `name` or `id`, or in its row names.
#'   The other columns are attributes.
#' * An igraph or tidygraph graph brings its own attributes, and so does a GraphML, GEXF or GML
#'   file. A column of `vertices` replaces one of the same name. The coordinates,
#'   partitions and vectors of a Pajek file are not read.
#' * To add attributes to a network, use `iwn_network(x, vertices = )`.
#'
#' An attribute holds numbers, text, logical values, a factor, dates or times. Any other
#' column, such as a list, is left out with a message.
#'
#' # Where they go
#'
#' [augment()][iwn_tidiers] lists them beside the results. [iwn_save()] and
#' [iwn_as_igraph()] keep them as they are, and the GraphML of [iwn_write()] keeps
#' factors, dates and times as text. If a graph needs an attribute's name for something
#' else, as with `name` or `community`, the attribute becomes `name_1` or `community_1`.
#'
#' @family networks
#' @name iwn_attributes
#' @examples
#' regions <- iwn_network(iwn_example("nuts3_2021"), vertices = iwn_example("nuts3_regions"))
#' head(regions$attributes)
#' head(generics::augment(iwn_communities(regions)))
NULL

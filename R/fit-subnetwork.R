#' A part of a network
#'
#' Keeps some vertices and the edges among them, so that you can draw one
#' community, or search it for smaller ones. Direction, loops, modes and vertex
#' attributes are kept, and the vertices stay in the network's order.
#'
#' A search of the subnetwork knows nothing of the edges that were left out. Its
#' expected weights come from the strengths inside the subnetwork.
#'
#' @param x An [iwn_network] or an [iwn_communities] fit.
#' @param vertices The names of the vertices to keep, or a logical vector with one
#'   value for each vertex. Numbers are taken as names, not as positions.
#' @param community If `x` is a fit, the communities to keep: their numbers, or
#'   names such as `"C2"`. Give either `vertices` or `community`.
#' @return An [iwn_network].
#' @family networks
#' @export
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' part <- iwn_subnetwork(fit, community = 2)
#' part
#' iwn_louvain(part, method = "midpoint")
#'
#' iwn_subnetwork(fit, c("AML", "OES", "LTJ"))
iwn_subnetwork <- function(x, vertices = NULL, community = NULL) {
  network <- as_network(x)
  if (is.null(vertices) == is.null(community)) {
    abort_iwn("argument", "Give either {.arg vertices} or {.arg community}, but not both.")
  }
  kept <- if (is.null(community)) {
    chosen_vertices(vertices, vertex_names(network))
  } else {
    community_members(x, community)
  }
  if (!any(kept)) {
    abort_iwn("input", "A network needs at least one vertex, and none was chosen.")
  }
  induced_network(network, kept)
}

# Whether `vertices` chooses each of `names`.
chosen_vertices <- function(vertices, names) {
  if (is.logical(vertices)) {
    if (length(vertices) != length(names) || anyNA(vertices)) {
      expected <- paste("names, or TRUE or FALSE for each of the", vertex_count(length(names)))
      abort_argument(vertices, "vertices", expected)
    }
    if (is.null(names(vertices)) || identical(names(vertices), names)) {
      return(unname(vertices))
    }
    vertices <- names(vertices)[vertices]
  }
  check_id_vector(vertices, "`vertices`")
  ids <- as_id(vertices)
  at <- match_ids(ids, names)
  if (anyNA(at)) {
    abort_iwn(
      "names",
      "{.arg vertices} must name vertices of the network.",
      x = "It has no {listing(unique(ids[is.na(at)]))}.",
      i = "Its vertices are {listing(names, 4)}. Numbers are taken as names, not as positions."
    )
  }
  seq_along(names) %in% at
}

# Whether each vertex of `fit` is in one of the communities.
community_members <- function(fit, community) {
  if (!is_fit(fit)) {
    abort_iwn(
      "argument",
      "{.arg community} needs a fit, and {.arg x} is only a network.",
      i = "Pass the result of {.fn iwn_communities}, or choose {.arg vertices}."
    )
  }
  count <- max(fit$membership)
  check_id_vector(community, "`community`")
  ids <- as_id(community)
  numbers <- match(sub("^C", "", ids), seq_len(count))
  if (anyNA(numbers)) {
    abort_iwn(
      "argument",
      "{.arg community} must hold numbers from 1 to {format_count(count)}.",
      x = "The fit has no community {listing(unique(ids[is.na(numbers)]))}."
    )
  }
  fit$membership %in% numbers
}

# The vertices that are `kept`, with the cells among them.
induced_network <- function(network, kept) {
  arrays <- network_arrays(network)
  column <- rep.int(seq_along(kept), diff(arrays$p))
  cells <- which(kept[column] & kept[arrays$i + 1L])
  position <- cumsum(kept)
  part <- list(
    p = c(0L, cumsum(tabulate(position[column[cells]], sum(kept)))),
    i = position[arrays$i[cells] + 1L] - 1L,
    lower = arrays$lower[cells],
    upper = arrays$upper[cells]
  )
  describe_vertices(
    new_network(part, vertex_names(network)[kept], arrays$directed),
    vertex_modes(network)[kept],
    lapply(vertex_attributes(network), `[`, kept)
  )
}

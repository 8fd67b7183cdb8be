# A matrix of x and y for `count` vertices. A small network is laid out by
# forces, component by component. In a large one that gives a tangle, so each
# community gets a disc of its own.
automatic_layout <- function(edges, count, membership) {
  check_installed("igraph", "for an automatic layout, unless you give `coords`")
  withr::local_seed(1)
  pull <- 0.05 + sqrt(edges$upper / max(edges$upper, 0))
  large <- count > 150
  if (large) {
    groups <- membership %||%
      iwn_leiden(
        edges,
        vertices = seq_len(count),
        method = "midpoint",
        restarts = 1,
        iterations = 2,
        progress = FALSE
      )$membership
  } else {
    groups <- igraph::components(plain_graph(edges, count))$membership
    if (!is.null(membership)) {
      pull <- pull * ifelse(membership[edges$from] == membership[edges$to], 1, 0.25)
    }
  }
  groups <- renumbered(groups)
  members <- split(seq_len(count), groups)
  inner <- groups[edges$from] == groups[edges$to]
  inner_edges <- split(which(inner), factor(groups[edges$from[inner]], seq_along(members)))
  radii <- sqrt(lengths(members))
  centres <- pack_discs(radii, groups[edges$from[!inner]], groups[edges$to[!inner]])
  places <- centres[groups, , drop = FALSE]
  for (k in which(radii > 1)) {
    local <- lapply(edges[inner_edges[[k]], 1:2], match, members[[k]])
    disc <- disc_layout(
      plain_graph(local, length(members[[k]])),
      pull[inner_edges[[k]]],
      even = large
    )
    places[members[[k]], ] <- places[members[[k]], ] + 0.85 * radii[k] * disc
  }
  places
}

plain_graph <- function(edges, count) {
  igraph::make_graph(as.vector(rbind(edges$from, edges$to)), count, directed = FALSE)
}

# Points in the unit disc with their long axis level. If `even`, their distances
# from the centre are changed so that they fill it.
disc_layout <- function(graph, pull, even) {
  points <- igraph::layout_with_fr(graph, weights = pull, niter = if (even) 200 else 1000)
  points <- scale(points, scale = FALSE)
  points <- points %*% svd(points)$v
  distance <- pmax(sqrt(rowSums(points^2)), 1e-9)
  wanted <- if (even) sqrt((rank(distance) - 0.5) / length(distance)) else distance / max(distance)
  points * (wanted / distance)
}

# Centres for discs that do not overlap. The largest go first, each to the free
# spot nearest to the middle and to the discs that `from` and `to` link it with.
pack_discs <- function(radii, from, to) {
  reach <- 1.6 * sqrt(sum(radii^2)) + max(radii)
  turns <- seq_len(max(4000, 4 * length(radii))) - 1
  distance <- reach * sqrt(turns / max(turns))
  x <- 1.15 * distance * cospi(turns * (3 - sqrt(5)))
  y <- distance * sinpi(turns * (3 - sqrt(5))) / 1.15
  links <- split(c(from, to), factor(c(to, from), seq_along(radii)))
  room <- rep(Inf, length(turns))
  centres <- matrix(NA_real_, length(radii), 2)
  for (k in order(-radii)) {
    goal <- colMeans(rbind(centres[links[[k]], , drop = FALSE], 0), na.rm = TRUE)
    free <- which(room >= min(radii[k], max(room)))
    spot <- free[which.min(sqrt((x[free] - goal[1])^2 + (y[free] - goal[2])^2) + distance[free])]
    centres[k, ] <- c(x[spot], y[spot])
    room <- pmin(room, sqrt((x - x[spot])^2 + (y - y[spot])^2) - radii[k])
  }
  centres
}

# A matrix of x and y, with a row for each of `names`.
vertex_coords <- function(coords, names) {
  given <- if (is.matrix(coords) || (is.data.frame(coords) && .row_names_info(coords) > 0)) {
    rownames(coords)
  }
  columns <- if (is.matrix(coords)) {
    asplit(coords, 2)
  } else if (is.data.frame(coords)) {
    frame_columns(coords)
  }
  if (length(columns) == 3) {
    given <- columns[[1]]
    columns <- columns[-1]
  }
  if (length(columns) != 2 || !all(vapply(columns, is.numeric, NA))) {
    abort_argument(coords, "coords", "a table of x and y, or of name, x and y")
  }
  if (is.null(given) && nrow(coords) != length(names)) {
    abort_iwn(
      "shape",
      "Without names, {.arg coords} must have a row for each vertex.",
      x = "It has {counted(nrow(coords), 'row')}, for {vertex_count(length(names))}."
    )
  }
  rows <- if (is.null(given)) seq_along(names) else match_ids(names, check_names(given, "`coords`"))
  places <- cbind(as.double(columns[[1]][rows]), as.double(columns[[2]][rows]))
  lost <- !is.finite(rowSums(places))
  if (any(lost)) {
    abort_iwn(
      "names",
      "{.arg coords} must place every vertex.",
      x = "It has no finite x and y for {listing(names[lost])}."
    )
  }
  places
}

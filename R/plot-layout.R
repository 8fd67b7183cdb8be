# Places for vertices that were given none. Points are complex numbers here.

as_places <- function(points) {
  vctrs::data_frame(x = Re(points), y = Im(points))
}

# A column's panel is wider than high, once it has a title and legends.
panel_shape <- 1.25

widened <- function(points) {
  complex(real = Re(points) * sqrt(panel_shape), imaginary = Im(points) / sqrt(panel_shape))
}

# The places of `count` vertices by forces, component by component. Edges between
# communities pull less, so that the communities stand apart.
force_layout <- function(edges, count, membership) {
  pull <- edge_pull(edges)
  if (!is.null(membership)) {
    pull <- pull * ifelse(membership[edges$from] == membership[edges$to], 1, 0.25)
  }
  parts <- renumbered(igraph::components(plain_graph(edges, count))$membership)
  radii <- sqrt(tabulate(parts))
  points <- pack_discs(radii, complex(length(radii)))[parts]
  for (part in which(radii > 1)) {
    at <- which(parts == part)
    inner <- edges_among(vctrs::data_frame(edges, pull = pull), at)
    disc <- forced_disc(inner, length(at), inner$pull, steps = 1000)
    # Forces leave a crowded core. Halfway to an even spread, its names find room.
    points[at] <- points[at] + 0.85 * radii[part] * (disc + evenly_spread(disc)) / 2
  }
  as_places(widened(points))
}

# By rank, since weights may span many orders of magnitude.
edge_pull <- function(edges) {
  0.2 + rank(edges$lower / 2 + edges$upper / 2) / max(nrow(edges), 1)
}

plain_graph <- function(edges, count) {
  check_installed("igraph", "for an automatic layout, unless you give `coords`")
  igraph::make_graph(as.vector(rbind(edges$from, edges$to)), count, directed = FALSE)
}

# Points in the unit disc with their long axis level.
forced_disc <- function(edges, count, pull = edge_pull(edges), steps = 200) {
  if (count == 1) {
    return(0i)
  }
  graph <- plain_graph(edges, count)
  # Not local_seed(), which in withr 3.0.2 can fail to put the user's seed back.
  points <- withr::with_seed(
    1,
    igraph::layout_with_fr(graph, weights = pull, niter = steps),
    .rng_kind = "Mersenne-Twister"
  )
  points <- scale(points, scale = FALSE)
  points <- points %*% svd(points)$v
  points <- complex(real = points[, 1], imaginary = points[, 2])
  points / max(Mod(points), .Machine$double.xmin)
}

# `count` points that fill the unit disc evenly, from the centre outwards.
sunflower <- function(count) {
  seeds <- seq_len(count) - 1
  complex(
    modulus = sqrt((seeds + 0.5 * (count > 1)) / count),
    argument = seeds * pi * (3 - sqrt(5))
  )
}

# The seeds of a sunflower, shared among `points` so that neighbours stay close:
# both are halved across their longer side, again and again.
evenly_spread <- function(points, seeds = sunflower(length(points))) {
  if (length(points) == 1) {
    return(seeds)
  }
  side <- if (diff(range(Re(seeds))) >= diff(range(Im(seeds)))) Re else Im
  at <- order(side(points))
  seeds <- seeds[order(side(seeds))]
  half <- seq_len(length(points) %/% 2)
  points[at] <- c(
    evenly_spread(points[at[half]], seeds[half]),
    evenly_spread(points[at[-half]], seeds[-half])
  )
  points
}

# Centres for discs that do not overlap. The largest go first, each to the free
# spot nearest to its goal.
pack_discs <- function(radii, goals) {
  spots <- (1.6 * sqrt(sum(radii^2)) + max(radii)) * sunflower(8000)
  room <- rep(Inf, length(spots))
  for (k in order(-radii)) {
    free <- which(room >= min(radii[k], max(room)))
    goals[k] <- spots[free[which.min(Mod(spots[free] - goals[k]))]]
    room <- pmin(room, Mod(spots - goals[k]) - radii[k])
  }
  goals
}

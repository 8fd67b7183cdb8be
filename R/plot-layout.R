# The automatic layout of vertices that have no coordinates. Points are complex numbers here.

as_places <- function(points) {
  vctrs::data_frame(x = Re(points), y = Im(points))
}

# A column's panel is wider than high, once it has a title and legends.
panel_shape <- 1.25

widened <- function(points) {
  complex(real = Re(points) * sqrt(panel_shape), imaginary = Im(points) / sqrt(panel_shape))
}

# The places of `points`, stretched towards the shape of the panel by at most a half.
filling <- function(points) {
  places <- as_places(points)
  stretch <- panel_shape * diff(range(places$y)) / diff(range(places$x))
  places$x <- places$x * if (is.nan(stretch)) 1 else min(max(stretch, 1 / 1.5), 1.5)
  places
}

# A force-directed layout of `count` vertices, one connected component at a time.
force_layout <- function(edges, count) {
  components <- renumbered(igraph::components(plain_graph(edges, count))$membership)
  radii <- sqrt(tabulate(components))
  points <- pack_discs(radii, complex(length(radii)))[components]
  for (component in which(radii > 1)) {
    at <- which(components == component)
    points[at] <- points[at] + 0.85 * radii[component] * loose_disc(edges_among(edges, at), at)
  }
  as_places(widened(points))
}

# That layout has a crowded core. Moving most of the way to an even spread makes space for names.
loose_disc <- function(edges, vertices) {
  disc <- forced_disc(edges, length(vertices), steps = 1000)
  if (length(vertices) <= always_fit) disc else (disc + 2 * evenly_spread(disc)) / 3
}

# The `points` of the vertices `shown`, each in the disc of its group, and the discs'
# `centres` and `radii`. `edges` are those among `shown`, the most important first.
# With `packed`, vertices fill their discs evenly, and the discs lie further apart.
community_layout <- function(network, edges, groups, shown, packed = FALSE) {
  disc <- groups[shown]
  radii <- sqrt(tabulate(disc))
  bands <- main_edges(disc_bands(network, groups, length(radii)), 3 * length(radii))
  reach <- if (packed) (radii + 1) / disc_share else 1.05 * radii + 0.5
  goals <- evenly_spread(forced_disc(bands, length(radii), steps = 1000))
  centres <- levelled(pack_discs(reach, widened(goals) * 0.8 * sqrt(sum(reach^2))))

  inside <- disc[edges$from] == disc[edges$to]
  inner <- utils::head(edges[inside, ], (if (packed) 2 else 4) * length(shown))
  outer <- edges[!inside, ]
  towards <- (centres[disc[outer$to]] - centres[disc[outer$from]]) * pmax(outer$excess, 0)
  pulls <- function(part) {
    ends <- factor(c(outer$from, outer$to), seq_along(shown))
    as.vector(tapply(part(c(towards, -towards)), ends, sum, default = 0))
  }
  pull <- complex(real = pulls(Re), imaginary = pulls(Im))
  points <- centres[disc]
  for (k in which(radii > 1)) {
    at <- which(disc == k)
    own <- edges_among(inner, at)
    layout <- if (packed) evenly_spread(forced_disc(own, length(at))) else loose_disc(own, at)
    points[at] <- points[at] + radii[k] * facing(layout, pull[at])
  }
  list(points = points, centres = centres, radii = radii)
}

# `points` turned, and perhaps mirrored, so that each lies towards its `pull`.
facing <- function(points, pull) {
  if (isTRUE(Mod(sum(points * pull)) > Mod(sum(Conj(points) * pull)))) {
    points <- Conj(points)
  }
  turn <- Arg(sum(Conj(points) * pull))
  points * complex(argument = if (is.finite(turn)) turn else 0)
}

# The sums of the edges between the groups 1 to `count`.
disc_bands <- function(network, groups, count) {
  sums <- lapply(network[c("lower", "upper")], function(bound) {
    sums <- as.matrix(pooled_cells(bound, groups, count))
    if (is_two_mode(network)) sums + t(sums) else sums
  })
  apart <- if (has_arrows(network)) row(sums$upper) != col(sums$upper) else upper.tri(sums$upper)
  at <- unname(which(apart & sums$upper > 0, arr.ind = TRUE))
  vctrs::data_frame(from = at[, 1], to = at[, 2], lower = sums$lower[at], upper = sums$upper[at])
}

# Packed discs are this share of the width kept for them, which leaves the edges visible.
disc_share <- 0.72

# How hard each edge pulls. It goes by rank, since weights may span many orders of magnitude.
edge_pull <- function(edges) {
  0.2 + rank(midpoints(edges)) / max(nrow(edges), 1)
}

plain_graph <- function(edges, count) {
  check_installed("igraph", "for an automatic layout, unless you give `coords`")
  igraph::make_graph(as.vector(rbind(edges$from, edges$to)), count, directed = FALSE)
}

# Points in the unit disc, from a force-directed layout.
forced_disc <- function(edges, count, steps = 200) {
  if (count == 1) {
    return(0i)
  }
  graph <- plain_graph(edges, count)
  # Not local_seed(), which in withr 3.0.2 can fail to put the user's seed back.
  points <- withr::with_seed(
    1,
    igraph::layout_with_fr(graph, weights = edge_pull(edges), niter = steps),
    .rng_kind = "Mersenne-Twister"
  )
  points <- levelled(complex(real = points[, 1], imaginary = points[, 2]))
  points / max(Mod(points), .Machine$double.xmin)
}

# `points` centred, and turned so that their long axis is horizontal.
levelled <- function(points) {
  points <- points - mean(points)
  points * complex(argument = -Arg(sum(points^2)) / 2)
}

# `count` points that fill the unit disc evenly, from the centre outwards.
sunflower <- function(count) {
  seeds <- seq_len(count) - 1
  complex(
    modulus = sqrt((seeds + 0.5 * (count > 1)) / count),
    argument = seeds * pi * (3 - sqrt(5))
  )
}

# Moves `points` to the evenly spaced `seeds` so that neighbours stay close. Both sets
# are cut in half across their longer side, and the halves are matched in turn.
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
  space <- rep(Inf, length(spots))
  for (k in order(-radii)) {
    free <- which(space >= min(radii[k], max(space)))
    goals[k] <- spots[free[which.min(Mod(spots[free] - goals[k]))]]
    space <- pmin(space, Mod(spots - goals[k]) - radii[k])
  }
  goals
}

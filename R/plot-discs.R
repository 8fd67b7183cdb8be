# A large network laid out by forces is a tangle. Here each community is a disc of
# its vertices, and all the edges between two communities are one band.

# More dots or discs than these run together in a column.
most_dots <- 5000
most_discs <- 150
# Discs are this share of their places' width, which leaves the bands in sight.
disc_share <- 0.72

# The scene that network_picture() draws.
disc_scene <- function(view, edges) {
  groups <- unname(view$membership %||% layout_groups(view$network))
  kept <- heaviest(as.vector(rowsum(view$weights, groups)), most_discs)
  disc_of <- match(groups, kept)
  shown <- disc_members(disc_of, view$weights)
  disc <- disc_of[shown]
  radii <- sqrt(tabulate(disc))

  all_bands <- disc_bands(view$network, disc_of, length(kept))
  bands <- main_edges(all_bands, max(15, round(1.5 * length(kept))))
  centres <- disc_centres(main_edges(all_bands, 3 * length(kept)), radii)

  inner <- edges_among(edges[groups[edges$from] == groups[edges$to], ], shown)
  inner <- main_edges(inner, 2 * length(shown))
  points <- centres[disc]
  for (k in seq_along(kept)) {
    at <- which(disc == k)
    layout <- forced_disc(edges_among(inner, at), length(at))
    points[at] <- points[at] + radii[k] * evenly_spread(layout)
  }
  # Millimetres to a unit in a column. Dots are 1.8 units apart.
  unit <- 50 / max(diff(range(Im(points))), diff(range(Re(points))) / panel_shape, 1)
  list(
    shown = shown,
    places = as_places(points),
    groups = groups[shown],
    size = min(2.5, 2 * unit),
    growth = function() sqrt(prod(panel_size())) / 62,
    edges = rim_to_rim(bands, centres, radii + 0.8),
    widest = 2.2,
    # A name stands for its disc, unless the view asks for certain vertices.
    anchors = as_places(if (is.null(view$shading$first)) centres[disc] else points),
    dot = 0,
    layers = disc_outlines(centres, radii + 0.8, if (is.null(view$shading)) "white" else "grey75"),
    notes = disc_notes(view, c(length(kept), max(groups)), shown, c(nrow(bands), nrow(all_bands)))
  )
}

# Groups for a network that has no partition.
layout_groups <- function(network) {
  search <- function() {
    iwn_leiden(network, method = "midpoint", restarts = 1, iterations = 2, progress = FALSE)
  }
  suppressWarnings(search(), classes = "iwn_warning")$membership
}

# The vertices to show: the strongest of each disc, the same share of every one.
disc_members <- function(disc_of, weights) {
  ranked <- heaviest(weights)
  ranked <- ranked[!is.na(disc_of[ranked])]
  disc <- disc_of[ranked]
  turn <- (data.table::rowid(disc) - 1) / tabulate(disc)[disc]
  sort(ranked[utils::head(order(turn), most_dots)])
}

# The sums of the edges between discs.
disc_bands <- function(network, disc_of, count) {
  sums <- lapply(network[c("lower", "upper")], function(bound) {
    as.matrix(pooled_cells(bound, disc_of, count))
  })
  apart <- if (is_directed(network)) row(sums$upper) != col(sums$upper) else upper.tri(sums$upper)
  at <- unname(which(apart & sums$upper > 0, arr.ind = TRUE))
  vctrs::data_frame(from = at[, 1], to = at[, 2], lower = sums$lower[at], upper = sums$upper[at])
}

# Forces among the discs say roughly where each belongs, and packing makes room.
disc_centres <- function(bands, radii) {
  places <- (radii + 1) / disc_share
  goals <- evenly_spread(forced_disc(bands, length(radii), steps = 1000))
  pack_discs(places, widened(goals) * 1.1 * sqrt(sum(places^2)))
}

rim_to_rim <- function(bands, centres, radii) {
  along <- centres[bands$to] - centres[bands$from]
  along <- along / pmax(Mod(along), .Machine$double.xmin)
  start <- centres[bands$from] + along * radii[bands$from]
  end <- centres[bands$to] - along * radii[bands$to]
  vctrs::data_frame(bands, as_places(start), xend = Re(end), yend = Im(end))
}

disc_outlines <- function(centres, radii, fill) {
  circle <- complex(argument = seq(0, 2 * pi, length.out = 49))
  disc <- rep(seq_along(centres), each = length(circle))
  ggplot2::geom_polygon(
    ggplot2::aes(.data$x, .data$y, group = .data$disc),
    vctrs::data_frame(as_places(centres[disc] + radii[disc] * circle), disc = disc),
    fill = fill,
    colour = "grey60",
    linewidth = 0.15
  )
}

# `discs` and `bands` each hold the number shown and the number there are.
disc_notes <- function(view, discs, shown, bands) {
  noun <- view$noun %||% c("group found for the layout", "groups")
  of <- function(counts) paste(format_count(counts), collapse = " of ")
  c(
    paste0("A disc is a ", noun[1], "; its inner ", edge_noun(view$network), " are left out."),
    left_out(discs[1], discs[2], "heaviest", noun[2]),
    if (length(shown) < length(view$weights)) {
      paste0(
        "Shows ",
        of(c(length(shown), length(view$weights))),
        " vertices, the strongest in each."
      )
    },
    if (bands[1] < bands[2]) {
      paste0("Lines sum those between discs: ", of(bands), ", the heaviest at each.")
    } else if (bands[1] > 0) {
      "Lines sum those between discs."
    }
  )
}

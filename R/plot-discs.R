# A force-directed layout of a large network is unreadable. Here each community is a disc of
# its vertices, and all the edges between two communities are one band.

# More dots or discs than these run together at 3.5 inches.
most_dots <- 5000
most_discs <- 150

# The scene that network_picture() draws.
disc_scene <- function(view, all_edges) {
  groups <- unname(view$membership %||% layout_groups(view$network))
  kept <- heaviest(as.vector(rowsum(view$weights, groups)), most_discs)
  disc_of <- match(groups, kept)
  shown <- disc_members(disc_of, view$weights)
  candidates <- ranked_edges(view, all_edges, shown)
  layout <- community_layout(view$network, candidates, disc_of, shown, packed = TRUE)
  points <- layout$points
  rims <- layout$radii + 0.8

  if (is.null(view$most_edges)) {
    all_bands <- disc_bands(view$network, disc_of, length(kept))
    bands <- main_edges(all_bands, max(28, round(1.5 * length(kept))))
    edges <- rim_to_rim(bands, layout$centres, rims)
    notes <- band_notes(view, bands, nrow(all_bands), all_edges, groups)
  } else {
    edges <- edge_ends(utils::head(candidates, view$most_edges), as_places(points))
    notes <- edge_notes(view, edges, all_edges, shown)
  }
  # The millimetres in one unit of the layout, at 3.5 inches. Dots are 1.8 units apart.
  unit <- 50 / max(diff(range(Im(points))), diff(range(Re(points))) / panel_shape, 1)
  size <- min(2.5, 1.9 * unit) * if (is.null(view$most_edges)) 1 else 0.6
  fill <- if (!is.null(view$most_edges)) {
    NA
  } else if (is.null(view$shading)) {
    "white"
  } else {
    "grey85"
  }
  list(
    shown = shown,
    places = as_places(points),
    groups = groups[shown],
    size = size,
    largest = min(largest_dot(view, size), 1.5 * size),
    growth = function() sqrt(prod(panel_size())) / 62,
    edges = edges,
    widest = 2.2,
    anchors = vctrs::data_frame(as_places(layout$centres[disc_of[shown]]), dot = 0),
    discs = disc_outlines(layout$centres, rims, fill),
    notes = c(disc_notes(view, length(kept), max(groups), length(shown)), notes)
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
  turn <- (running_count(disc) - 1) / tabulate(disc)[disc]
  sort(ranked[utils::head(order(turn), most_dots)])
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

disc_notes <- function(view, discs, groups, vertices) {
  noun <- view$noun %||% c("group of closely connected vertices", "groups")
  inner <- paste0("; its inner ", edge_noun(view$network), " are left out")
  c(
    paste0("A disc is a ", noun[1], if (is.null(view$most_edges)) inner, "."),
    left_out(discs, groups, "heaviest", noun[2]),
    if (vertices < length(view$weights)) {
      sprintf(
        "Shows %s of %s vertices, the strongest in each disc.",
        format_count(vertices),
        format_count(length(view$weights))
      )
    }
  )
}

# How much of the weight of `edges` lies between `groups`, and in the `bands` drawn.
band_notes <- function(view, bands, all_bands, edges, groups) {
  noun <- edge_noun(view$network)
  c(
    if (all_bands > 0) {
      share <- percent(share_between(edges, groups))
      sprintf("Lines sum the %s between discs, which hold %s of all weight.", noun, share)
    },
    if (nrow(bands) < all_bands) {
      sprintf(
        "The %s of %s lines shown hold %s.",
        format_count(nrow(bands)),
        format_count(all_bands),
        percent(sum(midpoints(bands)) / sum(midpoints(edges)))
      )
    }
  )
}

# A Louvain fit is drawn pass by pass. The passes of a Leiden search are only the steps
# of its last iteration, and those of a large network may be too big to draw.
dendrogram_picture <- function(view) {
  levels <- tree_levels(view$fit)
  part <- if (view$fit$algorithm == "louvain") dendrogram_part(levels, view$weights)
  if (is.null(part) || (part$base > 0 && part$base == length(levels) - 1)) {
    linkage_picture(view)
  } else {
    passes_picture(view, levels, part)
  }
}

passes_picture <- function(view, levels, part) {
  top <- length(levels) - 1
  vertices <- part$vertices[leaf_order(lapply(levels, `[`, part$vertices))]
  # From here on a leaf is represented by its first vertex.
  leaf <- levels[[part$base + 1]]
  firsts <- vertices[!duplicated(leaf[vertices])]
  leaf_of <- match(leaf, leaf[firsts])
  colour_at <- function(height) {
    community_factor(replace(view$membership[firsts], height > view$pass, NA))
  }
  leaves <- vctrs::data_frame(
    x = part$base,
    y = -seq_along(firsts),
    community = colour_at(0),
    label = leaf_labels(view, leaf_of)
  )
  if (part$base > view$pass) {
    leaves$community[] <- NA
  }
  passes <- seq_len(top)[seq_len(top) >= part$base]
  branches <- pass_branches(lapply(levels, `[`, firsts), part$base, colour_at)

  picture <- ggplot2::ggplot(leaves, ggplot2::aes(.data$x, .data$y, colour = .data$community)) +
    dashed_lines(passes + 0.5) +
    tree_layers(view, leaves, branches) +
    ggplot2::scale_x_continuous(
      breaks = passes + 0.5,
      labels = sprintf("%d\n(%s)", passes, format_count(view$fit$passes$communities[passes])),
      expand = ggplot2::expansion(0.03),
      guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::labs(x = "Pass (communities)", y = NULL)
  notes <- c(
    left_out(part$communities, max(view$fit$membership), "heaviest", "final communities"),
    if (part$base > 0) paste0("The leaves are communities of pass ", part$base, "."),
    leaf_note(leaf_of)
  )
  finish_picture(picture, view, notes, axes = TRUE) +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(),
      axis.text.y = row_text(nrow(leaves))
    )
}

# The lines from height `base` to the root, given each leaf's community at every level.
pass_branches <- function(levels, base, colour_at) {
  levels <- c(levels, list(rep(1L, length(levels[[1]]))))
  y <- -as.double(seq_along(levels[[1]]))
  branches <- list()
  for (height in base:(length(levels) - 2)) {
    parent <- levels[[height + 2]]
    ends <- lapply(list(min, max), function(end) stats::ave(y, parent, FUN = end))
    lines <- function(x, y, yend) {
      vctrs::data_frame(x = x, xend = height + 1, y = y, yend = yend, community = colour_at(x))
    }
    stems <- lines(height, y, y)[!duplicated(levels[[height + 1]]), ]
    bars <- lines(height + 1, ends[[1]], ends[[2]])[!duplicated(parent) & ends[[1]] < ends[[2]], ]
    branches <- c(branches, list(stems, bars))
    y <- (ends[[1]] + ends[[2]]) / 2
  }
  vctrs::vec_rbind(!!!branches)
}

# A tree of fewer final communities than this would say little of a network.
fewest_branches <- 4

# The part of the tree that fits. Its `base` is the lowest level at which the few heaviest
# final communities can be drawn whole. More of them are added while there is space.
dendrogram_part <- function(levels, weights) {
  final <- levels[[length(levels)]]
  most <- most_leaves(length(final))
  ranked <- heaviest(as.vector(rowsum(weights, final)))
  for (base in seq_along(levels)) {
    leaves <- cumsum(tabulate(parents_of(levels[[base]], final))[ranked])
    if (leaves[min(fewest_branches, length(leaves))] <= most) break
  }
  shown <- ranked[leaves <= most]
  list(base = base - 1, vertices = which(final %in% shown), communities = length(shown))
}

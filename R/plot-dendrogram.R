dendrogram_picture <- function(view) {
  all_levels <- utils::head(tree_levels(view$fit), -1)
  top <- length(all_levels) - 1
  part <- dendrogram_part(all_levels)
  vertices <- intersect(leaf_order(all_levels), part$vertices)
  # From here on a leaf goes by its first vertex.
  leaf <- all_levels[[part$base + 1]][vertices]
  firsts <- vertices[!duplicated(leaf)]
  sizes <- tabulate(renumbered(leaf))
  colour_at <- function(height) {
    community_factor(replace(view$membership[firsts], height > view$pass, NA))
  }
  leaves <- vctrs::data_frame(
    x = part$base,
    y = -seq_along(firsts),
    community = colour_at(0),
    label = paste0(
      printable(names(view$membership)[firsts], 24),
      ifelse(sizes > 1, paste0(" +", format_count(sizes - 1)), "")
    )
  )
  if (part$base > view$pass) {
    leaves$community[] <- NA
  }

  y <- as.double(leaves$y)
  branches <- list()
  for (height in part$base:top) {
    node <- all_levels[[height + 1]][firsts]
    parent <- if (height < top) all_levels[[height + 2]][firsts] else rep(1L, length(firsts))
    ends <- lapply(list(min, max), function(end) stats::ave(y, parent, FUN = end))
    middle <- (ends[[1]] + ends[[2]]) / 2
    stems <- vctrs::data_frame(
      x = height,
      xend = height + 1,
      y = y,
      yend = y,
      community = colour_at(height)
    )
    bars <- vctrs::data_frame(
      x = height + 1,
      xend = height + 1,
      y = ends[[1]],
      yend = ends[[2]],
      community = colour_at(height + 1)
    )
    branches <- c(
      branches,
      list(stems[!duplicated(node), ], bars[!duplicated(parent) & bars$y != bars$yend, ])
    )
    y <- middle
  }
  passes <- seq_len(top)[seq_len(top) >= part$base]
  counts <- view$fit$passes$communities[passes]

  picture <- ggplot2::ggplot(leaves, ggplot2::aes(.data$x, .data$y, colour = .data$community)) +
    ggplot2::geom_vline(
      xintercept = passes + 0.5,
      linetype = "dashed",
      colour = "grey45",
      linewidth = 0.3
    ) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend),
      vctrs::vec_rbind(!!!branches),
      linewidth = 0.8,
      lineend = "square"
    ) +
    ggplot2::geom_point(size = 1.8) +
    community_scale(view, colour_at(0), "colour") +
    ggplot2::scale_x_continuous(
      NULL,
      passes + 0.5,
      labels = sprintf("Pass %d\nk = %s", passes, format_count(counts)),
      expand = ggplot2::expansion(0.02)
    ) +
    ggplot2::scale_y_continuous(
      NULL,
      leaves$y,
      labels = leaves$label,
      expand = ggplot2::expansion(add = 0.7)
    )
  notes <- c(
    left_out(part$communities, max(view$fit$membership), "largest", "final communities"),
    if (part$base > 0) {
      paste0(
        "Each leaf is a community of pass ",
        part$base,
        ": its first vertex, and how many more."
      )
    }
  )
  finish_picture(picture, view, notes, axes = TRUE) +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(),
      axis.text.y = ggplot2::element_text(size = min(9, 280 / nrow(leaves)))
    )
}

# What fits in 40 leaves: the lowest level, the `base`, at which the six largest
# final communities do, and as many more of those as there is room for.
dendrogram_part <- function(levels) {
  final <- levels[[length(levels)]]
  largest <- order(-tabulate(final))
  for (base in seq_along(levels)) {
    leaves <- cumsum(tabulate(parents_of(levels[[base]], final))[largest])
    if (leaves[min(6, length(leaves))] <= 40) break
  }
  shown <- largest[leaves <= 40]
  list(base = base - 1, vertices = which(final %in% shown), communities = length(shown))
}

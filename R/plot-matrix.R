matrix_picture <- function(view) {
  names <- vertex_names(view$network)
  sorted <- if (is.null(view$fit)) {
    seq_along(names)
  } else {
    leaf_order(tree_levels(view$fit)[seq_len(view$pass + 1)])
  }
  # Beyond 150 rows, runs of vertices share one.
  run <- ceiling(length(names) / 150)
  side <- ceiling(length(names) / run)
  row_of <- replace(sorted, sorted, (seq_along(sorted) - 1) %/% run + 1)
  rows <- Matrix::sparseMatrix(seq_along(names), row_of, x = 1)
  sums <- lapply(view$network[c("lower", "upper")], function(bound) {
    as.matrix(Matrix::crossprod(rows, bound %*% rows))
  })
  at <- which(sums$upper > 0, arr.ind = TRUE)
  bounds <- factor(1:2, labels = c("Lower bound", "Upper bound"))
  cells <- vctrs::data_frame(
    row = rep(at[, 1], 2),
    column = rep(at[, 2], 2),
    bound = rep(bounds, each = nrow(at)),
    weight = c(sums$lower[at], sums$upper[at])
  )
  labelled <- length(names) <= 40
  axis <- list(
    name = NULL,
    expand = ggplot2::expansion(),
    breaks = if (labelled) seq_len(side),
    labels = if (labelled) printable(names[sorted], 16)
  )
  frame <- vctrs::data_frame(bound = bounds, start = 0.5, end = side + 0.5)

  picture <- ggplot2::ggplot(cells) +
    square_outlines(frame, fill = "white", colour = "grey70") +
    ggplot2::geom_tile(
      ggplot2::aes(
        .data$column,
        .data$row,
        fill = log10(replace(.data$weight, .data$weight == 0, NA))
      ),
      width = 1,
      height = 1
    ) +
    weight_scale(cells$weight[cells$weight > 0]) +
    community_blocks(view, sorted, run, side) +
    ggplot2::facet_wrap("bound", drop = FALSE) +
    rlang::exec(ggplot2::scale_x_continuous, !!!axis) +
    rlang::exec(ggplot2::scale_y_reverse, !!!axis) +
    equal_scales()
  size <- min(9, 150 / side)
  finish_picture(
    picture,
    view,
    axes = TRUE,
    notes = c(
      if (run > 1) {
        paste0(
          "Each row and column sums ",
          format_count(run),
          " of the ",
          format_count(length(names)),
          " vertices."
        )
      },
      if (!labelled) "Names are left out.",
      if (any(cells$weight == 0)) "Grey is a lower bound of 0."
    )
  ) +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(),
      legend.position = "bottom",
      axis.text.x = ggplot2::element_text(size = size, angle = 90, hjust = 1, vjust = 0.5),
      axis.text.y = ggplot2::element_text(size = size)
    )
}

square_outlines <- function(squares, ...) {
  ggplot2::geom_rect(
    ggplot2::aes(xmin = .data$start, xmax = .data$end, ymin = .data$start, ymax = .data$end),
    squares,
    linewidth = 0.3,
    ...
  )
}

weight_scale <- function(weights) {
  span <- log10(range(if (length(weights) > 0) weights else 1))
  breaks <- if (diff(span) > 0) grDevices::axisTicks(span, log = TRUE, nint = 4) else 10^span[1]
  breaks <- breaks[seq(1, length(breaks), ceiling(length(breaks) / 5))]
  ggplot2::scale_fill_viridis_c(
    "Weight",
    option = "mako",
    direction = -1,
    begin = 0.1,
    end = 0.95,
    na.value = no_colour,
    breaks = log10(breaks),
    labels = compact_number(breaks),
    guide = ggplot2::guide_colourbar(order = 2)
  )
}

# An outline round each community's block, and its colour along the top and left.
community_blocks <- function(view, sorted, run, side) {
  if (is.null(view$membership)) {
    return(NULL)
  }
  sizes <- rle(unname(view$membership[sorted]))
  blocks <- vctrs::data_frame(end = cumsum(sizes$lengths) / run + 0.5, size = sizes$lengths / run)
  blocks$start <- blocks$end - blocks$size
  visible <- blocks$size >= 0.5
  blocks <- cbind(blocks[visible, ], community = community_factor(sizes$values[visible]))
  if (nrow(blocks) == 0) {
    return(NULL)
  }
  edge <- 0.5 - side / 45
  strips <- rbind(
    vctrs::data_frame(
      x = blocks$start,
      xend = blocks$end,
      y = edge,
      yend = edge,
      community = blocks$community
    ),
    vctrs::data_frame(
      x = edge,
      xend = edge,
      y = blocks$start,
      yend = blocks$end,
      community = blocks$community
    )
  )
  list(
    square_outlines(blocks, fill = NA, colour = ink),
    ggplot2::geom_segment(
      ggplot2::aes(
        .data$x,
        .data$y,
        xend = .data$xend,
        yend = .data$yend,
        colour = .data$community
      ),
      strips,
      linewidth = 1.8
    ),
    community_scale(view, blocks$community, "colour")
  )
}

# Beyond this many rows, runs of vertices share one.
most_matrix_rows <- 150
# Up to this many, a cell is large enough to hold its lower bound inside its upper.
# With more, each bound has a panel.
most_nested_rows <- 40

matrix_picture <- function(view) {
  count <- length(view$labels)
  sorted <- matrix_order(view)
  run <- ceiling(count / most_matrix_rows)
  side <- ceiling(count / run)
  row_of <- replace(sorted, sorted, (seq_along(sorted) - 1) %/% run + 1)
  cells <- matrix_cells(view$network, row_of, side)
  nested <- side <= most_nested_rows
  rows <- rows_to_name(view, row_of, side, nested)
  # Long names are written once: a second set would leave the cells no room.
  columns <- rows[nested && max(nchar(rows$label, "width")) <= 6, ]
  span <- colour_span(cells$weight)
  directed <- is_directed(view$network)

  picture <- ggplot2::ggplot(cells) +
    square_outlines(vctrs::data_frame(start = 0.5, end = side + 0.5), "white", "grey70") +
    cell_tiles(cells, "Upper bound", 1) +
    cell_tiles(cells, "Lower bound", if (nested) 0.5 else 1) +
    weight_scale(span) +
    community_blocks(view, sorted, run, side) +
    (if (!nested) ggplot2::facet_wrap("bound", drop = FALSE)) +
    matrix_axis(ggplot2::scale_x_continuous, columns) +
    matrix_axis(ggplot2::scale_y_reverse, rows) +
    equal_scales() +
    ggplot2::labs(x = if (directed) "Destination", y = if (directed) "Origin", fill = "Weight")
  notes <- c(
    if (nested) "A cell is its upper bound, with its lower bound inside.",
    if (any(cells$weight == 0)) "Grey is a lower bound of 0.",
    if (any(cells$weight > 0 & cells$weight < span[1])) {
      paste0("Weights under ", compact_number(span[1]), " share the lightest colour.")
    },
    if (run > 1) {
      sprintf("Each row and column sums %s of the %s.", format_count(run), vertex_count(count))
    },
    if (nrow(rows) < count) "Only strong vertices are named.",
    if (nrow(columns) == 0) "Columns follow the rows."
  )
  finish_picture(picture, view, notes, axes = TRUE) +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(),
      axis.ticks.y = if (!nested) ggplot2::element_line(colour = "grey45", linewidth = 0.2),
      axis.text.x = if (sum(nchar(columns$label, "width") + 1) <= 2 * label_width) {
        row_text(side)
      } else {
        row_text(side, angle = 90, hjust = 1, vjust = 0.5)
      },
      axis.text.y = row_text(side)
    )
}

# The vertices by community. Where there are too many communities for a legend,
# those that are closely tied come together.
matrix_order <- function(view) {
  if (is.null(view$fit)) {
    return(seq_along(view$labels))
  }
  order <- if (colours_repeat(view)) community_forest(view$network, unname(view$membership))$order
  leaf_order(tree_levels(view$fit)[seq_len(view$pass + 1)], order)
}

matrix_cells <- function(network, row_of, side) {
  sums <- lapply(network[c("lower", "upper")], function(bound) {
    as.matrix(pooled_cells(bound, row_of, side))
  })
  at <- which(sums$upper > 0, arr.ind = TRUE)
  vctrs::data_frame(
    row = rep(at[, 1], 2),
    column = rep(at[, 2], 2),
    bound = rep(factor(1:2, labels = c("Lower bound", "Upper bound")), each = nrow(at)),
    weight = c(sums$lower[at], sums$upper[at])
  )
}

# Names that fit down one of two panels in a column.
names_beside_panel <- 12

# The rows to name: all of them, or those of the strongest vertices that keep apart.
rows_to_name <- function(view, row_of, side, all) {
  ranked <- heaviest(view$weights)
  ranked <- ranked[!duplicated(row_of[ranked])]
  named <- integer()
  for (vertex in ranked) {
    if (all || !any(abs(row_of[named] - row_of[vertex]) < side / names_beside_panel)) {
      named <- c(named, vertex)
    }
  }
  named <- named[order(row_of[named])]
  width <- if (all) longest_name else label_width
  vctrs::data_frame(row = row_of[named], label = printable(view$labels[named], width))
}

matrix_axis <- function(scale, rows) {
  scale(
    breaks = if (nrow(rows) > 0) rows$row,
    labels = if (nrow(rows) > 0) rows$label,
    expand = ggplot2::expansion(),
    guide = ggplot2::guide_axis(check.overlap = TRUE)
  )
}

cell_tiles <- function(cells, bound, size) {
  ggplot2::geom_tile(
    ggplot2::aes(.data$column, .data$row, fill = replace(.data$weight, .data$weight == 0, NA)),
    cells[cells$bound == bound, ],
    width = size,
    height = size
  )
}

square_outlines <- function(squares, fill, colour) {
  ggplot2::geom_rect(
    ggplot2::aes(xmin = .data$start, xmax = .data$end, ymin = .data$start, ymax = .data$end),
    squares,
    linewidth = 0.25,
    fill = fill,
    colour = colour
  )
}

# The eye tells about this many powers of ten apart on one scale of colour.
colour_decades <- 6

# The weights that the colours run between.
colour_span <- function(weights) {
  span <- if (any(weights > 0)) range(weights[weights > 0]) else c(1, 1)
  c(max(span[1], 10^(floor(log10(span[2])) - colour_decades)), span[2])
}

weight_scale <- function(limits) {
  span <- log10(limits)
  breaks <- if (diff(span) > 0) grDevices::axisTicks(span, log = TRUE, nint = 4) else 10^span[1]
  breaks <- breaks[seq(1, length(breaks), ceiling(length(breaks) / 4))]
  transformed(
    ggplot2::scale_fill_viridis_c,
    "log10",
    option = "mako",
    direction = -1,
    begin = 0.1,
    end = 0.9,
    limits = limits,
    oob = function(x, range) pmax(x, range[1]),
    na.value = no_colour,
    breaks = breaks,
    labels = compact_number,
    guide = short_colourbar(order = 2)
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
  edge <- 0.5 - side / 40
  strip <- function(x, xend, y, yend) {
    vctrs::data_frame(x = x, xend = xend, y = y, yend = yend, community = blocks$community)
  }
  strips <- rbind(
    strip(blocks$start, blocks$end, edge, edge),
    strip(edge, edge, blocks$start, blocks$end)
  )
  list(
    # Round a block of a row or two, an outline would hide the cells.
    square_outlines(blocks[blocks$size > side / 50, ], NA, ink),
    ggplot2::geom_segment(
      ggplot2::aes(
        .data$x,
        .data$y,
        xend = .data$xend,
        yend = .data$yend,
        colour = .data$community
      ),
      strips,
      linewidth = 1.3
    ),
    ggplot2::expand_limits(x = edge - side / 60, y = edge - side / 60),
    community_scale(view, blocks$community, "colour")
  )
}

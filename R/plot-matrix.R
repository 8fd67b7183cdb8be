# The weights as a heat map, with the vertices in order of community.

# Beyond this many rows, neighbouring vertices share one.
most_matrix_rows <- 250
# Up to this many, a cell is large enough to show its lower bound inside its upper.
most_nested_rows <- 40

matrix_picture <- function(view) {
  network <- view$network
  sorted <- matrix_order(view)
  modes <- if (is_two_mode(network)) mode_names(network)
  side <- function(k) {
    matrix_side(if (is.null(modes)) sorted else sorted[vertex_modes(network)[sorted] %in% modes[k]])
  }
  rows <- side(1)
  columns <- side(2)
  cells <- matrix_cells(network, rows, columns)
  bounds <- bounds_layout(network, max(rows$count, columns$count))

  square <- is.null(modes)
  text <- view$labels
  unlabelled <- text == vertex_names(network)
  text[unlabelled] <- vertex_ids(network)[unlabelled]
  narrow <- bounds == "panels"
  row_names <- side_names(rows, text, view$weights, narrow, if (square) longest_name else 24)
  column_names <- side_names(columns, text, view$weights, narrow, 20)
  # A square matrix names its columns only if that takes little space.
  if (square && (rows$count > most_nested_rows || any(nchar(row_names$label, "width") > 6))) {
    column_names <- column_names[0, ]
  }
  titles <- if (has_arrows(network)) c("Origin", "Destination") else axis_titles(modes)
  blocks <- community_blocks(view, sorted, rows, columns)
  top_axis <- block_axis(blocks, columns, narrow)

  picture <- ggplot2::ggplot(cells) +
    rectangles(whole_matrix(rows, columns), "white", NA) +
    cell_layers(cells, bounds) +
    weight_scale(cells$weight) +
    rectangles(whole_matrix(rows, columns), NA, "grey70") +
    block_layers(view, blocks, rows, columns) +
    matrix_axis(ggplot2::scale_x_continuous, column_names, sec.axis = top_axis) +
    matrix_axis(ggplot2::scale_y_reverse, row_names) +
    (if (square) equal_scales()) +
    ggplot2::labs(x = titles[2], y = titles[1], fill = "Weight")
  notes <- c(
    switch(
      bounds,
      nested = "Each cell shows its upper bound, with its lower bound inside.",
      halves = "Upper bounds are above the diagonal, lower bounds below."
    ),
    if (any(cells$weight == 0)) "White is 0.",
    if (square) pooling_note(rows, "row and column"),
    if (!square) c(pooling_note(rows, "row"), pooling_note(columns, "column")),
    if (max(rows$count, columns$count) > most_rows) "Names are shown where they fit.",
    if (nrow(column_names) == 0) "Columns are in the order of the rows."
  )
  ticks <- function(names, side) {
    if (nrow(names) < side$count) ggplot2::element_line(colour = "grey45", linewidth = 0.2)
  }
  finish_picture(picture, view, notes, axes = TRUE) +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(),
      legend.box.margin = ggplot2::margin(t = 3, r = 17),
      axis.ticks.y = ticks(row_names, rows),
      axis.ticks.x.bottom = ticks(column_names, columns),
      axis.text.x = if (sum(nchar(column_names$label, "width") + 1) <= 2 * label_width) {
        row_text(columns$count)
      } else {
        row_text(columns$count, angle = 90, hjust = 1, vjust = 0.5)
      },
      axis.text.x.top = row_text(20, angle = 0, hjust = 0.5, colour = ink),
      axis.text.y = row_text(rows$count),
      strip.placement = "outside"
    )
}

# The modes as titles of the axes, unless they only repeat "row" and "column".
axis_titles <- function(modes) {
  if (length(modes) == 2 && !identical(modes, c("row", "column"))) printable(modes, longest_name)
}

# The vertices by community. If there are too many communities for each to have its
# own colour, those that are closely connected come together.
matrix_order <- function(view) {
  if (is.null(view$fit)) {
    # Without communities, a two-mode table is read from its strongest row and column.
    return(if (is_two_mode(view$network)) heaviest(view$weights) else seq_along(view$labels))
  }
  order <- if (colours_repeat(view)) community_forest(view$network, unname(view$membership))$order
  levels <- tree_levels(view$fit)[seq_len(view$pass + 1)]
  # Where strengths differ greatly, blocks show only if strong vertices come together.
  if (view$fit$algorithm != "louvain" && (is_two_mode(view$network) || is_skewed(view$weights))) {
    levels <- list(rank(-view$weights, ties.method = "first"), unname(view$membership))
  }
  leaf_order(levels, order)
}

# The rows or the columns: the `vertices` in order, the `position` of each, the `count`
# of positions, and how many vertices share one, the `run`.
matrix_side <- function(vertices) {
  run <- max(1, ceiling(length(vertices) / most_matrix_rows))
  position <- (seq_along(vertices) - 1) %/% run + 1
  list(vertices = vertices, position = position, count = max(position, 1), run = run)
}

pooling_note <- function(side, noun) {
  if (side$run > 1) {
    total <- vertex_count(length(side$vertices))
    sprintf("Each %s sums %s of the %s.", noun, format_count(side$run), total)
  }
}

matrix_cells <- function(network, rows, columns) {
  pool <- function(side) {
    size <- c(nrow(network$upper), side$count)
    ones <- rep(1, length(side$position))
    Matrix::sparseMatrix(side$vertices, side$position, x = ones, dims = size)
  }
  sums <- lapply(network[c("lower", "upper")], function(bound) {
    as.matrix(Matrix::crossprod(pool(rows), bound %*% pool(columns)))
  })
  at <- which(sums$upper > 0, arr.ind = TRUE)
  vctrs::data_frame(
    row = rep(at[, 1], 2),
    column = rep(at[, 2], 2),
    bound = rep(factor(1:2, labels = c("Lower bound", "Upper bound")), each = nrow(at)),
    weight = c(sums$lower[at], sums$upper[at])
  )
}

# How the two bounds share a matrix of `count` rows: they are "equal", "nested" in
# each cell, in the two "halves" of a symmetric matrix, or in two "panels".
bounds_layout <- function(network, count) {
  if (identical(network$lower@x, network$upper@x)) {
    "equal"
  } else if (count <= most_nested_rows) {
    "nested"
  } else if (is_directed(network)) {
    "panels"
  } else {
    "halves"
  }
}

cell_layers <- function(cells, bounds) {
  # Tiles overlap slightly, or rounding to pixels can leave a white seam between them.
  tiles <- function(kept, size = 1.02) {
    fill <- quote(replace(.data$weight, .data$weight == 0, NA))
    mapping <- ggplot2::aes(.data$column, .data$row, fill = !!fill)
    ggplot2::geom_tile(mapping, cells[kept, ], width = size, height = size)
  }
  upper <- cells$bound == "Upper bound"
  switch(
    bounds,
    equal = tiles(upper),
    nested = list(tiles(upper), tiles(!upper, 0.5)),
    halves = list(
      tiles(upper & cells$row <= cells$column | !upper & cells$row > cells$column),
      tiles(!upper & cells$row == cells$column, 0.5)
    ),
    panels = list(tiles(TRUE), ggplot2::facet_wrap("bound", drop = FALSE))
  )
}

# The names of this many rows all fit a picture 7 inches high. A smaller one omits some.
most_named_rows <- 80

# The `position` and `label` of the rows to name: all of them, or else those of the
# strongest vertices that are far enough apart. A `narrow` side has space for fewer.
side_names <- function(side, text, weights, narrow, width) {
  named <- heaviest(weights[side$vertices])
  named <- named[!duplicated(side$position[named])]
  if (side$count > most_named_rows || narrow) {
    named <- spaced_out(side$position, named, side$count / if (narrow) 12 else 22)
  }
  named[overlap_order(length(named))] <- named
  vctrs::data_frame(
    position = side$position[named],
    label = printable(text[side$vertices[named]], width)
  )
}

# Where labels overlap, guide_axis() keeps the first, the last, and then the middle ones
# recursively. Putting the strongest vertices in those places gets them named.
overlap_order <- function(count) {
  between <- function(first, last) {
    middle <- (first + last) %/% 2
    if (middle > first) c(middle, between(first, middle), between(middle, last))
  }
  utils::head(c(1, count, between(1, count)), count)
}

matrix_axis <- function(scale, names, ...) {
  scale(
    breaks = if (nrow(names) > 0) names$position,
    labels = if (nrow(names) > 0) names$label,
    expand = ggplot2::expansion(),
    guide = ggplot2::guide_axis(check.overlap = TRUE),
    ...
  )
}

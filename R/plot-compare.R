#' Pictures of a comparison
#'
#' For two partitions, `"agreement"` is their contingency table: how many vertices
#' each community of the first shares with each community of the second. For three
#' or more, it is the adjusted Rand index of each pair. `"differences"` lists the
#' vertices on which the partitions differ, with their community in each.
#'
#' @param object,x A result of [iwn_compare()].
#' @param type A string: `"agreement"` or `"differences"`.
#' @param labels What to call the vertices or the partitions: a vector named by
#'   them, or a table of two columns, name and label.
#' @inheritParams autoplot.iwn_communities
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' regions <- iwn_example("nuts3_2021")
#' compared <- iwn_compare(
#'   classic = iwn_louvain(regions),
#'   midpoint = iwn_louvain(regions, method = "midpoint")
#' )
#' plot(compared, type = "differences")
autoplot.iwn_comparison <- function(
  object,
  type = c("agreement", "differences"),
  ...,
  labels = NULL
) {
  check_dots(...)
  type <- check_choice(type, c("agreement", "differences"))
  partitions <- check_comparison(object)$scores$partition
  vertices <- object$differences$vertex
  # Only the vertices that differ are kept, so `labels` need not name any of them.
  known <- if (!is.null(labels) && !isFALSE(labels)) label_pairs(labels)$id
  ids <- c(partitions, vertices)
  text <- vertex_labels(labels, c(ids, known))[seq_along(ids)]
  columns <- seq_along(partitions)
  # A comparison from release 0.2.0 or earlier has no contingency table.
  tabled <- has_columns(object[["shared"]], "vertices", c("first", "second"))
  if (type == "agreement" && length(partitions) == 2 && tabled) {
    return(contingency_picture(object$shared, text[columns], object$pairs$adjusted_rand))
  }
  if (type == "agreement") {
    return(agreement_picture(object$pairs, partitions, text[columns]))
  }
  if (length(vertices) == 0) {
    return(empty_picture("Vertices that differ", "The partitions are the same."))
  }
  table <- do.call(cbind, as.list(object$differences)[partitions])
  dimnames(table) <- list(text[-columns], text[columns])
  view <- list(colours = rep_len(muted, max(table)), title = "Vertices that differ")
  members_picture(view, table, "that differ")
}

#' @rdname autoplot.iwn_comparison
#' @export
plot.iwn_comparison <- function(x, ...) draw(x, ...)

# Beyond this many columns, a number no longer fits a tile at 3.5 inches.
most_numbered <- 12

# No more communities than this are named along a side of the table.
most_tabled <- 45

# Rows go from the largest community down. Each column is put beside the row that holds
# most of it, so partitions that agree give a diagonal.
contingency_picture <- function(shared, titles, adjusted_rand) {
  sizes <- lapply(shared[1:2], function(names) rowsum(shared$vertices, names, reorder = FALSE))
  largest <- lapply(sizes, function(size) rownames(size)[heaviest(size, most_tabled)])
  cells <- shared[shared$first %in% largest$first & shared$second %in% largest$second, ]
  rows <- largest$first
  main <- cells[heaviest(cells$vertices), ]
  main <- main[!duplicated(main$second), ]
  columns <- union(main$second[order(match(main$first, rows))], largest$second)
  cells$x <- match(cells$second, columns)
  cells$y <- -match(cells$first, rows)
  cells$text <- compact_number(cells$vertices)
  numbered <- length(rows) <= 18 && length(columns) * max(2, nchar(cells$text)) <= 36
  picture <- tile_picture(cells, quote(.data$vertices), numbered) +
    share_scale("Shared vertices", "high", c(0, max(cells$vertices, 1))) +
    ggplot2::expand_limits(x = c(0.5, length(columns) + 0.5), y = -c(0.5, length(rows) + 0.5))
  titles <- printable(titles, longest_name)
  notes <- c(
    sprintf("The adjusted Rand index is %.2f.", adjusted_rand),
    left_out(length(rows), nrow(sizes$first), "largest", "rows"),
    left_out(length(columns), nrow(sizes$second), "largest", "columns")
  )
  picture <- finish_picture(picture, list(title = "Vertices that communities share"), notes, TRUE)
  with_tile_names(picture, rows, columns) +
    ggplot2::labs(x = titles[2], y = titles[1]) +
    ggplot2::theme(
      axis.text.x = row_text(length(columns)),
      panel.border = ggplot2::element_rect(fill = NA, colour = "grey70", linewidth = 0.25)
    )
}

agreement_picture <- function(pairs, partitions, text) {
  count <- length(partitions) - 1
  pairs$x <- match(pairs$first, partitions)
  pairs$y <- 1 - match(pairs$second, partitions)
  pairs$text <- sprintf("%.2f", pairs$adjusted_rand)
  picture <- tile_picture(pairs, quote(pmax(.data$adjusted_rand, 0)), count <= most_numbered / 2) +
    share_scale("Adjusted Rand index", dark = "high")
  picture <- finish_picture(picture, list(title = "Agreement"), axes = TRUE)
  with_tile_names(picture, text[-1], text[-count - 1]) +
    ggplot2::theme(legend.margin = ggplot2::margin(r = 8))
}

# The community of each vertex, a row of `table`, in each partition, a column.
members_picture <- function(view, table, which) {
  changes <- rowSums(table[, -1, drop = FALSE] != table[, -ncol(table), drop = FALSE], na.rm = TRUE)
  # Each sequence of communities is shown once before any is shown twice.
  repeats <- running_count(do.call(paste, unname(asplit(table, 2))))
  shown <- table[utils::head(order(-changes, repeats), most_rows), , drop = FALSE]
  shown <- shown[do.call(order, unname(asplit(shown, 2))), , drop = FALSE]
  at <- which(!is.na(shown))
  tiles <- vctrs::data_frame(
    vertex = rownames(shown)[row(shown)[at]],
    x = col(shown)[at],
    y = -row(shown)[at],
    community = community_factor(shown[at]),
    text = shown[at]
  )
  picture <- tile_picture(tiles, quote(.data$community), ncol(shown) <= most_numbered) +
    community_scale(view, tiles$community)
  note <- if (nrow(shown) < nrow(table)) {
    paste0(
      sprintf("Shows %d of the %s vertices %s", nrow(shown), format_count(nrow(table)), which),
      if (ncol(table) > 2) ": those that change community most often",
      "."
    )
  }
  with_tile_names(
    finish_picture(picture, view, note, axes = TRUE),
    rownames(shown),
    colnames(shown)
  )
}

# A tile at each `x` and `y` of `tiles`, with its `text` on it if `numbered`.
tile_picture <- function(tiles, fill, numbered) {
  legible <- ggplot2::aes(
    label = .data$text,
    colour = ggplot2::after_scale(text_colour_on(.data$fill))
  )
  ggplot2::ggplot(tiles, ggplot2::aes(.data$x, .data$y, fill = !!fill)) +
    ggplot2::geom_tile(colour = "white", width = 1, height = 1) +
    (if (numbered) growing(ggplot2::geom_text(legible, size = 2, show.legend = FALSE)))
}

with_tile_names <- function(picture, rows, columns) {
  rows <- printable(rows, longest_name)
  scale <- named_rows(rows)
  scale$expand <- ggplot2::expansion(0.01)
  with_column_names(picture, columns, caption_width - max(nchar(rows, "width"))) +
    scale +
    ggplot2::theme(axis.text.y = row_text(length(rows)))
}

# `picture` with a name under each of x = 1, 2, ..., and no grid. The names are
# turned when, side by side, they would take more than `width` characters.
with_column_names <- function(picture, names, width = caption_width) {
  names <- printable(names, longest_name / 2)
  turned <- length(names) * (max(nchar(names, "width")) + 1) > width
  picture +
    ggplot2::scale_x_continuous(
      breaks = seq_along(names),
      labels = names,
      expand = ggplot2::expansion(0.01),
      guide = ggplot2::guide_axis(angle = if (turned) 90 else 0, check.overlap = TRUE)
    ) +
    ggplot2::labs(x = NULL, y = NULL) +
    ggplot2::theme(panel.grid.major = ggplot2::element_blank())
}

# A picture that says why there is nothing to draw.
empty_picture <- function(title, reason) {
  text <- ggplot2::annotate("text", 0, 0, label = reason, size = 3, colour = ink)
  finish_picture(ggplot2::ggplot() + text, list(title = title))
}

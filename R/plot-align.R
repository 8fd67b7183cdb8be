#' Pictures of change over time
#'
#' @description
#' | `type` | shows |
#' |---|---|
#' | `"flows"` | each period's communities as bars, and their members' moves as bands |
#' | `"members"` | the community, period by period, of each vertex that moves |
#' | `"map"` | `shapes` filled by community, a map for each period |
#'
#' A community has one colour in all periods and all types. The height of a bar or band is
#' its number of vertices. The vertices that move are named where they are few and their
#' names fit.
#'
#' @param object,x A result of [iwn_align()].
#' @param type A string from the table.
#' @param labels What to call the vertices, or the communities (`"C1"`, `"C2"`,
#'   ...): a vector named by them, or a table of two columns, name and label.
#'   `FALSE` leaves the names of vertices off the flows and the maps.
#' @inheritParams autoplot.iwn_communities
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' aligned <- iwn_align(list(
#'   "2011" = iwn_example("nuts3_2011_partitions")[c("region", "hybrid")],
#'   "2021" = iwn_louvain(iwn_example("nuts3_2021"), method = "hybrid")
#' ))
#' plot(aligned)
autoplot.iwn_alignment <- function(
  object,
  type = c("flows", "members", "map"),
  ...,
  shapes = NULL,
  by = NULL,
  labels = NULL
) {
  check_dots(...)
  type <- check_choice(type, c("flows", "members", "map"))
  check_type_arguments(type, shapes = shapes, by = by)
  view <- series_view(check_alignment(object), labels)
  switch(
    type,
    flows = flows_picture(view),
    members = movers_picture(view),
    map = series_map(view, shapes, by)
  )
}

#' @rdname autoplot.iwn_alignment
#' @export
plot.iwn_alignment <- function(x, ...) draw(x, ...)

# `table` holds the community of each vertex in each period, and `sizes` the
# size of each community in each.
series_view <- function(alignment, labels) {
  members <- alignment$membership
  periods <- alignment$periods$period
  vertices <- unique(members$vertex)
  period <- match(members$period, periods)
  table <- matrix(
    NA_integer_,
    length(vertices),
    length(periods),
    dimnames = list(vertices, periods)
  )
  table[cbind(match(members$vertex, vertices), period)] <- members$community
  count <- max(members$community)
  sizes <- matrix(apply(table, 2, tabulate, count), count)
  peaks <- apply(sizes, 1, max)
  followed <- sort(heaviest(peaks, most_followed))
  flows <- alignment$flows[!is.na(alignment$flows$from + alignment$flows$to), ]
  flows$period <- match(flows$period, periods)
  # Colours should differ within a period, and above all across a move.
  together <- tcrossprod(sizes[followed, , drop = FALSE] > 0)
  between <- Matrix::sparseMatrix(
    c(flows$from, followed[row(together)]),
    c(flows$to, followed[col(together)]),
    x = c(flows$vertices * length(periods), together),
    dims = c(count, count)
  )
  text <- vertex_labels(labels, c(vertices, community_names(seq_len(count))))
  list(
    table = table,
    sizes = sizes,
    flows = flows,
    followed = followed,
    colours = community_colours(between, peaks),
    labels = text[seq_along(vertices)],
    bar_labels = text[-seq_along(vertices)],
    named = !isFALSE(labels),
    title = "Communities over time"
  )
}

# Whether each vertex has another community in each period than in the one before.
has_moved <- function(table) {
  moved <- table != table[, c(1, seq_len(ncol(table) - 1)), drop = FALSE]
  moved & !is.na(moved)
}

movers_picture <- function(view) {
  table <- view$table
  rownames(table) <- view$labels
  view$title <- "Vertices that change community"
  first <- table[cbind(seq_len(nrow(table)), max.col(!is.na(table), "first"))]
  movers <- rowSums(table != first, na.rm = TRUE) > 0
  if (!any(movers)) {
    return(empty_picture(view$title, "No vertex changes its community."))
  }
  members_picture(view, table[movers, , drop = FALSE], "that move")
}

series_map <- function(view, shapes, by) {
  check_installed("sf", "to draw a map")
  if (!inherits(shapes, "sf")) {
    abort_argument(shapes, "shapes", "an sf table, as from `sf::read_sf()`")
  }
  withr::local_preserve_seed()
  join <- join_shapes(frame_columns(shapes), by, rownames(view$table))
  table <- view$table[join$vertex, , drop = FALSE]
  areas <- vctrs::data_frame(
    vertex = rownames(view$table)[join$vertex[row(table)]],
    period = factor(colnames(table), colnames(table))[col(table)],
    community = community_factor(as.vector(table))
  )
  geometry <- sf::st_geometry(shapes)[as.vector(row(table))]
  plane <- sf::st_set_crs(geometry, NA)
  movers <- which(has_moved(table) & !sf::st_is_empty(plane))
  named <- view$named && length(movers) %in% seq_len(few_vertices)
  names <- if (named) {
    inner <- sf::st_coordinates(sf::st_point_on_surface(sf::st_make_valid(plane[movers])))
    text <- printable(view$labels[join$vertex[row(table)[movers]]], longest_name)
    fitted_labels(vctrs::data_frame(
      x = unname(inner[, 1]),
      y = unname(inner[, 2]),
      label = wrapped(text, label_width / 2),
      period = areas$period[movers]
    ))
  }
  picture <- ggplot2::ggplot(sf::st_sf(areas, geometry = geometry)) +
    ggplot2::geom_sf(
      ggplot2::aes(fill = .data$community),
      colour = "white",
      linewidth = if (nrow(table) <= few_vertices) 0.15 else 0.02
    ) +
    community_scale(view, areas$community) +
    names +
    ggplot2::facet_wrap(ggplot2::vars(.data$period)) +
    ggplot2::labs(x = NULL, y = NULL)
  notes <- c(
    join$notes,
    if (anyNA(view$table)) "Vertices that are absent in a period are grey.",
    if (named) "Vertices that have just moved are named where they fit."
  )
  finish_picture(picture, view, notes) +
    ggplot2::theme(strip.text = ggplot2::element_text(margin = ggplot2::margin(2, 0, 2, 0)))
}

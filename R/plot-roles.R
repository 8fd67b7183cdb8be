#' A picture of hubs and connectors
#'
#' Each vertex is placed by its participation and its within-community z-score.
#' Hubs lie at the top, and connectors at the right. The vertices with the highest
#' values are named where their names fit. Dashed lines mark the usual thresholds for
#' connectors (0.62) and hubs (2.5), if some vertices lie on each side of them.
#'
#' @param object,x A result of [iwn_roles()], or some of its rows.
#' @inheritParams autoplot.iwn_communities
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"), method = "midpoint")
#' plot(iwn_roles(fit))
autoplot.iwn_roles <- function(object, ..., labels = NULL) {
  check_dots(...)
  view <- fit_view(attr(check_roles(object), "fit"), NULL, labels)
  view$title <- paste("Roles in", view$title)
  points <- as.data.frame(object)[!is.na(object$participation), ]
  if (nrow(points) == 0) {
    return(empty_picture(view$title, "No vertex has an edge to another."))
  }
  distinct <- vctrs::vec_unique_count(round(points[c("participation", "within_z")], 9))
  if (distinct == 1) {
    text <- "Every vertex has the same role: a participation of %.2f and a z-score of %.2f."
    text <- sprintf(text, points$participation[1], points$within_z[1])
    return(empty_picture(view$title, wrapped(text, title_width)))
  }
  points$community <- community_factor(points$community)
  modes <- mode_names(view$network)
  if (!is.null(modes)) {
    points$mode <- factor(points$mode, modes)
  }
  size <- max(0.8, min(2, 10 / nrow(points)^0.4))
  limits <- role_limits(points)
  names <- role_names(view, points)
  # The names of connectors go to the right of all points, in the space that they need.
  space <- 0.06 + 0.022 * min(label_width, max(0, nchar(names$label[names$angle == 0], "width")))
  picture <- ggplot2::ggplot(points, ggplot2::aes(.data$participation, .data$within_z)) +
    limits$lines +
    role_dots(size, modes) +
    community_scale(view, points$community, override.aes = list(shape = 21, size = 2.5)) +
    (if (view$named) fitted_labels(names, size, crowded = nrow(points) > all_roles_named)) +
    ggplot2::scale_x_continuous(
      expand = ggplot2::expansion(c(0.06, space)),
      breaks = share_breaks
    ) +
    ggplot2::scale_y_continuous(expand = ggplot2::expansion(c(0.05, 0.1))) +
    ggplot2::labs(x = "Participation coefficient", y = "Within-community z-score")
  notes <- c(
    "Hubs lie at the top, and connectors at the right.",
    limits$note,
    if (distinct < nrow(points)) "Some vertices lie on the same point.",
    if (strength_name(object) != "strength") paste0("Both use the ", strength_name(object), "."),
    if (nrow(points) < nrow(object)) {
      paste0("Left out: ", vertex_count(nrow(object) - nrow(points)), " without strength.")
    }
  )
  finish_picture(picture, view, notes, axes = TRUE)
}

#' @rdname autoplot.iwn_roles
#' @export
plot.iwn_roles <- function(x, ...) draw(x, ...)

share_breaks <- function(span) {
  Filter(function(share) share >= 0 && share <= 1, pretty(span))
}

role_dots <- function(size, modes) {
  dots <- function(...) growing(ggplot2::geom_point(..., size = size, colour = ink, stroke = 0.2))
  if (is.null(modes)) {
    return(dots(ggplot2::aes(fill = .data$community), shape = 21))
  }
  list(
    dots(ggplot2::aes(fill = .data$community, shape = .data$mode)),
    ggplot2::scale_shape_manual(values = c(21, 22), labels = printable),
    ggplot2::labs(shape = "Mode")
  )
}

# The `lines` at the usual limits that divide the `points`, and a `note` on them.
role_limits <- function(points) {
  divides <- function(limit, values) limit[any(values > limit) && any(values <= limit)]
  connector <- divides(0.62, points$participation)
  hub <- divides(2.5, points$within_z)
  line <- function(geom, ...) geom(..., linetype = "dashed", colour = "grey45", linewidth = 0.3)
  shown <- c(sprintf("hubs (%g)", hub), sprintf("connectors (%g)", connector))
  list(
    lines = list(
      if (length(connector) > 0) line(ggplot2::geom_vline, xintercept = connector),
      if (length(hub) > 0) line(ggplot2::geom_hline, yintercept = hub)
    ),
    note = if (length(shown) > 0) {
      paste0("Dashed: the usual limit for ", paste(shown, collapse = " and "), ".")
    }
  )
}

# Of more vertices than this, only the leading hubs and connectors are named.
all_roles_named <- 40

# The names to draw. Hubs and connectors take turns, from the highest value down.
role_names <- function(view, points) {
  as_hub <- rank(-points$within_z, ties.method = "first")
  as_connector <- rank(-points$participation, ties.method = "first")
  most <- if (nrow(points) > all_roles_named) 16 else all_roles_named
  rows <- utils::head(order(pmin(as_hub, as_connector)), if (view$named) most else 0)
  text <- view$labels[match(points$vertex[rows], names(view$membership))]
  vctrs::data_frame(
    x = points$participation[rows],
    y = points$within_z[rows],
    label = wrapped(printable(text, longest_name), label_width),
    angle = pi / 2 * (as_hub[rows] < as_connector[rows])
  )
}

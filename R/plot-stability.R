#' Pictures of stability
#'
#' A `"ranked"` chart of the least stable vertices with where else they go, or
#' every vertex's stability on the `"network"` or on a `"map"`.
#'
#' @param object,x A result of [iwn_stability()].
#' @param type A string: `"ranked"`, `"network"` or `"map"`.
#' @inheritParams autoplot.iwn_communities
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' fit <- iwn_leiden(iwn_example("nuts3_2021"), method = "midpoint")
#' plot(iwn_stability(fit, draws = 50))
autoplot.iwn_stability <- function(
  object,
  type = c("ranked", "network", "map"),
  ...,
  coords = NULL,
  background = NULL,
  shapes = NULL,
  by = NULL,
  labels = NULL
) {
  check_dots(...)
  type <- check_choice(type, c("ranked", "network", "map"))
  check_type_arguments(type, coords, background, shapes, by)
  view <- fit_view(check_stability(object)$fit, NULL, labels)
  view$title <- paste("Stability of", view$title)
  if (type == "ranked") {
    return(ranked_picture(view, object$vertices))
  }
  view <- shaded(view, object$vertices$stability, "stability")
  if (type == "map") map_picture(view, shapes, by) else network_picture(view, coords, background)
}

#' @rdname autoplot.iwn_stability
#' @export
plot.iwn_stability <- function(x, ...) draw(x, ...)

ranked_picture <- function(view, vertices) {
  shown <- utils::head(vertices[order(vertices$stability), ], 30)
  shown$y <- -seq_len(nrow(shown))
  shown$community <- community_factor(shown$community)
  names <- printable(shown$vertex, 24)
  if (colours_repeat(view)) {
    names <- paste0(names, " (", shown$community, ")")
  }
  elsewhere <- ifelse(shown$stability < 1, describe_alternatives(shown), "")
  picture <- ggplot2::ggplot(shown, ggplot2::aes(.data$stability, .data$y)) +
    ggplot2::geom_segment(ggplot2::aes(xend = 1, yend = .data$y), colour = "grey60") +
    ggplot2::geom_point(
      ggplot2::aes(fill = .data$community),
      shape = 21,
      size = 3,
      colour = ink,
      stroke = 0.3
    ) +
    community_scale(view, shown$community) +
    ggplot2::scale_x_continuous(
      "Share of draws that keep the vertex in its community",
      limits = 0:1
    ) +
    ggplot2::scale_y_continuous(
      NULL,
      shown$y,
      labels = names,
      expand = ggplot2::expansion(add = 0.7),
      sec.axis = ggplot2::dup_axis(name = "Most frequent alternative", labels = elsewhere)
    )
  finish_picture(
    picture,
    view,
    left_out(nrow(shown), nrow(vertices), "least stable", "vertices"),
    axes = TRUE
  ) +
    ggplot2::theme(panel.grid.major.y = ggplot2::element_blank(), legend.position = "bottom")
}

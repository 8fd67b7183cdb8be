#' Pictures of stability
#'
#' The `"ranked"` chart lists the least stable vertices, each with the community
#' that it most often joins instead of its own. On the `"network"` or on a `"map"`,
#' every vertex is shaded by its stability, so unstable vertices are dark.
#'
#' @param object,x A result of [iwn_stability()].
#' @param type A string: `"ranked"`, `"network"` or `"map"`.
#' @inheritParams autoplot.iwn_communities
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' fit <- iwn_leiden(iwn_example("nuts3_2021"), method = "midpoint")
#' plot(iwn_stability(fit, draws = 20))
autoplot.iwn_stability <- function(
  object,
  type = c("ranked", "network", "map"),
  ...,
  coords = NULL,
  background = NULL,
  shapes = NULL,
  by = NULL,
  labels = NULL,
  edges = NULL,
  outlines = NULL
) {
  check_dots(...)
  type <- check_choice(type, c("ranked", "network", "map"))
  style <- list(edges = edges, outlines = outlines)
  check_type_arguments(type, coords, background, shapes, by, style)
  view <- fit_view(check_stability(object)$fit, NULL, labels)
  view <- styled(view, edges = edges, outlines = outlines)
  view$title <- paste("Stability of", view$title)
  if (type == "ranked") {
    return(ranked_picture(view, object$vertices))
  }
  stability <- object$vertices$stability
  unstable <- utils::head(order(stability), sum(stability < 1, na.rm = TRUE))
  view <- shaded(view, stability, "stability", first = if (length(unstable) > 0) unstable)
  if (type == "map") map_picture(view, shapes, by) else network_picture(view, coords, background)
}

#' @rdname autoplot.iwn_stability
#' @export
plot.iwn_stability <- function(x, ...) draw(x, ...)

ranked_picture <- function(view, vertices) {
  # Of vertices that are as stable as each other, the strongest matter most.
  at <- utils::head(order(vertices$stability, -view$weights), most_rows)
  shown <- vertices[at, ]
  shown$y <- -seq_along(at)
  shown$community <- community_factor(shown$community)
  names <- printable(view$labels[at], longest_name)
  if (colours_repeat(view)) {
    names <- paste0(names, " (", shown$community, ")")
  }
  moved <- shown[shown$stability < 1, ]
  picture <- ggplot2::ggplot(shown, ggplot2::aes(.data$stability, .data$y)) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = 1, yend = .data$y),
      colour = "grey60",
      linewidth = 0.4
    ) +
    growing(ggplot2::geom_point(
      ggplot2::aes(fill = .data$community),
      shape = 21,
      size = 1.9,
      colour = ink,
      stroke = 0.25
    )) +
    community_scale(view, shown$community) +
    ggplot2::scale_x_continuous(limits = 0:1, breaks = c(0, 0.5, 1), labels = compact_number) +
    named_rows(
      names,
      sec.axis = ggplot2::dup_axis(
        name = if (nrow(moved) > 0) "Main alternative (share of draws)",
        breaks = if (nrow(moved) > 0) moved$y,
        labels = if (nrow(moved) > 0) describe_alternatives(moved)
      )
    ) +
    ggplot2::labs(x = "Stability", y = NULL)
  notes <- c(
    "Stability is the share of draws that keep a vertex in its community.",
    if (nrow(moved) == 0) "No vertex left its community in any draw.",
    left_out(
      nrow(shown),
      nrow(vertices),
      if (nrow(moved) == 0) "strongest" else "least stable",
      "vertices"
    )
  )
  finish_picture(picture, view, notes, axes = TRUE) +
    ggplot2::theme(
      panel.grid.major.y = ggplot2::element_blank(),
      axis.title.y.right = ggplot2::element_text(margin = ggplot2::margin(l = 6)),
      axis.text.y = row_text(nrow(shown))
    )
}

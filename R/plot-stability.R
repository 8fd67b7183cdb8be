#' Pictures of stability
#'
#' The `"ranked"` chart lists the least stable vertices, each with the community
#' that it most often joins instead of its own. On the `"network"` or on a `"map"`,
#' every vertex is shaded by its stability, so unstable vertices are dark.
#'
#' @param object,x A result of [iwn_stability()].
#' @param type A string: `"ranked"`, `"network"` or `"map"`. With `shapes`, the
#'   default is `"map"`. Regions have no `"network"`.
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
  of_regions <- is_regions(check_stability(object)$fit)
  types <- c("ranked", if (!of_regions) "network", "map")
  type <- if (!missing(type)) {
    type
  } else if (is.null(shapes)) {
    "ranked"
  } else {
    "map"
  }
  type <- check_choice(type, types)
  style <- list(edges = edges, outlines = outlines)
  check_type_arguments(type, coords, background, shapes, by, style)
  if (of_regions) {
    return(region_stability_picture(object, type, shapes, by, labels))
  }
  view <- fit_view(object$fit, NULL, labels)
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

region_stability_picture <- function(x, type, shapes, by, labels) {
  if (type == "map") {
    return(region_stability_map(x, shapes, by, labels))
  }
  view <- regions_view(x$fit, labels)
  view$title <- paste("Stability of", counted(length(view$totals), "region"))
  centres <- printable(region_table(x$fit, labels)$centre, label_width)
  ranked_picture(view, x$vertices, function(at) centres[at])
}

# `name` gives the names of communities from their numbers.
ranked_picture <- function(view, vertices, name = community_names) {
  # Of vertices that are as stable as each other, the strongest matter most.
  at <- utils::head(order(vertices$stability, -view$weights), most_rows)
  shown <- vertices[at, ]
  shown$y <- -seq_along(at)
  shown$community <- community_factor(shown$community, view$prefix)
  names <- printable(view$labels[at], longest_name)
  if (colours_repeat(view)) {
    names <- paste0(printable(names, label_width + 4), " (", name(vertices$community[at]), ")")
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
        labels = if (nrow(moved) > 0) describe_alternatives(moved, name)
      )
    ) +
    ggplot2::labs(x = "Stability", y = NULL)
  nouns <- c(member_noun(view)[1], view$noun[1])
  notes <- c(
    sprintf("Stability is the share of draws that keep a %s in its %s.", nouns[1], nouns[2]),
    if (nrow(moved) == 0) sprintf("No %s moved in any draw.", nouns[1]),
    left_out(
      nrow(shown),
      nrow(vertices),
      if (nrow(moved) == 0) "strongest" else "least stable",
      member_noun(view)[2]
    )
  )
  finish_picture(picture, view, notes, axes = TRUE) +
    ggplot2::theme(
      panel.grid.major.y = ggplot2::element_blank(),
      axis.title.y.right = ggplot2::element_text(margin = ggplot2::margin(l = 6)),
      axis.text.y = row_text(nrow(shown))
    )
}

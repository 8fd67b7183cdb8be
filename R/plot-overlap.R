#' Pictures of overlap
#'
#' The `"ranked"` chart lists the vertices that have the largest share of their
#' strength in another community. It shows that share and the share in their own
#' community, each with its bounds. On the `"network"` or on a `"map"`, every
#' vertex is shaded by the share of its strength that lies outside its own
#' community, so vertices on a border are dark.
#'
#' @param object,x A result of [iwn_overlap()], or some of its rows.
#' @param type A string: `"ranked"`, `"network"` or `"map"`.
#' @inheritParams autoplot.iwn_communities
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"), method = "midpoint")
#' plot(iwn_overlap(fit), labels = iwn_example("nuts3_regions")[1:2])
autoplot.iwn_overlap <- function(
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
  view <- fit_view(attr(check_overlap(object), "fit"), NULL, labels)
  view <- styled(view, edges = edges, outlines = outlines)
  view$title <- paste("Overlap of", view$title)
  rows <- as.data.frame(object)
  rows$at <- match(rows$vertex, names(view$membership))
  own <- rows[rows$own, ]
  others <- rows[!rows$own, ]
  others <- others[order(-others$share, -view$weights[others$at]), ]
  others <- others[!duplicated(others$at), ]
  if (type == "ranked") {
    return(shares_picture(view, own, others, strength_name(object)))
  }
  outside <- replace(rep(NA_real_, length(view$membership)), own$at, 1 - own$share)
  border <- others$at[others$share >= attr(object, "min_share")]
  view <- shaded(view, outside, "outside", "Share outside", "high", border)
  note <- paste0("Dark vertices have much ", strength_name(object), " in other communities.")
  if (type == "map") {
    map_picture(view, shapes, by, note)
  } else {
    network_picture(view, coords, background, note)
  }
}

#' @rdname autoplot.iwn_overlap
#' @export
plot.iwn_overlap <- function(x, ...) draw(x, ...)

# A row holds two dots, so fewer rows fit a column than in other charts.
most_overlapping <- 15

# `others` has each vertex's greatest share in another community, in falling order.
shares_picture <- function(view, own, others, strength) {
  others <- utils::head(others, most_overlapping)
  at <- others$at
  if (length(at) == 0) {
    at <- utils::head(own$at[order(own$share, na.last = NA)], most_overlapping)
  }
  if (length(at) == 0) {
    return(empty_picture(view$title, "No vertex has an edge to another."))
  }
  dots <- vctrs::vec_rbind(own[own$at %in% at, ], others)
  dots$y <- ifelse(dots$own, 0.17, -0.17) - match(dots$at, at)
  dots$community <- community_factor(dots$community)
  dots$whose <- factor(dots$own, c(TRUE, FALSE), c("own community", "main other"))
  pairs <- community_names(view$membership[at])
  if (nrow(others) > 0) {
    pairs <- paste0(pairs, ", ", community_names(others$community))
  }
  picture <- ggplot2::ggplot(dots, ggplot2::aes(.data$share, .data$y)) +
    ggplot2::geom_linerange(
      ggplot2::aes(xmin = .data$lower, xmax = .data$upper),
      colour = "grey45",
      linewidth = 0.3
    ) +
    growing(ggplot2::geom_point(
      ggplot2::aes(fill = .data$community, shape = .data$whose),
      size = 1.7,
      colour = ink,
      stroke = 0.25
    )) +
    community_scale(view, dots$community, override.aes = list(shape = 22, size = 3)) +
    ggplot2::scale_shape_manual(values = c(21, 24), drop = FALSE) +
    ggplot2::scale_x_continuous(limits = 0:1, breaks = 0:2 / 2, labels = c("0", "0.5", "1")) +
    named_rows(
      printable(view$labels[at], longest_name),
      sec.axis = ggplot2::dup_axis(name = "Own and main other community", labels = pairs)
    ) +
    ggplot2::labs(x = paste("Share of", strength), y = NULL, shape = "Share in")
  notes <- c(
    if (any(dots$lower < dots$upper)) "Lines span the shares that the intervals allow.",
    left_out(length(at), length(view$membership), "most overlapping", "vertices")
  )
  finish_picture(picture, view, notes, axes = TRUE) +
    ggplot2::theme(
      axis.text.y = row_text(length(at)),
      axis.title.y.right = ggplot2::element_text(margin = ggplot2::margin(l = 6)),
      panel.grid.major.y = ggplot2::element_blank()
    )
}

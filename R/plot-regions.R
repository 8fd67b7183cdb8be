#' Pictures of regions
#'
#' @description
#' `ggplot2::autoplot()` returns a ggplot that you can add to or save, and
#' `plot()` draws it.
#'
#' | `type` | shows |
#' |---|---|
#' | `"containment"` | each region's containment against its residents, and the rules as lines |
#' | `"map"` | the regions' outlines on `shapes`, filled by containment or by region |
#'
#' A region is named after its `centre`, the place with most jobs. Where the flows have margins or
#' bounds, a line runs down from each point to `containment_lower`, and the map shows that
#' lower bound.
#'
#' @param object,x A result of [iwn_regions()].
#' @param type A string from the table. `NULL` means `"map"` if `shapes` is given, and
#'   `"containment"` if not.
#' @param shapes For `"map"`, an sf table of the places. There is a warning if some
#'   of its ids or of the places have no match.
#' @param by The name of the column of `shapes` that holds the places' ids, as a
#'   string. `NULL` takes the column with the most matches.
#' @param fill For `"map"`, `"containment"` or `"region"`.
#' @param labels What to call the places: a vector named by place, or a table of
#'   two columns, place and label. `FALSE` leaves the names off.
#' @inheritParams autoplot.iwn_communities
#' @return A ggplot. `plot()` returns it invisibly.
#' @family regions
#' @exportS3Method ggplot2::autoplot
#' @examples
#' # Commuters among the states of the US
#' flows <- iwn_example("us_commuters")
#' regions <- iwn_regions(flows, margin = "margin", containment = 0.95)
#' plot(regions, labels = setNames(state.name, state.abb))
autoplot.iwn_regions <- function(
  object,
  type = NULL,
  ...,
  shapes = NULL,
  by = NULL,
  fill = c("containment", "region"),
  labels = NULL
) {
  check_dots(...)
  check_regions(object)
  type <- type %||% if (is.null(shapes)) "containment" else "map"
  type <- check_choice(type, c("containment", "map"))
  check_type_arguments(type, shapes = shapes, by = by)
  if (type == "map") {
    return(regions_map(object, shapes, by, check_choice(fill, c("containment", "region")), labels))
  }
  if (!missing(fill)) {
    abort_iwn("argument", "{.arg fill} applies only to a map.", i = "Give {.arg shapes} too.")
  }
  containment_picture(object, labels)
}

#' @rdname autoplot.iwn_regions
#' @export
plot.iwn_regions <- function(x, ...) draw(x, ...)

regions_heading <- function(x) {
  sprintf("%s, %.1f%% of flow inside", counted(nrow(x$regions), "region"), 100 * x$inside)
}

# With `shapes`, regions that touch get different colours.
regions_view <- function(x, labels, shapes = NULL, by = NULL) {
  touching <- if (inherits(shapes, "sf")) {
    # map_picture() reports the ids that do not match.
    suppressMessages(suppressWarnings(
      touching_pairs(shapes, names(x$membership), by),
      "iwn_warning"
    ))
  }
  ends <- lapply(1:2, function(end) x$places$region[touching[[end]] + 1L])
  between <- Matrix::sparseMatrix(ends[[1]], ends[[2]], x = 1, dims = rep(nrow(x$regions), 2))
  nouns <- c("region", "regions")
  view <- new_view(x$membership, x$places$jobs, between, labels, regions_heading(x), nouns, "R")
  view$member_noun <- c("place", "places")
  view$numbered <- FALSE
  view$name_groups <- TRUE
  view$naming_note <- "A region is named after its place with most jobs."
  view
}

regions_map <- function(x, shapes, by, fill, labels) {
  regions <- region_table(x, labels)
  view <- regions_view(x, labels, if (fill == "region") shapes, by)
  if (fill == "containment") {
    held <- regions$containment_lower
    title <- if (x$settings$uncertainty == "none") "Containment" else "Lowest containment"
    least <- min(held, x$settings$containment[1], 0.95, na.rm = TRUE)
    # The regions take the lighter half of the scale, on which their outlines show.
    limits <- c(max(0, 2 * least - 1), 1)
    view <- shaded(view, held[x$membership], "containment", title, limits = limits)
    view$shading_by_group <- TRUE
  }
  invalid <- regions$centre[!regions$valid]
  note <- if (length(invalid) > 0) paste0("Not valid: ", name_list(invalid, caption_width), ".")
  map_picture(view, shapes, by, note)
}

# `x` is the stability of regions.
region_stability_map <- function(x, shapes, by, labels) {
  view <- regions_view(x$fit, labels)
  view$title <- sprintf("Stability of %s", counted(nrow(x$communities), "region"))
  view <- shaded(view, x$vertices$stability, "stability")
  map_picture(
    view,
    shapes,
    by,
    "Dark places are often in another region when the search is repeated."
  )
}

containment_picture <- function(x, labels) {
  rules <- x$settings
  regions <- summary(x, labels = labels)
  regions$status <- factor(regions$valid, c(TRUE, FALSE), c("Valid", "Not valid"))
  empty <- sum(regions$residents == 0)
  regions <- regions[regions$residents > 0, ]
  named <- regions[utils::head(order(regions$valid), if (isFALSE(labels)) 0 else few_vertices), ]
  many <- nrow(regions) > few_vertices
  dot <- if (many) 0.7 else 1.6
  sizes <- setdiff(c(rules$min_size[1], rules$max_size), c(0, Inf))
  uncertain <- rules$uncertainty != "none"
  legend <- if (all(regions$valid)) "none" else "legend"

  picture <- ggplot2::ggplot(regions, ggplot2::aes(.data$residents, .data$containment)) +
    containment_rule(rules, range(regions$residents)) +
    (if (length(sizes) > 0) {
      ggplot2::geom_vline(xintercept = sizes, linetype = "dashed", linewidth = 0.3)
    }) +
    (if (uncertain) {
      ggplot2::geom_linerange(
        ggplot2::aes(ymin = .data$containment_lower, ymax = .data$containment),
        colour = "grey70",
        linewidth = dot / 4
      )
    }) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$status, shape = .data$status), size = dot) +
    fitted_labels(
      vctrs::data_frame(
        x = named$residents,
        y = named$containment,
        label = wrapped(printable(named$centre, longest_name), label_width)
      ),
      dot = dot,
      crowded = many
    ) +
    ggplot2::scale_x_log10(labels = size_labels, expand = ggplot2::expansion(0.08)) +
    ggplot2::scale_colour_manual(values = c(Valid = "#4477AA", `Not valid` = "#CC3311")) +
    ggplot2::scale_shape_manual(values = c(Valid = 16, `Not valid` = 17)) +
    ggplot2::guides(colour = legend, shape = legend) +
    ggplot2::expand_limits(y = 1) +
    ggplot2::labs(x = "Residents", y = "Containment", colour = NULL, shape = NULL)
  notes <- c(
    "Dashed lines are the thresholds.",
    if (uncertain) "Grey lines run down to the lowest possible containment.",
    if (nrow(named) > always_fit) "Names are shown where they fit.",
    if (empty > 0) paste0("Not drawn: ", counted(empty, "region"), " without residents.")
  )
  finish_picture(picture, list(title = regions_heading(x)), notes, axes = TRUE)
}

# The line of the containment that is needed, across the `sizes` of the regions.
containment_rule <- function(rules, sizes) {
  if (!has_trade_off(rules)) {
    return(ggplot2::geom_hline(yintercept = rules$containment, linetype = 2, linewidth = 0.3))
  }
  bend <- seq(rules$min_size[1], rules$min_size[2], length.out = 30)
  residents <- sort(c(bend[bend > 0], sizes[sizes > rules$min_size[1]]))
  line <- data.frame(residents, containment = needed_containment(rules, residents))
  ggplot2::geom_line(data = line, linetype = 2, linewidth = 0.3)
}

size_labels <- function(sizes) {
  ifelse(sizes >= 1000 & sizes < 1e6, format_count(sizes), compact_number(sizes))
}

#' Pictures of the scales of a network
#'
#' @description
#' | `type` | shows |
#' |---|---|
#' | `"flows"` | each scale's communities as bars, and how they divide as bands |
#' | `"map"` | `shapes` filled by community, a small map for each scale |
#'
#' The height of a bar or band is its number of vertices. When a community
#' divides, its largest part keeps its colour, in both types. A bar is named by its
#' number in that scale's column of `membership`.
#'
#' @param object,x A result of [iwn_scales()].
#' @param type A string from the table. The default is `"map"` if `shapes` is
#'   given, and `"flows"` if not.
#' @inheritParams autoplot.iwn_communities
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family pictures
#' @exportS3Method ggplot2::autoplot
#' @examples
#' plot(iwn_scales(iwn_example("nuts3_2021")))
autoplot.iwn_scales <- function(
  object,
  type = if (is.null(shapes)) "flows" else "map",
  ...,
  shapes = NULL,
  by = NULL
) {
  check_dots(...)
  type <- check_choice(type, c("flows", "map"))
  check_type_arguments(type, shapes = shapes, by = by)
  view <- scales_view(object)
  counts <- object$scales$communities
  found <- counted(counts, "community", "communities")
  if (type == "map") {
    mark <- ifelse(seq_along(counts) == object$default, " (default)", "")
    colnames(view$table) <- paste0(colnames(view$table), mark, "\n", found)
    view$title <- "Communities at each scale"
    series_map(view, shapes, by) + ggplot2::guides(fill = "none")
  } else if (length(counts) == 1) {
    empty_picture(view$title, paste0("There is only one scale, with ", found, "."))
  } else {
    flows_picture(view) + ggplot2::labs(caption = scales_caption(object))
  }
}

# Up to this many bars are drawn for one scale.
most_scale_bars <- 120

scales_caption <- function(scales) {
  counts <- scales$scales$communities
  notes <- c(
    paste0("The scales have ", cli::ansi_collapse(format_count(counts)), " communities."),
    paste0("Scale ", scales$default, " is the default. Heights count vertices."),
    if (max(counts) > most_scale_bars) {
      paste("Only the", most_scale_bars, "largest communities of a scale are drawn.")
    },
    if (max(counts) > length(muted)) "Colours repeat."
  )
  evenly_wrapped(paste(notes, collapse = " "), caption_width)
}

#' @rdname autoplot.iwn_scales
#' @export
plot.iwn_scales <- function(x, ...) draw(x, ...)

# A series_view() with the scales as periods. Every community of every scale has a
# number of its own in it, so that its bar can have the name that the user knows.
scales_view <- function(scales) {
  memberships <- scale_memberships(scales)
  counts <- vapply(memberships, max, 0L, USE.NAMES = FALSE)
  table <- do.call(cbind, Map(`+`, memberships, cumsum(counts) - counts))
  colnames(table) <- paste("Scale", seq_along(counts))
  sizes <- matrix(apply(table, 2, tabulate, sum(counts)), sum(counts))
  flows <- vctrs::vec_count(vctrs::data_frame(
    period = as.vector(col(table)[, -1]),
    from = as.vector(table[, -ncol(table)]),
    to = as.vector(table[, -1])
  ))
  # A bar is stacked directly under its parent, so the smallest of a family goes first.
  followed <- lapply(seq_along(counts), function(scale) {
    largest <- utils::head(order(-sizes[, scale]), min(counts[scale], most_scale_bars))
    if (scale > 1) rev(largest) else largest
  })
  list(
    table = table,
    sizes = sizes,
    flows = vctrs::data_frame(flows$key, vertices = flows$count),
    followed = unlist(followed),
    colours = family_colours(memberships, table, scales$fit$network),
    bar_labels = community_names(sequence(counts)),
    named = FALSE,
    noun = c("community", "communities of all scales"),
    title = "How the communities divide"
  )
}

# A colour for each number in `table`. A community passes its colour to its partner at
# the next scale, and closely connected communities get different colours.
family_colours <- function(memberships, table, network) {
  family <- as.vector(table)
  if (ncol(table) > 1) {
    family <- iwn_align(memberships, min_share = 0, draws = 0)$membership$community
  }
  between <- lapply(split(family, col(table)), function(labels) {
    shape <- c(length(labels), max(family))
    members <- Matrix::sparseMatrix(seq_along(labels), labels, x = 1, dims = shape)
    Matrix::crossprod(members, network$upper %*% members)
  })
  colours <- community_colours(Reduce(`+`, between), tabulate(family))
  colours[parents_of(as.vector(table), family)]
}

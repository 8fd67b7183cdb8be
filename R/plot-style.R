# What all pictures share: colours, labels and captions.

muted <- c(
  "#88CCEE",
  "#CC6677",
  "#DDCC77",
  "#117733",
  "#332288",
  "#44AA99",
  "#882255",
  "#999933",
  "#AA4499"
)
no_colour <- "#DDDDDD"
ink <- "grey20"

# A colour for each vertex of a merged network. When there are too few, the
# largest communities choose first, each the colour it is least tied to.
community_colours <- function(merged, sizes) {
  chosen <- rep_len(seq_along(muted), length(sizes))
  if (length(sizes) > length(muted)) {
    largest <- utils::head(order(-sizes), 500)
    ties <- as.matrix(merged$upper[largest, largest])
    ties <- ties / max(ties, .Machine$double.xmin)
    taken <- matrix(0, length(largest), length(muted))
    for (k in seq_along(largest)) {
      chosen[largest[k]] <- order(ties[k, ] %*% taken, colSums(taken))[1]
      taken[k, chosen[largest[k]]] <- 1
    }
  }
  muted[chosen]
}

text_colour_on <- function(fill) {
  ifelse(colSums(grDevices::col2rgb(fill) * c(0.3, 0.59, 0.11)) < 120, "white", "black")
}

community_factor <- function(numbers) {
  shown <- sort(unique(numbers))
  factor(unname(numbers), shown, community_names(shown))
}

colours_repeat <- function(view) {
  length(view$colours) > length(muted)
}

# The scale for a column from community_factor(). Repeated colours would make a
# legend untrue.
community_scale <- function(view, communities, aesthetic = "fill", legend = TRUE) {
  values <- view$colours[as.integer(substring(levels(communities), 2))]
  shown <- legend && !colours_repeat(view)
  ggplot2::scale_discrete_manual(
    aesthetic,
    name = "Community",
    values = rlang::set_names(values, levels(communities)),
    breaks = levels(communities),
    na.value = if (aesthetic == "fill") no_colour else "grey65",
    guide = if (shown) ggplot2::guide_legend(order = 1) else "none"
  )
}

stability_scale <- function() {
  ggplot2::scale_fill_viridis_c(
    "Stability",
    option = "magma",
    begin = 0.15,
    end = 0.98,
    limits = 0:1,
    na.value = no_colour,
    guide = ggplot2::guide_colourbar(order = 1)
  )
}

# "the 30 least stable of 3,221 vertices", or nothing when all are shown.
left_out <- function(shown, total, which, things) {
  if (shown < total) {
    paste0(
      "Shows the ",
      format_count(shown),
      " ",
      which,
      " of ",
      format_count(total),
      " ",
      things,
      "."
    )
  }
}

# Adds the title, a caption of `notes` and the theme.
finish_picture <- function(picture, view, notes = NULL, axes = FALSE) {
  if (colours_repeat(view) && is.null(view$stability)) {
    notes <- c(
      notes,
      paste0("Colours repeat among the ", format_count(length(view$colours)), " communities.")
    )
  }
  caption <- if (length(notes) > 0) {
    paste(strwrap(paste(notes, collapse = " "), 80), collapse = "\n")
  }
  picture +
    ggplot2::labs(title = view$title, caption = caption) +
    (if (axes) ggplot2::theme_minimal(11) else ggplot2::theme_void(11)) +
    ggplot2::theme(
      plot.title = ggplot2::element_text(size = 12, hjust = 0, margin = ggplot2::margin(b = 6)),
      plot.caption = ggplot2::element_text(size = 8, hjust = 0, colour = "grey35"),
      plot.title.position = "plot",
      plot.caption.position = "plot",
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.margin = ggplot2::margin(8, 8, 8, 8),
      panel.grid.minor = ggplot2::element_blank()
    )
}

# A coordinate system that users can replace without being told so.
equal_scales <- function() {
  coord <- ggplot2::coord_fixed(clip = "off")
  coord$default <- TRUE
  coord
}

# Short enough for a label: 12345678 is "12.3M".
compact_number <- function(x) {
  step <- findInterval(abs(x), c(1e6, 1e9, 1e12, 1e15))
  text <- ifelse(abs(x) >= 1000 & step == 0, sprintf("%.6g", x), sprintf("%.4g", x))
  short <- step %in% 1:3
  text[short] <- paste0(
    sprintf("%.3g", x[short] / 1000^(step[short] + 1)),
    c("M", "G", "T")[step[short]]
  )
  replace(text, is.na(x), NA)
}

# Labels that keep clear of each other, for a data frame of x, y and label.
repelled_labels <- function(labels, ...) {
  layer <- ggrepel::geom_text_repel(
    ggplot2::aes(.data$x, .data$y, label = .data$label),
    labels,
    inherit.aes = FALSE,
    size = 2.8,
    bg.colour = "white",
    bg.r = 0.12,
    max.overlaps = Inf,
    segment.colour = "grey40",
    segment.size = 0.25,
    seed = 1,
    max.time = 3,
    max.iter = 1e5,
    ...
  )
  geom <- layer$geom
  layer$geom <- ggplot2::ggproto(NULL, geom, draw_layer = function(self, ...) {
    lapply(ggplot2::ggproto_parent(geom, self)$draw_layer(...), function(grob) {
      if (inherits(grob, "gTree")) {
        class(grob) <- c("iwn_labels", class(grob))
      }
      grob
    })
  })
  layer
}

# ggrepel uses R's random numbers when the picture is drawn.
#' @exportS3Method grid::makeContent
makeContent.iwn_labels <- function(x) {
  withr::local_preserve_seed()
  NextMethod()
}

# Names for up to 40 `points`. For more, the largest communities are named
# instead, at their most central member, if colour alone cannot tell them apart.
point_labels <- function(points, view) {
  if (nrow(points) <= 40) {
    points$label <- printable(points$vertex, 24)
    if (colours_repeat(view)) {
      points$label <- paste0(points$label, " (", points$community, ")")
    }
    return(list(data = points))
  }
  if (!colours_repeat(view) && is.null(view$stability)) {
    return(list(data = cbind(points[0, ], label = character()), note = "Names are left out."))
  }
  rows <- split(seq_len(nrow(points)), points$community, drop = TRUE)
  present <- length(rows)
  rows <- utils::head(rows[order(-lengths(rows))], 40)
  central <- vapply(
    rows,
    function(at) {
      off <- function(values) (values - stats::median(values))^2
      at[which.min(off(points$x[at]) + off(points$y[at]))]
    },
    0L
  )
  list(
    data = cbind(points[central, ], label = names(rows)),
    note = if (length(rows) < present) {
      paste("The", length(rows), "largest communities are labelled.")
    }
  )
}

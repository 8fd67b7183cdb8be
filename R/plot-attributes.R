# Vertex attributes as the colours, shapes and sizes of a picture.

# The vertex attribute `name`, or else the vertices' community, mode or strength.
vertex_column <- function(view, name, arg) {
  columns <- c(
    vertex_attributes(view$network),
    list(
      community = vertex_column_of_communities(view),
      mode = mode_factor(view$network),
      strength = view$weights
    )
  )
  columns <- Filter(Negate(is.null), columns)
  if (!rlang::is_string(name) || !name %in% names(columns)) {
    abort_iwn(
      "argument",
      "{.arg {arg}} must be the name of a vertex attribute, as a string.",
      x = "It is {describe(name)}.",
      i = "You can choose {listing(unique(names(columns)), 12)}.",
      i = "To add attributes, give {.fn iwn_network} a data frame as {.arg vertices}."
    )
  }
  columns[[name]]
}

vertex_column_of_communities <- function(view) {
  if (!is.null(view$membership)) community_factor(view$membership, view$prefix)
}

is_continuous <- function(values) {
  is.numeric(values) && any(is.finite(values))
}

# `values` as a factor of at most `most` levels. Missing values have a level of their
# own, and if there are too many levels, the rarest share one.
categories <- function(values, most) {
  missing <- is.na(values)
  values <- factor(values)
  kept <- levels(values)
  if (length(kept) + any(missing) > most) {
    kept <- kept[sort(heaviest(tabulate(values), most - 1 - any(missing)))]
  }
  index <- match(values, kept, nomatch = length(kept) + 1) + missing
  names <- make.unique(c(printable(kept, label_width), "(other)", "(missing)"), " ")
  droplevels(factor(names[index], names))
}

# The fill for a column from categories().
category_scale <- function(values, title, ...) {
  colours <- replace(muted[seq_len(nlevels(values))], levels(values) == "(other)", no_colour)
  colours[levels(values) == "(missing)"] <- "white"
  list(
    ggplot2::scale_fill_manual(
      values = rlang::set_names(colours, levels(values)),
      breaks = levels(values),
      na.value = no_colour,
      guide = category_legend(values, title, order = 1, ...)
    ),
    ggplot2::labs(fill = title)
  )
}

# A legend with as many columns as fit beside its title. A key is four characters wide.
category_legend <- function(values, title, ...) {
  space <- caption_width - 10 - nchar(title, "width")
  columns <- max(1, space %/% (max(nchar(levels(values), "width")) + 4))
  ggplot2::guide_legend(nrow = ceiling(nlevels(values) / columns), byrow = TRUE, ...)
}

check_sizes <- function(values, name, vertices) {
  bad <- if (is.numeric(values)) !is.finite(values) | values < 0 else TRUE
  if (any(bad)) {
    abort_iwn(
      "argument",
      "{.arg size} must name an attribute that is a number of 0 or more at every vertex.",
      x = "{quoted(name)} is not, at {listing(vertices[bad], 3)}.",
      i = if (!is.numeric(values)) "Use {.arg colour} or {.arg shape} for categories."
    )
  }
  as.double(values)
}

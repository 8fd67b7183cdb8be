# What all pictures share: colours, captions and the theme.
#
# A ggplot is made before its size is known. So whatever has a fixed size is made
# to fit a journal's column of 3.5 inches, and the rest adapts as it is drawn.

# The number of characters that fit across a column, in the widest of the usual sans fonts.
title_width <- 42
caption_width <- 62
# Longer names are cut: on an axis, this is half of a column.
longest_name <- 36
# Characters in a line of a label: about a quarter of a journal's column.
label_width <- 18

# Paul Tol's "muted" scheme.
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

# Beyond this many, communities are drawn too small for a repeated colour to mislead.
most_coloured <- 3000

# A colour for each community, given the square matrix of the weights between them.
# If colours must repeat, the heaviest community chooses first, and each takes the
# colour to which it has the least weight.
community_colours <- function(between, weights) {
  chosen <- rep_len(seq_along(muted), length(weights))
  if (length(weights) > length(muted)) {
    first <- heaviest(weights, most_coloured)
    cells <- Matrix::mat2triplet(between[first, first])
    ends <- c(cells$i, cells$j)
    cells_of <- split(seq_along(ends), factor(c(cells$j, cells$i), seq_along(first)))
    weight <- rep(cells$x, 2)
    taken <- matrix(0, length(first), length(muted))
    uses <- numeric(length(muted))
    for (k in seq_along(first)) {
      at <- cells_of[[k]]
      colour <- order(weight[at] %*% taken[ends[at], , drop = FALSE], uses)[1]
      taken[k, colour] <- 1
      uses[colour] <- uses[colour] + 1
      chosen[first[k]] <- colour
    }
  }
  muted[chosen]
}

text_colour_on <- function(fill) {
  ifelse(colSums(grDevices::col2rgb(fill) * c(0.3, 0.59, 0.11)) < 120, "white", "black")
}

community_factor <- function(numbers, prefix = "C") {
  shown <- sort(unique(numbers))
  factor(unname(numbers), shown, sprintf("%s%d", prefix, as.integer(shown)))
}

colours_repeat <- function(view) {
  length(view$colours) > length(muted)
}

# The scale for a column from community_factor(). There is no legend if colours
# repeat. The legend's title is set by labs(), so that a user's own scale keeps it.
community_scale <- function(view, communities, aesthetic = "fill", legend = TRUE, ...) {
  values <- view$colours[as.integer(sub("^\\D*", "", levels(communities)))]
  shown <- legend && !colours_repeat(view)
  list(
    ggplot2::scale_discrete_manual(
      aesthetic,
      values = rlang::set_names(values, levels(communities)),
      breaks = levels(communities),
      na.value = if (aesthetic == "fill") no_colour else "grey55",
      guide = if (shown) row_legend(length(values), order = 1, ...) else "none"
    ),
    ggplot2::labs(!!!rlang::set_names(list(sentence(view$noun[1] %||% "community")), aesthetic))
  )
}

# A legend of `keys` short entries, in as many rows as a column's width needs.
row_legend <- function(keys, ...) {
  ggplot2::guide_legend(nrow = max(1, ceiling(keys / 5)), byrow = TRUE, ...)
}

# A colour bar that fits a column beside its title.
short_colourbar <- function(order = 1) {
  ggplot2::guide_colourbar(
    order = order,
    barwidth = grid::unit(1.5, "in"),
    barheight = grid::unit(6, "pt"),
    title.vjust = 1
  )
}

# A fill for shares, or for other numbers within `limits`. NULL takes their range.
share_scale <- function(title, dark = "low", limits = 0:1) {
  list(
    ggplot2::scale_fill_viridis_c(
      option = "magma",
      begin = 0.15,
      end = 0.98,
      direction = if (dark == "low") 1 else -1,
      limits = limits,
      breaks = legend_breaks,
      labels = compact_number,
      na.value = no_colour,
      guide = short_colourbar()
    ),
    ggplot2::labs(fill = title)
  )
}

# At most four round numbers within `span`, whose labels fit side by side in a legend.
legend_breaks <- function(span) {
  within <- function(count) Filter(function(x) x >= span[1] && x <= span[2], pretty(span, count))
  Find(function(breaks) length(breaks) <= 4, lapply(4:1, within))
}

# `scale(...)` with a transformation, an argument that ggplot2 3.5 renamed.
transformed <- function(scale, transformation, ...) {
  name <- if (utils::packageVersion("ggplot2") >= "3.5.0") "transform" else "trans"
  rlang::exec(scale, ..., !!!rlang::set_names(list(transformation), name))
}

# "Shows the 30 least stable of 3,221 vertices.", or nothing when all are shown.
left_out <- function(shown, total, which, things) {
  if (shown < total) {
    sprintf("Shows the %s %s of %s %s.", format_count(shown), which, format_count(total), things)
  }
}

# Each text in lines of at most `width` characters, where it has spaces.
wrapped <- function(text, width) {
  vapply(strwrap(text, width + 1, simplify = FALSE), paste, "", collapse = "\n")
}

# One text in as few lines as `width` allows, and those of about equal length.
evenly_wrapped <- function(text, width) {
  lines <- function(width) length(strwrap(text, width + 1))
  wrapped(text, Find(function(narrower) lines(narrower) == lines(width), (width %/% 2):width))
}

# Adds the title, a caption of `notes` and the theme.
finish_picture <- function(picture, view, notes = NULL, axes = FALSE) {
  if (colours_repeat(view) && is.null(view$shading)) {
    things <- paste(format_count(length(view$colours)), view$noun[2] %||% "communities")
    notes <- c(notes, paste0("Colours repeat among the ", things, "."))
  }
  picture +
    ggplot2::labs(
      title = if (!is.null(view$title)) evenly_wrapped(view$title, title_width),
      caption = if (length(notes) > 0) evenly_wrapped(paste(notes, collapse = " "), caption_width)
    ) +
    picture_theme(axes)
}

# Titles are centred because a panel of fixed shape is: from its left edge they
# would run off the page. Under axes, a legend wider than the panel spreads left.
picture_theme <- function(axes = FALSE) {
  text <- function(size, ...) ggplot2::element_text(size = ggplot2::rel(size), ...)
  (if (axes) ggplot2::theme_minimal(9) else ggplot2::theme_void(9)) +
    ggplot2::theme(
      plot.title = text(1.1, hjust = 0.5, margin = ggplot2::margin(b = 4)),
      plot.caption = text(0.75, hjust = 0.5, colour = "grey30", margin = ggplot2::margin(t = 4)),
      plot.title.position = "plot",
      plot.caption.position = "plot",
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.margin = ggplot2::margin(5, 5, 5, 5),
      panel.grid.minor = ggplot2::element_blank(),
      axis.title = if (axes) text(0.85) else ggplot2::element_blank(),
      legend.position = "bottom",
      legend.justification = if (axes) "right" else "centre",
      legend.box = "vertical",
      legend.box.just = if (axes) "right",
      legend.box.spacing = grid::unit(3, "pt"),
      legend.box.margin = ggplot2::margin(r = if (axes) 6 else 0),
      legend.margin = ggplot2::margin(),
      legend.spacing.y = grid::unit(2, "pt"),
      legend.spacing.x = grid::unit(3, "pt"),
      legend.key.size = grid::unit(9, "pt"),
      legend.title = text(0.85, margin = ggplot2::margin(r = 5)),
      legend.text = text(0.8)
    )
}

# Prints the picture of `x`: the body of every plot() method.
draw <- function(x, ...) {
  # Drawing a map calls sf, which creates `.Random.seed` if there is none yet.
  withr::local_preserve_seed()
  picture <- ggplot2::autoplot(x, ...)
  print(picture)
  invisible(picture)
}

# A coordinate system that users can replace without being told so.
equal_scales <- function() {
  coord <- ggplot2::coord_fixed(clip = "off")
  coord$default <- TRUE
  coord
}

# Widens a panel of equal scales round `x` and `y`: a tall one to leave space for
# names at its sides, and a flat one to give it some height.
space_around <- function(x, y) {
  reach <- max(diff(range(x)) / 2, diff(range(y)))
  reach <- if (reach > 0) reach else 1
  ggplot2::expand_limits(
    x = mean(range(x)) + c(-0.7, 0.7) * reach,
    y = mean(range(y)) + c(-0.4, 0.4) * reach
  )
}

# The number of rows that can be named in a picture 3.5 inches high.
most_rows <- 25

# A y axis with a name for each row, from the top down, at -1, -2, ... The names
# that would overlap are left out. `...` goes to the scale.
named_rows <- function(names, ...) {
  ggplot2::scale_y_continuous(
    breaks = -seq_along(names),
    labels = names,
    expand = ggplot2::expansion(add = 0.7),
    guide = ggplot2::guide_axis(check.overlap = TRUE),
    ...
  )
}

# The text of an axis with `rows` names. They share 150 points of height, and the
# font is never smaller than 5.5 points.
row_text <- function(rows, ...) {
  ggplot2::element_text(size = ggplot2::rel(min(1, max(5.5, 150 / rows) / 7.2)), ...)
}

dashed_lines <- function(x) {
  if (length(x) > 0) {
    ggplot2::geom_vline(xintercept = x, linetype = "dashed", colour = "grey45", linewidth = 0.3)
  }
}

panel_titles <- function() {
  ggplot2::theme(strip.text = ggplot2::element_text(hjust = 0, size = ggplot2::rel(0.9)))
}

# A two-mode network is stored with arcs, but they have no direction to show.
has_arrows <- function(network) {
  is_directed(network) && !is_two_mode(network)
}

edge_noun <- function(network) {
  if (has_arrows(network)) "arcs" else "edges"
}

# Short enough for a label: 12345.6 is "12346", and 12345678 is "12.3M". B and T
# stand for billions and trillions.
compact_number <- function(x) {
  # Among round numbers, as on an axis, all get a letter if one of them does.
  round <- any(abs(x) >= 1e5, na.rm = TRUE) && isTRUE(all.equal(x, signif(x, 2), tolerance = 1e-12))
  step <- findInterval(abs(signif(x, 3)), c(if (round) 1e3 else 1e5, 1e6, 1e9, 1e12, 1e15))
  text <- ifelse(abs(x) >= 1000 & step == 0, sprintf("%.0f", x), sprintf("%.4g", x))
  short <- step %in% 1:4
  text[short] <- paste0(
    sprintf("%.3g", x[short] / 1000^step[short]),
    c("k", "M", "B", "T")[step[short]]
  )
  replace(sub("e([-+])0?", "e\\1", text), is.na(x), NA)
}

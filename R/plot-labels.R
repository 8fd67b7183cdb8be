# Names placed as the picture is drawn, when its size is known. Each takes the
# nearest free spot or is left out, so none overlaps another or leaves the panel.
# ggrepel promises neither, cannot put important names first, and uses random numbers.

# A layer for a data frame of `x`, `y` and `label`, the most important first,
# and perhaps the font `face` and the best `angle` from its point, in radians.
# `dot` is the size of the points that are named, or of each; with 0 a name may sit
# on its place. In a `crowded` picture the names leave most of the panel clear. Names
# have a white halo, or if `boxed` a white box, which is easier to read over dots.
fitted_labels <- function(labels, dot = 0, crowded = FALSE, boxed = FALSE) {
  force(list(dot, crowded, boxed))
  geom <- ggplot2::ggproto(
    "GeomFittedText",
    ggplot2::GeomText,
    draw_panel = function(data, panel_params, coord) {
      places <- coord$transform(data, panel_params)
      places$dot <- rep_len(dot, nrow(places))
      inside <- which(pmin(places$x, places$y) >= 0 & pmax(places$x, places$y) <= 1)
      grid::gTree(places = places[inside, ], crowded = crowded, boxed = boxed, cl = "iwn_labels")
    }
  )
  labels$angle <- labels[["angle"]] %||% rep(0, nrow(labels))
  labels$face <- labels[["face"]] %||% rep(1, nrow(labels))
  ggplot2::layer(
    geom,
    "identity",
    labels,
    ggplot2::aes(.data$x, .data$y, label = .data$label, angle = .data$angle, fontface = .data$face),
    "identity",
    params = list(size = 6 / ggplot2::.pt, lineheight = 0.9, colour = "black"),
    inherit.aes = FALSE,
    show.legend = FALSE
  )
}

# The panel's width and height in millimetres, while it is being drawn.
panel_size <- function() {
  whole <- grid::unit(1, "npc")
  c(grid::convertWidth(whole, "mm", TRUE), grid::convertHeight(whole, "mm", TRUE))
}

# How much larger points and text are than at 3.5 inches, where the panel is about 65 mm square.
# They grow more slowly than the panel, so a larger picture has space for more names.
panel_growth <- function() {
  min(1.5, max(1, sqrt(sqrt(prod(panel_size())) / 65)))
}

# The radius in millimetres of a growing point. At size 1 it is 0.75 mm across.
dot_radius <- function(size) {
  0.42 * size * panel_growth()
}

# `layer` with its text and points multiplied in size by `growth()`.
growing <- function(layer, growth = panel_growth) {
  redrawn(layer, function(grob) grid::grobTree(grob, gp = grid::gpar(cex = growth())))
}

# `layer` with each of its grobs replaced by `change(grob)` as it is drawn.
redrawn <- function(layer, change) {
  geom <- layer$geom
  delayed <- function(grob) grid::delayGrob(change(grob), list(change = change, grob = grob))
  layer$geom <- ggplot2::ggproto(NULL, geom, draw_layer = function(self, ...) {
    lapply(ggplot2::ggproto_parent(geom, self)$draw_layer(...), delayed)
  })
  layer
}

#' @exportS3Method grid::makeContent
makeContent.iwn_labels <- function(x) {
  places <- x$places
  if (nrow(places) == 0) {
    return(x)
  }
  panel <- panel_size()
  font <- grid::gpar(
    fontsize = places$size[1] * ggplot2::.pt * min(panel_growth(), 1.3),
    fontfamily = places$family[1],
    lineheight = places$lineheight[1]
  )
  boxes <- c(
    list(x = places$x * panel[1], y = places$y * panel[2], angle = places$angle),
    list(radius = dot_radius(places$dot)),
    text_sizes(places$label, font)
  )
  spots <- place_labels(vctrs::new_data_frame(boxes), panel, x$crowded)
  if (nrow(spots) == 0) {
    return(x)
  }
  led <- spots[spots$led, ]
  leaders <- if (nrow(led) > 0) {
    line <- function(...) {
      grid::segmentsGrob(led$x0, led$y0, led$x1, led$y1, default.units = "mm", gp = grid::gpar(...))
    }
    grid::gList(line(col = "white", lwd = 2, lineend = "butt"), line(col = "black", lwd = 0.6))
  }
  font$font <- as.integer(places$fontface[spots$label])
  text <- haloed_text(places$label[spots$label], spots, font, places$colour[1])
  backing <- if (x$boxed) {
    grid::rectGrob(
      spots$x,
      spots$y,
      2 * spots$half_width,
      2 * spots$half_height,
      default.units = "mm",
      gp = grid::gpar(col = NA, fill = "#FFFFFFE0")
    )
  }
  grid::setChildren(x, grid::gList(leaders, backing, text))
}

# Half the width and height of each text in millimetres, with a small margin.
text_sizes <- function(text, font) {
  grid::pushViewport(grid::viewport(gp = font), recording = FALSE)
  on.exit(grid::popViewport(recording = FALSE))
  list(
    half_width = grid::convertWidth(grid::stringWidth(text), "mm", TRUE) / 2 + 0.4,
    half_height = grid::convertHeight(grid::stringHeight(text), "mm", TRUE) / 2 + 0.45
  )
}

haloed_text <- function(text, spots, font, colour) {
  layer <- function(across, up, colour, name) {
    font$col <- colour
    grid::textGrob(
      rep(text, length(across)),
      grid::unit(as.vector(outer(spots$x, across, `+`)), "mm"),
      grid::unit(as.vector(outer(spots$y, up, `+`)), "mm"),
      gp = font,
      name = name
    )
  }
  turns <- seq_len(12) / 6
  grid::gList(
    layer(0.3 * cospi(turns), 0.3 * sinpi(turns), "white", "halo"),
    layer(0, 0, colour, "names")
  )
}

# Millimetres between a point and its name. Past the first, a line joins them.
label_gaps <- c(0, 2, 4, 7, 11, 16)

# The `gaps` that `count` names may use, and the share of the panel that they may
# `cover`. Among many points, long lines to names would be taken for edges. There the
# first `few` names may cover other points, or else the hubs would have no name.
label_limits <- function(count, crowded) {
  if (crowded || count > 50) {
    list(gaps = label_gaps[1:2], cover = if (crowded) 0.09 else 0.2, few = 8)
  } else {
    list(gaps = label_gaps, cover = 1, few = 0)
  }
}

# A row for each of `boxes` that finds space: which `label` it is, its centre, its
# half sizes, and the ends of the line that leads to it if it is `led`.
place_labels <- function(boxes, panel, crowded) {
  dots <- vctrs::data_frame(boxes[1:2], half_width = boxes$radius, half_height = boxes$radius)
  limits <- label_limits(nrow(boxes), crowded)
  taken <- label_spots(boxes[1, ], 0)[0, ]
  taken$label <- integer()
  lines <- dots[0, ]
  for (k in seq_len(nrow(boxes))) {
    if (4 * sum(taken$half_width * taken$half_height) > limits$cover * prod(panel)) {
      break
    }
    spots <- label_spots(boxes[k, ], limits$gaps)
    others <- dots[if (crowded) 0 else -k, ]
    space <- clearance(spots, others)
    free <- (space >= 0 | k <= limits$few) &
      clearance(spots, vctrs::vec_rbind(taken[names(dots)], lines)) >= 0 &
      abs(spots$x - panel[1] / 2) + spots$half_width <= panel[1] / 2 &
      abs(spots$y - panel[2] / 2) + spots$half_height <= panel[2] / 2
    # A name beside another's point could be misread.
    penalty <- if (boxes$radius[k] > 0) 2 * pmax(label_gaps[2] - space, 0) * (1 + spots$led) else 0
    for (spot in intersect(order(spots$gap + penalty), which(free))) {
      line <- leader_points(spots[spot, ])
      if (all(clearance(line, taken) >= 0, clearance(line, others) >= 0)) {
        taken <- vctrs::vec_rbind(taken, vctrs::data_frame(spots[spot, ], label = k))
        lines <- vctrs::vec_rbind(lines, line)
        break
      }
    }
  }
  taken
}

# The places around a point where its `box` could go, best first.
label_spots <- function(box, gaps) {
  radius <- box$radius
  turns <- seq(0, 15) / 8
  turns <- turns[order(-cos(pi * turns - box$angle))]
  gap <- rep(gaps, each = length(turns))
  across <- rep(cospi(turns), length(gaps))
  up <- rep(sinpi(turns), length(gaps))
  if (radius == 0) {
    gap <- c(-1, gap)
    across <- c(0, across)
    up <- c(0, up)
  }
  # The box touches the end of the line with a side or a corner.
  side <- function(direction) pmax(-1, pmin(1, 2 * direction))
  x1 <- box$x + (radius + gap) * across
  y1 <- box$y + (radius + gap) * up
  vctrs::data_frame(
    x = x1 + side(across) * box$half_width,
    y = y1 + side(up) * box$half_height,
    half_width = box$half_width,
    half_height = box$half_height,
    gap = gap,
    led = gap > 0,
    x0 = box$x + radius * across,
    y0 = box$y + radius * up,
    x1 = x1,
    y1 = y1
  )
}

# Points along the line to a spot, closer together than a name is high.
leader_points <- function(spot) {
  along <- seq(0, 1, length.out = if (spot$led) spot$gap + 1 else 0)
  vctrs::data_frame(
    x = spot$x0 + along * (spot$x1 - spot$x0),
    y = spot$y0 + along * (spot$y1 - spot$y0),
    half_width = 0,
    half_height = 0
  )
}

# The gap between each of `boxes` and the nearest of `others`: below 0 on overlap.
clearance <- function(boxes, others) {
  if (nrow(boxes) == 0 || nrow(others) == 0) {
    return(rep(Inf, nrow(boxes)))
  }
  gaps <- function(centre, half) {
    abs(outer(boxes[[centre]], others[[centre]], `-`)) - outer(boxes[[half]], others[[half]], `+`)
  }
  apart <- pmax(gaps("x", "half_width"), gaps("y", "half_height"))
  apart[cbind(seq_len(nrow(boxes)), max.col(-apart, "first"))]
}

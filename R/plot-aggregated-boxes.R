# A small merged network as boxes and labelled lines. It is laid out in millimetres,
# for a picture as wide as a journal's column, and its text scales with the panel.

box_frame <- c(84, 72)
# The text's size in points, and the millimetres that a character and a line take.
box_font <- 6
box_character <- 1.25
box_line <- 2.4

# The centres of one to six boxes.
box_places <- list(
  0i,
  c(-26, 26) + 0i,
  c(17i, 26 - 17i, -26 - 17i),
  c(-27 + 19i, 27 + 19i, 27 - 19i, -27 - 19i),
  c(24i, 30 + 5i, 23 - 24i, -23 - 24i, -30 + 5i),
  c(24i, 30 + 8i, 30 - 8i, -24i, -30 - 8i, -30 + 8i)
)
# The number of lines whose labels fit between the boxes.
most_links <- 10

# `boxes` has a row for each vertex of `merged`: its `title`, `weight` and `fill`.
# `members` has the `box`, `label` and `weight` of what they hold, or is NULL.
box_picture <- function(title, merged, boxes, members, notes) {
  directed <- is_directed(merged)
  text <- vapply(
    seq_len(nrow(boxes)),
    function(k) box_text(boxes$title[k], members[members$box == k, ], nrow(boxes)),
    ""
  )
  nodes <- vctrs::data_frame(
    community = vertex_names(merged),
    text_boxes(box_places[[nrow(boxes)]], text, padding = 1)
  )

  edges <- network_edges(merged)
  edges$label <- weight_labels(edges, merged)
  loops <- loop_paths(edges[edges$from == edges$to, ], nodes)
  all_links <- edges[edges$from != edges$to, ]
  links <- all_links[heaviest(midpoints(all_links), most_links), ]
  paths <- link_paths(links, nodes, directed)
  weights <- rbind(loops$labels, link_labels(links$label, paths, rbind(nodes[-1], loops$labels)))
  paths <- c(loops$paths, paths)
  ends <- c(loops$to, links$to)

  picture <- ggplot2::ggplot(nodes, ggplot2::aes(.data$x, .data$y)) +
    path_layer(paths) +
    (if (directed) path_layer(arrow_tips(paths, nodes[ends, ]), arrow = arrow_head(1.8))) +
    box_layer(weights, fill = "white", padding = 0.1, border = 0) +
    box_layer(
      NULL,
      ggplot2::aes(
        fill = .data$community,
        colour = ggplot2::after_scale(text_colour_on(.data$fill))
      ),
      padding = 0.4,
      border = 0.25
    ) +
    ggplot2::scale_fill_manual(values = rlang::set_names(boxes$fill, nodes$community)) +
    frame_of(box_frame) +
    ggplot2::labs(x = NULL, y = NULL)
  notes <- c(notes, left_out(nrow(links), nrow(all_links), "heaviest", edge_noun(merged)))
  finish_picture(picture, list(title = title), notes)
}

# A box's title and members: all of them in their order, or else their number
# and the strongest. The greater the `count` of boxes, the less each holds.
box_text <- function(title, members, count) {
  width <- if (count > 4) label_width else 22
  most <- c(5, 5, 5, 3, 2, 2, 1)[min(count, 7)]
  lines <- function(names) {
    cut_text(strwrap(toString(printable(names, longest_name)), width + 1), width)
  }
  if (NROW(members) == 0) {
    return(paste(utils::head(lines(title), most + 1), collapse = "\n"))
  }
  text <- lines(utils::head(members$label, width * most))
  if (length(text) > most) {
    title <- paste0(title, ": ", vertex_count(nrow(members)))
    strongest <- members$label[heaviest(members$weight, width * most)]
    tries <- lapply(seq_along(strongest), function(count) lines(strongest[seq_len(count)]))
    text <- utils::head(tries[[max(1, which(lengths(tries) <= most))]], most)
    last <- length(text)
    text[last] <- paste0(text[last], if (nchar(text[last], "width") < width - 1) " ...")
  }
  paste(c(printable(title, width + 3), text), collapse = "\n")
}

# The `label` at each of the complex `points`, with the half sizes of its box.
text_boxes <- function(points, label, padding) {
  lines <- strsplit(label, "\n", fixed = TRUE)
  widths <- vapply(lines, function(text) max(nchar(text, "width"), 0), 0)
  vctrs::data_frame(
    as_places(points),
    label = label,
    half_width = widths * box_character / 2 + padding,
    half_height = lengths(lines) * box_line / 2 + padding
  )
}

# The `paths` of loops, their `labels` and the box they go `to`. A loop leaves its
# box upwards or downwards, away from the other lines.
loop_paths <- function(loops, nodes) {
  nodes <- nodes[loops$from, ]
  side <- ifelse(nodes$y < 0, -1i, 1i)
  outwards <- sign(nodes$x) * pmin(pmax(nodes$half_width - 7, 0), 3)
  centres <- complex(real = nodes$x + outwards, imaginary = nodes$y)
  reach <- nodes$half_height + 4
  turn <- seq(0, 2, length.out = 81)
  ring <- function(centre, side, reach) {
    centre + 4 * sinpi(turn) + side * reach * (1 - cospi(turn)) / 2
  }
  list(
    paths = Map(ring, centres, side, reach),
    labels = text_boxes(centres + side * (reach + 1.7), loops$label, padding = 0.3),
    to = loops$to
  )
}

# Points along each link. Arcs bend to their right, which separates the two directions.
link_paths <- function(links, nodes, directed) {
  centres <- complex(real = nodes$x, imaginary = nodes$y)
  along <- seq(0, 1, length.out = 81)
  path <- function(from, to) {
    from + (to - from) * along - directed * 5i * (to - from) / Mod(to - from) * sinpi(along)
  }
  Map(path, centres[links$from], centres[links$to])
}

# Places each of `labels` on its path. Above all it avoids what is `taken` and the other
# labels, then the other paths, and then it stays near the middle. Short paths choose first.
link_labels <- function(labels, paths, taken) {
  placed <- text_boxes(complex(length(labels)), labels, padding = 0.3)
  for (k in order(vapply(paths, function(path) Mod(path[1] - path[length(path)]), 0))) {
    spots <- text_boxes(paths[[k]], labels[k], padding = 0.3)
    others <- text_boxes(c(complex(), unlist(paths[-k])), "", padding = 0)
    best <- order(
      -pmin(clearance(spots, taken), 0),
      -pmin(clearance(spots, others), 0),
      -pmin(clearance(spots, taken), 3),
      abs(seq_len(nrow(spots)) - (nrow(spots) + 1) / 2)
    )[1]
    placed[k, ] <- spots[best, ]
    taken <- rbind(taken, spots[best, ])
  }
  placed
}

# The last step of each path before it meets its box.
arrow_tips <- function(paths, boxes) {
  tip <- function(k) {
    outside <- which(clearance(text_boxes(paths[[k]], "", padding = 0), boxes[k, ]) > 0.2)
    paths[[k]][max(outside, 2) - 1:0]
  }
  lapply(seq_along(paths), tip)
}

path_layer <- function(paths, ...) {
  if (length(paths) > 0) {
    points <- as_places(unlist(paths))
    points$path <- rep(seq_along(paths), lengths(paths))
    ggplot2::geom_path(
      ggplot2::aes(group = .data$path),
      points,
      colour = "grey45",
      linewidth = 0.35,
      ...
    )
  }
}

box_layer <- function(data, mapping = NULL, ..., padding, border) {
  # The argument for a label's border was renamed in ggplot2 4.0.
  name <- if (utils::packageVersion("ggplot2") >= "4.0.0") "linewidth" else "label.size"
  layer <- rlang::exec(
    ggplot2::geom_label,
    ggplot2::aes(label = .data$label, !!!mapping),
    data,
    ...,
    size = box_font / ggplot2::.pt,
    lineheight = 0.95,
    label.r = grid::unit(padding, "lines"),
    label.padding = grid::unit(padding, "lines"),
    show.legend = FALSE,
    !!!rlang::set_names(list(border), name)
  )
  # Beyond 10 points or so, larger text is no easier to read.
  growing(layer, function() min(panel_size() / box_frame, 1.7))
}

frame_of <- function(size) {
  coord <- ggplot2::coord_cartesian(
    c(-1, 1) * size[1] / 2,
    c(-1, 1) * size[2] / 2,
    expand = FALSE,
    clip = "off"
  )
  coord$default <- TRUE
  coord
}

# The `edges` of `network` as intervals, or as single numbers if all its weights are exact.
weight_labels <- function(edges, network) {
  if (identical(network$lower@x, network$upper@x)) {
    compact_number(edges$upper)
  } else {
    sprintf("[%s, %s]", compact_number(edges$lower), compact_number(edges$upper))
  }
}

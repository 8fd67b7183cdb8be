# `membership` gives the vertex of `merged` that each named member is in.
aggregated_picture <- function(view, merged, membership) {
  names <- vertex_names(merged)
  sizes <- if (is.null(membership)) {
    Matrix::colSums(merged$upper)
  } else {
    tabulate(membership, length(names))
  }
  shown <- sort(utils::head(order(-sizes), 6))
  nodes <- aggregated_nodes(names, shown, membership)
  nodes$fill <- if (is.null(membership)) "white" else community_colours(merged$upper, sizes)[shown]

  edges <- network_edges(merged)
  edges[1:2] <- lapply(edges[1:2], match, shown)
  edges <- edges[!is.na(edges$from + edges$to), ]
  edges$label <- if (identical(merged$lower@x, merged$upper@x)) {
    compact_number(edges$upper)
  } else {
    sprintf("[%s, %s]", compact_number(edges$lower), compact_number(edges$upper))
  }
  loops <- edges[edges$from == edges$to, ]
  all_links <- edges[edges$from != edges$to, ]
  links <- utils::head(all_links[order(-all_links$upper), ], 8)
  lines <- edge_ends(links, nodes)

  # A loop leaves its box upwards or downwards, away from the other edges.
  side <- ifelse(nodes$y[loops$from] < -0.01, -1, 1)
  turn <- seq(0, 2, length.out = 61)
  rings <- vctrs::data_frame(
    loop = rep(loops$from, each = 61),
    x = as.vector(outer(0.11 * sinpi(turn), nodes$x[loops$from], `+`)),
    y = as.vector(outer(0.22 * (1 - cospi(turn)), side)) + rep(nodes$y[loops$from], each = 61)
  )
  outwards <- ifelse(abs(nodes$y[loops$from]) < 0.5 & length(shown) > 4, 1.2, 1)
  on_loops <- vctrs::data_frame(
    x = outwards * nodes$x[loops$from],
    y = nodes$y[loops$from] + 0.52 * side
  )
  weights <- cbind(rbind(on_loops, places_along(lines, nodes, on_loops)), rbind(loops, links))
  size <- if (length(shown) > 3) 2.6 else 3.1

  picture <- ggplot2::ggplot(nodes, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_path(ggplot2::aes(group = .data$loop), rings, colour = "grey45") +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend),
      lines,
      colour = "grey45"
    ) +
    borderless_labels(weights, size) +
    ggplot2::geom_label(
      ggplot2::aes(label = .data$label),
      fill = nodes$fill,
      colour = text_colour_on(nodes$fill),
      size = size,
      lineheight = 1,
      label.r = grid::unit(0.5, "lines"),
      label.padding = grid::unit(0.4, "lines")
    ) +
    ggplot2::expand_limits(x = c(-1.4, 1.4), y = c(-0.8, 1)) +
    ggplot2::coord_cartesian(clip = "off")
  things <- if (is.null(membership)) c("strongest", "vertices") else c("largest", "communities")
  finish_picture(
    picture,
    view,
    c(
      left_out(length(shown), length(names), things[1], things[2]),
      left_out(nrow(links), nrow(all_links), "heaviest", "edges among them")
    )
  )
}

# Boxes in two rows where there are more than two, with their text.
aggregated_nodes <- function(names, shown, membership) {
  count <- length(shown)
  x <- list(
    0,
    c(-1, 1),
    c(0, 1, -1),
    c(-1, 1, 1, -1),
    c(0, 1, 0.7, -0.7, -1),
    c(-0.55, 0.55, 1, 0.55, -0.55, -1)
  )
  y <- list(
    0,
    c(0, 0),
    c(0.6, -0.6, -0.6),
    c(0.7, 0.7, -0.7, -0.7),
    c(1, 0.2, -1, -1, 0.2),
    c(1, 1, 0, -1, -1, 0)
  )
  label <- function(k) {
    members <- names(membership)[membership == k]
    text <- if (length(members) > 0) name_list(members, if (count > 3) 40 else 75)
    paste(c(printable(names[k], 20), strwrap(text, if (count > 3) 17 else 22)), collapse = "\n")
  }
  vctrs::data_frame(
    community = names[shown],
    x = x[[count]],
    y = y[[count]],
    label = vapply(shown, label, "")
  )
}

# The argument that removes a label's border was renamed in ggplot2 4.0.
borderless_labels <- function(labels, size) {
  border <- if (utils::packageVersion("ggplot2") >= "4.0.0") {
    list(linewidth = 0)
  } else {
    list(label.size = 0)
  }
  rlang::exec(
    ggplot2::geom_label,
    ggplot2::aes(label = .data$label),
    labels,
    size = size,
    fill = "white",
    label.padding = grid::unit(0.12, "lines"),
    !!!border
  )
}

# A point on each line, near its middle but clear of the `nodes`, of other
# `labels` and of the points before it.
places_along <- function(lines, nodes, labels) {
  share <- 0.5 + c(0, rbind(-1:-8, 1:8)) * 0.03
  claim <- function(at, width, height) {
    vctrs::data_frame(x = at$x, y = at$y, width = width, height = height)
  }
  taken <- rbind(claim(nodes, 0.55, 0.35), claim(labels, 0.6, 0.15))
  places <- lines[c("x", "y")]
  for (k in order((lines$xend - lines$x)^2 + (lines$yend - lines$y)^2)) {
    x <- lines$x[k] + share * (lines$xend[k] - lines$x[k])
    y <- lines$y[k] + share * (lines$yend[k] - lines$y[k])
    apart <- pmax(
      abs(outer(taken$x, x, `-`)) / taken$width,
      abs(outer(taken$y, y, `-`)) / taken$height
    )
    best <- which.max(pmin(apply(apart, 2, min), 1))
    places[k, ] <- list(x[best], y[best])
    taken <- rbind(taken, claim(places[k, ], 0.6, 0.15))
  }
  places
}

member_index <- function(members, vertices) {
  if (is.null(members)) {
    return(NULL)
  }
  if (!is.atomic(members) || is.null(names(members))) {
    abort_argument(members, "members", "a vector named by member")
  }
  index <- match_ids(as_id(members), vertices)
  if (anyNA(index) && is.numeric(members)) {
    index <- match_ids(paste0("C", as_id(members)), vertices)
  }
  if (anyNA(index)) {
    abort_iwn(
      "names",
      "{.arg members} must hold vertices of the network.",
      x = "Not among them: {listing(unique(as_id(members)[is.na(index)]))}."
    )
  }
  rlang::set_names(index, names(members))
}

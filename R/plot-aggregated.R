# The merged network: one vertex for each community.

aggregated_fit <- function(view) {
  boxes <- vctrs::data_frame(
    title = vertex_names(view$merged),
    weight = view$totals,
    fill = view$colours
  )
  members <- vctrs::data_frame(box = view$membership, label = view$labels, weight = view$weights)
  note <- if (is_two_mode(view$network)) {
    modes <- printable(mode_names(view$network), label_width)
    sprintf("Arrows run from the mode \"%s\" to the mode \"%s\".", modes[1], modes[2])
  }
  aggregated_picture(view$title, view$merged, boxes, members, note)
}

# `labels` may name the network's vertices, its `members`, or both.
aggregated_network <- function(network, members, labels) {
  names <- vertex_names(network)
  box <- member_index(members, names)
  text <- vertex_labels(labels, c(names, names(box)))
  weights <- midpoint_strengths(network)
  boxes <- vctrs::data_frame(
    title = text[seq_along(names)],
    weight = weights,
    fill = if (is.null(box)) "white" else community_colours(network$upper, weights)
  )
  members <- if (!is.null(box)) {
    vctrs::data_frame(box = box, label = text[-seq_along(names)], weight = 0)
  }
  aggregated_picture(NULL, network, boxes, members)
}

# `boxes` has a row for each vertex of `merged`: its `title`, `weight` and `fill`.
# `members` has the `box`, `label` and `weight` of what they hold, or is NULL.
aggregated_picture <- function(title, merged, boxes, members, notes = NULL) {
  # Arcs need twice the space of edges.
  fits <- nrow(boxes) <= if (is_directed(merged)) 4 else length(box_places)
  (if (fits) box_picture else bubble_picture)(title, merged, boxes, members, notes)
}

# Up to this many communities stand in a ring, with their members and loops beside them.
most_in_ring <- 9

# Too many communities for boxes are drawn as any other network is.
bubble_picture <- function(title, merged, boxes, members, notes) {
  shown <- sort(heaviest(boxes$weight, few_vertices))
  network <- if (length(shown) < nrow(boxes)) among(merged, shown) else merged
  noun <- if (is.null(members)) c("vertex", "vertices") else c("community", "communities")
  view <- list(
    network = network,
    title = title,
    weights = boxes$weight[shown],
    text = printable(boxes$title[shown], label_width),
    named = TRUE,
    noun = noun,
    member_noun = noun,
    # The vertices' own names tell them apart, so the fill needs no legend.
    fills = rlang::set_names(boxes$fill[shown], vertex_names(network))
  )
  sizes <- if (!is.null(members)) tabulate(members$box, nrow(boxes))[shown]
  if (any(sizes != sizes[1])) {
    view$size <- list(values = sizes, title = "Vertices")
  }
  notes <- c(notes, left_out(length(shown), nrow(boxes), "heaviest", noun[2]))
  if (length(shown) > most_in_ring) {
    view$most_edges <- 2 * length(shown)
    return(network_picture(view, NULL, NULL, notes))
  }
  edges <- network_edges(merged)
  loops <- edges[edges$from == edges$to, ]
  holds <- function(k) box_text(boxes$title[k], members[members$box == k, ], length(shown))
  view$text <- vapply(shown, holds, "")
  view$text[loops$from] <- paste0(view$text[loops$from], "\n", weight_labels(loops, merged))
  view$loops_labelled <- TRUE
  view$most_edges <- Inf
  view$widest <- 1.5
  # Closely connected communities are neighbours on the ring.
  turn <- 2 * (match(shown, community_forest(merged, shown)$order) - 0.5) / length(shown)
  inside <- if (is.null(members)) "of its loop" else "inside the community"
  notes <- c(notes, if (nrow(loops) > 0) paste0("A label ends with the weight ", inside, "."))
  network_picture(view, cbind(sinpi(turn), cospi(turn)), NULL, notes) +
    ggplot2::expand_limits(x = c(-2.1, 2.1), y = c(-1.45, 1.45))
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

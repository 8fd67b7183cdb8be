# The dendrogram of link_groups(): how closely communities and their parts are connected.

linkage_picture <- function(view) {
  count <- length(view$totals)
  most <- most_leaves(length(view$membership))
  # If there are leaves to spare, communities are opened into the finest parts that can be linked.
  levels <- tree_levels(view$fit)[seq_len(view$pass + 1)]
  opened <- count < most
  parts <- levels[[
    if (opened) match(TRUE, vapply(levels, max, 0L) <= most_linked) else length(levels)
  ]]
  community <- parents_of(parts, unname(view$membership))
  tree <- link_groups(view$network, parts, if (opened) most_linked else most, community)
  community <- community[tree$groups]
  under <- leaves_under(tree$merge)
  tips <- tree_tips(tree, under, community, most)

  members <- lapply(tips, leaves_of, under)
  tip_of <- rep(seq_along(tips), lengths(members))[match(parts, tree$groups[unlist(members)])]
  leaves <- vctrs::data_frame(
    y = -seq_along(tips),
    community = community_factor(community[vapply(members, `[`, 0L, 1)]),
    label = leaf_labels(view, tip_of)
  )
  lines <- linkage_lines(tree, tips, leaves$community)
  leaves$x <- lines$tip

  picture <- ggplot2::ggplot(leaves, ggplot2::aes(.data$x, .data$y, colour = .data$community)) +
    tree_layers(view, leaves, lines$branches, position = "right") +
    ggplot2::scale_x_log10(
      labels = compact_number,
      guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::labs(x = "Observed / expected weight", y = NULL)
  notes <- c(
    "Branches join at the weight between them, divided by the weight expected by chance.",
    lines$notes,
    left_out(nlevels(leaves$community), count, "heaviest", "communities"),
    leaf_note(tip_of)
  )
  finish_picture(picture, view, notes, axes = TRUE) +
    ggplot2::theme(
      panel.grid.major.y = ggplot2::element_blank(),
      axis.text.y = row_text(nrow(leaves)),
      axis.text.y.right = ggplot2::element_text(hjust = 0),
      legend.justification = "left"
    )
}

# The nodes that stand as leaves, from left to right. The communities are separated
# first. Then the heaviest and largest branch is opened, until there are `most` leaves.
tree_tips <- function(tree, under, community, most) {
  tips <- if (nrow(tree$merge) > 0) nrow(tree$merge) else -1L
  weight <- vapply(under, function(at) sum(tree$weights[at]), 0)
  weight <- weight / max(weight, .Machine$double.xmin) + lengths(under) / length(community)
  mixed <- vapply(under, function(at) any(community[at] != community[at[1]]), NA)
  while (length(tips) < most && any(tips > 0)) {
    joins <- tips[tips > 0]
    join <- joins[order(!mixed[joins], -weight[joins])[1]]
    at <- match(join, tips)
    tips <- append(tips[-at], tree$merge[join, ], at - 1)
  }
  tips
}

# The `branches` above `tips`, the x of a `tip`, and `notes` on what was adjusted.
linkage_lines <- function(tree, tips, community) {
  nodes <- vctrs::data_frame(node = tips, x = Inf, y = -seq_along(tips), community = community)
  nodes$y <- as.double(nodes$y)
  branches <- list()
  moved <- apart <- FALSE
  for (join in seq_len(nrow(tree$merge))) {
    at <- match(tree$merge[join, ], nodes$node)
    if (anyNA(at)) {
      next
    }
    pair <- nodes[at, ]
    x <- min(tree$ratio[join], pair$x)
    moved <- moved || x < tree$ratio[join] * (1 - 1 / greatest_ratio)
    apart <- apart || x == 0
    shared <- pair$community[
      if (identical(pair$community[1], pair$community[2])) 1 else NA_integer_
    ]
    nodes <- rbind(
      nodes,
      vctrs::data_frame(node = join, x = x, y = mean(pair$y), community = shared)
    )
    branches[[length(branches) + 1]] <- vctrs::data_frame(
      x = c(pair$x, x),
      xend = x,
      y = pair$y[c(1, 2, 1)],
      yend = pair$y[c(1, 2, 2)],
      community = c(pair$community, shared)
    )
  }
  # A logarithmic axis has no place for 0, so such branches end unjoined at its edge.
  joined <- nodes$x[nodes$x > 0 & is.finite(nodes$x)]
  span <- range(if (length(joined) > 0) joined else 1)
  span <- span * max(1.2, (span[2] / span[1])^0.06)^c(-1, 1)
  branches <- vctrs::vec_rbind(!!!branches)
  if (nrow(branches) > 0) {
    branches <- branches[branches$x > 0, ]
    branches$x <- pmin(branches$x, span[2])
    branches$xend <- pmax(branches$xend, span[1])
  }
  list(
    branches = branches,
    tip = span[2],
    notes = c(
      if (moved) "A join with a higher ratio than one inside it is drawn level with that one.",
      if (apart) "Unjoined branches have no edge between them."
    )
  )
}

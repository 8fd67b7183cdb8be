gains_picture <- function(view) {
  fit <- view$fit
  last <- if (identical(view$membership, fit$membership)) nrow(fit$passes) else view$pass
  moves <- indexed_tries(fit)
  moves <- moves[moves$moved & moves$pass <= last, ]
  # The community that each moved vertex ends up in.
  ends <- integer(nrow(moves))
  levels <- tree_levels(fit)
  for (pass in unique(moves$pass)) {
    now <- moves$pass == pass
    ends[now] <- parents_of(levels[[pass]], unname(view$membership))[moves$vertex[now]]
  }
  panels <- c("Gain of each move, in order", "Modularity after each pass")
  panel <- function(k) factor(panels[k], panels)
  shown <- unique(round(seq(1, nrow(moves), length.out = min(nrow(moves), most_dots))))
  gains <- vctrs::data_frame(
    panel = panel(1),
    x = shown,
    y = moves$gain[shown],
    community = community_factor(ends[shown])
  )
  # The greatest gains are named. Later passes move whole communities, which have no name.
  named <- which(moves$pass[shown] == 1 & view$named)
  named <- named[heaviest(gains$y[named], 5)]
  names <- gains[named, ]
  names$label <- wrapped(
    printable(view$labels[moves$vertex[shown[named]]], longest_name),
    label_width
  )
  initial <- if (fit$algorithm == "louvain") fit$settings$initial
  start <- iwn_modularity(fit$network, initial %||% levels[[1]], fit$method, fit$resolution)
  scores <- vctrs::data_frame(
    panel = panel(2),
    x = 0:last,
    y = c(start$modularity, fit$passes$modularity[seq_len(last)])
  )
  borders <- vctrs::data_frame(panel = panel(1), x = which(diff(moves$pass) > 0) + 0.5)

  picture <- ggplot2::ggplot(vctrs::vec_rbind(gains, scores), ggplot2::aes(.data$x, .data$y)) +
    (if (last > 0) ggplot2::geom_line(data = scores, colour = ink)) +
    ggplot2::geom_point(data = scores, colour = ink, size = 1.5) +
    (if (nrow(gains) > 0) gain_layers(view, gains, borders)) +
    (if (nrow(names) > 0) fitted_labels(names, 1.5)) +
    ggplot2::facet_wrap("panel", ncol = 1, scales = "free") +
    ggplot2::labs(x = if (nrow(gains) > 0) "Move (above) and pass (below)" else "Pass", y = NULL) +
    ggplot2::scale_x_continuous(breaks = function(span) unique(round(pretty(span)))) +
    ggplot2::scale_y_continuous(labels = compact_number, expand = ggplot2::expansion(0.1))
  if (nrow(gains) == 0) {
    view$colours <- NULL
  }
  finish_picture(
    picture,
    view,
    axes = TRUE,
    notes = c(
      if (nrow(gains) == 0 && any(fit$passes$moves > 0) && last > 0) "Moves were not recorded.",
      if (nrow(gains) > 0) "Colour shows the moved vertex's final community.",
      if (nrow(borders) > 0) "Dashed lines separate the passes.",
      left_out(nrow(gains), nrow(moves), "evenly spaced", "moves")
    )
  ) +
    panel_titles()
}

gain_layers <- function(view, gains, borders) {
  list(
    if (nrow(borders) > 0) {
      ggplot2::geom_vline(
        ggplot2::aes(xintercept = .data$x),
        borders,
        linetype = "dashed",
        colour = "grey45",
        linewidth = 0.3
      )
    },
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$x, yend = 0, colour = .data$community),
      gains,
      linewidth = if (nrow(gains) > 100) 0.15 else 0.5
    ),
    ggplot2::geom_point(
      ggplot2::aes(colour = .data$community),
      gains,
      size = if (nrow(gains) > 100) 0.3 else 1.5
    ),
    community_scale(view, gains$community, "colour")
  )
}

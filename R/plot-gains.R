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
  shown <- unique(round(seq(1, nrow(moves), length.out = min(nrow(moves), 5000))))
  gains <- vctrs::data_frame(
    panel = panel(1),
    x = shown,
    y = moves$gain[shown],
    community = community_factor(ends[shown])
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
    ggplot2::geom_point(data = scores, colour = ink, size = 2) +
    (if (nrow(gains) > 0) gain_layers(view, gains, borders)) +
    ggplot2::facet_wrap("panel", ncol = 1, scales = "free") +
    ggplot2::scale_x_continuous(NULL, breaks = function(span) unique(round(pretty(span)))) +
    ggplot2::scale_y_continuous(NULL, labels = compact_number)
  if (nrow(gains) == 0) {
    view$colours <- NULL
  }
  finish_picture(
    picture,
    view,
    axes = TRUE,
    notes = c(
      if (nrow(gains) == 0 && any(fit$passes$moves > 0) && last > 0) "This fit keeps no moves.",
      if (nrow(gains) > 0) "A move has the colour of the community that its vertex ends in.",
      if (nrow(borders) > 0) "Dashed lines part the passes.",
      left_out(nrow(gains), nrow(moves), "evenly spaced", "moves")
    )
  ) +
    ggplot2::theme(strip.text = ggplot2::element_text(hjust = 0, size = 10))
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
      linewidth = if (nrow(gains) > 100) 0.2 else 0.6
    ),
    ggplot2::geom_point(
      ggplot2::aes(colour = .data$community),
      gains,
      size = if (nrow(gains) > 100) 0.5 else 2
    ),
    community_scale(view, gains$community, "colour")
  )
}

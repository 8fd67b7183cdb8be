resolution_picture <- function(fit) {
  scan <- fit[["scan"]]
  if (NROW(scan) == 0) {
    abort_iwn(
      "no_scan",
      "This fit has no scan of resolutions to draw.",
      x = "It was run at resolution {format_number(fit$resolution)} alone.",
      i = "{.fn iwn_communities} scans with {.code resolution = \"auto\"}, if the network has
           enough edges to leave some out."
    )
  }
  panels <- c("Score on left-out edges", "Median number of communities")
  curves <- vctrs::data_frame(
    panel = factor(rep(panels, each = nrow(scan)), panels),
    resolution = rep(scan$resolution, 2),
    value = c(scan$score, scan$communities),
    se = c(scan$se, rep(NA, nrow(scan))),
    chosen = rep(scan$chosen, 2)
  )
  curves <- curves[!is.na(curves$value), ]
  errors <- curves[!is.na(curves$se), ]
  # The panels share one y scale, which recognises the panel of counts by the middle of its range.
  ticks <- function(span) {
    counts <- isTRUE(all.equal(mean(span), mean(range(scan$communities))))
    if (counts) unique(round(pretty(span, 4))) else pretty(span, 4)
  }
  # A logarithmic axis has no place for 0.
  x_scale <- if (all(scan$resolution > 0)) ggplot2::scale_x_log10 else ggplot2::scale_x_continuous

  picture <- ggplot2::ggplot(curves, ggplot2::aes(.data$resolution, .data$value)) +
    dashed_lines(scan$resolution[scan$chosen]) +
    (if (nrow(errors) > 0) {
      bar <- ggplot2::aes(ymin = .data$value - .data$se, ymax = .data$value + .data$se)
      ggplot2::geom_linerange(bar, errors, colour = "grey55", linewidth = 0.4)
    }) +
    (if (anyDuplicated(curves$panel)) ggplot2::geom_line(colour = ink, linewidth = 0.4)) +
    growing(ggplot2::geom_point(
      ggplot2::aes(fill = ifelse(.data$chosen, "chosen", "tried")),
      shape = 21,
      size = ifelse(curves$chosen, 2.6, 1.3),
      stroke = 0.3,
      colour = ink,
      show.legend = FALSE
    )) +
    ggplot2::scale_fill_manual(values = c(chosen = muted[2], tried = "white")) +
    ggplot2::facet_wrap("panel", ncol = 1, scales = "free_y") +
    x_scale(labels = compact_number) +
    ggplot2::scale_y_continuous(
      breaks = ticks,
      labels = compact_number,
      expand = ggplot2::expansion(0.1)
    ) +
    ggplot2::labs(x = "Resolution", y = NULL)
  notes <- c(
    if (any(scan$chosen)) {
      sprintf(
        "The dashed line marks the choice, %s; the fit has %s.",
        compact_number(signif(scan$resolution[scan$chosen][1], 3)),
        counted(max(fit$membership), "community", "communities")
      )
    },
    if (nrow(errors) > 0) "Bars are standard errors of the difference from the best score."
  )
  finish_picture(picture, list(title = fit_title(fit)), notes, axes = TRUE) + panel_titles()
}

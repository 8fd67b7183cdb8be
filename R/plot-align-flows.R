# The picture of members' moves between periods, for a series_view().

# With more bars than this in a picture 3.5 inches high, most are too thin to follow.
most_followed <- 30
# Half a bar's width, where periods are 1 apart.
half_bar <- 0.11
# The gaps between a period's bars, together, as a share of the tallest stack.
gap_share <- 0.15
# A band of up to this many vertices is labelled with their names.
most_named_movers <- 3

flows_picture <- function(view) {
  rank <- stacking_order(view)
  bars <- flow_bars(view, rank)
  bands <- flow_bands(view, bars, rank)
  names <- bar_labels(view, bars)
  movers <- if (view$named) mover_labels(view, bands)
  present <- !is.na(view$table)
  picture <- ggplot2::ggplot(bars) +
    ggplot2::geom_polygon(
      ggplot2::aes(.data$x, .data$y, group = .data$band, fill = .data$community),
      band_outlines(bands),
      alpha = 0.5
    ) +
    ggplot2::geom_rect(
      ggplot2::aes(
        xmin = .data$period - half_bar,
        xmax = .data$period + half_bar,
        ymin = .data$top - .data$size,
        ymax = .data$top,
        fill = .data$community
      ),
      colour = ink,
      linewidth = 0.15
    ) +
    community_scale(view, bars$community, legend = FALSE) +
    fitted_labels(utils::head(vctrs::vec_rbind(names, movers), few_vertices)) +
    ggplot2::expand_limits(x = c(0.7, ncol(present) + 0.3)) +
    ggplot2::scale_y_continuous(breaks = NULL, expand = ggplot2::expansion(0.02))
  notes <- c(
    paste0("Heights count vertices; the tallest bar has ", format_count(max(bars$size)), "."),
    if (!all(present)) "Vertices that enter or leave have no band.",
    left_out(length(rank), nrow(view$sizes), "largest", "communities")
  )
  with_column_names(
    finish_picture(picture, view, notes, axes = TRUE),
    colnames(present)
  )
}

# The communities from the top down. A new one goes under the one that gave it
# most, so that few bands cross.
stacking_order <- function(view) {
  born <- max.col(view$sizes > 0, "first")
  rank <- integer()
  for (number in view$followed) {
    flows <- view$flows
    sources <- flows[flows$to == number & flows$period == born[number] & flows$from %in% rank, ]
    parent <- match(sources$from[which.max(sources$vertices)], rank)
    rank <- append(rank, number, c(parent, length(rank))[1])
  }
  rank
}

# A row for each community in each period, with the stacks centred on 0.
flow_bars <- function(view, rank) {
  sizes <- view$sizes[rank, , drop = FALSE]
  gap <- gap_share * max(colSums(sizes)) / max(colSums(sizes > 0))
  at <- which(sizes > 0)
  bars <- vctrs::data_frame(
    period = col(sizes)[at],
    number = rank[row(sizes)[at]],
    size = sizes[at]
  )
  bars$community <- community_factor(bars$number)
  height <- bars$size + gap
  bars$top <- stats::ave(height, bars$period, FUN = sum) / 2 - sum_before(height, bars$period)
  bars
}

# The sum of the earlier `values` in each of `groups`.
sum_before <- function(values, groups) {
  stats::ave(values, groups, FUN = cumsum) - values
}

# The flows between `bars`, with the height of each one's top at its two ends.
flow_bands <- function(view, bars, rank) {
  bands <- view$flows[view$flows$from %in% rank & view$flows$to %in% rank, ]
  bands <- bands[order(match(bands$from, rank), match(bands$to, rank)), ]
  top <- function(period, number) {
    bar <- match(paste(period, number), paste(bars$period, bars$number))
    bars$top[bar] - sum_before(bands$vertices, bar)
  }
  bands$start <- top(bands$period - 1, bands$from)
  bands$end <- top(bands$period, bands$to)
  # Those who move are drawn over those who stay.
  bands[order(bands$from != bands$to, -bands$vertices), ]
}

band_outlines <- function(bands) {
  along <- c(0:24, 24:0) / 24
  band <- rep(seq_len(nrow(bands)), each = length(along))
  below <- rep(rep(0:1, each = length(along) / 2), nrow(bands))
  along <- rep(along, nrow(bands))
  rise <- (bands$end - bands$start)[band] * (1 - cospi(along)) / 2
  vctrs::data_frame(
    band = band,
    x = bands$period[band] - 1 + half_bar + along * (1 - 2 * half_bar),
    y = bands$start[band] + rise - below * bands$vertices[band],
    community = community_factor(bands$from[band])
  )
}

# The bars' names, each community's largest first. In a crowded stack a name that
# is taller than its bar would seem to be a neighbour's, so thin bars have none.
bar_labels <- function(view, bars) {
  height <- max(bars$top) - min(bars$top - bars$size)
  crowded <- tabulate(bars$period)[bars$period] > length(muted)
  bars <- bars[!crowded | bars$size >= height / most_followed, ]
  bars <- bars[order(-bars$size), ]
  bars <- bars[order(duplicated(bars$number)), ]
  vctrs::data_frame(
    x = bars$period,
    y = bars$top - bars$size / 2,
    label = wrapped(printable(view$bar_labels[bars$number], longest_name), label_width / 2)
  )
}

# The names of those who move in thin bands, unless there are too many such.
mover_labels <- function(view, bands) {
  thin <- bands[bands$from != bands$to & bands$vertices <= most_named_movers, ]
  if (nrow(thin) > most_followed || nrow(view$table) > 2 * few_vertices) {
    return(NULL)
  }
  names_in <- function(period, from, to) {
    at <- which(view$table[, period - 1] == from & view$table[, period] == to)
    names <- paste(printable(view$labels[at], longest_name), collapse = ", ")
    # Where bands cross, a name alone would not say which is its own.
    wrapped(paste(names, "to", printable(view$bar_labels[to], longest_name)), label_width)
  }
  vctrs::data_frame(
    x = thin$period - 0.5,
    y = (thin$start + thin$end - thin$vertices) / 2,
    label = as.character(Map(names_in, thin$period, thin$from, thin$to))
  )
}

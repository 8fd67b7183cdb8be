# The paper read literally, on dense tables, sharing no code with the package.
# A table is a list of two matrices, `lower` and `upper`.

literal_merge <- function(table, labels, method) {
  groups <- split(seq_along(labels), match(labels, unique(labels)))
  lower <- upper <- matrix(0, length(groups), length(groups))
  for (a in seq_along(groups)) {
    for (b in seq_along(groups)) {
      lows <- table$lower[groups[[a]], groups[[b]]]
      ups <- table$upper[groups[[a]], groups[[b]]]
      if (any(ups > 0)) {
        lower[a, b] <- if (method == "hybrid") min(lows[ups > 0]) else sum(lows)
        upper[a, b] <- if (method == "hybrid") max(ups) else sum(ups)
      }
    }
  }
  list(lower = lower, upper = upper)
}

# The sum of D(o, e) over the communities, each from the whole table. `inside` has
# a column of 0 and 1 for each community.
literal_sum <- function(table, labels, resolution) {
  communities <- unique(labels)
  inside <- matrix(labels == rep(communities, each = length(labels)), length(labels))
  ones <- rep(1, length(labels))
  gaps <- function(bound, other) {
    strength <- (bound %*% ones)[, 1] %*% inside
    total <- strength + (other %*% ones)[, 1] %*% !inside
    expected <- replace(strength^2 / total, strength == 0, 0)
    ones %*% (inside * bound %*% inside) - resolution * expected
  }
  lower <- gaps(table$lower, table$upper)
  upper <- gaps(table$upper, table$lower)
  by_upper <- abs(upper) > abs(lower) + 1e-10
  sum(upper[by_upper], lower[!by_upper])
}

literal_judged <- function(table, method) {
  middle <- (table$lower + table$upper) / 2
  if (method == "classic") table else list(lower = middle, upper = middle)
}

literal_q <- function(table, labels, method, resolution = 1) {
  literal_sum(literal_judged(table, method), unname(labels), resolution)
}

literal_sweep <- function(table, labels, method, resolution) {
  gains <- moved <- NULL
  judged <- literal_judged(table, method)
  for (i in seq_along(labels)) {
    q_in <- function(k) literal_sum(judged, replace(labels, i, k), resolution)
    candidates <- unique(labels[table$upper[i, ] > 0])
    alone <- q_in(0)
    tried <- vapply(candidates, q_in, 0) - alone
    to_beat <- max(0, q_in(labels[i]) - alone)
    best <- 0
    for (k in seq_along(candidates)) {
      if (tried[k] > to_beat + 1e-10) {
        best <- k
        to_beat <- tried[k]
      }
    }
    if (best > 0) {
      labels[i] <- candidates[best]
    }
    gains <- c(gains, tried)
    moved <- c(moved, seq_along(candidates) == best)
  }
  list(labels = labels, gains = gains, moved = moved)
}

literal_louvain <- function(table, method, resolution = 1) {
  run <- list(membership = seq_len(nrow(table$lower)), gains = double(), moved = logical())
  repeat {
    labels <- seq_len(nrow(table$lower))
    sweeps <- 0L
    repeat {
      sweep <- literal_sweep(table, labels, method, resolution)
      labels <- sweep$labels
      run$gains <- c(run$gains, sweep$gains)
      run$moved <- c(run$moved, sweep$moved)
      sweeps <- sweeps + 1L
      if (!any(sweep$moved)) break
    }
    run$membership <- match(labels, unique(labels))[run$membership]
    run$table <- table <- literal_merge(table, labels, method)
    run$iterations <- c(run$iterations, sweeps)
    run$q <- c(run$q, literal_q(table, seq_len(nrow(table$lower)), method, resolution))
    if (sweeps == 1) {
      return(run)
    }
  }
}

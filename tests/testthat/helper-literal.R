# The paper read literally, on dense tables, sharing no code with the package.
# A table is a list of two matrices, `lower` and `upper`.

literal_merge <- function(table, labels, method) {
  groups <- split(seq_along(labels), match(labels, unique(labels)))
  merge_bound <- function(bound, extreme) {
    cell <- Vectorize(function(a, b) {
      values <- table[[bound]][groups[[a]], groups[[b]]]
      exists <- table$upper[groups[[a]], groups[[b]]] > 0
      if (method != "hybrid") {
        sum(values)
      } else if (any(exists)) {
        extreme(values[exists])
      } else {
        0
      }
    })
    outer(seq_along(groups), seq_along(groups), cell)
  }
  list(lower = merge_bound("lower", min), upper = merge_bound("upper", max))
}

# One community's D(o, e), from the whole table.
literal_term <- function(table, inside, resolution) {
  strength <- c(sum(table$lower[inside, ]), sum(table$upper[inside, ]))
  totals <- strength + c(sum(table$upper[!inside, ]), sum(table$lower[!inside, ]))
  expected <- resolution * ifelse(strength == 0, 0, strength^2 / totals)
  gaps <- c(sum(table$lower[inside, inside]), sum(table$upper[inside, inside])) - expected
  if (abs(gaps[2]) > abs(gaps[1]) + 1e-10) gaps[2] else gaps[1]
}

literal_judged <- function(table, method) {
  middle <- (table$lower + table$upper) / 2
  if (method == "classic") table else list(lower = middle, upper = middle)
}

literal_q <- function(table, labels, method, resolution = 1) {
  table <- literal_judged(table, method)
  sum(vapply(unique(labels), function(k) literal_term(table, labels == k, resolution), 0))
}

literal_sweep <- function(table, labels, method, resolution) {
  gains <- moved <- NULL
  for (i in seq_along(labels)) {
    q_in <- function(k) literal_q(table, replace(labels, i, k), method, resolution)
    candidates <- unique(labels[table$upper[i, ] > 0])
    tried <- vapply(candidates, q_in, 0) - q_in(0)
    to_beat <- max(0, q_in(labels[i]) - q_in(0))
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

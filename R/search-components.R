# Communities are connected, so each connected component holds at least one. These
# functions tell the user when that decides what `k` or `min_size` can do.

# Those of the component `sizes` that count towards `k`, but have less than a quarter
# of the mean size of its communities. Nobody who asked for `k` had them in mind.
minor_components <- function(sizes, k, min_size, vertices) {
  sizes[sizes >= min_size & sizes < vertices / k / 4]
}

describe_components <- function(sizes) {
  span <- if (min(sizes) < max(sizes)) paste(format_count(min(sizes)), "to ")
  paste0(counted(length(sizes), "connected component"), " of ", span, vertex_count(max(sizes)))
}

min_size_hint <- function(minor) {
  paste0(
    "With {.code min_size = ",
    max(minor) + 1L,
    "}, such a component stays a community of its own and does not count towards {.arg k}."
  )
}

report_components <- function(fit, k, min_size) {
  if (is.null(k) && min_size == 1) {
    return()
  }
  sizes <- tabulate(fit$membership)
  merged <- fit$aggregated$upper
  ends <- cbind(merged@i + 1L, rep(seq_along(sizes), diff(merged@p)))
  components <- sizes[!seq_along(sizes) %in% ends[ends[, 1] != ends[, 2], ]]
  aside <- components[components < min_size]
  if (length(aside) > 0) {
    inform_iwn(
      "small_components",
      paste0(
        "The network has {describe_components(aside)}, below {.arg min_size}. No edge leaves a
         component, so each stays a community of its own",
        if (!is.null(k)) " and does not count towards {.arg k}",
        "."
      )
    )
  }
  minor <- if (!is.null(k)) minor_components(components, k, min_size, sum(sizes))
  if (length(minor) > 0) {
    warn_iwn(
      "small_components",
      "Small components use up {format_count(length(minor))} of the {format_count(k)} communities.",
      x = "The network has {describe_components(minor)}, and no edge leaves a component.",
      i = min_size_hint(minor)
    )
  }
}

# At resolution 0 no weight is expected, so each community is a whole component.
component_sizes <- function(network) {
  found <- run_on_network(engine_leiden, network, "midpoint", 0, NULL, 1L, NULL, 1L, 1L, 1L, 1L)
  levels <- c(list(seq_along(vertex_names(network))), found$outcome$levels)
  tabulate(levels[[length(levels)]])
}

abort_count <- function(network, k, min_size) {
  sizes <- component_sizes(network)
  vertices <- sum(sizes)
  sizes <- sizes[sizes >= min_size]
  most <- sum(sizes %/% min_size)
  if (k >= length(sizes) && min_size > 1) {
    abort_iwn(
      "k",
      "No partition was found with {counted(k, 'community', 'communities')} of at least
       {vertex_count(min_size)}.",
      x = if (k > most) {
        "The network has enough connected vertices for {format_count(most)} at most."
      } else {
        "There are enough vertices, but every community must also be connected."
      },
      i = "Choose a smaller {.arg k} or {.arg min_size}."
    )
  }
  minor <- minor_components(sizes, k, min_size, vertices)
  abort_iwn(
    "k",
    "No partition of this network has {counted(k, 'community', 'communities')}.",
    x = if (k > vertices) {
      "It has only {vertex_count(vertices)}."
    } else {
      "Every community is connected, and the network has {describe_components(sizes)}."
    },
    i = if (length(minor) > 0) {
      paste("Those of up to {vertex_count(max(minor))} are small.", min_size_hint(minor))
    },
    i = paste(
      if (length(minor) > 0) "Or choose" else "Choose",
      "{.arg k} from {format_count(length(sizes))} to {format_count(most)}."
    )
  )
}

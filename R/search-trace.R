#' List every step of a Louvain run
#'
#' Lists every move that [iwn_louvain()] tried, every move that it made and every
#' merge, in the layout of the paper's Appendices A and B. The search is run again
#' unless the fit was made with `trace = "all"`.
#'
#' Long lists of members are shortened. For a network of more than 30 vertices,
#' only the size is shown, not the table of weights. No move is tried for a vertex
#' without edges.
#'
#' @param fit An [iwn_communities] fit from [iwn_louvain()].
#' @return A character vector of lines, of class `iwn_trace`, which prints as
#'   text. [writeLines()] puts it in a file.
#' @family communities
#' @export
#' @examples
#' iwn_trace(iwn_louvain(iwn_example("toy")))
iwn_trace <- function(fit) {
  fit <- with_all_tries(check_fit(fit))
  names <- vertex_names(fit$network)
  lines <- c("Initial Interval-Weighted Network:", traced_table(fit$network, printable(names)), "")
  for (pass in fit$passes$pass) {
    lines <- c(lines, pass_lines(fit, pass))
  }
  final <- level_of(fit, nrow(fit$passes))
  prefix <- method_table[fit$method, "trace_prefix"]
  structure(
    c(
      lines,
      "",
      sprintf("* Final communities: %s (n=%d)", slashed(final$labels), length(final$labels)),
      sprintf("* %sBefore Normalized: %.3f", prefix, fit$modularity),
      sprintf(
        "* Normalized modularity: %.3f (Qmax=%s)",
        fit$modularity_normalized,
        format_number(fit$modularity_max)
      ),
      trace_rule,
      "Final Interval-weighted network:",
      "",
      traced_table(fit$aggregated, final$labels)
    ),
    class = "iwn_trace"
  )
}

#' @export
print.iwn_trace <- function(x, ...) {
  cat_lines(unclass(x))
  invisible(x)
}

trace_rule <- strrep("-", 27)

with_all_tries <- function(fit) {
  if (fit$algorithm != "louvain") {
    abort_iwn(
      "trace",
      "Only the steps of the paper's Louvain search can be listed.",
      i = "Make the fit with {.fn iwn_louvain}."
    )
  }
  check_limit(
    length(fit$membership),
    "trace_vertices",
    "vertices in a listing",
    "The fit's {.field gains} hold the moves as a table."
  )
  if (identical(fit$settings$trace, "all")) {
    return(fit)
  }
  settings <- list(
    initial = check_initial(fit$settings$initial, fit$network),
    seed = if (!is.null(fit$settings$seed)) check_seed(fit$settings$seed),
    trace = "all"
  )
  run_louvain(fit$network, fit$method, fit$resolution, settings, progress = FALSE)$fit
}

# The network after `pass`, with each vertex's `members` and their list as text.
level_of <- function(fit, pass) {
  membership <- iwn_membership(fit, pass)
  members <- unname(split(seq_along(membership), membership))
  list(
    network = iwn_aggregate(fit$network, membership, fit$method),
    members = members,
    labels = vapply(members, member_list, "", names(membership))
  )
}

member_list <- function(members, names) {
  if (length(members) == 0) {
    return("")
  }
  name_list(names[utils::head(sort.int(members), 60)], 120, length(members), ",")
}

slashed <- function(labels) {
  paste(labels, collapse = " / ")
}

traced_table <- function(network, labels) {
  if (length(labels) > 30) {
    return(paste0("(", network_size(length(labels), edge_count(network)), ")"))
  }
  interval_table(network, labels)
}

pass_lines <- function(fit, pass) {
  level <- level_of(fit, pass - 1)
  start <- if (pass == 1) fit$settings$initial
  communities <- if (is.null(start)) seq_along(level$labels) else match(start, start)
  # Hybrid judges a pass on that level's midpoints, before any merging.
  method <- method_table[fit$method, "judged_as"]
  score <- function(communities) {
    iwn_modularity(level$network, communities, method, fit$resolution)$modularity
  }
  lines <- c(
    if (pass == 1) sprintf("* Initial Modularity=%.3f", score(communities)),
    sprintf("* Begin Pass number %d", pass)
  )
  tries <- indexed_tries(fit)
  for (iteration in seq_len(fit$passes$iterations[pass])) {
    sweep <- tries[tries$pass == pass & tries$iteration == iteration, ]
    lines <- c(lines, sweep_lines(sweep, communities, level, names(fit$membership)))
    communities[sweep$vertex[sweep$moved]] <- sweep$to[sweep$moved]
    lines <- c(lines, sprintf("Iteration %d Modularity=%.3f", iteration, score(communities)))
  }
  if (pass == nrow(fit$passes)) {
    return(c(lines, sprintf("* End Pass number %d -- no change", pass)))
  }
  merged <- level_of(fit, pass)
  c(
    lines,
    "",
    "New network: ---------------",
    traced_table(merged$network, merged$labels),
    sprintf(
      "* End Pass number %d Modularity=%.3f Communities=%s",
      pass,
      fit$passes$modularity[pass],
      slashed(merged$labels)
    ),
    trace_rule
  )
}

# Replays a sweep from the communities in `communities`.
sweep_lines <- function(tries, communities, level, names) {
  held <- lapply(split(level$members, factor(communities, seq_along(communities))), unlist)
  labels <- vapply(held, member_list, "", names)
  visits <- split(seq_len(nrow(tries)), match(tries$vertex, unique(tries$vertex)))
  signs <- c("-", "0", "+")[sign(tries$gain) + 2]
  lines <- vector("list", length(visits))
  for (visit in seq_along(visits)) {
    rows <- visits[[visit]]
    vertex <- tries$vertex[rows[1]]
    who <- level$labels[vertex]
    from <- tries$from[rows[1]]
    to <- tries$to[rows[tries$moved[rows]]]
    lines[[visit]] <- c(
      sprintf(
        "\tTry %s -> %-10s | gain=%+.3f (%s)",
        who,
        labels[tries$to[rows]],
        tries$gain[rows],
        signs[rows]
      ),
      if (length(to) == 0) sprintf("\tKeep vertex %s at community %s", who, labels[from]),
      sprintf("\tMove %s -> %s", who, labels[to])
    )
    if (length(to) == 1) {
      held[c(from, to)] <- list(
        setdiff(held[[from]], level$members[[vertex]]),
        c(held[[to]], level$members[[vertex]])
      )
      labels[c(from, to)] <- vapply(held[c(from, to)], member_list, "", names)
    }
  }
  unlist(lines)
}

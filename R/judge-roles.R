#' Hubs of communities, and connectors between them
#'
#' `iwn_roles()` gives each vertex the two measures of Guimerà and Amaral. A *hub*
#' has a high `within_z`: it is much more strongly connected to its community than the
#' other members are. A *connector* has a high `participation`: it spreads its
#' strength over several communities.
#'
#' Let `w_c` be the sum of the midpoints of a vertex's edges to community `c`, without its
#' loop, and let `w` be that sum for its own community.
#'
#' | column | formula |
#' |---|---|
#' | `strength` | `s`, the sum of `w_c` over all communities |
#' | `inside` | `w / s` |
#' | `within_z` | `(w - mean(w)) / sd(w)` over the members of the community, or 0 if all are equal |
#' | `participation` | `1 - sum((w_c / s)^2)` |
#'
#' `inside_lower` and `inside_upper` are the lowest and highest value that `inside` can have
#' for any weights within the intervals, as in [iwn_overlap()]. In a
#' [two-mode network][iwn_two_mode], `within_z` compares a vertex only with the members of
#' its own mode.
#'
#' Many studies call a vertex a hub above a `within_z` of 2.5, and a connector above a
#' `participation` of 0.62. These thresholds suit large, sparse networks. With `k`
#' communities the participation is at most `1 - 1 / k`, and in a dense network
#' nearly every vertex comes close to that. In a community of fewer than 9 members,
#' `within_z` cannot reach 2.5. In such cases, compare the vertices with each other.
#'
#' @inheritParams iwn_overlap
#' @param mode A string, for a directed network: count the arcs that go `"out"` of a
#'   vertex, those that come `"in"`, or `"all"`. In a two-mode network the default is
#'   `"all"`, which covers both modes.
#' @return A data frame of class `iwn_roles`, with a row for each `vertex`: its `mode`
#'   if the network has two, its `community`, `strength`, `inside`, `inside_lower`,
#'   `inside_upper`, `within_z` and `participation`. The shares and the participation
#'   are `NA` for a vertex without strength. The attributes `fit` and `mode` hold the
#'   arguments.
#'
#'   `as.data.frame()` returns the plain table, and [plot()][autoplot.iwn_roles] draws
#'   the two measures. `summary()` returns a data frame with each `community`, its
#'   `size`, its `hub` with that vertex's `within_z`, and its `connector` with that
#'   vertex's `participation`. These are the members with the highest values, or `NA`
#'   if all members have the same value.
#' @family judging
#' @export
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"), method = "midpoint")
#' roles <- iwn_roles(fit)
#' summary(roles)
#' roles[roles$inside_upper < 0.8, ]
iwn_roles <- function(fit, ..., mode = c("out", "in", "all")) {
  check_dots(...)
  network <- check_fit(fit)$network
  mode <- check_arc_mode(mode, network)
  membership <- unname(fit$membership)
  peers <- if (is_two_mode(network)) {
    renumbered(2L * membership - (vertex_modes(network) == mode_names(network)[1]))
  }
  peers <- peers %||% membership
  found <- run_on_network(engine_roles, network, membership - 1L, peers - 1L, mode)
  table <- vctrs::new_data_frame(c(fit$communities[c("vertex", "community")], found))
  new_roles(with_mode(table, network), fit, mode)
}

new_roles <- function(table, fit, mode) {
  structure(table, fit = fit, mode = mode, class = c("iwn_roles", "data.frame"))
}

role_measures <- c(
  "strength",
  "inside",
  "inside_lower",
  "inside_upper",
  "within_z",
  "participation"
)

# Whether `x` is still some rows of a table of roles.
is_whole_roles <- function(x) {
  fit <- attr(x, "fit")
  has_columns(x, c("community", role_measures), "vertex") &&
    is_fit(fit) &&
    all(x$vertex %in% names(fit$membership), x$community %in% fit$membership)
}

check_roles <- function(x) {
  if (!is_whole_roles(x)) {
    abort_damaged_result("iwn_roles")
  }
  check_fit(attr(x, "fit"), "attr(x, \"fit\")")
  x
}

#' @export
`[.iwn_roles` <- function(x, ...) {
  part <- NextMethod()
  if (!is.data.frame(part)) {
    return(part)
  }
  part <- new_roles(part, attr(x, "fit"), attr(x, "mode"))
  if (is_whole_roles(part)) part else as.data.frame(part)
}

#' @export
as.data.frame.iwn_roles <- function(x, ...) {
  structure(x, fit = NULL, mode = NULL, class = "data.frame")
}

# Those of `rows` in which `measure` is above 0 and above its least value, highest first.
leading_rows <- function(roles, measure, rows = seq_len(nrow(roles))) {
  values <- round(roles[[measure]][rows], 9)
  ranked <- order(-values, -roles$strength[rows])
  least <- if (all(is.na(values))) 0 else min(values, na.rm = TRUE)
  rows[ranked[which(values[ranked] > max(least, 0))]]
}

#' @export
print.iwn_roles <- function(x, ...) {
  if (!is_whole_roles(x)) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  leaders <- function(title, measure) {
    rows <- utils::head(leading_rows(x, measure), 3)
    values <- sprintf("%s (%.2f)", printable(x$vertex[rows], 24), x[[measure]][rows])
    if (length(rows) > 0) paste0(title, ", by ", measure, ": ", paste(values, collapse = ", "))
  }
  title <- c(
    paste0("Roles by ", strength_name(x), " in the communities of ", fit_title(attr(x, "fit"))),
    leaders("Hubs", "within_z"),
    leaders("Connectors", "participation")
  )
  table <- as.data.frame(x)
  rounded <- c("inside", "within_z", "participation")
  table[rounded] <- lapply(table[rounded], round, 2)
  table$inside_lower <- sprintf("[%.2f,%.2f]", table$inside_lower, table$inside_upper)
  names(table)[names(table) == "inside_lower"] <- "bounds"
  table$inside_upper <- NULL
  print_rows(title, table, if (nrow(x) > 50) 20 else 50, " rows; see as.data.frame()")
  invisible(x)
}

#' @export
summary.iwn_roles <- function(object, ...) {
  if (!is_whole_roles(object)) {
    return(summary(as.data.frame(object), ...))
  }
  sizes <- tabulate(attr(check_roles(object), "fit")$membership)
  members <- unname(split(seq_len(nrow(object)), factor(object$community, seq_along(sizes))))
  leader <- function(measure) {
    vapply(members, function(rows) leading_rows(object, measure, rows)[1], 0L)
  }
  hub <- leader("within_z")
  connector <- leader("participation")
  vctrs::data_frame(
    community = seq_along(sizes),
    size = sizes,
    hub = object$vertex[hub],
    within_z = object$within_z[hub],
    connector = object$vertex[connector],
    participation = object$participation[connector]
  )
}

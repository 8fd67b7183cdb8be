# Two-mode entries have `modes`, the mode of each of their `names`, and are arcs
# from the first mode to the second. Directed modularity is then Barber's.
#
# Inside the package `two_mode` is TRUE, FALSE or the names of the modes. It is NULL
# if the user did not give it, and then the input may imply it.

check_two_mode <- function(two_mode) {
  if (is.character(two_mode) && length(two_mode) == 2) {
    return(check_names(unname(two_mode), "`two_mode`"))
  }
  if (!rlang::is_bool(two_mode)) {
    abort_argument(two_mode, "two_mode", "TRUE, FALSE or the names of the two modes")
  }
  two_mode
}

wants_two_mode <- function(two_mode) {
  isTRUE(two_mode) || is.character(two_mode)
}

# The names of the modes: the user's, else those `found` in the input, else `usual`.
choose_mode_names <- function(two_mode, found, usual) {
  usable <- function(x) length(x) == 2 && !any(is_blank(x), is_unnamed(x), duplicated(x))
  if (is.character(two_mode)) two_mode else as_id(if (usable(found)) found else usual)
}

# Entries whose `names` are ids, which the modes may share. `second` marks the
# ids of the second mode, and `labels` names the two modes. If the names already say
# their modes, `stated` has each one's, and they go on saying it.
two_mode_entries <- function(entries, second, labels, stated = NULL) {
  ids <- plain_ids(entries$names, stated)
  entries$modes <- labels[second + 1L]
  entries$names <- distinct_names(ids, entries$modes, !identical(ids, entries$names))
  inside <- which(second[entries$from] == second[entries$to])
  filled <- inside[!entries$upper[inside] %in% 0]
  if (length(filled) > 0) {
    abort_iwn(
      "two_mode",
      "In a two-mode network, every edge must join the two modes.",
      x = "{entry_name(entries, filled[1])} has both ends in
           {quoted(entries$modes[entries$from[filled[1]]])}.",
      i = "Remove such edges, or use {.code two_mode = FALSE}."
    )
  }
  reversed <- which(second[entries$from])
  entries[c("from", "to")] <- list(
    replace(entries$from, reversed, entries$to[reversed]),
    replace(entries$to, reversed, entries$from[reversed])
  )
  entries[c("directed", "mirrored", "numbered")] <- list(TRUE, FALSE, NULL)
  entries
}

# Vertices are matched by name everywhere. So if the modes share any id, every name
# says its mode, as in "1 (country)" and "1 (product)".
distinct_names <- function(ids, modes, qualified) {
  check_names(if (qualified || anyDuplicated(ids)) qualified_names(ids, modes) else ids, "A mode")
}

qualified_names <- function(ids, modes) {
  paste0(ids, " (", modes, ")", recycle0 = TRUE)
}

# The inverse of distinct_names().
plain_ids <- function(names, modes) {
  suffix <- qualified_names("", modes)
  if (is.null(modes) || !all(endsWith(names, suffix))) {
    return(names)
  }
  substr(names, 1, nchar(names) - nchar(suffix))
}

# If `two_mode` asks for it, takes the origins as one mode and the destinations as
# the other. `entries$ends` may name their columns.
split_modes <- function(entries, two_mode) {
  if (!wants_two_mode(two_mode) || !is.null(entries$modes)) {
    return(entries)
  }
  count <- length(entries$names)
  origins <- which(tabulate(entries$from, count) > 0)
  destinations <- which(tabulate(entries$to, count) > 0)
  unplaced <- setdiff(seq_len(count), c(origins, destinations))
  if (length(unplaced) > 0) {
    abort_iwn(
      "two_mode",
      "A vertex without edges could be in either mode.",
      x = "Without edges: {listing(entries$names[unplaced])}.",
      i = "Remove them, or give a graph's vertices the attribute {.field type}, as igraph does."
    )
  }
  entries$from <- match(entries$from, origins)
  entries$to <- length(origins) + match(entries$to, destinations)
  entries$names <- entries$names[c(origins, destinations)]
  entries$attributes <- lapply(entries$attributes, `[`, c(origins, destinations))
  second <- seq_along(entries$names) > length(origins)
  found <- if (isTRUE(entries$is_matrix)) c("row", "column") else entries$ends
  # Names that say their modes already, as in a file of iwn_write(), are the best evidence.
  stated <- sub(".* [(](.*)[)]$", "\\1", entries$names[match(c(FALSE, TRUE), second)])
  ids <- plain_ids(entries$names, stated[second + 1L])
  is_stated <- !identical(ids, entries$names) && stated[1] != stated[2]
  labels <- choose_mode_names(two_mode, if (is_stated) stated else found, c("from", "to"))
  two_mode_entries(entries, second, labels, if (is_stated) stated[second + 1L])
}

report_implied_modes <- function(rows, columns) {
  inform_iwn(
    "two_mode",
    "Made a two-mode network, since the {counted(rows, 'row')} and the
     {counted(columns, 'column')} are different vertices.",
    i = "Give {.code two_mode = TRUE} to do so without this message."
  )
}

suggest_two_mode <- function(evidence) {
  inform_iwn(
    "two_mode",
    "{evidence}, but this network treats all vertices as one kind.",
    i = "For a two-mode network and Barber's modularity, give {.code two_mode = TRUE}.",
    i = "{.code two_mode = FALSE} keeps one kind, without this message."
  )
}

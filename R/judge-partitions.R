# What the functions that take several partitions share.

# Whether `x` is a list of partitions, and not one partition held in a list.
is_partition_list <- function(x) {
  is.list(x) && (!is.object(x) || inherits(x, c("by", "listof", "list"))) && !is.data.frame(x)
}

# Memberships as vectors that all have names. One without names is taken in the
# order of `vertices`, or else of the first that has names.
named_memberships <- function(given, labels, vertices = NULL) {
  named <- function(x, label) {
    x <- membership_vector(x, label)
    if (length(x) == 0) {
      abort_argument(x, label, "a partition of some vertices")
    }
    if (!is.null(names(x))) {
      names(x) <- check_names(names(x), paste0("`", label, "`"))
    }
    x
  }
  vectors <- unname(Map(named, given, labels))
  pooled <- pooled_modes(given)
  for (at in which(vapply(given, is_fit, NA))) {
    names(vectors[[at]]) <- pooled_names(given[[at]]$network, pooled)
  }
  vertices <- vertices %||% Find(Negate(is.null), lapply(vectors, names))
  vertices <- vertices %||% as_id(seq_along(vectors[[1]]))
  for (at in which(vapply(lapply(vectors, names), is.null, NA))) {
    if (length(vectors[[at]]) != length(vertices)) {
      abort_iwn(
        "membership",
        "{.arg {labels[at]}} must have one label for each vertex, or else names.",
        x = "It has {counted(length(vectors[[at]]), 'label')},
             for {vertex_count(length(vertices))}.",
        i = "Partitions of different vertices are matched by their names."
      )
    }
    names(vectors[[at]]) <- vertices
  }
  vectors
}

# The `modes` of all vertices of the two-mode fits among `given`, as with_mode() takes
# them. An id can be in one mode in one fit, and in the other mode in another. Then
# the names of all fits are `qualified` by their modes.
pooled_modes <- function(given) {
  networks <- Filter(is_two_mode, lapply(Filter(is_fit, given), as_network))
  pairs <- vctrs::vec_unique(vctrs::data_frame(
    id = as.character(unlist(lapply(networks, vertex_ids))),
    mode = as.character(unlist(lapply(networks, vertex_modes)))
  ))
  qualified <- anyDuplicated(pairs$id) > 0 && length(unique(pairs$mode)) == 2
  pooled <- list(qualified = qualified)
  modes <- function(network) rlang::set_names(network$modes, pooled_names(network, pooled))
  c(pooled, list(modes = unlist(lapply(unname(networks), modes))))
}

pooled_names <- function(network, pooled) {
  if (pooled$qualified && is_two_mode(network)) {
    qualified_names(vertex_ids(network), vertex_modes(network))
  } else {
    vertex_names(network)
  }
}

abort_damaged_result <- function(maker) {
  abort_iwn(
    "object",
    "The result is damaged: its tables are missing, or no longer agree.",
    i = "Run {.fn {maker}} again."
  )
}

# The first rows of a data frame, under a title.
print_rows <- function(title, table, most, rest = NULL) {
  cat_lines(title)
  if (nrow(table) > 0) {
    shown <- utils::head(table, most)
    text <- vapply(shown, is.character, NA)
    shown[text] <- lapply(shown[text], printable)
    print(shown, row.names = FALSE, digits = 4)
  }
  if (nrow(table) > most) {
    cat_lines(paste0("... and ", format_count(nrow(table) - most), " more", rest))
  }
}

# The sum of `x` in each of the groups 1 to `count`.
group_sums <- function(x, groups, count) {
  unname(vapply(split(x, factor(groups, seq_len(count))), sum, 0))
}

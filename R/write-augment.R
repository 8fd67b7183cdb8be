#' @rdname iwn_tidiers
#' @method augment iwn_communities
#' @export
augment.iwn_communities <- function(x, data = NULL, ..., by = NULL) {
  augmented(check_fit(x)$communities[c("vertex", "community")], data, by, x$network)
}

#' @rdname iwn_tidiers
#' @method augment iwn_network
#' @export
augment.iwn_network <- function(x, data = NULL, ..., by = NULL) {
  columns <- by_direction(one_mode(check_network(x)), function(network, sums) {
    c(list(degree = as.integer(sums(network$upper > 0))), strength_columns(network, sums))
  })
  augmented(c(list(vertex = vertex_names(x)), columns), data, by, x)
}

#' @method augment iwn_regions
#' @export
augment.iwn_regions <- function(x, data = NULL, ..., by = NULL) {
  augmented(as.data.frame(x), data, by)
}

#' @method augment iwn_stability
#' @export
augment.iwn_stability <- function(x, data = NULL, ..., by = NULL) {
  augmented(as.data.frame(x), data, by, x$fit$network)
}

#' @method augment iwn_comparison
#' @export
augment.iwn_comparison <- function(x, data = NULL, ..., by = NULL) {
  known <- "a vertex on which the partitions differ"
  augmented(check_comparison(x)$differences, data, by, known = known)
}

#' @method augment iwn_overlap
#' @export
augment.iwn_overlap <- function(x, data = NULL, ..., by = NULL) {
  augmented(overlap_by_vertex(x), data, by, attr(x, "fit")$network)
}

#' @method augment iwn_alignment
#' @export
augment.iwn_alignment <- function(x, data = NULL, ..., by = NULL) {
  members <- check_alignment(x)$membership
  vertices <- unique(members$vertex)
  periods <- split(members, factor(members$period, x$periods$period))
  columns <- lapply(periods, function(period) period$community[match(vertices, period$vertex)])
  columns <- prefixed(columns, "community_")
  columns$mode <- members[["mode"]][match(vertices, members$vertex)]
  augmented(c(list(vertex = vertices), columns), data, by)
}

# A row for each vertex of an overlap, with its share in its own community.
overlap_by_vertex <- function(x) {
  membership <- attr(check_overlap(x), "fit")$membership
  vertices <- unique(x$vertex)
  own <- which(x$own)[match(vertices, x$vertex[x$own])]
  vctrs::data_frame(
    vertex = vertices,
    community = unname(membership[match(vertices, names(membership))]),
    share = x$share[own],
    share_lower = x$lower[own],
    share_upper = x$upper[own],
    others = tabulate(match(x$vertex[which(is_border(x))], vertices), length(vertices))
  )
}

# Adds `columns` to `data`, except the first, which names the vertices. Without
# `data`, it adds them to what the `network` holds of those vertices. `known` says
# what a row must name to get any values.
augmented <- function(columns, data, by, network = NULL, known = "a vertex") {
  vertices <- columns[[1]]
  own <- if (!is.null(network)) match(vertices, vertex_names(network))
  has_modes <- is.character(columns[["mode"]])
  modes <- if (has_modes) columns[["mode"]] else vertex_modes(network)[own]
  added <- prefixed(columns[-c(1, if (has_modes) match("mode", names(columns)))], ".")
  if (is.null(data)) {
    if (!is.null(by)) {
      abort_argument(by, "by", "NULL when there is no `data`")
    }
    facts <- c(list(vertex = vertices), if (!is.null(modes)) list(mode = modes))
    attributes <- lapply(vertex_attributes(network), `[`, own)
    attributes <- renamed_apart(attributes, c(names(facts), names(added)))
    return(vctrs::new_data_frame(c(facts, attributes, added)))
  }
  if (!is.data.frame(data)) {
    abort_argument(data, "data", "a data frame, or NULL")
  }
  taken <- intersect(names(added), names(data))
  if (length(taken) > 0) {
    abort_iwn(
      "names",
      "{.arg data} already has {listing(taken)}.",
      i = "Rename or remove what would be overwritten."
    )
  }
  ids <- row_vertices(data, by, vertices, modes)
  at <- match_ids(ids, vertices)
  if (anyNA(at)) {
    inform_iwn(
      "unmatched",
      "{counted(sum(is.na(at)), 'row')} of {.arg data} got {.code NA}.",
      i = "Not {known}: {listing(unique(ids[is.na(at)]))}."
    )
  }
  if (!is.null(modes) && !"mode" %in% names(data)) {
    data$mode <- modes[at]
  }
  for (name in names(added)) {
    data[[name]] <- added[[name]][at]
  }
  data
}

# The vertex that each row of `data` names.
row_vertices <- function(data, by, vertices, modes) {
  plain <- plain_ids(vertices, modes)
  found <- id_column(data, by, union(vertices, plain), unique(modes))
  if (identical(plain, vertices)) {
    return(found$ids)
  }
  # The modes share ids. A column `mode`, or the name of the ids' column, tells which.
  stated <- as_id(data[["mode"]] %||% intersect(found$name, modes))
  bare <- !found$ids %in% vertices
  if (length(stated) > 0) {
    return(ifelse(bare, qualified_names(found$ids, stated), found$ids))
  }
  shared <- intersect(found$ids[bare], plain[duplicated(plain)])
  if (length(shared) > 0) {
    abort_iwn(
      "names",
      "Cannot tell which mode the rows of {.arg data} are in.",
      x = "Both modes have {listing(shared)}.",
      i = "Give {.arg data} a column {.field mode} that holds {listing(unique(modes))}."
    )
  }
  or_else(vertices[match_ids(found$ids, plain)], found$ids)
}

# The `ids` in the column of `data` that names the `vertices`, and that column's `name`.
id_column <- function(data, by, vertices, mode_names) {
  usual <- if ("vertex" %in% names(data)) "vertex" else intersect(mode_names, names(data))
  if (is.null(by) && length(usual) == 1) {
    by <- usual
  }
  if (!is.null(by)) {
    ids <- data[[check_choice(check_string(by), names(data), "by")]]
    check_id_vector(ids, paste("Column", quoted(by)))
    return(list(ids = as_id(ids), name = by))
  }
  names_any <- function(ids) !all(is.na(match_ids(ids, vertices)))
  could_name <- function(column) is.character(column) | is.factor(column) | is.numeric(column)
  columns <- lapply(Filter(could_name, frame_values(data)), as_id)
  columns <- Filter(function(ids) length(ids) == nrow(data) && names_any(ids), columns)
  if (length(columns) == 1) {
    return(list(ids = columns[[1]]))
  }
  row_names <- attr(data, "row.names")
  if (length(columns) == 0 && is.character(row_names) && names_any(as_id(row_names))) {
    return(list(ids = as_id(row_names)))
  }
  abort_iwn(
    "names",
    "Cannot tell which column of {.arg data} names the vertices.",
    x = if (length(columns) > 0) {
      "It could be any of {listing(names(columns))}."
    } else {
      "None holds a name such as {listing(vertices, 3)}."
    },
    i = "Name it with {.arg by}. Codes read as numbers lose their leading zeros."
  )
}

#' @rdname iwn_tidiers
#' @method augment iwn_communities
#' @export
augment.iwn_communities <- function(x, data = NULL, ..., by = NULL) {
  check_dots(...)
  augmented(check_fit(x)$communities[c("vertex", "community")], data, by)
}

#' @rdname iwn_tidiers
#' @method augment iwn_network
#' @export
augment.iwn_network <- function(x, data = NULL, ..., by = NULL) {
  check_dots(...)
  columns <- by_direction(check_network(x), function(network, sums) {
    c(list(degree = as.integer(sums(network$upper > 0))), strength_columns(network, sums))
  })
  augmented(c(list(vertex = vertex_names(x)), columns), data, by)
}

#' @method augment iwn_regions
#' @export
augment.iwn_regions <- function(x, data = NULL, ..., by = NULL) {
  check_dots(...)
  augmented(as.data.frame(x), data, by)
}

#' @method augment iwn_stability
#' @export
augment.iwn_stability <- augment.iwn_regions

#' @method augment iwn_comparison
#' @export
augment.iwn_comparison <- function(x, data = NULL, ..., by = NULL) {
  check_dots(...)
  augmented(check_comparison(x)$differences, data, by, "a vertex on which the partitions differ")
}

#' @method augment iwn_overlap
#' @export
augment.iwn_overlap <- function(x, data = NULL, ..., by = NULL) {
  check_dots(...)
  augmented(overlap_by_vertex(x), data, by)
}

#' @method augment iwn_alignment
#' @export
augment.iwn_alignment <- function(x, data = NULL, ..., by = NULL) {
  check_dots(...)
  members <- check_alignment(x)$membership
  vertices <- unique(members$vertex)
  periods <- split(members, factor(members$period, x$periods$period))
  columns <- lapply(periods, function(period) period$community[match(vertices, period$vertex)])
  augmented(c(list(vertex = vertices), prefixed(columns, "community_")), data, by)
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

# Adds `columns` to `data`, but for the first, which names the vertices. `known`
# says what a row must name to get any values.
augmented <- function(columns, data, by, known = "a vertex") {
  vertices <- columns[[1]]
  added <- prefixed(columns[-1], ".")
  if (is.null(data)) {
    if (!is.null(by)) {
      abort_argument(by, "by", "NULL when there is no `data`")
    }
    return(vctrs::new_data_frame(c(list(vertex = vertices), added)))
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
  ids <- row_vertices(data, by, vertices)
  at <- match_ids(ids, vertices)
  if (anyNA(at)) {
    inform_iwn(
      "unmatched",
      "{counted(sum(is.na(at)), 'row')} of {.arg data} got {.code NA}.",
      i = "Not {known}: {listing(unique(ids[is.na(at)]))}."
    )
  }
  for (name in names(added)) {
    data[[name]] <- added[[name]][at]
  }
  data
}

# The vertex that each row of `data` names.
row_vertices <- function(data, by, vertices) {
  if (is.null(by) && "vertex" %in% names(data)) {
    by <- "vertex"
  }
  if (!is.null(by)) {
    ids <- data[[check_choice(check_string(by), names(data), "by")]]
    check_id_vector(ids, paste("Column", quoted(by)))
    return(as_id(ids))
  }
  names_any <- function(ids) !all(is.na(match_ids(ids, vertices)))
  could_name <- function(column) is.character(column) || is.factor(column) || is.numeric(column)
  columns <- lapply(Filter(could_name, frame_values(data)), as_id)
  columns <- Filter(function(ids) length(ids) == nrow(data) && names_any(ids), columns)
  if (length(columns) == 1) {
    return(columns[[1]])
  }
  row_names <- attr(data, "row.names")
  if (length(columns) == 0 && is.character(row_names) && names_any(as_id(row_names))) {
    return(as_id(row_names))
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

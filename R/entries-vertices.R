# What is known of the vertices: a graph's attributes, and the argument `vertices`.
# Entries keep it in `attributes`, a named list of columns in the order of `names`.

# A graph that iwn made lists in this attribute the vertex attributes that iwn added
# to it, so that the graph gives back the network that it was made from.
added_attribute <- "iwn_added"

# Completes the entries of a graph, whose `names` are not yet checked, with the
# `attributes` of its vertices. `added` is the value of its `added_attribute`.
graph_vertices <- function(entries, attributes, two_mode, added = NULL) {
  added <- unlist(strsplit(as.character(added), " ", fixed = TRUE))
  check_id_vector(entries$names, "The graph's vertices")
  entries$names <- as_id(entries$names)
  stated <- stated_modes(attributes, entries, wants_two_mode(two_mode))
  if (is.null(two_mode) && !is.null(stated)) {
    # Where the modes share names, there is no other way to read the graph.
    two_mode <- "mode" %in% added || anyDuplicated(entries$names) > 0
    if (!two_mode) {
      suggest_two_mode("The graph marks two kinds of vertex")
    }
  }
  is_stated <- wants_two_mode(two_mode) && !is.null(stated)
  unused <- !names(attributes) %in% c(added, if (is_stated) stated$attributes)
  informative <- Filter(function(x) !repeats_names(x, entries$names), attributes[unused])
  entries$attributes <- attribute_columns(informative)
  if (is_stated) {
    labels <- choose_mode_names(two_mode, stated$labels, c("row", "column"))
    return(two_mode_entries(entries, stated$second, labels, stated$labels[stated$second + 1L]))
  }
  entries$names <- check_names(entries$names, "The graph's vertices")
  if (wants_two_mode(two_mode) && !all(entries$directed) && any(entries$from %in% entries$to)) {
    abort_iwn(
      "two_mode",
      "This undirected graph does not say which mode each vertex is in.",
      i = "Give its vertices the attribute {.field type}, {.code FALSE} in one mode and
           {.code TRUE} in the other, as {.fn igraph::bipartite_mapping} finds it."
    )
  }
  split_modes(entries, two_mode)
}

# igraph marks the modes with `type`, and networkx with `bipartite`. The result says
# which vertices are in the `second` mode, the `labels` of the modes if there are
# any, and the `attributes` that told; it is NULL if none does. Unless two modes
# were `asked` for, every edge must join them.
stated_modes <- function(attributes, entries, asked) {
  is_binary <- function(x) is.atomic(x) && !anyNA(x) && length(unique(x)) == 2
  marks <- Filter(is_binary, attributes[intersect(mode_attributes, names(attributes))])
  crossed <- Filter(function(x) all(x[entries$from] != x[entries$to]), marks)
  marks <- if (asked && length(crossed) == 0) marks else crossed
  if (length(marks) == 0) {
    return(NULL)
  }
  is_flag <- function(x) all(tolower(unique(x)) %in% c("0", "1", "false", "true"))
  mark <- marks[[1]]
  second <- if (is_flag(mark)) tolower(mark) %in% c("1", "true") else mark != mark[1]
  marks <- Filter(function(x) all((x == x[second][1]) == second), marks)
  words <- Find(Negate(is_flag), marks)
  list(
    second = second,
    labels = if (!is.null(words)) as_id(words[match(c(FALSE, TRUE), second)]),
    attributes = names(marks)
  )
}

mode_attributes <- c("type", "bipartite", "mode")

# Whether an attribute only repeats the names, or is the n0, n1, ... of GraphML.
repeats_names <- function(x, names) {
  is.character(x) && (identical(enc2utf8(x), names) || all(grepl("^n[0-9]+$", x)))
}

# The attributes that a table and a saved file can hold, under distinct names.
attribute_columns <- function(columns) {
  columns <- as.list(columns)
  is_simple <- function(x) is.atomic(x) && !is.complex(x) && !is.raw(x) && length(dim(x)) < 2
  simple <- vapply(columns, is_simple, NA)
  if (!all(simple)) {
    inform_iwn(
      "attributes",
      "Left out of the vertex attributes: {listing(names(columns)[!simple])}.",
      i = "An attribute must have one number, string, logical value or date for each vertex."
    )
  }
  names <- valid_text(rlang::names2(columns))
  columns <- rlang::set_names(columns, replace(names, !nzchar(names), "attribute"))
  renamed_apart(lapply(columns[simple], attribute_column), "vertex")
}

# Columns with distinct names, none of which is `taken`: a second `name` is `name_1`.
renamed_apart <- function(columns, taken) {
  names <- make.unique(c(taken, names(columns)), "_")
  rlang::set_names(columns, utils::tail(names, length(columns)))
}

attribute_column <- function(x) {
  if (is.factor(x)) {
    factor(valid_text(as.character(x)), valid_text(levels(x)), ordered = is.ordered(x))
  } else if (inherits(x, "Date")) {
    .Date(as.double(x))
  } else if (inherits(x, "POSIXct")) {
    .POSIXct(as.double(x), attr(x, "tzone")[1])
  } else if (is.character(x)) {
    valid_text(as.character(x))
  } else if (is.object(x) && is.double(x)) {
    as.double(x)
  } else {
    as.vector(unclass(x))
  }
}

# Bytes that are not text are shown by their codes, as in "<e9>".
valid_text <- function(text) {
  invalid <- !validUTF8(text) & Encoding(text) != "latin1"
  text[invalid] <- iconv(text[invalid], "UTF-8", "UTF-8", sub = "byte")
  as_id(text)
}

# The entries with the vertices, order and attributes that `vertices` gives.
reorder_entries <- function(entries, vertices) {
  given <- if (is.data.frame(vertices)) vertex_table(vertices, entries) else list(ids = vertices)
  if (is.null(entries$modes)) {
    names <- check_names(given$ids, "`vertices`")
    position <- match_ids(entries$names, names)
  } else {
    found <- match_modes(entries, given$ids, given$attributes[["mode"]])
    names <- found$names
    position <- found$position
    entries$modes <- found$modes
    given$attributes[["mode"]] <- NULL
  }
  if (anyNA(position)) {
    abort_iwn(
      "names",
      "{.arg vertices} must name every vertex.",
      x = "It lacks {listing(entries$names[is.na(position)])}.",
      i = "Add them, or remove their edges first."
    )
  }
  if (length(entries$attributes) > 0) {
    entries$attributes <- lapply(entries$attributes, `[`, match(seq_along(names), position))
  }
  entries$attributes <- c(
    entries$attributes[!names(entries$attributes) %in% names(given$attributes)],
    given$attributes
  )
  relabel_entries(entries, position, names)
}

# The `ids` and `attributes` in a data frame. The ids are in the first of these to
# name a vertex: the column `vertex`, the first column, `name`, `id`, the row names.
vertex_table <- function(vertices, entries) {
  columns <- frame_columns(vertices)
  known <- c(entries$names, plain_ids(entries$names, entries$modes))
  names_any <- function(ids) is.atomic(ids) && !all(is.na(match_ids(as_id(ids), known)))
  usual <- match(c("vertex", "name", "id"), tolower(names(columns)))
  candidates <- intersect(c(usual[1], 1L, usual[-1]), seq_along(columns))
  at <- Find(function(at) names_any(columns[[at]]), candidates)
  has_row_names <- is.character(attr(vertices, "row.names"))
  if (length(columns) == 0 || (is.null(at) && has_row_names && names_any(rownames(vertices)))) {
    return(list(ids = rownames(vertices), attributes = attribute_columns(columns)))
  }
  at <- at %||% candidates[1]
  list(ids = columns[[at]], attributes = attribute_columns(columns[-at]))
}

# The `names` and `modes` of the vertices that are given as `ids`, perhaps with their
# `modes`, and the `position` among them of each vertex of two-mode entries.
match_modes <- function(entries, ids, modes) {
  check_id_vector(ids, "`vertices`")
  ids <- as_id(ids)
  own_ids <- plain_ids(entries$names, entries$modes)
  known <- match_ids(ids, entries$names)
  modes <- if (is.null(modes)) entries$modes[known] else as_id(modes)
  if (any(is_blank(modes))) {
    abort_iwn(
      "two_mode",
      "{.arg vertices} does not say which mode each vertex is in.",
      x = "There is no mode for {listing(ids[is_blank(modes)])}.",
      i = "Give a data frame whose column {.field mode} holds {listing(unique(entries$modes))}."
    )
  }
  # The table may have its own names for the modes, if its ids show which is which.
  pairs <- vctrs::vec_unique(vctrs::data_frame(own = entries$modes[known], given = modes))
  pairs <- pairs[!is.na(pairs$own), ]
  is_renaming <- nrow(pairs) == 2 && !anyDuplicated(pairs$own) && !anyDuplicated(pairs$given)
  own_modes <- entries$modes
  if (is_renaming && !all(modes %in% own_modes)) {
    own_modes <- pairs$given[match(own_modes, pairs$own)]
  }
  if (length(union(own_modes, modes)) > 2) {
    abort_iwn(
      "two_mode",
      "The column {.field mode} of {.arg vertices} must hold {listing(unique(own_modes))}.",
      x = "It has {listing(setdiff(modes, own_modes))}.",
      i = "To give the modes other names, use {.code two_mode = c(\"plant\", \"insect\")}, say."
    )
  }
  ids[!is.na(known)] <- own_ids[known[!is.na(known)]]
  ids <- plain_ids(ids, modes)
  list(
    names = distinct_names(ids, modes, !identical(own_ids, entries$names)),
    modes = modes,
    position = match_ids(qualified_names(own_ids, own_modes), qualified_names(ids, modes))
  )
}

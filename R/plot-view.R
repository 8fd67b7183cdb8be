# A view holds what every picture of a partition needs to know about it.

# `membership` is named by vertex, `weights` says how strong each vertex is, and
# `between` is a square matrix of the weights between communities. `labels` is the
# user's argument. A community is called a `noun`, and named by `prefix` and number.
new_view <- function(
  membership,
  weights,
  between,
  labels = NULL,
  title = NULL,
  noun = c("community", "communities"),
  prefix = "C"
) {
  totals <- as.vector(rowsum(weights, membership))
  list(
    membership = membership,
    weights = weights,
    totals = totals,
    colours = community_colours(between, totals),
    labels = vertex_labels(labels, names(membership)),
    named = !isFALSE(labels),
    title = title,
    noun = noun,
    prefix = prefix
  )
}

# What the view's vertices are called, one and many.
member_noun <- function(view) {
  view$member_noun %||% c("vertex", "vertices")
}

# The view of a fit at the level after `pass`.
fit_view <- function(fit, pass = NULL, labels = NULL) {
  membership <- iwn_membership(fit, pass)
  labels <- attribute_labels(labels, fit$network)
  final <- identical(membership, fit$membership)
  merged <- if (final) fit$aggregated else iwn_aggregate(fit$network, membership, fit$method)
  title <- paste0(fit_title(fit), if (!final) paste(", pass", pass))
  c(
    new_view(membership, midpoint_strengths(fit$network), merged$upper, labels, title),
    list(
      fit = fit,
      network = fit$network,
      merged = merged,
      pass = min(pass, length(fit_levels(fit)))
    )
  )
}

# The view of a network that has no partition.
network_view <- function(network, labels = NULL) {
  labels <- attribute_labels(labels, network)
  list(
    network = network,
    weights = midpoint_strengths(network),
    labels = vertex_labels(labels, vertex_names(network)),
    named = !isFALSE(labels)
  )
}

# If `labels` is the name of a vertex attribute, its values named by vertex.
attribute_labels <- function(labels, network) {
  if (!rlang::is_string(labels) || rlang::is_named(labels)) {
    return(labels)
  }
  text <- as_id(vertex_column(list(network = network), labels, "labels"))
  names <- vertex_names(network)
  rlang::set_names(ifelse(is_blank(text), names, text), names)
}

# `view` with its vertices filled by `values`, in place of their communities. They
# are a factor, or numbers within `limits` whose `dark` end is the one of interest.
# They become the column `name` of the picture's data. The vertices `first` are
# named before the strongest.
shaded <- function(
  view,
  values,
  name,
  title = sentence(name),
  dark = "low",
  first = NULL,
  limits = 0:1
) {
  view$shading <- list(
    values = values,
    name = name,
    title = title,
    dark = dark,
    first = first,
    limits = limits
  )
  view
}

# `rows` with what colours them: the community of each vertex `at`, and its shade.
with_fill <- function(rows, view, at) {
  if (!is.null(view$membership)) {
    rows$community <- community_factor(view$membership[at], view$prefix)
  }
  if (!is.null(view$fills)) {
    rows$community <- names(view$fills)[at]
  }
  if (!is.null(view$shading)) {
    rows[[view$shading$name]] <- view$shading$values[at]
  }
  rows
}

fill_column <- function(view) {
  rlang::sym(view$shading$name %||% "community")
}

# The scale of fill_column(). `...` goes to a legend of communities or categories.
fill_scale <- function(view, rows, ...) {
  if (!is.null(view$fills)) {
    ggplot2::scale_fill_manual(values = view$fills, guide = "none")
  } else if (is.null(view$shading)) {
    community_scale(view, rows$community, ...)
  } else if (is.factor(view$shading$values)) {
    category_scale(view$shading$values, view$shading$title, ...)
  } else {
    share_scale(view$shading$title, view$shading$dark, view$shading$limits)
  }
}

# Up to this many vertices, a picture tries to name them all.
few_vertices <- 150

# The names to draw at `points`, which holds the `vertex`, `x` and `y` of the
# vertices `at`: the `data` for fitted_labels(), and a `note` for the caption.
# Among many vertices, or if `view$name_groups`, only the strongest of each of
# `groups` is named. A name is followed by its community if the colour does not show it,
# unless `view$numbered` is FALSE. `view$text` holds labels that are already laid out.
point_labels <- function(points, view, at, groups = view$membership[at]) {
  ranked <- heaviest(view$weights[at])
  many <- length(at) > few_vertices || isTRUE(view$name_groups)
  by_group <- many && length(groups) > 0
  if (by_group) {
    ranked <- ranked[!duplicated(groups[ranked])]
    totals <- rowsum(view$weights[at], groups)
    ranked <- ranked[heaviest(totals[as.character(groups[ranked]), ])]
  }
  first <- setdiff(match(view$shading$first, at), NA)
  ranked <- union(first, ranked)
  ranked <- utils::head(ranked, if (view$named) few_vertices else 0)
  text <- view[["text"]][at[ranked]] %||%
    wrapped(printable(view$labels[at[ranked]], longest_name), label_width)
  if (needs_numbers(view, by_group)) {
    text <- sprintf(
      "%s%s(%s%d)",
      text,
      ifelse(many & nchar(text, "width") > 4, "\n", " "),
      view$prefix,
      view$membership[at[ranked]]
    )
  }
  list(
    data = vctrs::data_frame(
      points[ranked, intersect(c("x", "y", "angle", "dot"), names(points))],
      label = text
    ),
    crowded = many,
    note = if (view$named && by_group && length(first) == 0) {
      nouns <- c(member_noun(view)[1], view$noun[1] %||% "group")
      view$naming_note %||% sprintf("The strongest %s of a %s is named.", nouns[1], nouns[2])
    } else if (length(ranked) > always_fit && !isTRUE(view$loops_labelled)) {
      paste0("Names are shown where they fit", if (length(first) == 0) ", strongest first", ".")
    }
  )
}

# Whether a name must say its community: if colours repeat, or if the name stands for a
# whole community of a fit whose fill shows something else.
needs_numbers <- function(view, by_group) {
  recoloured <- by_group && !is.null(view$fit) && !is.null(view$shading)
  (colours_repeat(view) || recoloured) && !isFALSE(view$numbered)
}

# This many names fit on any picture.
always_fit <- 8

# Refuses an argument that was given, but that a picture of this `type` does not use.
check_type_arguments <- function(
  type,
  coords = NULL,
  background = NULL,
  shapes = NULL,
  by = NULL,
  others = list()
) {
  arguments <- c(list(coords = coords, background = background, shapes = shapes, by = by), others)
  types <- list(shapes = "map", by = "map", members = "aggregated", colour = c("network", "map"))
  given <- rlang::set_names(names(Filter(Negate(is.null), arguments)))
  users <- lapply(given, function(name) types[[name]] %||% "network")
  stray <- Filter(function(types) !type %in% types, users)
  if (length(stray) > 0) {
    abort_iwn(
      "argument",
      "{.arg {names(stray)[1]}} is not used in a picture of type {.val {type}}.",
      i = "Did you mean {.code type = \"{stray[[1]][1]}\"}?"
    )
  }
}

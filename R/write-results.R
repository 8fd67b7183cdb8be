# The results other than fits that a file can hold. Each has the `check` that its
# parts agree, and a `shape`: the mode of each single value, and of each column of
# each table, that every saved one has. A field that a later release adds is not
# listed, since older files lack it.
result_kinds <- function() {
  list(
    iwn_regions = list(
      check = check_regions,
      shape = list(
        inside = "numeric",
        regions = modes(
          c("region", "places", "residents", "jobs", "inside", region_shares, "pieces"),
          "label",
          "valid"
        ),
        places = modes(c("region", "residents", "jobs", "stayers", "attachment"), "place"),
        settings = list(
          max_size = "numeric",
          contiguous = "logical",
          uncertainty = "character"
        )
      )
    ),
    iwn_stability = list(
      check = check_stability,
      shape = list(
        vertices = modes(c("community", "stability", "alternative", "alternative_share"), "vertex"),
        communities = modes(c("community", "size", "jaccard")),
        edges = modes("together", c("from", "to")),
        draws = modes(c("draw", "communities", "agreement")),
        distribution = "character",
        level = "numeric",
        seed = "numeric"
      )
    ),
    iwn_comparison = list(
      check = check_comparison,
      shape = list(
        scores = modes(
          c("communities", "modularity", "modularity_normalized", "newman"),
          "partition"
        ),
        pairs = modes(c("adjusted_rand", "nmi"), c("first", "second")),
        differences = modes(character = "vertex")
      )
    ),
    iwn_overlap = list(
      check = check_overlap,
      shape = list(
        table = modes(c("community", "share", "lower", "upper"), "vertex", "own"),
        min_share = "numeric",
        mode = "character"
      )
    ),
    iwn_roles = list(
      check = check_roles,
      shape = list(table = modes(c("community", role_measures), "vertex"), mode = "character")
    ),
    iwn_scales = list(
      check = check_scales,
      shape = list(
        scales = modes(c("scale", "resolution", "communities", "score", "agreement")),
        membership = modes("scale_1", "vertex"),
        default = "numeric"
      )
    ),
    iwn_alignment = list(
      check = check_alignment,
      shape = list(
        membership = modes("community", c("period", "vertex", "original")),
        events = modes(c("community", "size", "kept"), c("period", "event", "parents")),
        flows = modes(c("from", "to", "vertices"), "period"),
        periods = modes(c("vertices", "communities", "shared", "kept", "adjusted_rand"), "period"),
        min_share = "numeric"
      )
    )
  )
}

modes <- function(numeric = NULL, character = NULL, logical = NULL) {
  columns <- list(numeric = numeric, character = character, logical = logical)
  rlang::set_names(rep(names(columns), lengths(columns)), unlist(columns, use.names = FALSE))
}

# The name of the first of `parts` that is not as `shape` says, or NULL.
misshapen_part <- function(parts, shape) {
  faults <- function(name, wanted) {
    part <- parts[[name]]
    if (is.null(names(wanted))) {
      name[length(part) != 1 || mode(part) != wanted || is.na(part)]
    } else if (is.list(wanted) && is.list(part)) {
      sprintf("%s$%s", name, misshapen_part(part, wanted))
    } else if (is.data.frame(part)) {
      found <- vapply(names(wanted), function(column) mode(part[[column]]), "")
      paste0(name, "$", names(wanted))[found != wanted]
    } else {
      name
    }
  }
  Find(is.character, unlist(Map(faults, names(shape), shape), use.names = FALSE))
}

result_class <- function(x) {
  class <- intersect(class(x), names(result_kinds()))
  if (length(class) == 0 || !is.list(x)) {
    abort_argument(x, "x", "a network, a fit or another result of iwn")
  }
  class[1]
}

# A checked result as a plain list. A data frame's attributes follow its `table`.
result_parts <- function(x) {
  kind <- result_kinds()[[result_class(x)]]
  kind$check(x)
  parts <- if (is.data.frame(x)) {
    extra <- attributes(x)
    c(list(table = x), extra[setdiff(names(extra), c("names", "row.names", "class"))])
  } else {
    unclass(x)
  }
  if (is_regions(parts[["fit"]])) {
    parts$fit <- result_parts(parts$fit)
  }
  fault <- misshapen_part(parts, kind$shape)
  if (!is.null(fault)) {
    abort_iwn(
      "object",
      "{.arg x} is damaged, and was not saved.",
      x = "Its {.field {fault}} is missing or has the wrong type.",
      i = "Compute it again, or use {.fn saveRDS}."
    )
  }
  parts
}

# The inverse of result_parts().
from_parts <- function(parts, class) {
  kind <- result_kinds()[[class]]
  if (rlang::is_bare_list(parts[["fit"]])) {
    parts$fit <- from_parts(parts$fit, "iwn_regions")
  }
  if (is.null(kind$shape[["table"]])) {
    return(kind$check(structure(parts, class = class)))
  }
  extra <- parts[names(parts) != "table"]
  kind$check(rlang::exec(structure, parts[["table"]], !!!extra, class = c(class, "data.frame")))
}

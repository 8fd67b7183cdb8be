is_interval_column <- function(x) {
  is.complex(x) ||
    (is.character(x) && length(x) > 0 && all(startsWith(trimws(x[1]), "[") %in% TRUE))
}

# Whether the first column holds the names of the others.
has_label_column <- function(columns) {
  length(columns) == length(columns[[1]]) + 1 &&
    is.atomic(columns[[1]]) &&
    all(as_id(columns[[1]]) %in% names(columns)[-1])
}

frame_is_matrix <- function(data) {
  columns <- frame_columns(data)
  if (length(columns) == 0 || all(c("from", "to") %in% column_roles(names(columns)))) {
    return(FALSE)
  }
  if (has_label_column(columns)) {
    return(nrow(data) > 0)
  }
  weights <- vapply(
    columns,
    function(x) is.numeric(x) || is_interval_column(x) || all(is.na(x)),
    NA
  )
  if (length(columns) != nrow(data) || !all(weights)) {
    return(FALSE)
  }
  if (nrow(data) %in% 2:4 && .row_names_info(data) < 0) {
    check_small_square(do.call(cbind, columns))
  }
  TRUE
}

# Up to four rows of as many numbers could also be a table of edges.
check_small_square <- function(cells) {
  if (is.numeric(cells) && !isSymmetric(unname(cells)) && !isTRUE(all(diag(cells) == 0))) {
    abort_iwn(
      "input",
      "This square data frame could be a matrix or a table of edges.",
      i = "For edges, name its first columns {.field from} and {.field to}.",
      i = "For a matrix, use {.fn as.matrix}."
    )
  }
}

frame_as_matrix <- function(data, arg) {
  columns <- frame_columns(data)
  rows <- if (.row_names_info(data) > 0) rownames(data)
  if (length(columns) > 0 && has_label_column(columns)) {
    rows <- as_id(columns[[1]])
    columns <- columns[-1]
  }
  numeric <- vapply(columns, function(x) is.numeric(x) || is.logical(x), NA)
  intervals <- vapply(columns, is_interval_column, NA)
  if (length(columns) == 0 || !(all(numeric) || all(intervals))) {
    abort_iwn(
      "input",
      "As a matrix, {.arg {arg}} must hold only numbers or only intervals.",
      x = if (!all(numeric)) "Not numeric: {listing(names(columns)[!numeric])}."
    )
  }
  # as.data.frame() makes up V1, V2, ... for a matrix without column names.
  made_up <- identical(names(columns), paste0("V", seq_along(columns))) &&
    !is.null(rows) &&
    !all(rows %in% names(columns))
  matrix(
    unlist(lapply(columns, unclass), use.names = FALSE),
    nrow(data),
    length(columns),
    dimnames = list(rows, if (!made_up) names(columns))
  )
}

# The entries of a data frame. They have a `margin` if one is wanted or given, which
# with `is_se` is a standard error. `...` goes to choose_roles().
table_entries <- function(data, given = list(), want = "edges", ...) {
  columns <- frame_columns(data)
  chosen <- choose_roles(columns, given, want, ...)
  if (want == "edges" && is.null(given$value)) {
    refuse_estimates(chosen, names(columns))
  }
  by_name <- isTRUE(all(column_roles(names(columns)[chosen]) == names(chosen)))
  unweighted <- length(chosen) == 2 & length(columns) > 2 & !by_name
  if (unweighted || (attr(chosen, "guessed") && length(columns) > 3)) {
    inform_iwn("columns", "Using {describe_columns(chosen, names(columns))}.")
  }
  place <- numbered("row")
  entries <- column_entries(columns, chosen, place)
  role <- intersect(c("margin", "se"), names(chosen))
  if (length(role) > 0 && (want == "estimates" || !is.null(given$margin))) {
    margins <- without_plus_minus(columns[[chosen[[role]]]])
    entries$margin <- column_bounds(margins, "The margin", place)$upper
    entries$is_se <- role == "se"
    check_margins(entries)
  } else if (want == "edges" && is.null(given$value) && "value" %in% names(chosen)) {
    report_unused_margin(names(columns)[-chosen], "se")
  }
  entries
}

# Says so if one of the unused columns `names` has the usual name of one of `roles`.
report_unused_margin <- function(names, roles) {
  unused <- names[column_roles(names) %in% roles]
  if (length(unused) > 0) {
    inform_iwn(
      "margins",
      "Left out {.field {unused[1]}}; {.fn iwn_from_estimates} makes intervals of it."
    )
  }
}

refuse_estimates <- function(chosen, names) {
  is_weight <- function(name) simple_names(name) %in% c("weight", "value", "flow")
  if ("margin" %in% names(chosen) && !is_weight(names[chosen[["value"]]])) {
    abort_iwn(
      "column",
      "The columns {listing(names)} look like estimates with a margin, not bounds.",
      i = "Use {.fn iwn_from_estimates}, or choose the {.arg value} column alone."
    )
  }
}

# Entries from the columns at `chosen`, a vector of positions named by role.
column_entries <- function(columns, chosen, place) {
  ends <- end_columns(columns, chosen)
  bounds <- chosen_bounds(chosen, length(ends$from), function(at) {
    column_bounds(columns[[at]], paste("Column", quoted(names(columns)[at])), place)
  })
  entries <- id_entries(ends$from, ends$to, bounds, place)
  entries$ends <- names(columns)[chosen[c("from", "to")]]
  entries
}

# The bounds of `count` edges. `read(at)` gives those that one column holds.
chosen_bounds <- function(chosen, count, read) {
  if ("lower" %in% names(chosen)) {
    list(lower = read(chosen[["lower"]])$lower, upper = read(chosen[["upper"]])$upper)
  } else if ("value" %in% names(chosen)) {
    read(chosen[["value"]])
  } else {
    ones <- rep(1, count)
    list(lower = ones, upper = ones)
  }
}

# The ids at both ends. Parts that are digits of fixed widths are run together, as
# a state's and a county's codes are; other parts are joined by hyphens.
end_columns <- function(columns, chosen) {
  parts <- attr(chosen, "parts")
  if (is.null(parts)) {
    return(list(from = columns[[chosen[["from"]]]], to = columns[[chosen[["to"]]]]))
  }
  text <- lapply(parts, function(at) unname(lapply(columns[at], as_id)))
  fixed <- function(ids) {
    ids <- unique(ids[!is_blank(ids)])
    all(grepl("^[0-9]+$", ids)) && length(unique(nchar(ids))) == 1
  }
  separator <- if (all(vapply(unlist(text, recursive = FALSE), fixed, NA))) "" else "-"
  lapply(text, function(ids) {
    replace(do.call(paste, c(ids, sep = separator)), Reduce(`|`, lapply(ids, is_blank)), "")
  })
}

without_plus_minus <- function(x) {
  if (is.numeric(x)) x else stringi::stri_replace_first_regex(as.character(x), plus_minus, "")
}

check_margins <- function(entries) {
  margins <- entries$margin
  bad <- which(!is.finite(margins) | margins < 0)
  if (length(bad) > 0) {
    abort_iwn(
      "weight",
      "Margins must be finite numbers of at least 0.",
      x = "{entry_name(entries, bad[1])} has a margin of {margins[bad[1]]}.",
      i = "Use 0 for a flow that is known exactly."
    )
  }
}

# The bounds of `count` edges of a graph, from a named list of their attributes.
# A file's reader gives `note`, which takes what was chosen in place of a message.
attribute_weights <- function(
  attributes,
  count,
  place,
  given = list(),
  note = NULL,
  decimal = "."
) {
  given <- given[intersect(names(given), c("lower", "upper", "value", "bounds"))]
  chosen <- choose_roles(
    as.list(attributes),
    c(given, margin = FALSE),
    "attributes",
    strict = !is.null(note)
  )
  passed <- names(attributes)[attr(chosen, "passed")]
  if (length(passed) > 0) {
    warn_iwn(
      "columns",
      "Every edge weighs 1, as it is not clear that {listing(passed)} holds weights.",
      i = "If it does, give {.code value = {quoted(passed[1])}}, or name it {.field weight}."
    )
  }
  said <- if (length(chosen) > 0) describe_columns(chosen, names(attributes))
  if (!is.null(note)) {
    note(said %||% "every edge weighs 1")
    if (is.null(said) && length(attributes) > 0) {
      note("attributes that are not used as weights: ", listing(names(attributes)))
    }
  } else if (attr(chosen, "guessed")) {
    inform_iwn("columns", "Using {said}.")
  }
  chosen_bounds(chosen, count, function(at) {
    what <- paste("Attribute", quoted(names(attributes)[at]))
    column_bounds(attributes[[at]], what, place, decimal)
  })
}

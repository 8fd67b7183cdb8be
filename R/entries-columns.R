usual_names <- list(
  from = c(
    "from",
    "source",
    "origin",
    "exporter",
    "home",
    "residence",
    "origem",
    "origen",
    "origine"
  ),
  to = c("to", "target", "destination", "dest", "importer", "work", "workplace", "destino"),
  lower = c("lower", "min", "minimum", "lo", "low"),
  upper = c("upper", "max", "maximum", "up", "hi", "high"),
  value = c("weight", "value", "flow"),
  estimate = "estimate",
  margin = c("margin", "moe", "marginoferror")
)

# These hold numbers, but never ids or weights.
counter_names <- c("row", "year", "month", "quarter", "date", "period", "time")

# Letter case, spaces, punctuation and a trailing unit in brackets do not count.
simple_names <- function(names) {
  names <- sub("(\\w)\\s*[[(].*[])]\\s*$", "\\1", tolower(names))
  sub("(?<=.)(bound|id)$", "", gsub("[^[:alnum:]]", "", names), perl = TRUE)
}

# The role that each name suggests, or NA.
column_roles <- function(names) {
  roles <- rep(names(usual_names), lengths(usual_names))
  roles[match(simple_names(names), unlist(usual_names))]
}

# The position of the column that the argument `role` names or numbers.
given_column <- function(column, role, names) {
  if (is_number(column, 1, length(names)) && column == round(column)) {
    return(as.integer(column))
  }
  at <- if (rlang::is_string(column)) which(!is.na(match_ids(names, column)))
  if (length(at) != 1) {
    abort_iwn(
      "column",
      "{.arg {role}} must be the name or number of one column.",
      x = "It is {describe(column)}.",
      i = "The columns are {listing(names, 12)}."
    )
  }
  at
}

# Positions for `roles`: those `given` by the user, then by usual name. NA for
# the rest.
named_columns <- function(names, roles, given) {
  given <- Filter(Negate(is.null), given)
  chosen <- rlang::rep_named(roles, NA_integer_)
  for (role in names(given)) {
    chosen[[role]] <- given_column(given[[role]], role, names)
  }
  simple <- simple_names(names)
  for (role in roles[is.na(chosen)]) {
    rank <- match(replace(simple, chosen[!is.na(chosen)], NA), usual_names[[role]])
    if (all(is.na(rank))) {
      next
    }
    best <- which(rank == min(rank, na.rm = TRUE))
    if (length(best) > 1) {
      abort_iwn(
        "column",
        "Columns {listing(best, show = identity)} could each be {.field {role}}.",
        i = "Rename one of them, or give its number as {.arg {role}} where that is an argument."
      )
    }
    chosen[[role]] <- best
  }
  chosen
}

# Gives the roles still open in `chosen` the first free columns. The attribute
# `guessed` says whether a weight was chosen so.
fill_columns <- function(chosen, columns, taken = chosen) {
  open <- names(chosen)[is.na(chosen)]
  for (role in open) {
    free <- free_columns(columns, c(chosen, taken), weights = !role %in% c("from", "to"))
    if (length(free) == 0) {
      abort_iwn(
        "column",
        "There is no column for {.field {role}}.",
        i = "The columns are {listing(names(columns), 12)}."
      )
    }
    chosen[[role]] <- free[1]
  }
  structure(chosen, guessed = any(!open %in% c("from", "to")))
}

free_columns <- function(columns, taken, weights) {
  free <- setdiff(seq_along(columns), taken)
  free <- free[!simple_names(names(columns)[free]) %in% counter_names]
  numeric <- Filter(function(at) holds_weights(columns[[at]]), if (weights) free)
  if (length(numeric) > 0) numeric else free
}

holds_weights <- function(x) {
  if (is.character(x)) {
    mean(is_weight_text(utils::head(x, 100))) >= 0.5 && length(x) > 0
  } else {
    is.numeric(x) || is.complex(x)
  }
}

choose_columns <- function(columns, given) {
  fill_columns(named_columns(names(columns), names(given), given), columns)
}

# `from` and `to`, with `lower` and `upper`, or `value`, or nothing more.
choose_edge_columns <- function(columns, given = list()) {
  named <- named_columns(names(columns), c("from", "to", "lower", "upper", "value"), given)
  ends <- fill_columns(named[c("from", "to")], columns, named)
  bounds <- named[c("lower", "upper")]
  if (!is.null(given$value) || (all(is.na(bounds)) && !is.na(named[["value"]]))) {
    return(structure(c(ends, named["value"]), guessed = FALSE))
  }
  free <- free_columns(columns, c(ends, named), weights = TRUE)
  roles <- if (!all(is.na(bounds)) || length(free) == 2) {
    bounds
  } else if (length(free) == 1) {
    named["value"]
  } else if (length(free) > 2) {
    abort_iwn(
      "column",
      "It is not clear which columns hold the weights.",
      x = "They could be {listing(names(columns)[free])}.",
      i = "Say which are {.field lower} and {.field upper}, or which is the {.field weight}."
    )
  }
  check_not_margin(fill_columns(c(ends, roles), columns, named), names(columns))
}

check_not_margin <- function(chosen, names) {
  if (attr(chosen, "guessed") && "margin" %in% column_roles(names[chosen])) {
    abort_iwn(
      "column",
      "The columns {listing(names)} look like estimates with a margin, not bounds.",
      i = "Use {.fn iwn_from_estimates}; {.fn iwn_read_flows} reads a file for it."
    )
  }
  chosen
}

describe_columns <- function(chosen, names) {
  paste(names(chosen), "=", quoted(names[chosen]), collapse = ", ")
}

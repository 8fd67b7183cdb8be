# Columns by their usual names alone.

named_columns <- function(names, roles, given) {
  given <- given_columns(given, names)
  free <- setdiff(seq_along(names), unlist(given))
  vapply(roles, function(role) c(given[[role]], usual_columns(role, names, free), NA)[1], 0L)
}

holds_weights <- function(x) {
  is_numeric_column(gather_evidence(list(x = x)), 1)
}

choose_columns <- function(columns, given) {
  estimates <- "estimate" %in% names(given)
  chosen <- choose_roles(columns, given, if (estimates) "estimates" else "flows")
  if (estimates) {
    names(chosen)[names(chosen) == "value"] <- "estimate"
  }
  chosen
}

fill_columns <- function(chosen, columns, taken = chosen) {
  given <- as.list(chosen[!is.na(chosen)])
  choose_roles(columns, given, "edges", ignored = setdiff(taken, chosen))[names(chosen)]
}

free_columns <- function(columns, taken, weights) {
  setdiff(which(!name_hints(names(columns))$counter), taken)
}

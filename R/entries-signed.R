# What matrices of correlations and similarities have, and networks do not: negative
# weights, cells that are left out as NA, and a diagonal that is not a set of loops.

check_negative <- function(negative) {
  check_choice(negative, c("error", "drop", "absolute"))
}

# The entries with the rule `negative` applied. With "error", check_weights() refuses later.
without_negatives <- function(entries, negative) {
  if (negative == "error") {
    return(entries)
  }
  check_weights(entries, signed = TRUE)
  lower <- entries$lower
  upper <- entries$upper
  if (negative == "drop") {
    entries[c("lower", "upper")] <- list(pmax(lower, 0), pmax(upper, 0))
  } else {
    entries[c("lower", "upper")] <- list(pmax(lower, -upper, 0), pmax(-lower, upper))
  }
  entries
}

is_square_matrix <- function(entries) {
  (is.null(entries$place) || isTRUE(entries$is_matrix)) && is.null(entries$modes)
}

# The entries without the NA of a square matrix's diagonal, or of one whole triangle.
without_blank_cells <- function(entries) {
  if (!is_square_matrix(entries) || !anyNA(entries$upper)) {
    return(entries)
  }
  blank <- is.na(entries$lower) & is.na(entries$upper)
  side <- sign(entries$from - entries$to)
  whole <- tabulate(side[blank] + 2L, 3) == choose(length(entries$names), 2)
  left_out <- c(0, utils::head(c(-1, 1)[whole[-2]], 1))
  entries$mirrored <- entries$mirrored && length(left_out) == 1
  keep_entries(entries, which(!(blank & side %in% left_out)))
}

# A correlation's 1s say that each variable equals itself. As loops, they make every
# vertex its own best community.
warn_constant_diagonal <- function(entries) {
  order <- length(entries$names)
  if (!is_square_matrix(entries) || order < 3) {
    return()
  }
  loops <- which(entries$from == entries$to)
  if (length(loops) != order || length(entries$from) == order) {
    return()
  }
  diagonal <- range(entries$upper[loops])
  edges <- entries$upper[-loops]
  constant <- isTRUE(all.equal(diagonal[1], diagonal[2]))
  if (constant && max(edges) <= diagonal[2] && any(edges > 0 & edges < diagonal[1])) {
    warn_iwn(
      "diagonal",
      "Every cell of the diagonal is {format(diagonal[1])}, and no edge weighs more.",
      x = "These cells were kept as loops, which splits communities.",
      i = "Leave them out with {.code loops = \"drop\"}, or use {.fn iwn_from_correlations}.
           {.code loops = \"once\"} keeps them without this warning."
    )
  }
}

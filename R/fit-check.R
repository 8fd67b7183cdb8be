# A fit is a plain list that users can edit, so whatever relies on its parts
# agreeing checks that first.
check_fit <- function(fit, arg = rlang::caller_arg(fit)) {
  if (!is_fit(fit) || !is.list(fit)) {
    abort_argument(fit, arg, "a fit from `iwn_communities()`, `iwn_leiden()` or `iwn_louvain()`")
  }
  names <- vertex_names(check_network(fit[["network"]]))
  for (field in names(fit_rules)) {
    if (!isTRUE(fit_rules[[field]](fit[[field]], fit, names))) abort_damaged_fit(field)
  }
  fit
}

abort_damaged_fit <- function(field) {
  abort_iwn(
    "object",
    "The fit is damaged.",
    x = "Its {.field {field}} is missing, or does not agree with the rest.",
    i = "Run the search again. To work with a changed partition, pass it to {.fn iwn_modularity},
         or to a search as {.arg initial}."
  )
}

has_columns <- function(x, numeric = character(), text = character()) {
  is.data.frame(x) &&
    all(c(numeric, text) %in% names(x)) &&
    all(vapply(x[numeric], is.numeric, NA), vapply(x[text], is.character, NA))
}

# Whether `x` numbers the communities of `size` vertices by their first vertex.
is_numbering <- function(x, size) {
  is.integer(x) &&
    length(x) == size &&
    !anyNA(x) &&
    min(x) == 1L &&
    all(diff(c(0L, cummax(x))) <= 1L)
}

is_nested <- function(levels, final) {
  finer <- seq_along(final)
  for (level in levels) {
    if (!is_numbering(level, length(final)) || !identical(parents_of(finer, level)[finer], level)) {
      return(FALSE)
    }
    finer <- level
  }
  identical(finer, final)
}

# The community of `coarse` that holds each community of `fine`.
parents_of <- function(fine, coarse) {
  replace(integer(max(fine)), fine, coarse)
}

is_score <- function(x, ...) {
  is.double(x) && length(x) == 1
}

is_scan <- function(x) {
  has_columns(x, c("resolution", "communities", "score", "se")) &&
    is.logical(x[["chosen"]]) &&
    !anyNA(x) &&
    sum(x$chosen) == min(nrow(x), 1)
}

fit_rules <- list(
  method = function(x, ...) rlang::is_string(x, method_names()),
  algorithm = function(x, ...) rlang::is_string(x, c("louvain", "leiden")),
  resolution = function(x, ...) is_number(x, 0, 1e6),
  settings = function(x, ...) is.list(x),
  modularity = is_score,
  modularity_max = is_score,
  modularity_normalized = is_score,
  membership = function(x, fit, names) is_numbering(x, length(names)) && identical(names(x), names),
  communities = function(x, fit, names) {
    has_columns(x, "community", "vertex") &&
      identical(x$vertex, names) &&
      identical(x$community, unname(fit$membership)) &&
      is_nested(fit_levels(fit), x$community)
  },
  passes = function(x, fit, ...) {
    counts <- c("pass", "iterations", "moves", "communities")
    sizes <- vapply(c(fit_levels(fit), list(fit$membership)), max, 0L)
    has_columns(x, c(counts, "modularity", "newman")) &&
      !anyNA(x[counts]) &&
      identical(x$communities, sizes)
  },
  gains = function(x, fit, ...) {
    has_columns(x, c("pass", "iteration", "gain"), c("vertex", "from", "to")) &&
      is.logical(x[["moved"]]) &&
      !anyNA(x) &&
      all(x$pass %in% fit$passes$pass)
  },
  aggregated = function(x, fit, ...) {
    length(vertex_names(check_network(x))) == max(fit$membership) &&
      is_directed(x) == is_directed(fit$network)
  },
  # Fits from release 0.1.0 have no scan.
  scan = function(x, ...) is.null(x) || is_scan(x)
)

is_fit <- function(x) {
  inherits(x, "iwn_communities")
}

# The partitions after each pass that merged something.
fit_levels <- function(fit) {
  unname(as.list(fit$communities)[grep("^pass_[0-9]+$", names(fit$communities))])
}

as_network <- function(x) {
  if (!missing(x) && is_fit(x)) check_fit(x)$network else iwn_network(x)
}

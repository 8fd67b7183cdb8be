# The methods, and all that R needs to know of each. The engine's `Method` says
# what they do.
#
# * `initials`: the paper's short name, which is also accepted.
# * `louvain`, `leiden`: whether that search runs it.
# * `directed`: whether it is defined for a directed network.
# * `merges_by`: how communities become vertices.
# * `judged_as`: the method whose score, before merging, decides its moves.
# * `trace_prefix`: how the paper's listing introduces its result.
method_table <- data.frame(
  row.names = c("classic", "hybrid", "midpoint", "robust"),
  initials = c("CL", "HL", NA, NA),
  louvain = c(TRUE, TRUE, TRUE, FALSE),
  leiden = c(TRUE, FALSE, TRUE, TRUE),
  directed = c(FALSE, FALSE, TRUE, TRUE),
  merges_by = c("sum", "min-max", "sum", "sum"),
  judged_as = c("classic", "midpoint", "midpoint", "robust"),
  trace_prefix = c("", "Hybrid - ", "Midpoint - ", NA)
)

# The methods that `search` runs, or all of them.
method_names <- function(search = NULL) {
  rownames(method_table)[if (is.null(search)) TRUE else method_table[[search]]]
}

check_method <- function(method, search = NULL) {
  if (rlang::is_string(method) && method %in% method_table$initials) {
    method <- rownames(method_table)[match(method, method_table$initials)]
  }
  check_choice(method, method_names(search), "method")
}

check_direction <- function(network, method) {
  if (!method_table[method, "directed"]) {
    check_undirected(network, paste(sentence(method), "modularity"))
  }
}

check_undirected <- function(network, what) {
  if (is_two_mode(network)) {
    abort_iwn(
      c("two_mode", "directed"),
      "{what} is not defined for a two-mode network.",
      i = "For Barber's modularity, use {.fn iwn_communities}, or {.code method = \"midpoint\"} in
           {.fn iwn_leiden} and {.fn iwn_modularity}.",
      i = "To treat all vertices as one kind, use {.code iwn_network(x, two_mode = FALSE)}."
    )
  }
  if (is_directed(network)) {
    abort_iwn(
      "directed",
      "{what} is not defined for a directed network.",
      i = "To keep direction, use {.fn iwn_communities}, or {.code method = \"midpoint\"} in
           {.fn iwn_leiden} and {.fn iwn_modularity}.",
      i = "To make it undirected, use {.code iwn_network(x, combine = \"envelope\")} for the
           minimum and maximum of the two directions, as in the paper, or
           {.code combine = \"sum\"} to add them."
    )
  }
}

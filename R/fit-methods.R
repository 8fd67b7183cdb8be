# The methods, and all that R needs to know of each. The engine's `Method` says
# what they do.
#
# * `initials`: the paper's short name, which is taken too.
# * `louvain`, `leiden`: whether that search runs it.
# * `judged_as`: the method whose score, before merging, decides its moves.
# * `trace_prefix`: how the paper's listing introduces its result.
method_table <- data.frame(
  row.names = c("classic", "hybrid", "midpoint"),
  initials = c("CL", "HL", NA),
  louvain = c(TRUE, TRUE, TRUE),
  leiden = c(TRUE, FALSE, TRUE),
  judged_as = c("classic", "midpoint", "midpoint"),
  trace_prefix = c("", "Hybrid - ", "Midpoint - ")
)

# The methods that `search` runs, or all of them.
method_names <- function(search = NULL) {
  rownames(method_table)[if (is.null(search)) TRUE else method_table[[search]]]
}

# A search's default lists methods, and stands for the first of them.
check_method <- function(method, search = NULL) {
  choices <- method_names(search)
  if (length(method) > 1 && identical(method, utils::head(choices, length(method)))) {
    return(choices[1])
  }
  if (rlang::is_string(method) && method %in% method_table$initials) {
    method <- rownames(method_table)[match(method, method_table$initials)]
  }
  check_choice(method, choices, "method")
}

#' Limits on size
#'
#' Above these limits iwn stops with an error of class `iwn_error_limit` before
#' it allocates the memory. On a machine with enough memory, raise one with its
#' option, as in `options(iwn.max_dense_cells = 4e8)`.
#'
#' | option | default | limits |
#' |---|---|---|
#' | `iwn.max_vertices` | 20,000,000 | the vertices of a network |
#' | `iwn.max_edges` | 200,000,000 | the rows of an edge table |
#' | `iwn.max_dense_cells` | 100,000,000 | the cells of a dense table that is read or made |
#' | `iwn.max_tries` | 20,000,000 | the rows of a fit's `gains` |
#' | `iwn.max_trace_vertices` | 10,000 | the vertices in an [iwn_trace()] listing |
#' | `iwn.max_file_bytes` | 2,000,000,000 | a file that is read, once unpacked |
#'
#' No option raises the limit of 32-bit indices (about a billion edges), or the
#' limit of 1e300 on the sum of all weights. Below the limits, iwn estimates the memory that
#' it needs before it starts. If the system cannot provide that much, the error has class
#' `iwn_error_memory`.
#'
#' @name iwn_limits
#' @examples
#' old <- options(iwn.max_dense_cells = 100)
#' try(iwn_expected(iwn_example("nuts3_2021")))
#' options(old)
NULL

default_limits <- c(
  vertices = 2e7,
  edges = 2e8,
  dense_cells = 1e8,
  tries = 2e7,
  trace_vertices = 1e4,
  file_bytes = 2e9
)

limit <- function(name) {
  option <- paste0("iwn.max_", name)
  check_number(getOption(option, default_limits[[name]]), 0, arg = option)
}

check_limit <- function(size, name, unit, remedy = NULL) {
  if (size > limit(name)) abort_limit(name, paste(format_count(size), unit), remedy)
}

abort_limit <- function(name, amount, remedy = NULL) {
  abort_iwn(
    "limit",
    "This would take {amount}, and the limit is {format_count(limit(name))}.",
    i = remedy,
    i = "If there is enough memory, raise the option {.code iwn.max_{name}} ({.code ?iwn_limits})."
  )
}

#' Write a network or a result for other programs
#'
#' @description
#' | extension | for a network | for a fit |
#' |---|---|---|
#' | `.csv` | `from`, `to`, `lower`, `upper` | its `communities` table |
#' | `.graphml` | edges with `lower`, `upper`, `weight` | the same, with each vertex's communities |
#'
#' The results of [iwn_stability()], [iwn_compare()], [iwn_regions()],
#' [iwn_overlap()], [iwn_roles()], [iwn_scales()] and [iwn_align()] are written as CSV,
#' with the table that `as.data.frame()` gives. A missing value is an empty cell.
#'
#' Files are UTF-8. A number has the fewest digits from which [iwn_read()] and
#' [read.csv()] get it back exactly. If writing fails, an existing file is left unchanged.
#' To keep everything, use [iwn_save()].
#'
#' A directed network has a row or an edge for each arc. Read it back with
#' `directed = TRUE`.
#'
#' In CSV, an isolated vertex is a row from itself to itself that weighs 0, and
#' the order and attributes of the vertices are not kept. Read a two-mode network
#' back with `two_mode = TRUE`. A name that a spreadsheet would run as
#' a formula, such as `=1+1`, gets a leading apostrophe, which the readers
#' remove again.
#'
#' GraphML opens in Gephi and igraph. It keeps modes and vertex attributes, with
#' factors and dates as text. `weight` is the midpoint. Loops are written
#' as they are, not halved as by [iwn_as_igraph()], and the graph's attribute
#' `iwn_loops` tells [iwn_network()] so.
#'
#' @param x An [iwn_network], an [iwn_communities] fit, or another result named above.
#' @param file A path that ends in `.csv` or `.graphml`, as a string.
#' @return `x`, invisibly.
#' @family files
#' @export
#' @examples
#' fit <- iwn_leiden(iwn_example("nuts3_2021"))
#' file <- tempfile(fileext = ".csv")
#' iwn_write(fit, file)
#' head(read.csv(file))
iwn_write <- function(x, file) {
  is_table <- inherits(x, tabled_results)
  if (!is_table && !is_fit(x) && !is_network(x)) {
    abort_argument(x, "x", "a network, a fit or another result of iwn")
  }
  format <- tolower(sub(".*[.]", "", basename(check_string(file))))
  formats <- c("csv", if (!is_table) "graphml")
  if (!format %in% formats) {
    problem <- paste("Its name must end in", paste0(".", formats, collapse = " or "))
    abort_file(file, problem, "For JSON, use {.fn iwn_save}.")
  }
  write_whole(if (is_table) table_csv(as.data.frame(x)) else network_bytes(x, format), file)
  invisible(x)
}

tabled_results <- c(
  "iwn_stability",
  "iwn_comparison",
  "iwn_regions",
  "iwn_overlap",
  "iwn_roles",
  "iwn_scales",
  "iwn_alignment"
)

# `x` is a network or a fit.
network_bytes <- function(x, format) {
  network <- as_network(x)
  names <- check_names(vertex_names(network), "The network")
  levels <- if (is_fit(x)) x$communities[grep("^(community|pass_[0-9]+)$", names(x$communities))]
  if (format == "graphml") {
    graphml_bytes(network, as.list(levels))
  } else if (is_fit(x)) {
    table_csv(with_mode(c(list(vertex = names), levels), network))
  } else {
    edge_csv(network, csv_text(names))
  }
}

table_csv <- function(table) {
  columns <- lapply(table, function(column) {
    if (is.numeric(column) && !is.object(column)) {
      column
    } else if (is.logical(column)) {
      as.character(column)
    } else {
      replace(csv_text(as_id(column)), is.na(column), NA)
    }
  })
  unusual <- !grepl("^\\w+$", names(columns))
  names(columns)[unusual] <- csv_text(names(columns)[unusual])
  c(line_bytes(paste(names(columns), collapse = ",")), csv_rows(columns, length(table[[1]])))
}

csv_text <- function(names) {
  names <- sub(paste0("^(", formula_start, ")"), "'\\1", names)
  paste0("\"", gsub("\"", "\"\"", names, fixed = TRUE), "\"", recycle0 = TRUE)
}

csv_rows <- function(columns, rows) {
  paste_rows(rbind(",", columns)[-1], rows, as_bytes = TRUE)
}

edge_csv <- function(network, names) {
  rows <- function(pairs, lower, upper) {
    csv_rows(list(list(names, pairs$from), list(names, pairs$to), lower, upper), nrow(pairs))
  }
  edges <- network_edges(network)
  c(
    line_bytes("from,to,lower,upper"),
    rows(edges, edges$lower, edges$upper),
    rows(empty_pairs(network), "0", "0")
  )
}

# A pair without an edge for each isolated vertex. With two modes, it joins them.
empty_pairs <- function(network) {
  from <- to <- isolated_vertices(network)
  if (length(mode_names(network)) == 2) {
    mode <- as.integer(mode_factor(network))
    from[mode[from] == 2] <- match(1, mode)
    to[mode[to] == 1] <- match(2, mode)
  }
  vctrs::vec_unique(vctrs::data_frame(from = from, to = to))
}

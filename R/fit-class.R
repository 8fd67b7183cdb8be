#' The communities that a search found
#'
#' [iwn_louvain()] and [iwn_leiden()] return a list of class `iwn_communities`.
#' It is plain R data, so it can be saved and sent to other processes.
#'
#' # Fields
#'
#' * `communities`: a data frame with the `vertex`, its final `community`, and
#'   `pass_1`, `pass_2`, ... for each pass that merged something.
#' * `gains`: a data frame with a row for each move, or for each candidate with
#'   `trace = "all"`: the `pass`, the `iteration` (sweep), the `vertex`, the
#'   community it was in (`from`), the candidate (`to`), the `gain` over being
#'   alone, and whether it `moved`. After pass 1 the vertices are the previous
#'   pass's communities, `"C1"`, `"C2"`, ... A community goes by the first
#'   vertex it held when the pass began. It has no rows if nothing was traced.
#' * `passes`: a data frame with a row for each `pass`, the last idle one too:
#'   its `iterations` and `moves`, the `communities` and `modularity` after
#'   merging, and `newman`, ordinary modularity on the input's midpoints, which
#'   can be compared between methods.
#' * `aggregated`: the final merged [iwn_network].
#' * `membership`: the final communities, as an integer vector named by vertex.
#' * `modularity`, `modularity_max`, `modularity_normalized`: numbers, as from
#'   [iwn_modularity()].
#' * `method`, `algorithm` (`"louvain"` or `"leiden"`), `resolution`, the list
#'   of other `settings`, and the `network`: what was run, and on what.
#'
#' @param x,object An `iwn_communities` fit.
#' @param ... Ignored.
#' @return `print()` returns `x` invisibly, and `as.data.frame()` returns
#'   `x$communities`. `summary()` returns the paper's table of results, as a
#'   list that prints: the fit's `passes`, `membership`, `method`, `algorithm`,
#'   `resolution` and three modularity fields.
#' @family communities
#' @name iwn_communities
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' summary(fit)
#' head(as.data.frame(fit))
#' head(fit$gains)
NULL

new_fit <- function(outcome, network, method, algorithm, resolution, settings) {
  names <- vertex_names(network)
  levels <- outcome$levels
  final <- if (length(levels) > 0) levels[[length(levels)]] else seq_along(names)
  names(levels) <- sprintf("pass_%d", seq_along(levels))
  passes <- c(list(pass = seq_along(outcome$passes$moves)), outcome$passes)
  fit <- list(
    communities = vctrs::new_data_frame(c(list(vertex = names, community = final), levels)),
    gains = name_tries(outcome$tries, names, passes$communities),
    passes = vctrs::new_data_frame(passes),
    aggregated = new_network(outcome$merged, community_names(seq_len(max(final)))),
    membership = rlang::set_names(final, names)
  )
  run <- list(
    method = method,
    algorithm = algorithm,
    resolution = resolution,
    settings = settings,
    network = network
  )
  structure(c(fit, outcome$score, run), class = "iwn_communities")
}

# Tries index the input's vertices in pass 1, and communities after that.
name_tries <- function(tries, names, counts) {
  labels <- c(names, if (length(tries$pass) > 0) community_names(seq_len(max(counts))))
  offset <- (tries$pass > 1L) * length(names)
  for (column in c("vertex", "from", "to")) {
    tries[[column]] <- labels[tries[[column]] + offset]
  }
  tries$moved <- tries$moved == 1L
  vctrs::new_data_frame(tries)
}

# The inverse of name_tries().
indexed_tries <- function(fit) {
  tries <- fit$gains
  first <- tries$pass == 1L
  later_names <- community_names(seq_len(max(fit$passes$communities)))
  for (column in c("vertex", "from", "to")) {
    labels <- tries[[column]]
    index <- ifelse(first, match(labels, names(fit$membership)), match(labels, later_names))
    if (anyNA(index)) {
      abort_damaged_fit("gains")
    }
    tries[[column]] <- as.integer(index)
  }
  tries
}

fit_title <- function(fit) {
  title <- paste(stringi::stri_trans_totitle(c(fit$method, fit$algorithm)), collapse = " ")
  if (fit$resolution == 1) title else paste(title, "at resolution", format_number(fit$resolution))
}

score_line <- function(fit) {
  paste0(
    "Q = ",
    format_number(fit$modularity),
    ", Q_max = ",
    format_number(fit$modularity_max),
    ", normalised Q = ",
    sprintf("%.3f", fit$modularity_normalized)
  )
}

#' @rdname iwn_communities
#' @export
print.iwn_communities <- function(x, ...) {
  check_fit(x)
  cat_lines(
    paste0(
      fit_title(x),
      ": ",
      counted(max(x$membership), "community", "communities"),
      " (",
      network_size(length(x$membership), edge_count(x$network)),
      ")"
    ),
    score_line(x),
    community_lines(x$membership)
  )
  invisible(x)
}

#' @rdname iwn_communities
#' @export
summary.iwn_communities <- function(object, ...) {
  fields <- c("passes", "membership", "method", "algorithm", "resolution", score_fields)
  structure(unclass(check_fit(object))[fields], class = "iwn_communities_summary")
}

score_fields <- c("modularity", "modularity_max", "modularity_normalized")

#' @export
print.iwn_communities_summary <- function(x, ...) {
  cat_lines(fit_title(x), score_line(x), "")
  print(x$passes, row.names = FALSE)
  cat_lines("", "Final communities:", community_lines(x$membership))
  invisible(x)
}

#' @rdname iwn_communities
#' @export
as.data.frame.iwn_communities <- function(x, ...) {
  check_fit(x)$communities
}

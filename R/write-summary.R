#' A summary as a table
#'
#' These methods let [knitr::kable()] and [write.csv()] take the summary of a
#' fit or a network.
#'
#' @param x The [summary()] of an [iwn_communities] fit or an [iwn_network].
#' @param ... Ignored.
#' @return A data frame. For a fit, it is `passes`, with a row for each pass. For
#'   a network, it is one row with the [summary's fields][iwn_network_methods],
#'   the total being split into `total_lower` and `total_upper`, and `modes` into
#'   `first_mode` and `second_mode`.
#' @family reporting
#' @name iwn_summary_tables
#' @examples
#' regions <- iwn_example("nuts3_2021")
#' as.data.frame(summary(regions))
#' as.data.frame(summary(iwn_louvain(regions)))
NULL

#' @rdname iwn_summary_tables
#' @export
as.data.frame.iwn_communities_summary <- function(x, ...) {
  x$passes
}

#' @rdname iwn_summary_tables
#' @export
as.data.frame.iwn_network_summary <- function(x, ...) {
  counts <- unclass(x)[!names(x) %in% c("total", "modes")]
  counts[c("first_mode", "second_mode")] <- if (!is.null(x[["modes"]])) as.list(c(x$modes, 0L))[1:2]
  vctrs::new_data_frame(c(counts, bound_columns(x$total, "total")))
}

# Intervals as the two numeric columns that a table holds them in.
bound_columns <- function(bounds, name) {
  columns <- list(unname(bounds$lower), unname(bounds$upper))
  rlang::set_names(columns, paste0(name, c("_lower", "_upper")))
}

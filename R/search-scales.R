#' Communities at several scales
#'
#' Many networks have small communities within larger ones, and nothing in the
#' data says which of them you have in mind. `iwn_scales()` gives the few distinct
#' partitions that the network supports, from coarse to fine. One of them is the
#' result of [iwn_communities()]. `iwn_pick_scale()` turns one into a fit.
#'
#' # How the scales are chosen
#'
#' The cross-validation of [iwn_communities()] is run on a grid of resolutions. A
#' resolution is a candidate if it predicts left-out edges better than chance, and
#' has at least half of the best score, or a quarter if it is coarser than the
#' best. Starting from the default, candidates are added one at a time. Each step adds the
#' one that best represents the candidates that are unlike all the scales chosen so far.
#' Here a candidate's weight is its score times its `agreement` (see Value).
#'
#' A new scale must pass two tests, so there can be fewer than `most`:
#'
#' * It shows structure of its own. Take the pairs of vertices that are together
#'   at the next coarser scale and separate at the next finer one. Among these, it
#'   must predict left-out edges better than chance, by three standard errors.
#' * It is distinct. Its number of communities lies between those of the two
#'   scales, and its adjusted Rand index with each is at most 0.9.
#'
#' Scales other than the default get a shorter search, which starts from the
#' communities of one fold. So [iwn_communities()] at the same resolution can give
#' a slightly different partition.
#'
#' The scales need not be nested: a fine community can take vertices from two
#' coarse ones. With fewer than 100 edges, or if no resolution predicts left-out
#' edges better than chance, the default is the only scale.
#'
#' @param x For `iwn_scales()`, an [iwn_network] or anything that
#'   [iwn_network()] takes, or a fit. A fit whose resolution was chosen by
#'   cross-validation is kept as the default scale, and the other scales use its method. Of
#'   any other fit, only the network is used. For `iwn_pick_scale()`, a result of
#'   `iwn_scales()`.
#' @param ... Passed to [iwn_network()].
#' @param most A whole number: the largest number of scales.
#' @param min_size,seed Whole numbers, as in [iwn_communities()]. `NULL` takes
#'   those of the fit, or else 1.
#' @param scale A whole number: a row of `x$scales`.
#' @inheritParams iwn_communities
#' @return `iwn_pick_scale()` returns an [iwn_communities] fit. `iwn_scales()`
#'   returns a list of class `iwn_scales`:
#'   * `scales`: a data frame with a row for each `scale`, from coarse to fine. It
#'     has the `resolution`, the number of `communities`, the cross-validation
#'     `score` that [iwn_communities()] defines, and the `agreement`: the mean
#'     adjusted Rand index between the partitions of different folds. The last two
#'     are `NA` with fewer than 100 edges.
#'   * `membership`: a data frame with the `vertex`, its `mode` in a two-mode
#'     network, and its community in `scale_1`, `scale_2`, ... Each scale numbers
#'     its communities by their first vertex. `as.data.frame()` returns this.
#'   * `default`: the number of the scale that [iwn_communities()] gives.
#'   * `fit`: the fit at that scale.
#'
#'   `summary()` returns `scales` with four more columns: whether the scale is the
#'   `default`, the sizes of its `smallest` and `largest` communities, and
#'   `nested`, the share of vertices that come from the coarser community that gives their
#'   own community most of its members. [plot()][autoplot.iwn_scales] shows how the
#'   communities divide, and [iwn_compare()] takes each scale as a partition.
#' @family communities
#' @export
#' @examples
#' scales <- iwn_scales(iwn_example("nuts3_2021"))
#' scales
#' head(scales$membership)
#'
#' # The finest scale, as a fit
#' iwn_pick_scale(scales, nrow(scales$scales))
iwn_scales <- function(
  x,
  ...,
  most = 4,
  min_size = NULL,
  seed = NULL,
  threads = NULL,
  progress = rlang::is_interactive()
) {
  check_dots(..., .allowed = c("upper", network_arguments))
  most <- check_whole(most)
  fit <- default_fit(
    x,
    ...,
    min_size = min_size,
    seed = seed,
    threads = threads,
    progress = progress
  )
  found <- run_on_network(
    engine_scales,
    fit$network,
    zero_based(unname(fit$membership)),
    fit$method,
    as.double(fit$resolution),
    min_size_of(fit),
    most,
    check_seed(fit$settings[["seed"]]),
    check_threads(threads),
    progress = if (check_flag(progress)) "Searches"
  )
  numbers <- seq_along(found$memberships)
  columns <- rlang::set_names(found$memberships, scale_names(numbers))
  structure(
    list(
      scales = vctrs::data_frame(
        scale = numbers,
        resolution = found$resolution,
        communities = vapply(found$memberships, max, 0L),
        score = found$score,
        agreement = found$agreement
      ),
      membership = with_mode(
        vctrs::new_data_frame(c(list(vertex = names(fit$membership)), columns)),
        fit$network
      ),
      default = match(fit$resolution, found$resolution),
      fit = fit
    ),
    class = "iwn_scales"
  )
}

# `x` itself if cross-validation chose its resolution under these settings, or else a new fit.
default_fit <- function(x, upper = NULL, ..., min_size, seed, threads, progress) {
  settings <- if (!missing(x) && is_fit(x)) check_fit(x)$settings
  own <- c(settings[["min_size"]] %||% 1, settings[["seed"]] %||% 1)
  min_size <- check_whole(min_size %||% own[1], arg = "min_size")
  seed <- check_seed(seed %||% own[2])
  was_scanned <- !is.null(settings) && NROW(x[["scan"]]) > 0 && length(c(upper, list(...))) == 0
  if (was_scanned && all(own == c(min_size, seed))) {
    return(x)
  }
  run_leiden(
    search_network(if (is.null(settings)) x else x$network, upper, ...),
    if (was_scanned) x$method else "robust",
    resolution = "auto",
    initial = NULL,
    seed = seed,
    threads = threads,
    progress = progress,
    min_size = min_size
  )
}

#' @rdname iwn_scales
#' @export
iwn_pick_scale <- function(x, scale) {
  fit <- check_scales(x)$fit
  scale <- check_whole(if (!missing(scale)) scale, 1, nrow(x$scales), "scale")
  if (scale == x$default) {
    return(fit)
  }
  resolution <- x$scales$resolution[scale]
  outcome <- run_on_network(
    engine_outcome,
    fit$network,
    zero_based(x$membership[[scale_names(scale)]]),
    fit$method,
    resolution,
    handle = function(failure) if (failure$kind == "malformed") abort_damaged_scales()
  )
  new_fit(outcome, fit$network, fit$method, "leiden", resolution, fit$settings, scan_table())
}

# A fit for each scale, named by its column after any `prefix`.
scale_fits <- function(x, prefix) {
  numbers <- check_scales(x)$scales$scale
  names <- paste0(prefix, if (nzchar(prefix)) "_", scale_names(numbers))
  rlang::set_names(lapply(numbers, iwn_pick_scale, x = x), names)
}

scale_names <- function(numbers) {
  paste0("scale_", numbers)
}

# Each scale's membership, named by vertex.
scale_memberships <- function(x) {
  columns <- as.list(check_scales(x)$membership)[scale_names(x$scales$scale)]
  lapply(columns, rlang::set_names, x$membership$vertex)
}

check_scales <- function(x, arg = rlang::caller_arg(x)) {
  if (!inherits(x, "iwn_scales") || !is.list(x)) {
    abort_argument(x, arg, "a result of `iwn_scales()`")
  }
  columns <- c("scale", "resolution", "communities", "score", "agreement")
  whole <- is_fit(x[["fit"]]) &&
    has_columns(x[["scales"]], columns) &&
    has_columns(x[["membership"]], scale_names(x$scales$scale), "vertex")
  if (!whole || !has_agreeing_scales(x)) {
    abort_damaged_scales()
  }
  x
}

has_agreeing_scales <- function(x) {
  numbers <- x$scales$scale
  all(
    identical(numbers, seq_along(numbers)),
    vapply(x$scales$resolution, is_number, NA, 0, 1e6),
    isTRUE(x[["default"]] %in% numbers),
    identical(x$membership$vertex, names(check_fit(x$fit)$membership)),
    vapply(x$membership[scale_names(numbers)], is_numbering, NA, nrow(x$membership))
  )
}

abort_damaged_scales <- function() {
  abort_iwn(
    "object",
    "The scales are damaged: their tables are missing, or no longer agree.",
    i = "Run {.fn iwn_scales} again."
  )
}

#' @export
print.iwn_scales <- function(x, ...) {
  table <- summary(x)
  cells <- rbind(
    c("scale", "resolution", "communities", "sizes", "score", "agreement", ""),
    cbind(
      table$scale,
      format_number(table$resolution, 3),
      format_count(table$communities),
      paste(format_count(table$smallest), "to", format_count(table$largest)),
      sprintf("%.3f", table$score),
      sprintf("%.2f", table$agreement),
      ifelse(table$default, "default", "")
    )
  )
  order <- if (nrow(table) > 1) ", from coarse to fine"
  cat_lines(
    paste0(counted(nrow(table), "scale"), order, " (", size_of_network(x$fit$network), ")"),
    text_table(cells, "  "),
    if (anyNA(table$score)) {
      "There are too few edges to look for other scales."
    } else {
      c(
        "The score says how well the communities predict left-out edges; 0 is chance.",
        "The agreement is 1 if leaving out edges never changes them.",
        "The default stays near resolution 1 unless another scale scores clearly higher."
      )
    },
    "Use iwn_pick_scale() to turn a scale into a fit."
  )
  invisible(x)
}

#' @export
summary.iwn_scales <- function(object, ...) {
  memberships <- unname(scale_memberships(object))
  sizes <- lapply(memberships, tabulate)
  table <- object$scales
  table$default <- table$scale == object$default
  table$smallest <- vapply(sizes, min, 0L)
  table$largest <- vapply(sizes, max, 0L)
  nested <- Map(nested_share, memberships[-1], utils::head(memberships, -1))
  table$nested <- c(NA_real_, unlist(nested))
  table
}

# The share of vertices in the community of `coarse` that gives most to theirs in `fine`.
nested_share <- function(fine, coarse) {
  overlaps <- vctrs::vec_count(vctrs::data_frame(fine = unname(fine), coarse = unname(coarse)))
  sum(overlaps$count[!duplicated(overlaps$key$fine)]) / length(fine)
}

#' @export
as.data.frame.iwn_scales <- function(x, ...) {
  check_scales(x)$membership
}

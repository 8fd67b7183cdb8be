#' Print, summarise and tabulate a fit
#'
#' A fit of the robust method, as from [iwn_communities()], prints the number of
#' communities, the resolution, and the share of the weight that is inside communities.
#' Beside that is the share expected by chance, if each vertex kept its strength but chose
#' its neighbours at random. Both are measured on the midpoints, and their difference is
#' Newman's modularity. A further line says if cross-validation found another scale that is
#' about as good, which [iwn_scales()] gives.
#'
#' A fit of any other method prints the method, its `Q` and Newman's modularity.
#' Every fit prints its ten largest communities, and the help page of [iwn_communities()]
#' lists its fields.
#'
#' @param x,object An [iwn_communities] fit.
#' @param ... Ignored.
#' @return `print()` returns `x` invisibly, and `as.data.frame()` returns
#'   `x$communities`. `summary()` returns the paper's table of results, as a
#'   list that prints: the fit's `passes`, `membership`, `method`, `algorithm`,
#'   `resolution` and three modularity fields; and for a two-mode network, the
#'   vertices' `modes` as a factor.
#' @family communities
#' @name iwn_communities_methods
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' summary(fit)
#' head(as.data.frame(fit))
#' head(fit$gains)
NULL

# `scan` is NULL only for a fit that release 0.1.0 saved, which had none.
new_fit <- function(outcome, network, method, algorithm, resolution, settings, scan = NULL) {
  names <- vertex_names(network)
  levels <- outcome$levels
  final <- if (length(levels) > 0) levels[[length(levels)]] else seq_along(names)
  names(levels) <- sprintf("pass_%d", seq_along(levels))
  passes <- c(list(pass = seq_along(outcome$passes$moves)), outcome$passes)
  communities <- vctrs::new_data_frame(c(list(vertex = names, community = final), levels))
  fit <- list(
    communities = with_mode(communities, network),
    gains = name_tries(outcome$tries, names, passes$communities),
    passes = vctrs::new_data_frame(passes),
    aggregated = new_network(
      outcome$merged,
      community_names(seq_len(max(final))),
      is_directed(network)
    ),
    membership = rlang::set_names(final, names)
  )
  run <- list(
    method = method,
    algorithm = algorithm,
    resolution = resolution,
    settings = settings,
    network = network
  )
  run$scan <- scan
  structure(c(fit, outcome$score, run), class = "iwn_communities")
}

# The engine's scan as a table, which has no rows for NULL.
scan_table <- function(scan = NULL) {
  vctrs::data_frame(
    resolution = as.double(scan$resolution),
    communities = as.integer(scan$communities),
    score = as.double(scan$score),
    se = as.double(scan$se),
    chosen = seq_along(scan$resolution) %in% scan$chosen
  )
}

# The moves that were tried index the input's vertices in pass 1, and communities later.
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

min_size_of <- function(fit) {
  check_whole(fit$settings[["min_size"]] %||% 1, arg = "fit$settings$min_size")
}

fit_title <- function(fit) {
  title <- paste(stringi::stri_trans_totitle(c(fit$method, fit$algorithm)), collapse = " ")
  if (fit$resolution == 1) {
    title
  } else {
    paste(title, "at resolution", format_number(fit$resolution, 3))
  }
}

# The mode of each vertex of a fit or of its summary, or NULL.
fit_modes <- function(fit) {
  if (is_fit(fit)) mode_factor(fit$network) else fit[["modes"]]
}

score_line <- function(fit) {
  paste0(
    "Q = ",
    format_number(fit$modularity),
    ", Q_max = ",
    format_number(fit$modularity_max),
    ", normalised Q = ",
    sprintf("%.3f", fit$modularity_normalized),
    if (is.null(fit_modes(fit))) ", Newman = " else ", Barber = ",
    sprintf("%.3f", fit$passes$newman[nrow(fit$passes)])
  )
}

# Newman's modularity is the share inside minus the share expected by chance.
inside_line <- function(fit) {
  merged <- fit$aggregated$lower + fit$aggregated$upper
  if (sum(merged@x) > 0) {
    inside <- sum(Matrix::diag(merged)) / sum(merged@x)
    shares <- pmax(c(inside, inside - fit$passes$newman[nrow(fit$passes)]), 0)
    shares <- sprintf("%.*f%%", as.integer(shares > 0.99 | shares < 0.01), 100 * shares)
    paste0("Weight inside communities: ", shares[1], ", where chance would give ", shares[2], ".")
  }
}

# A row of the scan is another scale if one of it and the choice has half as many
# communities again as the other. It is about as good if the choice leads it by less
# than a tenth and less than three standard errors, and both are that far above 0.
rival_line <- function(fit) {
  scan <- fit[["scan"]]
  if (NROW(scan) == 0) {
    return(NULL)
  }
  chosen <- scan[scan$chosen, ]
  counts <- lapply(c(pmin, pmax), function(bound) bound(scan$communities, chosen$communities))
  margin <- 3 * pmax(scan$se, chosen$se)
  is_rival <- counts[[2]] >= 1.5 * counts[[1]] &
    chosen$score - scan$score < pmin(margin, chosen$score / 10) &
    pmin(scan$score, chosen$score) > margin
  if (any(is_rival)) {
    count <- scan$communities[is_rival][which.max(scan$score[is_rival])]
    paste0(
      "Another scale, of about ",
      counted(count, "community", "communities"),
      ", is about as good: see iwn_scales()."
    )
  }
}

#' @rdname iwn_communities_methods
#' @export
print.iwn_communities <- function(x, ...) {
  check_fit(x)
  count <- counted(max(x$membership), "community", "communities")
  size <- paste0(" (", size_of_network(x$network), ")")
  cat_lines(
    if (x$method == "robust") {
      c(paste0(count, " at resolution ", format_number(x$resolution, 3), size), inside_line(x))
    } else {
      c(paste0(fit_title(x), ": ", count, size), score_line(x))
    },
    rival_line(x),
    community_lines(x$membership, modes = fit_modes(x))
  )
  invisible(x)
}

#' @rdname iwn_communities_methods
#' @export
summary.iwn_communities <- function(object, ...) {
  fields <- c("passes", "membership", "method", "algorithm", "resolution", score_fields)
  facts <- unclass(check_fit(object))[fields]
  facts$modes <- fit_modes(object)
  structure(facts, class = "iwn_communities_summary")
}

score_fields <- c("modularity", "modularity_max", "modularity_normalized")

#' @export
print.iwn_communities_summary <- function(x, ...) {
  cat_lines(fit_title(x), score_line(x), "")
  print(x$passes, row.names = FALSE)
  cat_lines("", "Final communities:", community_lines(x$membership, modes = fit_modes(x)))
  invisible(x)
}

#' @rdname iwn_communities_methods
#' @export
as.data.frame.iwn_communities <- function(x, ...) {
  check_fit(x)$communities
}

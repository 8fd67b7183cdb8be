# A vertex that fewer draws than this keep is called doubtful.
firm_stability <- 0.9

# What a mean agreement of at least so much says. At 0.9 about one vertex in
# twenty changes sides. Searches of random graphs agree at up to 0.6.
verdicts <- c(
  "do not come back: other partitions do as well or better" = -Inf,
  "come back in outline, but some vertices change sides" = 0.65,
  "come back almost unchanged" = 0.9
)

# Runs that agree with each other by this much more than with the fit have found
# something else: it is several standard errors of either mean.
clear_gap <- 0.1

source_names <- c(
  search = "the search alone (same weights, other seeds)",
  method = "the change from Classic to ordinary modularity",
  intervals = "the intervals",
  edges = "resampling the edges"
)

#' @export
print.iwn_stability <- function(x, ...) {
  vertices <- check_stability(x)$vertices
  counts <- unique(range(x$draws$communities))
  doubtful <- vertices[vertices$stability < firm_stability, ]
  cat_lines(
    paste0(
      "Stability of ",
      fit_title(x$fit),
      " in ",
      counted(nrow(x$draws), paste(x$distribution, "draw")),
      if (isTRUE(x[["resample"]])) ", edges resampled"
    ),
    paste0(
      "Communities: ",
      format_count(max(vertices$community)),
      " in the fit, ",
      paste(format_count(counts), collapse = " to "),
      " in the draws"
    ),
    sprintf("Mean agreement with the fit (adjusted Rand index): %.3f", mean(x$draws$agreement)),
    source_lines(x[["sources"]], x$fit$algorithm),
    strwrap(paste(stability_meaning(x), collapse = " "), min(getOption("width"), 100)),
    paste0(
      "Kept in fewer than ",
      100 * firm_stability,
      "% of draws: ",
      format_count(nrow(doubtful)),
      " of ",
      vertex_count(nrow(vertices))
    ),
    doubtful_lines(doubtful)
  )
  invisible(x)
}

source_lines <- function(sources, algorithm) {
  if (is.null(sources)) {
    return(NULL)
  }
  names <- source_names
  if (algorithm == "louvain") {
    names[["search"]] <- "the search alone (same weights, Leiden with other seeds)"
  }
  # Adding 0 turns the -0 that rounding can leave into 0.
  added <- sprintf("%+.3f", round(sources$added, 3) + 0)
  c(
    sprintf("Doubt (1 - agreement): %.3f, from", sum(sources$added)),
    paste(" ", added, names[sources$source])
  )
}

# The figures in words.
stability_meaning <- function(x) {
  scale <- "Agreement is 1 for the same communities and 0 for unrelated ones."
  if (!identical(x[["start"]], "fresh")) {
    return(c(
      scale,
      "Every draw started from the fit, so a high figure does not show that the communities are",
      "real; start = \"fresh\" asks that."
    ))
  }
  search <- x$sources[1, ]
  verdict <- function(agreement) names(verdicts)[findInterval(agreement, verdicts)]
  drawn <- x$sources$agreement[x$sources$source == "intervals"]
  exact <- identical(x$fit$network$lower@x, x$fit$network$upper@x)
  c(
    scale,
    paste0(
      if (exact) "Searched afresh" else "Searched afresh on other weights inside the intervals",
      ", the communities ",
      verdict(drawn),
      "."
    ),
    if (isTRUE(search$mutual - search$agreement > clear_gap)) {
      c(
        sprintf("Searches of the same weights agree at %.2f with each other,", search$mutual),
        "so their part is more than luck: they prefer other communities to the fit's."
      )
    },
    if (isTRUE(x[["resample"]])) {
      "Resampling is a harder test, which shows the vertices that rest on few edges."
    } else if (exact) {
      "The weights are exact; resample = TRUE asks about the luck in which edges were seen."
    }
  )
}

doubtful_lines <- function(doubtful, most = 10) {
  shown <- utils::head(doubtful[order(doubtful$stability), ], most)
  if (nrow(shown) == 0) {
    return(NULL)
  }
  cells <- cbind(
    printable(shown$vertex),
    community_names(shown$community),
    sprintf("%.2f", shown$stability),
    describe_alternatives(shown)
  )
  header <- c("vertex", "community", "stability", "alternative")
  c(
    paste(" ", text_table(rbind(header, cells), "  ")),
    if (nrow(doubtful) > most) {
      paste("  ... and", format_count(nrow(doubtful) - most), "more; see $vertices")
    }
  )
}

describe_alternatives <- function(vertices) {
  place <- ifelse(is.na(vertices$alternative), "splits off", community_names(vertices$alternative))
  sprintf("%s (%.2f)", place, vertices$alternative_share)
}

#' @export
summary.iwn_stability <- function(object, ...) {
  table <- check_stability(object)$communities
  members <- unname(split(object$vertices$stability, object$fit$membership))
  table$stability <- vapply(members, mean, 0)
  table$least <- vapply(members, min, 0)
  table$doubtful <- vapply(members, function(kept) sum(kept < firm_stability), 0L)
  table
}

#' @export
as.data.frame.iwn_stability <- function(x, ...) {
  check_stability(x)$vertices
}

# A vertex or a region is stable if this share of draws reproduce it.
stable_share <- 0.9

# The words for a mean agreement of at least each value. At 0.9 about one vertex in
# twenty changes community. Searches of random graphs agree at up to 0.6.
verdicts <- c(
  "are not found again: other partitions do as well or better" = -Inf,
  "are found again with some changes" = 0.65,
  "are found again almost unchanged" = 0.9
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
print.iwn_stability <- function(x, ..., labels = NULL) {
  vertices <- check_stability(x)$vertices
  if (is_regions(x$fit)) {
    cat_lines(region_stability_lines(x, labels))
    return(invisible(x))
  }
  vertices$vertex <- vertex_labels(labels, vertices$vertex)
  counts <- unique(range(x$draws$communities))
  unstable <- vertices[vertices$stability < stable_share, ]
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
    merge_lines(x),
    paste0(
      "Kept in fewer than ",
      100 * stable_share,
      "% of draws: ",
      format_count(nrow(unstable)),
      " of ",
      vertex_count(nrow(vertices))
    ),
    unstable_lines(unstable)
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
    sprintf("Uncertainty (1 - agreement): %.3f, from", sum(sources$added)),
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
      "real. To test that, use start = \"fresh\"."
    ))
  }
  search <- x$sources[1, ]
  drawn <- x$sources$agreement[x$sources$source == "intervals"]
  exact <- identical(x$fit$network$lower@x, x$fit$network$upper@x)
  c(
    scale,
    paste0(
      if (exact) "In new searches" else "With other weights inside the intervals",
      ", the communities ",
      verdict(drawn, nrow(usual_merges(x)) > 0 && !isTRUE(x[["resample"]])),
      "."
    ),
    if (isTRUE(search$mutual - search$agreement > clear_gap)) {
      c(
        sprintf("Searches of the same weights agree at %.2f with each other,", search$mutual),
        "so their difference from the fit is not chance: they prefer other communities."
      )
    },
    if (isTRUE(x[["resample"]])) {
      "Resampling is a harder test, which shows the vertices that depend on few edges."
    } else if (exact) {
      "The weights are exact. Use resample = TRUE to allow for sampling error in the edges."
    }
  )
}

verdict <- function(agreement, merging) {
  level <- findInterval(agreement, verdicts)
  if (merging && level > 1) "are found again, but some of them merge" else names(verdicts)[level]
}

# The communities that most draws merge into others: in what `share` of draws, and
# most often `into` which.
usual_merges <- function(x) {
  merges <- x[["merges"]] %||% data.frame(community = integer(), into = integer(), share = double())
  usual <- merges[!duplicated(merges$community), ]
  usual$always_the_same <- !usual$community %in% merges$community[duplicated(merges$community)]
  usual$share <- group_sums(merges$share, match(merges$community, usual$community), nrow(usual))
  usual <- usual[order(-usual$share), ]
  usual[round(usual$share, 9) > 0.5, ]
}

merge_lines <- function(x, most = 5) {
  merges <- usual_merges(x)
  shown <- utils::head(merges, most)
  templates <- c(
    "%1$s (%2$s) merges into another community in %4$.0f%% of draws, most often %3$s.",
    "%1$s (%2$s) merges into %3$s in %4$.0f%% of draws."
  )
  c(
    sprintf(
      templates[1 + shown$always_the_same],
      community_names(shown$community),
      vertex_count(x$communities$size[shown$community]),
      community_names(shown$into),
      100 * shown$share
    ),
    if (nrow(merges) > most) {
      paste("... and", format_count(nrow(merges) - most), "more merge in most draws; see $merges")
    }
  )
}

unstable_lines <- function(unstable, most = 10) {
  shown <- utils::head(unstable[order(unstable$stability), ], most)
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
    if (nrow(unstable) > most) {
      paste("  ... and", format_count(nrow(unstable) - most), "more; see $vertices")
    }
  )
}

describe_alternatives <- function(vertices, name = community_names) {
  place <- ifelse(is.na(vertices$alternative), "splits off", name(vertices$alternative))
  sprintf("%s (%.2f)", place, vertices$alternative_share)
}

noise_texts <- c(
  none = "The flows are too small to be counts of people, so only the seed varied.",
  poisson = paste(
    "Each draw treated every flow as a count of people, and added Poisson noise.",
    "If the flows come from a sample, give iwn_regions() their margins."
  ),
  other = "Each draw picked every flow from its margin or bounds."
)

region_stability_lines <- function(x, labels) {
  names <- printable(region_table(x$fit, labels)$centre, 24)
  places <- x$vertices
  places$vertex <- vertex_labels(labels, places$vertex)
  borderline <- places[order(places$stability, -x$fit$places$residents), ]
  borderline <- borderline[borderline$stability < stable_share, ]
  shown <- utils::head(borderline, 10)
  noise <- noise_texts[[if (x$distribution %in% names(noise_texts)) x$distribution else "other"]]
  added <- sprintf("%+.3f", round(x$sources$added, 3) + 0)
  cells <- cbind(
    printable(shown$vertex, 24),
    names[shown$community],
    sprintf("%.2f", shown$stability),
    describe_alternatives(shown, function(at) names[at])
  )
  c(
    sprintf(
      "Stability of %s in %s",
      counted(length(names), "region"),
      counted(nrow(x$draws), "draw")
    ),
    strwrap(noise),
    sprintf("Regions in a draw: %s", paste(unique(range(x$draws$communities)), collapse = " to ")),
    sprintf("Mean agreement with the result (adjusted Rand index): %.3f", mean(x$draws$agreement)),
    sprintf("Uncertainty (1 - agreement): %.3f, from", sum(x$sources$added)),
    paste(" ", added, c("the search alone (same flows, other seeds)", "the flows")),
    sprintf(
      "Regions with the same places in at least %.0f%% of draws: %s of %s; see summary()",
      100 * stable_share,
      format_count(sum(x$communities$unchanged >= stable_share)),
      format_count(length(names))
    ),
    sprintf(
      "Places kept in their region in fewer than %.0f%% of draws: %s of %s",
      100 * stable_share,
      format_count(nrow(borderline)),
      format_count(nrow(places))
    ),
    if (nrow(shown) > 0) {
      paste(" ", text_table(rbind(c("place", "region", "stability", "alternative"), cells), "  "))
    },
    if (nrow(borderline) > nrow(shown)) {
      paste("  ... and", format_count(nrow(borderline) - nrow(shown)), "more; see $vertices")
    }
  )
}

#' @export
summary.iwn_stability <- function(object, ...) {
  table <- check_stability(object)$communities
  members <- unname(split(object$vertices$stability, object$fit$membership))
  table$stability <- vapply(members, mean, 0)
  table$least <- vapply(members, min, 0)
  table$doubtful <- vapply(members, function(kept) sum(kept < stable_share), 0L)
  table
}

#' @export
as.data.frame.iwn_stability <- function(x, ...) {
  check_stability(x)$vertices
}

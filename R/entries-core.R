# Every kind of input becomes entries: weighted pairs that are not yet checked
# or combined. `from` and `to` index `names`. `place(k)` says where the user
# will find entry `k`, as in "row 5". With `mirrored`, every entry off the
# diagonal must have its mirror image, unless direction is kept. `directed` is
# what the input says of itself: TRUE for arcs, FALSE for edges that run both
# ways, and NA if it does not say; one value for all entries, or one for each.
new_entries <- function(from, to, bounds, names, place = NULL, mirrored = FALSE, directed = NA) {
  list(
    from = from,
    to = to,
    lower = bounds$lower,
    upper = bounds$upper,
    names = names,
    place = place,
    mirrored = mirrored,
    directed = directed
  )
}

# Entries from two columns of ids. `fill` may replace the NA that stands for a
# blank origin in their index. See index_ids() for `text_order` and `numbered`.
id_entries <- function(from, to, bounds, place, fill = identity, text_order = FALSE) {
  check_limit(length(from), "edges", "rows")
  check_id_vector(from, "The column of origins")
  check_id_vector(to, "The column of destinations")
  ids <- index_ids(list(from, to), text_order)
  if (anyNA(ids$index[[1]])) {
    ids$index[[1]] <- fill(ids$index[[1]])
  }
  blank <- if (anyNA(ids$index, recursive = TRUE)) which(is.na(ids$index[[1]] + ids$index[[2]]))
  if (length(blank) > 0) {
    abort_iwn(
      "names",
      "Every edge needs a vertex at both ends.",
      x = "An id is missing in {listing(blank, show = place)}.",
      i = if (anyNA(from) || anyNA(to)) {
        "If {.val NA} is a name, as for Namibia, read the file with {.fn iwn_read}."
      } else {
        "Write it in, or remove the row."
      }
    )
  }
  entries <- new_entries(ids$index[[1]], ids$index[[2]], bounds, ids$names, place)
  entries$numbered <- ids$numbered
  entries
}

keep_entries <- function(entries, kept) {
  fields <- c("from", "to", "lower", "upper", if (length(entries$directed) > 1) "directed")
  fields <- c(fields, intersect("margin", names(entries)))
  entries[fields] <- lapply(entries[fields], `[`, kept)
  place <- entries$place
  if (!is.null(place)) {
    entries$place <- function(k) place(kept[k])
  }
  entries$others <- lapply(entries$others, `[`, kept)
  entries
}

entry_name <- function(entries, k) {
  pair <- pair_name(entries$names[entries$from[k]], entries$names[entries$to[k]])
  if (is.null(entries$place)) {
    paste("Cell", pair)
  } else {
    paste0("Edge ", pair, " (", entries$place(k), ")")
  }
}

entry_text <- function(entries, k) {
  bounds <- exact_text(c(entries$lower[k], entries$upper[k]))
  value <- if (bounds[1] == bounds[2]) bounds[1] else paste0("[", bounds[1], ", ", bounds[2], "]")
  paste(entry_name(entries, k), "is", value)
}

# With `signed`, a weight may be negative.
check_weights <- function(entries, signed = FALSE) {
  lower <- entries$lower
  upper <- entries$upper
  if (engine_are_weights(lower, upper)) {
    return(entries)
  }
  refuse <- function(bad, problem, remedy) {
    if (any(bad)) {
      abort_iwn(
        "weight",
        problem,
        x = "{entry_text(entries, which(bad)[1])}.",
        x = if (sum(bad) > 1) "{format_count(sum(bad))} weights have this fault.",
        i = remedy
      )
    }
  }
  refuse(is.na(lower) | is.na(upper), "Weights must not be missing.", "Use 0 for no edge.")
  refuse(is.infinite(lower) | is.infinite(upper), "Weights must be finite.", "Use 0 for no edge.")
  negative <- !signed & (lower < 0 | upper < 0)
  refuse(
    negative,
    "Weights must not be negative.",
    negative_remedy(lower[negative], upper[negative])
  )
  refuse(lower > upper, "{.arg lower} must not exceed {.arg upper}.", "Were the two swapped?")
  entries
}

# If the negative weights are only a few different whole numbers, they are probably codes.
negative_remedy <- function(lower, upper) {
  if (all(lower == upper, lower == round(lower), length(unique(lower)) <= most_missing_codes)) {
    paste(
      "If that is a code for a withheld count, replace it with the bounds of the count, or with 0.
       For a file, give them to {.fn iwn_read} as {.arg suppressed}. Otherwise:",
      signed_remedy
    )
  } else {
    paste("Modularity is not defined for signed weights.", signed_remedy)
  }
}

signed_remedy <- "{.code negative = \"drop\"} cuts the weights of a network at 0, and
                  {.code negative = \"absolute\"} takes their absolute values."

# Surveys have a few codes at most: withheld, refused, not applicable and so on.
most_missing_codes <- 5

relabel_entries <- function(entries, position, names) {
  entries$from <- position[entries$from]
  entries$to <- position[entries$to]
  entries$names <- names
  entries$numbered <- NULL
  entries
}

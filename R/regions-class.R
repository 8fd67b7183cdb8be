#' Printing and tables of regions
#'
#' @param x,object A result of [iwn_regions()].
#' @param ... Ignored.
#' @param labels What to call the places: a vector named by place, or a table of two
#'   columns, place and label. With `NULL`, their ids are shown.
#' @return `print()` returns `x` invisibly. `summary()` returns the data frame
#'   `x$regions`, largest region first. `as.data.frame()` returns `x$places`, with
#'   the `centre` and `label` of each place's region, ready to be joined to other data.
#'   `labels` changes those two columns, and leaves the ids in `place` as they are.
#' @family regions
#' @name iwn_regions-methods
#' @examples
#' # Commuters among the states of the US
#' flows <- iwn_example("us_commuters")
#' regions <- iwn_regions(flows, margin = "margin", containment = 0.95)
#' states <- setNames(state.name, state.abb)
#' print(regions, labels = states)
#' head(summary(regions, labels = states))
#' head(as.data.frame(regions))
NULL

# `found` is the engine's result, and `pairs` is from touching_pairs().
new_regions <- function(found, entries, pairs, settings) {
  membership <- found$membership
  names <- entries$names
  sums <- region_sums(membership, entries, pairs)
  own <- region_sums(seq_along(membership), entries)
  is_satellite <- found$destination_share >= (settings$satellite %||% Inf)
  places <- vctrs::data_frame(
    place = names,
    region = membership,
    residents = own$residents,
    jobs = own$jobs,
    stayers = own$inside,
    attachment = sums$attachment,
    destination = names[found$destination],
    destination_share = found$destination_share,
    separated = (is_satellite & membership != membership[found$destination]) %in% TRUE
  )
  regions <- vctrs::data_frame(
    region = seq_len(max(membership)),
    centre = leading_places(places, "jobs", "residents"),
    label = leading_places(places, "residents", "jobs"),
    places = tabulate(membership),
    !!!sums[c("residents", "jobs", "inside", region_shares)],
    pieces = if (is.null(pairs)) NA_integer_ else sums$pieces
  )
  regions$valid <- !Reduce(`|`, region_faults(regions, settings))
  structure(
    list(
      membership = rlang::set_names(membership, names),
      inside = sum(sums$inside) / sum(sums$residents),
      regions = regions,
      places = places,
      settings = settings,
      flows = kept_flows(entries),
      neighbours = if (!is.null(pairs)) {
        vctrs::data_frame(from = names[pairs[[1]] + 1L], to = names[pairs[[2]] + 1L])
      }
    ),
    class = "iwn_regions"
  )
}

region_shares <- c("supply", "demand", "containment", "containment_lower")

# The place of each region with most of the column `first`, and then of `second`.
leading_places <- function(places, first, second) {
  ranked <- order(places$region, -places[[first]], -places[[second]])
  places$place[ranked][!duplicated(places$region[ranked])]
}

# `x$regions`, with its places called by `labels`. Release 0.2.0 kept no centres.
region_table <- function(x, labels = NULL) {
  regions <- check_regions(x)$regions
  if (is.null(regions[["centre"]])) {
    centre <- leading_places(x$places, "jobs", "residents")
    regions <- vctrs::vec_cbind(regions[1], centre = centre, regions[-1])
  }
  text <- vertex_labels(labels, x$places$place)
  named <- c("centre", "label")
  regions[named] <- lapply(regions[named], function(ids) text[match(ids, x$places$place)])
  regions
}

is_regions <- function(x) {
  inherits(x, "iwn_regions")
}

check_regions <- function(x, arg = rlang::caller_arg(x)) {
  if (!is_regions(x) || !is.list(x)) {
    abort_argument(x, arg, "a result of `iwn_regions()`")
  }
  has <- function(table, columns) is.data.frame(table) && all(columns %in% names(table))
  sums <- c("residents", "jobs")
  membership <- x[["membership"]]
  sound <- c(
    membership = is.integer(membership) &&
      !is.null(names(membership)) &&
      setequal(membership, seq_len(NROW(x[["regions"]]))),
    inside = is_number(x[["inside"]], 0, 1),
    regions = has(x[["regions"]], c("region", "label", "places", sums, region_shares, "valid")) &&
      is.logical(x[["regions"]]$valid) &&
      !anyNA(x[["regions"]][c("valid", sums)]),
    places = has(x[["places"]], c("place", "region", "stayers", sums)) &&
      identical(x[["places"]]$region, unname(membership)),
    settings = are_region_settings(x[["settings"]])
  )
  if (!all(sound)) {
    abort_iwn(
      "object",
      "The regions are damaged.",
      x = "Their field {.field {names(sound)[!sound][1]}} is not as {.fn iwn_regions} left it.",
      i = "To judge a membership that you have changed, give it to {.fn iwn_containment}."
    )
  }
  x
}

regions_title <- function(x) {
  sprintf(
    "%s of %s, with %.1f%% of the flow inside",
    counted(nrow(x$regions), "region"),
    counted(length(x$membership), "place"),
    100 * x$inside
  )
}

# Rounded down, so that a region just short of a threshold does not seem to meet it.
share_text <- function(share) {
  sprintf("%.3f", floor(round(share * 1000, 9)) / 1000)
}

#' @rdname iwn_regions-methods
#' @export
print.iwn_regions <- function(x, ..., labels = NULL) {
  regions <- region_table(x, labels)
  shown <- regions[utils::head(order(regions$valid, -regions$residents), 10), ]
  columns <- list(
    region = as.character(shown$region),
    centre = printable(shown$centre, 24),
    places = format_count(shown$places),
    residents = format(shown$residents, digits = 3, big.mark = ",", decimal.mark = "."),
    containment = share_text(shown$containment),
    `at worst` = if (x$settings$uncertainty != "none") share_text(shown$containment_lower),
    valid = if (!all(regions$valid)) as.character(shown$valid)
  )
  columns <- Filter(Negate(is.null), columns)
  aligned <- function(cells, name) pad(c(name, cells), if (name == "centre") "right" else "left")
  cat_lines(
    regions_title(x),
    strwrap(c(validity_text(x), extremes_text(regions), separated_text(x, labels)), exdent = 2),
    text_table(mapply(aligned, columns, names(columns)), "  "),
    if (nrow(regions) > nrow(shown)) {
      paste("... and", format_count(nrow(regions) - nrow(shown)), "more; summary() has them all")
    }
  )
  invisible(x)
}

validity_text <- function(x) {
  invalid <- sum(!x$regions$valid)
  verdict <- if (!any(x$places$stayers > 0)) {
    "The flows have no stayers, so containment cannot be judged"
  } else if (invalid == 0) {
    "All are valid"
  } else {
    paste(format_count(invalid), "NOT valid")
  }
  paste0(verdict, ". Rules: ", toString(rules_text(x$settings)), ".")
}

extremes_text <- function(regions) {
  sizes <- regions$residents
  ends <- c(which.min(sizes), which.max(sizes))
  if (length(sizes) > 1) {
    sprintf(
      "The smallest is %s, with %s residents. The largest is %s, with %s (%.1f%% of all).",
      printable(regions$centre[ends[1]]),
      size_text(sizes[ends[1]]),
      printable(regions$centre[ends[2]]),
      size_text(sizes[ends[2]]),
      100 * sizes[ends[2]] / sum(sizes)
    )
  }
}

separated_text <- function(x, labels) {
  at <- which(x$places[["separated"]] %in% TRUE)
  names <- vertex_labels(labels, x$places$place)[at[order(-x$places$residents[at])]]
  if (length(at) > 0) {
    sprintf(
      "%s had to be separated from the main destination: %s. See $places$separated.",
      counted(length(at), "satellite"),
      listing(names, 3, printable)
    )
  }
}

#' @rdname iwn_regions-methods
#' @export
summary.iwn_regions <- function(object, ..., labels = NULL) {
  regions <- region_table(object, labels)
  vctrs::vec_slice(regions, order(-regions$residents))
}

#' @rdname iwn_regions-methods
#' @export
as.data.frame.iwn_regions <- function(x, ..., labels = NULL) {
  names <- region_table(x, labels)[c("centre", "label")]
  vctrs::vec_cbind(x$places[1:2], vctrs::vec_slice(names, x$places$region), x$places[-(1:2)])
}

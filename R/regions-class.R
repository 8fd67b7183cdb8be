#' Printing and tables of regions
#'
#' @param x,object A result of [iwn_regions()].
#' @param ... Ignored.
#' @return `print()` returns `x` invisibly. `summary()` returns the data frame
#'   `x$regions`, largest region first. `as.data.frame()` returns `x$places`, with
#'   the `label` of each place's region, ready to be joined to other data.
#' @family regions
#' @name iwn_regions-methods
#' @examples
#' flows <- data.frame(
#'   home = c("a", "a", "b", "b", "c", "c"), work = c("a", "b", "b", "c", "c", "b"),
#'   people = c(40, 60, 200, 10, 150, 5)
#' )
#' regions <- iwn_regions(flows)
#' summary(regions)
#' as.data.frame(regions)
NULL

# `pairs` is from touching_pairs(), and `settings` holds the rules.
new_regions <- function(membership, entries, pairs, settings) {
  sums <- region_sums(membership, entries, pairs)
  own <- region_sums(seq_along(membership), entries)
  by_size <- order(membership, -own$residents, -own$jobs)
  regions <- vctrs::data_frame(
    region = seq_len(max(membership)),
    label = entries$names[by_size][!duplicated(membership[by_size])],
    places = tabulate(membership),
    !!!sums[c("residents", "jobs", "inside", region_shares)],
    pieces = if (is.null(pairs)) NA_integer_ else sums$pieces
  )
  regions$valid <- !Reduce(`|`, region_faults(regions, settings))
  structure(
    list(
      membership = rlang::set_names(membership, entries$names),
      inside = sum(sums$inside) / sum(sums$residents),
      regions = regions,
      places = vctrs::data_frame(
        place = entries$names,
        region = membership,
        residents = own$residents,
        jobs = own$jobs,
        stayers = own$inside,
        attachment = sums$attachment
      ),
      settings = settings
    ),
    class = "iwn_regions"
  )
}

region_shares <- c("supply", "demand", "containment", "containment_lower")

# For each rule, which regions break it. A region without any flow holds none.
region_faults <- function(regions, settings) {
  held <- regions$containment_lower
  list(
    containment = replace(held, is.na(held), 0) < settings$containment,
    min_size = regions$residents < settings$min_size,
    max_size = regions$residents > settings$max_size,
    pieces = !is.na(regions$pieces) & regions$pieces > 1
  )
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
    places = has(x[["places"]], c("place", "region", sums)) &&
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

are_region_settings <- function(settings) {
  is.list(settings) &&
    is_number(settings[["containment"]], 0, 1) &&
    is_number(settings[["min_size"]], 0, Inf) &&
    (identical(settings[["max_size"]], Inf) || is_number(settings[["max_size"]], 0, Inf)) &&
    rlang::is_string(settings[["uncertainty"]], c("none", "margin", "bounds"))
}

regions_title <- function(x) {
  sprintf(
    "%s of %s, with %.1f%% of the flow inside",
    counted(nrow(x$regions), "region"),
    counted(length(x$membership), "place"),
    100 * x$inside
  )
}

rules_text <- function(settings) {
  doubt <- c(none = "", margin = " allowing for the margins", bounds = " anywhere in the bounds")
  size <- function(limit) format(limit, big.mark = ",", decimal.mark = ".", scientific = 10)
  c(
    containment = paste0(
      "containment at least ",
      format_number(settings$containment),
      doubt[[settings$uncertainty]]
    ),
    min_size = if (settings$min_size > 0) paste("at least", size(settings$min_size), "residents"),
    max_size = if (settings$max_size < Inf) paste("at most", size(settings$max_size), "residents"),
    pieces = if (isTRUE(settings$contiguous)) "in one piece"
  )
}

# Rounded down, so that a region just short of a threshold does not seem to meet it.
share_text <- function(share) {
  sprintf("%.3f", floor(round(share * 1000, 9)) / 1000)
}

#' @rdname iwn_regions-methods
#' @export
print.iwn_regions <- function(x, ...) {
  regions <- check_regions(x)$regions
  invalid <- sum(!regions$valid)
  verdict <- if (invalid == 0) "All are valid" else paste(format_count(invalid), "NOT valid")
  shown <- regions[utils::head(order(regions$valid, -regions$residents), 10), ]
  columns <- list(
    region = as.character(shown$region),
    label = printable(shown$label, 24),
    places = format_count(shown$places),
    residents = format(shown$residents, digits = 3, big.mark = ",", decimal.mark = "."),
    containment = share_text(shown$containment),
    lower = if (x$settings$uncertainty != "none") share_text(shown$containment_lower),
    valid = if (invalid > 0) as.character(shown$valid)
  )
  columns <- Filter(Negate(is.null), columns)
  aligned <- function(cells, name) pad(c(name, cells), if (name == "label") "right" else "left")
  cat_lines(
    regions_title(x),
    strwrap(paste0(verdict, ". Rules: ", toString(rules_text(x$settings)), "."), exdent = 2),
    text_table(mapply(aligned, columns, names(columns)), "  "),
    if (nrow(regions) > nrow(shown)) {
      paste("... and", format_count(nrow(regions) - nrow(shown)), "more; summary() has them all")
    }
  )
  invisible(x)
}

#' @rdname iwn_regions-methods
#' @export
summary.iwn_regions <- function(object, ...) {
  regions <- check_regions(object)$regions
  vctrs::vec_slice(regions, order(-regions$residents))
}

#' @rdname iwn_regions-methods
#' @export
as.data.frame.iwn_regions <- function(x, ...) {
  places <- check_regions(x)$places
  vctrs::vec_cbind(places[1:2], label = x$regions$label[places$region], places[-(1:2)])
}

# The rules that regions must meet: checked, put into words, and passed to the engine.

check_region_rules <- function(containment, min_size, max_size, k, satellite) {
  if (!is_threshold(containment, 1)) {
    abort_argument(containment, "containment", "a number from 0 to 1, or a minimum and a target")
  }
  if (!is_threshold(min_size, Inf) || anyDuplicated(min_size)) {
    abort_argument(min_size, "min_size", "a number of at least 0, or a minimum and a larger target")
  }
  if (length(containment) != length(min_size)) {
    abort_iwn(
      "argument",
      "{.arg containment} and {.arg min_size} must have one value each, or two each.",
      i = "With two each, large regions may be less contained, as in the UK's
           {.code containment = c(0.667, 0.75), min_size = c(3500, 25000)}."
    )
  }
  if (!identical(max_size, Inf) && !(is_number(max_size, min_size[1], Inf) && max_size > 0)) {
    abort_argument(max_size, "max_size", "a positive number of at least `min_size`, or Inf")
  }
  if (!is.null(satellite) && !(is_number(satellite, 0, 1) && satellite > 0)) {
    abort_argument(satellite, "satellite", "a share above 0 and at most 1, or NULL")
  }
  list(
    containment = as.double(containment),
    min_size = as.double(min_size),
    max_size = as.double(max_size),
    k = if (!is.null(k)) check_whole(k),
    satellite = if (!is.null(satellite)) as.double(satellite)
  )
}

# One number from 0 to `most`, or two in rising order.
is_threshold <- function(x, most) {
  is.numeric(x) && length(x) %in% 1:2 && all(vapply(x, is_number, NA, 0, most)) && !is.unsorted(x)
}

are_region_settings <- function(settings) {
  is.list(settings) &&
    is_threshold(settings[["containment"]], 1) &&
    is_threshold(settings[["min_size"]], Inf) &&
    (identical(settings[["max_size"]], Inf) || is_number(settings[["max_size"]], 0, Inf)) &&
    rlang::is_string(settings[["uncertainty"]], c("none", "margin", "bounds"))
}

# `fixed` and `within` as text named by place, or NULL.
check_decisions <- function(fixed, within, places, k) {
  fixed <- if (!is.null(fixed)) labelled_places(fixed, places, "fixed")
  within <- if (!is.null(within)) labelled_places(within, places, "within")
  if (!is.null(within) && length(within) < length(places)) {
    abort_iwn(
      "names",
      "{.arg within} must have a label for every place.",
      x = "There is none for {listing(setdiff(places, names(within)), 10)}.",
      i = "Codes read as numbers lose their leading zeros."
    )
  }
  territory <- within %||% rlang::rep_named(places, "")
  groups <- vctrs::vec_unique(vctrs::data_frame(
    label = unname(fixed) %||% character(),
    territory = unname(territory[names(fixed)])
  ))
  if (anyDuplicated(groups$label)) {
    abort_iwn(
      "argument",
      "{.arg fixed} joins places that {.arg within} keeps apart.",
      x = "They are {listing(names(fixed)[fixed == groups$label[duplicated(groups$label)][1]])}.",
      i = "Change their labels in one of the two."
    )
  }
  fewest <- nrow(groups) + length(setdiff(territory, groups$territory))
  check_region_count(k, fewest, length(places) - sum(duplicated(fixed)), length(places))
  list(fixed = fixed, within = within)
}

check_region_count <- function(k, fewest, most, places) {
  if (!is.null(k) && (k < fewest || k > most)) {
    abort_iwn(
      "argument",
      "{.arg k} must be from {format_count(fewest)} to {format_count(most)}.",
      x = "It is {format_count(k)}, for {counted(places, 'place')}.",
      i = if (fewest > 1 || most < places) {
        "Each label of {.arg fixed} is one region, and each of {.arg within} needs one or more."
      }
    )
  }
}

# The labels that `x` gives to `places`. A table of borders may cover more places than
# the flows do, but a decision about an unknown place is a mistake.
labelled_places <- function(x, places, arg) {
  pairs <- label_pairs(x, arg, "place")
  pairs <- pairs[!is_blank(pairs$text), ]
  at <- match_ids(pairs$id, places)
  if (arg == "fixed" && anyNA(at)) {
    abort_iwn(
      "names",
      "{.arg fixed} must name places of the flows.",
      x = "Not found: {listing(pairs$id[is.na(at)], 10)}.",
      i = "The ids are the names of a vector, or the first column of a table. Codes read as
           numbers lose their leading zeros."
    )
  }
  labels <- rlang::set_names(pairs$text[!is.na(at)], places[at[!is.na(at)]])
  if (anyDuplicated(names(labels))) {
    abort_iwn(
      "names",
      "{.arg {arg}} must give a place one label.",
      x = "It has different ones for {listing(unique(names(labels)[duplicated(names(labels))]))}."
    )
  }
  labels
}

# What the engine needs to know of `places`. `pairs` is from touching_pairs().
geography_columns <- function(places, pairs, settings) {
  index <- function(labels) match(labels, unique(labels))[match(places, names(labels))] - 1L
  within <- settings[["within"]]
  list(
    pairs,
    index(settings[["fixed"]]),
    if (is.null(within)) integer(length(places)) else index(within)
  )
}

rule_numbers <- function(settings) {
  as.double(c(
    range(settings$containment),
    range(settings$min_size),
    settings$max_size,
    settings[["k"]] %||% NA,
    settings[["satellite"]] %||% NA
  ))
}

needed_containment <- function(settings, residents) {
  engine_value(engine_needed_containment(rule_numbers(settings), as.double(residents)))
}

has_trade_off <- function(settings) {
  length(settings$min_size) == 2
}

# For each rule, which regions break it. A region without any flow holds none.
region_faults <- function(regions, settings) {
  held <- replace(regions$containment_lower, is.na(regions$containment_lower), 0)
  list(
    containment = held < needed_containment(settings, regions$residents),
    min_size = regions$residents < settings$min_size[1] & !(has_trade_off(settings) & held == 1),
    max_size = regions$residents > settings$max_size,
    pieces = !is.na(regions$pieces) & regions$pieces > 1
  )
}

rules_text <- function(settings) {
  shares <- vapply(settings$containment, format_number, "")
  sizes <- size_text(settings$min_size)
  allowing <- c(none = "", margin = " allowing for the margins", bounds = " anywhere in the bounds")
  c(
    containment = paste0(
      "containment at least ",
      if (has_trade_off(settings)) {
        sprintf(
          "%s with %s residents, falling to %s with %s",
          shares[2],
          sizes[1],
          shares[1],
          sizes[2]
        )
      } else {
        shares
      },
      allowing[[settings$uncertainty]]
    ),
    min_size = if (settings$min_size[1] > 0) paste("at least", sizes[1], "residents"),
    max_size = if (settings$max_size < Inf) {
      paste("at most", size_text(settings$max_size), "residents")
    },
    pieces = if (isTRUE(settings$contiguous)) "in one piece",
    fixed = if (length(settings[["fixed"]]) > 0) {
      paste(counted(length(settings$fixed), "place"), "fixed")
    },
    within = if (!is.null(settings[["within"]])) "within the given borders"
  )
}

size_text <- function(sizes) {
  vapply(sizes, format, "", digits = 3, big.mark = ",", decimal.mark = ".", scientific = 10)
}

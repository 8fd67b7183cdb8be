#' @rdname iwn_from_flows
#' @order 2
#' @export
iwn_from_estimates <- function(
  data,
  from = NULL,
  to = NULL,
  estimate = NULL,
  margin = NULL,
  ...,
  groups = NULL,
  loops = "drop",
  vertices = NULL,
  directed = FALSE,
  margins = c("sum", "independent"),
  se = NULL,
  level = 0.95,
  negative = c("error", "drop", "absolute"),
  two_mode = FALSE
) {
  check_dots(...)
  check_flag(directed)
  advise <- missing(margins)
  rule <- check_choice(margins, c("sum", "independent"))
  loops <- check_loops(loops)
  if (!is.null(margin) && !is.null(se)) {
    abort_iwn("argument", "Give {.arg margin} or {.arg se}, but not both.")
  }
  given <- list(from = from, to = to, estimate = estimate, margin = margin, se = se)
  negative <- check_negative(negative)
  entries <- check_weights(estimate_entries(data, given), signed = negative != "error")
  entries$margin <- margins_at_level(entries, check_level(level), stated = !missing(level))
  entries <- without_negative_estimates(entries, negative, rule)
  entries <- split_modes(group_entries(entries, groups), check_two_mode(two_mode))
  built <- build_table(entries, vertices, paste0(rule, "_margins"), loops, entries$margin, directed)
  report_cuts(
    built$cut,
    if (rule == "sum") {
      counted(sum(loops != "drop" | entries$from != entries$to), "flow")
    } else {
      counted(edge_count(built$network), "pooled flow")
    }
  )
  if (advise && built$largest_pool >= many_pooled) {
    inform_iwn(
      "margins",
      "Added the margins of up to {format_count(built$largest_pool)} flows for a pair, as if all
       their errors had the same sign.",
      i = "For a survey, {.code margins = \"independent\"} gives narrower intervals: the root of
           the sum of squares."
    )
  }
  built$network
}

# The rule `negative` applies to each estimate's interval, so no margin is left to pool.
without_negative_estimates <- function(entries, negative, rule) {
  if (!any(entries$lower < 0)) {
    return(entries)
  }
  if (rule == "independent") {
    abort_iwn(
      "weight",
      "Independent margins can be pooled only for estimates of at least 0.",
      x = "{entry_text(entries, which(entries$lower < 0)[1])}.",
      i = "Use {.code margins = \"sum\"}, which is the same if each pair has one row."
    )
  }
  entries$lower <- entries$lower - entries$margin
  entries$upper <- entries$upper + entries$margin
  entries$margin[] <- 0
  without_negatives(entries, negative)
}

# A margin of error has its level already, and a standard error gets it here.
margins_at_level <- function(entries, level, stated) {
  if (!entries$is_se) {
    if (stated) {
      abort_iwn(
        "argument",
        "{.arg level} applies to standard errors, but a margin of error is being used.",
        i = "Name the column of standard errors with {.arg se}, or leave out {.arg level}."
      )
    }
    return(entries$margin)
  }
  z <- stats::qnorm((1 + level) / 2)
  if (!stated) {
    inform_iwn(
      "level",
      "Each margin is {round(z, 2)} standard errors, for {.code level = {level}}."
    )
  }
  z * entries$margin
}

check_level <- function(level) {
  if (!is_number(level, 0, 1) || level %in% 0:1) {
    abort_argument(level, "level", "a number between 0 and 1, such as 0.95")
  }
  level
}

# From here on, the sum of equal margins is over twice the root of their squares.
many_pooled <- 5

report_cuts <- function(cut, flows) {
  if (cut > 0) {
    inform_iwn(
      "cut",
      "Cut {format_count(cut)} of {flows} at 0, where the margin exceeds the estimate."
    )
  }
}

# Entries with a `margin`. Where iwn_read_flows() has given bands, the estimates
# are their bounds, and need no margin beside them.
estimate_entries <- function(data, given) {
  columns <- frame_columns(data)
  if (has_bands(columns) && identical(given$estimate %||% "value", "value")) {
    columns$value <- complex(real = columns$lower, imaginary = columns$upper)
    given$estimate <- "value"
    named <- any(c("margin", "se") %in% column_roles(names(columns)))
    if (is.null(given$margin %||% given$se) && !named) {
      columns$margin <- double(nrow(data))
    }
    data <- vctrs::new_data_frame(columns)
  }
  table_entries(data, given, "estimates")
}

has_bands <- function(columns) {
  bands <- columns[c("value", "lower", "upper")]
  all(vapply(bands, is.numeric, NA)) && identical(as.double(bands$value), midpoints(bands))
}

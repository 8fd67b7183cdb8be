# An event is firm if its support is at least this. Resampling adds noise to data
# that have their own already, so even a clear split is missed in some draws.
firm_support <- 0.75

# Below this adjusted Rand index two partitions are taken as unrelated. Random
# partitions of 30 vertices score 0 with a standard deviation of about 0.05.
chance_agreement <- 0.1

#' @export
print.iwn_alignment <- function(x, ...) {
  members <- check_alignment(x)$membership
  print_rows(
    paste0(
      counted(length(unique(members$community)), "community", "communities"),
      " of ",
      vertex_count(length(unique(members$vertex))),
      ", followed over ",
      counted(nrow(x$periods), "period")
    ),
    x$periods,
    25,
    "; see $periods"
  )
  unrelated <- unrelated_periods(x$periods)
  if (length(unrelated) > 0) {
    cat_paragraph(
      "These periods agree with the one before about as little as random partitions would, so",
      paste0("their numbers and events mean little: ", listing(unrelated), ".")
    )
  }
  if (any(x$events$event != "continued")) {
    print_changes(x$events)
  } else if (length(unrelated) == 0) {
    cat_paragraph("Every community continued.")
  }
  invisible(x)
}

# Against a single community the index is always 0, and says nothing.
unrelated_periods <- function(periods) {
  several <- periods$communities > 1
  comparable <- several & c(FALSE, utils::head(several, -1))
  periods$period[which(comparable & periods[["adjusted_rand"]] < chance_agreement)]
}

print_changes <- function(events) {
  changes <- events[events$event != "continued", ]
  support <- event_support(changes)
  show <- function(title, rows, columns = NULL) {
    if (length(rows) > 0) {
      columns <- c("period", "community", "event", "parents", "size", columns)
      print_rows(c("", title), changes[rows, columns], 15, "; see $events")
    }
  }
  rule <- paste0(100 * firm_support, "% of resampled draws")
  firm <- which(support >= firm_support)
  weak <- which(support < firm_support)
  show(paste0("Firm changes (in at least ", rule, "):"), firm, "support")
  if (length(weak) > 0) {
    cat_paragraph(
      if (length(firm) == 0) "No change is firm.",
      counted(length(weak), "event", "events"),
      "of splitting, merging, birth or ending recurred in fewer than",
      sprintf("%s (at most %.0f%%), and may be noise; see $events.", rule, 100 * max(support[weak]))
    )
  }
  show(
    "Changes, not tested against noise (the test needs fits and draws > 0):",
    which(is.na(support))
  )
}

cat_paragraph <- function(...) {
  cat_lines("", strwrap(paste(c(...), collapse = " "), min(getOption("width"), 100)))
}

#' @export
summary.iwn_alignment <- function(object, ...) {
  periods <- check_alignment(object)$periods
  events <- object$events
  count <- function(rows) {
    replace(tabulate(match(events$period[rows], periods$period), nrow(periods)), 1, NA)
  }
  for (kind in event_kinds) {
    periods[[kind]] <- count(events$event == kind)
  }
  support <- event_support(events)
  periods$firm <- count(which(events$event != "continued" & support >= firm_support))
  periods$firm[count(is.na(support)) > 0] <- NA
  periods
}

#' @export
as.data.frame.iwn_alignment <- function(x, ...) {
  check_alignment(x)$membership
}

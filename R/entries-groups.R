# The entries between the groups of their places.
group_entries <- function(entries, groups) {
  if (is.null(groups)) {
    return(entries)
  }
  if (!is.null(entries$modes)) {
    abort_iwn(
      "groups",
      "{.arg groups} cannot be used with a two-mode matrix.",
      i = "Give the flows as a table with a row for each pair, and {.code two_mode = TRUE}."
    )
  }
  lookup <- group_lookup(groups)
  position <- lookup$group[match_ids(entries$names, lookup$place)]
  lost <- entries$names[is.na(position)]
  if (length(lost) > 0) {
    abort_iwn(
      "groups",
      "Every place needs a group.",
      x = "{counted(length(lost), 'place')} with none: {listing(lost, 10)}.",
      i = "Add them to {.arg groups}, or remove their flows. Codes read as numbers lose their
           leading zeros, so read both tables' codes as text."
    )
  }
  relabel_entries(entries, position, lookup$names)
}

group_lookup <- function(groups) {
  if (is.data.frame(groups) && length(frame_columns(groups)) == 2) {
    columns <- frame_columns(groups)
  } else if (is.atomic(groups) && !is.null(names(groups))) {
    columns <- list(names(groups), unname(groups))
  } else {
    abort_argument(groups, "groups", "a named vector, or a data frame of place and group")
  }
  lapply(columns, check_id_vector, "`groups`")
  ids <- index_ids(columns[2])
  pairs <- vctrs::vec_unique(vctrs::data_frame(place = as_id(columns[[1]]), group = ids$index[[1]]))
  if (anyDuplicated(pairs$place)) {
    abort_iwn(
      "groups",
      "A place must be in one group only.",
      x = "In several: {listing(unique(pairs$place[duplicated(pairs$place)]))}."
    )
  }
  c(pairs, list(names = ids$names))
}

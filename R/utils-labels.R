# What the user calls vertices or places, in printouts, tables and pictures.

# The text that stands for each of `ids`: its entry in `labels`, or else itself.
vertex_labels <- function(labels, ids) {
  if (is.null(labels) || isFALSE(labels)) {
    return(ids)
  }
  pairs <- label_pairs(labels)
  pairs <- pairs[!is_blank(pairs$id) & !is_blank(pairs$text), ]
  row <- match_ids(ids, pairs$id)
  if (all(is.na(row))) {
    abort_iwn(
      "names",
      "No id in {.arg labels} is the name of a vertex.",
      x = "The ids are {listing(pairs$id, 3)}, and the vertices {listing(ids, 3)}.",
      i = "The ids are the names of a vector, or the first column of a table.",
      i = "Codes read as numbers lose their leading zeros."
    )
  }
  conflicting <- intersect(pairs$id[duplicated(pairs$id)], pairs$id[row])
  if (length(conflicting) > 0) {
    abort_iwn(
      "names",
      "{.arg labels} must give a vertex one label.",
      x = "It has different ones for {listing(conflicting)}."
    )
  }
  replace(ids, !is.na(row), pairs$text[row[!is.na(row)]])
}

# The distinct rows of `id` and `text` in any form of `labels`.
label_pairs <- function(labels, arg = "labels", noun = "vertex") {
  columns <- if (is.data.frame(labels)) {
    frame_columns(labels)
  } else if (is.matrix(labels)) {
    asplit(labels, 2)
  } else if (is.atomic(labels) && !is.null(names(labels))) {
    list(names(labels), labels)
  }
  if (length(columns) != 2 || !all(vapply(columns, is.atomic, NA))) {
    forms <- sprintf("a vector named by %s, or a table of %s and label", noun, noun)
    abort_argument(labels, arg, forms)
  }
  vctrs::vec_unique(vctrs::data_frame(id = as_id(columns[[1]]), text = as_id(columns[[2]])))
}

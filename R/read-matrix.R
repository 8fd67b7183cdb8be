# Reading the matrix that a plan describes, as a table with a row for each cell.

# The table also has the labels as they are `written`, and the grid's columns of `weights`.
matrix_table <- function(grid, plan) {
  rows <- planned_rows(grid, plan)
  header <- utils::head(rows, header_size(plan))
  body <- setdiff(rows, header)
  if (length(body) == 0) {
    abort_file(plan$file, "The matrix has no rows of numbers", kind = "shape")
  }
  width <- max(grid$extent[header] + is.character(plan$header), grid$extent[body])
  top <- header_cells(grid, header, width, plan)
  cells <- grid$cells(body, width)
  titles <- long_names(top)
  titles[titles == ""] <- paste("column", which(titles == ""))
  given <- given_columns(plan[c("from", "to")], titles)
  used <- setdiff(planned_columns(grid, plan, width), given$from)
  columns <- given$to %||% used
  stacked <- setdiff(used, columns)
  labels <- if (!is.null(given$from)) cells[, given$from[1]]
  heads <- column_labels(top[, columns, drop = FALSE], labels)
  kept <- colSums(cells[, columns, drop = FALSE] != "") > 0 | nzchar(heads$names %||% "x")
  columns <- columns[kept]
  heads <- lapply(heads, `[`, kept)
  written <- matrix_sides(labels, heads$names, c(length(body), length(columns)), plan)
  sides <- if (wants_two_mode(plan$two_mode)) written else align_labels(written)
  note_aligned(written, sides, plan)
  stacks <- lapply(stacked, function(at) fill_forward(cells[, at]))
  names(stacks) <- titles[stacked]
  check_labels(sides[[1]], stacks, row_place(grid$unit, grid$lines[body]), plan)
  check_labels(sides[[2]], list(heads$measures), row_place("column", grid$indent + columns), plan)
  plan$note(
    "matrix of ",
    counted(length(body), "row"),
    " and ",
    counted(length(columns), "column"),
    if (length(header) > 0) paste0(", ", header_place(grid, header)),
    "; the origins are its ",
    plan$origins
  )

  # `at` has the grid's column for each place (down) and measure (across).
  measures <- unique(heads$measures) %||% ""
  places <- unique(sides[[2]])
  at <- matrix(NA_integer_, length(places), length(measures))
  at[cbind(match(sides[[2]], places), match(heads$measures %||% "", measures))] <- columns
  row <- rep(seq_along(body), each = length(places))
  column <- rep(seq_along(places), length(body))
  melt <- function(cells) {
    lapply(seq_along(measures), function(measure) cells[cbind(row, at[column, measure])])
  }
  ends <- list(sides[[1]][row], places[column])
  no_numbers <- function(count) rep(list(rep(NA_real_, length(row))), count)
  new_table(
    c(
      rlang::set_names(if (plan$origins == "rows") ends else rev(ends), c("from", "to")),
      rlang::set_names(melt(cells), replace(measures, measures == "", "value")),
      lapply(stacks, `[`, row)
    ),
    cell_place(grid$unit, grid$lines[body], grid$indent + at),
    if (!is.null(grid$numbers)) {
      c(no_numbers(2), melt(grid$numbers[body, , drop = FALSE]), no_numbers(length(stacks)))
    },
    delim = grid$delim,
    dimensions = 2 + length(measures) + seq_along(stacks),
    names = unique(unlist(sides)),
    written = rlang::set_names(unlist(sides), unlist(written)),
    weights = columns,
    ends = given$from
  )
}

cell_place <- function(unit, lines, at) {
  force(unit)
  force(lines)
  force(at)
  function(k) {
    cell <- arrayInd(k, c(nrow(at), length(lines)))
    columns <- function(place) paste(stats::na.omit(at[place, ]), collapse = " or ")
    paste0(unit, " ", lines[cell[, 2]], ", column ", vapply(cell[, 1], columns, ""))
  }
}

# The `names` of the places in the header rows `top`, and their `measures` if each has
# several columns. Those are told apart by a second row, by a word beside each place, or by
# a name that follows every place. `labels` are those of the rows.
column_labels <- function(top, labels) {
  if (nrow(top) == 0) {
    return(list())
  }
  labels <- setdiff(label_key(as.character(labels)), dashes)
  keys <- array(label_key(top), dim(top))
  known <- array(keys %in% labels, dim(top))
  if (nrow(top) == 2) {
    first <- which.max(rowSums(known) + apply(keys, 1, vctrs::vec_unique_count) / (ncol(top) + 1))
    return(list(names = fill_forward(keys[first, ]), measures = fill_forward(keys[3 - first, ])))
  }
  again <- drop(!known) & keys != "" & vctrs::vec_duplicate_detect(keys[1, ])
  places <- fill_forward(replace(keys, again, ""))
  measures <- ifelse(again, keys, "")[1, ]
  if (any(again) && all(places != "") && are_measures(places, measures)) {
    return(list(names = places, measures = measures))
  }
  (if (sum(known) < 2) split_measures(keys[1, ], labels)) %||% list(names = top[1, ])
}

# Whether most places have several columns, each with a measure of its own.
are_measures <- function(places, measures) {
  length(unique(measures)) %in%
    seq(2, max(2, length(places) / 2)) &&
    length(setdiff(places, "")) <= length(places) * 2 / 3 &&
    !anyDuplicated(cbind(places, measures)[places != "", , drop = FALSE])
}

# "Alder estimate" and "Alder MOE" are two measures of the place "Alder".
split_measures <- function(names, places) {
  places <- setdiff(places, dashes)
  places <- paste0("\\Q", places[order(-nchar(places))], "\\E", collapse = "|")
  edge <- "[^\\p{L}\\p{N}]"
  before <- stringi::stri_match_first_regex(names, paste0("^(", places, ")(?:$|", edge, "+(.*))"))
  after <- stringi::stri_match_first_regex(names, paste0("^(.*?)", edge, "+(", places, ")$"))
  place <- ifelse(is.na(before[, 2]), after[, 3], before[, 2])
  measures <- ifelse(is.na(before[, 2]), after[, 2], before[, 3])
  if (sum(duplicated(stats::na.omit(place))) < 2) {
    return(NULL)
  }
  # A total has the same measures, but may have no row.
  for (measure in setdiff(measures, c("", NA))) {
    total <- is.na(place) & stringi::stri_detect_fixed(names, measure)
    place[total] <- stringi::stri_trim_both(sub(measure, "", names[total], fixed = TRUE), "\\p{L}")
    measures[total] <- measure
  }
  list(names = ifelse(is.na(place), names, place), measures = ifelse(is.na(measures), "", measures))
}

# The labels of the rows and of the columns of a matrix of this `size`.
matrix_sides <- function(labels, names, size, plan) {
  sides <- list(labels, names)
  bare <- lengths(sides) == 0
  if (!any(bare) || wants_two_mode(plan$two_mode)) {
    return(replace(sides, bare, lapply(size[bare], function(count) as_id(seq_len(count)))))
  }
  if (size[1] != size[2]) {
    abort_file(
      plan$file,
      paste(
        "A matrix without labels on both sides must be square, but this has",
        counted(size[1], "row"),
        "and",
        counted(size[2], "column")
      ),
      "For a list of edges give {.code layout = \"long\"}.",
      "shape"
    )
  }
  rep(list(labels %||% names %||% as_id(seq_len(size[1]))), 2)
}

# `within` lists what else may tell equal labels apart.
check_labels <- function(labels, within, place, plan) {
  again <- duplicated(do.call(cbind, c(list(label_key(labels)), within)))
  again <- which(again & !label_key(labels) %in% plan$totals)
  if (length(again) > 0) {
    abort_iwn(
      "names",
      "A matrix must not repeat a label.",
      x = "{quoted(labels[again[1]])} is repeated in {place(again[1])}.",
      i = "If it is a subtotal, give it as {.arg totals}. Choose one of several matrices with
           {.arg range}. For a list of edges give {.code layout = \"long\"}."
    )
  }
}

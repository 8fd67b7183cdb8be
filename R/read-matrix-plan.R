# Finding an origin-by-destination matrix in a grid.

# A matrix is sought in this many rows, and its labels in this many first columns
# and the last.
matrix_top_rows <- 60
label_columns <- 3

# Where the matrix is, or NULL for a long table: its `header` rows and `label`
# column (each may be NULL), its `columns`, their `names` and, if each place has
# several, their `measures`.
matrix_plan <- function(grid, options) {
  asked <- identical(options$layout, "matrix")
  given <- names(Filter(function(column) length(column) > 0 && !isFALSE(column), options$columns))
  if (!asked && (!is.null(options$layout) || any(c("from", "to") %in% given))) {
    return(NULL)
  }
  view <- matrix_view(grid, options)
  plan <- if (!isFALSE(options$header)) labelled_plan(grid, view)
  if (!asked && length(given) > 0) {
    return(if (!is.null(plan$measures)) plan)
  }
  plan <- plan %||% shaped_plan(grid, view, asked, options)
  if (is.null(plan) && asked) {
    abort_file(options$file, "It holds no matrix of numbers", "Is it a long table?", "shape")
  }
  plan
}

# Which of the first rows' cells are `numbers`, `marks`, or `text` (marks included).
matrix_view <- function(grid, options) {
  top <- grid$cells[seq_len(min(nrow(grid$cells), matrix_top_rows)), , drop = FALSE]
  kinds <- cell_kinds(top)
  numbers <- kinds == "number" | kinds == "band"
  quiet <- stringi::stri_trim_both(top) %in% c(dashes, options$no_flow)
  list(numbers = numbers, marks = kinds == "mark" & !quiet, text = !numbers & !quiet)
}

# A matrix shows itself by a row and a column with the same labels. The pair that
# matches most wins, and the earliest of those that match equally. Labels that are
# not written alike count only just above the numbers.
labelled_plan <- function(grid, view) {
  width <- ncol(grid$cells)
  numeric_rows <- which(rowSums(view$numbers) >= max(2, width / 2))
  headers <- seq_len(min(nrow(view$numbers) - 1, numeric_rows, matrix_top_rows * 2 / 3))
  headers <- headers[rowSums(grid$filled[headers, , drop = FALSE]) >= 2]
  worded <- which(colMeans(view$text & !view$marks) > 0.5)
  labels <- unique(c(seq_len(min(label_columns, width - 1)), utils::head(worded, 6), width))
  tries <- expand.grid(label = labels, header = headers, shift = 0:1)
  # write.table() leaves out the corner cell.
  short <- grid$filled[, 1] & grid$extent < width
  tries <- tries[tries$shift == 0 | (tries$label == 1 & short[tries$header]), ]
  best_of <- function(tries, read) {
    plans <- Map(
      try_labels,
      list(grid),
      list(view),
      tries$header,
      tries$label,
      tries$shift,
      c(read)
    )
    scores <- vapply(plans, function(plan) plan$score %||% 0, 0)
    if (any(scores > 0)) plans[[which.max(scores)]]
  }
  if (nrow(tries) == 0 || sum(colSums(!view$text) > 0) < 2) {
    return(NULL)
  }
  first <- match(
    TRUE,
    rowSums(view$numbers) > 0 &
      seq_len(nrow(view$numbers)) > 1 &
      grid$extent[seq_len(nrow(view$numbers))] >= width - 1
  )
  near <- tries[tries$header %in% (first - 0:3) & (tries$label %in% c(1, worded)), ]
  # A row whose own label comes again below it is data, and not a header.
  corner <- grid$cells[cbind(near$header, near$label)]
  below <- function(corner, header, label) {
    corner != "" && corner %in% grid$cells[-seq_len(header), label]
  }
  near <- near[!as.logical(Map(below, corner, near$header, near$label)), ]
  best_of(tries, as_written) %||%
    if (nrow(near) > 0) best_of(near, with_measures) %||% best_of(near, as_aligned)
}

# Three ways to read the labels of the `rows` and the `names` of the columns.
as_written <- function(rows, names) {
  list(rows = rows, names = names)
}

as_aligned <- function(rows, names) {
  rlang::set_names(align_labels(list(rows, names)), c("rows", "names"))
}

# "Alder estimate" and "Alder MOE" are two `measures` of the place "Alder".
with_measures <- function(rows, names) {
  places <- setdiff(rows, dashes)
  places <- paste0("\\Q", places[order(-nchar(places))], "\\E", collapse = "|")
  edge <- "[^\\p{L}\\p{N}]"
  parts <- lapply(
    c(paste0("^(", places, ")(?:$|", edge, "+(.*))"), paste0("^(.*?)", edge, "+(", places, ")$")),
    function(pattern) stringi::stri_match_first_regex(names, pattern)
  )
  place <- data.table::fcoalesce(parts[[1]][, 2], parts[[2]][, 3])
  measures <- ifelse(is.na(parts[[1]][, 2]), parts[[2]][, 2], parts[[1]][, 3])
  if (sum(duplicated(stats::na.omit(place))) < 2) {
    return(as_written(rows, character(length(names))))
  }
  # A total has the same measures, but may have no row.
  for (measure in setdiff(measures, c("", NA))) {
    total <- is.na(place) & stringi::stri_detect_fixed(names, measure)
    place[total] <- stringi::stri_trim_both(sub(measure, "", names[total], fixed = TRUE), "\\p{L}")
    measures[total] <- measure
  }
  measures <- stringi::stri_replace_na(measures, "")
  list(rows = rows, names = data.table::fcoalesce(place, names), measures = measures)
}

try_labels <- function(grid, view, header, label, shift, read) {
  names <- c(rep("", shift), grid$cells[header, ])[seq_len(ncol(grid$cells))]
  below <- seq_len(min(nrow(grid$cells), header + 2 * length(names) + 100))[-seq_len(header)]
  if (shift == 0 && view$numbers[header, label]) {
    return(NULL)
  }
  sides <- read(label_key(grid$cells[below, label]), label_key(replace(names, label, "")))
  rows <- setdiff(sides$rows, dashes)
  matched <- which(sides$names %in% rows)
  places <- unique(sides$names[matched])
  seen <- intersect(below[sides$rows %in% places], seq_len(nrow(view$text)))
  if (length(places) < max(2, min(length(rows), length(setdiff(sides$names, ""))) / 2)) {
    return(NULL)
  }
  withheld <- view$marks[seen, matched] & !label_key(grid$cells[seen, matched]) %in% rows
  # Matrices under one another repeat their labels, and have a column to tell them apart.
  may_stack <- length(matched) < length(names) - 1 && !any(view$numbers[header, -matched])
  enough <- mean(view$text[seen, matched] & !withheld) < stray_share &&
    (any(view$numbers[seen, matched]) || !any(withheld)) &&
    (length(seen) <= length(places) * 1.5 || may_stack)
  if (!isTRUE(enough)) {
    return(NULL)
  }
  columns <- place_columns(view, names, seen, label, matched)
  plan <- list(header = header, label = label, columns = columns, names = names[columns])
  if (!is.null(sides$measures)) {
    plan[c("names", "measures")] <- list(sides$names[columns], sides$measures[columns])
  }
  plan <- add_measures(plan, grid, view, columns %in% matched)
  # A corner cell read as a name shifts every column, and leaves the last bare.
  c(
    plan,
    list(score = length(places) - 0.5 * any(plan$names == "") - 0.25 * shift, matched = matched)
  )
}

# Beside the columns that match a row stand totals and other places, but also
# further labels, codes, periods and remarks.
place_columns <- function(view, names, seen, label, matched) {
  others <- setdiff(seq_along(names), c(label, matched))
  has <- function(kind) colSums(view[[kind]][seen, others, drop = FALSE]) > 0
  hints <- name_hints(names[others])
  leading <- others < min(matched)
  words <- has("text") & (!has("numbers") | leading & !has("marks"))
  is_label <- leading & (others < label & label < min(matched) | names[others] == "")
  coded <- grepl("code|mnemonic|(\\b|_)id$", names[others], ignore.case = TRUE)
  aside <- hints$counter | (leading & (coded | hints$aside))
  sort(c(matched, others[!words & !is_label & !aside]))
}

# Each place may have several columns, told apart by a second header row or by a
# name that follows every place.
add_measures <- function(plan, grid, view, is_place) {
  names <- label_key(plan$names)
  again <- !is_place & names != "" & names %in% names[duplicated(names)]
  if (!is.null(plan$measures) || length(setdiff(names[!again], "")) > length(names) * 2 / 3) {
    return(plan)
  }
  fits <- function(places, measures) {
    length(unique(measures)) %in%
      seq(2, max(2, length(names) / 2)) &&
      !anyDuplicated(cbind(places, measures)[places != "", , drop = FALSE])
  }
  for (row in intersect(plan$header + c(1, -1), seq_len(nrow(view$text)))) {
    measures <- fill_forward(label_key(grid$cells[row, plan$columns]))
    if (!any(view$numbers[row, plan$columns]) && fits(fill_forward(names), measures)) {
      header <- sort(c(plan$header, row))
      return(utils::modifyList(
        plan,
        list(header = header, names = fill_forward(names), measures = measures)
      ))
    }
  }
  places <- fill_forward(replace(names, again, ""))
  if (any(again) && all(places != "") && fits(places, ifelse(again, names, ""))) {
    plan[c("names", "measures")] <- list(places, ifelse(again, names, ""))
  }
  plan
}

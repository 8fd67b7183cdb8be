# Recognising a matrix in the first rows of a grid, by its labels or else by its shape.

# Its header is sought in this many rows, and its labels in this many first columns.
matrix_top_rows <- 60
label_columns <- 3

# Up to this share of a matrix's cells may be words, to be reported one by one.
stray_share <- 0.3

# A table of edges has up to this many columns of numbers: two ends and two bounds.
edge_columns <- 4

# A matrix shows itself by a row and a column with the same labels. The pair that
# matches most wins, and the earliest of those that match equally. Labels that are
# not written alike count only just above the numbers.
labelled_matrix <- function(view) {
  width <- ncol(view$cells)
  numeric_rows <- which(rowSums(view$numbers) >= max(2, width / 2))
  headers <- seq_len(min(nrow(view$cells) - 1, numeric_rows))
  headers <- headers[rowSums(view$cells[headers, , drop = FALSE] != "") >= 2]
  # Under a full first row of names, the rows are data if it names both ends, and so is a row
  # with a number whose first cell comes again.
  if (all(view$cells[1, ] != "", !view$numbers[1, ]) && !anyDuplicated(view$cells[1, ])) {
    named <- all(c("from", "to") %in% column_roles(view$cells[1, ]))
    recurs <- function(row) any(view$more[-seq_len(row), 1] == view$cells[row, 1])
    is_data <- rowSums(view$numbers)[headers] > 0 & vapply(headers, recurs, NA)
    headers <- headers[headers == 1 | !(named | is_data)]
  }
  worded <- utils::head(which(colMeans(view$text & !view$marks) > 0.5), 6)
  labels <- unique(c(seq_len(min(label_columns, width - 1)), worded, width))
  tries <- expand.grid(label = labels, header = headers, short = c(FALSE, TRUE))
  # write.table() leaves out the corner cell.
  may_be_short <- view$cells[, 1] != "" & view$extent < width
  corner <- cbind(tries$header, tries$label)
  fits <- ifelse(tries$short, tries$label == 1 & may_be_short[tries$header], !view$numbers[corner])
  tries <- tries[fits, ]
  if (nrow(tries) == 0 || sum(colSums(!view$text) > 0) < 2) {
    return(NULL)
  }
  best_of <- function(tries, read) {
    found <- Map(try_labels, list(view), tries$header, tries$label, tries$short, c(read))
    scores <- vapply(found, function(one) one$score %||% 0, 0)
    if (any(scores > 0)) found[[which.max(scores)]]
  }
  has_numbers <- rowSums(view$numbers) > 0 & view$extent >= width - 1
  first <- match(TRUE, has_numbers[-1]) + 1
  near <- tries[tries$header %in% (first - 0:3) & (tries$label %in% c(1, worded)), ]
  # A row whose own label comes again below it is data, and not a header.
  is_data <- function(header, label) {
    view$cells[header, label] %in% setdiff(view$more[-seq_len(header), label], "")
  }
  near <- near[!as.logical(Map(is_data, near$header, near$label)), ]
  as_written <- function(rows, names) list(rows = rows, names = names)
  as_measures <- function(rows, names) c(list(rows = rows), split_measures(names, rows))
  as_aligned <- function(rows, names) {
    rlang::set_names(align_labels(list(rows, names)), c("rows", "names"))
  }
  best_of(tries, as_written) %||%
    if (nrow(near) > 0) best_of(near, as_measures) %||% best_of(near, as_aligned)
}

# The matrix with this `header` row and `label` column, and its `score`, or NULL. `read`
# gives the labels of its `rows` and the `names` of its columns.
try_labels <- function(view, header, label, short, read) {
  names <- c(if (short) "", view$cells[header, ])[seq_len(ncol(view$cells))]
  below <- seq_len(nrow(view$more))[-seq_len(header)]
  sides <- read(label_key(view$more[below, label]), label_key(replace(names, label, "")))
  rows <- setdiff(sides$rows, dashes)
  matched <- which(sides$names %in% rows)
  places <- unique(sides$names[matched])
  seen <- intersect(below[sides$rows %in% places], seq_len(nrow(view$text)))
  if (length(places) < max(2, min(length(rows), length(setdiff(sides$names, ""))) / 2)) {
    return(NULL)
  }
  withheld <- view$marks[seen, matched] & !label_key(view$cells[seen, matched]) %in% rows
  # Matrices under one another repeat their labels, and have a column to tell them apart.
  may_stack <- length(matched) < length(names) - 1 && !any(view$numbers[header, -matched])
  enough <- mean(view$text[seen, matched] & !withheld) < stray_share &&
    (any(view$numbers[seen, matched]) || !any(withheld)) &&
    (length(seen) <= length(places) * 1.5 || may_stack)
  if (!isTRUE(enough)) {
    return(NULL)
  }
  columns <- place_columns(view, names, seen, label, matched)
  header <- sort(c(header, if (is.null(sides$measures)) measure_row(view, header, columns)))
  top <- if (length(header) == 2) view$cells[header, columns] else t(names[columns])
  heads <- column_labels(top, view$more[below, label])
  # A row of data shares its few small numbers with any column.
  if (is.null(heads$measures) && length(places) < sum(view$numbers[header, matched]) * 2 / 3) {
    return(NULL)
  }
  # A corner cell read as a name shifts every column, and leaves the last bare.
  score <- length(places) - 0.5 * any(heads$names == "") - 0.25 * short
  list(
    header = header,
    short = short,
    label = label,
    columns = columns,
    width = length(names),
    names = heads$names,
    has_measures = !is.null(heads$measures),
    matched = matched,
    score = score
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

# The row next to the `header` that tells apart the columns of each place, or NULL.
measure_row <- function(view, header, columns) {
  text <- function(row) fill_forward(label_key(view$cells[row, columns]))
  fits <- function(row) !any(view$numbers[row, columns]) && are_measures(text(header), text(row))
  Find(fits, intersect(header + c(1, -1), seq_len(nrow(view$cells))))
}

# Without matching labels, a matrix is a square block of numbers, or a block with row labels
# under a header whose corner is blank.
shaped_matrix <- function(view, asked, plan) {
  text <- view$text & !(view$marks & !grepl("\\w", view$cells))
  after_label <- function(cells) rowSums(cells[, -1, drop = FALSE]) > 0
  rows <- which(after_label(view$numbers) & !after_label(text))
  if (length(rows) == 0) {
    return(NULL)
  }
  width <- ncol(view$cells)
  found <- c(block_start(view, rows[1], plan$header), width = width)
  height <- sum(after_label(view$more != "")[rlang::seq2(found$first, nrow(view$more))])
  bare_corner <- identical(view$cells[found$header, 1], "")
  labelled <- any(bare_corner, text[rows, 1], asked & height != width)
  found$label <- if (labelled) 1L
  found$columns <- setdiff(seq_len(width), found$label)
  found$names <- if (!is.null(found$header)) view$cells[found$header, found$columns]
  seen <- intersect(seq(found$first, length.out = height), seq_len(nrow(text)))
  is_matrix <- asked ||
    (any(bare_corner, height == length(found$columns), labelled & wants_two_mode(plan$two_mode)) &&
      length(found$columns) >= 2 &&
      is.null(named_header(view$cells[seq_len(rows[1]), , drop = FALSE], plan)) &&
      is_matrix_block(view$cells[seen, , drop = FALSE], labelled))
  if (is_matrix) found
}

# The `first` row of a block whose numbers start in `row`, and its `header`. Numbers beside a
# blank corner are labels, and a row of dashes is data.
block_start <- function(view, row, header) {
  while (row > 1 && all(view$cells[row - 1, -1] %in% dashes[-1])) {
    row <- row - 1
  }
  if (isFALSE(header)) {
    return(list(first = row))
  }
  first <- if (isTRUE(header) || (row == 1 && view$cells[1, 1] == "")) 2 else row
  wide <- sum(view$cells[first - 1, ] != "") >= ncol(view$cells) - 1
  list(first = first, header = if (first > 1 && wide) first - 1)
}

# Whether `cells`, which have the shape of a matrix, are not a few edges instead.
is_matrix_block <- function(cells, labelled) {
  if (labelled) {
    words <- !is_weight_text(cells) & grepl("\\w", cells)
    return(isTRUE(
      !anyDuplicated(cells[, 1]) & any(words[, 1]) & mean(words[, -1]) < stray_share / 3
    ))
  }
  ids_are_whole <- all(grepl("^[0-9]+$", cells[, 1:2]))
  if (ncol(cells) > edge_columns || !ids_are_whole || all(diag(cells) %in% c("0", dashes))) {
    return(TRUE)
  }
  if (ncol(cells) > 2 && !identical(cells, t(cells))) {
    abort_iwn(
      "ambiguous",
      "This square block of numbers could be a matrix or a table of edges.",
      i = "Give {.code layout = \"matrix\"} or {.code layout = \"long\"}."
    )
  }
  ncol(cells) > 2
}

# Finding a long table, with a row for each pair, in a grid.

# The header is sought in this many rows.
top_rows <- 200

# If this share of the rows name a place that another row names too, a first row
# that names none is no row of data.
recurring_share <- 0.8

# The table also has its `lines`, and the line of its `header`.
long_table <- function(grid, options) {
  top <- survey_top(grid, options)
  start <- long_start(grid, top, options)
  body <- which(seq_along(grid$lines) >= start$first)
  names <- long_names(grid, start, body, top$width)
  notes <- body[are_notes(grid, body, top, start$header)]
  body <- setdiff(body, notes)
  options$note(
    "long table ",
    if (is.null(start$header)) {
      "without a header"
    } else {
      paste("with its header in", grid$unit, paste(grid$lines[start$header], collapse = " and "))
    }
  )
  note_skipped(grid, c(setdiff(seq_len(start$first - 1), start$header), notes), options)
  check_extent(grid, body, length(names), options)

  columns <- lapply(seq_along(names), function(at) grid$cells[body, at])
  # A blank first column, or one of row numbers without a name, is never a guess.
  blank <- colSums(grid$filled[body, seq_along(names), drop = FALSE]) == 0
  ignored <- (names == "" & (blank | !vapply(columns, anyDuplicated, 0L))) |
    (blank & is.null(start$header))
  ignored <- ignored & cumsum(!ignored) == 0 & length(names) - sum(ignored) >= 2
  names[names == ""] <- paste("column", which(names == ""))
  new_table(
    rlang::set_names(columns, names),
    row_place(grid$unit, grid$lines[body]),
    if (!is.null(grid$numbers)) lapply(seq_along(names), function(at) grid$numbers[body, at]),
    delim = grid$delim,
    ignored = which(ignored),
    lines = grid$lines[body],
    header = grid$lines[start$header[1]]
  )
}

# For the first rows: their `cells`, the `kinds` of those and which are `weights`;
# the rows with `several` fields, and those as `wide` as the usual `width`; the
# `counted` columns, which hold numbers; and whether a label of each row `recurs`.
survey_top <- function(grid, options) {
  rows <- seq_len(min(nrow(grid$cells), top_rows))
  cells <- grid$cells[rows, , drop = FALSE]
  several <- rowSums(cells != "") >= 2
  if (!any(several)) {
    abort_file(options$file, "No row has two fields", "Give the {.arg delim}, or the {.arg sheet}.")
  }
  kinds <- cell_kinds(cells)
  weights <- kinds == "number" | kinds == "band"
  numeric <- several & rowSums(weights) > 0
  tally <- tabulate(grid$extent[rows][if (mean(numeric[several]) > 1 / 3) numeric else several])
  width <- max(which(tally == max(tally)))
  wide <- which(several & grid$extent[rows] >= width)
  share <- function(cells) colMeans(cells[wide, , drop = FALSE])
  counted <- share(weights) > 0 & share(weights | !grepl("\\w", cells) & kinds == "mark") >= 0.5
  labelled <- which(share(cells != "") > 0)
  worded <- labelled[!counted[labelled]]
  ends <- cells[, if (length(worded) >= 2) worded else labelled[1:2], drop = FALSE]
  cell <- vctrs::vec_unique(vctrs::data_frame(label = as.vector(ends), row = as.vector(row(ends))))
  shared <- ends %in% setdiff(cell$label[duplicated(cell$label)], "")
  list(
    cells = cells,
    kinds = kinds,
    weights = weights,
    several = several,
    wide = wide,
    width = width,
    counted = which(counted),
    recurs = rowSums(array(shared, dim(ends))) > 0
  )
}

# The `header` rows, if any, and the `first` row of data.
long_start <- function(grid, top, options) {
  if (isFALSE(options$header)) {
    return(list(first = top$wide[1]))
  }
  header <- if (isTRUE(options$header)) 1L else named_header(top$cells, options)
  if (is.null(header)) {
    is_data <- vapply(utils::head(top$wide, top_rows / 4), is_data_row, NA, top)
    first <- c(if (length(top$counted) > 0) top$wide[which(is_data)], top$wide)[1]
    rows <- seq_len(first - 1)
    above <- rows[top$several[rows] & grid$extent[rows] >= top$width - 1]
    header <- utils::tail(above[!is_note_text(top$cells[above, 1])], 1)
    if (length(header) == 0 || grid$extent[header] < min(top$width, 3)) {
      return(list(first = first))
    }
  }
  if (is_second_header(header + 1L, top)) {
    header <- c(header, header + 1L)
  } else if (needs_row_above(header, grid, top)) {
    header <- c(header - 1L, header)
  }
  list(header = header, first = max(header) + 1L)
}

# A row is data if it has a number where most have, or an id that others have. But
# numbers that are years, over numbers that are not, are the names of columns.
is_data_row <- function(row, top) {
  numbered <- top$counted[top$weights[row, top$counted]]
  if (top$recurs[row] || length(numbered) == 0) {
    return(top$recurs[row])
  }
  is_year <- function(cells) grepl("^(19|20)[0-9]{2}$", cells)
  below <- top$wide[top$wide > row]
  stands_out <- length(numbered) > 1 ||
    (length(below) > 2 && mean(top$recurs[below]) >= recurring_share)
  !(stands_out &&
    all(is_year(top$cells[row, numbered])) &&
    mean(is_year(top$cells[below, numbered])) < 0.5)
}

# The first row that has the user's columns, or usual names for both ends, unless
# those names are places in other rows, as "home" and "work" can be.
named_header <- function(cells, options) {
  given <- unlist(Filter(is.character, options$columns))
  cells <- utils::head(cells, top_rows / 2)
  cells[] <- stringi::stri_trim_both(cells)
  distinct <- unique(as.vector(cells))
  roles <- array(column_roles(distinct)[match(cells, distinct)], dim(cells))
  has <- function(found) rowSums(array(found, dim(cells))) > 0
  by_user <- Reduce(`&`, lapply(given, function(name) has(match_ids(cells, name) %in% 1L)))
  named <- which(has(roles %in% "from") & has(roles %in% "to"))
  is_data <- function(row) {
    others <- cells[colSums(t(cells) != cells[row, ]) > 0, , drop = FALSE]
    places <- cells[row, roles[row, ] %in% c("from", "to")] %in% others
    if (any(is_weight_text(cells[row, ]))) {
      any(places)
    } else {
      all(places) && !any(is_weight_text(others))
    }
  }
  rows <- c(if (length(given) > 0) which(by_user), Find(Negate(is_data), named))
  if (length(rows) > 0) min(rows)
}

# A row of units, or the lower half of a header: it has no number and no known
# place, and is not as a row of data with a bad cell would be.
is_second_header <- function(row, top) {
  below <- top$wide[top$wide > row]
  if (length(below) == 0 || length(top$counted) == 0 || any(top$weights[row, ])) {
    return(FALSE)
  }
  cells <- top$cells[row, seq_len(top$width)]
  unlike_data <- anyDuplicated(cells) > 0 ||
    (any(top$kinds[row, top$counted] == "text") && mean(top$recurs[below]) >= recurring_share)
  unlike_data && !any(setdiff(cells, "") %in% top$cells[below, ])
}

# Names that repeat, are missing or are units get their meaning from the row above.
needs_row_above <- function(header, grid, top) {
  above <- header - 1
  above > 0 &&
    all(
      !is_whole_header(top$cells[header, seq_len(top$width)]),
      !all(c("from", "to") %in% column_roles(top$cells[header, ])),
      grid$lines[header] - grid$lines[above] == 1,
      top$several[above],
      !top$weights[above, ],
      !is_note_text(top$cells[above, 1])
    )
}

is_whole_header <- function(names) {
  names <- names[cumsum(names != "") > 0]
  all(names != "") && !anyDuplicated(names) && !all(grepl("^[[(].*[])]$", names))
}

long_names <- function(grid, start, body, width) {
  if (is.null(start$header)) {
    return(paste("column", seq_len(width)))
  }
  rows <- lapply(start$header, function(row) {
    label_key(grid$cells[row, seq_len(max(grid$extent[start$header]))])
  })
  names <- rows[[1]]
  if (length(rows) == 2 && !is_whole_header(names)) {
    vague <- rows[[2]] == "" | vctrs::vec_duplicate_detect(rows[[2]])
    names <- ifelse(
      vague,
      stringi::stri_trim_both(paste(fill_forward(names), rows[[2]])),
      rows[[2]]
    )
  }
  if (is.null(grid$delim)) {
    return(c(names, character(ncol(grid$cells) - length(names))))
  }
  # write.table() writes row numbers, and no name for them.
  numbered <- length(names) == width - 1 &&
    length(body) > 1 &&
    all(grepl("^[0-9]+$", grid$cells[body, 1])) &&
    !anyDuplicated(grid$cells[body, 1]) &&
    (grid$cells[body[1], 1] == "1" || !is_weight_text(grid$cells[body[1], 2]))
  c(if (numbered) "", names)
}

# Comments and repeated headers anywhere, and footnotes at the end. A row that
# names a known id is never one: it is a bad row, to be reported.
are_notes <- function(grid, body, top, header) {
  cells <- grid$cells[body, , drop = FALSE]
  filled <- grid$filled[body, , drop = FALSE]
  weighed <- has_weight(cells, filled, top)
  first <- cells[cbind(seq_along(body), max.col(filled, "first"))]
  like_note <- is_note_text(first)
  labels <- setdiff(seq_len(top$width), if (top$width > 2) max(0, top$counted))
  known <- setdiff(cells[weighed & !like_note, labels], "")
  stranger <- !first %in% known & !cells[, labels[2]] %in% known
  marked <- stranger &
    like_note &
    (!weighed | grepl("^(#|%|\\w+\\s*:)\\s", first) & grid$extent[body] <= 3)
  after_data <- rev(cumsum(rev(weighed & !marked))) == 0
  after_gap <- cumsum(c(0, diff(grid$lines[body]) > 1) * after_data) > 0
  prose <- rowSums(filled) == 1 | after_gap
  prose[after_data] <- prose[after_data] | grepl("\\S\\s+\\S+\\s+\\S", first[after_data])
  footnote <- rev(cumsum(rev(!(marked | (stranger & !weighed & prose)))) == 0)
  again <- lapply(header, function(row) {
    named <- utils::head(which(grid$filled[row, ]), 2)
    same <- lapply(named, function(at) cells[, at] == grid$cells[row, at])
    copy <- which(Reduce(`&`, same))
    numbers <- rowSums(is_weight_text(cells[copy, top$counted, drop = FALSE]))
    seq_along(body) %in% copy[numbers <= sum(is_weight_text(grid$cells[row, top$counted]))]
  })
  Reduce(`|`, again, marked | footnote)
}

# Whether each row has a number, or a mark beside its labels, where the table has
# its last numbers; or numbers in most of the columns that have them.
has_weight <- function(cells, filled, top) {
  if (length(top$counted) == 0) {
    return(rowSums(filled) >= 2)
  }
  kinds <- cell_kinds(cells[, top$counted, drop = FALSE])
  weights <- kinds == "number" | kinds == "band"
  last <- ncol(kinds)
  weights[, last] |
    rowSums(weights) > last / 2 |
    (kinds[, last] == "mark" & rowSums(filled) >= max(3, top$width) & !is_note_text(cells[, 1]))
}

check_extent <- function(grid, body, width, options) {
  long <- body[grid$extent[body] > width]
  if (length(long) > 0 && !is.null(grid$delim)) {
    abort_iwn(
      "value",
      "A row has more than the {width} fields of the table.",
      x = "See {listing(long, 4, row_place('line', grid$lines))}.",
      i = "A name or number that holds a {quoted(grid$delim)} needs quotes. If that line is a
           title, {.arg skip} it."
    )
  }
}

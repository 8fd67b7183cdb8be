# Guessing where a long table, with a row for each pair, is in a grid.

# If this share of the rows name a place that another row names too, a first row
# that names no such place is not data.
recurring_share <- 0.8

# Every row after the header is data, except for a row of units and for notes.
guess_long <- function(grid, rows, plan) {
  top <- survey_top(grid, utils::head(rows, top_rows), plan)
  start <- long_start(top, plan)
  notes <- find_notes(grid, rows_after(rows, start$first - 1), top, start, plan)
  above <- rows[seq_len(min(start$first - 1, length(rows)))]
  skipped <- c(setdiff(above, rows[start$header]), notes)
  first <- rows[min(start$header, start$first)]
  last <- max(first, setdiff(utils::tail(rows, length(skipped) + 1), skipped))
  plan <- narrow_plan(plan, grid, first, last, skipped)
  header <- header_argument(start$header, is_short_header(top, start))
  fill_plan(plan, layout = "long", header = header)
}

# For the first rows: their `cells`, the `kinds` of those and which are `weights`;
# the rows with `several` cells, and those as `wide` as the usual `width`; the
# `counted` columns, which hold numbers; and whether a label of each row `recurs`.
survey_top <- function(grid, rows, plan) {
  cells <- grid$cells(rows)
  extent <- grid$extent[rows]
  several <- rowSums(cells != "") >= 2
  if (!any(several)) {
    abort_file(plan$file, "No row has two fields", "Give the {.arg delim}, or the {.arg sheet}.")
  }
  kinds <- cell_kinds(cells)
  weights <- kinds == "number" | kinds == "band"
  numeric <- several & rowSums(weights) > 0
  tally <- tabulate(extent[if (mean(numeric[several]) > 1 / 3) numeric else several])
  width <- max(which(tally == max(tally)))
  wide <- which(several & extent >= width)
  share <- function(cells) colMeans(cells[wide, , drop = FALSE])
  counted <- share(weights) > 0 & share(weights | !grepl("\\w", cells) & kinds == "mark") >= 0.5
  labelled <- which(share(cells != "") > 0)
  worded <- labelled[!counted[labelled]]
  ends <- cells[, if (length(worded) >= 2) worded else labelled[1:2], drop = FALSE]
  # A header that comes again does not make its own labels recur.
  ends[duplicated(cells) & !numeric, ] <- ""
  cell <- vctrs::vec_unique(vctrs::data_frame(label = as.vector(ends), row = as.vector(row(ends))))
  shared <- ends %in% setdiff(cell$label[duplicated(cell$label)], "")
  list(
    cells = cells,
    kinds = kinds,
    weights = weights,
    lines = grid$lines[rows],
    extent = extent,
    fields = if (!is.null(grid$delim)) grid$fields[rows],
    several = several,
    wide = wide,
    width = width,
    counted = which(counted),
    recurs = rowSums(array(shared, dim(ends))) > 0
  )
}

# The `header` rows, if any, and the `first` row of data.
long_start <- function(top, plan) {
  if (!is.null(plan$header) && !rlang::is_bool(plan$header)) {
    return(list(header = seq_len(header_size(plan)), first = header_size(plan) + 1))
  }
  if (isFALSE(plan$header)) {
    return(list(first = first_data_row(top, top$wide[1])))
  }
  header <- if (isTRUE(plan$header)) 1L else named_header(top$cells, plan)
  if (is.null(header)) {
    rows <- top$wide[top$wide >= after_preamble(top) & !top$cells[top$wide, 1] %in% c("#", "%")]
    first <- if (length(top$counted) > 0) Find(function(row) is_data_row(row, top), rows)
    first <- first %||% c(rows, top$wide)[1]
    first <- first_data_row(top, first)
    above <- which(top$several & top$extent >= top$width - 1 & seq_along(top$lines) < first)
    header <- utils::tail(above[!is_note_text(top$cells[above, 1])], 1)
    if (length(header) == 0 || top$extent[header] < min(top$width, 3)) {
      return(list(first = first))
    }
  }
  around_header(header, top, plan)
}

# The same for a known `header` row, which may have a second row below or above it.
around_header <- function(header, top, plan) {
  whole <- is_whole_header(top$cells[header, seq_len(top$width)])
  if (is_second_header(header + 1L, top)) {
    list(header = c(header, if (!whole && is.null(plan$header)) header + 1L), first = header + 2L)
  } else {
    upper <- if (!whole && is_upper_header(header - 1L, top)) header - 1L
    list(header = c(upper, header), first = header + 1L)
  }
}

# A preamble may have numbers too. It ends at a blank line, before a row with words where the
# numbers are and before any place has come twice.
after_preamble <- function(top) {
  worded <- rowSums(top$kinds[, top$counted, drop = FALSE] == "text") == length(top$counted)
  early <- cumsum(top$recurs & rowSums(top$weights) > 0) == 0 & any(top$recurs)
  max(1, intersect(top$wide, which(c(FALSE, diff(top$lines) > 1) & worded & early)))
}

# The rows just above a `row` of data are data too, if they lack only its last cells.
first_data_row <- function(top, row) {
  is_short <- function(row) {
    row > 0 &&
      top$several[row] &&
      !row %in% top$wide &&
      !is_note_text(top$cells[row, 1]) &&
      (top$recurs[row] || top$extent[row] >= 3 && any(top$weights[row, top$counted]))
  }
  while (is_short(row - 1)) {
    row <- row - 1
  }
  row
}

# A row is data if it has a number or a sign such as "*" where most have numbers, or a label
# that others have. But years, over numbers that are not years, are the names of columns.
is_data_row <- function(row, top) {
  cells <- top$cells[row, top$counted]
  numbered <- top$counted[top$weights[row, top$counted]]
  if (top$recurs[row] || length(numbered) == 0) {
    return(top$recurs[row] || (row > 1 && all(grepl("^[*.:-]+$", cells))))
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
named_header <- function(cells, plan) {
  given <- unlist(Filter(is.character, plan_columns(plan)))
  cells[] <- stringi::stri_trim_both(cells)
  distinct <- unique(cells[stringi::stri_detect_regex(cells, "\\p{L}")])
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
  if (length(below) == 0 || length(top$counted) == 0) {
    return(FALSE)
  }
  cells <- top$cells[row, seq_len(top$width)]
  if (any(top$weights[row, ])) {
    return(numbers_columns(cells) && sum(colSums(top$weights[below, , drop = FALSE]) == 0) >= 2)
  }
  unlike_data <- anyDuplicated(cells) > 0 ||
    (any(top$kinds[row, top$counted] == "text") && mean(top$recurs[below]) >= recurring_share)
  unlike_data && !any(setdiff(cells, "") %in% top$cells[below, ])
}

# Printed tables number their columns under the header: 1, 2, 3 and so on.
numbers_columns <- function(cells) {
  numbers <- parse_numbers(gsub("[()]", "", cells), ".")
  numbers <- numbers[!is.na(numbers)]
  length(numbers) >= 3 && numbers[1] <= 3 && all(diff(numbers) == 1)
}

# Names that repeat, are missing or are units get their meaning from the `row` above.
is_upper_header <- function(row, top) {
  row > 0 &&
    all(
      !all(c("from", "to") %in% column_roles(top$cells[row + 1, ])),
      top$lines[row + 1] - top$lines[row] == 1,
      top$several[row],
      !top$weights[row, ],
      !is_note_text(top$cells[row, 1])
    )
}

is_whole_header <- function(names) {
  names <- names[cumsum(names != "") > 0]
  all(names != "") && !anyDuplicated(names) && !all(grepl("^[[(].*[])]$", names))
}

# write.table() writes row numbers, and no name for them.
is_short_header <- function(top, start) {
  rows <- top$wide[top$wide >= start$first]
  numbers <- top$cells[rows, 1]
  length(start$header) == 1 &&
    length(rows) > 1 &&
    isTRUE(top$extent[start$header] < top$fields[rows[1]] & top$fields[start$header] < top$width) &&
    all(grepl("^[0-9]+$", numbers), !duplicated(numbers)) &&
    (numbers[1] == "1" || !is_weight_text(top$cells[rows[1], 2]))
}

is_note_text <- function(text) {
  words <- "sources?|notes?|notas?|fontes?|fuentes?|quellen?|footnotes?"
  start <- paste0("^\\s*([#%*\u00a9\u2020]|//|[(]?[0-9a-z][)]|(", words, ")\\b)")
  grepl(start, text, ignore.case = TRUE, perl = TRUE)
}

# Comments and repeated titles anywhere, and footnotes at the end. A row that names a known
# place is never one: it is a bad row, to be reported.
find_notes <- function(grid, body, top, start, plan) {
  least <- max(2, top$counted)
  short <- if (min(grid$extent) < least) which(grid$extent < least)
  rows <- c(utils::head(body, top_rows), utils::tail(body, top_rows), grid$comments)
  rows <- sort(unique(c(rows, utils::head(short, sample_rows))))
  rows <- rows[which(rows >= body[1] & !is_omitted(grid$lines[rows], plan$omit))]
  if (length(rows) == 0) {
    return(integer())
  }
  cells <- grid$cells(rows, max(ncol(top$cells), grid$extent[rows]))
  filled <- cells != ""
  weighed <- has_weight(cells, top)
  first <- cells[cbind(seq_along(rows), max.col(filled, "first"))]
  like_note <- is_note_text(first)
  labels <- setdiff(seq_len(top$width), if (top$width > 2) max(0, top$counted))
  known <- setdiff(cells[weighed & !like_note, labels], "")
  stranger <- !first %in% known & !cells[, labels[2]] %in% known
  titles <- top$cells[seq_len(min(start$header, start$first) - 1), 1]
  comment <- grepl("^(#|%|\\w+\\s*:)\\s", first) & grid$extent[rows] <= 3 | first %in% c("#", "%")
  marked <- stranger & (like_note & (!weighed | comment) | !weighed & first %in% titles)
  after_data <- rev(cumsum(rev(weighed & !marked))) == 0
  after_gap <- cumsum(c(0, diff(grid$lines[rows]) > 1) * after_data) > 0
  # In a regular table with its header on top, a long label without a weight is not a note.
  rectangle <- identical(start$header, 1L) & grid$fields[rows] == c(top$fields, 0)[1]
  prose <- rowSums(filled) == 1 | after_gap | (!rectangle & grepl("\\S\\s+\\S+\\s+\\S|:$", first))
  rows[marked | rev(cumsum(rev(!(marked | (stranger & !weighed & prose)))) == 0)]
}

# Whether each row has a number, or a mark beside its labels, where the table has
# its last numbers; or numbers in half of the columns that have them.
has_weight <- function(cells, top) {
  filled <- rowSums(cells != "")
  if (length(top$counted) == 0) {
    return(filled >= 2)
  }
  kinds <- cell_kinds(cells[, top$counted, drop = FALSE])
  weights <- kinds == "number" | kinds == "band"
  last <- ncol(kinds)
  weights[, last] |
    rowSums(weights) > last / 2 |
    (rowSums(weights) > 0 & filled >= 3) |
    (kinds[, last] == "mark" & filled >= max(3, top$width) & !is_note_text(cells[, 1]))
}

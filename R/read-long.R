# Long tables: a row for each pair.

# The data `columns` as text, their `lines`, the `chosen` columns and the
# `decimal` mark.
long_table <- function(grid, options) {
  start <- long_start(grid, options)
  body <- which(seq_along(grid$lines) >= start$first)
  names <- long_names(grid, start, body)
  # A blank first column, or one of row numbers without a name, is never a guess.
  ignored <- names == "" |
    colSums(grid$filled[body, seq_along(names), drop = FALSE]) == 0 & is.null(start$header)
  ignored <- ignored & cumsum(!ignored) == 0 & length(names) - sum(ignored) >= 2
  names[names == ""] <- paste("column", which(names == ""))
  columns_of <- function(rows) {
    rlang::set_names(lapply(seq_along(names), function(at) grid$cells[rows, at]), names)
  }
  chosen <- choose_file_columns(columns_of(body), which(ignored), options)
  notes <- body[are_notes(grid, body, chosen, start$header)]
  body <- setdiff(body, notes)
  options$note(
    "long table ",
    if (is.null(start$header)) {
      "without a header"
    } else {
      paste("with its header in", grid$unit, grid$lines[start$header])
    },
    ": ",
    describe_columns(chosen, names)
  )
  note_skipped(grid, c(setdiff(seq_len(start$first - 1), start$header), notes), options)
  check_extent(grid, body, length(names), options)

  columns <- columns_of(body)
  place <- function(k) paste(grid$unit, grid$lines[body[(k - 1) %% length(body) + 1]])
  text_of <- function(columns) as.character(unlist(columns, use.names = FALSE))
  decimal <- guess_decimal(
    text_of(columns[chosen[-(1:2)]]),
    text_of(columns[-chosen]),
    grid$delim,
    place,
    options
  )
  list(
    columns = columns,
    lines = grid$lines[body],
    unit = grid$unit,
    chosen = chosen,
    ignored = which(ignored),
    decimal = decimal
  )
}

# The `header` row, if any; the `first` row of data; and the usual `width`.
long_start <- function(grid, options) {
  top <- seq_len(min(nrow(grid$cells), 200))
  several <- rowSums(grid$filled[top, , drop = FALSE]) >= 2
  if (!any(several)) {
    abort_file(options$file, "No row has two fields", "Give the {.arg delim}, or the {.arg sheet}.")
  }
  weights <- weight_cells(grid$cells[top, , drop = FALSE])
  numeric <- several & rowSums(weights) > 0
  width <- most_common(grid$extent[top][if (mean(numeric[several]) > 0.3) numeric else several])
  header <- if (isTRUE(options$header)) {
    1L
  } else if (is.null(options$header)) {
    named_header(grid, top, options)
  }
  if (!is.null(header)) {
    return(list(header = header, first = header + 1L, width = width))
  }
  wide <- which(several & grid$extent[top] >= width)
  if (isFALSE(options$header)) {
    return(list(first = wide[1], width = width))
  }
  # A row is data if it has a number where most have, or an id that others have.
  counted <- colMeans(weights[wide, , drop = FALSE]) >= 0.5
  ends <- grid$cells[, which(colSums(grid$filled[wide, , drop = FALSE]) > 0)[1:2], drop = FALSE]
  recurs <- array(vctrs::vec_duplicate_detect(as.vector(ends)) & ends != "", dim(ends))
  is_data <- rowSums(weights[top, counted, drop = FALSE]) > 0 |
    rowSums(recurs[top, , drop = FALSE]) > 0
  first <- c(if (any(counted)) wide[is_data[wide]], wide)[1]
  above <- which(
    top < first & several & grid$extent[top] >= width - 1 & !is_note_text(grid$cells[top, 1])
  )
  header <- if (length(above) > 0 && grid$extent[max(above)] >= min(width, 3)) max(above)
  list(header = header, first = if (is.null(header)) first else header + 1L, width = width)
}

named_header <- function(grid, top, options) {
  given <- unlist(Filter(is.character, options$columns))
  for (row in utils::head(top, 100)) {
    cells <- stringi::stri_trim_both(grid$cells[row, ])
    by_user <- length(given) > 0 && !anyNA(match_ids(given, cells))
    if (by_user || all(c("from", "to") %in% column_roles(cells))) {
      return(row)
    }
  }
  NULL
}

long_names <- function(grid, start, body) {
  if (is.null(start$header)) {
    return(paste("column", seq_len(start$width)))
  }
  names <- grid$cells[start$header, ]
  names <- stringi::stri_trans_nfc(stringi::stri_trim_both(names))
  if (is.null(grid$delim)) {
    return(names)
  }
  names <- names[seq_len(grid$extent[start$header])]
  # write.table() writes row numbers, and no name for them.
  numbered <- length(names) == start$width - 1 &&
    length(body) > 1 &&
    all(grepl("^[0-9]+$", grid$cells[body, 1])) &&
    !anyDuplicated(grid$cells[body, 1]) &&
    (grid$cells[body[1], 1] == "1" || !is_weight_text(grid$cells[body[1], 2]))
  c(if (numbered) "", names)
}

choose_file_columns <- function(columns, ignored, options) {
  names(columns)[ignored] <- "(row)"
  given <- options$columns
  free <- seq_along(columns)[!names(columns) %in% "(row)"]
  if (options$for_network) {
    return(choose_edge_columns(columns, given))
  }
  unweighted <- length(free) == 2 &&
    is.null(given$value) &&
    !"value" %in% column_roles(names(columns))
  chosen <- choose_columns(columns, if (unweighted) given[1:2] else given)
  if (attr(chosen, "guessed") && all(c("lower", "upper") %in% column_roles(names(columns)))) {
    abort_iwn(
      "column",
      "The file has lower and upper bounds, where one flow was expected.",
      i = "Read it with {.fn iwn_read}, or choose the {.arg value} column."
    )
  }
  chosen
}

# Comments and repeated headers anywhere, and footnotes at the end. A row that
# names a known id is never one: it is a bad row, to be reported.
are_notes <- function(grid, body, chosen, header) {
  cells <- grid$cells[body, , drop = FALSE]
  ends <- cells[, chosen[1:2], drop = FALSE]
  weighed <- if (length(chosen) == 2) {
    rowSums(ends != "") == 2
  } else {
    rowSums(weight_cells(cells[, chosen[-(1:2)], drop = FALSE])) > 0
  }
  first <- cells[cbind(seq_along(body), max.col(cells != "", "first"))]
  known <- ends[weighed & !is_note_text(first), ]
  stranger <- !first %in% known & !(ends[, 2] != "" & ends[, 2] %in% known)
  marked <- stranger &
    is_note_text(first) &
    (!weighed | grepl("^(#|%|\\w+\\s*:)\\s", first) & grid$extent[body] <= 3)
  after_gap <- cumsum(
    c(0, diff(grid$lines[body]) > 1) * (rev(cumsum(rev(weighed & !marked))) == 0)
  ) >
    0
  prose <- rowSums(cells != "") == 1 | grepl("\\S\\s+\\S+\\s+\\S", first) | after_gap
  footnote <- rev(cumall(rev(marked | (stranger & !weighed & prose))))
  again <- if (is.null(header)) {
    FALSE
  } else {
    ends[, 1] == grid$cells[header, chosen[1]] &
      ends[, 2] == grid$cells[header, chosen[2]] &
      !weighed
  }
  marked | footnote | again
}

cumall <- function(x) {
  cumsum(!x) == 0
}

check_extent <- function(grid, body, width, options) {
  long <- body[grid$extent[body] > width]
  if (length(long) > 0 && !is.null(grid$delim)) {
    abort_iwn(
      "value",
      "A row has more than the {width} fields of the table.",
      x = "See {listing(long, 4, numbered('line', grid$lines))}.",
      i = "A name or number that holds a {quoted(grid$delim)} needs quotes. If that line is a
           title, {.arg skip} it."
    )
  }
}

long_entries <- function(table, options) {
  table <- drop_grand_total(table, options)
  place <- numbered(table$unit, table$lines)
  columns <- table$columns
  chosen <- table$chosen
  for (at in chosen[-(1:2)]) {
    if (is.character(columns[[at]])) {
      text <- replace(columns[[at]], columns[[at]] %in% options$no_flow, "0")
      columns[[at]] <- new_interval(parse_weights(text, place, table$decimal))
    }
  }
  fill <- function(origins) fill_origins(origins, place, options)
  entries <- tidy_ids(column_entries(columns, chosen, place, fill), sorted = TRUE, options)
  if (!options$for_network) {
    entries$others <- lapply(columns[-c(chosen, table$ignored)], function(x) {
      if (is.character(x) && is_number_column(x, table$decimal)) {
        parse_numbers(x, table$decimal)
      } else {
        x
      }
    })
  }
  drop_totals(entries, options)
}

# Codes with a leading zero stay text.
is_number_column <- function(text, decimal) {
  text <- setdiff(text, c("", "NA"))
  length(text) > 0 && all(is_number_text(text, decimal)) && !any(grepl("^0[0-9]|^[0-9]{16}", text))
}

fill_origins <- function(origins, place, options) {
  written <- !is.na(origins)
  if (isFALSE(options$fill) || !written[1]) {
    return(origins)
  }
  # In blocks no origin is written twice running; otherwise a blank is a gap.
  in_blocks <- sum(!written) >= max(2, length(origins) / 3) &&
    !any(diff(origins) == 0, na.rm = TRUE)
  if (!in_blocks && !isTRUE(options$fill)) {
    abort_iwn(
      "names",
      "The origin is blank in {listing(which(!written), 4, place)}.",
      i = "Write it in. If a blank means the origin above, give {.code fill = TRUE}."
    )
  }
  options$note(counted(sum(!written), "blank origin"), " filled from the row above")
  origins[written][cumsum(written)]
}

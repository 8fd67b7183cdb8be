# Repeats in any form as unchecked entries. These also have the number of `repeats`, and
# say which each entry is `in_repeat`. `present` may list a `vertex` as `in_repeat` too.

repeat_entries <- function(x, given, by, directed, two_mode) {
  if (is.data.frame(x)) {
    return(split_modes(table_repeats(x, given, by), two_mode))
  }
  if (!is.null(by)) {
    abort_iwn("argument", "{.arg by} chooses a table's column.", x = "The input is {describe(x)}.")
  }
  parts <- repeat_list(x)
  names <- rlang::names2(parts)
  label <- function(k) paste("repeat", ifelse(nzchar(names[k]), quoted(names[k]), k))
  is_repeat <- function(x) is_tabular(x) || is_network(x) || inherits(x, "igraph")
  other <- Position(Negate(is_repeat), parts)
  if (!is.na(other)) {
    abort_iwn(
      "input",
      "A repeat must be a matrix, a graph, a network or an edge table.",
      x = "{sentence(label(other))} is {describe(parts[[other]])}."
    )
  }
  is_edge_table <- function(part) is.data.frame(part) && !is_matrix_frame(part, given, two_mode)
  if (all(vapply(parts, is_edge_table, NA))) {
    split_modes(stacked_tables(parts, given, label), two_mode)
  } else {
    stacked_graphs(parts, given, label, directed, two_mode)
  }
}

repeat_list <- function(x) {
  if (is.array(x) && length(dim(x)) == 3) {
    size <- prod(dim(x)[1:2])
    slice <- function(k) array(x[(k - 1) * size + seq_len(size)], dim(x)[1:2], dimnames(x)[1:2])
    x <- rlang::set_names(lapply(seq_len(dim(x)[3]), slice), dimnames(x)[[3]])
  }
  if (!is.list(x) || length(x) == 0 || is_network(x) || inherits(x, "igraph")) {
    abort_iwn(
      "argument",
      "{.arg x} must be a data frame, a list of repeats or an array of three dimensions.",
      x = "It is {describe(x)}.",
      i = if (is.character(x)) "To read a file, use {.fn iwn_read} with {.arg by}."
    )
  }
  x
}

is_matrix_frame <- function(data, given, two_mode) {
  all(lengths(given) == 0) &&
    (frame_is_matrix(data) || (!isFALSE(two_mode) && !is.null(two_mode_frame(data, two_mode))))
}

# Edge tables are read as one, so that their columns are chosen once.
stacked_tables <- function(tables, given, label) {
  tables <- lapply(tables, function(table) vctrs::new_data_frame(frame_columns(table), nrow(table)))
  sizes <- vapply(tables, nrow, 0L)
  filled <- which(sizes > 0 | all(sizes == 0))
  first <- filled[1]
  other <- Find(function(k) !setequal(names(tables[[k]]), names(tables[[first]])), filled)
  if (!is.null(other)) {
    abort_iwn(
      "column",
      "The tables of all the repeats must have the same columns.",
      x = "In {label(first)} they are {listing(names(tables[[first]]))}.",
      x = "In {label(other)} they are {listing(names(tables[[other]]))}."
    )
  }
  stacked <- tryCatch(
    vctrs::vec_rbind(!!!unname(tables[filled]), .name_repair = "unique_quiet"),
    vctrs_error = function(error) {
      abort_iwn(
        "column",
        "A column must hold the same type in every repeat.",
        x = "{conditionMessage(error)}"
      )
    }
  )
  entries <- table_entries(stacked, given)
  in_repeats(entries, sizes, label, with_rows = TRUE)
}

# Entries that are in consecutive repeats of the given `sizes`.
in_repeats <- function(entries, sizes, label, with_rows = FALSE) {
  part <- rep.int(seq_along(sizes), sizes)
  before <- cumsum(sizes) - sizes
  entries$place <- function(k) {
    paste0(label(part[k]), if (with_rows) paste(", row", k - before[part[k]]))
  }
  c(entries, list(in_repeat = part, repeats = length(sizes)))
}

# Matrices, graphs and networks, with their vertices matched by name.
stacked_graphs <- function(graphs, given, label, directed, two_mode) {
  check_unnamed_matrices(graphs, label)
  read <- function(k, two_mode) {
    withCallingHandlers(
      one_repeat(graphs[[k]], given, directed, two_mode),
      iwn_error = function(error) {
        error$body <- c(error$body, i = paste0("This is in ", label(k), "."))
        stop(error)
      }
    )
  }
  # The first repeat settles whether there are two modes, and their names.
  first <- read(1, two_mode)
  modes <- unique(c(first$modes[c(utils::head(first$from, 1))], first$modes))
  parts <- c(list(first), lapply(seq_along(graphs)[-1], read, modes %||% FALSE))
  vertices <- lapply(parts, function(part) {
    vctrs::data_frame(
      id = plain_ids(part$names, part$modes),
      second = if (is.null(modes)) FALSE else part$modes != modes[1]
    )
  })
  listed <- vctrs::vec_rbind(!!!vertices)
  position <- vctrs::vec_group_id(replace(listed, "id", list(stringi::stri_trans_nfc(listed$id))))
  known <- listed[!duplicated(position), ]
  orders <- vapply(vertices, nrow, 0L)
  sizes <- lengths(lapply(parts, `[[`, "from"))
  offset <- rep.int(cumsum(orders) - orders, sizes)
  entries <- new_entries(
    position[joined(parts, "from") + offset],
    position[joined(parts, "to") + offset],
    list(lower = joined(parts, "lower"), upper = joined(parts, "upper")),
    known$id
  )
  entries$attributes <- first_attributes(parts, which(!duplicated(position)))
  # Vertices that every repeat names, as in an array, do not show who was there.
  if (any(orders < nrow(known))) {
    entries$present <- list(vertex = position, in_repeat = rep.int(seq_along(parts), orders))
  }
  entries <- in_repeats(entries, sizes, label)
  if (is.null(modes)) entries else two_mode_entries(entries, known$second, modes)
}

# The attributes that all the repeats have, for the vertices at `rows` of them all.
first_attributes <- function(parts, rows) {
  attributes <- lapply(parts, `[[`, "attributes")
  shared <- Reduce(intersect, lapply(attributes, names))
  lapply(rlang::set_names(as.character(shared)), function(name) {
    do.call(c, lapply(attributes, `[[`, name))[rows]
  })
}

check_unnamed_matrices <- function(graphs, label) {
  unnamed <- vapply(graphs, function(x) is_tabular(x) && all(lengths(dimnames(x)) == 0), NA)
  first <- match(TRUE, unnamed)
  if (is.na(first)) {
    return()
  }
  same_size <- vapply(graphs, function(x) identical(dim(x), dim(graphs[[first]])), NA)
  other <- match(FALSE, unnamed & same_size)
  if (!is.na(other)) {
    abort_iwn(
      "names",
      "The vertices of {label(first)} cannot be matched with those of {label(other)}.",
      i = "Give every matrix row and column names, or make them all the same size without names."
    )
  }
}

# The entries of one repeat, in which each weight is listed as often as it counts.
one_repeat <- function(x, given, directed, two_mode) {
  entries <- as_entries(x, NULL, check_given(given, x, NULL), two_mode)
  if (directed && isFALSE(entries$directed)) {
    edges_as_arcs(entries)
  } else if (!directed && is_tabular(x) && is_square_matrix(entries)) {
    keep_entries(entries, unmirrored_cells(entries))
  } else {
    entries
  }
}

# Which entries of a matrix to keep: one for each pair, if the matrix is symmetric wherever
# both cells are observed. A pair is not observed only if both its cells are NA.
unmirrored_cells <- function(entries) {
  cell <- function(row, column) (column - 1) * length(entries$names) + row
  mirror <- match(cell(entries$to, entries$from), cell(entries$from, entries$to))
  image <- function(x) replace(x[mirror], is.na(mirror), 0)
  differs <- function(x) any(abs(x - image(x)) > sqrt(.Machine$double.eps) * abs(x), na.rm = TRUE)
  symmetric <- !differs(entries$lower) && !differs(entries$upper)
  redundant <- is.na(entries$upper) | (symmetric & entries$from > entries$to)
  which(!redundant | is.na(image(entries$upper)))
}

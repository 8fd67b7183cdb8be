# The matrix that matrix_plan() has found, as a table with a row for each cell.

matrix_table <- function(grid, plan, options) {
  rows <- matrix_rows(grid, plan, options)
  stacked <- stack_columns(grid, plan, rows, options)
  plan <- used_columns(grid, plan, rows, stacked)
  sides <- matrix_sides(grid, plan, rows, options)
  stacks <- lapply(stacked, function(at) fill_forward(grid$cells[rows, at]))
  check_labels(sides[[1]], stacks, row_place(grid$unit, grid$lines[rows]))
  check_labels(sides[[2]], list(plan$measures), row_place("column", plan$columns))
  note_matrix(grid, plan, rows, stacked, options)

  # `at` has the grid's column for each destination (down) and measure (across).
  measures <- unique(plan$measures) %||% ""
  destinations <- unique(sides[[2]])
  at <- matrix(NA_integer_, length(destinations), length(measures))
  at[cbind(match(sides[[2]], destinations), match(plan$measures %||% "", measures))] <- plan$columns
  row <- rep(seq_along(rows), each = length(destinations))
  column <- rep(seq_along(destinations), length(rows))
  cells_of <- function(cells) {
    lapply(seq_along(measures), function(measure) cells[cbind(rows[row], at[column, measure])])
  }
  names <- unique(unlist(sides))
  columns <- c(
    list(from = sides[[1]][row], to = destinations[column]),
    rlang::set_names(cells_of(grid$cells), replace(measures, measures == "", "value")),
    rlang::set_names(lapply(stacks, `[`, row), names(stacked))
  )
  no_numbers <- function(count) rep(list(rep(NA_real_, length(row))), count)
  new_table(
    columns,
    cell_place(grid$unit, grid$lines[rows], at),
    if (!is.null(grid$numbers)) {
      c(no_numbers(2), cells_of(grid$numbers), no_numbers(length(stacks)))
    },
    delim = grid$delim,
    dimensions = 2 + length(measures) + seq_along(stacks),
    names = names
  )
}

cell_place <- function(unit, lines, at) {
  force(unit)
  force(lines)
  columns <- apply(at, 1, function(columns) paste(stats::na.omit(columns), collapse = " or "))
  function(k) {
    cell <- arrayInd(k, c(length(columns), length(lines)))
    paste0(unit, " ", lines[cell[, 2]], ", column ", columns[cell[, 1]])
  }
}

# The rows that hold data. Others above or below them are headers and notes.
matrix_rows <- function(grid, plan, options) {
  below <- which(seq_along(grid$lines) >= (plan$first %||% (max(plan$header) + 1)))
  cells <- grid$cells[below, plan$columns, drop = FALSE]
  kinds <- cell_kinds(cells)
  numbers <- rowSums(kinds == "number" | kinds == "band")
  labels <- if (is.null(plan$label)) cells[, 1] else grid$cells[below, plan$label]
  sides <- align_labels(list(labels, as.character(plan$names)))
  known <- label_key(sides[[1]]) %in% setdiff(label_key(sides[[2]]), "")
  marks <- c(dashes[-1], options$no_flow, cells[kinds == "mark" & (known | numbers > 0)])
  filled <- rowSums(cells != "")
  words <- filled - numbers - rowSums(array(cells %in% marks & kinds != "number", dim(cells)))
  # A place may be called "Fuente Alamo", but no note has a full row of numbers.
  is_note <- is_note_text(labels) &
    (words > 0 | numbers < max(2, ncol(cells) / 2) | grepl("^[#%]", labels))
  is_data <- known | (filled > 2 * words & !is_note & (labels != "" | is.null(plan$label)))
  again <- if (!is.null(plan$header)) {
    colSums(t(grid$cells[below, , drop = FALSE]) != grid$cells[max(plan$header), ]) == 0
  }
  if (!any(is_data)) {
    abort_file(options$file, "The matrix has no rows of numbers", kind = "shape")
  }
  # An unlabelled row of numbers after the last is totals, or else an error.
  last <- max(which(is_data | (numbers >= 2 & words == 0)))
  inside <- seq(which(is_data)[1], last)
  below[setdiff(inside[is_data[inside] | !is_note[inside]], which(as.logical(again)))]
}

# The columns that tell apart matrices under one another, by name: they have few
# values, which the labels do not determine. One that `where` names counts too.
stack_columns <- function(grid, plan, rows, options) {
  if (is.null(plan$matched)) {
    return(integer())
  }
  labels <- grid$cells[rows, plan$label]
  repeats <- max(tabulate(match(labels, labels)))
  spare <- setdiff(seq_len(ncol(grid$cells)), c(plan$label, plan$matched))
  names <- label_key(grid$cells[plan$header[1], spare])
  names[names == ""] <- paste("column", spare[names == ""])
  tells_apart <- function(at) {
    values <- fill_forward(grid$cells[rows, at])
    length(unique(values)) <= repeats &&
      nrow(unique(cbind(labels, values))) > length(unique(labels))
  }
  stacked <- vapply(spare, tells_apart, NA) | names %in% names(options$where)
  rlang::set_names(spare[stacked], names[stacked])
}

used_columns <- function(grid, plan, rows, stacked) {
  filled <- colSums(grid$filled[rows, plan$columns, drop = FALSE]) > 0
  used <- (filled | nzchar(plan$names %||% "x")) & !plan$columns %in% stacked
  for (field in c("columns", "names", "measures")) {
    plan[[field]] <- plan[[field]][used]
  }
  plan
}

# The labels of the rows and of the columns.
matrix_sides <- function(grid, plan, rows, options) {
  origins <- if (!is.null(plan$label)) grid$cells[rows, plan$label]
  if (!is.null(origins) && !is.null(plan$names)) {
    sides <- list(origins, plan$names)
    aligned <- align_labels(sides)
    note_aligned(sides, aligned, options)
    return(aligned)
  }
  if (length(rows) != length(plan$columns)) {
    abort_file(
      options$file,
      paste(
        "A matrix without labels on both sides must be square, but this has",
        counted(length(rows), "row"),
        "and",
        counted(length(plan$columns), "column")
      ),
      "For a list of edges give {.code layout = \"long\"}.",
      "shape"
    )
  }
  rep(list(origins %||% plan$names %||% as.character(seq_along(rows))), 2)
}

# `within` lists what else may tell equal labels apart.
check_labels <- function(labels, within, place) {
  again <- which(duplicated(do.call(cbind, c(list(label_key(labels)), within))))
  if (length(again) > 0) {
    abort_iwn(
      "names",
      "A matrix must not repeat a label.",
      x = "{quoted(labels[again[1]])} comes again in {place(again[1])}.",
      i = "Rename it. Matrices under one another need a column that tells them apart. For a list
           of edges give {.code layout = \"long\"}."
    )
  }
}

note_matrix <- function(grid, plan, rows, stacked, options) {
  header <- paste(grid$lines[plan$header], collapse = " and ")
  options$note(
    "matrix of ",
    counted(length(rows), "row"),
    " and ",
    counted(length(plan$columns), "column"),
    if (!is.null(plan$header)) paste(", with its header in", grid$unit, header),
    if (!is.null(plan$label)) paste(" and its labels in column", plan$label)
  )
  note_skipped(grid, setdiff(seq_along(grid$lines), c(plan$header, rows)), options)
  filled <- which(colSums(grid$filled[rows, , drop = FALSE]) > 0)
  unused <- setdiff(filled, c(plan$label, plan$columns, stacked))
  if (length(unused) > 0) {
    options$note("skipped as labels or remarks: column ", listing(unused, show = format_count))
  }
}

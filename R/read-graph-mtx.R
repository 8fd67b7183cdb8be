# Matrix Market. Matrix::readMM() is not used, as it reads no dense file, names no
# line in its errors, and does not round every number correctly.

mtx_graph <- function(lines, options) {
  lines <- keep_lines(lines, nzchar(lines$text))
  banner <- tolower(line_words(keep_lines(lines, 1))$text)[2:5]
  known <- list(
    "matrix",
    c("coordinate", "array"),
    c("real", "double", "integer", if (banner[2] %in% "coordinate") "pattern"),
    c("general", "symmetric")
  )
  if (!all(mapply(`%in%`, banner, known))) {
    refuse_lines(lines, 1, "must declare a real, integer or pattern matrix, general or symmetric")
  }
  symmetric <- banner[4] == "symmetric"
  sparse <- banner[2] == "coordinate"
  lines <- without_comments(lines, "%")
  sizes <- parse_counts(line_words(keep_lines(lines, 1))$text)
  if (length(sizes) != 2 + sparse || anyNA(sizes)) {
    abort_file(lines$file, "Its first line after the comments must give the matrix's size")
  }
  ids <- lapply(exact_text(sizes[1:2]), function(size) {
    integer_names(seq_len(declared_vertices(size, lines$file)))
  })
  refuse_lines(
    lines,
    which(symmetric && sizes[1] != sizes[2]),
    "is not square, but must be symmetric"
  )
  lines <- keep_lines(lines, -1)
  weighted <- banner[3] != "pattern"
  cells <- if (sparse) mtx_listed(lines, sizes, weighted) else mtx_dense(lines, sizes, symmetric)
  matrix_graph(
    paste("Matrix Market,", banner[4]),
    ids[[1]],
    ids[[2]],
    cells,
    lines,
    if (!symmetric) options[["two_mode"]],
    directed = !symmetric,
    is_matrix = !symmetric
  )
}

mtx_listed <- function(lines, sizes, weighted) {
  words <- line_words(lines, "\\S+")
  width <- 2 + weighted
  refuse_lines(lines, which(words$count != width), paste("must have", width, "numbers"))
  check_declared(length(lines$text), sizes[3], "cell", lines$file)
  line <- seq_along(lines$text)
  field <- function(nth) words$text[width * (line - 1) + nth]
  list(
    from = numbered_vertices(field(1), sizes[1], lines, line),
    to = numbered_vertices(field(2), sizes[2], lines, line),
    weights = if (weighted) field(3),
    line = line
  )
}

# Column by column; of a symmetric matrix, from the diagonal down.
mtx_dense <- function(lines, sizes, symmetric) {
  words <- line_words(lines, "\\S+")
  first <- if (symmetric) seq_len(sizes[2]) else rep(1L, sizes[2])
  heights <- sizes[1] - first + 1
  check_declared(length(words$text), sum(heights), "value", lines$file)
  list(
    from = sequence(heights, first),
    to = rep(seq_len(sizes[2]), heights),
    weights = words$text,
    line = words$line
  )
}

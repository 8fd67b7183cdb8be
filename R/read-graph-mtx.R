# Matrix Market. Matrix::readMM() is not used, as it reads no dense file, names no
# line in its errors, and does not round every number correctly.

mtx_graph <- function(lines) {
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
  count <- declared_vertices(exact_text(sizes[1]), lines$file)
  if (sizes[2] != count) {
    abort_two_mode(lines$file, count, sizes[2])
  }
  lines <- keep_lines(lines, -1)
  cells <- if (sparse) {
    mtx_listed(lines, count, sizes[3], weighted = banner[3] != "pattern")
  } else {
    mtx_dense(lines, count, symmetric)
  }
  new_graph(
    paste("Matrix Market,", banner[4]),
    integer_names(seq_len(count)),
    cells$from,
    cells$to,
    line_place(lines, cells$line),
    directed = !symmetric,
    weights = cells$weights,
    is_matrix = !symmetric
  )
}

mtx_listed <- function(lines, count, declared, weighted) {
  words <- line_words(lines, "\\S+")
  width <- 2 + weighted
  refuse_lines(lines, which(words$count != width), paste("must have", width, "numbers"))
  check_declared(length(lines$text), declared, "cell", lines$file)
  line <- seq_along(lines$text)
  field <- function(nth) words$text[width * (line - 1) + nth]
  list(
    from = numbered_vertices(field(1), count, lines, line),
    to = numbered_vertices(field(2), count, lines, line),
    weights = if (weighted) field(3),
    line = line
  )
}

# Column by column; of a symmetric matrix, from the diagonal down.
mtx_dense <- function(lines, count, symmetric) {
  words <- line_words(lines, "\\S+")
  first <- if (symmetric) seq_len(count) else rep(1L, count)
  heights <- count - first + 1
  check_declared(length(words$text), sum(heights), "value", lines$file)
  list(
    from = sequence(heights, first),
    to = rep(seq_len(count), heights),
    weights = words$text,
    line = words$line
  )
}

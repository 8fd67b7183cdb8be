# UCINET's DL: settings and labels, then `data:` and a matrix or a list.

dl_word <- "\"[^\"]*\"|[^\\s,]+"

dl_layouts <- c(
  fullmatrix = "full",
  fm = "full",
  upperhalf = "upper",
  uh = "upper",
  lowerhalf = "lower",
  lh = "lower",
  edgelist1 = "edges",
  edgelist = "edges",
  el1 = "edges",
  nodelist1 = "neighbours",
  nodelist = "neighbours",
  nl1 = "neighbours"
)

dl_graph <- function(lines) {
  keyword <- "(?i)(?<![^\\s,])data\\s*:"
  start <- match(TRUE, stringi::stri_detect_regex(lines$text, keyword))
  if (is.na(start)) {
    abort_file(lines$file, "It is UCINET DL without a line that says \"data:\"")
  }
  halves <- stringi::stri_split_regex(lines$text[start], keyword, n = 2)[[1]]
  header <- dl_header(
    paste(c(lines$text[seq_len(start - 1)], halves[1]), collapse = "\n"),
    lines$file
  )
  lines$text[start] <- halves[2]
  lines <- keep_lines(lines, seq_along(lines$text) >= start)
  listed <- header$layout %in% c("edges", "neighbours")
  pairs <- (if (listed) dl_list else dl_matrix)(lines, line_words(lines, dl_word), header)
  relations <- header$matrix %||% as.character(seq_len(max(pairs$matrix, 1)))
  new_graph(
    "UCINET DL",
    pairs$names,
    pairs$from,
    pairs$to,
    line_place(lines, pairs$line),
    directed = !header$layout %in% c("upper", "lower"),
    weights = pairs$weights,
    is_matrix = !listed,
    relation = if (header$matrices > 1) relations[pairs$matrix],
    relations = relations,
    notes = pairs$notes
  )
}

# The `count` of vertices and of `matrices`, the `layout`, whether the `diagonal`
# is there, which sides' labels are `embedded`, and the labels of each `row`,
# `column` and `matrix`.
dl_header <- function(text, file) {
  whose <- "(?:(row|col|matrix|level)\\w*\\s+)?"
  keyword <- paste0("(?i)(?<![^\\s,])", whose, "labels[\\s=]*(?:(embedded)\\s*:?|:)")
  pieces <- stringi::stri_split_regex(text, keyword)[[1]]
  found <- stringi::stri_match_all_regex(text, keyword, omit_no_match = TRUE)[[1]]
  side <- tolower(stringi::stri_replace_na(found[, 2], "both"))
  # Among labels, only an equals sign shows a setting.
  late <- "(?i)\\b(n[rcm]?|format|diagonal)\\s*=\\s*\\w+"
  settings <- c(
    pieces[1],
    unlist(stringi::stri_extract_all_regex(pieces[-1], late, omit_no_match = TRUE))
  )
  settings <- tolower(paste(settings, collapse = " "))
  lists <- stringi::stri_replace_all_regex(pieces[-1], late, "")
  setting <- function(name, default = NA) {
    value <- stringi::stri_match_first_regex(settings, paste0("\\b", name, "[\\s=]+(\\w+)"))[, 2]
    if (is.na(value)) default else value
  }
  count <- declared_vertices(setting("n", setting("nr")), file)
  columns <- declared_vertices(setting("nc", count), file)
  if (columns != count) {
    abort_two_mode(file, count, columns)
  }
  layout <- setting("format", "fullmatrix")
  if (!layout %in% names(dl_layouts)) {
    abort_file(
      file,
      paste("Its DL format is", quoted(layout)),
      "Export it as fullmatrix, upperhalf, lowerhalf, edgelist1 or nodelist1."
    )
  }
  matrices <- max(parse_counts(setting("nm", "1")), 1, na.rm = TRUE)
  labels <- function(sides, count) {
    given <- lists[side %in% sides & stringi::stri_detect_regex(lists, "[^\\s,]")]
    if (length(given) > 0) dl_labels(given[1], count, file)
  }
  embedded <- side[!is.na(found[, 3])]
  list(
    count = count,
    matrices = matrices,
    layout = dl_layouts[[layout]],
    diagonal = setting("diag\\w*", "present") != "absent",
    embedded = c(
      row = any(embedded %in% c("row", "both")),
      column = any(embedded %in% c("col", "both"))
    ),
    row = labels(c("row", "both"), count),
    column = labels(c("col", "both"), count),
    matrix = if (matrices > 1) labels(c("matrix", "level"), matrices)
  )
}

# Spaces part labels, unless only commas and line ends give the right number.
dl_labels <- function(text, count, file) {
  split_by <- function(pattern) stringi::stri_extract_all_regex(text, pattern)[[1]]
  labels <- split_by(dl_word)
  phrases <- stringi::stri_trim_both(split_by("\"[^\"]*\"|[^\\s,][^,\n]*"))
  if (length(phrases) == count) {
    labels <- phrases
  }
  check_declared(length(labels), count, "label", file)
  unquoted(labels)
}

# The vertices' `names`, and the `position` among them of each column.
dl_sides <- function(rows, columns, count, file) {
  names <- file_vertex_names(rows %||% columns %||% as.character(seq_len(count)))
  position <- if (is.null(columns)) seq_len(count) else match_ids(file_vertex_names(columns), names)
  if (anyNA(position)) {
    abort_two_mode(file, count, count)
  }
  list(names = names, position = position)
}

# A matrix's numbers run on from line to line, so only their count places them.
dl_matrix <- function(lines, words, header) {
  count <- header$count
  rows <- seq_len(count)
  first <- if (header$layout == "upper") rows else rep(1L, count)
  last <- if (header$layout == "lower") rows else rep(count, count)
  widths <- last - first + header$diagonal
  heads <- header$embedded[["column"]] * count
  stub <- header$embedded[["row"]]
  size <- heads + sum(as.double(widths + stub))
  check_declared(length(words$text), size * header$matrices, "value", lines$file)

  stubs <- if (stub) heads + cumsum(widths + 1) - widths
  from <- rep(rows, widths)
  to <- sequence(widths, first)
  to <- to + (!header$diagonal & to >= from)
  cells <- setdiff(seq_len(size), c(seq_len(heads), stubs))
  in_all <- function(at) as.vector(outer(at, size * (seq_len(header$matrices) - 1), `+`))
  labels <- c(seq_len(heads), stubs)
  unlike <- in_all(labels)[words$text[in_all(labels)] != words$text[labels]]
  refuse_lines(lines, words$line[unlike], "has other labels than the first matrix")
  sides <- dl_sides(
    if (stub) unquoted(words$text[stubs]) else header$row,
    if (heads > 0) unquoted(words$text[seq_len(heads)]) else header$column,
    count,
    lines$file
  )
  list(
    names = sides$names,
    from = rep(from, header$matrices),
    to = rep(sides$position[to], header$matrices),
    weights = words$text[in_all(cells)],
    line = words$line[in_all(cells)],
    matrix = rep(seq_len(header$matrices), each = length(cells))
  )
}

# "from to weight", or "from to to to ...". A line with "!" ends a matrix.
dl_list <- function(lines, words, header) {
  ended <- trimws(lines$text) == "!"
  of_edges <- header$layout == "edges"
  if (of_edges) {
    refuse_lines(lines, which(words$count > 3), "must have two vertices and at most one weight")
  }
  ends <- which(!ended[words$line] & (!of_edges | words$nth < 3))
  sides <- dl_sides(header$row, header$column, header$count, lines$file)
  vertex <- integer(length(words$text))
  if (any(header$embedded)) {
    labels <- stringi::stri_trans_nfc(unquoted(words$text[ends]))
    names <- file_vertex_names(union(if (!is.null(header$row)) sides$names, labels))
    vertex[ends] <- match(labels, names)
    extra <- words$line[vertex > header$count]
    refuse_lines(
      lines,
      extra,
      paste("names a vertex beyond the", header$count, "that are declared")
    )
  } else {
    names <- sides$names
    vertex[ends] <- numbered_vertices(words$text[ends], header$count, lines, words$line[ends])
    later <- ends[words$nth[ends] > 1]
    vertex[later] <- sides$position[vertex[later]]
  }
  targets <- ends[words$nth[ends] > 1]
  line <- words$line[targets]
  matrix <- cumsum(ended)[line] + 1
  refuse_lines(lines, line[matrix > header$matrices], "is in a matrix that is not declared")
  weighed <- of_edges & words$count[line] == 3
  unnamed <- header$count - length(names)
  list(
    names = names,
    from = vertex[targets - words$nth[targets] + 1],
    to = vertex[targets],
    weights = replace(words$text[targets + 1], !weighed, "1"),
    line = line,
    matrix = matrix,
    notes = if (unnamed > 0) paste("left out", vertex_count(unnamed), "declared but never named")
  )
}

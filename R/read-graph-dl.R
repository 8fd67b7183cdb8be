# UCINET's DL: settings and labels, then `data:` and a matrix or a list.

dl_word <- "\"[^\"]*\"|[^\\s,]+"

# The names that each layout goes by. Those that end in 2 are for two modes.
dl_layouts <- c(
  full = "fullmatrix|fm",
  upper = "upperhalf|uh",
  lower = "lowerhalf|lh",
  edges = "edgelist[12]?|el[12]",
  neighbours = "nodelist[12]?|nl[12]"
)

dl_graph <- function(lines, options) {
  keyword <- "(?i)(?<![^\\s,])data\\s*:"
  start <- match(TRUE, stringi::stri_detect_regex(lines$text, keyword))
  if (is.na(start)) {
    abort_file(lines$file, "It is UCINET DL without a line that says \"data:\"")
  }
  halves <- stringi::stri_split_regex(lines$text[start], keyword, n = 2)[[1]]
  text <- paste(c(lines$text[seq_len(start - 1)], halves[1]), collapse = "\n")
  header <- dl_header(text, lines$file)
  header$key <- if (isTRUE(options$ignore_case)) stringi::stri_trans_casefold else identity
  lines$text[start] <- halves[2]
  lines <- keep_lines(lines, seq_along(lines$text) >= start)
  listed <- header$layout %in% c("edges", "neighbours")
  half <- header$layout %in% c("upper", "lower")
  pairs <- (if (listed) dl_list else dl_matrix)(lines, line_words(lines, dl_word), header)
  rows <- check_names(pairs$rows, "The file's rows")
  columns <- check_names(pairs$columns, "The file's columns")
  twins <- match(header$key(columns), header$key(rows))
  # Sides that share only some labels may be misspelt, so they imply nothing.
  implied <- if (header$two_sided) {
    TRUE
  } else if (!all(is.na(twins))) {
    FALSE
  }
  has_sides <- header$two_sided || header$layout == "full"
  relations <- header$matrix %||% as.character(seq_len(max(pairs$matrix, 1)))
  matrix_graph(
    "UCINET DL",
    rows,
    if (anyNA(twins) || identical(header$key, identity)) columns else rows[twins],
    pairs,
    lines,
    if (has_sides) options[["two_mode"]] %||% implied else FALSE,
    directed = !half,
    is_matrix = !listed,
    relation = if (header$matrices > 1) relations[pairs$matrix],
    relations = relations,
    notes = pairs$notes
  )
}

# The `sizes` of the two sides, whether the file is `two_sided`, the number of `matrices`,
# the `layout`, whether the `diagonal` is there, which sides' labels are `embedded`, and
# the labels of each `row`, `column` and `matrix`.
dl_header <- function(text, file) {
  whose <- "(?:(row|col|matrix|level)\\w*\\s+)?"
  keyword <- paste0("(?i)(?<![^\\s,])", whose, "labels[\\s=]*(?:(embedded)\\s*:?|:)")
  pieces <- stringi::stri_split_regex(text, keyword)[[1]]
  found <- stringi::stri_match_all_regex(text, keyword, omit_no_match = TRUE)[[1]]
  side <- tolower(stringi::stri_replace_na(found[, 2], "both"))
  # Among labels, only an equals sign shows a setting.
  late <- "(?i)\\b(n[rcm]?|format|diagonal)\\s*=\\s*\\w+"
  settings <- unlist(stringi::stri_extract_all_regex(pieces[-1], late, omit_no_match = TRUE))
  settings <- tolower(paste(c(pieces[1], settings), collapse = " "))
  lists <- stringi::stri_replace_all_regex(pieces[-1], late, "")
  setting <- function(name, default = NA) {
    value <- stringi::stri_match_first_regex(settings, paste0("\\b", name, "[\\s=]+(\\w+)"))[, 2]
    if (is.na(value)) default else value
  }
  rows <- declared_vertices(setting("nr", setting("n")), file)
  columns <- declared_vertices(setting("nc", rows), file)
  format <- setting("format", "fullmatrix")
  layout <- names(dl_layouts)[stringi::stri_detect_regex(format, paste0("^(", dl_layouts, ")$"))]
  if (length(layout) == 0 || (rows != columns && layout %in% c("upper", "lower"))) {
    remedy <- "Export it as fullmatrix, upperhalf, lowerhalf, edgelist1 or 2, or nodelist1 or 2."
    abort_file(file, paste("Its DL format is", quoted(format)), remedy)
  }
  matrices <- max(parse_counts(setting("nm", "1")), 1, na.rm = TRUE)
  labels <- function(sides, count) {
    given <- lists[side %in% sides & stringi::stri_detect_regex(lists, "[^\\s,]")]
    if (length(given) > 0) dl_labels(given[1], count, file)
  }
  embedded <- side[!is.na(found[, 3])]
  list(
    sizes = c(rows, columns),
    two_sided = rows != columns || endsWith(format, "2"),
    matrices = matrices,
    layout = layout,
    diagonal = setting("diag\\w*", "present") != "absent",
    embedded = c("row", "col") %in% embedded | "both" %in% embedded,
    row = labels(c("row", "both"), rows),
    column = labels(c("col", "both"), columns),
    matrix = if (matrices > 1) labels(c("matrix", "level"), matrices)
  )
}

# Spaces separate labels, unless only commas and line ends give the right number.
dl_labels <- function(text, count, file) {
  split_by <- function(pattern) stringi::stri_extract_all_regex(text, pattern)[[1]]
  labels <- split_by(dl_word)
  phrases <- stringi::stri_trim_both(split_by("\"[^\"]*\"|[^\\s,][^,\n]*"))
  if (length(phrases) == count) {
    labels <- phrases
  }
  check_declared(length(labels), count, "label", file)
  dl_names(labels)
}

dl_names <- function(words) {
  stringi::stri_trans_nfc(unquoted(words))
}

# The names of the `rows` and `columns`. With one mode, the labels of one side serve both.
dl_sides <- function(rows, columns, header) {
  both <- if (!header$two_sided) rows %||% columns
  numbers <- lapply(header$sizes, function(size) as.character(seq_len(size)))
  list(rows = rows %||% both %||% numbers[[1]], columns = columns %||% both %||% numbers[[2]])
}

# A matrix's numbers run on from line to line, so only their count places them.
dl_matrix <- function(lines, words, header) {
  rows <- seq_len(header$sizes[1])
  first <- if (header$layout == "upper") rows else rep(1L, length(rows))
  last <- if (header$layout == "lower") rows else rep(header$sizes[2], length(rows))
  diagonal <- header$diagonal || header$two_sided
  widths <- last - first + diagonal
  heads <- header$embedded[2] * header$sizes[2]
  stub <- header$embedded[1]
  size <- heads + sum(as.double(widths + stub))
  check_declared(length(words$text), size * header$matrices, "value", lines$file)

  stubs <- if (stub) heads + cumsum(widths + 1) - widths
  from <- rep(rows, widths)
  to <- sequence(widths, first)
  labels <- c(seq_len(heads), stubs)
  cells <- setdiff(seq_len(size), labels)
  in_all <- function(at) as.vector(outer(at, size * (seq_len(header$matrices) - 1), `+`))
  unlike <- header$key(words$text[in_all(labels)]) != header$key(words$text[labels])
  refuse_lines(lines, words$line[in_all(labels)[unlike]], "has other labels than the first matrix")
  sides <- dl_sides(
    if (stub) dl_names(words$text[stubs]) else header$row,
    if (heads > 0) dl_names(words$text[seq_len(heads)]) else header$column,
    header
  )
  rlang::list2(
    !!!sides,
    from = rep(from, header$matrices),
    to = rep(to + (!diagonal & to >= from), header$matrices),
    weights = words$text[in_all(cells)],
    line = words$line[in_all(cells)],
    matrix = rep(seq_len(header$matrices), each = length(cells))
  )
}

# "from to weight", or "from to to to ...". A line with "!" ends a matrix.
dl_list <- function(lines, words, header) {
  ended <- trimws(lines$text) == "!"
  of_edges <- header$layout == "edges"
  long <- which(of_edges & words$count > 3)
  refuse_lines(lines, long, "must have two vertices and at most one weight")
  ends <- which(!ended[words$line] & (!of_edges | words$nth < 3))
  targets <- ends[words$nth[ends] > 1]
  sides <- dl_sides(header$row, header$column, header)
  vertex <- integer(length(words$text))
  for (side in 1:2) {
    at <- if (!header$two_sided) {
      ends
    } else if (side == 1) {
      setdiff(ends, targets)
    } else {
      targets
    }
    size <- header$sizes[side]
    if (header$embedded[side] || (any(header$embedded) && !header$two_sided)) {
      labels <- dl_names(words$text[at])
      names <- c(header[[if (side == 2 && header$two_sided) "column" else "row"]], labels)
      sides[[side]] <- names[!duplicated(header$key(names))]
      vertex[at] <- match(header$key(labels), header$key(sides[[side]]))
      problem <- paste("names a vertex beyond the", size, "that are declared")
      remedy <- "If letter case does not count, give {.code ignore_case = TRUE}."
      refuse_lines(lines, words$line[at[vertex[at] > size]], problem, remedy)
    } else {
      vertex[at] <- numbered_vertices(words$text[at], size, lines, words$line[at])
    }
  }
  line <- words$line[targets]
  matrix <- cumsum(ended)[line] + 1
  refuse_lines(lines, line[matrix > header$matrices], "is in a matrix that is not declared")
  unnamed <- sum((header$sizes - lengths(sides))[c(TRUE, header$two_sided)])
  rlang::list2(
    !!!sides,
    from = vertex[targets - words$nth[targets] + 1],
    to = vertex[targets],
    weights = replace(words$text[targets + 1], !of_edges | words$count[line] < 3, "1"),
    line = line,
    matrix = matrix,
    notes = if (unnamed > 0) paste("left out", vertex_count(unnamed), "declared but never named")
  )
}

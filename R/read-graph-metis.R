# METIS, as in the DIMACS challenges: "vertices edges [code [weights a vertex]]",
# and then a line for each vertex with its neighbours. A blank line is a vertex
# without any.

# The header's `count` of vertices and `edges`, the numbers that `lead` each line
# and the `step` from one neighbour to the next; or NULL if it is no such header.
metis_header <- function(text) {
  pattern <- "^([0-9]+)\\s+([0-9]+)(?:\\s+0*([01]{1,3})(?:\\s+([0-9]+))?)?$"
  fields <- as.double(stringi::stri_match_first_regex(text, pattern)[, -1])
  if (!isTRUE(fields[1] > 0)) {
    return(NULL)
  }
  # The code's digits say whether there are vertex sizes, vertex weights and edge weights.
  has <- max(fields[3], 0, na.rm = TRUE) %/% c(100, 10, 1) %% 10
  lead <- has[1] + has[2] * max(fields[4], 1, na.rm = TRUE)
  list(count = fields[1], edges = fields[2], lead = lead, step = 1 + has[3])
}

# From the header to the last line that is not blank.
metis_lines <- function(lines) {
  lines <- keep_lines(lines, !startsWith(lines$text, "%"))
  filled <- which(nzchar(lines$text))
  keep_lines(lines, if (length(filled) > 0) min(filled):max(filled) else integer())
}

# Nothing marks the format, so the header's counts must fit the whole file. Lines
# of one length are a table unless they are flawless METIS. For lines of many
# lengths the extension is enough, so that a damaged file gets its error.
is_metis <- function(start, bytes, file) {
  lines_in <- function(bytes) metis_lines(graph_lines(text_lines(bytes), list(file = file)))
  first <- stringi::stri_extract_first_regex(start, "(?m)^[ \\t]*[^%\\s].*")
  header <- metis_header(stringi::stri_trim_both(first))
  if (is.null(header)) {
    return(FALSE)
  }
  named <- grepl("[.](graph|metis)([.]gz)?$", file, ignore.case = TRUE)
  if (!named && !may_be_metis(lines_in(charToRaw(start)), header, length(bytes))) {
    return(FALSE)
  }
  lines <- lines_in(bytes[bytes > 0 & bytes < 128])
  widths <- stringi::stri_count_regex(lines$text, "\\S+")
  if (all(widths[widths > 0] == widths[1])) {
    return(!is.null(tryCatch(metis_graph(lines), iwn_error = function(error) NULL)))
  }
  numbers <- header$count * header$lead + 2 * header$edges * header$step
  named || (length(widths) <= header$count + 1 && sum(widths[-1]) == numbers)
}

# Whether the first `lines` of a file of `size` bytes agree with the header. This avoids
# reading a large table of edges twice.
may_be_metis <- function(lines, header, size) {
  if (length(lines$text) > header$count + 1 || size < 4 * header$edges * header$step - 1) {
    return(FALSE)
  }
  # The last line may be cut short.
  whole <- keep_lines(lines, -c(1, length(lines$text)))
  pairs <- metis_pairs(line_words(whole, "\\S+"), header)
  to <- parse_counts(pairs$to)
  seen <- which(to <= length(whole$text))
  !anyNA(to) &&
    all(to >= 1 & to <= header$count) &&
    all(vctrs::vec_in(
      vctrs::data_frame(a = to[seen], b = pairs$from[seen]),
      vctrs::data_frame(a = pairs$from, b = to)
    ))
}

metis_pairs <- function(words, header) {
  at <- which(words$nth > header$lead & (words$nth - header$lead - 1) %% header$step == 0)
  list(
    from = words$line[at],
    to = words$text[at],
    weights = if (header$step == 2) words$text[at + 1]
  )
}

metis_graph <- function(lines) {
  lines <- metis_lines(lines)
  header <- metis_header(lines$text[1])
  if (is.null(header)) {
    abort_file(lines$file, "It does not start with the numbers of vertices and edges")
  }
  count <- header$count
  check_limit(count, "vertices", "vertices")
  lines <- keep_lines(lines, -1)
  extra <- which(seq_along(lines$text) > count)
  refuse_lines(lines, extra, "is past the last vertex of a METIS graph")
  words <- line_words(lines, "\\S+")
  odd <- words$count < header$lead | (words$count - header$lead) %% header$step != 0
  refuse_lines(lines, which(odd), "lacks a weight that the METIS header declares")
  pairs <- metis_pairs(words, header)
  from <- pairs$from
  to <- numbered_vertices(pairs$to, count, lines, from)
  weights <- pairs$weights %||% rep("1", length(from))
  both <- vctrs::vec_in(
    vctrs::data_frame(a = to, b = from, weight = weights),
    vctrs::data_frame(a = from, b = to, weight = weights)
  )
  refuse_lines(lines, from[!both], "has an edge that is missing or different at its other end")
  once <- which(from <= to)
  check_declared(length(once), header$edges, "edge", lines$file)
  new_graph(
    "METIS",
    integer_names(seq_len(count)),
    from[once],
    to[once],
    line_place(lines, from[once]),
    directed = FALSE,
    weights = pairs$weights[once],
    notes = if (header$lead > 0) "left out the vertices' weights"
  )
}

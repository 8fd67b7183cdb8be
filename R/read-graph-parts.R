# What the readers of graph formats share.

# `from` and `to` index `names`. `directed` is one flag, or one for each pair. `...` has
# the text of the `weights`, or else the edges' `attributes`, and may have:
# * the attributes of the `vertices`, those that iwn `added`, and the `two_mode` it implies;
# * `is_matrix`, if the pairs are the cells of a matrix, and which pairs are `mutual` arcs;
# * the `relation` of each pair, all the `relations` in the file's own numbering,
#   and `merges_relations` if several make a warning and not an error;
# * the `total` weight that the file states, and `halved_loops` if iwn_as_igraph() made it;
# * `sliced_by`, the names in `where` that the reader has used, and `notes` for the message.
new_graph <- function(format, names, from, to, place, directed, weights = NULL, ...) {
  directed <- if (length(from) == 0) FALSE else directed
  rlang::dots_list(format, names, from, to, place, directed, weights, ..., .named = TRUE)
}

# A graph whose file declares its nodes by their `ids`. `ends` has each edge's `source`
# and `target` among them, and `of_graph` the graph's own attributes.
declared_graph <- function(format, ids, ends, place, directed, file, of_graph = list(), ...) {
  ids <- check_names(ids, "The file's nodes")
  at <- lapply(ends[c("source", "target")], match, ids)
  lost <- which(is.na(at$source) | is.na(at$target))
  if (length(lost) > 0) {
    abort_file(file, paste("A node is not declared for", listing(lost, 4, place)))
  }
  # igraph drops the underscore from the name of an attribute in GML.
  own <- function(name) unlist(of_graph[names(of_graph) %in% c(name, sub("_", "", name))])
  graph <- new_graph(format, ids, at$source, at$target, place, directed, ...)
  c(graph, list(halved_loops = "halved" %in% own(loops_attribute), added = own(added_attribute)))
}

# The graph of a matrix whose `cells` index its `rows` and its `columns`. These are
# names, and are two modes if the user or the file says so, or if they differ.
matrix_graph <- function(format, rows, columns, cells, lines, two_mode, ...) {
  position <- match_ids(columns, rows)
  one_mode <- !wants_two_mode(two_mode) && length(rows) == length(columns) && !anyNA(position)
  if (!one_mode && isFALSE(two_mode)) {
    sizes <- paste(counted(length(rows), "row"), "and", counted(length(columns), "column"))
    remedy <- "For a two-mode network, use {.fn iwn_read} with {.code two_mode = TRUE}."
    abort_file(lines$file, paste("Its", sizes, "are not the same vertices"), remedy)
  }
  names <- if (one_mode) rows else c(rows, columns)
  to <- if (one_mode) position[cells$to] else length(rows) + cells$to
  place <- line_place(lines, cells$line)
  graph <- new_graph(format, names, cells$from, to, place, weights = cells$weights, ...)
  if (!one_mode) {
    graph$format <- paste("two-mode", format)
    graph[c("vertices", "two_mode")] <- list(list(type = seq_along(names) > length(rows)), TRUE)
  }
  graph
}

# The trimmed `text` of a file's lines, with the `number` of each.
graph_lines <- function(text, options) {
  lines <- list(text = stringi::stri_trim_both(text), number = seq_along(text), file = options$file)
  keep_lines(lines, lines$number > (options$skip %||% 0))
}

keep_lines <- function(lines, kept) {
  lines$text <- lines$text[kept]
  lines$number <- lines$number[kept]
  lines
}

without_comments <- function(lines, mark) {
  keep_lines(lines, nzchar(lines$text) & !startsWith(lines$text, mark))
}

# Refuses the file for the first of the lines at the positions `at`, if any.
refuse_lines <- function(lines, at, problem, remedy = NULL) {
  if (length(at) > 0) {
    at <- at[1]
    where <- paste0("Line ", lines$number[at], ", ", quoted(lines$text[at]), ", ")
    abort_file(lines$file, paste0(where, problem), remedy)
  }
}

# The words of `lines`: their `text`, the position of the `line` that each is in,
# its place `nth` there, and the `count` of each line.
line_words <- function(lines, pattern = "\"[^\"]*\"|\\S+") {
  words <- stringi::stri_extract_all_regex(lines$text, pattern, omit_no_match = TRUE)
  count <- lengths(words)
  list(
    text = as.character(unlist(words)),
    line = rep.int(seq_along(count), count),
    nth = sequence(count),
    count = count
  )
}

line_place <- function(lines, at) {
  numbered("line", lines$number[at])
}

unquoted <- function(text) {
  stringi::stri_replace_first_regex(text, "^\"(.*)\"$", "$1")
}

# Whole numbers of at least 0, and NA for any other text.
parse_counts <- function(text) {
  numbers <- parse_plain_numbers(as.character(text))
  replace(numbers, !(is.finite(numbers) & numbers >= 0 & numbers == round(numbers)), NA)
}

# The vertices that `text` numbers from 1. It is from the lines at `at`.
numbered_vertices <- function(text, count, lines, at) {
  index <- parse_counts(text)
  bad <- is.na(index) | index < 1 | index > count
  refuse_lines(lines, at[bad], paste("names no vertex from 1 to", format_count(count)))
  as.integer(index)
}

# The number of vertices that a file declares, checked.
declared_vertices <- function(text, file) {
  count <- parse_counts(text)[1]
  if (is.na(count)) {
    abort_file(file, "It does not say how many vertices there are")
  }
  check_limit(count, "vertices", "vertices")
  count
}

check_declared <- function(found, declared, what, file) {
  if (found != declared) {
    abort_file(
      file,
      paste("It must have", counted(declared, what), "by its header, and has", format_count(found)),
      "Check that the file is whole."
    )
  }
}

# An attribute's `text` as the `type` that its file declares, if all of it is that.
typed_values <- function(text, type) {
  values <- switch(
    sub("^(integer|long)$", "int", sub("float", "double", type)),
    boolean = match(tolower(trimws(text)), c("false", "true", "0", "1")) %% 2 == 0,
    int = strtoi(trimws(text), 10),
    double = or_else(parse_plain_numbers(text), suppressWarnings(as.double(text))),
    text
  )
  if (any(is.na(values) & !is_blank(text) & !text %in% "NaN")) text else values
}

# A column for each of `keys`, from values that are each given with their `key`
# and with which of `count` elements is their `owner`.
spread_values <- function(key, value, owner, count, keys = unique(key), defaults = NA_character_) {
  column <- function(one, default) {
    given <- which(key == one)
    replace(rep(default, count), owner[given], value[given])
  }
  rlang::set_names(Map(column, keys, rep_len(defaults, length(keys))), keys)
}

# The `values` that `where` asks for as `wanted`. A number that is no value may
# be a position among `labels`.
wanted_values <- function(wanted, values, name, labels = NULL) {
  known <- unique(values)
  at <- match_ids(as_id(wanted), known)
  if (is.numeric(wanted)) {
    at[is.na(at)] <- match(wanted, parse_plain_numbers(known))[is.na(at)]
    label <- labels[match(wanted, seq_along(labels))] %||% NA
    at[is.na(at)] <- match(label, known, incomparables = NA)[is.na(at)]
  }
  if (length(at) == 0 || anyNA(at)) {
    abort_iwn(
      "argument",
      "{.arg where} asks for a {quoted(name)} that the file does not have.",
      i = "It has {listing(known, 12)}."
    )
  }
  known[at]
}

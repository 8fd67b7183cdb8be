# What the readers of graph formats share.

# `from` and `to` index `names`. `directed` is one flag, or one for each pair.
# The weights are the text in `weights`, or else among the edges' `attributes`.
# `...` may hold:
# * `is_matrix`, if the pairs are the cells of a matrix;
# * the `relation` of each pair, all the `relations` in the file's own numbering,
#   and `merges_relations` if several make a warning and not an error;
# * the `total` weight that the file states;
# * `halved_loops`, for a graph from iwn_as_igraph();
# * `sliced_by`, the names in `where` that the reader has used;
# * `notes` for the message.
new_graph <- function(
  format,
  names,
  from,
  to,
  place,
  directed,
  weights = NULL,
  attributes = list(),
  ...
) {
  list(
    format = format,
    names = names,
    from = from,
    to = to,
    place = place,
    directed = if (length(from) == 0) FALSE else directed,
    weights = weights,
    attributes = attributes,
    ...
  )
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
  numbers <- engine_parse_numbers(as.character(text))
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

file_vertex_names <- function(names) {
  check_names(stringi::stri_trans_nfc(names), "The file's vertices")
}

# The vertices' `names`, from the first of `labels` that tells them all apart and
# else from their `ids`; and a `note` that says which.
choose_labels <- function(labels, ids) {
  usable <- Filter(function(x) !any(is_blank(x)) && !anyDuplicated(x), labels)
  unusable <- Filter(function(x) !all(is_blank(x)), labels)
  why <- if (length(usable) == 0 && length(unusable) > 0) {
    paste0(", as ", quoted(names(unusable)[1]), " is not distinct or not complete")
  }
  list(
    names = c(usable, list(ids))[[1]],
    note = paste0("vertices named by ", c(names(usable), "id")[1], why)
  )
}

# The positions among `ids` of each edge's `source` and `target`.
declared_ends <- function(source, target, ids, place, file) {
  ends <- list(from = match(source, ids), to = match(target, ids))
  lost <- which(is.na(ends$from) | is.na(ends$to))
  if (length(lost) > 0) {
    abort_file(file, paste("A node is not declared for", listing(lost, 4, place)))
  }
  ends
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
    at[is.na(at)] <- match(wanted, engine_parse_numbers(known))[is.na(at)]
    at[is.na(at)] <- match(
      labels[match(wanted, seq_along(labels))] %||% NA,
      known,
      incomparables = NA
    )[is.na(at)]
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

abort_two_mode <- function(file, rows, columns) {
  abort_file(
    file,
    paste(
      "Its",
      counted(rows, "row"),
      "and",
      counted(columns, "column"),
      "are not the same vertices"
    ),
    "A network needs one set of vertices. Save a two-mode one as a table of edges."
  )
}

# Pajek networks, and projects: networks followed by data on their vertices.

pajek_lists <- c("arcslist", "edgeslist")

pajek_graph <- function(lines, options) {
  project <- pajek_network(without_comments(lines, "%"), options$where[["network"]])
  lines <- project$lines
  heading <- startsWith(lines$text, "*")
  section <- pajek_sections(lines)
  known <- c("network", "vertices", "arcs", "edges", "matrix", pajek_lists)
  refuse_lines(lines, which(!section %in% known), "is not part of a Pajek network")
  declaration <- which(heading & section == "vertices")
  refuse_lines(lines, declaration[-1], "starts a second network")
  sizes <- stringi::stri_match_first_regex(
    lines$text[declaration[1]],
    "^[*]\\s*\\w+\\s+([0-9]+)(?:\\s+([0-9]+))?"
  )
  count <- declared_vertices(sizes[, 2], lines$file)
  first_mode <- pajek_first_mode(parse_counts(sizes[, 3]), count, options[["two_mode"]])

  words <- line_words(list(text = replace(lines$text, heading, "")))
  words$section <- section[words$line]
  vertex_at <- function(at) numbered_vertices(words$text[at], count, lines, words$line[at])
  short <- !heading & section %in% c("arcs", "edges") & words$count < 2
  refuse_lines(lines, which(short), "has no second vertex")
  pairs <- vctrs::vec_rbind(
    pajek_pairs(words, vertex_at),
    pajek_neighbours(words, vertex_at),
    pajek_cells(words, lines, heading, section, count, first_mode)
  )
  labelled <- which(words$section == "vertices" & words$nth == 2)
  ids <- as.character(seq_len(count))
  labels <- replace(ids, vertex_at(labelled - 1), unquoted(words$text[labelled]))
  vertices <- if (length(labelled) > 0) list(label = stringi::stri_trans_nfc(labels))
  if (first_mode > 0 && wants_two_mode(options[["two_mode"]])) {
    vertices$type <- seq_len(count) > first_mode
  }
  relations <- pajek_relations(lines$text[heading])
  is_matrix <- nrow(pairs) > 0 && all(section[pairs$line] == "matrix")
  new_graph(
    "Pajek",
    ids,
    pairs$from,
    pairs$to,
    line_place(lines, pairs$line),
    directed = !startsWith(section[pairs$line], "edges") &
      (section[pairs$line] != "matrix" | first_mode == 0),
    weights = pairs$weight,
    vertices = vertices,
    is_matrix = is_matrix,
    relation = relations$of_heading[cumsum(heading)[pairs$line]],
    relations = relations$numbered,
    merges_relations = !is_matrix,
    sliced_by = "network",
    notes = project$notes
  )
}

# The keyword, in lower case, of the heading that each line is under.
pajek_sections <- function(lines) {
  heading <- startsWith(lines$text, "*")
  c("", tolower(sub("^[*]\\s*(\\w*).*", "\\1", lines$text[heading])))[cumsum(heading) + 1]
}

# The `lines` of the network that is `wanted` by name or number, and `notes` on the rest.
pajek_network <- function(lines, wanted) {
  section <- pajek_sections(lines)
  objects <- c("network", "partition", "vector", "permutation", "cluster", "hierarchy")
  starts <- startsWith(lines$text, "*") & section %in% objects
  starts[seq_len(min(1, length(starts)))] <- TRUE
  networks <- which(!section[starts] %in% objects[-1])
  if (length(networks) == 0) {
    abort_file(lines$file, "It is a Pajek file without a network")
  }
  titles <- unquoted(sub("^[*]\\s*\\w*\\s*", "", lines$text[starts][networks]))
  titles <- make.unique(ifelse(nzchar(titles), titles, as.character(seq_along(titles))))
  if (!is.null(wanted)) {
    networks <- networks[titles %in% wanted_values(wanted, titles, "network", titles)]
  }
  if (length(networks) > 1) {
    abort_iwn(
      "ambiguous",
      "The Pajek project has {length(titles)} networks: {listing(titles)}.",
      i = "Choose one by name or number, as in {.code where = list(network = 1)}."
    )
  }
  others <- lines$text[starts][-networks]
  list(
    lines = keep_lines(lines, cumsum(starts) == networks),
    notes = if (length(others) > 0) paste("left out", listing(others, 3))
  )
}

# The vertices of the first kind in a two-mode network, and else 0.
pajek_first_mode <- function(size, count, two_mode) {
  size <- if (isTRUE(size < count)) size else 0
  if (size > 0 && is.null(two_mode)) {
    warn_iwn(
      "two_mode",
      "Read a two-mode network, of {format_count(size)} and {vertex_count(count - size)}, as if
       its vertices were of one kind.",
      i = "For Barber's modularity give {.code two_mode = TRUE}, and else {.code two_mode = FALSE}."
    )
  }
  size
}

# A heading such as `*Arcs :2 "advice"` names the relation of the lines under it.
pajek_relations <- function(headings) {
  parts <- stringi::stri_match_first_regex(headings, "^[*]\\s*\\w+\\s*:\\s*([0-9]{1,4})\\s*(.*)")
  number <- pmax(as.integer(parts[, 2]), 0)
  titled <- which(nzchar(parts[, 3]) & number > 0)
  numbered <- as.character(seq_len(max(number, 0, na.rm = TRUE)))
  numbered[number[titled]] <- unquoted(parts[titled, 3])
  numbered <- make.unique(numbered)
  of_heading <- c("0", numbered)[replace(number, is.na(number), 0) + 1]
  list(numbered = numbered, of_heading = if (length(numbered) > 0) of_heading)
}

# "from to weight", where the weight is 1 if a drawing option or nothing follows.
pajek_pairs <- function(words, vertex_at) {
  first <- which(words$section %in% c("arcs", "edges") & words$nth == 1)
  third <- words$text[first + 2]
  drawing <- c("w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font")
  weighed <- words$nth[first + 2] %in% 3 & !third %in% drawing
  vctrs::data_frame(
    from = vertex_at(first),
    to = vertex_at(first + 1),
    weight = replace(third, !weighed, "1"),
    line = words$line[first]
  )
}

# "from to to to ..."
pajek_neighbours <- function(words, vertex_at) {
  later <- which(words$section %in% pajek_lists & words$nth > 1)
  vctrs::data_frame(
    from = vertex_at(later - words$nth[later] + 1),
    to = vertex_at(later),
    weight = "1",
    line = words$line[later]
  )
}

# A two-mode matrix has the first kind of vertex as rows, and the second as columns.
pajek_cells <- function(words, lines, heading, section, count, first_mode) {
  width <- count - first_mode
  height <- if (first_mode > 0) first_mode else count
  rows <- !heading & section == "matrix"
  uneven <- which(rows & words$count != width)
  refuse_lines(lines, uneven, paste("must have", counted(width, "number")))
  block <- cumsum(heading)
  heights <- tabulate(block[rows], sum(heading))
  wrong <- which(heading)[heights > 0 & heights != height]
  refuse_lines(lines, wrong, paste("must be followed by", counted(height, "row")))
  cells <- which(words$section == "matrix")
  line <- words$line[cells]
  vctrs::data_frame(
    from = line - which(heading)[block[line]],
    to = words$nth[cells] + as.integer(first_mode),
    weight = words$text[cells],
    line = line
  )
}

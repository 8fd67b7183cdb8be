# GML: nested lists of keys and values. igraph's reader is not used, as it names
# no edge in its errors, and its older versions give 0 for a missing weight.

gml_graph <- function(lines) {
  pairs <- gml_pairs(lines)
  graphs <- which(pairs$depth == 0 & pairs$key == "graph" & pairs$opens)
  refuse_lines(lines, pairs$line[graphs[-1]], "starts a second graph")
  top <- cummax(seq_len(nrow(pairs)) * (pairs$depth == 0))
  pairs <- pairs[top %in% graphs & pairs$depth > 0, ]
  of_graph <- split(pairs$value[pairs$depth == 1], pairs$key[pairs$depth == 1])
  nodes <- gml_records(pairs, "node", "id", lines)
  edges <- gml_records(pairs, "edge", c("source", "target"), lines)
  vertices <- nodes$columns[names(nodes$columns) != "id"]
  is_text <- names(vertices) %in% c(pairs$key[pairs$quoted], "name", "label")
  declared_graph(
    "GML",
    nodes$columns[["id"]],
    edges$columns,
    line_place(lines, edges$line),
    directed = "1" %in% of_graph[["directed"]],
    lines$file,
    of_graph,
    attributes = edges$columns[!names(edges$columns) %in% c("source", "target", "id")],
    vertices = Map(typed_values, vertices, ifelse(is_text, "string", "double"))
  )
}

# Each `key` with its `value`, whether that is `quoted` or `opens` a list, its `depth` and `line`.
gml_pairs <- function(lines) {
  text <- paste(lines$text, collapse = "\n")
  spans <- stringi::stri_locate_all_regex(
    text,
    "\"[^\"]*\"|#[^\n]*|[^\\s\\[\\]\"]+|\\S",
    omit_no_match = TRUE
  )[[1]]
  words <- stringi::stri_sub(text, spans)
  line <- findInterval(spans[, 1], cumsum(c(1, stringi::stri_length(lines$text) + 1)))
  line <- line[!startsWith(words, "#")]
  words <- words[!startsWith(words, "#")]
  depth <- cumsum((words == "[") - (words == "]"))
  refuse_lines(lines, line[words == "\""], "has a quote that is not closed")
  refuse_lines(lines, line[depth < 0], "closes a list that is not open")
  # Without the closing brackets, keys and values alternate.
  open <- which(words != "]")
  keys <- open[seq_along(open) %% 2 == 1]
  named <- stringi::stri_detect_regex(words[keys], "^[\\p{L}_][\\w.-]*$")
  bad <- !named | c(words, "]")[keys + 1] == "]"
  refuse_lines(lines, line[keys[bad]], "must have keys that are each followed by a value")
  if (length(depth) == 0 || depth[length(depth)] != 0) {
    abort_file(lines$file, "It ends inside a list", "Check that the file is whole.")
  }
  vctrs::data_frame(
    key = words[keys],
    value = gml_text(words[keys + 1]),
    quoted = startsWith(words[keys + 1], "\""),
    opens = words[keys + 1] == "[",
    depth = depth[keys],
    line = line[keys]
  )
}

# The `columns` of the lists called `kind`, and the `line` that each starts on.
gml_records <- function(pairs, kind, needed, lines) {
  starts <- pairs$depth == 1 & pairs$key == kind & pairs$opens
  parent <- cummax(seq_along(starts) * (pairs$depth == 1))
  fields <- which(pairs$depth == 2 & !pairs$opens & starts[parent])
  key <- pairs$key[fields]
  owner <- cumsum(starts)[fields]
  value <- pairs$value[fields]
  again <- vctrs::vec_duplicate_id(vctrs::data_frame(key = key, owner = owner)) != seq_along(key)
  if (kind == "edge") {
    again <- again & !is.na(parse_plain_numbers(value))
    refuse_lines(lines, pairs$line[fields[again]], "gives an edge a second number for one key")
  }
  columns <- spread_values(key, value, owner, sum(starts), union(needed, key))
  for (name in needed) {
    lacking <- pairs$line[starts][is.na(columns[[name]])]
    refuse_lines(lines, lacking, paste("starts a list with no", name))
  }
  list(columns = columns, line = pairs$line[starts])
}

# Values without their quotes, and with characters for entities such as &#233; and &eacute;.
gml_text <- function(text) {
  strings <- which(startsWith(text, "\""))
  text[strings] <- stringi::stri_sub(text[strings], 2, -2)
  coded <- strings[stringi::stri_detect_fixed(text[strings], "&")]
  found <- gregexpr("&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]+);", text[coded])
  regmatches(text[coded], found) <- lapply(regmatches(text[coded], found), entity_characters)
  text
}

entity_characters <- function(entities) {
  name <- gsub("[&;]", "", entities)
  code <- c(amp = 38, quot = 34, lt = 60, gt = 62, apos = 39)[name]
  hexadecimal <- startsWith(name, "#x")
  code[hexadecimal] <- strtoi(substring(name[hexadecimal], 3), 16)
  decimal <- startsWith(name, "#") & !hexadecimal
  code[decimal] <- strtoi(substring(name[decimal], 2), 10)
  characters <- intToUtf8(replace(code, code == 0 | code > 0x10ffff, NA), multiple = TRUE)
  # The other names are HTML's, and one that it lacks stays as it is.
  for (at in which(is.na(code) & !startsWith(name, "#"))) {
    check_installed("xml2", paste("to read", entities[at], "in GML"))
    characters[at] <- xml2::xml_text(xml2::read_html(paste0("<p>", entities[at], "</p>")))
  }
  ifelse(is.na(characters), entities, characters)
}

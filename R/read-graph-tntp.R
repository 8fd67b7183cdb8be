# TNTP, of the Transportation Networks collection: `<KEY> value` lines, and then
# trips between zones or the links of a road network.

tntp_graph <- function(lines) {
  lines <- without_comments(lines, "~")
  tagged <- startsWith(lines$text, "<")
  metadata <- stringi::stri_match_first_regex(lines$text[tagged], "^<([^>]*)>\\s*(\\S*)")
  stated <- function(key) metadata[match(key, toupper(metadata[, 2])), 3]
  lines <- keep_lines(lines, !tagged)
  starts <- stringi::stri_detect_regex(lines$text, "(?i)^origin\\b")
  if (any(starts) || is.na(stated("NUMBER OF LINKS"))) {
    tntp_trips(lines, starts, stated)
  } else {
    tntp_links(lines, stated)
  }
}

# "Origin 1", and under it any number of "destination : trips;".
tntp_trips <- function(lines, starts, stated) {
  count <- declared_vertices(stated("NUMBER OF ZONES"), lines$file)
  refuse_lines(lines, which(cumsum(starts) == 0), "comes before the first \"Origin\"")
  origin <- "(?i)^origin\\s*(\\S*)"
  origins <- stringi::stri_match_first_regex(lines$text[starts], origin)[, 2]
  origins <- numbered_vertices(origins, count, lines, which(starts))
  rest <- lines
  rest$text <- stringi::stri_replace_first_regex(lines$text, origin, "")
  words <- line_words(rest, ":|[^\\s:;]+")
  misplaced <- (words$text == ":") != (words$nth %% 3 == 2)
  bad <- sort(c(words$line[misplaced], which(words$count %% 3 != 0)))
  refuse_lines(lines, bad, "must have pairs such as \"2 : 150.0;\"")
  colons <- which(words$text == ":")
  line <- words$line[colons]
  new_graph(
    "TNTP trips",
    integer_names(seq_len(count)),
    origins[cumsum(starts)[line]],
    numbered_vertices(words$text[colons - 1], count, lines, line),
    line_place(lines, line),
    directed = TRUE,
    weights = words$text[colons + 1],
    is_matrix = TRUE,
    total = parse_plain_numbers(stated("TOTAL OD FLOW"))
  )
}

# The format fixes the columns that follow a link's two ends.
tntp_fields <- c("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")

tntp_links <- function(lines, stated) {
  count <- declared_vertices(stated("NUMBER OF NODES"), lines$file)
  words <- line_words(lines, "[^\\s;]+")
  width <- max(words$count[1], 2, na.rm = TRUE)
  refuse_lines(lines, which(words$count != width), paste("must have", width, "numbers"))
  declared <- parse_counts(stated("NUMBER OF LINKS"))
  check_declared(length(lines$text), max(declared, 0, na.rm = TRUE), "link", lines$file)
  line <- seq_along(lines$text)
  field <- function(nth) words$text[width * (line - 1) + nth]
  columns <- utils::head(tntp_fields, width - 2)
  new_graph(
    "TNTP links",
    integer_names(seq_len(count)),
    numbered_vertices(field(1), count, lines, line),
    numbered_vertices(field(2), count, lines, line),
    line_place(lines, line),
    directed = TRUE,
    attributes = lapply(rlang::set_names(seq_along(columns) + 2, columns), field)
  )
}

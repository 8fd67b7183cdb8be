pajek_entries <- function(lines, options) {
  lines <- stringi::stri_trim_both(lines)
  numbers <- which(nzchar(lines) & !startsWith(lines, "%") & seq_along(lines) > options$skip)
  lines <- lines[numbers]
  heading <- startsWith(lines, "*")
  section <- c("", tolower(sub("^[*]\\s*(\\w*).*", "\\1", lines[heading])))[cumsum(heading) + 1]
  refuse <- function(bad, problem) {
    if (any(bad)) {
      at <- which(bad)[1]
      abort_file(options$file, paste0("Line ", numbers[at], ", ", quoted(lines[at]), ", ", problem))
    }
  }
  lists <- c("arcslist", "edgeslist")
  refuse(
    !section %in% c("network", "vertices", "arcs", "edges", "matrix", lists),
    "is not part of a Pajek network"
  )
  declaration <- heading & section == "vertices"
  refuse(declaration & cumsum(declaration) > 1, "starts a second network")
  count <- as.double(stringi::stri_match_first_regex(
    lines[declaration],
    "^[*]\\s*\\w+\\s+([0-9]+)"
  )[, 2])
  if (!isTRUE(count >= 0)) {
    abort_file(options$file, "It does not say how many vertices there are")
  }
  check_limit(count, "vertices", "vertices")

  fields <- stringi::stri_extract_all_regex(lines, "\"[^\"]*\"|\\S+")
  fields[heading] <- list(character())
  line <- rep(seq_along(lines), lengths(fields))
  tokens <- list(
    text = as.character(unlist(fields)),
    line = line,
    nth = sequence(lengths(fields)),
    section = section[line]
  )
  vertex_at <- function(at) {
    index <- suppressWarnings(as.double(tokens$text[at]))
    bad <- !(index >= 1 & index <= count & index == round(index)) %in% TRUE
    refuse(
      seq_along(lines) %in% tokens$line[at][bad],
      paste("names no vertex from 1 to", format_count(count))
    )
    as.integer(index)
  }
  refuse(!heading & section %in% c("arcs", "edges") & lengths(fields) < 2, "has no second vertex")
  refuse(
    !heading & section == "matrix" & lengths(fields) != count,
    paste("must have", format_count(count), "numbers")
  )

  pairs <- vctrs::vec_rbind(
    pajek_pairs(tokens, vertex_at),
    pajek_lists(tokens, vertex_at, lists),
    pajek_matrix(tokens, count, options)
  )
  place <- numbered("line", numbers[pairs$line])
  options$note(
    "Pajek, with ",
    vertex_count(count),
    " and ",
    counted(nrow(pairs), "pair")
  )
  labelled <- which(tokens$section == "vertices" & tokens$nth == 2)
  names <- as.character(seq_len(count))
  names[vertex_at(labelled - 1)] <- sub("^\"(.*)\"$", "\\1", tokens$text[labelled])
  entries <- new_entries(
    pairs$from,
    pairs$to,
    parse_weights(pairs$weight, place, options$decimal %||% "."),
    check_names(stringi::stri_trans_nfc(names), "The file's vertices"),
    place
  )
  entries$is_matrix <- nrow(pairs) > 0 && all(section[pairs$line] == "matrix")
  entries
}

# "from to weight", where the weight is 1 if a drawing option or nothing follows.
pajek_pairs <- function(tokens, vertex_at) {
  first <- which(tokens$section %in% c("arcs", "edges") & tokens$nth == 1)
  third <- tokens$text[first + 2]
  drawing <- c("w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font")
  weighed <- tokens$nth[first + 2] %in% 3 & !third %in% drawing
  vctrs::data_frame(
    from = vertex_at(first),
    to = vertex_at(first + 1),
    weight = replace(third, !weighed, "1"),
    line = tokens$line[first]
  )
}

# "from to to to ..."
pajek_lists <- function(tokens, vertex_at, sections) {
  later <- which(tokens$section %in% sections & tokens$nth > 1)
  vctrs::data_frame(
    from = vertex_at(later - tokens$nth[later] + 1),
    to = vertex_at(later),
    weight = "1",
    line = tokens$line[later]
  )
}

pajek_matrix <- function(tokens, count, options) {
  cells <- which(tokens$section == "matrix")
  if (!length(cells) %in% c(0, count^2)) {
    abort_file(options$file, paste("Its matrix must have", counted(count, "row")))
  }
  vctrs::data_frame(
    from = cumsum(tokens$nth[cells] == 1),
    to = tokens$nth[cells],
    weight = tokens$text[cells],
    line = tokens$line[cells]
  )
}

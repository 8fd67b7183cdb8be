cat_lines <- function(...) {
  writeLines(as.character(c(...)))
}

# A name on one line, with control characters escaped, of bounded width.
printable <- function(text, width = 40) {
  special <- which(stringi::stri_detect_regex(text, "\\p{Cc}"))
  text[special] <- encodeString(text[special])
  cut_text(text, width)
}

pad <- function(text, side = "right") {
  stringi::stri_pad(text, max(stringi::stri_width(text), 0), side)
}

# The lines of a character matrix, with its columns aligned.
text_table <- function(cells, gap = " ") {
  columns <- lapply(seq_len(ncol(cells)), function(at) pad(cells[, at]))
  trimws(do.call(paste, c(columns, sep = gap)), "right")
}

# As many names as fit in `width`, and how many more there are.
name_list <- function(names, width, total = length(names), separator = ", ") {
  force(total)
  names <- printable(utils::head(names, width))
  used <- cumsum(nchar(names, "width") + nchar(separator)) - nchar(separator)
  if (length(names) == total && used[total] <= width) {
    return(paste(names, collapse = separator))
  }
  shown <- max(1, sum(used <= width - nchar(format_count(total)) - 10))
  more <- if (shown < total) paste(" and", format_count(total - shown), "more")
  paste0(paste(names[seq_len(shown)], collapse = separator), more)
}

# A line for each of the ten largest communities, or for each of their `modes`, which
# are a factor.
community_lines <- function(membership, most = 10, modes = NULL) {
  sizes <- tabulate(membership)
  shown <- if (length(sizes) > most) order(-sizes)[seq_len(most)] else seq_along(sizes)
  groups <- unlist(
    recursive = FALSE,
    lapply(shown, function(k) {
      inside <- membership == k
      names <- names(membership)[inside]
      if (is.null(modes)) list(names) else split(names, modes[inside])
    })
  )
  labels <- character(length(groups))
  labels[seq(1, length(groups), max(nlevels(modes), 1))] <- community_names(shown)
  if (!is.null(modes)) {
    labels <- paste(pad(labels), printable(names(groups)))
  }
  counts <- paste0("(", format_count(lengths(groups)), ")")
  heads <- paste0("  ", pad(labels), " ", pad(counts), " ")
  width <- max(getOption("width") - nchar(heads[1]), 20)
  members <- character(length(groups))
  members[lengths(groups) > 0] <- vapply(groups[lengths(groups) > 0], name_list, "", width)
  c(
    paste0(heads, members),
    if (length(sizes) > most) {
      paste("  ... and", format_count(length(sizes) - most), "more, none larger")
    }
  )
}

community_names <- function(numbers) {
  sprintf("C%d", as.integer(numbers))
}

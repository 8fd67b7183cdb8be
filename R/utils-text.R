# Numbers to and from text, in the engine.

# The nearest double, which R's own parser does not always give. NA for what is no
# number in plain ASCII.
parse_plain_numbers <- function(text) {
  engine_value(engine_parse_numbers(text))
}

# The shortest text that gives each number back exactly, in R as in other programs.
exact_text <- function(x) {
  x <- as.double(x)
  replace(paste_rows(list(x), length(x)), is.na(x), paste(x[is.na(x)]))
}

# paste0() of `pieces` for each of `rows` rows, with numbers as in exact_text() and
# nothing for NA. A piece is one string, a vector of UTF-8 text or of numbers, or a
# list of text and an index into it. With `as_bytes`, the result is the lines of a
# file, which the engine holds until write_whole() takes them.
paste_rows <- function(pieces, rows, as_bytes = FALSE) {
  run_engine(engine_paste, unname(pieces), as.double(rows), as_bytes, threads_for(rows))
}

line_bytes <- function(lines) {
  paste_rows(list(enc2utf8(lines)), length(lines), as_bytes = TRUE)
}

# From a file's bytes to UTF-8 text.

# The first characters in ASCII, whatever the encoding, to tell formats apart.
start_of_text <- function(bytes) {
  start <- utils::head(bytes, 20000)
  rawToChar(start[start > 0 & start < 128])
}

# The text as UTF-8 `bytes`, and its `encoding` if that was another or was given.
decode_text <- function(source, plan) {
  bytes <- source$bytes
  if (is.null(plan$encoding) && !starts_with(bytes, 0xef) && engine_is_text(bytes)) {
    return(list(bytes = bytes))
  }
  encoding <- plan$encoding %||% guess_encoding(bytes, plan)
  remedy <- "Give its {.arg encoding}, or save it again as CSV in UTF-8."
  if (!is.null(plan$encoding) || encoding != "UTF-8" || starts_with(bytes, 0xef)) {
    if (encoding != "UTF-8") {
      plan$note("encoding ", encoding)
    }
    bytes <- with_file_errors(plan$file, remedy = remedy, {
      stringi::stri_encode(bytes, icu_encoding(encoding), "UTF-8", to_raw = TRUE)[[1]]
    })
    while (starts_with(bytes, byte_order_marks[["UTF-8"]])) {
      bytes <- bytes[-(1:3)]
    }
  }
  if (!engine_is_text(bytes)) {
    abort_file(plan$file, "It is not text, nor a workbook", remedy)
  }
  list(bytes = bytes, encoding = if (encoding != "UTF-8") encoding)
}

# To ICU, "CP949" and its like are IBM's code pages. Users mean those of Windows.
icu_encoding <- function(encoding) {
  sub("^cp-?(874|932|936|949|950)$", "windows-\\1", encoding, ignore.case = TRUE)
}

text_lines <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  # Some DOS programs end a file with Ctrl-Z.
  text <- stringi::stri_replace_all_regex(
    text,
    c("\r+\n|\r", "\\x1A\\s*\\z"),
    c("\n", ""),
    vectorize_all = FALSE
  )
  stringi::stri_split_fixed(text, "\n")[[1]]
}

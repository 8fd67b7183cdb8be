# From a file's bytes to UTF-8 text.

# The first characters in ASCII, whatever the encoding, to tell formats apart.
start_of_text <- function(bytes) {
  start <- utils::head(bytes, 20000)
  rawToChar(start[start > 0 & start < 128])
}

byte_order_marks <- list(
  "UTF-32LE" = c(0xff, 0xfe, 0, 0),
  "UTF-32BE" = c(0, 0, 0xfe, 0xff),
  "UTF-16LE" = c(0xff, 0xfe),
  "UTF-16BE" = c(0xfe, 0xff),
  "UTF-8" = c(0xef, 0xbb, 0xbf)
)

has_bytes <- function(bytes, sought) {
  length(grepRaw(as.raw(sought), bytes, fixed = TRUE)) > 0
}

guess_encoding <- function(bytes, options) {
  marked <- Filter(function(mark) starts_with(bytes, mark), byte_order_marks)
  if (length(marked) > 0) {
    return(names(marked)[1])
  }
  zeros <- which(utils::head(bytes, 2000) == 0)
  if (length(zeros) > min(length(bytes), 2000) / 5) {
    return(if (mean(zeros %% 2) < 0.5) "UTF-16LE" else "UTF-16BE")
  }
  if (has_bytes(bytes, 0) || stringi::stri_enc_isutf8(bytes)) {
    return("UTF-8")
  }
  lines <- strsplit(rawToChar(bytes), "\r\n|\r|\n", useBytes = TRUE)[[1]]
  valid <- validUTF8(lines)
  if (any(valid & grepl("[^\x01-\x7f]", lines, useBytes = TRUE))) {
    abort_file(
      options$file,
      paste("It mixes encodings: line", which(!valid)[1], "is not UTF-8 as others are"),
      "Mend that line, or give the {.arg encoding}."
    )
  }
  "windows-1252"
}

# The text as UTF-8 `bytes`, and the `path` of a file that holds just those, if
# there is one.
decode_text <- function(source, options) {
  bytes <- source$bytes
  encoding <- options$encoding %||% guess_encoding(bytes, options)
  remedy <- "Give its {.arg encoding}, or save it again as CSV in UTF-8."
  # A guess of UTF-8 without a mark has been checked already.
  as_is <- is.null(options$encoding) && encoding == "UTF-8" && !starts_with(bytes, 0xef)
  if (!as_is) {
    if (encoding != "UTF-8") {
      options$note("encoding ", encoding)
    }
    bytes <- with_file_errors(options$file, remedy = remedy, {
      stringi::stri_encode(bytes, encoding, "UTF-8", to_raw = TRUE)[[1]]
    })
    while (starts_with(bytes, byte_order_marks[["UTF-8"]])) {
      bytes <- bytes[-(1:3)]
    }
  }
  if (has_bytes(bytes, 0)) {
    abort_file(options$file, "It is not text, nor a workbook", remedy)
  }
  list(bytes = bytes, path = if (as_is && !source$unpacked) options$file)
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

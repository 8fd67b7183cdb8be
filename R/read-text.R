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
  if (engine_is_text(bytes) || has_bytes(bytes, 0)) {
    return("UTF-8")
  }
  lines <- strsplit(rawToChar(bytes), "\r\n|\r|\n", useBytes = TRUE)[[1]]
  lines[!grepl("[^\x01-\x7f]", lines, useBytes = TRUE)] <- ""
  valid <- validUTF8(lines)
  if (!any(valid & nzchar(lines))) {
    check_western(lines[nzchar(lines)], options)
  } else {
    abort_file(
      options$file,
      paste("It mixes encodings: line", which(!valid)[1], "is not UTF-8 as others are"),
      "Mend that line, or give the {.arg encoding}."
    )
  }
  "windows-1252"
}

# The encoding is judged by this many lines that are not ASCII.
encoding_lines <- 500

# Any bytes can be read as Windows-1252, but in Western text the accented letters
# stand apart among plain ones. Other scripts come out as runs of them, and other
# Latin alphabets with signs such as the pound's inside words.
check_western <- function(lines, options) {
  bytes <- charToRaw(paste(utils::head(lines, encoding_lines), collapse = "\n"))
  text <- stringi::stri_encode(bytes, "ISO-8859-1", "UTF-8")
  words <- unique(stringi::stri_extract_all_regex(text, "[A-Za-z\\x80-\\x9f\\xa1-\\xff]{2,}")[[1]])
  high <- stringi::stri_count_regex(words, "[^A-Za-z]")
  size <- stringi::stri_length(words)
  in_runs <- isTRUE(sum(high) > max(3, sum(size[high > 0]) / 2))
  signs <- "[A-Za-z][\\xa3\\xa5\\xaf\\xb3\\xb9\\xbc\\xbe\\xbf][a-z]|\\xa3[a-z\\xf3]"
  if (in_runs || stringi::stri_detect_regex(text, paste0("[\\x81\\x8d\\x8f\\x90\\x9d]|", signs))) {
    abort_iwn(
      "ambiguous",
      "{quoted(basename(options$file))} is neither UTF-8 nor Western text, and does not declare its
       encoding.",
      x = "It may be {likely_encodings(bytes, lines[min(2, length(lines))])}.",
      i = "Give the one that shows the names rightly as {.arg encoding}."
    )
  }
}

# A few encodings, each with the `line` as it would read. ICU's order is not to be
# trusted on a short text, so none is taken without asking.
likely_encodings <- function(bytes, line) {
  found <- stringi::stri_enc_detect(bytes)[[1]]$Encoding
  found <- grep("^UTF|1252|8859-1$|IBM42", found, value = TRUE, invert = TRUE)
  found <- union(found, c("windows-1251", "windows-1250"))
  decode <- function(encoding) {
    suppressWarnings(stringi::stri_encode(charToRaw(line), encoding, "UTF-8"))
  }
  text <- vapply(found, decode, "")
  whole <- !stringi::stri_detect_regex(text, "[\\ufffd\\x1a\\x80-\\x9f]")
  shown <- paste0(found, " (", quoted(cut_text(text, 24)), ")")
  listing(utils::head(shown[whole | !any(whole)], 5), show = identity)
}

# The text as UTF-8 `bytes`.
decode_text <- function(source, options) {
  bytes <- source$bytes
  if (is.null(options$encoding) && !starts_with(bytes, 0xef) && engine_is_text(bytes)) {
    return(list(bytes = bytes))
  }
  encoding <- options$encoding %||% guess_encoding(bytes, options)
  remedy <- "Give its {.arg encoding}, or save it again as CSV in UTF-8."
  if (!is.null(options$encoding) || encoding != "UTF-8" || starts_with(bytes, 0xef)) {
    if (encoding != "UTF-8") {
      options$note("encoding ", encoding)
    }
    bytes <- with_file_errors(options$file, remedy = remedy, {
      stringi::stri_encode(bytes, icu_encoding(encoding), "UTF-8", to_raw = TRUE)[[1]]
    })
    while (starts_with(bytes, byte_order_marks[["UTF-8"]])) {
      bytes <- bytes[-(1:3)]
    }
  }
  if (!engine_is_text(bytes)) {
    abort_file(options$file, "It is not text, nor a workbook", remedy)
  }
  list(bytes = bytes)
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

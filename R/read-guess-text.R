# Guessing the `encoding` and the `delim` of a text file.

# Every guess about the form of a file looks at this many of its first lines.
top_rows <- 200

byte_order_marks <- list(
  "UTF-32LE" = c(0xff, 0xfe, 0, 0),
  "UTF-32BE" = c(0, 0, 0xfe, 0xff),
  "UTF-16LE" = c(0xff, 0xfe),
  "UTF-16BE" = c(0xfe, 0xff),
  "UTF-8" = c(0xef, 0xbb, 0xbf)
)

guess_encoding <- function(bytes, plan) {
  marked <- Filter(function(mark) starts_with(bytes, mark), byte_order_marks)
  if (length(marked) > 0) {
    return(names(marked)[1])
  }
  zeros <- which(utils::head(bytes, 2000) == 0)
  if (length(zeros) > min(length(bytes), 2000) / 5) {
    return(if (mean(zeros %% 2) < 0.5) "UTF-16LE" else "UTF-16BE")
  }
  if (engine_is_text(bytes) || length(grepRaw(as.raw(0), bytes, fixed = TRUE)) > 0) {
    return("UTF-8")
  }
  lines <- strsplit(rawToChar(bytes), "\r\n|\r|\n", useBytes = TRUE)[[1]]
  lines[!grepl("[^\x01-\x7f]", lines, useBytes = TRUE)] <- ""
  valid <- validUTF8(lines)
  if (!any(valid & nzchar(lines))) {
    check_western(lines[nzchar(lines)], plan)
  } else {
    abort_file(
      plan$file,
      paste("It mixes encodings: line", which(!valid)[1], "is not UTF-8 as others are"),
      "Correct that line, or give the {.arg encoding}."
    )
  }
  "windows-1252"
}

# Any bytes can be read as Windows-1252, but in Western text the accented letters
# stand apart among plain ones. Other scripts come out as runs of them, and other
# Latin alphabets with signs such as the pound's inside words.
check_western <- function(lines, plan) {
  bytes <- charToRaw(paste(utils::head(lines, top_rows), collapse = "\n"))
  text <- stringi::stri_encode(bytes, "ISO-8859-1", "UTF-8")
  words <- unique(stringi::stri_extract_all_regex(text, "[A-Za-z\\x80-\\x9f\\xa1-\\xff]{2,}")[[1]])
  high <- stringi::stri_count_regex(words, "[^A-Za-z]")
  size <- stringi::stri_length(words)
  in_runs <- isTRUE(sum(high) > max(3, sum(size[high > 0]) / 2))
  signs <- "[A-Za-z][\\xa3\\xa5\\xaf\\xb3\\xb9\\xbc\\xbe\\xbf][a-z]|\\xa3[a-z\\xf3]"
  if (in_runs || stringi::stri_detect_regex(text, paste0("[\\x81\\x8d\\x8f\\x90\\x9d]|", signs))) {
    abort_iwn(
      "ambiguous",
      "{quoted(basename(plan$file))} is neither UTF-8 nor Western text, and does not declare its
       encoding.",
      x = "It may be {likely_encodings(bytes, lines[min(2, length(lines))])}.",
      i = "Give the one that shows the names correctly as {.arg encoding}."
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

delimiters <- c("\t", ";", "|", ",", " ")

# Titles and notes have a few of any delimiter, so this share of the best score is as good.
near_tie <- 0.8

# The delimiter that most lines have equally often. In a near tie, one that all lines have
# equally often wins, and then one that is seldom found inside fields.
guess_delimiter <- function(bytes, plan) {
  text <- engine_value(engine_top_lines(bytes, plan_block(plan)[["top"]] - 1, top_rows))
  quotes <- "(?<![^\\s,;|])\"(?:[^\"]++|\"\")*+\"|\\[[^\\]\\r\\n]*\\]"
  lines <- stringi::stri_split_regex(stringi::stri_replace_all_regex(text, quotes, "0"), "[\r\n]+")
  lines <- stringi::stri_subset_regex(lines[[1]], "\\S")
  counts <- lapply(delimiters, function(delim) stringi::stri_count_fixed(lines, delim))
  # The rows of a triangle differ in length, so every line counts a little.
  score <- function(x) sum(x > 0) / 2 + max(0, tabulate(x) * pmin(seq_len(max(x, 1)), 2))
  scores <- vapply(counts, score, 0)
  scores[5] <- sum(counts[[5]] > 0 & !stringi::stri_detect_regex(lines, "[\t;|]")) / 2
  even <- vapply(counts, function(x) all(x == x[1] & x > 0), NA) & delimiters != " "
  delimiters[order(scores < near_tie * max(scores), !even)[1]]
}

# Bytes to and from the disk.

abort_file <- function(file, problem, remedy = NULL, kind = "file") {
  abort_iwn(kind, "Cannot use the file {quoted(basename(file))}.", x = "{problem}.", i = remedy)
}

# Evaluates `code`, turning the errors and warnings of other libraries into an
# error about `file`.
with_file_errors <- function(file, code, remedy = NULL) {
  fail <- function(condition) {
    if (inherits(condition, "iwn_error")) {
      stop(condition)
    }
    check_memory_error(condition)
    text <- iconv(conditionMessage(condition), "UTF-8", "UTF-8", sub = "byte")
    abort_file(file, cut_text(sub("[.[:space:]]*$", "", text), 300), remedy)
  }
  result <- tryCatch(list(code), error = identity, warning = identity)
  if (inherits(result, "condition")) fail(result) else result[[1]]
}

# A file's `bytes`, unpacked if it is gzipped.
read_bytes <- function(file) {
  check_string(file)
  if (!utils::file_test("-f", file)) {
    abort_file(
      file,
      paste("There is no file at", encodeString(file, quote = "\"")),
      paste(
        "Check the path, which starts at {.path {getwd()}}. Download a web address first."
      )
    )
  }
  check_limit(file.size(file), "file_bytes", "bytes")
  # An absolute path cannot be taken for "stdin" or "clipboard".
  path <- normalizePath(file)
  bytes <- with_file_errors(file, read_connection(file(path, "rb", raw = TRUE), file.size(path)))
  if (!starts_with(bytes, c(0x1f, 0x8b))) {
    return(list(bytes = bytes))
  }
  contents <- with_file_errors(file, read_connection(gzfile(path, "rb")))
  # R ends a cut-off archive without an error. A whole one ends with the length of
  # its last part.
  stated <- sum(as.double(utils::tail(bytes, 4)) * 256^(0:3))
  parts <- length(grepRaw(bytes[1:4], bytes, fixed = TRUE, all = TRUE))
  if (stated != length(contents) %% 2^32 && (parts == 1 || stated > length(contents))) {
    abort_file(file, "The archive is cut off or damaged", "Download or compress it again.")
  }
  list(bytes = contents)
}

# R allocates the whole `chunk` that is asked for, so later ones start small and grow.
read_connection <- function(connection, chunk = 2^16) {
  on.exit(close(connection))
  chunks <- list(raw())
  repeat {
    bytes <- readBin(connection, "raw", chunk)
    if (length(bytes) == 0) {
      break
    }
    chunks <- c(chunks, list(bytes))
    check_limit(sum(as.double(lengths(chunks))), "file_bytes", "more bytes")
    chunk <- 2^min(12 + length(chunks), 24)
  }
  if (length(chunks) == 2) chunks[[2]] else unlist(chunks)
}

starts_with <- function(bytes, start) {
  length(bytes) >= length(start) && all(bytes[seq_along(start)] == as.raw(start))
}

# Writes a raw vector, or a list of them, beside `file` and then renames the result,
# so a failure leaves an earlier file whole.
write_whole <- function(blocks, file) {
  blocks <- if (is.raw(blocks)) list(blocks) else blocks
  path <- normalizePath(file, mustWork = FALSE)
  if (!dir.exists(dirname(path))) {
    abort_file(file, "Its folder does not exist", "Create it first.")
  }
  if (dir.exists(path)) {
    abort_file(file, "It is a folder", "Give the name of a file in it.")
  }
  if (file.exists(path) && file.access(path, 2) != 0) {
    abort_file(file, "It is read-only")
  }
  draft <- tempfile(".iwn-", dirname(path))
  on.exit(unlink(draft))
  with_file_errors(
    file,
    remedy = "Check that its folder is writable and the disk has free space.",
    {
      write_draft(blocks, draft)
      if (file.exists(path)) {
        Sys.chmod(draft, file.mode(path), use_umask = FALSE)
      }
      file.rename(draft, path)
    }
  )
}

# Each of `blocks` is a raw vector, or lines that the engine holds.
write_draft <- function(blocks, path) {
  connection <- file(path, "wb")
  size <- 0
  write <- function(bytes) {
    writeBin(bytes, connection)
    size <<- size + length(bytes)
  }
  write_held <- function(held) {
    while (!is.null(bytes <- engine_value(engine_next_block(held)))) {
      write(bytes)
    }
  }
  tryCatch(
    for (block in blocks) {
      if (typeof(block) == "externalptr") write_held(block) else write(block)
    },
    finally = close(connection)
  )
  if (file.size(path) != size) stop("Only a part could be written")
}

# What a spreadsheet would run, after any apostrophes. Those are escaped too, so
# that taking one off always restores the name.
formula_start <- "'*\\s*[-=+@\t\r]"

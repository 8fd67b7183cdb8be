# Finding the error cells of an xls workbook, which readxl reads as blank. The
# formats are those of [MS-CFB] and [MS-XLS].

xls_records <- c(sheet = 0x85, constant = 0x205, formula = 0x06)

# For each sheet in order, the row and column of its error cells.
inspect_xls <- function(bytes) {
  stream <- as.integer(workbook_stream(bytes))
  word <- function(at) stream[at + 1] + 256 * stream[at + 2]
  # Each record is its type, its length and its data.
  starts <- double(length(stream) %/% 4)
  count <- 0
  at <- 0
  while (at + 4 <= length(stream)) {
    count <- count + 1
    starts[count] <- at
    at <- at + 4 + stream[at + 3] + 256 * stream[at + 4]
  }
  starts <- starts[seq_len(count)]
  of_type <- function(type) starts[word(starts) == xls_records[[type]]] + 4
  constants <- of_type("constant")
  formulas <- of_type("formula")
  errors <- c(
    constants[which(stream[constants + 8] == 1)],
    formulas[which(stream[formulas + 7] == 2 & word(formulas + 12) == 0xffff)]
  )
  sheets <- word(of_type("sheet")) + 65536 * word(of_type("sheet") + 2)
  lapply(sheets, function(start) {
    own <- errors[errors > start & errors < min(sheets[sheets > start], Inf)]
    cbind(word(own) + 1, word(own + 2) + 1)
  })
}

# The bytes of the workbook inside a compound file, which keeps each stream as a
# chain of sectors.
workbook_stream <- function(bytes) {
  integers <- function(bytes) readBin(bytes, "integer", length(bytes) %/% 4, endian = "little")
  header <- integers(bytes[1:512])
  size <- 2^as.integer(bytes[31])
  if (!size %in% c(512, 4096)) {
    stop("Its header is damaged")
  }
  sectors <- function(numbers, from = bytes, width = size, first = 1) {
    if (anyNA(numbers) || any((numbers + first) * width >= length(from))) {
      stop("It is cut off or damaged")
    }
    from[rep((numbers + first) * width, each = width) + seq_len(width)]
  }
  in_use <- function(numbers) numbers[which(numbers >= 0)]
  # The header lists the first sectors of the table of links, and a chain the rest.
  listed <- header[20:128]
  further <- header[18]
  while (isTRUE(further >= 0) && length(listed) < length(bytes) / size + 128) {
    more <- integers(sectors(further))
    listed <- c(listed, utils::head(more, -1))
    further <- more[length(more)]
  }
  links <- integers(sectors(utils::head(in_use(listed), length(bytes) / size)))
  directory <- matrix(sectors(sector_chain(header[13], links)), 128)
  name_of <- function(entry) tolower(rawToChar(entry[1:64][entry[1:64] > 0 & entry[1:64] < 128]))
  book <- stats::na.omit(match(c("workbook", "book"), apply(directory, 2, name_of)))[1]
  if (is.na(book)) {
    stop("It holds no workbook, or one with a password")
  }
  entry <- integers(directory[117:124, book])
  # A short stream is kept in sectors of 64 bytes inside the root's stream.
  stream <- if (isTRUE(entry[2] >= header[15])) {
    sectors(sector_chain(entry[1], links))
  } else {
    root <- sectors(sector_chain(integers(directory[117:120, 1]), links))
    short_links <- integers(sectors(sector_chain(header[16], links)))
    sectors(sector_chain(entry[1], short_links), root, 64, 0)
  }
  utils::head(stream, entry[2])
}

sector_chain <- function(sector, links) {
  chain <- integer(length(links))
  count <- 0
  while (isTRUE(sector >= 0) && count < length(links)) {
    count <- count + 1
    chain[count] <- sector
    sector <- links[sector + 1]
  }
  chain[seq_len(count)]
}

# `...` holds a headline and its bullets, as cli templates. Users' text must enter
# them as `{values}`, never pasted in, or its braces would be run as code.

abort_iwn <- function(kind, ..., .envir = parent.frame()) {
  cli::cli_abort(c(...), class = classes("error", kind), call = user_call(), .envir = .envir)
}

warn_iwn <- function(kind, ..., .envir = parent.frame()) {
  cli::cli_warn(c(...), class = classes("warning", kind), .envir = .envir)
}

inform_iwn <- function(kind, ..., .envir = parent.frame()) {
  cli::cli_inform(c(...), class = classes("message", kind), .envir = .envir)
}

classes <- function(type, kind) {
  c(paste("iwn", type, kind, sep = "_"), paste0("iwn_", type))
}

# The frame of the function that the user called: the last one of this package
# on the chain of callers.
user_call <- function() {
  parents <- sys.parents()
  frame <- sys.nframe()
  found <- NULL
  while (frame > 0) {
    if (identical(environment(sys.function(frame)), topenv())) {
      found <- sys.frame(frame)
    }
    frame <- if (parents[frame] < frame) parents[frame] else 0
  }
  found
}

# Text that has been through a template already, made safe for another.
verbatim <- function(text) {
  gsub("([{}])", "\\1\\1", text)
}

quoted <- function(text) {
  encodeString(cut_text(text, 60), quote = "\"")
}

cut_text <- function(text, width) {
  long <- !is.na(text) & nchar(text, allowNA = TRUE) > width
  long[is.na(long)] <- FALSE
  text[long] <- paste0(substr(text[long], 1, width - 3), "...")
  text
}

# The first few items, and how many more there are.
listing <- function(items, most = 6, show = quoted) {
  shown <- paste(show(utils::head(items, most)), collapse = ", ")
  if (length(items) > most) {
    paste(shown, "and", format_count(length(items) - most), "more")
  } else {
    shown
  }
}

format_count <- function(count) {
  formatC(count, format = "f", digits = 0, big.mark = ",", decimal.mark = ".")
}

counted <- function(count, one, many = paste0(one, "s")) {
  paste(format_count(count), ifelse(count == 1, one, many))
}

vertex_count <- function(count) {
  counted(count, "vertex", "vertices")
}

describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.atomic(x) && length(x) == 1 && !is.object(x)) {
    if (is.character(x)) quoted(x) else format(x)
  } else {
    paste0("<", class(x)[1], "> of length ", length(x))
  }
}

sentence <- function(text) {
  paste0(toupper(substr(text, 1, 1)), substring(text, 2))
}

numbered <- function(noun, numbers = NULL) {
  force(numbers)
  function(k) paste(noun, if (is.null(numbers)) k else numbers[k])
}

pair_name <- function(from, to) {
  paste(quoted(from), "-", quoted(to))
}

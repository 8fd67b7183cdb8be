abort_memory <- function(details) {
  abort_iwn(
    "memory",
    "There is not enough memory: {details}.",
    i = "Remove large objects from this R process, or use a machine with more memory."
  )
}

# R gives these errors no class, so they are known by their text, in any language.
r_memory_messages <- c(
  "vector memory exhausted (limit reached?)",
  "vector memory limit of %0.1f %s reached, see mem.maxVSize()",
  "cons memory exhausted (limit reached?)",
  "cons memory limit of %llu nodes reached, see mem.maxNSize()",
  "memory exhausted (limit reached?)",
  "memory exhausted",
  "cannot allocate vector of size %0.1f Gb",
  "cannot allocate vector of size %0.1f Mb",
  "cannot allocate vector of size %0.f Kb",
  "cannot allocate memory block of size %0.1f Gb",
  "cannot allocate memory block of size %0.f Tb"
)

# Raises `condition` as an `iwn_error_memory` if it says that R ran out of memory.
check_memory_error <- function(condition) {
  if (inherits(condition, "simpleError")) {
    messages <- gettext(r_memory_messages, domain = "R")
    patterns <- paste0("^\\Q", gsub("%[0-9.$]*(f|s|llu)", "\\\\E.+\\\\Q", messages), "\\E$")
    text <- conditionMessage(condition)
    if (any(vapply(patterns, grepl, NA, text[1], perl = TRUE, useBytes = TRUE))) {
      abort_memory(text)
    }
  }
}

# `fun`, with R's own errors of memory raised as the package's. The handler runs after
# the failed work has been left, since before that there may be no memory for it.
with_memory_errors <- function(fun) {
  body(fun) <- call("tryCatch", body(fun), simpleError = quote(raise_again))
  fun
}

raise_again <- function(error) {
  check_memory_error(error)
  stop(error)
}

# Any line of R can run out of memory, so every function that users call gets the
# same handler. R reads this file last, when all of them exist.
local({
  package <- topenv()
  for (name in ls(package, pattern = "^iwn_")) {
    if (is.function(package[[name]])) package[[name]] <- with_memory_errors(package[[name]])
  }
})

# Fails if a file uses a module that comes after its own, if files form a cycle, or if
# R code uses a name that is in no module.

r_modules <- c(
  "extendr",
  "iwn",
  "utils",
  "interval",
  "entries",
  "network",
  "read",
  "fit",
  "search",
  "regions",
  "judge",
  "plot",
  "write",
  "zzz"
)
engine_modules <- c(
  "runtime",
  "cells",
  "interval",
  "network",
  "objective",
  "search",
  "regions",
  "judge",
  "saved",
  "tests"
)

# Base R's names, those that NAMESPACE imports, and those that R gives a method.
outside_names <- function() {
  imports <- parseNamespaceFile(basename(getwd()), "..")$imports
  c(ls(baseenv(), all.names = TRUE), unlist(lapply(imports, `[`, -1)), ".Generic")
}

# A row for each name that one R file takes from another.
r_uses <- function() {
  files <- list.files("R", "[.]R$")
  is_definition <- function(code) is.call(code) && identical(code[[1]], quote(`<-`))
  definitions <- lapply(file.path("R", files), function(file) Filter(is_definition, parse(file)))
  defined <- lapply(definitions, vapply, function(code) as.character(code[[2]]), "")
  home <- setNames(rep(files, lengths(defined)), unlist(defined))
  if (anyDuplicated(names(home))) {
    stop("Defined twice: ", toString(names(home)[duplicated(names(home))]))
  }
  uses_of <- function(file, code) {
    globals <- function(one) codetools::findGlobals(as.function(list(one[[3]])))
    names <- unique(unlist(suppressWarnings(lapply(code, globals))))
    names <- setdiff(names, setdiff(outside_names(), names(home)))
    # useDynLib() defines the engine's routines.
    names <- grep("^wrap__", names, value = TRUE, invert = TRUE)
    data.frame(user = rep(file, length(names)), used = unname(home[names]), name = names)
  }
  do.call(rbind, Map(uses_of, files, definitions))
}

# The same for the engine, by the public and crate-wide items that a file imports.
engine_uses <- function(root = "src/rust/engine/src") {
  files <- setdiff(list.files(root, "[.]rs$", recursive = TRUE), "lib.rs")
  code <- vapply(file.path(root, files), function(file) readChar(file, file.size(file)), "")
  code <- gsub("//[^\n]*", "", sub("(?s)#\\[cfg\\(test\\)\\].*", "", code, perl = TRUE))
  find <- function(pattern) regmatches(code, gregexpr(pattern, code, perl = TRUE))
  defined <- find("(?m)^pub(\\(\\w+\\))? (const fn|struct|enum|trait|type|fn|const) \\K\\w+")
  home <- setNames(rep(files, lengths(defined)), unlist(defined))
  home <- home[!names(home) %in% names(home)[duplicated(names(home))]]
  uses_of <- function(file, imports) {
    names <- intersect(unlist(strsplit(gsub("\\w+::", "", imports), "\\W+")), names(home))
    data.frame(user = rep(file, length(names)), used = unname(home[names]), name = names)
  }
  do.call(rbind, Map(uses_of, files, find("(?m)^use (crate|super|self)::[^;]+")))
}

# The uses that are left once all that cannot be on a cycle are taken away.
on_cycles <- function(uses) {
  kept <- uses[uses$used %in% uses$user & uses$user %in% uses$used, ]
  if (nrow(kept) == nrow(uses)) uses else on_cycles(kept)
}

faults <- function(uses, modules) {
  module <- function(file) match(sub("[-/.].*", "", file), modules)
  uses <- uses[is.na(uses$used) | uses$user != uses$used, ]
  say <- function(uses, fault) {
    sprintf(
      "%s uses %s of %s: %s",
      uses$user,
      uses$name,
      ifelse(is.na(uses$used), "no file", uses$used),
      fault
    )
  }
  upward <- !(module(uses$used) <= module(uses$user)) %in% TRUE
  c(say(uses[upward, ], "not an earlier module"), say(on_cycles(uses[!upward, ]), "a cycle"))
}

found <- c(faults(r_uses(), r_modules), faults(engine_uses(), engine_modules))
writeLines(found)
quit(status = as.integer(length(found) > 0))

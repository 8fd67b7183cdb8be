# Lints all R code: the package, tests, vignettes, benchmarks and scripts.

# lintr looks here for the helpers that tests and benchmarks share.
for (helpers in c("bench/common.R", Sys.glob("tests/testthat/helper-*.R"))) {
  source(helpers)
}

folders <- setdiff(
  list.dirs(full.names = FALSE, recursive = FALSE),
  c("out", "src", "fuzz", ".git")
)
pattern <- "[.](R|Rmd)$"
files <- c(
  list.files(".", pattern),
  list.files(folders, pattern, full.names = TRUE, recursive = TRUE)
)

invisible(loadNamespace("iwn"))
cores <- if (.Platform$OS.type == "unix") 2 else 1
linted <- parallel::mclapply(files, lintr::lint, mc.cores = cores)
stopifnot("A worker died." = !vapply(linted, is.null, NA))
found <- Filter(length, linted)
invisible(lapply(found, print))
cat(sum(lengths(found)), "lints in", length(files), "files\n")
quit(status = as.integer(length(found) > 0))

# Runs the R tests on the installed package. An argument filters the files, or is
# --odd or --even for every other file.

Sys.setenv(NOT_CRAN = "true")
filter <- commandArgs(trailingOnly = TRUE)
if (isTRUE(filter %in% c("--odd", "--even"))) {
  files <- gsub("^test-|[.]R$", "", list.files("tests/testthat", "^test-.*[.]R$"))
  files <- files[seq_along(files) %% 2 == (filter == "--odd")]
  filter <- paste0("^(", paste(files, collapse = "|"), ")$")
}
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = if (length(filter) > 0) filter,
  reporter = "check",
  package = "iwn",
  load_package = "installed",
  stop_on_failure = FALSE
))
failed <- results$failed > 0 | results$error | results$warning > 0
skipped <- results$skipped & !failed
if (nrow(results) > 50) {
  slowest <- head(results[order(-results$user), ], 15)
  cat("Slowest tests, in seconds of CPU:\n")
  cat(sprintf("%5.1f %s: %s\n", slowest$user, slowest$file, slowest$test), sep = "")
}
cat(sprintf(
  "test result: %d passed; %d failed; %d skipped\n",
  sum(!failed & !skipped),
  sum(failed),
  sum(skipped)
))
quit(status = as.integer(any(failed)))

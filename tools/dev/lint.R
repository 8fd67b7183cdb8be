# Lints all R code: the package, tests, vignettes, benchmarks and scripts.

# lintr looks here for the helpers that tests and benchmarks share.
for (helpers in c("bench/common.R", Sys.glob("tests/testthat/helper-*.R"))) {
  source(helpers)
}

lints <- lintr::lint_dir(".", pattern = "[.](R|Rmd)$")
print(lints)
quit(status = as.integer(length(lints) > 0))

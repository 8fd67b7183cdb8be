# Records the installed release's interface and seeded results, which
# tests/testthat/test-released-interface.R holds later versions to.
library(iwn)
for (helpers in Sys.glob("tests/testthat/helper-*.R")) {
  source(helpers)
}

file <- sprintf("tests/testthat/fixtures/interface-%s.rds", packageVersion("iwn"))
stopifnot("A fixture is never written twice." = !file.exists(file))
fields <- c(result_fields(), later_result_fields())
saveRDS(list(functions = package_interface(), fields = fields, seeded = seeded_results()), file)

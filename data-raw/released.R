# Records the installed release's interface and seeded results, which
# tests/testthat/test-released-interface.R holds later versions to.
library(iwn)
source("tests/testthat/helper-released.R")

file <- sprintf("tests/testthat/fixtures/interface-%s.rds", packageVersion("iwn"))
stopifnot("A fixture is never written twice." = !file.exists(file))
saveRDS(
  list(functions = package_interface(), fields = result_fields(), seeded = seeded_results()),
  file
)

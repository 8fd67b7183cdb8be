# Writes the installed release's saved files, each beside the object that it holds.
# tests/testthat/test-released-files.R holds later releases to them.
library(iwn)
for (helpers in c("helper-data.R", "helper-results.R")) {
  source(file.path("tests/testthat", helpers))
}

format_version <- 2
objects <- c(
  list(
    directed = one_way(),
    "directed-fit" = iwn_communities(one_way(), k = 2),
    robust = iwn_communities(regions())
  ),
  small_results()
)
stems <- sprintf("tests/testthat/fixtures/%s-v%d", names(objects), format_version)
stopifnot("A fixture is never written twice." = !file.exists(paste0(stems, ".json")))
invisible(Map(iwn_save, objects, paste0(stems, ".json")))
saveRDS(objects, sprintf("tests/testthat/fixtures/objects-v%d.rds", format_version))

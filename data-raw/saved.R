# Writes the installed release's saved files, each beside the object that it holds.
# tests/testthat/test-released-files.R holds later releases to them.
#
#   Rscript data-raw/saved.R [FOLDER]
#
# Run it once, when the fields of a new format version are final. To try it before
# then, give a folder of your own.
library(iwn)
for (helpers in c("helper-data.R", "helper-results.R")) {
  source(file.path("tests/testthat", helpers))
}

folder <- c(commandArgs(trailingOnly = TRUE), "tests/testthat/fixtures")[1]
format_version <- sub(".*?\"version\":([0-9]+).*", "\\1", saved_json(toy()))

fit <- iwn_leiden(export_network(), method = "midpoint")
in_three <- iwn_communities(export_network(), k = 3)
places <- c("a", "b", "c", "d")
flows <- rbind(c(5, 5, 0, 0), c(4, 6, 0, 0), c(0, 1, 9, 1), c(0, 0, 3, 2))
dimnames(flows) <- list(places, places)
objects <- list(
  "two-mode" = export_network(),
  "two-mode-fit" = fit,
  "min-size" = iwn_communities(regions(), min_size = 3),
  scales = iwn_scales(regions()),
  roles = iwn_roles(fit),
  stability = iwn_stability(fit, draws = 5),
  comparison = iwn_compare(fit, in_three),
  overlap = iwn_overlap(fit),
  alignment = iwn_align(list(before = fit, after = in_three), draws = 5),
  regions = iwn_regions(
    flows,
    containment = c(0.667, 0.75),
    min_size = c(5, 15),
    fixed = c(a = "west", d = "east")
  )
)

files <- file.path(folder, sprintf("%s-v%s.json", names(objects), format_version))
store <- file.path(folder, sprintf("objects-v%s.rds", format_version))
stopifnot(
  "A fixture is never written twice." = !file.exists(c(files, store)),
  "Every kind of result needs a fixture." = names(iwn:::result_kinds()) %in%
    unlist(lapply(objects, class)),
  "An object must load as it was saved." = identical(lapply(objects, reloaded), objects)
)
invisible(Map(iwn_save, objects, files))
saveRDS(objects, store)

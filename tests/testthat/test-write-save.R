test_that("what is loaded is identical to what was saved", {
  objects <- list(
    awkward_network(),
    iwn_louvain(awkward_network(), trace = "all"),
    iwn_leiden(matrix(0)),
    iwn_louvain(
      regions(),
      method = "HL",
      seed = -3,
      initial = rep(1:2, length.out = 23),
      trace = "none"
    ),
    iwn_louvain(iwn_example("nuts3_2011_classic"), resolution = 0.1),
    iwn_leiden(regions(), resolution = 1 / 3, initial = 1:23)
  )
  for (object in objects) {
    file <- file_with(raw(), ".json")
    iwn_save(object, file)
    expect_identical(iwn_load(file), object)
  }
  expect_identical(iwn_load(gzipped(file)), object)
})

test_that("a newer, cut-off or badly edited file gets a clear error", {
  json <- readLines(test_path("fixtures", "louvain-v1.json"))
  edited <- function(old, new) {
    expect_match(json, old, fixed = TRUE)
    iwn_load(file_with(sub(old, new, json, fixed = TRUE)))
  }
  expect_refusal(edited("\"version\":1", "\"version\":2,\"new\":[]"), "version", "Update")
  expect_refusal(iwn_load(file_with(substr(json, 1, 200), eol = "")), "file", "cut off")
  expect_refusal(iwn_load(file_with("from,to")), "file", "iwn_read")
  expect_refusal(edited("\"v2\"", "\"v1\""), "file", "Name 2")
  expect_refusal(edited("\"v2\"", "\"\\u0000\""), "file", "Name 2")
  expect_refusal(edited("\"lower\":[1.0", "\"lower\":[9.0"), "file", "from 1 to 2")
  expect_refusal(edited("\"upper\":[3.0", "\"upper\":[30.0"), "file", "modularity")
  expect_refusal(edited("\"to\":[2", "\"to\":[1000000000"), "file", "out of range")
  expect_refusal(edited("\"levels\":[[1,1,2,2]]", "\"levels\":[[1,1,2,7]]"), "file", "levels")
  expect_refusal(edited("\"vertex\":[1", "\"vertex\":[5"), "file", "Row 1 of `gains`")
  expect_refusal(edited("\"classic\"", "\"%s {best}\""), "file", "%s {best}")
  expect_refusal(edited("\"vertices\":", "\"vertices\":1000000000,\"names\":"), "file", "line 1")
})

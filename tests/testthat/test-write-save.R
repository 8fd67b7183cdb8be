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
    iwn_leiden(regions(), resolution = 1 / 3, initial = 1:23),
    suppressMessages(iwn_communities(toy())),
    iwn_communities(regions()),
    iwn_communities(regions(), k = 5),
    iwn_leiden(regions(), method = "midpoint", resolution = "auto"),
    one_way(),
    iwn_communities(one_way(), k = 2),
    iwn_leiden(one_way(), method = "midpoint"),
    iwn_network(toy()$lower, toy()$upper, directed = TRUE)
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
  edited <- function(old, new) load_edited(json, old, new)
  expect_refusal(edited("\"version\":1", "\"version\":4,\"new\":[]"), "version", "Update")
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

test_that("a robust fit is saved at any scale of weights, and checked at that scale", {
  for (scale in c(1e-30, 1e30)) {
    fit <- iwn_communities(toy()$lower * scale, toy()$upper * scale, resolution = 1)
    expect_identical(reloaded(fit), fit)
    fit$modularity <- fit$modularity * 1.01
    expect_refusal(reloaded(fit), "object", "modularity")
  }
})

test_that("a fit kept from 0.1.0 is saved without gaining a scan", {
  fit <- readRDS(test_path("fixtures", "leiden-0.1.0.rds"))
  expect_identical(reloaded(fit), fit)
  expect_false("scan" %in% names(reloaded(fit)))
})

test_that("the file holds the arcs as the help page describes them", {
  json <- saved_json(one_way())
  expect_match(json, "\"version\":3,", fixed = TRUE)
  expect_match(json, "\"directed\":true", fixed = TRUE)
  expect_match(json, "\"from\":[1,2,2,3,3,4,5],\"to\":[2,1,3,3,4,5,4]", fixed = TRUE)
})

test_that("what version 2 added is checked", {
  json <- saved_json(iwn_communities(one_way(), k = 2))
  expect_refusal(load_edited(json, "\"k\":2", "\"k\":3"), "file", "`k`")
  expect_refusal(load_edited(json, "\"directed\":true", "\"directed\":false"), "file", "`edges`")
  expect_refusal(load_edited(json, "\"directed\":true,", ""), "file", "`directed`")
  expect_refusal(load_edited(json, "\"robust\"", "\"midpoint\""), "file", "modularity")
  expect_refusal(load_edited(json, "\"robust\"", "\"classic\""), "file", "direction")
  expect_refusal(load_edited(json, "\"robust\"", "\"hybrid\""), "file", "`method`")
  expect_refusal(load_edited(json, "\"version\":3", "\"version\":1"), "file", "version 2")
  merged <- "\"aggregated\":{\"from\":[1,1,2],\"to\":[1,2,2]"
  reversed <- "\"aggregated\":{\"from\":[1,2,2],\"to\":[1,1,2]"
  expect_refusal(load_edited(json, merged, reversed), "file", "`aggregated`")

  json <- saved_json(iwn_communities(regions()))
  expect_refusal(load_edited(json, "\"chosen\":[", "\"chosen\":[false,"), "file", "`scan` differ")
  expect_refusal(iwn_load(file_with(gsub("true", "false", json))), "file", "choose one")
})

test_that("modes and attributes of every type come back, in a network and in its fit", {
  network <- export_network()
  expect_identical(reloaded(network), network)
  expect_identical(as.list(network$attributes[-1]), as.list(export_vertices()[-(1:2)]))
  fit <- iwn_leiden(network, method = "midpoint")
  expect_identical(reloaded(fit), fit)
  network$attributes$added <- 6:1
  expect_identical(reloaded(network), network)
})

test_that("what version 3 added is checked", {
  json <- saved_json(export_network())
  refused <- function(old, new, ...) expect_refusal(load_edited(json, old, new), "file", ...)
  refused("\"version\":3", "\"version\":2", "version 3")
  refused("\"modes\":[\"country\",", "\"modes\":[", "one of two names")
  refused("\"modes\":[\"country\",", "\"modes\":[\"third\",", "one of two names")
  refused("\"modes\":[\"country\",", "\"modes\":[\"product\",", "to the other")
  refused("\"directed\":true", "\"directed\":false", "`directed`")
  refused("[3,2,1,null,5,6]", "[3,2,1]", "one value for each vertex")
  refused("[1,2,null,1,2,2]", "[1,2,null,1,2,9]", "`attributes`")
  refused("[\"Date\"]", "[\"function\"]", "`attributes`")
  refused("\"name\":\"rank\"", "\"name\":\"size\"", "distinct names")
})

test_that("a file of version 2 or 1 becomes the object that version 3 holds", {
  for (name in c("directed-fit-v2", "stability-v2", "louvain-v1")) {
    loaded <- iwn_load(test_path("fixtures", paste0(name, ".json")))
    expect_match(saved_json(loaded), "\"version\":3,", fixed = TRUE)
    expect_identical(reloaded(loaded), loaded)
  }
})

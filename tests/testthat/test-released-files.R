# The fixtures were written by releases 0.1.0 and 0.2.0. Never write them again:
# every later release must open them as they are.

stored <- function(name) readRDS(test_path("fixtures", paste0(name, "-0.1.0.rds")))

test_that("version 1 files open whole", {
  for (name in c("network", "louvain", "leiden")) {
    expect_identical(iwn_load(test_path("fixtures", paste0(name, "-v1.json"))), stored(name))
  }
  expect_identical(stored("network"), toy())
  expect_equal(stored("louvain")$modularity, 20 / 7)
})

test_that("version 2 files open whole", {
  objects <- readRDS(test_path("fixtures", "objects-v2.rds"))
  expect_length(objects, 8)
  for (name in names(objects)) {
    loaded <- iwn_load(test_path("fixtures", paste0(name, "-v2.json")))
    expect_identical(loaded, objects[[name]])
    expect_output(print(loaded))
  }
  expect_identical(objects$directed, one_way())
  expect_identical(objects$`directed-fit`$settings$k, 2L)
  expect_identical(sum(objects$robust$scan$chosen), 1L)
})

test_that("the files of every later version open whole", {
  stores <- list.files(test_path("fixtures"), "^objects-v[0-9]+[.]rds$")
  expect_true("objects-v2.rds" %in% stores)
  for (store in setdiff(stores, "objects-v2.rds")) {
    objects <- readRDS(test_path("fixtures", store))
    for (name in names(objects)) {
      file <- sub("objects(.*)rds", paste0(name, "\\1json"), store)
      loaded <- iwn_load(test_path("fixtures", file))
      expect_identical(loaded, objects[[name]])
      expect_output(print(loaded))
    }
    expect_identical(objects$`two-mode`, export_network())
  }
})

test_that("what earlier releases stored can be printed, drawn, tabulated and saved again", {
  kept <- lapply(c("network", "louvain", "leiden", "stability", "comparison"), stored)
  for (object in c(kept, readRDS(test_path("fixtures", "objects-v2.rds")))) {
    expect_output(print(object))
    expect_gt(length(ggplot2::ggplot_build(autoplot(object))$data), 0)
    expect_equal(nrow(glance(object)), 1)
    expect_gt(nrow(tidy(object)), 0)
    expect_identical(reloaded(object), object)
  }
})

test_that("objects kept with saveRDS() still work", {
  expect_equal(iwn_leiden(stored("network"))$membership, stored("louvain")$membership)
  expect_equal(iwn_trace(stored("louvain")), stored("trace"))
  expect_equal(summary(stored("leiden")), stored("summary"))
  expect_equal(summary(stored("network")), stored("network-summary"))
  expect_equal(stored("interval") + 1, iwn_strength(toy()) + 1)
  expect_output(print(stored("stability")), "20 uniform draws")
  expect_output(print(stored("comparison")), "Vertices that differ: 0")
})

released <- readRDS(test_path("fixtures", "interface-0.1.0.rds"))

# Only ggplot2 called these two methods. Without them its own methods draw the same map.
not_for_users <- c("ggplot_build.iwn_map", "ggplot_gtable.iwn_built_map")
released$functions[not_for_users] <- NULL

test_that("every released function keeps its arguments, their places and their defaults", {
  current <- package_interface()
  expect_equal(setdiff(names(released$functions), names(current)), character())
  for (name in names(released$functions)) {
    old <- released$functions[[name]]
    new <- current[[name]]
    by_place <- seq_len(match("...", names(old), length(old) + 1) - 1)
    expect_equal(names(new)[by_place], names(old)[by_place], info = name)
    # A list of choices may grow at its end, as its first is the default.
    kept <- new[names(old)] == old |
      startsWith(new[names(old)], sub("\")$", "\", ", old)) &
        startsWith(old, "c(\"")
    expect_equal(names(old)[!kept %in% TRUE], character(), info = name)
  }
})

test_that("every released result keeps its fields and their classes", {
  described <- function(classes) paste(names(classes), classes)
  expect_equal(setdiff(described(released$fields), described(result_fields())), character())
})

test_that("seeded results are those of the release, or better for Leiden on a large network", {
  current <- seeded_results()
  old <- released$seeded
  for (method in names(old$leiden$large)) {
    expect_gte(current$leiden$large[[method]]$modularity, old$leiden$large[[method]]$modularity)
  }
  current$leiden$large <- old$leiden$large <- NULL
  expect_equal(current, old, tolerance = 1e-12)
})

releases <- lapply(c(`0.1.0` = "0.1.0", `0.2.0` = "0.2.0"), function(version) {
  readRDS(test_path("fixtures", sprintf("interface-%s.rds", version)))
})

# Only ggplot2 called these two methods. Without them its own methods draw the same map.
not_for_users <- c("ggplot_build.iwn_map", "ggplot_gtable.iwn_built_map")

test_that("every released function keeps its arguments, their places and their defaults", {
  current <- package_interface()
  released <- do.call(c, unname(lapply(releases, `[[`, "functions")))
  released <- released[!names(released) %in% not_for_users]
  expect_equal(setdiff(names(released), names(current)), character())
  for (at in seq_along(released)) {
    name <- names(released)[at]
    old <- released[[at]]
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
  current <- described(c(result_fields(), suppressMessages(later_result_fields())))
  for (release in releases) {
    expect_equal(setdiff(described(release$fields), current), character())
  }
})

test_that("seeded results are those of the release, or better for Leiden on a large network", {
  current <- seeded_results()
  expect_equal(current$louvain, releases$`0.2.0`$seeded$louvain, tolerance = 1e-12)
  old <- releases$`0.1.0`$seeded
  for (method in names(old$leiden$large)) {
    expect_gte(current$leiden$large[[method]]$modularity, old$leiden$large[[method]]$modularity)
  }
  current$leiden$large <- old$leiden$large <- NULL
  expect_equal(current, old, tolerance = 1e-12)
})

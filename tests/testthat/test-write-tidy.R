test_that("a fit's communities are tallied in the input's weights, whatever the method", {
  # v1 - v2 is [1,3], v3 - v4 is [2,4], and two edges of 1 join the pairs.
  expected <- data.frame(
    community = 1:2,
    size = 2L,
    strength_lower = c(4, 6),
    strength_upper = c(8, 10),
    inside_lower = c(2, 4),
    inside_upper = c(6, 8),
    inside_share = c(4 / 6, 6 / 8)
  )
  for (method in c("classic", "hybrid")) {
    expect_equal(generics::tidy(iwn_louvain(toy(), method = method)), expected)
  }
  expect_equal(generics::tidy(iwn_communities(toy(), k = 2)), expected)
  expect_identical(generics::tidy(iwn_leiden(matrix(0)))$inside_share, NA_real_)
})

test_that("ten or more communities keep their order", {
  fit <- iwn_communities(regions(), k = 12)
  strengths <- rowsum(iwn_strength(regions())$upper, fit$membership)
  expect_equal(generics::tidy(fit)$strength_upper, as.vector(strengths))
})

test_that("direction gives out- and in-strengths", {
  table <- generics::tidy(iwn_communities(one_way(), k = 2))
  expect_equal(table$out_strength_upper, c(15, 16))
  expect_equal(table$in_strength_upper, c(14, 17))
  expect_equal(table$inside_share, c(12 / 12.5, 1))
})

test_that("every table of every result has plain columns, and survives write.csv()", {
  objects <- c(list(toy(), one_way(), iwn_communities(toy(), k = 2)), small_results())
  verbs <- list(generics::tidy, generics::glance, generics::augment, as.data.frame)
  file <- withr::local_tempfile()
  for (object in objects) {
    for (verb in verbs) {
      table <- verb(object)
      expect_identical(class(table), "data.frame")
      expect_true(all(vapply(table, rlang::is_bare_atomic, NA)))
      utils::write.csv(table, file, row.names = FALSE)
      expect_equal(utils::read.csv(file, colClasses = vapply(table, class, "")), table)
    }
    expect_identical(nrow(generics::glance(object)), 1L)
    for (verb in verbs[1:3]) {
      expect_identical(verb(object, conf.int = TRUE), verb(object))
    }
  }
})

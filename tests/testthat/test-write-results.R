test_that("every kind of result is loaded as it was saved", {
  directed <- iwn_communities(one_way(), k = 2)
  results <- c(
    small_results(),
    list(
      iwn_stability(iwn_louvain(awkward_network()), draws = 1),
      iwn_overlap(directed, mode = "in"),
      iwn_overlap(iwn_leiden(matrix(0))),
      iwn_compare("NA" = c(1, 1, 2), "caf\u00e9 \"{x}\"" = c(1, 1, 2)),
      readRDS(test_path("fixtures", "stability-0.1.0.rds")),
      readRDS(test_path("fixtures", "comparison-0.1.0.rds"))
    )
  )
  for (result in results) {
    expect_true(identical(reloaded(result), result))
  }
})

test_that("plain values that users add are kept, and others are refused by name", {
  result <- small_results()$comparison
  result$mine <- list(
    numbers = c(a = NA, b = NaN, c = Inf, d = -Inf, e = 0.1 + 0.2),
    text = c("NA", NA, "", iconv("\u00e9", "UTF-8", "latin1")),
    flags = c(TRUE, NA, FALSE),
    counts = c(NA, -.Machine$integer.max),
    nothing = NULL,
    unnamed = list(character(), list())
  )
  expect_true(identical(reloaded(result), result))
  result$scores$kind <- factor(1:2)
  expect_refusal(reloaded(result), "object", "\"kind\"", "factor", "saveRDS")
  expect_refusal(reloaded(data.frame(a = 1)), "argument", "another result")
})

test_that("a damaged result is not saved", {
  result <- small_results()$stability
  result$level <- NULL
  expect_refusal(reloaded(result), "object", "level")
})

test_that("a file whose result is damaged gets a clear error", {
  json <- saved_json(small_results()$stability)
  refuses <- function(old, new, ...) expect_refusal(load_edited(json, old, new), "file", ...)
  refuses("iwn_stability", "lm", "\"lm\"")
  refuses("iwn_stability", "iwn_overlap", "`table`")
  refuses("\"jaccard\"", "\"j\"", "`communities$jaccard`")
  refuses("{\"character\":[\"uniform\"]}", "{\"integer\":[1]}", "`distribution`")
  refuses("\"character\":[\"v1\",", "\"character\":[", "one length")
  refuses("\"character\":[\"v1\",", "\"character\":[\"v9\",", "do not agree")
  refuses("\"uniform\"", "\"\\u0000\"", "not text")
  refuses("\"integer\":[1,", "\"integer\":[-2147483648,", "out of range")
  refuses("\"double\":[0.95]", "\"double\":[\"high\"]", "a number")
  refuses("\"name\":\"level\"", "\"name\":\"level\",\"names\":[]", "one name")
  refuses("\"value\":\"fit\"", "\"value\":\"none\"", "do not agree")
  deep <- strrep("{\"list\":[{\"name\":\"\",\"value\":", 1000)
  refuses("\"value\":\"fit\"", paste0("\"value\":", deep), "iwn_save")
})

test_that("a result that has lost a field is refused, or still works", {
  for (result in small_results()) {
    json <- saved_json(result)
    fields <- gregexpr("\"name\":\"", json, fixed = TRUE)[[1]]
    # Each refusal takes a while to word, so the longer search of `make fuzz` tries them all.
    step <- if (nzchar(Sys.getenv("IWN_FUZZ_RUNS"))) 1 else 4
    for (at in fields[seq(1, length(fields), step)]) {
      edited <- paste0(substr(json, 1, at + 7), "x_", substring(json, at + 8))
      loaded <- tryCatch(iwn_load(file_with(edited)), iwn_error_file = function(error) NULL)
      if (!is.null(loaded)) {
        expect_output(print(loaded))
        expect_identical(dim(generics::glance(loaded)), dim(generics::glance(result)))
      }
    }
    expect_refusal(iwn_load(file_with(substr(json, 1, nchar(json) - 3), eol = "")), "file", "cut")
  }
})

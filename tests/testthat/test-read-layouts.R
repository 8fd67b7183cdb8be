# What settles each file that needs an argument, and the figures are for.
layout_arguments <- list(
  "dimensions-with-totals.csv" = list(where = list(sex = "Total", age = "Total")),
  "reporter-partner-direction.csv" = list(where = list(trade_flow_code = 2)),
  "packed-key-periods.tsv" = list(value = "2021"),
  "stacked-matrices.csv" = list(where = list(year = 2019)),
  "suppressed-star-beside-distance.csv" = list(no_flow = "*"),
  "suppressed-matrix-dots.csv" = list(suppressed = c(0, 0)),
  "suppressed-matrix-letter.csv" = list(no_flow = "x"),
  "labels-differ-by-case.csv" = list(ignore_case = TRUE),
  "long-cp1251.csv" = list(encoding = "CP1251"),
  "long-gbk.csv" = list(encoding = "GBK"),
  "long-cp932.csv" = list(encoding = "CP932"),
  "long-cp949.csv" = list(encoding = "CP949")
)

test_that("every layout of a table has its expected outcome", {
  skip_if_not_installed("readxl")
  skip_if_not_installed("haven")
  cases <- utils::read.csv(real_file("layouts", "expected.csv"))
  cases <- cases[grepl("[.](csv|gz|tsv|xlsx|dta|parquet)$", cases$file), ]
  for (case in split(cases, cases$file)) {
    file <- real_file("layouts", case$file)
    arguments <- layout_arguments[[case$file]]
    if (case$file == "stacked-matrices.csv") {
      expect_equal(unique(flows_quietly(file)$year), 2017:2019)
    } else if (case$outcome == "ask") {
      expect_error(flows_quietly(file), case$mentions, fixed = TRUE, class = "iwn_error")
    }
    if (case$outcome == "read" || !is.null(arguments)) {
      flows <- do.call(flows_quietly, c(list(file), arguments))
      found <- c(
        vertices = length(union(flows$from, flows$to)),
        flows = sum(flows$value > 0),
        sum = sum(flows$value),
        lower_sum = sum(flows$lower),
        upper_sum = sum(flows$upper),
        margin_sum = sum(flows$margin)
      )
      wanted <- unlist(case[names(found)])
      expect_equal(found[!is.na(wanted)], wanted[!is.na(wanted)], info = case$file)
    }
  }
})

test_that("every further layout has its expected outcome", {
  skip_if_not_installed("readxl")
  skip_if_not_installed("haven")
  cases <- utils::read.csv(real_file("more-layouts", "expected.csv"))
  causes <- c("formula-without-value.xlsx" = "formula", "matrix.omx" = "OMX")
  for (case in split(cases, cases$file)) {
    file <- real_file("more-layouts", case$file)
    arguments <- eval(str2lang(paste0("list(", case$arguments, ")")))
    if (case$outcome != "read") {
      cause <- paste(c(names(arguments), causes[names(causes) == case$file]), collapse = "|")
      expect_error(flows_quietly(file), cause, class = "iwn_error", info = case$file)
    }
    if (case$outcome != "refuse") {
      flows <- suppressWarnings(suppressMessages(do.call(iwn_read_flows, c(file, arguments))))
      found <- c(length(union(flows$from, flows$to)), sum(flows$value))
      expect_equal(found, c(case$vertices, case$sum), info = case$file)
      expect_identical(replayed(file, flows), flows, info = case$file)
    }
  }
})

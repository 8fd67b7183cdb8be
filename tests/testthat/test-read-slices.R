pairs <- paste0(c("a,b", "a,c", "b,a", "b,c", "c,a", "c,b"), ",")
one <- c(10, 200, 35, 4, 90, 600)
other <- c(70, 31, 8, 55, 12, 140)
slices <- function(name, ...) {
  values <- list(...)
  c(
    paste0("from,to,", name, ",n"),
    paste0(pairs, rep(names(values), each = 6), ",", unlist(values))
  )
}

test_that("`where` keeps one slice", {
  years <- slices("year", "2019" = one, "2020" = other)
  expect_equal(flows_in(years)$year, rep(c(2019, 2020), each = 6))
  expect_equal(flows_in(years, where = list(year = 2020))$value, other)
  expect_refusal(flows_in(years, where = list(year = 2021)), "argument", "\"2019\", \"2020\"")
  expect_refusal(flows_in(years, where = list(sex = "F")), "column", "\"sex\"")
  expect_refusal(flows_in(c(years, "a,b,2020,x"), where = c(year = 2020)), "value", "line 14")
  packed <- c("unit,partner,geo\\time\t2021 \t2020 ", "NR,AT,BE\t12 p\t: c", "NR,BE,AT\t7 \t9 ")
  expect_equal(flows_in(packed, where = list(time = 2021))$value, c(12, 7))
  stacked <- c("origin,wave,a,b", "a,I,0,1", "b,I,2,0", "a,II,0,3", "b,II,4,0")
  expect_equal(flows_in(stacked, where = list(wave = "II"))$value, c(0, 3, 4, 0))
})

test_that("rows that must not be pooled ask for a slice", {
  totalled <- slices("kyn", karlar = one, alls = one + other, konur = other)
  expect_refusal(flows_in(totalled), "ambiguous", "where = list(kyn = \"alls\")")
  expect_equal(nrow(flows_in(totalled, totals = FALSE)), 18)
  mirrored <- slices("k", p = one, q = round(one[c(3, 5, 1, 6, 2, 4)] * 1.05))
  expect_refusal(flows_in(mirrored), "ambiguous", "direction", "where")
  expect_refusal(flows_in(slices("unit", NR = one, PC = other)), "ambiguous", "\"unit\"")
  trade <- c("reporter,partner,flow,usd", "a,b,Import,5", "a,b,Export,9")
  expect_equal(
    flows_in(trade, where = list(flow = "Import"))[1:2],
    data.frame(from = "b", to = "a")
  )
})

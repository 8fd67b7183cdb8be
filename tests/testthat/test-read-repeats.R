ranges_in <- function(lines, ...) as.data.frame(network_in(lines, ...))
a_with <- function(lower, upper) edges_of("a", c("b", "c"), lower, upper)

test_that("a column of periods is read as repeats", {
  lines <- c("from,to,day,n", "a,b,mon,2", "b,a,mon,3", "a,c,mon,4", "a,b,tue,9", "a,a,tue,50")
  expect_equal(ranges_in(lines, by = "day"), a_with(c(5, 0), c(9, 4)))
  expect_equal(ranges_in(lines, by = "day", absent = "if_seen"), a_with(c(5, 4), c(9, 4)))
  expect_equal(ranges_in(c(lines, "a,c,tue,NA"), by = 3), a_with(c(5, 4), c(9, 4)))
  expect_equal(ranges_in(lines, by = "day", value = FALSE), a_with(c(1, 0), c(2, 1)))
  expect_equal(max(ranges_in(lines, by = "day", loops = "once")$upper), 50)
  expect_refusal(network_in(c(lines, "a,c,,1"), by = "day"), "repeats", "line 7")
  expect_refusal(network_in(lines, absent = "skip"), "argument", "`by`")
  expect_refusal(network_in(lines, by = "day", combine = "sum"), "argument", "`combine`")
})

test_that("a column for each year is read as repeats", {
  lines <- c("exporter;importer;2019;2020;2021", "a;b;2;1,5;7", "a;c;;4;6", "b;a;1;1;1")
  years <- c("2019", "2020", "2021")
  expect_equal(ranges_in(lines, value = years), a_with(c(2.5, 4), c(8, 6)))
  expect_equal(ranges_in(lines, value = 2019:2021, no_flow = ""), a_with(c(2.5, 0), c(8, 6)))
  expect_refusal(network_in(c(lines, "b;c;5;-1;5"), value = years), "weight", "line 5", "2020")
})

test_that("matrices below one another are repeats, and a symmetric one gives each pair once", {
  lines <- c(
    "year,place,a,b,c",
    paste0("2019,", c("a,0,1,2", "b,1,0,0", "c,2,0,0")),
    paste0("2020,", c("a,0,5,0", "b,3,0,0", "c,0,0,0"))
  )
  expect_equal(ranges_in(lines, by = "year"), a_with(c(1, 0), c(8, 2)))
})

test_that("a file of correlations may have signs, a constant diagonal or an NA triangle", {
  lines <- c(",a,b,c", "a,1,0.5,-0.25", "b,0.5,1,0", "c,-0.25,0,1")
  expected <- a_with(c(0.5, 0.25), c(0.5, 0.25))
  expect_equal(ranges_in(lines, negative = "absolute", loops = "drop"), expected)
  expect_warning(network_in(lines, negative = "drop"), class = "iwn_warning_diagonal")
  lines <- c(",a,b,c", "a,NA,0.5,0.25", "b,NA,NA,0", "c,NA,NA,NA")
  expect_equal(ranges_in(lines), expected)
})

test_that("real files give the networks of their tables", {
  files <- list(day = c("contacts", "workplace.csv"), year = c("trade", "yearly-trade.csv"))
  for (by in names(files)) {
    file <- do.call(real_file, as.list(files[[by]]))
    expected <- suppressMessages(iwn_from_repeats(utils::read.csv(file), by = by))
    read <- suppressMessages(iwn_read(file, by = by, vertices = rownames(expected$upper)))
    expect_equal(read, expected)
  }
})

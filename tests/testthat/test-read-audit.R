test_that("a row that was set aside but has a weight is an error", {
  lines <- c("a,b,5", "from,to,n", "b,a,7", "a,c,2")
  expect_refusal(flows_in(lines), "rows", "line 1", "omit = \"1\"")
  expect_equal(flows_in(lines, omit = "1")$value, c(7, 2))
  expect_equal(flows_in(lines, range = "A1", omit = 2, header = FALSE)$value, c(5, 7, 2))
})

test_that("a file that gives no flow is an error", {
  expect_refusal(flows_in("from,to,n"), "file", "No row")
  expect_refusal(flows_in(c("from,to,n", "a,,1"), incomplete = "drop"), "file", "No row")
})

test_that("a row that lacks its last cells is data, with or without a header", {
  rows <- c("a,b,120,", "b,a,85,p", "b,c,8,p", "c,a,9,p")
  for (lines in list(c("zz,yy,xx,ww", rows), rows, c("zz,yy,xx,ww", sub(",$", "", rows)))) {
    expect_equal(flows_in(lines)$value, c(120, 85, 8, 9))
  }
})

test_that("rows between two stray quotes are not lost", {
  lines <- c("from,to,n,note", "a,b,1,\"", "b,c,2,\"", "c,a,3,")
  expect_refusal(flows_in(lines), "file", "line 2", "quote")
  expect_equal(flows_in(lines, range = "A1")$value, c(1, 3))
})

test_that("a total is suspected by its sums, and named as the file has it", {
  flows <- c("a,b,31", "a,c,14", "a,d,6", "b,a,25", "b,c,9", "b,d,7", "c,a,12", "c,b,8")
  with_totals <- function(...) c("from,to,n", flows, paste0(c("a", "b", "c"), ",zz,", c(...)))
  expect_equal(sum(flows_in(with_totals(51, 41, 20))$value), 112)
  expect_refusal(flows_in(with_totals(53, 42, 21)), "ambiguous", "totals = \"zz\"")
  expect_equal(nrow(flows_in(with_totals(53, 2, 21))), 11)
  dressed <- c(",to a,to b,to Rest", "from a,1,2,-9", "from b,3,4,x", "from Rest,8,1,1")
  expect_equal(flows_in(dressed, totals = "to Rest")$value, 1:4)
  coded <- c("from,to,name,n", "1,0,Anywhere,99", "1,2,b,5", "2,1,a,7")
  expect_equal(flows_in(coded, totals = "Anywhere")$value, c(5, 7))
  expect_warning(flows_in(coded, totals = "Nowhere"), "Nowhere", class = "iwn_warning_totals")
})

test_that("a column of remarks is no dimension", {
  lines <- c("from,to,n,note", "a,b,5,", "a,b,900,Total revised", "b,a,7,")
  expect_equal(flows_in(lines)$value, c(5, 900, 7))
})

test_that("the message names the numbers that were passed over", {
  expect_match(reading_message(c("from,to,trips,km", "a,b,5,2")), "not used as weights: \"km\"")
})

test_that("SDMX's multiplier is applied", {
  lines <- c("REF_AREA,COUNTERPART_AREA,OBS_VALUE,UNIT_MULT", "QA,QB,1.5,3", "QB,QA,7,")
  expect_equal(
    flows_in(lines),
    data.frame(from = c("QA", "QB"), to = c("QB", "QA"), value = c(1500, 7))
  )
})

test_that("a very wide table is read", {
  cells <- matrix(seq_len(3 * 2000) %% 97, 3)
  lines <- paste(
    c("from,to,trips", "a,b,1", "b,c,2", "c,a,3"),
    sep = ",",
    c(
      paste0("x", 1:2000, collapse = ","),
      apply(cells, 1, paste, collapse = ",")
    )
  )
  expect_equal(dim(flows_in(lines)), c(3, 2003))
})

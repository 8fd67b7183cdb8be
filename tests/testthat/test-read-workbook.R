test_that("a workbook's numbers never pass through text", {
  file <- workbook_with(long = data.frame(from = c("a", "b"), to = c("b", "a"), n = c(1.234, 0)))
  book <- openxlsx::loadWorkbook(file)
  openxlsx::writeData(book, 1, "0,5", startCol = 4, startRow = 5)
  openxlsx::saveWorkbook(book, file, overwrite = TRUE)
  expect_identical(flows_quietly(file)$value, c(1.234, 0.5))
})

test_that("an error cell is found in a sheet that was moved", {
  square <- data.frame(place = c("a", "b"), a = c(0, NA), b = c(5, 1))
  file <- workbook_with(first = transform(square, a = 2:3), moved = square)
  book <- openxlsx::loadWorkbook(file)
  openxlsx::worksheetOrder(book) <- 2:1
  openxlsx::saveWorkbook(book, file, overwrite = TRUE)
  expect_refusal(flows_quietly(file), "value", "row 5, column 3")
  expect_equal(flows_quietly(file, sheet = "first")$value, c(2, 5, 3, 1))
})

test_that("an error cell is found in an xls workbook", {
  skip_if_not_installed("readxl")
  file <- readxl::readxl_example("type-me.xls")
  bytes <- readBin(file, "raw", file.size(file))
  expect_equal(sum(lengths(iwn:::inspect_xls(bytes))), 0)
  # A record of 8 bytes for TRUE or FALSE becomes #N/A by its last two.
  at <- grepRaw(as.raw(c(5, 2, 8, 0)), bytes, fixed = TRUE)
  bytes[at + 10:11] <- as.raw(c(0x2a, 1))
  position <- as.integer(bytes[at + c(4, 6)]) + 1
  expect_equal(do.call(rbind, iwn:::inspect_xls(bytes)), matrix(position, 1))
})

test_that("Stata and SPSS files are read, with their value labels", {
  skip_if_not_installed("haven")
  labelled <- function(x) haven::labelled(x, c(Ash = 1, Elm = 2))
  data <- data.frame(trips = c(0.1, NA), origin = labelled(c(1, 2)), dest = labelled(c(2, 1)))
  writers <- list(haven::write_sav, haven::write_dta, function(...) {
    haven::write_dta(..., version = 10)
  })
  for (write in writers) {
    file <- file_with(raw())
    write(data, file)
    expect_equal(
      flows_quietly(file, no_flow = ""),
      data.frame(from = c("Ash", "Elm"), to = c("Elm", "Ash"), value = c(0.1, 0))
    )
  }
  expect_refusal(flows_quietly(file), "value", "row 2")
})

evora <- "\u00c9vora"
rows <- c(paste0("01001,", evora, ",8635"), paste0(evora, ",NA,2.5"), "NA,01001,12", "NA,NA,7")
clean <- c("from,to,value", rows)
expected <- data.frame(
  from = c("01001", evora, "NA", "NA"),
  to = c(evora, "NA", "01001", "NA"),
  value = c(8635, 2.5, 12, 7)
)

test_that("encodings, line ends and packing change nothing", {
  files <- list(
    file_with(clean),
    gzipped(file_with(clean)),
    file_with(clean, mark = c(0xef, 0xbb, 0xbf)),
    file_with(clean, encoding = "UTF-16LE", mark = c(0xff, 0xfe), eol = "\r\n"),
    file_with(clean, encoding = "UTF-16BE", mark = c(0xfe, 0xff)),
    file_with(clean, encoding = "UTF-16LE"),
    file_with(clean, encoding = "UTF-16BE"),
    file_with(clean, encoding = "windows-1252"),
    file_with(clean, eol = "\r\n"),
    file_with(clean, eol = "\r"),
    file_with(paste(clean, collapse = "\n"), eol = ""),
    file_with(replace(clean, 2, "01001,E\u0301vora,8635"))
  )
  for (file in files) {
    expect_identical(flows_quietly(file), expected)
  }
  polish <- file_with(c("from,to,value", "\u0141\u00f3d\u017a,b,1"), encoding = "windows-1250")
  expect_equal(flows_quietly(polish, encoding = "windows-1250")$from, "\u0141\u00f3d\u017a")
})

test_that("delimiters and ways of writing numbers change nothing", {
  european <- chartr(",.", ";,", clean)
  forms <- list(
    chartr(",", "\t", clean),
    chartr(",", "|", clean),
    gsub(",", "  ", clean),
    gsub(",", " , ", clean),
    gsub("([^,]+)", "\"\\1\"", clean),
    paste0(clean, ",,"),
    european,
    european[-1],
    c("sep=;", european),
    sub("8635", "8.635", european),
    sub("8635", "8\u00a0635", european),
    sub("8635", "\"8,635\"", clean),
    sub("8635", "8'635", clean),
    sub("8635", "8.635e3", clean),
    sub("2.5", "\"2,5\"", clean)
  )
  for (form in forms) {
    expect_identical(flows_in(form), expected)
  }
})

test_that("titles, blank rows, notes and totals change nothing", {
  titles <- c("Trips by origin, destination, 2021", "\"Date:\",\"2021\"", "", ",,")
  forms <- list(
    rows,
    c(titles, clean),
    c("Trips", "", "a,b,n", rows),
    c("Trips", rows),
    c(clean[1:2], "", "# checked", clean[c(3, 1, 4, 5)], "", ""),
    c(clean, "", "Source: INE, Census, 2021", "* provisional"),
    c(clean, "Counts are provisional, see the website"),
    c(clean, "Total,,8656.5"),
    c(clean, "Portugal,,8656.5"),
    c(clean, "All,All,8656.5"),
    c("\"\",from,to,value", paste0(1:4, ",", rows)),
    c("from,to,value", paste0(1:4, ",", rows))
  )
  for (form in forms) {
    expect_identical(flows_in(form), expected)
  }
  expect_match(reading_message(forms[[6]]), "line 7 (\"Source: INE\"), 8 (\"* prov", fixed = TRUE)
  expect_match(reading_message(forms[[8]]), "grand total in line 6")
})

test_that("the margins of a matrix in long form are left out", {
  cells <- stats::addmargins(as.table(matrix(c(0, 4, 9, 2, 0, 3, 7, 1, 0), 3)))
  for (label in c("Sum", "Portugal")) {
    dimnames(cells) <- rep(list(c("a", "b", "c", label)), 2)
    lines <- do.call(paste, c(as.data.frame(cells), sep = ","))
    expect_equal(sum(flows_in(lines)$value), 26)
    expect_equal(sum(flows_in(lines, totals = FALSE)$value), 104)
  }
})

test_that("columns are found by name, then by position, and arguments override both", {
  shuffled <- c("Year, FLOW (people) ,[Target],Source_ID", "2020,5,b,a")
  expect_equal(flows_in(shuffled), data.frame(from = "a", to = "b", value = 5, Year = 2020))
  expect_match(reading_message(shuffled), "from = \"Source_ID\", to = \"[Target]\"", fixed = TRUE)
  expect_equal(
    flows_in(shuffled, from = "[Target]", to = 4, value = "Year")[1:3],
    data.frame(
      from = "b",
      to = "a",
      value = 2020
    )
  )
  expect_equal(
    flows_in(c("x,y,year,n,code", "a,b,2020,5,007"))[3:5],
    data.frame(
      value = 5,
      year = 2020,
      code = "007"
    )
  )
  expect_equal(flows_in(c("x,y,2020", "a,b,5"), header = TRUE)$value, 5)
  expect_equal(flows_in(c("from,to,1", "a,b,5"), header = FALSE)$value, c(1, 5))
  expect_equal(flows_in(c("x,y,1", "a:b:5"), skip = 1, delim = ":")$to, "b")
  expect_equal(flows_in(c("u,v", "1,2", "2,3"))$value, c(1, 1))
})

test_that("networks are read from bounds, from interval cells and from a pair of files", {
  edges <- as.data.frame(toy())
  written <- function(header, format, ...) c(header, sprintf(format, edges$from, edges$to, ...))
  both <- function(header, format) written(header, format, edges$lower, edges$upper)
  forms <- list(
    both("Origin,Destination,Min,Max", "%s,%s,%g,%g"),
    both(NULL, "%s,%s,%g,%g"),
    written("from,to,upper,lower", "%s,%s,%g,%g", edges$upper, edges$lower),
    both("from,to,weight", "%s,%s,[%g,%g]"),
    both("from,to,weight", "%s,%s,\"[%g, %g]\""),
    both("from;to;weight", "%s;%s;[%g,0; %g,0]"),
    both(NULL, "%s\t%s\t[%.2f : %.2f]")
  )
  for (form in forms) {
    expect_identical(network_in(form), toy())
  }
  lower <- file_with(written(NULL, "%s,%s,%g", edges$lower))
  upper <- rev(written(NULL, "%s,%s,%g", edges$upper))
  expect_identical(read_quietly(lower, file_with(upper)), toy())
  expect_refusal(read_quietly(lower, file_with(upper[-2])), "shape", "line 3", "only in")
})

test_that("a block's origin is filled down, but a gap is an error", {
  blocks <- c("from,to,value", "a,b,1", ",c,2", "b,a,3", ",c,4")
  expect_equal(flows_in(blocks)$from, c("a", "a", "b", "b"))
  expect_match(reading_message(blocks), "2 blank origins")
  expect_refusal(flows_in(blocks[-5]), "names", "line 3", "fill = TRUE")
  expect_equal(flows_in(blocks[-5], fill = TRUE)$from, c("a", "a", "b"))
})

test_that("a bad row is reported with its line, never dropped", {
  around <- function(row) c("Title", "", clean[1:2], row, clean[3])
  for (row in c("a,b,x", "a,b,", "a,b,-", "a,b,NA", "a,b", "a,b,1.2.3", "a,b,8,635", "Section 2")) {
    expect_refusal(flows_in(around(row)), "value", "line 5")
  }
  expect_refusal(flows_in(around("a,b,-4")), "weight", "line 5")
  expect_refusal(flows_in(around("a,,4")), "names", "line 5")
  expect_refusal(flows_in(around("\"a,b,4")), "file", "line 5")
  expect_refusal(flows_in(c(clean, "NA,01001")), "value", "line 6")
  expect_refusal(flows_in(c(clean, "01001")), "value", "line 6")
  expect_refusal(flows_in(c("x,y,n", "NA,01001,n/a", rows)), "value", "line 2")
  expect_refusal(flows_in(c(clean, "\"two", "lines\",b,1", "a,b,x")), "value", "line 8")
  expect_refusal(network_in(c("a,b,1", "c,d,2", "a,b,1")), "repeated", "line 1", "line 3")
  expect_equal(flows_in(around("a,b,.."), no_flow = "..")$value, c(8635, 0, 2.5))
  expect_warning(flows_in(c(clean, rows[3])), "line 6", class = "iwn_warning_repeated_rows")
})

test_that("what is ambiguous names the argument that settles it", {
  unclear <- c("from;to;value", "a;b;1,234")
  expect_refusal(flows_in(unclear), "ambiguous", "line 2", "decimal")
  expect_equal(flows_in(unclear, decimal = ",")$value, 1.234)
  expect_equal(flows_in(unclear, decimal = ".")$value, 1234)
  expect_match(reading_message(c("from,to,value", "a,b,\"1,234\"")), "thousands.*decimal")
  expect_refusal(flows_in(c("a;b;1,5", "b;c;2.5", "c;d;3.5")), "value", "line 1")
  expect_refusal(network_in(c("from,to,p,q,r", "a,b,1,2,3")), "column", "\"p\", \"q\", \"r\"")
  expect_refusal(flows_in(c("from,to,lower,upper", "a,b,1,2")), "column", "iwn_read")
})

test_that("files that are no table are refused", {
  expect_refusal(iwn_read(file.path(tempdir(), "absent {x}.csv")), "file", "absent {x}.csv")
  expect_refusal(iwn_read("echo a,b,1"), "file", "no file")
  expect_refusal(iwn_read(tempdir()), "file")
  expect_refusal(iwn_read(file_with(raw())), "file", "no rows")
  expect_refusal(iwn_read(file_with(as.raw(0:255))), "file", "not text")
  expect_refusal(iwn_read(file_with(c(charToRaw("\u00e9,b,1\n"), as.raw(0xe9)))), "file", "line 2")
  expect_refusal(iwn_read(file_with("{\"format\": \"iwn\"}")), "file", "iwn_load")
  packed <- gzipped(file_with(paste0("a", 1:5000, ",b,1")))
  expect_refusal(iwn_read(file_with(readBin(packed, "raw", 5000))), "file")
  expect_refusal(iwn_read(file_with(clean), sep = ";"), "argument", "delim")
})

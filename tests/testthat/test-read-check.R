test_that("names that differ in letter case are one place or two, as asked", {
  lines <- c("from,to,n", "Ash,Elm,1", "Elm,ASH,2", "Ash,Oak,3")
  expect_refusal(flows_in(lines), "ambiguous", "\"ASH\", \"Ash\"", "ignore_case")
  expect_equal(flows_in(lines, ignore_case = TRUE)$to, c("Elm", "Ash", "Oak"))
  expect_equal(flows_in(lines, ignore_case = FALSE)$to, c("Elm", "ASH", "Oak"))
})

test_that("sides that are written differently are matched", {
  cells <- c(",0,5,2", ",7,0,1", ",3,9,0")
  places <- c("Ash", "New Elm", "Oak")
  dressed <- function(rows, columns) {
    flows_in(c(paste(c("x", columns), collapse = ","), paste0(rows, cells)))
  }
  expected <- dressed(places, places)
  expect_equal(dressed(paste("aus", places), paste("nach", places)), expected)
  expect_equal(dressed(paste0(places, c("", " (1)", "*")), toupper(places)), expected)
  expect_equal(dressed(places, make.names(places)), expected)
  expect_equal(dressed(paste(101:103, places), places), expected)
  expect_equal(flows_in(c("from,to,n", "11,012,5", "12,011,6"))$to, c("12", "11"))
  plants <- flows_in(c(",Market 1,Market 2", "Plant 1,4,5", "Plant 2,6,9"))
  expect_equal(unique(plants$from), c("Plant 1", "Plant 2"))
})

test_that("what iwn wrote is not searched for totals", {
  loops <- iwn_network(edges_of(c("a", "b"), c("a", "b"), 1, 2))
  file <- file_with(raw())
  iwn_write(loops, file)
  expect_identical(read_quietly(file), loops)
  expect_identical(network_in(c("from,to,min,max", "a,a,1,2", "b,b,1,2")), loops)
})

test_that("an encoding that is not Western is asked for", {
  names <- c(
    "windows-1251" = "\u041c\u043e\u0441\u043a\u0432\u0430",
    "windows-1250" = "Bia\u0142ystok",
    "CP949" = "\uc11c\uc6b8\ub620"
  )
  for (encoding in names(names)) {
    file <- file_with(c("from,to,n", paste0(names[[encoding]], ",b,1")), encoding = encoding)
    expect_refusal(flows_quietly(file), "ambiguous", "encoding")
    expect_equal(flows_quietly(file, encoding = encoding)$from, names[[encoding]])
  }
})

test_that("a figure for each label is no network", {
  expect_refusal(flows_in(paste0(month.name, ",", 101:112)), "column", "figure for each label")
  for (lines in list(c("place,trips", "a,12", "b,30", "a,7"), c("zz,yy", "a,1.5", "b,3", "a,7"))) {
    expect_refusal(flows_in(lines), "column", "figure for each label")
    expect_equal(flows_in(lines, from = 1, to = 2)$from, c("a", "b", "a"))
  }
  expect_equal(flows_in(c("person,club", "a,12", "b,30", "a,30"))$to, c("12", "30", "30"))
})

trips <- c(",b,a,01", "b,0,12,3", "a,1500,4,0", "01,7,0,20")
expected <- data.frame(
  from = rep(c("b", "a", "01"), each = 3),
  to = c("b", "a", "01"),
  value = c(0, 12, 3, 1500, 4, 0, 7, 0, 20)
)
with_totals <- function(label, corner = "1546") {
  c(paste0(trips, ",", c(label, 15, 1504, 27)), paste0(label, ",1507,16,23,", corner))
}

test_that("however a matrix is laid out, its flows are the same", {
  forms <- list(
    trips,
    c("b,a,01", trips[-1]),
    c("from/to,b,a,01", trips[-1]),
    gsub(",0(,|$)", ",-\\1", trips),
    gsub(",0(,|$)", ",\\1", trips),
    sub("1500", "\"1,500\"", trips),
    c("Trips, 2021", "", "Origin,Destination,,", trips, "", "Source: made up", ",\"See, too\""),
    c("name,code,b,a,01", ",,E1,E2,E3", "b,E1,0,12,3", "a,E2,1500,4,0", "01,E3,7,0,20"),
    paste0(",", trips),
    paste0(trips, ",")
  )
  for (form in forms) {
    expect_identical(flows_in(form), expected)
  }
  expect_identical(flows_in(trips[-1]), expected)
  expect_identical(flows_in(sub("^\\w*,", "", trips), layout = "matrix"), expected)
  expect_identical(
    flows_in(c(",1,2,3", "1,0,12,3", "2,1500,4,0", "3,7,0,20"))$value,
    expected$value
  )
  expect_equal(flows_in(c(",x,y,z", "a,1,2,3", "b,4,5,7"))$to, rep(c("x", "y", "z"), 2))
})

test_that("totals are left out whatever they are called", {
  forms <- list(
    with_totals("Total"),
    with_totals("Portugal"),
    with_totals("\u03a3"),
    with_totals(""),
    with_totals("Total", corner = ""),
    with_totals("Total", corner = "1545"),
    c(trips, "Arrivals,1507,16,23"),
    paste0(trips, ",", c("Departures", 15, 1504, 27)),
    sub("^Out", "In", with_totals("Out")),
    c(",Norte,b,a,01", "Norte,1546,1507,16,23", "b,15,0,12,3", "a,1504,1500,4,0", "01,27,7,0,20")
  )
  for (form in forms) {
    expect_identical(flows_in(form), expected)
  }
  expect_match(reading_message(with_totals("Portugal")), "totals: \"Portugal\"")
  expect_equal(nrow(flows_in(with_totals("Portugal"), totals = FALSE)), 16)
})

test_that("a doubtful total is an error, and a place is never taken for one", {
  off <- sub("1504", "1800", sub("1507", "1800", with_totals("Total", "1900")))
  expect_refusal(flows_in(off), "ambiguous", "totals = \"Total\"")
  expect_identical(flows_in(off, totals = "Total"), expected)
  expect_refusal(flows_in(with_totals("Portugal", corner = "")), "ambiguous", "Portugal")
  expect_equal(nrow(flows_in(c(",a,b,c", "a,0,1,1", "b,1,0,1", "c,1,1,0"))), 9)
  expect_equal(nrow(flows_in(c(",a,b", "a,1,1", "b,1,1"))), 4)
})

test_that("a network is read from a matrix of intervals, a triangle or a pair", {
  printed <- capture.output(toy())[-1]
  expect_identical(network_in(printed), toy())
  expect_identical(network_in(gsub(" +", ",", printed)), toy())
  expect_identical(
    network_in(c(";v1;v2;v3;v4", "v1", "v2;[1; 3]", "v3;1;1", "v4;-;-;[2; 4]")),
    toy()
  )
  files <- lapply(dense(toy()), function(bound) file_with(capture.output(utils::write.csv(bound))))
  expect_identical(read_quietly(files$lower, files$upper), toy())
  expect_identical(read_quietly(unlist(files)), toy())
  expect_refusal(read_quietly(files$upper, files$lower), "weight", "line 2, column 3")
  expect_equal(rownames(network_in(trips, combine = "sum")$lower), c("b", "a", "01"))
  expect_refusal(network_in(trips), "asymmetric", "line 2, column 3", "envelope")
})

test_that("a bare square of numbers is a matrix unless it could be edges", {
  expect_equal(unname(dense(network_in(c("0 2 1", "2 0 0", "1 0 0")))$upper[1, ]), c(0, 2, 1))
  unclear <- c("1,2,5", "2,3,1", "3,4,2")
  expect_refusal(flows_in(unclear), "ambiguous", "layout")
  expect_equal(nrow(flows_in(unclear, layout = "long")), 3)
  expect_equal(nrow(flows_in(unclear, layout = "matrix")), 9)
})

test_that("a bad cell or label is reported with its place", {
  expect_refusal(flows_in(sub("1500", "..", trips)), "value", "line 3, column 2", "no_flow")
  expect_refusal(
    flows_in(sub("1500", "1,500", sub("4,0", "4,9", trips))),
    "names",
    "line 3, column 5"
  )
  expect_refusal(flows_in(c(trips, "a,1,2,3")), "names", "\"a\"", "line 5")
})

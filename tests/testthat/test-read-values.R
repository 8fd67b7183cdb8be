test_that("bands become bounds, with their midpoint as the value", {
  cells <- c("10-19", "1 to 4", "<5", "7", "1 000 \u2013 1 999", "de 5 a 9", "moins de 3")
  lines <- c("from,to,n", paste0("a,", letters[2:8], "x,", cells))
  flows <- flows_in(lines)
  expect_equal(flows$lower, c(10, 1, 0, 7, 1000, 5, 0))
  expect_equal(flows$upper, c(19, 4, 5, 7, 1999, 9, 3))
  expect_equal(flows$value, (flows$lower + flows$upper) / 2)
  expect_identical(suppressMessages(iwn_from_flows(flows)), network_in(lines))
  expect_refusal(flows_in(c(lines, "a,z,100+")), "value", "line 9", "upper bound")
  expect_equal(
    flows_in(c("from,to,n", "a,b,\"[1,3]\""))[3:5],
    data.frame(value = 2, lower = 1, upper = 3)
  )
})

test_that("a withheld count is an error until its range is given", {
  lines <- c("from,to,n", "a,b,*", "b,a,12", "a,c,-999", "c,a,..")
  expect_refusal(flows_in(lines), "value", "\"*\"", "suppressed = c(0, 4)")
  expect_refusal(flows_in(lines[c(1, 3, 4)]), "weight", "suppressed")
  flows <- flows_in(lines, suppressed = c(1, 4), no_flow = "..")
  expect_equal(
    flows[c("lower", "upper")],
    data.frame(lower = c(1, 12, 1, 0), upper = c(4, 12, 4, 0))
  )
  expect_refusal(flows_in(c(lines, "c,b,1.2.3"), suppressed = c(1, 4)), "value", "line 6")
  expect_refusal(flows_in(lines, suppressed = c(4, 1)), "argument", "suppressed")
  totalled <- c(",a,b,c,Total", "a,9,x,20,31", "b,x,8,30,41", "c,7,6,5,18", "Total,19,16,55,90")
  expect_equal(sum(flows_in(totalled, suppressed = c(1, 4))$upper), 93)
})

test_that("margins are found beside estimates, and under each place of a matrix", {
  expected <- data.frame(
    from = c("a", "b"),
    to = c("b", "a"),
    value = c(120, 8),
    margin = c(15, 20)
  )
  long <- c("de,hacia,Estimaci\u00f3n,Margen de error", "a,b,120,+/-15", "b,a,8,\u00b120")
  expect_equal(flows_in(long)[1:4], expected)
  cells <- c("a,N/A,N/A,120,15", "b,8,20,N/A,N/A")
  headers <- list(c(",a,,b,", ",Est.,MOE,Est.,MOE"), ",a est,a moe,b est,b moe", ",a,MOE,b,MOE")
  for (header in headers) {
    expect_equal(flows_in(c(header, cells))[2:3, ], expected, ignore_attr = "row.names")
  }
  arcs <- network_in(long, directed = TRUE)
  expect_equal(as.data.frame(arcs), edges_of(c("a", "b"), c("b", "a"), c(105, 0), c(135, 28)))
  expect_equal(network_in(long, margin = FALSE, combine = "sum")$lower[1, 2], 128)
})

test_that("digits of full width are read, and those of another script are no mark", {
  wide <- c("\uff11\uff12", "\uff11\uff0c\uff12\uff10\uff10", "\uff10\uff0e\uff15")
  expect_equal(
    flows_in(c("from,to,n", paste0(c("a,b,", "b,c,", "c,a,"), wide)))$value,
    c(12, 1200, 0.5)
  )
  lines <- c("from,to,n", "a,b,7", "b,c,9", "c,a,\u0661\u0662")
  expect_refusal(flows_in(lines, suppressed = c(0, 4)), "value", "line 4", "Correct it")
})

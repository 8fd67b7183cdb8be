size <- 9000
big <- data.frame(
  from = as.character(seq_len(size)),
  to = c("NA", "say \"b\""),
  value = seq_len(size) / 7,
  extra = c(rep("1001", size - 1), "01001")
)
lines <- c(
  "Title",
  "from,to,value,extra",
  paste(big$from, c("NA", "\"say \"\"b\"\"\""), sprintf("%.17g", big$value), big$extra, sep = ",")
)

test_that("a large file reads as a small one does, to the last bit", {
  expect_gt(size, iwn:::sample_rows)
  expect_identical(flows_in(lines), big)
  expect_identical(flows_quietly(file_with(chartr(",.", ";,", lines), eol = "\r\n")), big)
  noted <- append(lines, c("", "# checked", lines[2]), 5000)
  expect_identical(flows_in(noted), big)
  expect_identical(flows_in(c(lines, "", "Source: made up")), big)
})

test_that("ids that look like numbers stay as they were written", {
  ids <- sprintf("%.2f", seq_len(size) / 100 + 1e9)
  flows <- flows_in(c("from,to,n", paste(ids, rev(ids), 1:3, sep = ",")))
  expect_identical(flows$from, ids)
})

test_that("a bad row deep in a large file is reported with its line", {
  gapped <- append(lines, "", 3000)
  expect_refusal(flows_in(replace(gapped, 5000, "a,b,x,1")), "value", "line 5000")
  expect_refusal(flows_in(replace(gapped, 5000, "a,b,-1,1")), "weight", "line 5000")
  expect_refusal(flows_in(replace(gapped, 5000, "a,b")), "value", "line 5000")
  expect_refusal(flows_in(replace(gapped, 5000, "a,b,1,2,3")), "value", "line 5000")
  expect_refusal(flows_in(replace(gapped, 5000, "\"a,b,1,2")), "file", "line 5000")
})

test_that("a quoted line break is read at any size", {
  names <- c("two, or\nthree, lines", paste0("v", seq_len(size)))
  network <- iwn_network(edges_of(names[c(seq_len(size), 9)], names[c(seq_len(size) + 1, 1)], 1, 2))
  file <- file_with(raw())
  iwn_write(network, file)
  expect_identical(read_quietly(file), network)
})

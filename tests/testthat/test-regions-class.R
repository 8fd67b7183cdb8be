test_that("the tables agree with sums worked by hand", {
  found <- iwn_regions(road_flows(), neighbours = road_pairs())
  expect_equal(found$membership, c(a = 1L, b = 1L, c = 1L, d = 2L, e = 2L))
  expect_equal(found$inside, (1855 + 1000) / 2930)
  expect_equal(
    summary(found)[c("label", "residents", "jobs", "supply", "demand")],
    data.frame(
      label = c("b", "d"),
      residents = c(1895, 1035),
      jobs = c(1890, 1040),
      supply = c(1855 / 1895, 1000 / 1035),
      demand = c(1855 / 1890, 1000 / 1040)
    )
  )
  places <- as.data.frame(found)
  expect_equal(places$label, c("b", "b", "b", "d", "d"))
  expect_equal(places$stayers, c(300, 900, 150, 600, 200))
  expect_equal(places$attachment[c(1, 5)], c(1, 200 / 210))
})

test_that("printing states the rules, and puts invalid regions first", {
  found <- iwn_regions(road_flows(), neighbours = road_pairs(), min_size = 1000)
  text <- one_line(paste(capture.output(print(found)), collapse = " "))
  expect_match(text, "2 regions of 5 places, with 97.4%")
  expect_match(text, "All are valid.*at least 1,000 residents, in one piece")
  lines <- capture.output(print(suppressWarnings(iwn_regions(road_flows(), k = 5))))
  expect_match(lines[2], "4 NOT valid")
  expect_match(lines[grep("centre", lines) + 1], "b +1 +1,025 +0.703 +FALSE")
})

test_that("a region is named after its centre of jobs, in the user's words", {
  flows <- data.frame(
    from = c("p", "p", "q", "r"),
    to = c("p", "q", "q", "r"),
    value = c(1, 8, 2, 5)
  )
  found <- iwn_regions(flows)
  labels <- c(p = "Suburb", q = "{City}", r = "Village")
  expect_equal(
    found$regions[c("centre", "label")],
    data.frame(centre = c("q", "r"), label = c("p", "r"))
  )
  expect_equal(summary(found, labels = labels)$centre, c("{City}", "Village"))
  expect_equal(as.data.frame(found, labels = labels)$centre, c("{City}", "{City}", "Village"))
  text <- one_line(paste(capture.output(print(found, labels = labels)), collapse = " "))
  expect_match(text, "smallest is Village, with 5 .* largest is \\{City\\}, with 11 \\(68.8%")
  expect_false(grepl("Suburb", text))
  found$regions$centre <- NULL
  expect_equal(summary(found)$centre, c("q", "r"))
})

test_that("regions whose fields disagree are refused", {
  found <- iwn_regions(road_flows())
  expect_refusal(print(replace(found, "settings", list(list(uncertainty = "x")))), "object")
  unsure <- found
  unsure$regions$valid[1] <- NA
  expect_refusal(print(unsure), "object", "regions")
  found$membership[["a"]] <- 2L
  expect_refusal(summary(found), "object", "iwn_containment")
})

test_that("ids of any type get the index that sorting and matching give", {
  withr::local_seed(1)
  largest <- .Machine$integer.max
  pools <- list(
    dense = c(-12:120, NA),
    sparse = c(sample(1e9, 50), largest, -largest, 0L, NA),
    doubles = c(1:20, 0.5, 1e10, 0, -0, NA, NaN),
    text = c(
      letters,
      "B",
      "10",
      "9",
      "",
      NA,
      "NA",
      "\u00e9",
      strrep("a", 15:18),
      paste0(strrep("a", 16), 1:3)
    ),
    missing = NA_integer_
  )
  for (pool in pools) {
    for (rows in c(0, 3, rows_for_threads)) {
      columns <- replicate(2, pool[sample(length(pool), rows, TRUE)], simplify = FALSE)
      by_type <- setdiff(as_id(sort(unlist(columns), method = "radix")), "")
      for (text_order in c(FALSE, TRUE)) {
        ids <- index_ids(columns, text_order)
        expect_identical(ids$names, if (text_order) sort(by_type, method = "radix") else by_type)
        expect_identical(ids$index, lapply(columns, function(x) match(as_id(x), ids$names)))
      }
    }
  }
})

test_that("factors give only the levels that are used", {
  columns <- list(factor(c("z", NA, "a"), c("z", "y", "a")), factor(c("m", "z", "m")))
  expect_identical(index_ids(columns)$index, list(c(1L, NA, 2L), c(3L, 1L, 3L)))
  expect_identical(index_ids(columns, text_order = TRUE)$names, c("a", "m", "z"))
})

test_that("integer ids get no strings until their names are read", {
  count <- 5 * names_worth_remembering
  edges <- edges_of(seq_len(count) * 7L, 1L)
  iwn_network(edges[1:3, ])
  before <- gc()["Ncells", "used"]
  network <- check_network(iwn_network(edges))
  expect_lt(gc()["Ncells", "used"] - before, count / 2)
  expect_identical(rownames(network$upper)[1:3], c("1", "7", "14"))
  network$lower@Dimnames[[1]][2] <- "1"
  network$lower@Dimnames[[2]][2] <- "1"
  network$upper@Dimnames <- network$lower@Dimnames
  expect_refusal(check_network(network), "object", "distinct")
})

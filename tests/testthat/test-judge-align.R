# groups("abc", "de") puts a, b and c in community 1, and d and e in 2.
groups <- function(...) {
  members <- strsplit(c(...), "")
  stats::setNames(rep(seq_along(members), lengths(members)), unlist(members))
}

test_that("each kind of event is found, over vertices that come and go", {
  found <- iwn_align(list(
    old = groups("abcd", "efghi", "jkl", "mn", "op"),
    new = groups("XYZ", "jklmn", "hi", "efg", "abcW")
  ))
  expect_equal(
    found$events,
    data.frame(
      period = "new",
      community = 1:3,
      event = c("continued", "split", "merged"),
      parents = c("1", "2", "3, 4"),
      size = c(4L, 3L, 5L),
      kept = 3L,
      support = NA_real_
    ) |>
      rbind(data.frame(
        period = "new",
        community = 5:7,
        event = c("ended", "born", "split"),
        parents = c("", "", "2"),
        size = c(0L, 3L, 2L),
        kept = 0L,
        support = NA_real_
      ))
  )
  later <- as.data.frame(found)[17:33, ]
  expect_equal(later$community, rep(c(6, 3, 7, 2, 1), c(3, 5, 2, 3, 4)))
  expect_equal(later$original, as.character(rep(1:5, c(3, 5, 2, 3, 4))))
  expect_equal(sum(found$flows$vertices[is.na(found$flows$from)]), 4)
  expect_equal(sum(found$flows$vertices[is.na(found$flows$to)]), 3)
  expect_equal(
    unlist(summary(found)[2, c("shared", "kept", "continued", "split", "merged", "born", "ended")]),
    c(shared = 13, kept = 9, continued = 1, split = 2, merged = 1, born = 1, ended = 1)
  )
  expect_output(print(found), "7 communities of 20 vertices, followed over 2 periods.*merged +3, 4")
})

test_that("the matching is optimal where the largest overlap would mislead", {
  found <- iwn_align(list(groups("abcdefghi", "jklm"), groups("abcdejklm", "fghi")))
  expect_equal(found$periods$kept, c(NA, 8))
  orders <- as.matrix(expand.grid(rep(list(1:4), 4)))
  orders <- orders[apply(orders, 1, anyDuplicated) == 0, ]
  withr::local_seed(1)
  series <- replicate(20, sample(4, 30, replace = TRUE), simplify = FALSE)
  best <- function(old, new) max(apply(orders, 1, function(order) sum(order[new] == old)))
  found <- iwn_align(series, min_share = 0)
  aligned <- matrix(found$membership$community, 30)
  expect_equal(colSums(aligned[, -1] == aligned[, -20]), mapply(best, series[-20], series[-1]))
  expect_equal(found$periods$adjusted_rand[2], iwn_compare(series[1:2])$pairs$adjusted_rand)
})

test_that("of two equal overlaps, the more alike community keeps the number", {
  for (later in list(groups("ab", "cdWXYZ"), groups("cdWXYZ", "ab"))) {
    members <- iwn_align(list(groups("abcd"), later))$membership
    expect_equal(members$community[members$vertex == "a"], c(1, 1))
  }
})

test_that("a few movers make no event, and a number is never used again", {
  series <- list(groups("abcde", "fghij"), groups("abcd", "efghij"))
  expect_equal(iwn_align(series)$events$event, c("continued", "continued"))
  expect_equal(iwn_align(series, min_share = 0.2)$events$event, c("split", "merged"))
  found <- iwn_align(list(groups("abc", "de"), groups("abcde"), groups("abc", "de")))
  expect_equal(found$membership$community[found$membership$vertex == "d"], c(2, 1, 3))
})

test_that("fits, tables and relabelled vectors of one partition align to the fit's numbers", {
  fit <- iwn_louvain(regions(), method = "midpoint")
  renamed <- rev(stats::setNames(c("z", "y", "x")[fit$membership], names(fit$membership)))
  found <- iwn_align(list(a = fit, b = renamed, c = as.data.frame(fit)))
  expect_equal(found$membership$community, unname(fit$membership[found$membership$vertex]))
  expect_output(print(found), "Every community continued")
})

test_that("what cannot be aligned is refused or flagged", {
  one <- groups("ab", "c")
  expect_refusal(iwn_align(iwn_louvain(toy())), "argument", "list of two or more")
  expect_refusal(iwn_align(list(one)), "argument", "list of two or more")
  expect_refusal(iwn_align(list(a = one, a = one)), "names", "repeats \"a\"")
  expect_refusal(iwn_align(list(a = one, b = 1:2)), "membership", "fits[[\"b\"]]")
  expect_refusal(iwn_align(list(a = one, b = c(a = 1, b = NA))), "membership", "missing")
  expect_refusal(iwn_align(list(a = one, b = c(a = 1, a = 2))), "names", "repeat")
  expect_refusal(iwn_align(list(one, one), share = 1), "argument", "share")
  expect_warning(
    found <- iwn_align(list(one, groups("xy"))),
    class = "iwn_warning_different_vertices"
  )
  expect_equal(found$events$event, c("ended", "ended", "born"))
  found$flows <- NULL
  expect_refusal(summary(found), "object", "iwn_align")
})

test_that("a partner that shares too little is no parent, and passes on no number", {
  old <- groups("abcdefghij", "klmnopqrst")
  newcomers <- paste(LETTERS[1:20], collapse = "")
  found <- iwn_align(list(old, groups("bcdefghijklmnopqrst", paste0("a", newcomers))))
  expect_equal(found$events$event, c("merged", "born"))
  expect_equal(found$events$community, c(2, 3))
  withr::local_seed(1)
  random <- function(count) iwn_align(replicate(2, sample(count, 200, TRUE), simplify = FALSE))
  expect_setequal(random(4)$events$event, c("born", "ended"))
  # Of two random communities, one always has half of another.
  printed <- paste(capture.output(print(random(2))), collapse = " ")
  expect_match(printed, "as random partitions")
  expect_no_match(printed, "Every community continued")
})

# Simulated flows within and between `blocs`, with lognormal noise.
noisy_fit <- function(blocs, contrast, ...) {
  weights <- exp(contrast * outer(blocs, blocs, "==") + stats::rnorm(length(blocs)^2))
  network <- iwn_network(weights * upper.tri(weights))
  suppressWarnings(iwn_leiden(network, method = "robust", restarts = 2, iterations = 3, ...))
}

test_that("blocs that never change make events, but none is firm", {
  withr::local_seed(1)
  found <- iwn_align(replicate(6, noisy_fit(rep(1:4, each = 8), 0.7), simplify = FALSE), draws = 20)
  expect_gt(sum(found$events$event != "continued"), 5)
  expect_equal(summary(found)$firm, c(NA, rep(0, 5)))
  expect_output(print(found), "No change is firm")
})

test_that("a planted split, merge, birth and end are firm, on any number of threads", {
  withr::local_seed(1)
  whole <- noisy_fit(rep(1:3, c(16, 8, 8)), 3)
  parts <- noisy_fit(rep(1:4, each = 8), 3)
  grown <- noisy_fit(rep(1:4, c(16, 8, 8, 8)), 3)
  series <- list(whole, parts, whole, grown, whole, whole$membership)
  found <- iwn_align(series, draws = 20, threads = 2)
  changes <- found$events[found$events$event != "continued", ]
  expect_equal(changes$event, c("split", "split", "merged", "born", "ended"))
  expect_gte(min(changes$support), 0.9)
  expect_equal(is.na(found$events$support), found$events$period == "6")
  expect_equal(summary(found)$firm, c(NA, 2, 1, 1, 1, NA))
  expect_output(print(found), "Firm changes.*split.*merged.*born.*ended")
  expect_identical(iwn_align(series, draws = 20, threads = 1), found)
  expect_identical(reloaded(found), found)
  expect_output(print(iwn_align(series, draws = 0)), "not tested")
})

test_that("a finer search of the same network is no firm change, nor is one lost vertex", {
  blocs <- rep(1:4, each = 6)
  weights <- 1 + 30 * outer(blocs, blocs, "==") + 10 * outer(blocs > 2, blocs > 2, "==")
  network <- iwn_network(weights - diag(diag(weights)))
  fit <- function(network, ...) iwn_leiden(network, method = "midpoint", restarts = 2, ...)
  found <- iwn_align(list(fit(network, resolution = 0.4), fit(network)), draws = 20)
  expect_equal(found$events$event, rep("split", 4))
  expect_lt(max(found$events$support), 0.6)
  edges <- as.data.frame(network)
  fit <- function(network) iwn_leiden(network, method = "midpoint", resolution = 1.5, restarts = 2)
  cut <- iwn_network(edges[edges$from != "1", ], vertices = 1:24)
  events <- iwn_align(list(fit(network), fit(cut)), draws = 5)$events
  expect_equal(events$support[events$event == "split"], c(0, 0))
})

test_that("an alignment without support, as release 0.2.0 made them, still works", {
  found <- iwn_align(list(groups("abc", "de"), groups("abcde")))
  found$events$support <- NULL
  expect_output(print(found), "not tested.*merged")
  expect_equal(summary(found)$firm, c(NA_integer_, NA))
  expect_identical(reloaded(found), found)
})

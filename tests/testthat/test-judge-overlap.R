# A fit that has the given communities, whatever a search would make of them.
held_fit <- function(network, membership) {
  fit <- suppressWarnings(iwn_leiden(network, method = "midpoint", restarts = 1, iterations = 1))
  membership <- match(membership, unique(membership))
  fit$membership[] <- membership
  fit$communities <- data.frame(
    vertex = names(fit$membership),
    community = membership,
    pass_1 = membership
  )
  fit$passes <- fit$passes[c(1, 1), ]
  fit$passes$communities <- max(membership)
  fit$aggregated <- iwn_aggregate(network, membership, "midpoint")
  fit
}

# One vertex's share in a community: at the midpoints, and its range over every
# corner of the intervals.
by_corners <- function(lower, upper, inside) {
  tied <- upper > 0
  if (!any(tied)) {
    return(rep(NA_real_, 3))
  }
  corners <- as.matrix(expand.grid(Map(c, lower[tied], upper[tied])))
  shares <- corners %*% inside[tied] / rowSums(corners)
  c(sum((lower + upper)[inside]) / sum(lower + upper), range(shares, na.rm = TRUE))
}

expect_corners <- function(found, bounds, membership) {
  diag(bounds$lower) <- diag(bounds$upper) <- 0
  at <- match(found$vertex, rownames(bounds$upper))
  of_row <- function(i, k) by_corners(bounds$lower[i, ], bounds$upper[i, ], membership == k)
  testthat::expect_equal(
    rbind(found$share, found$lower, found$upper),
    mapply(of_row, at, found$community)
  )
  testthat::expect_equal(found$own, found$community == membership[at])
  ties <- which(bounds$upper > 0, arr.ind = TRUE)
  wanted <- c(paste(ties[, 1], membership[ties[, 2]]), paste(seq_along(membership), membership))
  testthat::expect_equal(sort(paste(at, found$community)), sort(unique(wanted)))
}

test_that("ties of [4, 8] and [1, 3] give the shares of the worked example", {
  edges <- edges_of(c("a", "c", "x", "x"), c("b", "d", "a", "c"), c(20, 20, 4, 1), c(20, 20, 8, 3))
  found <- iwn_overlap(iwn_leiden(edges, method = "midpoint"))
  expect_equal(
    as.list(as.data.frame(found[found$vertex == "x", -1])),
    list(
      community = 1:2,
      share = c(3 / 4, 1 / 4),
      lower = c(4 / 7, 1 / 9),
      upper = c(8 / 9, 3 / 7),
      own = c(TRUE, FALSE)
    )
  )
  expect_equal(
    summary(found),
    data.frame(
      community = 1:2,
      size = 3:2,
      own_share = c((1 + 1 + 3 / 4) / 3, (20 / 22 + 1) / 2),
      border = 1:0,
      guests = 0:1
    )
  )
  expect_output(print(found), "10% or more in another community: 1 of 5 vertices")
})

test_that("the bounds are those of the intervals' corners", {
  for (seed in 1:24) {
    network <- random_network(seed, kinds_of_network[seed %% 6 + 1])
    fit <- held_fit(network, withr::with_seed(seed, sample(3, nrow(network$upper), TRUE)))
    found <- iwn_overlap(fit, min_share = 0)
    expect_corners(found, dense(network), unname(fit$membership))
    expect_equal(
      as.list(as.data.frame(iwn_overlap(fit, min_share = 0.5))),
      as.list(as.data.frame(found[found$own | found$upper >= 0.5, ]))
    )
  }
})

test_that("a light tie beside a heavy one is not lost to rounding", {
  edges <- edges_of(c("a", "a", "c"), c("b", "c", "d"), c(0, 1e-9, 5), c(1e12, 1e-9, 5))
  found <- iwn_overlap(held_fit(iwn_network(edges), c(1, 1, 2, 2)))
  expect_equal(found$lower[1:2] * c(1, 1e21), c(0, 1))
  expect_equal(found$upper[1:2], c(1, 1))
})

test_that("it stays a data frame that can be cut and reshaped", {
  found <- iwn_overlap(iwn_louvain(regions()))
  expect_equal(sum(summary(subset(found, own))$border), 0)
  expect_s3_class(found[c("vertex", "share")], "data.frame", exact = TRUE)
  expect_setequal(names(attributes(as.data.frame(found))), c("names", "class", "row.names"))
  found$own <- NULL
  expect_output(print(found), "vertex +community +share")
})

test_that("bad arguments are refused", {
  fit <- iwn_leiden(toy())
  expect_refusal(iwn_overlap(toy()), "argument", "fit")
  expect_refusal(iwn_overlap(fit, min_share = 10), "argument", "min_share")
  expect_refusal(iwn_overlap(fit, 0.2), "argument", "no name")
  expect_refusal(iwn_overlap(fit, mode = "both"), "argument", "mode")
})

test_that("with direction, the shares are of the arcs that are asked for", {
  withr::local_seed(1)
  upper <- matrix(sample(0:3, 36, TRUE), 6, dimnames = list(1:6, 1:6))
  bounds <- list(lower = upper * stats::runif(36), upper = upper)
  membership <- c(1, 1, 2, 2, 3, 3)
  fit <- held_fit(iwn_network(bounds$lower, bounds$upper, directed = TRUE), membership)
  expect_corners(iwn_overlap(fit, min_share = 0), bounds, membership)
  expect_corners(iwn_overlap(fit, min_share = 0, mode = "in"), lapply(bounds, t), membership)
  both <- lapply(bounds, function(bound) bound + t(bound))
  expect_corners(iwn_overlap(fit, min_share = 0, mode = "all"), both, membership)
  expect_output(print(iwn_overlap(fit)), "out-strength")
})

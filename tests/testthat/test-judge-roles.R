# Communities {a, b, c} and {d, e}. Vertex a has a loop, and f has no edge.
two_groups <- function(...) {
  edges <- edges_of(
    c("a", "a", "a", "b", "c", "c", "d"),
    c("a", "b", "c", "c", "d", "e", "e"),
    c(9, 4, 3, 2, 0, 1, 6),
    c(9, 8, 5, 2, 2, 1, 10)
  )
  network <- iwn_network(edges, vertices = letters[1:6], ...)
  suppressWarnings(iwn_leiden(network, method = "midpoint", resolution = 0.7, restarts = 2))
}

test_that("roles have the values worked out by hand", {
  roles <- iwn_roles(two_groups())
  expect_equal(
    as.data.frame(roles),
    data.frame(
      vertex = letters[1:6],
      community = c(1L, 1L, 1L, 2L, 2L, 3L),
      strength = c(10, 8, 8, 9, 9, 0),
      inside = c(1, 1, 6 / 8, 8 / 9, 8 / 9, NA),
      inside_lower = c(1, 1, 5 / 8, 6 / 8, 6 / 7, NA),
      inside_upper = c(1, 1, 7 / 8, 1, 10 / 11, NA),
      # 10, 8 and 6 have the mean 8 and the standard deviation 2.
      within_z = c(1, 0, -1, 0, 0, 0),
      participation = c(0, 0, 3 / 8, 16 / 81, 16 / 81, NA)
    )
  )
  expect_equal(summary(roles)$hub, c("a", NA, NA))
  expect_equal(summary(roles)$connector, c("c", NA, NA))
  expect_output(print(roles), "Hubs, by within_z: a \\(1.00\\)\nConnectors.*c \\(0.38\\)")
})

test_that("the bounds are the least and the most over all corners of the intervals", {
  for (seed in 1:12) {
    network <- random_network(seed, kinds_of_network[seed %% 6 + 1], size = 8)
    fit <- suppressWarnings(iwn_louvain(network, method = "midpoint"))
    bounds <- lapply(dense(network), `diag<-`, 0)
    corners <- function(vertex) {
      ends <- Map(function(...) unique(c(...)), bounds$lower[vertex, ], bounds$upper[vertex, ])
      weights <- as.matrix(expand.grid(ends))
      shares <- weights %*% (fit$membership == fit$membership[vertex]) / rowSums(weights)
      if (all(is.na(shares))) c(NA, NA) else range(shares, na.rm = TRUE)
    }
    roles <- iwn_roles(fit)
    expect_equal(rbind(roles$inside_lower, roles$inside_upper), vapply(1:8, corners, double(2)))
  }
})

test_that("arcs count as `mode` says", {
  fit <- two_groups(directed = TRUE)
  expect_equal(unname(fit$membership), c(1, 1, 1, 2, 2, 3))
  expect_equal(iwn_roles(fit)$strength, c(10, 2, 2, 8, 0, 0))
  expect_equal(iwn_roles(fit, mode = "in")$inside, c(NA, 1, 1, 0, 8 / 9, NA))
  expect_equal(as.data.frame(iwn_roles(fit, mode = "all")), as.data.frame(iwn_roles(two_groups())))
})

test_that("a vertex of a two-mode network is compared with its own mode", {
  visits <- matrix(0, 4, 5, dimnames = list(letters[1:4], LETTERS[1:5]))
  visits[1:3, 1:3] <- c(6, 3, 1, 4, 2, 2, 2, 1, 3)
  visits[4, 3:5] <- c(1, 9, 5)
  fit <- iwn_leiden(iwn_network(visits, two_mode = TRUE), method = "midpoint", resolution = 0.6)
  roles <- iwn_roles(fit)
  roles <- roles[match(c(letters[1:3], LETTERS[1:3]), roles$vertex), ]
  expect_equal(roles$within_z, c(scale(c(12, 6, 6)), scale(c(10, 8, 6))))
  expect_equal(roles$mode, rep(unique(roles$mode), each = 3))
  expect_equal(roles$inside[6], 6 / 7)
})

test_that("rounding and the unit of the weights make no hub", {
  # Each vertex sums 0.1, 0.2 and 0.3, in an order of its own.
  even <- edges_of(c(1, 3, 1, 2, 1, 2), c(2, 4, 3, 4, 4, 3), rep(1:3 / 10, each = 2))
  fit <- suppressWarnings(iwn_louvain(even, resolution = 0.1))
  expect_identical(iwn_roles(fit)$within_z, rep(0, 4))
  scores <- function(unit) {
    iwn_roles(iwn_louvain(regions()$lower * unit, regions()$upper * unit))$within_z
  }
  expect_equal(scores(1e200), scores(1))
  expect_equal(scores(1e-200), scores(1))
})

test_that("roles are subset, tidied, written and saved like other results", {
  fit <- iwn_louvain(regions())
  roles <- iwn_roles(fit)
  expect_s3_class(roles[1:3, ], "iwn_roles")
  expect_identical(class(roles[1:3]), "data.frame")
  expect_identical(reloaded(roles), roles)
  expect_equal(generics::tidy(roles), as.data.frame(roles))
  expect_equal(generics::glance(roles)$participation, mean(roles$participation))
  places <- generics::augment(roles, iwn_example("nuts3_regions"))
  expect_equal(places$.within_z, roles$within_z[match(places$region, roles$vertex)])
  file <- file_with(raw())
  iwn_write(roles, file)
  expect_equal(utils::read.csv(file), as.data.frame(roles), tolerance = 0)
  expect_refusal(iwn_roles(regions()), "argument", "fit")
  roles$within_z <- NULL
  expect_refusal(generics::glance(roles), "object", "iwn_roles")
})

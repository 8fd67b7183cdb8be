quiet_louvain <- function(...) {
  suppressWarnings(iwn_louvain(...), classes = "iwn_warning")
}

all_methods <- c("classic", "hybrid", "midpoint")

for (kind in kinds_of_network) {
  test_that(paste("a literal reading agrees on every gain:", kind), {
    disagreeing <- character()
    for (seed in 1:60) {
      network <- random_network(seed, kind)
      table <- dense(network)
      resolution <- if (seed %% 4 == 0) 1.5 else 1
      for (method in all_methods) {
        fit <- quiet_louvain(network, method = method, resolution = resolution, trace = "all")
        found <- list(
          membership = unname(fit$membership),
          gains = fit$gains$gain,
          moved = fit$gains$moved,
          table = lapply(dense(fit$aggregated), unname),
          iterations = fit$passes$iterations,
          q = fit$passes$modularity
        )
        literal <- literal_louvain(table, method, resolution)
        if (!isTRUE(all.equal(found, literal, tolerance = 1e-9))) {
          disagreeing <- c(disagreeing, paste(method, seed))
        }
      }
    }
    expect_equal(disagreeing, character())
  })
}

test_that("a gain is the change in modularity", {
  for (seed in 1:40) {
    network <- random_network(seed, kinds_of_network[seed %% 6 + 1], size = 12)
    moves <- quiet_louvain(network, seed = seed)$gains
    labels <- stats::setNames(nm = rownames(network$lower))
    q <- function(labels) iwn_modularity(network, labels)$modularity
    moves <- moves[moves$pass == 1, ]
    changes <- double(nrow(moves))
    for (row in seq_along(changes)) {
      alone <- replace(labels, moves$vertex[row], "alone")
      labels[moves$vertex[row]] <- moves$to[row]
      changes[row] <- q(labels) - q(alone)
    }
    expect_equal(as.list(moves$gain), as.list(changes))
  }
})

test_that("summing leaves modularity unchanged", {
  for (seed in 1:30) {
    network <- random_network(seed, kinds_of_network[seed %% 6 + 1], size = 12)
    labels <- withr::with_seed(seed, sample(rep(1:4, 3)))
    for (method in c("classic", "midpoint")) {
      expect_equal(
        iwn_modularity(iwn_aggregate(network, labels, method), 1:4, method),
        iwn_modularity(network, labels, method)
      )
    }
  }
})

test_that("scaling the weights or shuffling the rows changes no partition", {
  for (seed in 1:30) {
    network <- random_network(seed, kinds_of_network[seed %% 6 + 1], size = 14)
    edges <- as.data.frame(network)
    shuffled <- edges[withr::with_seed(seed, sample(nrow(edges))), ]
    expect_identical(iwn_network(shuffled, vertices = 1:14), network)
    expect_identical(iwn_network(shuffled), iwn_network(edges))
    factors <- c(1e-200, 1 / 3, 7e5, 1e200)
    scaled <- lapply(factors, function(x) iwn_network(network$lower * x, network$upper * x))
    for (method in all_methods) {
      fit <- quiet_louvain(network, method = method)
      fits <- lapply(scaled, quiet_louvain, method = method)
      expect_identical(lapply(fits, `[[`, "communities"), rep(list(fit$communities), 4))
      expect_equal(vapply(fits, `[[`, 0, "modularity") / factors, rep(fit$modularity, 4))
    }
  }
})

test_that("with exact weights Classic is midpoint, and agrees with igraph", {
  skip_if_not_installed("igraph")
  for (seed in 1:30) {
    exact <- random_network(seed, c("exact", "loops")[seed %% 2 + 1], size = 15)$upper
    fit <- iwn_louvain(exact)
    expect_identical(fit$communities, iwn_louvain(exact, method = "midpoint")$communities)
    graph <- iwn_as_igraph(fit)
    newman <- igraph::modularity(graph, fit$membership, weights = igraph::E(graph)$weight)
    expect_equal(fit$modularity / sum(exact), newman)
    expect_equal(fit$passes$newman[nrow(fit$passes)], newman)
  }
})

test_that("rounded ties do not make a run cycle", {
  edges <- edges_of(c(1, 1, 1, 1, 1, 2, 3, 3, 4, 4), c(2, 3, 4, 5, 6, 3, 4, 6, 5, 7), 0.1)
  whole <- transform(edges, lower = 1, upper = 1)
  for (method in all_methods) {
    runs <- function(edges) {
      network <- iwn_network(edges)
      lapply(1:200, function(seed) quiet_louvain(network, method = method, seed = seed)$passes[1:4])
    }
    tenths <- runs(edges)
    expect_lt(max(unlist(lapply(tenths, `[[`, "iterations"))), 10)
    expect_identical(tenths, runs(whole))
  }
})

test_that("a light vertex in a heavy network still moves", {
  edges <- edges_of(
    c("a", "a", "b", "c", "d", "d", "e", "a", "y", "y"),
    c("b", "c", "c", "d", "e", "f", "f", "x", "a", "f"),
    c(rep(1e15, 7), 1e-9, 1e-9, 3e-9)
  )
  edges$upper <- edges$lower * 1.25
  for (method in all_methods) {
    fit <- quiet_louvain(edges, method = method)
    expect_equal(groups_of(iwn_membership(fit, 1)), c("a b c x", "d e f y"))
  }
})

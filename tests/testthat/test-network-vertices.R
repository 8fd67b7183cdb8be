# Barber's modularity of a rectangular table, straight from its definition.
barber <- function(weights, rows, columns) {
  expected <- outer(rowSums(weights), colSums(weights)) / sum(weights)
  sum((weights - expected)[outer(rows, columns, `==`)]) / sum(weights)
}

export_fit <- function(...) iwn_leiden(export_network(...), method = "midpoint")

export_names <- paste0(1:3, rep(c(" (country)", " (product)"), each = 3))

test_that("equal ids in the two modes are two vertices, and modularity is Barber's", {
  network <- iwn_network(exports(), from = "country", to = "product", two_mode = TRUE)
  modes <- rep(c("country", "product"), each = 3)
  expect_identical(network$modes, stats::setNames(modes, export_names))
  fit <- iwn_leiden(network, method = "midpoint")
  expect_identical(iwn_membership(fit), stats::setNames(c(1L, 1L, 2L, 2L, 1L, 1L), export_names))
  expect_identical(as.data.frame(fit)$mode, modes)
  # 25 of 26 is inside, and (18 * 17 + 8 * 9) / 26 is expected there.
  expect_equal(glance(fit)$newman, 25 / 26 - 378 / 676)
  table <- data.frame(vertex = c(1:3, 1:3), mode = modes, community = c(1, 1, 2, 2, 1, 1))
  expect_equal(iwn_modularity(network, table[6:1, ], "midpoint")$modularity, 25 - 378 / 26)
})

test_that("each pollination web reaches its published best", {
  published <- utils::read.csv(real_file("pollination", "published.csv"))
  for (at in seq_len(nrow(published))) {
    file <- real_file("pollination", paste0(published$web[at], ".csv"))
    web <- as.matrix(utils::read.csv(file, row.names = 1, check.names = FALSE))
    fit <- iwn_leiden(web, method = "midpoint", two_mode = TRUE)
    by_mode <- split(fit$membership, fit$communities$mode)
    expect_equal(glance(fit)$newman, barber(web, by_mode$row, by_mode$column))
    # The published figures have six digits.
    expect_gte(glance(fit)$newman, published$best[at] - 5e-7)
  }
})

test_that("a network and its fit print by mode", {
  expect_identical(
    utils::capture.output(export_network(export_vertices()[1:4])),
    c(
      "Two-mode interval-weighted network: 3 country and 3 product vertices, 6 edges",
      "  1      2     3",
      "1 [0,0]  [4,6] [2,4]",
      "2 [0,2]  [3,3] [5,7]",
      "3 [6,10] [0,0] [0,0]",
      "Vertex attributes: title, coastal"
    )
  )
  lines <- c("C2 country (1) 3 (country)", "   product (1) 1 (product)", "Barber = 0.402")
  for (line in lines) {
    expect_output(print(export_fit()), line, fixed = TRUE)
    expect_output(print(summary(export_fit())), line, fixed = TRUE)
  }
  expect_identical(summary(export_network())$modes, c(country = 3L, product = 3L))
  expect_identical(glance(export_network())$second_mode, 3L)
})

test_that("the paper's methods refuse two modes, and say what to use", {
  for (method in c("classic", "hybrid")) {
    expect_refusal(iwn_louvain(export_network(), method = method), "two_mode", "iwn_communities")
  }
  expect_refusal(iwn_leiden(export_network()), "two_mode", "Classic", "midpoint")
  expect_s3_class(iwn_louvain(export_network(), two_mode = FALSE), "iwn_communities")
})

test_that("strengths and shares cover both modes", {
  expect_equal(unname(iwn_strength(export_network())$upper), c(10, 12, 10, 12, 9, 11))
  shares <- iwn_overlap(export_fit(), min_share = 0)
  own <- shares[shares$own, ]
  expect_identical(own$mode, rep(c("country", "product"), each = 3))
  expect_equal(own$share, c(1, 9 / 10, 1, 8 / 9, 1, 1))
  expect_equal(own$lower[4], 6 / 8)
  expect_identical(reloaded(shares), shares)
  communities <- tidy(export_fit())
  expect_identical(communities$size_country, 2:1)
  expect_equal(communities$inside_share, c(34 / 35, 16 / 17))
})

test_that("augment() gives modes and attributes, and finds rows by id and mode", {
  fit <- export_fit(export_vertices()[1:3])
  expect_named(augment(fit), c("vertex", "mode", "title", ".community"))
  expect_identical(augment(fit)$title, export_vertices()$title)
  expect_identical(augment(fit$network)$.degree, c(2L, 3L, 1L, 2L, 2L, 2L))
  expect_identical(augment(fit, export_vertices()[1:2])$.community, unname(fit$membership))
  products <- augment(fit, data.frame(product = 1:3, price = 3:1))
  expect_identical(products$.community, c(2L, 1L, 1L))
  expect_identical(products$mode, rep("product", 3))
  expect_identical(augment(fit, data.frame(x = "3 (country)"))$.community, 2L)
  expect_refusal(augment(fit, data.frame(id = 1:3)), "names", "Both modes", "\"country\"")
})

test_that("comparing fits keeps the modes apart, also where only another fit shares an id", {
  fit <- export_fit()
  other <- replace(fit$membership, "2 (product)", 2L)
  differences <- iwn_compare(fit, mode = other)$differences
  expect_identical(differences[1:2], data.frame(vertex = "2 (product)", mode = "product"))
  fewer <- iwn_leiden(exports()[1:2, ], method = "midpoint", two_mode = c("country", "product"))
  expect_named(fewer$membership, c("1", "2", "3"))
  expect_warning(iwn_compare(fewer, fit), "\"2 \\(country\\)\", \"3 \\(country\\)\", \"1 \\(prod")
})

test_that("igraph gets a bipartite graph with the attributes, and gives the network back", {
  skip_if_not_installed("igraph")
  fit <- export_fit()
  graph <- iwn_as_igraph(fit)
  expect_identical(igraph::V(graph)$type, rep(c(FALSE, TRUE), each = 3))
  expect_identical(igraph::V(graph)$size, export_vertices()$size)
  weights <- igraph::E(graph)$weight
  expect_equal(igraph::modularity(graph, fit$membership, weights = weights), glance(fit)$newman)
  expect_identical(expect_silent(iwn_network(graph)), fit$network)
  named <- iwn_network(toy(), vertices = data.frame(id = paste0("v", 1:4), name = letters[1:4]))
  expect_identical(igraph::V(iwn_as_igraph(named))$name_1, letters[1:4])
})

test_that("modes or attributes that were edited out of step are refused", {
  network <- export_network()
  network$modes[1] <- "product"
  expect_refusal(print(network), "object", "`modes`")
  network <- export_network()
  network$attributes <- network$attributes[6:1, ]
  expect_refusal(iwn_communities(network), "object", "`attributes`")
})

test_that("a subnetwork has the cells among its vertices, in the network's order", {
  fit <- iwn_louvain(regions())
  kept <- fit$membership == 2
  part <- iwn_subnetwork(fit, community = 2)
  expect_identical(dense(part), lapply(dense(regions()), function(x) x[kept, kept]))
  expect_identical(iwn_subnetwork(fit, community = "C2"), part)
  expect_identical(iwn_subnetwork(regions(), rev(names(which(kept)))), part)
  expect_identical(iwn_subnetwork(regions(), unname(kept)), part)
  expect_identical(iwn_subnetwork(regions(), rev(kept)), part)
  expect_identical(iwn_subnetwork(fit, community = 1:2), regions())
})

test_that("direction, loops, modes and attributes are kept", {
  expect_equal(
    as.data.frame(iwn_subnetwork(one_way(), c("b", "c", "e"))),
    edges_of(c("b", "c"), "c", c(3, 1), c(5, 1))
  )
  visits <- edges_of(c("a", "a", "b"), c("X", "Y", "Y"), 1:3)
  about <- data.frame(name = c("a", "b", "X", "Y"), mode = rep(c("from", "to"), each = 2))
  about$kind <- factor(c("p", "q", "p", "r"))
  build <- function(visits, about) iwn_network(visits, vertices = about, two_mode = TRUE)
  web <- build(visits, about)
  expect_identical(iwn_subnetwork(web, c("b", "X", "Y")), build(visits[3, ], about[-1, ]))
  expect_output(print(iwn_subnetwork(web, c("a", "b"))), "2")
})

test_that("numbers are names, and a choice that cannot be met is refused", {
  path <- iwn_network(edges_of(c(10, 20), c(20, 30)))
  expect_equal(rownames(iwn_subnetwork(path, c(20, 30))$lower), c("20", "30"))
  expect_refusal(iwn_subnetwork(path, 1:2), "names", "\"1\", \"2\"", "not as positions")
  expect_refusal(iwn_subnetwork(path, TRUE), "argument", "each of the 3 vertices")
  expect_refusal(iwn_subnetwork(path, character()), "input", "none was chosen")
  expect_refusal(iwn_subnetwork(path), "argument", "either")
  expect_refusal(iwn_subnetwork(path, community = 1), "argument", "needs a fit")
  expect_refusal(iwn_subnetwork(iwn_louvain(toy()), community = 3), "argument", "from 1 to 2")
})

test_that("each limit is refused with its option", {
  refused <- function(name, size, code) {
    withr::local_options(stats::setNames(list(size), paste0("iwn.max_", name)))
    expect_refusal(code, "limit", paste0("iwn.max_", name))
  }
  network <- toy()
  refused("vertices", 3, iwn_network(dense(network)$upper))
  refused("edges", 3, iwn_network(as.data.frame(network)))
  refused("dense_cells", 15, iwn_expected(network))
  refused("dense_cells", 5, flows_in(c("a,b,1", "b,c,1")))
  refused("tries", 10, iwn_louvain(network, trace = "all"))
  refused("trace_vertices", 3, iwn_trace(iwn_louvain(network)))
  refused("file_bytes", 5, flows_in("a,b,1"))
  refused("file_bytes", 1e4, flows_quietly(gzipped(file_with(rep("a,b,1", 1e4)))))
})

test_that("absurd sizes are refused before memory is spent on them", {
  expect_refusal(network_in("*Vertices 1000000000"), "limit", "1,000,000,000 vertices")
  expect_refusal(iwn_simulate(1e9), "limit", "vertices")
  expect_refusal(
    iwn_expected(iwn_simulate(1e5, degree = 0)$network),
    "limit",
    "10,000,000,000 cells"
  )
  expect_refusal(iwn_network(cbind(1:1e5, 2:100001, 1)), "shape", "data frame")
  header <- paste0("from,to,value", strrep(",x", 200))
  withr::local_options(iwn.max_dense_cells = 1e6)
  expect_refusal(flows_in(c(header, paste0("a,b,", 1:2e4))), "limit", "cells")
})

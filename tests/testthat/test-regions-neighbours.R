road_pieces <- function(neighbours, ...) {
  zones <- c(a = 1, b = 2, c = 1, d = 1, e = 2)
  iwn_containment(zones, road_flows(), neighbours = neighbours, ...)$pieces
}

test_that("tables, matrices and nb lists say the same", {
  expect_equal(road_pieces(road_pairs()), c(2, 2))
  expect_equal(road_pieces(as.matrix(road_pairs())), c(2, 2))
  expect_equal(road_pieces(cbind(km = 1, road_pairs())), c(2, 2))
  adjacency <- outer(1:5, 1:5, function(a, b) abs(a - b) == 1)
  dimnames(adjacency) <- list(letters[1:5], letters[1:5])
  expect_equal(road_pieces(adjacency), c(2, 2))
  nb <- list(0L, 3L, c(2L, 4L), c(3L, 5L), 4L)
  nb <- structure(nb, class = "nb", region.id = letters[5:1])
  expect_message(pieces <- road_pieces(nb), class = "iwn_message_islands")
  expect_equal(pieces, c(2, 1))
  nb[[1]] <- 9L
  expect_refusal(road_pieces(nb), "argument", "damaged")
  expect_refusal(road_pieces(letters), "argument", "two columns")
})

test_that("shapes touch where they share a border, and their ids are found or asked for", {
  shapes <- road_shapes()
  expect_equal(road_pieces(shapes), c(2, 2))
  shapes$other <- c("a", "c", "d", "b", "e")
  expect_refusal(road_pieces(shapes), "column", "town", "other")
  expect_equal(road_pieces(shapes, by = "other"), c(1, 1))
  expect_refusal(road_pieces(road_pairs(), by = "town"), "argument", "sf")
})

test_that("ids on one side only are named", {
  expect_message(road_pieces(road_pairs()[1:3, ]), "\"e\"", class = "iwn_message_islands")
  misspelt <- transform(road_pairs(), to = c("b", "c", "d", "{E}"))
  warning <- expect_warning(road_pieces(misspelt), class = "iwn_warning_unmatched_places")
  expect_match(one_line(conditionMessage(warning)), "islands: \"e\".*left out: \"\\{E\\}\"")
  expect_refusal(road_pieces(data.frame(1:2, 2:3)), "names", "leading zeros")
})

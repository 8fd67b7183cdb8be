# Two pairs that trade both ways, joined by a path that runs one way through a loop.
one_way <- function() {
  arcs <- data.frame(
    from = c("a", "b", "b", "c", "c", "d", "e"),
    to = c("b", "a", "c", "c", "d", "e", "d"),
    lower = c(4, 2, 3, 1, 0, 5, 6),
    upper = c(6, 2, 5, 1, 1, 7, 9)
  )
  iwn_network(arcs, directed = TRUE)
}

# One small result of each class, other than a fit.
small_results <- function() {
  fit <- iwn_louvain(toy())
  other <- c(v1 = 1, v2 = 1, v3 = 1, v4 = 2)
  flows <- data.frame(
    from = c("a", "a", "b", "b", "c", "c"),
    to = c("a", "b", "a", "b", "b", "c"),
    value = c(5, 5, 4, 6, 1, 9)
  )
  list(
    regions = iwn_regions(flows),
    stability = iwn_stability(fit, draws = 5),
    comparison = iwn_compare(fit = fit, other = other),
    overlap = iwn_overlap(fit),
    alignment = iwn_align(list(before = fit, after = c(other[-1], v5 = 2)))
  )
}

saved_json <- function(x) {
  file <- withr::local_tempfile()
  iwn_save(x, file)
  readLines(file, encoding = "UTF-8")
}

reloaded <- function(x) {
  file <- withr::local_tempfile()
  iwn_save(x, file)
  iwn_load(file)
}

load_edited <- function(json, old, new) {
  testthat::expect_match(json, old, fixed = TRUE)
  iwn_load(file_with(sub(old, new, json, fixed = TRUE)))
}

# Three countries by three products, with the same ids in both modes. Countries 1 and
# 2 export products 2 and 3, and country 3 exports product 1.
exports <- function() {
  data.frame(
    country = c(1, 1, 2, 2, 2, 3),
    product = c(2, 3, 1, 2, 3, 1),
    lower = c(4, 2, 0, 3, 5, 6),
    upper = c(6, 4, 2, 3, 7, 10)
  )
}

# The vertices of exports(), with an attribute of every type.
export_vertices <- function() {
  data.frame(
    id = c(1:3, 1:3),
    mode = rep(c("country", "product"), each = 3),
    title = c("Per\u00fa", "A & B", NA, "<tin>", "wool", "tea"),
    coastal = c(TRUE, FALSE, TRUE, NA, NA, NA),
    rank = c(3:1, NA, 5:6),
    size = c(0.1, 1 / 3, Inf, NA, -2, 1e-300),
    group = factor(c("b", "a", NA, "b", "a", "a"), c("b", "a", "unused")),
    grade = factor(c(1, 2, 2, 1, 1, 2), labels = c("low", "high"), ordered = TRUE),
    since = as.Date("2020-02-28") + 0:5,
    seen = as.POSIXct("2020-01-01 12:00", tz = "UTC") + 0:5
  )
}

export_network <- function(vertices = export_vertices()) {
  iwn_network(exports(), two_mode = c("country", "product"), vertices = vertices)
}

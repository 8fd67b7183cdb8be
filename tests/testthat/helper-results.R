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

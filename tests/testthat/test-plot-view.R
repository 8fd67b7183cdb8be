louvain <- iwn_louvain(regions())

test_that("labels are a named vector or a table, and other vertices keep their names", {
  shown <- function(labels) {
    sort(autoplot(iwn_louvain(toy()), "dendrogram", labels = labels)$data$label)
  }
  forms <- list(
    c(v3 = "three", v1 = "one", v9 = "nine", v4 = NA),
    factor(c(v3 = "three", v1 = "one")),
    data.frame(id = factor(c("v1", "v3", "v1")), name = c("one", "three", "one")),
    cbind(c("v1", "v3"), c("one", "three"))
  )
  for (labels in forms) {
    expect_equal(shown(labels), c("one", "three", "v2", "v4"))
  }
  expect_refusal(shown(c("a", "b", "c", "d")), "argument", "named by vertex")
  expect_refusal(shown(iwn_example("nuts3_regions")), "argument", "vertex and label")
  expect_refusal(shown(c(one = "v1")), "names", "\"one\"", "first column")
  expect_refusal(shown(c(v1 = "a", v1 = "b")), "names", "\"v1\"")
  expect_null(placed_names(autoplot(toy(), coords = cbind(1:4, 0), labels = FALSE)))
})

test_that("every picture shows its labels, as text", {
  fit <- iwn_louvain(toy())
  places <- cbind(1:4, c(0, 1, 0, 1))
  labels <- c(v1 = "{a}^2", v2 = "{a}^2", v3 = "{a}^2", v4 = "{a}^2")
  calls <- list(
    list(fit, "network", coords = places),
    list(fit, "aggregated"),
    list(fit, "dendrogram"),
    list(iwn_leiden(toy()), "dendrogram"),
    list(fit, "matrix"),
    list(fit, "gains"),
    list(toy(), "aggregated"),
    list(fit$aggregated, "aggregated", members = fit$membership),
    list(iwn_stability(fit, 2), "ranked")
  )
  for (call in calls) {
    picture <- do.call(autoplot, c(call, list(labels = labels)))
    text <- unlist(lapply(drawn_grobs(picture, "text"), `[[`, "label"))
    expect_match(text, "{a}^2", fixed = TRUE, all = FALSE, info = call[[2]])
    expect_false(any(grepl("v[1-4]", text)), info = call[[2]])
  }
})

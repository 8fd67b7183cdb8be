people <- data.frame(
  id = c("a", "b", "c", "d"),
  team = c("red", "blue", NA, "red"),
  age = c(0, 25, 100, 4),
  name = c("Ann", "Bo", "Cy", NA)
)
pairs <- edges_of(c("a", "c", "b"), c("b", "d", "c"), c(5, 5, 1))
fit <- iwn_leiden(iwn_network(pairs, vertices = people), method = "midpoint")
picture <- function(..., x = fit) autoplot(x, coords = cbind(1:4, c(0, 1, 0, 1)), ...)

test_that("colour, shape, size and labels come from vertex attributes", {
  for (x in list(fit, fit$network)) {
    styled <- picture(colour = "team", shape = "team", size = "age", labels = "name", x = x)
    outlines <- if (!is.null(x$membership)) c("C1", "C2")
    dots <- drawn(styled, "GeomPoint")
    expect_equal(match(dots$fill, dots$fill), c(1, 2, 3, 1))
    expect_equal(match(dots$shape, dots$shape), c(1, 2, 3, 1))
    expect_equal((dots$size - dots$size[1]) / diff(range(dots$size)), c(0, 0.5, 1, 0.2))
    expect_setequal(placed_names(styled)$label, c("Ann", "Bo", "Cy", "d", outlines))
  }
  expect_equal(as.character(styled$data$colour), c("red", "blue", "(missing)", "red"))
  fills <- drawn(picture(colour = "age"), "GeomPoint")$fill
  expect_equal(order(-colSums(grDevices::col2rgb(fills))), order(people$age))
  expect_equal(picture(size = "strength")$data$size, c(5, 6, 6, 5))
})

test_that("an attribute that cannot be shown is refused", {
  expect_refusal(picture(colour = "tem"), "argument", "\"team\", \"age\"")
  expect_refusal(picture(labels = "tem"), "argument", "\"team\"")
  expect_refusal(picture(size = "team"), "argument", "categories")
  expect_refusal(picture(colour = 1:4), "argument", "as a string")
  expect_refusal(autoplot(fit, "matrix", shape = "team"), "argument", "type = \"network\"")
})

test_that("the rarest categories share a level when there are too many", {
  values <- c("a", "b", "b", "c", "d", "d", NA)
  expect_equal(
    as.character(iwn:::categories(values, 4)),
    c("(other)", "b", "b", "(other)", "d", "d", "(missing)")
  )
})

test_that("outlines enclose each community, and appear when colour shows something else", {
  outlined <- function(picture) inherits(picture$layers[[1]]$geom, "GeomPolygon")
  expect_false(outlined(picture()))
  expect_true(outlined(picture(colour = "team")))
  expect_false(outlined(picture(colour = "team", outlines = FALSE)))
  hulls <- drawn(picture(outlines = TRUE), "GeomPolygon")
  expect_equal(unname(unlist(tapply(hulls$x, hulls$group, range))), 1:4 + c(-0.15, 0.15))
  expect_equal(unique(hulls$fill), unique(drawn(picture(), "GeomPoint")$fill))
})

test_that("a two-mode network has a shape for each mode, and no arrows", {
  web <- small_web()
  picture <- autoplot(iwn_leiden(web, method = "midpoint"), coords = cbind(1:5, c(0, 0, 1, 1, 1)))
  expect_equal(drawn(picture, "GeomPoint")$shape, unname(c(plant = 21, pollinator = 24)[web$modes]))
  expect_null(unlist(lapply(drawn_grobs(picture, "segments"), `[[`, "arrow")))
})

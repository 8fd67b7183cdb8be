louvain <- iwn_louvain(regions())
centres <- region_centres()

test_that("a community has one colour in every type", {
  for (pass in 1:2) {
    picture <- function(...) autoplot(louvain, ..., pass = pass)
    membership <- iwn_membership(louvain, pass)
    colours <- stats::setNames(
      drawn(picture(coords = centres), "GeomPoint")$fill,
      names(membership)
    )
    by_community <- unname(colours[!duplicated(membership)])
    expect_equal(unname(colours), unique(by_community)[membership])
    tree <- picture("dendrogram")
    expect_equal(drawn(tree, "GeomPoint")$colour, unname(colours[tree$data$label]))
    # The first pass has too many communities for boxes.
    merged <- picture("aggregated")
    merged <- if (pass == 1) drawn(merged, "GeomPoint") else drawn(merged, "GeomLabel", 2)
    expect_equal(merged$fill, by_community)
    expect_setequal(drawn(picture("matrix"), "GeomSegment")$colour, by_community)
    expect_equal(
      drawn(picture("gains"), "GeomSegment")$colour[4],
      colours[[louvain$gains$vertex[4]]]
    )
  }
})

test_that("every picture takes a user's scale, titles and theme", {
  fit <- iwn_louvain(toy())
  layers <- list(
    network = list("fill", "GeomPoint", 1),
    aggregated = list("fill", "GeomLabel", 2),
    dendrogram = list("colour", "GeomPoint", 1),
    matrix = list("colour", "GeomSegment", 1),
    gains = list("colour", "GeomSegment", 1)
  )
  local_page()
  for (type in names(layers)) {
    layer <- layers[[type]]
    picture <- autoplot(fit, type, coords = if (type == "network") cbind(1:4, 0))
    scale <- ggplot2::scale_discrete_manual(layer[[1]], values = c(C1 = "red", C2 = "navy"))
    picture <- suppressMessages(picture + scale)
    expect_setequal(drawn(picture, layer[[2]], layer[[3]])[[layer[[1]]]], c("red", "navy"))
    picture <- picture + ggplot2::labs(x = "Mine") + ggplot2::theme_bw(20)
    title <- Find(function(grob) identical(grob$label, "Mine"), drawn_grobs(picture, "text"))
    expect_equal(title$gp$fontsize, 20)
  }
})

test_that("titles, captions and legends fit a column", {
  local_page()
  fit <- iwn_louvain(regions(), resolution = 1.0000123)
  for (type in c("network", "dendrogram", "matrix", "gains")) {
    coords <- if (type == "network") centres
    table <- ggplot2::ggplotGrob(autoplot(
      fit,
      type,
      pass = 1,
      coords = coords,
      labels = region_names()
    ))
    inches <- function(unit) grid::convertWidth(unit, "in", TRUE)
    parts <- function(pattern) table$grobs[grepl(pattern, table$layout$name)]
    legend <- Find(function(grob) inherits(grob, "gtable"), parts("^guide-box"))
    expect_lt(inches(sum(legend$widths)), 2.6)
    for (text in Filter(function(grob) length(grob$children) > 0, parts("^(title|caption)$"))) {
      expect_lt(inches(grid::grobWidth(text$children[[1]])), 3.3)
    }
  }
})

test_that("communities that are tied differ in colour when there are too few", {
  ring <- edges_of(1:20, c(2:20, 1), 0.1)
  ring <- rbind(ring, edges_of(1:11, 10:20, 0.1))
  fit <- iwn_louvain(linked_cliques(20, ring), method = "midpoint")
  fills <- drawn(autoplot(fit, coords = cbind(1:80, 0)), "GeomPoint")$fill[4 * (1:20)]
  expect_false(any(fills[ring$from] == fills[ring$to]))
})

test_that("numbers are short", {
  numbers <- c(0.25, 12345.6, 123456, 999999, 12345678, -2e9, 1e-7, NA)
  text <- c("0.25", "12346", "123k", "1M", "12.3M", "-2B", "1e-7", NA)
  expect_equal(iwn:::compact_number(numbers), text)
  expect_equal(iwn:::compact_number(c(0, 5e4, 1e5)), c("0", "50k", "100k"))
})

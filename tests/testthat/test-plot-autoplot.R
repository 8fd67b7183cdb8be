autoplot <- ggplot2::autoplot

louvain <- iwn_louvain(regions())
centres <- iwn_example("nuts3_regions")[c("region", "longitude", "latitude")]

# What a layer of this geom draws, once scales have been applied.
drawn <- function(picture, geom, nth = 1) {
  layers <- which(vapply(picture$layers, function(layer) inherits(layer$geom, geom), NA))
  ggplot2::layer_data(picture, layers[nth])
}

caption_of <- function(picture) gsub("\\s+", " ", picture$labels$caption)

render <- function(picture) {
  withr::local_pdf(NULL)
  print(picture)
}

test_that("the network shows each vertex at its place, and both bounds of each edge", {
  picture <- autoplot(louvain, coords = centres[23:1, ])
  expect_equal(picture$data$x, centres$longitude)
  expect_equal(as.integer(picture$data$community), unname(louvain$membership))
  expect_setequal(drawn(picture, "GeomFittedText")$label, centres$region)
  bands <- drawn(autoplot(toy(), coords = cbind(1:4, 0)), "GeomSegment")
  bands <- bands[bands$x == 1 & bands$xend == 2, ]
  expect_equal(bands$colour, c("grey82", "grey40"))
  expect_equal(bands$linewidth[1] / bands$linewidth[2], 3, tolerance = 0.05)
  expect_refusal(autoplot(louvain, coords = centres[-1, ]), "names", "ACE")
  expect_refusal(autoplot(louvain, coords = cbind(1:2, 1:2)), "shape", "2 rows")
})

test_that("the merged network shows members and intervals", {
  picture <- autoplot(iwn_louvain(toy()), "aggregated")
  expect_equal(picture$data$label, c("C1\nv1, v2", "C2\nv3, v4"))
  expect_equal(drawn(picture, "GeomLabel")$label, c("[2, 6]", "[4, 8]", "[2, 2]"))
  published <- iwn_example("nuts3_2011_partitions")
  members <- stats::setNames(published$classic, published$region)
  picture <- autoplot(iwn_example("nuts3_2011_classic"), "aggregated", members = members)
  expect_equal(picture$data$label[3], "C3\nBBA, BSE")
  expect_true("[269, 411]" %in% drawn(picture, "GeomLabel")$label)
})

test_that("the dendrogram has a line for each pass, which crosses that pass's communities", {
  picture <- autoplot(louvain, "dendrogram")
  cuts <- drawn(picture, "GeomVline")$xintercept
  branches <- drawn(picture, "GeomSegment")
  expect_equal(vapply(cuts, function(x) sum(branches$x < x & branches$xend > x), 0), c(9, 2))
  expect_equal(
    rle(unname(iwn_membership(louvain, 1)[picture$data$label]))$values,
    c(1, 4, 7, 2, 3, 5, 6, 8, 9)
  )
})

test_that("cutting the tree at a pass gives that pass's partition", {
  for (fit in list(louvain, iwn_leiden(regions()), iwn_louvain(matrix(0, 3, 3)))) {
    tree <- stats::as.hclust(fit)
    branches <- stats::as.dendrogram(fit)
    for (pass in seq_len(nrow(fit$passes)) - 1) {
      expected <- iwn_membership(fit, pass)
      expect_equal(stats::cutree(tree, h = pass), expected)
      parts <- lapply(cut(branches, pass + 0.5)$lower, labels)
      expect_setequal(
        vapply(parts, function(x) paste(sort(x), collapse = " "), ""),
        groups_of(expected)
      )
    }
    expect_equal(stats::order.dendrogram(stats::as.dendrogram(tree)), tree$order)
    expect_equal(stats::order.dendrogram(branches), tree$order)
  }
  expect_refusal(stats::as.hclust(iwn_louvain(matrix(1))), "shape", "two vertices")
})

test_that("the matrix holds both bounds, ordered by community", {
  cells <- autoplot(louvain, "matrix")$data
  sorted <- order(louvain$membership, louvain$communities$pass_1)
  for (k in 1:2) {
    shown <- cells[as.integer(cells$bound) == k, ]
    expect_equal(
      shown$weight,
      dense(regions())[[k]][sorted, sorted][cbind(shown$row, shown$column)]
    )
    expect_equal(nrow(shown), 240)
  }
})

test_that("gains are the moves, then the modularity of each pass", {
  expect_equal(
    round(autoplot(iwn_louvain(toy(), trace = "all"), "gains")$data$y, 3),
    c(4.095, 5.762, -7, 2.857, 2.857)
  )
  expect_equal(nrow(autoplot(louvain, "gains", pass = 1)$data), 16 + 2)
  expect_match(caption_of(autoplot(iwn_leiden(toy()), "gains")), "keeps no moves")
})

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
    boxes <- picture("aggregated")
    expect_equal(
      drawn(boxes, "GeomLabel", 2)$fill,
      by_community[as.integer(sub("C", "", boxes$data$community))]
    )
    expect_setequal(drawn(picture("matrix"), "GeomSegment")$colour, by_community)
    expect_equal(
      drawn(picture("gains"), "GeomSegment")$colour[4],
      colours[[louvain$gains$vertex[4]]]
    )
  }
})

test_that("a map joins on its column, and reports what does not match", {
  skip_if_not_installed("sf")
  shapes <- sf::read_sf(system.file("shape", "nc.shp", package = "sf"))
  touching <- sf::st_touches(sf::st_set_crs(shapes, NA), sparse = FALSE)
  dimnames(touching) <- list(shapes$FIPS, shapes$FIPS)
  fit <- iwn_leiden(touching, vertices = rev(shapes$FIPS))
  picture <- expect_silent(autoplot(fit, "map", shapes = shapes))
  expect_equal(as.integer(picture$data$community), unname(fit$membership[shapes$FIPS]))
  expect_silent(render(picture))
  shapes$FIPS[1] <- "99999"
  expect_warning(
    picture <- autoplot(fit, "map", shapes = shapes, by = "FIPS"),
    "(?s)37009.*99999",
    class = "iwn_warning_unmatched_shapes",
    perl = TRUE
  )
  expect_equal(which(is.na(picture$data$community)), 1)
  expect_refusal(autoplot(fit, "map", shapes = shapes, by = "NAME"), "names", "Ashe")
  expect_refusal(autoplot(fit, "map"), "argument", "shapes")
  expect_refusal(autoplot(fit, shapes = shapes), "argument", "type = \"map\"")
})

test_that("Portugal's regions are mapped by community and by stability", {
  skip_if_not_installed("sf")
  shapes <- sf::read_sf(real_file("portugal", "nuts3.geojson"))
  areas <- drawn(autoplot(louvain, "map", shapes = shapes, by = "region"), "GeomSf")
  fills <- areas$fill[match(sf::st_as_text(shapes$geometry), sf::st_as_text(areas$geometry))]
  dots <- drawn(autoplot(louvain, coords = centres), "GeomPoint")$fill
  expect_equal(fills, dots[match(shapes$region, centres$region)])
  stability <- iwn_stability(louvain, 20)
  picture <- autoplot(stability, "map", shapes = shapes)
  expect_equal(
    picture$data$stability,
    stability$vertices$stability[match(shapes$region, centres$region)]
  )
})

test_that("stability is ranked, and drawn on the network", {
  stability <- iwn_stability(louvain, 50)
  expect_equal(autoplot(stability)$data$stability, sort(stability$vertices$stability))
  expect_equal(
    autoplot(stability, "network", coords = centres)$data$stability,
    stability$vertices$stability
  )
})

test_that("a large picture says what it left out", {
  skip_if_not_installed("igraph")
  fit <- iwn_louvain(iwn_simulate(6000, 200, mixing = 0.05)$network)
  expect_match(caption_of(autoplot(fit)), "5,000 strongest of 6,000 vertices.*Colours repeat")
  expect_match(caption_of(autoplot(fit, "dendrogram")), "largest of [0-9]+ final communities")
  expect_match(caption_of(autoplot(fit, "gains")), "5,000 evenly spaced")
  boxes <- autoplot(fit, "aggregated")
  expect_match(caption_of(boxes), "6 largest")
  text <- boxes$data$label[1]
  size <- sum(paste0("C", fit$membership) == boxes$data$community[1])
  expect_match(gsub("\n", " ", text), paste("and", size - length(strsplit(text, ",")[[1]]), "more"))
  cells <- autoplot(fit, "matrix")
  expect_equal(sum(cells$data$weight), sum(fit$network$lower) + sum(fit$network$upper))
  expect_match(caption_of(cells), "sums 40 of the 6,000")
})

test_that("every type draws for degenerate networks, and leaves R's random state alone", {
  skip_if_not_installed("igraph")
  withr::local_seed(1)
  state <- .Random.seed
  withr::local_pdf(NULL)
  networks <- list(
    matrix(0),
    matrix(2),
    matrix(0, 200, 200),
    edges_of("{a} $x^2$", "<b>", 0, 1),
    regions()
  )
  for (network in lapply(networks, iwn_network)) {
    fit <- iwn_louvain(network, method = "midpoint")
    for (type in c("network", "aggregated", "matrix")) {
      expect_silent(plot(network, type = type))
    }
    for (type in c("network", "aggregated", "dendrogram", "matrix", "gains")) {
      expect_silent(plot(fit, type = type))
    }
    for (type in c("ranked", "network")) {
      expect_silent(plot(iwn_stability(fit, 2), type = type))
    }
  }
  for (type in c("network", "aggregated", "dendrogram", "matrix", "gains")) {
    expect_silent(plot(louvain, type = type, pass = 0))
  }
  expect_identical(.Random.seed, state)
})

test_that("a missing package is named", {
  expect_refusal(iwn:::check_installed("notapackage", "to draw"), "package", "notapackage")
})

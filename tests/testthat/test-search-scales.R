# Simulated: 3 groups of 3 subgroups of 12 vertices, with fewer edges at each step out.
nested_groups <- function(directed = FALSE) {
  withr::local_seed(1)
  fine <- rep(1:9, each = 12)
  coarse <- rep(1:3, each = 36)
  chance <- 0.01 + 0.17 * outer(coarse, coarse, `==`) + 0.7 * outer(fine, fine, `==`)
  present <- matrix(stats::runif(108^2), 108) < chance & !diag(108)
  if (!directed) {
    present[lower.tri(present)] <- t(present)[lower.tri(present)]
  }
  list(network = iwn_network(present + 0, directed = directed), levels = list(coarse, fine))
}

nested <- nested_groups()
nested_scales <- iwn_scales(nested$network)

levels_of <- function(scales) {
  unname(as.list(scales$membership[grep("^scale_", names(scales$membership))]))
}

test_that("groups within groups are two scales, one of them the default", {
  expect_equal(levels_of(nested_scales), nested$levels)
  table <- nested_scales$scales
  expect_named(table, c("scale", "resolution", "communities", "score", "agreement"))
  expect_named(nested_scales$membership, c("vertex", "scale_1", "scale_2"))
  expect_equal(table$communities, c(3, 9))
  expect_true(all(table$agreement > 0.95 & table$score > 0, diff(table$resolution) > 0))
  fit <- iwn_communities(nested$network)
  expect_identical(iwn_pick_scale(nested_scales, nested_scales$default), fit)
  expect_identical(iwn_scales(fit, threads = 1), nested_scales)
  expect_equal(levels_of(iwn_scales(fit, most = 1)), list(unname(fit$membership)))
})

test_that("groups without inner or outer structure are one scale", {
  for (settings in list(list(200, 8, mixing = 0.25), list(60, 3, family = "dense"))) {
    planted <- do.call(iwn_simulate, settings)
    scales <- iwn_scales(planted$network)
    expect_equal(nrow(scales$scales), 1)
    expect_gt(rand_index(scales$membership$scale_1, planted$membership), 0.9)
    expect_no_match(utils::capture.output(scales$fit), "Another scale")
  }
})

test_that("without evidence the default is the only scale", {
  expect_warning(scales <- iwn_scales(1 - diag(20)), class = "iwn_warning_no_structure")
  expect_equal(scales$scales$communities, 1)
  expect_message(scales <- iwn_scales(toy()), class = "iwn_message_resolution")
  expect_equal(unlist(scales$scales), c(1, 1, 2, NA, NA), ignore_attr = TRUE)
  expect_output(print(scales), "too few edges")
  expect_identical(reloaded(scales), scales)
})

test_that("a scale becomes a fit like any other", {
  other <- 3 - nested_scales$default
  fit <- iwn_pick_scale(nested_scales, other)
  expect_equal(unname(fit$membership), nested$levels[[other]])
  expect_equal(fit$resolution, nested_scales$scales$resolution[other])
  scores <- iwn_modularity(fit$network, fit, "robust", fit$resolution)
  expect_equal(fit$modularity, scores$modularity)
  expect_identical(reloaded(fit), fit)
})

test_that("directed and two-mode networks have scales", {
  arcs <- nested_groups(directed = TRUE)
  expect_equal(levels_of(iwn_scales(arcs$network)), arcs$levels)
  table <- as.matrix(arcs$network$upper)
  dimnames(table) <- list(paste0("row", 1:108), paste0("column", 1:108))
  scales <- iwn_scales(table, two_mode = TRUE)
  expect_equal(names(scales$membership)[1:3], c("vertex", "mode", "scale_1"))
  expect_equal(levels_of(scales), lapply(arcs$levels, rep, 2))
  expect_identical(reloaded(scales), scales)
})

test_that("min_size holds at every scale, and other fits give only their network", {
  scales <- iwn_scales(nested_scales$fit, min_size = 13)
  expect_gte(min(summary(scales)$smallest), 13)
  expect_equal(scales$fit$settings$min_size, 13)
  louvain <- iwn_louvain(nested$network)
  louvain$scan <- NULL
  expect_identical(iwn_scales(louvain), nested_scales)
})

test_that("fits from earlier releases have scales", {
  kept <- readRDS(test_path("fixtures", "objects-v2.rds"))
  scales <- iwn_scales(kept$robust)
  expect_identical(iwn_pick_scale(scales, scales$default), kept$robust)
  for (fit in list(kept$`directed-fit`, readRDS(test_path("fixtures", "leiden-0.1.0.rds")))) {
    expect_message(scales <- iwn_scales(fit), class = "iwn_message_resolution")
    expect_equal(scales$membership$vertex, names(fit$membership))
    expect_no_error(ggplot2::ggplot_build(autoplot(scales)))
  }
})

test_that("scales print, summarise, compare, write and save", {
  table <- summary(nested_scales)
  expect_equal(c(table$smallest, table$largest, table$nested), c(36, 12, 36, 12, NA, 1))
  expect_equal(iwn:::nested_share(c(1, 1, 1, 2, 2), c(1, 1, 2, 2, 2)), 4 / 5)
  expect_output(print(nested_scales), "2 scales, from coarse to fine (108 vertices", fixed = TRUE)
  expect_identical(generics::tidy(nested_scales), table)
  expect_equal(unlist(generics::glance(nested_scales)[-3]), c(2, 108, 3, 9), ignore_attr = TRUE)
  expect_equal(generics::augment(nested_scales)$.scale_2, nested$levels[[2]])
  expect_identical(reloaded(nested_scales), nested_scales)
  compared <- iwn_compare(known = nested$levels[[2]], nested_scales)
  expect_equal(compared$scores$partition, c("known", "scale_1", "scale_2"))
  expect_equal(compared$pairs$adjusted_rand[1:2], c(do.call(rand_index, nested$levels), 1))
  expect_false(anyNA(iwn_compare(nested_scales)$scores$newman))
  file <- withr::local_tempfile(fileext = ".csv")
  iwn_write(nested_scales, file)
  expect_equal(utils::read.csv(file)$scale_1, nested$levels[[1]])
})

test_that("bad arguments and damaged scales are refused", {
  expect_refusal(iwn_scales(toy(), most = 0), "argument", "`most`")
  expect_refusal(iwn_scales(toy(), k = 2), "argument", "k")
  expect_refusal(iwn_pick_scale(nested_scales, 3), "argument", "from 1 to 2")
  expect_refusal(iwn_pick_scale(nested_scales), "argument", "`scale`")
  expect_refusal(iwn_pick_scale(nested_scales$fit, 1), "argument", "iwn_scales()")
  nested_scales$membership$scale_2 <- NULL
  expect_refusal(print(nested_scales), "object", "iwn_scales()")
})

test_that("the flows show every community under its own number, and heirs keep colours", {
  picture <- autoplot(nested_scales)
  bars <- drawn(picture, "GeomRect")
  expect_equal(bars$ymax - bars$ymin, rep(c(36, 12), c(3, 9)))
  expect_true(all(bars$fill[1:3] %in% bars$fill[4:12]))
  expect_length(unique(bars$fill[4:12]), 9)
  expect_equal(sort(placed_names(picture)$label), sort(paste0("C", c(1:3, 1:9))))
})

test_that("each scale gets a small map", {
  skip_if_not_installed("sf")
  cells <- sf::st_make_grid(sf::st_bbox(c(xmin = 0, ymin = 0, xmax = 12, ymax = 9)), 1)
  shapes <- sf::st_sf(id = nested_scales$membership$vertex, geometry = cells)
  areas <- drawn(autoplot(nested_scales, shapes = shapes), "GeomSf")
  fills <- unname(split(areas$fill, areas$PANEL))
  expect_equal(lapply(fills, function(fill) match(fill, unique(fill))), nested$levels)
})

test_that("the workplace's printout names its other scale", {
  network <- contacts("workplace")$network
  fit <- iwn_leiden(network, method = "robust", resolution = "auto", restarts = 1, iterations = 2)
  expect_output(print(fit), "Another scale, of about [0-9]+ communities, is about as good")
})

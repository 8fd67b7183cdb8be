autoplot <- ggplot2::autoplot

region_centres <- function() iwn_example("nuts3_regions")[c("region", "longitude", "latitude")]

region_names <- function() iwn_example("nuts3_regions")[c("region", "name")]

# What a layer of this geom draws, once scales have been applied.
drawn <- function(picture, geom, nth = 1) {
  layers <- which(vapply(picture$layers, function(layer) inherits(layer$geom, geom), NA))
  ggplot2::layer_data(picture, layers[nth])
}

one_line <- function(text) gsub("\\s+", " ", text)

caption_of <- function(picture) one_line(picture$labels$caption)

# Opens a square page that lasts as long as the calling test.
local_page <- function(inches = 3.5, frame = parent.frame()) {
  withr::local_pdf(NULL, width = inches, height = inches, .local_envir = frame)
}

# The grobs of a class in a picture, as they are drawn on a square page.
drawn_grobs <- function(picture, class, inches = 3.5) {
  local_page(inches)
  collect <- function(grob) {
    c(if (inherits(grob, class)) list(grob), do.call(c, unname(lapply(grob$children, collect))))
  }
  collect(grid::grid.force(ggplot2::ggplotGrob(picture)))
}

# The grob of the names that found room.
placed_names <- function(picture, inches = 3.5) {
  Find(function(grob) grob$name == "names", drawn_grobs(picture, "text", inches))
}

# Cliques of `size` with edges of weight 1, and the `links` between the first
# vertices of the cliques `from` and `to`.
linked_cliques <- function(count, links, size = 4) {
  pairs <- which(upper.tri(diag(size)), arr.ind = TRUE)
  start <- rep(size * (seq_len(count) - 1), each = nrow(pairs))
  first <- function(clique) size * (clique - 1) + 1
  iwn_network(rbind(
    edges_of(start + pairs[, 1], start + pairs[, 2]),
    edges_of(first(links$from), first(links$to), links$lower, links$upper)
  ))
}

# A light community of five vertices and, numbered after it, `count` heavy pairs.
heavy_pairs <- function(count) {
  light <- which(upper.tri(diag(5)), arr.ind = TRUE)
  ends <- 4 + 2 * seq_len(count)
  iwn_network(rbind(
    edges_of(light[, 1], light[, 2]),
    edges_of(ends, ends + 1, 100 + seq_len(count))
  ))
}

three_arcs <- function() {
  arcs <- edges_of(c("a", "b", "b"), c("b", "a", "c"), c(1, 4, 0), c(2, 8, 3))
  iwn_network(arcs, directed = TRUE)
}

# Two plants by three pollinators. The modes share the ids "1" and "2".
small_web_table <- function() {
  matrix(c(5, 0, 1, 9, 4, 0), 2, dimnames = list(plant = 1:2, pollinator = 1:3))
}

small_web <- function() iwn_network(small_web_table(), two_mode = TRUE)

# Scores of regions from the flows alone, without the engine. bench/regions.R uses them too.

# `flows` has the columns from, to, value and perhaps margin, in that order, and
# `touching` two columns of places.
score_regions <- function(membership, flows, touching = NULL) {
  region <- factor(membership)
  of <- function(ids) region[match(ids, names(membership))]
  from <- of(flows[[1]])
  to <- of(flows[[2]])
  total <- function(x, by, kept) as.vector(tapply(x[kept], by[kept], sum, default = 0))
  sums <- function(x) {
    list(
      inner = total(x, from, from == to),
      leaving = total(x, from, from != to),
      entering = total(x, to, from != to)
    )
  }
  flow <- sums(flows[[3]])
  margin <- lapply(sums(if (ncol(flows) > 3) flows[[4]]^2 else 0 * flows[[3]]), sqrt)
  least <- pmax(flow$inner - margin$inner, 0)
  most <- pmax(flow$leaving + margin$leaving, flow$entering + margin$entering)
  data.frame(
    places = tabulate(region),
    residents = flow$inner + flow$leaving,
    jobs = flow$inner + flow$entering,
    inside = flow$inner,
    containment = flow$inner / (flow$inner + pmax(flow$leaving, flow$entering)),
    containment_lower = least / (least + most),
    pieces = if (is.null(touching)) NA else count_pieces(region, names(membership), touching)
  )
}

# Each place takes the least number among its neighbours in its region, until none changes.
count_pieces <- function(region, places, touching) {
  a <- match(c(touching[[1]], touching[[2]]), places)
  b <- match(c(touching[[2]], touching[[1]]), places)
  mainland <- seq_along(places) %in% a[!is.na(b)]
  piece <- seq_along(places)
  repeat {
    lower <- which(region[a] == region[b] & piece[b] < piece[a])
    if (length(lower) == 0) {
      break
    }
    piece[a[lower]] <- piece[b[lower]]
  }
  pmax(1, tabulate(region[mainland & piece == seq_along(places)], nlevels(region)))
}

share_inside <- function(scores) sum(scores$inside) / sum(scores$residents)

metros_split <- function(membership, zones) {
  zones <- zones[nzchar(zones$metro), ]
  sum(tapply(membership[zones$county], zones$metro, function(x) length(unique(x)) > 1))
}

# The number of places, each region's largest aside, whose flows with some other region are
# more than `times` those with their own.
pulled_away <- function(membership, flows, times) {
  ends <- match(c(flows[[1]], flows[[2]]), names(membership))
  others <- match(c(flows[[2]], flows[[1]]), names(membership))
  region <- as.integer(factor(membership))
  value <- rep(flows[[3]], 2)
  ties <- Matrix::mat2triplet(Matrix::sparseMatrix(
    ends,
    region[others],
    x = value * (ends != others)
  ))
  most <- function(x, at) tapply(x, factor(at, seq_along(region)), max, default = 0)
  own <- most(ties$x * (ties$j == region[ties$i]), ties$i)
  size <- tapply(value, factor(ends, seq_along(region)), sum, default = 0)
  sum(size < stats::ave(size, region, FUN = max) & most(ties$x, ties$i) > times * own)
}

# Simulated commuters among the cells of a square grid. Sizes follow a Pareto law, and
# workers choose among the jobs within `reach` cells by a gravity model.
simulated_country <- function(side, reach = 12, seed = 1) {
  withr::local_seed(seed)
  x <- (seq_len(side^2) - 1L) %% side
  y <- (seq_len(side^2) - 1L) %/% side
  workers <- pmin(100 / stats::runif(side^2)^0.9, 1e6)
  steps <- expand.grid(dx = -reach:reach, dy = -reach:reach)
  steps <- steps[steps$dx^2 + steps$dy^2 <= reach^2, ]
  step_pairs <- function(dx, dy) {
    from <- which(x + dx >= 0 & x + dx < side & y + dy >= 0 & y + dy < side)
    vctrs::data_frame(from = from, to = from + dx + dy * side, distance = sqrt(dx^2 + dy^2))
  }
  pairs <- vctrs::vec_rbind(!!!Map(step_pairs, steps$dx, steps$dy))
  pull <- workers[pairs$to]^1.15 / (1 + pairs$distance)^3.5
  expected <- workers[pairs$from] * pull / rowsum(pull, pairs$from)[pairs$from]
  pairs$value <- stats::rpois(nrow(pairs), expected)
  list(
    flows = vctrs::vec_slice(pairs[c("from", "to", "value")], pairs$value > 0),
    touching = vctrs::vec_slice(pairs[c("from", "to")], pairs$distance == 1)
  )
}

# Made-up commuters among five towns along a road.
road_flows <- function() {
  people <- c(300, 250, 10, 0, 0, 80, 900, 40, 5, 0, 5, 120, 150, 30, 5)
  people <- c(people, 0, 10, 20, 600, 60, 0, 0, 5, 140, 200)
  data.frame(from = rep(letters[1:5], each = 5), to = letters[1:5], value = people)
}

road_pairs <- function() data.frame(from = letters[1:4], to = letters[2:5])

road_shapes <- function() {
  testthat::skip_if_not_installed("sf")
  strip <- sf::st_as_sfc(sf::st_bbox(c(xmin = 0, ymin = 0, xmax = 5, ymax = 1)))
  sf::st_sf(area = 1, town = letters[1:5], geometry = sf::st_make_grid(strip, n = c(5, 1)))
}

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

# The number of places whose main destination takes `least` of their residents or more,
# and lies in another region.
count_cut_off <- function(membership, flows, least = 0.1) {
  flows$share <- flows[[3]] / stats::ave(flows[[3]], flows[[1]], FUN = sum)
  flows <- flows[flows[[1]] != flows[[2]] & flows$share >= least, ]
  flows <- flows[flows$share == stats::ave(flows$share, flows[[1]], FUN = max), ]
  apart <- membership[as.character(flows[[1]])] != membership[as.character(flows[[2]])]
  sum(tapply(apart, flows[[1]], all), na.rm = TRUE)
}

largest_share <- function(scores) max(scores$residents) / sum(scores$residents)

# The trade-off in the form that Eurostat gives it.
meets_trade_off <- function(scores, containment, size) {
  ratio <- containment[1] / containment[2]
  small <- (1 - ratio) * pmax(size[2] - scores$residents, 0) / diff(size)
  fitness <- pmin(scores$containment / containment[2], 1) * (1 - small)
  fitness >= ratio | scores$containment == 1
}

# The flows of a country in the real data, its places that touch, and other people's `zones`.
real_country <- function(name) {
  read <- function(...) {
    utils::read.csv(file.path(Sys.getenv("IWN_TEST_DATA"), ...), colClasses = "character")
  }
  paths <- switch(
    name,
    us = paste0("us/county-", c("commuters", "neighbours", "zones")),
    sardinia = paste0("italy/sardinia-", c("commuters", "neighbours", "coombes-bond")),
    file.path("regions", name, c("flows", "neighbours", "zones"))
  )
  tables <- stats::setNames(lapply(paste0(paths, ".csv"), read), c("flows", "touching", "zones"))
  tables$flows[-(1:2)] <- lapply(tables$flows[-(1:2)], as.double)
  columns <- c(official = "official", official = "zone", peer = "coombes_bond", peer = "area")
  columns <- columns[columns %in% names(tables$zones)]
  tables$zones <- lapply(columns, function(at) {
    stats::setNames(tables$zones[[at]], tables$zones[[1]])
  })
  tables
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

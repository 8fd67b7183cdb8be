# How well each method recovers known groups. It prints the tables of docs/recovery.md.
#
#   Rscript bench/recovery.R [PART ...] [SEED ...]
#
# The seeds are iwn's on the real networks, and are 1 to 5 unless given.
# The parts are `real`, `time`, `simulated` and `steps`. igraph's results are kept in
# out/recovery, so delete that after a change to the networks or to igraph.
source("bench/common.R")
source("tests/testthat/helper-data.R")

seeds <- asked_numbers(1:5)

# A method takes a network and a seed, and returns an object with a `membership`.
peers <- list(
  Leiden = function(x, seed) {
    withr::local_seed(seed)
    igraph::cluster_leiden(iwn_as_igraph(x), "modularity", n_iterations = 10)
  },
  Infomap = function(x, seed) {
    withr::with_seed(seed, igraph::cluster_infomap(iwn_as_igraph(x), nb.trials = 3))
  },
  Walktrap = function(x, seed) igraph::cluster_walktrap(iwn_as_igraph(x))
)

paper <- list(
  Classic = function(x, seed) iwn_louvain(x),
  Hybrid = function(x, seed) iwn_louvain(x, method = "hybrid")
)

recovered <- function(method, known, seed = 1) {
  rand_index(suppressWarnings(method(known$network, seed))$membership, known$membership)
}

# The scores of igraph's methods and the paper's. Only Leiden and Infomap are random.
other_scores <- function(known, name, seeds) {
  file <- file.path("out/recovery", paste0(name, ".rds"))
  if (!file.exists(file)) {
    mean_score <- function(method, seeds) mean(mapply(recovered, list(method), list(known), seeds))
    dir.create(dirname(file), showWarnings = FALSE, recursive = TRUE)
    saveRDS(mapply(mean_score, peers, list(seeds, seeds, 1)), file)
  }
  c(readRDS(file), vapply(paper, recovered, 0, known))
}

# A row for each network, computed on two cores.
by_network <- function(networks, scores) {
  one <- function(name) withr::with_options(list(iwn.threads = 1), scores(networks[[name]], name))
  rows <- parallel::mclapply(setNames(nm = names(networks)), one, mc.preschedule = FALSE)
  stopifnot(vapply(rows, is.numeric, NA))
  do.call(rbind, rows)
}

show_scores <- function(title, label, scores, before = NULL) {
  cells <- replace(scores, TRUE, ifelse(is.na(scores), "", sprintf("%.2f", round(scores, 2) + 0)))
  columns <- c(setNames(list(rownames(scores)), label), before, as.data.frame(cells))
  show_table(title, data.frame(columns, check.names = FALSE))
}

known_groups <- function(name) {
  edges <- utils::read.csv(real_file("known-groups", paste0(name, ".csv.gz")))
  groups <- utils::read.csv(real_file("known-groups", paste0(name, "-groups.csv")))
  network <- if ("period" %in% names(edges)) {
    iwn_from_repeats(edges, value = "weight", by = "period")
  } else {
    iwn_network(edges)
  }
  membership <- groups$group[match(rownames(network$lower), groups$vertex)]
  stopifnot(!anyNA(membership))
  list(network = network, membership = membership)
}

contact_names <- c("primary-school", "high-school", "workplace")

real_networks <- function() {
  names <- real_table("known-groups", "index.csv")$name
  suppressMessages(c(
    lapply(setNames(nm = names), known_groups),
    lapply(setNames(nm = contact_names), contacts)
  ))
}

real_part <- function() {
  networks <- real_networks()
  found <- by_network(networks, function(known, name) {
    own <- vapply(seeds, FUN.VALUE = double(3), function(seed) {
      scales <- suppressWarnings(iwn_scales(known$network, seed = seed))
      scores <- vapply(scales$membership[-1], rand_index, 0, known$membership)
      c(max(scales$fit$membership), scores[scales$default], max(scores))
    })
    c(
      found = stats::median(own[1, ]),
      iwn = mean(own[2, ]),
      "best scale" = mean(own[3, ]),
      other_scores(known, name, 1:5)
    )
  })
  scores <- found[, -1]
  is_contacts <- rownames(scores) %in% contact_names
  sets <- list(all = TRUE, "many fields" = !is_contacts, contacts = is_contacts)
  means <- t(sapply(sets, function(at) colMeans(scores[at, ])))
  counts <- list(networks = c(nrow(scores), table(is_contacts)))
  show_scores("Real networks: means", "data", means, counts)

  lead <- scores[, "iwn"] - scores[, names(peers)]
  tally <- data.frame(
    against = names(peers),
    ahead = colSums(lead > 0.02),
    level = colSums(abs(lead) <= 0.02),
    behind = colSums(lead < -0.02)
  )
  show_table("Ahead of igraph or behind, by more than 0.02", tally)

  sizes <- data.frame(
    vertices = figure(vapply(networks, function(known) length(known$membership), 0), 9),
    groups = vapply(networks, function(known) length(unique(known$membership)), 0),
    found = found[, "found"]
  )
  show_scores("Every real network", "network", scores, sizes)
}

time_part <- function() {
  times <- vapply(real_networks(), function(x) seconds(suppressWarnings(iwn_scales(x$network))), 0)
  times <- c(utils::head(sort(times, decreasing = TRUE), 3), median = stats::median(times))
  show_table("iwn_scales()", data.frame(network = names(times), seconds = figure(times, 2)))
}

families <- list(
  sparse = list(400, 8, degree = 12, mixing = 0.33),
  dense = list(120, 4, contrast = 2),
  flows = list(200, 12, degree = 20, mixing = 0.3)
)
spreads <- c(exact = 1, factor = 6, mixed = 50, repeats = 3, survey = 10, bands = 3)

# A network of `family` for each kind of interval and each of `seeds`.
simulated_networks <- function(family, seeds) {
  cases <- expand.grid(kind = names(spreads), seed = seeds, stringsAsFactors = FALSE)
  simulate <- function(kind, seed) {
    settings <- list(family = family, intervals = kind, spread = spreads[[kind]], seed = seed)
    do.call(iwn_simulate, c(families[[family]], settings))
  }
  setNames(Map(simulate, cases$kind, cases$seed), paste(family, cases$kind, cases$seed, sep = "-"))
}

default <- function(x, seed) iwn_communities(x, seed = seed)

simulated_part <- function() {
  score <- function(known, name) c(iwn = recovered(default, known), other_scores(known, name, 1))
  means <- sapply(names(families), function(family) {
    colMeans(by_network(simulated_networks(family, 101:103), score))
  })
  planted <- iwn_simulate(20000, 500, degree = 12, mixing = 0.3, spread = 3)
  methods <- c(iwn = default, peers["Leiden"], paper)
  many <- vapply(methods, recovered, 0, planted)[rownames(means)]
  show_scores("Simulated networks", "family", rbind(t(means), "many groups" = many))
}

# The default on one number from each interval. It judges the root of a weight.
on_points <- function(point) {
  function(x, seed) {
    edges <- as.data.frame(x)
    edges <- data.frame(edges[1:2], weight = point(edges$lower, edges$upper)^2)
    iwn_communities(edges, vertices = rownames(x$lower), seed = seed)
  }
}

steps <- list(
  "midpoints at resolution 1" = function(x, seed) iwn_leiden(x, method = "midpoint", seed = seed),
  "and the chosen resolution" = on_points(function(lower, upper) (lower + upper) / 2),
  "and the root" = on_points(function(lower, upper) sqrt((lower + upper) / 2)),
  "and the intervals: the default" = default
)

steps_part <- function() {
  sets <- lapply(setNames(nm = names(families)), simulated_networks, 101)
  if (has_real_data) {
    real <- real_networks()
    sets <- c(split(real, ifelse(names(real) %in% contact_names, "contacts", "many fields")), sets)
  }
  score <- function(known, name) vapply(steps, recovered, 0, known)
  means <- sapply(sets, function(networks) colMeans(by_network(networks, score)))
  show_scores("One step at a time", "method", means)
}

parts <- list(real = real_part, time = time_part, simulated = simulated_part, steps = steps_part)
for (part in asked_names(names(parts))) {
  if (has_real_data || !part %in% c("real", "time")) parts[[part]]()
}

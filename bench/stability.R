# Whether stability tells structure from noise and marks misplaced vertices, whether
# support tells change from noise, and how long both take. Arguments pick among the
# `parts` at the end.
source("bench/common.R")

searches <- list(
  "iwn_communities()" = iwn_communities,
  "Midpoint Leiden" = function(x) iwn_leiden(x, method = "midpoint"),
  "Classic Leiden" = iwn_leiden
)
fit_of <- function(search, network) suppressWarnings(searches[[search]](network))
agreement <- function(found) mean(found$draws$agreement)
rows_of <- function(cases, row) do.call(rbind, do.call(Map, c(row, cases)))

noise <- function() {
  pairs <- withr::with_seed(1, utils::combn(300, 2)[, sample(choose(300, 2), 900)])
  networks <- list(
    random = data.frame(from = pairs[1, ], to = pairs[2, ], lower = 0.95, upper = 1.05),
    planted = iwn_simulate(300, 6, spread = 1.1)$network
  )
  cases <- expand.grid(fit = names(searches), network = names(networks), stringsAsFactors = FALSE)
  table <- rows_of(cases, function(fit, network) {
    found <- fit_of(fit, networks[[network]])
    fresh <- iwn_stability(found, 40)
    figures <- c(
      fresh = agreement(fresh),
      "search alone" = fresh$sources$agreement[1],
      "from the fit" = agreement(iwn_stability(found, 20, start = "fit"))
    )
    data.frame(network, fit, as.list(round(figures, 2)), check.names = FALSE)
  })
  show_table("Mean agreement with the fit", table)
}

# The chance that a misplaced vertex is less stable than one that is not.
area_under_curve <- function(stability, misplaced) {
  mean(sign(outer(stability[!misplaced], stability[misplaced], `-`)) + 1) / 2
}

# Each vertex of a simulated network: whether it is `wrong`, and its stability
# without and with resampling.
trial <- function(seed, spread, search) {
  planted <- iwn_simulate(500, 10, degree = 12, mixing = 0.35, spread = spread, seed = seed)
  fit <- fit_of(search, planted$network)
  wrong <- names(fit$membership) %in% iwn_compare(fit, planted$membership)$differences$vertex
  stability <- function(resample) iwn_stability(fit, 40, resample = resample)$vertices$stability
  data.frame(wrong, plain = stability(FALSE), resampled = stability(TRUE))
}

misplaced <- function() {
  fits <- names(searches)[1:2]
  cases <- expand.grid(spread = c(1, 3, 24), fit = fits, stringsAsFactors = FALSE)
  table <- rows_of(cases, function(spread, fit) {
    vertices <- do.call(rbind, lapply(1:4, trial, spread, fit))
    areas <- lapply(vertices[-1], function(kept) round(area_under_curve(kept, vertices$wrong), 2))
    data.frame(fit, spread, misplaced = sprintf("%.1f%%", 100 * mean(vertices$wrong)), areas)
  })
  show_table("AUC of low stability", table)
}

# A simulated network of `blocs`: every pair has a weight with lognormal noise, which is
# `contrast` times as large inside a bloc. Its interval spans `repeats` observations.
dense_network <- function(blocs, contrast, repeats = 1) {
  typical <- contrast^outer(blocs, blocs, "==") * upper.tri(diag(blocs))
  weights <- replicate(repeats, typical * rlnorm(length(typical)), simplify = FALSE)
  iwn_network(do.call(pmin, weights), do.call(pmax, weights))
}

# Here a vertex has on average `inside` edges within its bloc, and `outside` others.
sparse_network <- function(blocs, inside, outside) {
  same <- outer(blocs, blocs, "==")
  chance <- ifelse(same, inside / (rowSums(same) - 1), outside / mean(rowSums(!same)))
  iwn_network(upper.tri(same) * rbinom(length(same), 1, chance) * (1 + rpois(length(same), 2)))
}

series_kinds <- list(
  "dense, contrast 2" = list(48, function(blocs) dense_network(blocs, 2)),
  "dense, contrast 2, 4 repeats" = list(48, function(blocs) dense_network(blocs, 2, 4)),
  "dense, contrast 8" = list(48, function(blocs) dense_network(blocs, 8)),
  "dense, contrast 8, 4 repeats" = list(48, function(blocs) dense_network(blocs, 8, 4)),
  "sparse, 9 + 4 edges" = list(120, function(blocs) sparse_network(blocs, 9, 4)),
  "sparse, 9 + 9 edges" = list(120, function(blocs) sparse_network(blocs, 9, 9)),
  "sparse, 4 + 2 edges" = list(120, function(blocs) sparse_network(blocs, 4, 2))
)

changes_of <- function(networks, ...) {
  fits <- lapply(networks, function(x) suppressWarnings(iwn_communities(x, ...)))
  aligned <- iwn_align(fits)
  changes <- aligned$events[aligned$events$event != "continued", ]
  list(fits = fits, changes = changes, firm = summary(aligned)$firm[-1])
}

# Six steady periods of four blocs, then a seventh in which the first bloc has split.
series_trial <- function(seed, vertices, network) {
  blocs <- rep(1:4, each = vertices / 4)
  halves <- replace(blocs, seq_len(vertices / 8), 5)
  periods <- c(rep(list(blocs), 6), list(halves))
  found <- changes_of(withr::with_seed(seed, lapply(periods, network)))
  steady <- found$changes[found$changes$period != "7", ]
  splits <- found$changes[found$changes$period == "7" & found$changes$event == "split", ]
  # The split counts as found if the fits of both periods show it.
  first_bloc <- function(period) found$fits[[period]]$membership[blocs == 1]
  agrees <- iwn_compare(unname(first_bloc(7)), halves[blocs == 1])$pairs$adjusted_rand > 0.5
  shown <- agrees && max(table(first_bloc(6))) > 0.75 * vertices / 4 && nrow(splits) > 0
  c(
    events = nrow(steady),
    firm = sum(found$firm[1:5]),
    most = max(0, steady$support),
    split = if (shown) max(splits$support) else NA
  )
}

change <- function() {
  table <- rows_of(list(names(series_kinds)), function(kind) {
    trials <- sapply(101:104, series_trial, series_kinds[[kind]][[1]], series_kinds[[kind]][[2]])
    data.frame(
      series = kind,
      "steady: events" = toString(trials["events", ]),
      firm = toString(trials["firm", ]),
      "greatest support" = max(trials["most", ]),
      "support of the split" = gsub("NA", "-", toString(sprintf("%.2f", trials["split", ]))),
      check.names = FALSE
    )
  })
  show_table("Support in simulated series", table)
}

trade <- function() {
  if (!has_real_data) {
    return(invisible())
  }
  flows <- read.csv(file.path(Sys.getenv("IWN_TEST_DATA"), "trade", "yearly-trade.csv"))
  periods <- list("4 periods" = cut(flows$year, c(1985, 1990, 1995, 2000, 2006)))
  periods[["21 years"]] <- flows$year
  table <- rows_of(list(names(periods)), function(series) {
    network <- function(x) suppressMessages(iwn_from_flows(x, "exporter", "importer", "trade"))
    found <- changes_of(lapply(split(flows, periods[[series]]), network), resolution = 1)
    support <- found$changes$support
    data.frame(series, events = length(support), firm = sum(found$firm), most = max(0, support))
  })
  show_table("Support in the trade series", table)
}

speed <- function() {
  if (!has_real_data) {
    return(invisible())
  }
  network <- us_counties()
  table <- rows_of(list(names(searches)[1]), function(search) {
    fit <- fit_of(search, network)
    time <- seconds(found <- iwn_stability(fit, threads = 2))
    figures <- round(c(agreement(found), found$sources$agreement[1]), 2)
    data.frame(of = search, seconds = time, agreement = figures[1], search_alone = figures[2])
  })
  graph <- iwn_as_igraph(network)
  edges <- as.data.frame(network)
  by_hand <- function(draw) {
    weights <- runif(nrow(edges), edges$lower, edges$upper)
    igraph::cluster_leiden(graph, "modularity", weights = weights)$nb_clusters
  }
  set.seed(1)
  table <- rbind(
    table,
    list("an R loop over igraph's Leiden", seconds(lapply(1:200, by_hand)), NA, NA)
  )
  table$seconds <- figure(table$seconds)
  show_table("200 draws on the US counties", table)
}

parts <- list(noise = noise, misplaced = misplaced, change = change, trade = trade, speed = speed)
for (part in parts[asked_names(names(parts))]) {
  part()
}

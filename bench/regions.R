# iwn_regions() beside official zones and Coombes-Bond, for docs/regions.md. Every
# partition is scored from the flows, without the engine.
#
#   Rscript bench/regions.R [countries] [simulated]
source("bench/common.R")
source("tests/testthat/helper-regions.R")

uk <- list(containment = c(0.667, 0.75), min_size = c(3500, 25000))
italy <- list(containment = c(0.6, 0.75), min_size = c(1000, 10000))

# For each country, the settings that are run.
countries <- list(
  `england-wales` = list(default = list(), `UK trade-off` = uk),
  germany = list(default = list()),
  norway = list(default = list()),
  us = list(default = list(), `k = 625` = list(k = 625)),
  sardinia = list(`min_size = 1000` = list(min_size = 1000)),
  isere = list(default = list()),
  brindisi = list(default = list(), `Italian trade-off` = italy)
)

search <- function(data, settings, seed) {
  arguments <- c(list(data$flows[1:3], neighbours = data$touching, seed = seed), settings)
  time <- seconds(
    found <- suppressMessages(suppressWarnings(
      do.call(iwn_regions, arguments),
      "iwn_warning_unmatched_places"
    ))
  )
  c(measures(found$membership, data), seconds = time)
}

measures <- function(membership, data) {
  membership <- membership[!is.na(membership) & names(membership) %in% unlist(data$flows[1:2])]
  flows <- data$flows[data$flows[[1]] %in% names(membership), ]
  flows <- flows[flows[[2]] %in% names(membership), ]
  scores <- score_regions(membership, flows, data$touching)
  official <- data$zones[["official"]]
  both <- intersect(names(official)[!is.na(official)], names(membership))
  numbers <- function(labels) as.integer(factor(labels[both]))
  c(
    regions = nrow(scores),
    `largest, %` = 100 * largest_share(scores),
    `cut off` = count_cut_off(membership, flows),
    `inside, %` = 100 * share_inside(scores),
    `under 0.75` = sum(scores$containment < 0.75),
    `in pieces` = sum(scores$pieces > 1),
    agreement = if (length(both) > 0) {
      igraph::compare(numbers(official), numbers(membership), "adjusted.rand")
    } else {
      NA
    }
  )
}

# A row of the table, with the range of each measure over `runs`.
table_row <- function(name, runs) {
  runs <- do.call(rbind, runs)
  digits <- c(0, 1, 0, 1, 0, 0, 2, 1)
  cell <- function(at) {
    if (at > ncol(runs) || anyNA(runs[, at])) {
      return("")
    }
    ends <- formatC(range(runs[, at]), digits[at], format = "f", width = 1, big.mark = ",")
    paste(unique(ends), collapse = "-")
  }
  cells <- stats::setNames(lapply(seq_along(digits), cell), c(colnames(runs)[1:7], "seconds"))
  data.frame(partition = name, cells, check.names = FALSE)
}

sections <- asked_names(c("countries", "simulated"))

if (has_real_data && "countries" %in% sections) {
  for (country in names(countries)) {
    data <- real_country(country)
    ours <- function(name, settings) {
      table_row(paste0("iwn, ", name), lapply(1:3, search, data = data, settings = settings))
    }
    theirs <- function(name, zones) table_row(name, list(measures(zones, data)))
    peers <- c(official = "official zones", peer = "Coombes-Bond")[names(data$zones)]
    rows <- c(
      Map(ours, names(countries[[country]]), countries[[country]]),
      Map(theirs, peers, data$zones)
    )
    show_table(country, do.call(rbind, rows))
  }
}

if ("simulated" %in% sections) {
  country <- simulated_country(188)
  title <- sprintf("%d simulated places, %d flows", 188^2, nrow(country$flows))
  show_table(title, table_row("iwn", list(search(country, list(), 1))))
}

# iwn_regions() beside the official US zones and Coombes-Bond, for docs/regions.md. Every
# partition is scored from the flows, without the engine.
source("bench/common.R")
source("tests/testthat/helper-regions.R")

search <- function(data, ..., columns = 1:3) {
  time <- seconds(
    found <- suppressMessages(suppressWarnings(
      iwn_regions(data$flows[columns], neighbours = data$touching, ...),
      "iwn_warning_unmatched_places"
    ))
  )
  list(membership = found$membership, seconds = time)
}

given <- function(table) {
  list(membership = stats::setNames(table[[2]], table[[1]]), seconds = NA)
}

score_row <- function(result, data) {
  scores <- score_regions(result$membership, data$flows, data$touching)
  c(
    regions = nrow(scores),
    `flow inside` = round(share_inside(scores), 4),
    `below 0.75` = sum(scores$containment < 0.75),
    `below, with margins` = if (ncol(data$flows) > 3) sum(scores$containment_lower < 0.75),
    `in pieces` = sum(scores$pieces > 1),
    `metro areas split` = if (!is.null(data$zones)) metros_split(result$membership, data$zones),
    `single places` = sum(scores$places == 1),
    `pulled away` = pulled_away(result$membership, data$flows, 2),
    seconds = signif(result$seconds, 2)
  )
}

show_scores <- function(title, results, data) {
  rows <- do.call(rbind, lapply(results, score_row, data))
  show_table(title, data.frame(partition = names(results), rows, check.names = FALSE))
  invisible(rows)
}

read_text <- function(...) {
  utils::read.csv(file.path(Sys.getenv("IWN_TEST_DATA"), ...), colClasses = "character")
}

read_data <- function(folder, prefix) {
  flows <- read_text(folder, paste0(prefix, "-commuters.csv"))
  flows[-(1:2)] <- lapply(flows[-(1:2)], as.double)
  list(flows = flows, touching = read_text(folder, paste0(prefix, "-neighbours.csv")))
}

if (has_real_data) {
  us <- c(read_data("us", "county"), list(zones = read_text("us", "county-zones.csv")))
  us$flows <- us$flows[us$flows$home %in% us$zones$county & us$flows$work %in% us$zones$county, ]
  results <- list(
    `Official zones of 2010` = given(us$zones),
    `iwn, k = 625` = search(us, k = 625),
    `iwn` = search(us),
    `iwn, with margins` = search(us, margin = "margin", columns = 1:4)
  )
  show_scores("United States", results, us)

  sardinia <- read_data("italy", "sardinia")
  results <- lapply(1:5, function(seed) search(sardinia, min_size = 1000, seed = seed))
  names(results) <- paste("iwn, seed", 1:5)
  peer <- list(`Coombes-Bond` = given(read_text("italy", "sardinia-coombes-bond.csv")))
  show_scores("Sardinia", c(peer, results), sardinia)
}

country <- simulated_country(188)
result <- search(country)
title <- sprintf("%d simulated places, %d flows", length(result$membership), nrow(country$flows))
show_scores(title, list(iwn = result), country)

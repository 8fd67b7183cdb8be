# Directed modularity on real commuter flows without loops, beside leidenalg run until it stops
# improving; and Barber's modularity on pollination webs, beside the best published values.
#
#   Rscript bench/directed.R [--write]
source("bench/common.R")
if (!has_real_data) {
  quit()
}

runs <- 5

searched <- function(network) {
  search <- function() iwn_leiden(network, method = "midpoint", threads = 2)
  data.frame(
    iwn = sprintf("%.6f", newman(search())),
    seconds = figure(stats::median(replicate(runs, seconds(search()))), 2)
  )
}

beside_leidenalg <- function(name, ...) {
  network <- iwn_from_flows(real_flows(...)[c("from", "to", "value")], directed = TRUE)
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(as.data.frame(network)[c("from", "to", "upper")], file, row.names = FALSE)
  output <- python("leidenalg_peer.py", file, runs)
  peer <- utils::read.table(text = output, col.names = c("seconds", "modularity"))
  data.frame(
    commuters = name,
    searched(network),
    "leidenalg's best" = sprintf("%.6f", max(peer$modularity)),
    "seconds for one run" = figure(stats::median(peer$seconds), 2),
    check.names = FALSE
  )
}

pollination <- function(name, ...) {
  file <- file.path(Sys.getenv("IWN_TEST_DATA"), "pollination", paste0(name, ".csv"))
  utils::read.csv(file, check.names = FALSE, ...)
}

beside_published <- function(web, best) {
  network <- iwn_network(as.matrix(pollination(web, row.names = 1)), two_mode = TRUE)
  data.frame(web, searched(network), "best published" = sprintf("%.6f", best), check.names = FALSE)
}

publish_table(
  "directed",
  rbind(
    beside_leidenalg("Sardinia", "italy", "sardinia-commuters.csv"),
    beside_leidenalg("US counties", "us", "county-commuters.csv")
  )
)
published <- pollination("published")
publish_table("two-mode", do.call(rbind, Map(beside_published, published$web, published$best)))

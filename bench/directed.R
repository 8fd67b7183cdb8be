# Directed modularity on real commuter flows without loops, beside leidenalg run
# until it stops improving.
source("bench/common.R")

beside_leidenalg <- function(name, ..., runs = 5) {
  network <- iwn_from_flows(real_flows(...)[c("from", "to", "value")], directed = TRUE)
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(as.data.frame(network)[c("from", "to", "upper")], file, row.names = FALSE)
  output <- system2("out/python/bin/python", c("bench/leidenalg_peer.py", file, runs), TRUE)
  peer <- utils::read.table(text = output, col.names = c("seconds", "modularity"))
  search <- function() iwn_leiden(network, method = "midpoint")
  data.frame(
    flows = name,
    iwn = sprintf("%.6f", utils::tail(search()$passes$newman, 1)),
    seconds = figure(median(replicate(runs, seconds(search())))),
    "leidenalg's best" = sprintf("%.6f", max(peer$modularity)),
    "seconds a run" = figure(median(peer$seconds)),
    check.names = FALSE
  )
}

if (has_real_data) {
  show_table(
    "Directed modularity",
    rbind(
      beside_leidenalg("Sardinia", "italy", "sardinia-commuters.csv"),
      beside_leidenalg("US counties", "us", "county-commuters.csv")
    )
  )
}

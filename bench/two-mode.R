# Barber's modularity on six pollination webs, beside the best value that Beckett (2016)
# published from 300 runs of three algorithms.
source("bench/common.R")

web_file <- function(name) {
  file.path(Sys.getenv("IWN_TEST_DATA"), "pollination", paste0(name, ".csv"))
}

beside_published <- function(web, best, seeds = 1:5) {
  visits <- as.matrix(utils::read.csv(web_file(web), row.names = 1, check.names = FALSE))
  search <- function(seed) iwn_leiden(visits, method = "midpoint", two_mode = TRUE, seed = seed)
  runs <- vapply(seeds, FUN.VALUE = double(2), function(seed) {
    time <- seconds(fit <- search(seed))
    c(utils::tail(fit$passes$newman, 1), time)
  })
  data.frame(
    web = web,
    plants = nrow(visits),
    pollinators = ncol(visits),
    "published best" = sprintf("%.6f", best),
    "iwn, worst of 5 seeds" = sprintf("%.6f", min(runs[1, ])),
    seconds = figure(median(runs[2, ])),
    check.names = FALSE
  )
}

if (has_real_data) {
  published <- utils::read.csv(web_file("published"))
  rows <- Map(beside_published, published$web, published$best)
  show_table("Two-mode modularity", do.call(rbind, unname(rows)))
}

# The time to turn ten million simulated observations into intervals, beside data.table.
source("bench/common.R")

rows <- 1e7
days <- 365
contacts <- withr::with_seed(1, {
  from <- sample.int(20000L, rows, replace = TRUE)
  data.table::data.table(
    from = from,
    to = (from + sample.int(100L, rows, replace = TRUE)) %% 20000L + 1L,
    day = sample.int(days, rows, replace = TRUE),
    weight = runif(rows)
  )
})

# The same intervals: each pair's least and greatest daily total, a day without it being 0.
with_data_table <- function() {
  pairs <- data.table::copy(contacts)[, c("from", "to") := list(pmin(from, to), pmax(from, to))]
  daily <- pairs[, list(weight = sum(weight)), by = c("from", "to", "day")]
  ranges <- daily[, list(lower = min(weight), upper = max(weight), seen = .N), by = c("from", "to")]
  ranges[seen < days, lower := 0]
}

times <- c(
  "iwn_from_repeats()" = seconds(network <- iwn_from_repeats(contacts, by = "day")),
  "with absent = \"if_seen\" and quantiles" = seconds(
    iwn_from_repeats(contacts, by = "day", absent = "if_seen", probs = c(0.01, 0.99))
  ),
  "data.table, the intervals only" = seconds(peer <- with_data_table())
)
stopifnot(all.equal(network$upper[cbind(peer$from, peer$to)], peer$upper))
show_table(
  "Ten million observations of two million pairs on 365 days",
  data.frame(call = names(times), seconds = round(times, 1))
)

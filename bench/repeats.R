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
with_data_table <- quote({
  daily <- contacts[, list(weight = sum(weight)), list(a = pmin(from, to), b = pmax(from, to), day)]
  ranges <- daily[, list(lower = min(weight), upper = max(weight), seen = .N), list(a, b)]
  ranges[seen < days, lower := 0]
})

times <- c(
  "iwn_from_repeats()" = seconds(network <- iwn_from_repeats(contacts, by = "day")),
  "with absent = \"if_seen\" and quantiles" = seconds(
    iwn_from_repeats(contacts, by = "day", absent = "if_seen", probs = c(0.01, 0.99))
  ),
  "data.table, the intervals only" = seconds(peer <- eval(with_data_table))
)
stopifnot(all.equal(network$upper[cbind(peer$a, peer$b)], peer$upper))
show_table(
  "Ten million observations of two million pairs on 365 days",
  data.frame(call = names(times), seconds = round(times, 1))
)

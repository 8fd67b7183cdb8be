# Whether time and memory grow in proportion on awkward shapes: each step at a
# million edges (or isolated vertices), and its ratio to a tenth of that.
source("bench/common.R")

shapes <- list(
  star = function(size) list(data.frame(from = 0, to = seq_len(size), lower = 1, upper = 2)),
  path = function(size) {
    list(data.frame(from = 0:(size - 1), to = seq_len(size), lower = 1, upper = 2))
  },
  complete = function(size) {
    ones <- 1 - diag(round(sqrt(2 * size)))
    list(ones, 2 * ones)
  },
  isolated = function(size) list(data.frame(from = 1, to = 1, weight = 0), vertices = seq_len(size))
)

steps <- alist(
  network = network <- do.call(iwn_network, input),
  louvain = fit <- iwn_louvain(network),
  leiden = iwn_leiden(network, restarts = 1, iterations = 1),
  print = capture.output(network, fit),
  summary = capture.output(summary(network), summary(fit)),
  hclust = as.hclust(fit),
  dendrogram = as.dendrogram(fit),
  picture = plot(fit, type = "dendrogram")
)

measure <- function(shape, size) {
  callr::r(
    function(input, steps) {
      source("bench/common.R")
      pdf(NULL)
      plot(iwn_louvain(iwn_example("toy")), type = "dendrogram")
      frame <- environment()
      bytes <- peak_bytes(times <- vapply(steps, function(step) seconds(eval(step, frame)), 0))
      c(times, "peak MB" = bytes / 1e6)
    },
    list(shape(size), steps)
  )
}

cells <- vapply(
  shapes,
  function(shape) {
    large <- measure(shape, 1e6)
    sprintf("%s (%.0fx)", figure(large, 2), large / measure(shape, 1e5))
  },
  character(length(steps) + 1)
)
show_table(
  "Seconds at a million, and the growth from 100,000",
  data.frame(step = c(names(steps), "peak MB"), cells)
)

# Writing a million edges as text, beside data.table's fwrite(), which keeps only 15 digits.
source("bench/common.R")

data.table::setDTthreads(2)
options(iwn.threads = 2)
network <- iwn_simulate(1e5, 500, degree = 20)$network
edges <- as.data.frame(network)
intervals <- iwn_interval(edges$lower, edges$upper)
file <- tempfile(fileext = ".csv")

calls <- alist(
  "fwrite()" = data.table::fwrite(edges, file),
  "iwn_write(), CSV" = iwn_write(network, file),
  "iwn_write(), GraphML" = iwn_write(network, sub("csv$", "graphml", file)),
  "as.character() of the intervals" = as.character(intervals)
)
times <- vapply(calls, function(call) median(replicate(3, seconds(eval(call, globalenv())))), 0)
show_table(
  "A million simulated edges: the median of three runs",
  data.frame(call = names(calls), seconds = figure(times, 2), ratio = round(times / times[1], 1))
)

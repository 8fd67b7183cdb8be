# From a ten-million-row CSV file to a network, beside fread() alone.
source("bench/common.R")

edges <- lfr_edges(1e6)
edges[1:2] <- lapply(edges[1:2], sprintf, fmt = "%07d")
edges[3:4] <- lapply(edges[3:4], round, 3)
data.table::fwrite(edges, file <- tempfile(fileext = ".csv"))
rows <- nrow(edges)
rm(edges)

# Fresh processes, or the second reader would find the ids' strings made.
timed <- function(code) {
  callr::r(
    function(code, file) {
      loadNamespace("iwn")
      loadNamespace("data.table")
      system.time(suppressMessages(eval(code)))[["elapsed"]]
    },
    list(substitute(code), file)
  )
}
times <- apply(
  replicate(
    3,
    c(
      timed(data.table::fread(file, colClasses = list(character = 1:2))),
      timed(iwn::iwn_read(file))
    )
  ),
  1,
  median
)

show_table(
  sprintf("Reading %s rows, %.0f MB (simulated)", figure(rows), file.size(file) / 1e6),
  data.frame(reader = c("data.table::fread, ids as text", "iwn_read"), seconds = figure(times))
)
cat("\n")
show_target(
  "iwn_read's time over fread's, at most 3",
  times[2] / times[1],
  times[2] <= 3 * times[1]
)

# Computes inst/extdata/us_commuters.csv and us_neighbours.csv: sums by state.
#
#   Rscript data-raw/us-states.R FOLDER
#
# FOLDER holds county-commuters.csv and county-neighbours.csv, which docs/data.md describes.

folder <- commandArgs(trailingOnly = TRUE)
stopifnot("Give the folder with the US files." = length(folder) == 1)

# The table, with each county replaced by its state. Only the 48 adjoining states and the
# District of Columbia are kept.
by_state <- function(name) {
  table <- read.csv(file.path(folder, name), colClasses = "character")
  states <- maps::state.fips
  state_of <- function(county) states$abb[match(as.integer(substr(county, 1, 2)), states$fips)]
  table[1:2] <- lapply(table[1:2], state_of)
  table[!table[[1]] %in% c(NA, "AK", "HI") & !table[[2]] %in% c(NA, "AK", "HI"), ]
}
write_example <- function(table, name) {
  table <- table[order(table[[1]], table[[2]]), ]
  write.csv(table, file.path("inst", "extdata", name), quote = FALSE, row.names = FALSE)
}

counties <- by_state("county-commuters.csv")
sums <- cbind(workers = as.double(counties$workers), margin = as.double(counties$margin)^2)
flows <- aggregate(sums, counties[c("home", "work")], sum)
flows[3:4] <- list(as.integer(flows$workers), as.integer(round(sqrt(flows$margin))))
write_example(flows, "us_commuters.csv")

ends <- by_state("county-neighbours.csv")
pairs <- data.frame(state = do.call(pmin, unname(ends)), neighbour = do.call(pmax, unname(ends)))
write_example(unique(pairs[pairs$state != pairs$neighbour, ]), "us_neighbours.csv")

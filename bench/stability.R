# 200 draws on the US counties, beside the loop that one would write by hand.
source("bench/common.R")
if (!has_real_data) {
  quit()
}

network <- us_counties()
fit <- iwn_leiden(network, method = "midpoint")
graph <- iwn_as_igraph(network)
edges <- as.data.frame(network)

by_hand <- function() {
  for (draw in 1:200) {
    igraph::cluster_leiden(
      graph,
      "modularity",
      weights = runif(nrow(edges), edges$lower, edges$upper)
    )
  }
}
set.seed(1)
times <- apply(
  replicate(3, c(seconds(by_hand()), seconds(iwn_stability(fit, threads = 2)))),
  1,
  median
)
show_table(
  "200 draws on the US counties",
  data.frame(
    method = c("R loop over igraph's Leiden", "iwn_stability"),
    seconds = figure(times)
  )
)
cat("\n")
show_target(
  "The loop's time over iwn_stability's, at least 5",
  times[1] / times[2],
  times[1] >= 5 * times[2]
)

# A draw's short search stays near its start. A default search from scratch has
# no such pull, but adds its own luck, which shows on the unchanged midpoints.
agreement <- function(weights) {
  mean(vapply(
    2:41,
    function(seed) {
      found <- iwn_leiden(cbind(edges[1:2], weight = weights()), seed = seed)
      iwn_compare(fit$membership, found$membership)$pairs$adjusted_rand
    },
    0
  ))
}
show_table(
  "Mean agreement with the fit (adjusted Rand index)",
  data.frame(
    of = c(
      "iwn_stability's draws",
      "40 draws, each with a default search",
      "40 searches of the midpoints"
    ),
    agreement = round(
      c(
        mean(iwn_stability(fit)$draws$agreement),
        agreement(function() runif(nrow(edges), edges$lower, edges$upper)),
        agreement(function() (edges$lower + edges$upper) / 2)
      ),
      3
    )
  )
)

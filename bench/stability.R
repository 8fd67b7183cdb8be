# 200 draws on the US counties, beside the loop that one would write by hand.
source("bench/common.R")
if (!has_real_data) quit()

network <- us_counties()
fit <- iwn_leiden(network, method = "midpoint")
graph <- iwn_as_igraph(network)
edges <- as.data.frame(network)

by_hand <- function() {
  for (draw in 1:200) {
    igraph::cluster_leiden(graph, "modularity", weights = runif(nrow(edges), edges$lower, edges$upper))
  }
}
set.seed(1)
times <- apply(replicate(3, c(seconds(by_hand()), seconds(iwn_stability(fit, threads = 2)))), 1, median)
show_table("200 draws on the US counties", data.frame(
  method = c("R loop over igraph's Leiden", "iwn_stability"), seconds = figure(times)
))
cat("\n")
show_target("The loop's time over iwn_stability's, at least 5", times[1] / times[2], times[1] >= 5 * times[2])

# A draw's short search stays near its start. This shows what that costs, against
# a default search from scratch on each draw.
thorough <- vapply(1:40, function(draw) {
  weight <- runif(nrow(edges), edges$lower, edges$upper)
  found <- iwn_leiden(cbind(edges[1:2], weight), seed = draw)
  iwn_compare(fit$membership, found$membership)$pairs$adjusted_rand
}, 0)
cat(sprintf(
  "- Mean agreement with the fit: %.3f in iwn_stability, %.3f with a default search of each of 40 draws\n",
  mean(iwn_stability(fit)$draws$agreement), mean(thorough)
))

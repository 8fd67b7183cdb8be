# How heavy communities are, and how closely they are tied.

# The positions of the `most` heaviest, heaviest first.
heaviest <- function(weights, most = Inf) {
  utils::head(order(-weights), most)
}

# The strength of each vertex at the midpoints. With direction, it is the mean of
# what leaves and what arrives.
midpoint_strengths <- function(network) {
  sums <- function(bound) unname(Matrix::colSums(bound) / 4 + Matrix::rowSums(bound) / 4)
  sums(network$lower) + sums(network$upper)
}

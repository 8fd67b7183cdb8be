# Whether the vertices of each community reach each other inside it.
all_connected <- function(fit) {
  together <- outer(fit$membership, fit$membership, `==`)
  reach <- together * (as.matrix(fit$network$upper) > 0) + diag(nrow(together))
  for (step in 1:6) {
    reach <- (reach %*% reach > 0) + 0
  }
  all(reach == together)
}

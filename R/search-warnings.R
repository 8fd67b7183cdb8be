warn_misleading <- function(fit) {
  if (length(fit$network$lower@x) == 0) {
    return(fit)
  }
  if (fit$method == "classic" && max(fit$network$lower@x) == 0) {
    warn_iwn(
      "zero_lower",
      "All lower bounds are 0, so Classic modularity cannot tell communities apart: no partition
       scores above 0.",
      i = "Use {.code method = \"midpoint\"}, or narrower intervals."
    )
  }
  newman <- fit$passes$newman
  best <- which.max(newman)
  if (fit$method == "hybrid" && newman[best] - newman[length(newman)] > 0.05) {
    warn_iwn(
      "hybrid_collapse",
      "Hybrid passes after pass {best} lowered Newman's modularity from
       {format_number(newman[best], 3)} to {format_number(newman[length(newman)], 3)}.",
      i = "Merging by min and max forgets how many edges join two communities.",
      i = "Take {.code iwn_membership(fit, pass = 1)}, or use {.code method = \"classic\"}."
    )
  }
  fit
}

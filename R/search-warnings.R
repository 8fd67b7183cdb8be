# Warns where one of the paper's methods has misled. `loss` is the engine's
# finding on a Classic fit: its modularity on midpoints and a far better one.
warn_misleading <- function(fit, loss) {
  # Merging keeps a lower bound above 0 under Classic, and the merged network is faster to check.
  lower <- fit$aggregated$lower@x
  if (fit$method == "classic" && length(lower) > 0 && max(lower) == 0) {
    warn_iwn(
      c("zero_lower", "wide_intervals"),
      "All lower bounds are 0, so Classic modularity cannot tell communities apart: no partition
       scores above 0.",
      i = "Use {.fn iwn_communities}, or {.code method = \"midpoint\"}."
    )
  } else if (!is.null(loss)) {
    warn_iwn(
      "wide_intervals",
      "The intervals are too wide for Classic modularity, so their widths decided the result.",
      x = "On the midpoints these communities have a modularity of {sprintf('%.3f', loss[1])},
           where others reach {sprintf('%.3f', loss[2])}.",
      i = "Use {.fn iwn_communities}."
    )
  } else if (fit$method == "hybrid" && length(lower) > 0) {
    warn_collapse(fit$passes$newman)
  }
  fit
}

warn_collapse <- function(newman) {
  best <- which.max(newman)
  if (newman[best] - newman[length(newman)] > 0.05) {
    warn_iwn(
      "hybrid_collapse",
      "Hybrid passes after pass {best} lowered Newman's modularity from
       {format_number(newman[best], 3)} to {format_number(newman[length(newman)], 3)}.",
      i = "Merging by minimum and maximum ignores how many edges join two communities.",
      i = "Take {.code iwn_membership(fit, pass = {best})}, or use {.fn iwn_communities}."
    )
  }
}

warn_no_structure <- function(k) {
  warn_iwn(
    "no_structure",
    "These communities predict left-out edges no better than chance.",
    i = "A search finds communities in any network, even a random one. Here no resolution gave
         evidence that they are real{if (is.null(k)) ', so 1 was used' else ''}."
  )
}

#' Networks from correlations
#'
#' Makes a network of variables, in which the weight of each pair is the confidence interval
#' of its correlation. The diagonal is left out.
#'
#' # Intervals
#'
#' A correlation \eqn{r} of \eqn{n} cases gets Fisher's interval,
#' \eqn{\tanh(\mathrm{atanh}(r) \pm z \sqrt{c / (n - 3)})}{tanh(atanh(r) +- z sqrt(c / (n - 3)))},
#' where \eqn{z} is the normal quantile for `level`. \eqn{c} is 1 for Pearson's
#' correlation, as in [stats::cor.test()], and 1.06 for Spearman's, which varies more.
#' The cases must be independent. Each pair uses the cases that have both variables.
#'
#' # Noise
#'
#' The correlations of independent variables are not 0, and communities will be found
#' among them. So the function tests for independence, at the 1% level, and warns if
#' independence cannot be rejected. The test looks at the sum of the squared correlations
#' and at the largest one. Unlike Bartlett's test, it works with more variables than cases.
#' Independent variables that are very skewed miss the warning more often than 1 time in
#' 100; Spearman's method avoids that.
#'
#' @param x A data frame or matrix of numbers, with a row for each case and a column
#'   for each variable. Or a correlation or covariance matrix, of which one triangle may
#'   be `NA`. Or a list with such a matrix as `cov` and its `n.obs`, as from
#'   [stats::cov.wt()].
#' @param n The number of cases behind a correlation matrix: one number, or a matrix
#'   with one for each pair. `NULL` for a table of cases.
#' @param ... Must be empty.
#' @param level A number between 0 and 1: the confidence level of each interval.
#' @param method A string, `"pearson"` or `"spearman"`: the correlation to compute, or
#'   the one that the matrix holds.
#' @param negative A string: what to do with negative correlations.
#'   * `"error"` cuts at 0 an interval that contains 0, and refuses one that is wholly
#'     below 0.
#'   * `"drop"` cuts both kinds at 0, so a pair whose interval is wholly below 0 has no edge.
#'   * `"absolute"` takes the range of the absolute value. Use it when the sign is
#'     arbitrary, as with the reversed items of a questionnaire.
#' @inheritParams iwn_network
#' @return An [iwn_network].
#' @family networks
#' @export
#' @examples
#' # 24 psychological tests, taken by 145 children
#' tests <- iwn_from_correlations(Harman74.cor$cov, n = 145)
#' iwn_communities(tests)
#'
#' # From the cases themselves
#' iwn_from_correlations(mtcars, method = "spearman", negative = "absolute")
iwn_from_correlations <- function(
  x,
  n = NULL,
  ...,
  level = 0.95,
  method = c("pearson", "spearman"),
  negative = c("error", "drop", "absolute"),
  vertices = NULL
) {
  check_dots(...)
  if (missing(x)) {
    abort_argument(NULL, "x", "a table of cases, or a correlation matrix")
  }
  z <- stats::qnorm((1 + check_level(level)) / 2)
  method <- check_choice(method, c("pearson", "spearman"))
  negative <- check_negative(negative)
  pairs <- correlated_pairs(x, n, method)
  warn_if_independent(pairs$r, pairs$n, length(pairs$names))
  margin <- z * sqrt(c(pearson = 1, spearman = 1.06)[[method]] / (pairs$n - 3))
  bounds <- list(lower = tanh(atanh(pairs$r) - margin), upper = tanh(atanh(pairs$r) + margin))
  entries <- new_entries(pairs$from, pairs$to, bounds, pairs$names)
  if (negative == "error") {
    refuse_opposed(entries)
  }
  entries <- without_negatives(entries, if (negative == "error") "drop" else negative)
  build_network(entries, vertices, "sum", "drop")
}

refuse_opposed <- function(entries) {
  opposed <- which(entries$upper < 0)
  if (length(opposed) > 0) {
    worst <- opposed[which.min(entries$upper[opposed])]
    pair <- pair_name(entries$names[entries$from[worst]], entries$names[entries$to[worst]])
    bounds <- toString(signif(c(entries$lower[worst], entries$upper[worst]), 2))
    abort_iwn(
      "weight",
      "Weights must not be negative.",
      x = "The interval is wholly below 0 for {counted(length(opposed), 'pair')}.",
      x = verbatim(paste0("For ", pair, " it is [", bounds, "].")),
      i = "If the sign is arbitrary, as with reversed items, use {.code negative = \"absolute\"}.",
      i = "If only positive correlations are links, use {.code negative = \"drop\"}."
    )
  }
}

warn_if_independent <- function(r, n, variables) {
  p <- independence_p(r, n)
  if (p > 0.01) {
    warn_iwn(
      "chance",
      "These correlations cannot be distinguished from those of independent variables
       (p = {signif(p, 2)}).",
      x = "Communities of these {format_count(variables)} variables may be due to chance alone."
    )
  }
}

# Under independence r^2 is Beta(1/2, (n - 2)/2), and any two pairs are uncorrelated. So the
# mean and variance of the sum of (n - 1) r^2 are known, and a scaled chi-squared is fitted to
# them. The sum finds many weak correlations and the largest finds a few strong ones; Bonferroni's
# rule joins the two.
independence_p <- function(r, n) {
  scale <- mean((n - 2) / (n + 1))
  of_sum <- stats::pchisq(sum((n - 1) * r^2) / scale, length(r) / scale, lower.tail = FALSE)
  top <- which.min((n - 2) * log1p(-r^2))
  of_largest <- length(r) * stats::pbeta(r[top]^2, 0.5, (n[top] - 2) / 2, lower.tail = FALSE)
  min(1, 2 * of_sum, 2 * of_largest)
}

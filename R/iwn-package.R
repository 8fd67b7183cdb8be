#' @details
#' Start with `vignette("iwn")`. `vignette("method")` works through the method
#' and says which to pick, and `vignette("nuts3")` repeats the paper's analysis
#' of Portugal.
#'
#' | to | use |
#' |---|---|
#' | read a file | [iwn_read()], [iwn_read_flows()] |
#' | make a network | [iwn_network()], [iwn_from_flows()], [iwn_from_estimates()] |
#' | try things out | [iwn_example()], [iwn_simulate()] |
#' | find communities | [iwn_leiden()] |
#' | follow the paper exactly | [iwn_louvain()], [iwn_trace()] |
#' | use the result | [iwn_communities], [iwn_membership()] |
#' | draw it | [autoplot()][autoplot.iwn_communities], [as.hclust()][as.hclust.iwn_communities] |
#' | judge it | [iwn_stability()], [iwn_compare()], [iwn_containment()] |
#' | keep or pass it on | [iwn_save()], [iwn_write()], [iwn_as_igraph()] |
#' | score and merge | [iwn_modularity()], [iwn_aggregate()], [iwn_strength()], [iwn_expected()] |
#' | compute with intervals | [iwn_interval()], [iwn_difference()], [iwn_hausdorff()] |
#'
#' Errors have class `iwn_error`, warnings `iwn_warning` and messages
#' `iwn_message`, each with a subclass such as `iwn_error_weight`. No function
#' changes R's random state. The option `iwn.threads` sets the default number of
#' threads, and [iwn_limits] lists the limits on size.
#'
#' @useDynLib iwn, .registration = TRUE
#' @importClassesFrom Matrix dgCMatrix
#' @importFrom rlang %||% .data
"_PACKAGE"

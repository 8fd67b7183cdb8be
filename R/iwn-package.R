#' @details
#' There are three doors:
#'
#' | for | call |
#' |---|---|
#' | the groups in a network, with nothing to tune | [iwn_communities()] |
#' | labour-market or commuting areas | [iwn_regions()] |
#' | the paper's Classic, Hybrid or midpoint Louvain | [iwn_louvain()] |
#'
#' Start with `vignette("iwn")`. `vignette("method")` explains the methods,
#' `vignette("regions")` goes from commuters to a map, `vignette("change")` follows
#' communities over time, and `vignette("nuts3")` is the paper's analysis of
#' Portugal.
#'
#' | to | use |
#' |---|---|
#' | read a file | [iwn_read()], [iwn_read_flows()] |
#' | make a network | [iwn_network()], [iwn_from_flows()], [iwn_from_estimates()] |
#' | try things out | [iwn_example()], [iwn_simulate()] |
#' | set the search's dials, or follow it | [iwn_leiden()], [iwn_trace()] |
#' | ask how sure a result is | [iwn_stability()], [iwn_overlap()] |
#' | set results side by side | [iwn_compare()], [iwn_align()], [iwn_containment()] |
#' | draw one | [autoplot()][autoplot.iwn_communities], [as.hclust()][as.hclust.iwn_communities] |
#' | keep it or pass it on | [iwn_membership()], [iwn_save()], [iwn_write()], [iwn_as_igraph()] |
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

#' @details
#' Start with `vignette("iwn")`. `vignette("tables")` goes from three kinds of table to a
#' figure, `vignette("regions")` from commuters to a map, and `vignette("change")` follows
#' communities over time. `vignette("method")` explains the methods, and
#' `vignette("nuts3")` repeats the paper's analysis of Portugal.
#'
#' # Make a network
#'
#' | from | use |
#' |---|---|
#' | a file | [iwn_read()], or [iwn_read_flows()] for its table; see [iwn_layouts] |
#' | edges with bounds, a matrix or a graph | [iwn_network()]; see [iwn_attributes] |
#' | flows between places that form regions | [iwn_from_flows()] |
#' | days, years, subjects or posterior draws | [iwn_from_repeats()] |
#' | estimates with margins or standard errors | [iwn_from_estimates()] |
#' | correlations | [iwn_from_correlations()] |
#' | two kinds of thing, such as plants and pollinators | see [iwn_two_mode] |
#' | part of another network | [iwn_subnetwork()] |
#' | example or simulated data | [iwn_example()], [iwn_simulate()] |
#'
#' # Find groups
#'
#' | to find | use |
#' |---|---|
#' | communities, with nothing to tune | [iwn_communities()] |
#' | communities at several scales | [iwn_scales()], [iwn_pick_scale()] |
#' | the paper's Classic, Hybrid or midpoint communities | [iwn_louvain()], [iwn_trace()] |
#' | communities with your own method and resolution | [iwn_leiden()] |
#' | labour-market or commuting areas | [iwn_regions()] |
#'
#' # Examine a result
#'
#' | to | use |
#' |---|---|
#' | measure its uncertainty | [iwn_stability()] |
#' | find hubs, connectors and border vertices | [iwn_roles()], [iwn_overlap()] |
#' | compare results, or follow them over time | [iwn_compare()], [iwn_align()] |
#' | judge any regions by their commuters | [iwn_containment()] |
#' | draw it | [autoplot()][autoplot.iwn_communities], [as.hclust()][as.hclust.iwn_communities] |
#' | make tables | [iwn_membership()], [tidy(), glance() and augment()][iwn_tidiers] |
#' | save or export it | [iwn_save()], [iwn_write()], [iwn_as_igraph()], [iwn_boundaries()] |
#'
#' # Compute with the paper's definitions
#'
#' | for | use |
#' |---|---|
#' | networks | [iwn_modularity()], [iwn_aggregate()], [iwn_strength()], [iwn_expected()] |
#' | intervals | [iwn_interval()], [iwn_difference()], [iwn_hausdorff()] |
#'
#' # Conventions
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

#' @rdname iwn_tidiers
#' @method glance iwn_communities
#' @export
glance.iwn_communities <- function(x, ...) {
  check_fit(x)
  vctrs::data_frame(
    !!!unclass(x)[c("method", "algorithm", "resolution")],
    directed = is_directed(x$network),
    vertices = length(x$membership),
    edges = as.integer(edge_count(x$network)),
    communities = max(x$membership),
    !!!unclass(x)[score_fields],
    newman = x$passes$newman[nrow(x$passes)]
  )
}

#' @rdname iwn_tidiers
#' @method glance iwn_network
#' @export
glance.iwn_network <- function(x, ...) {
  facts <- as.data.frame(summary(x))
  vctrs::data_frame(directed = is_directed(x), facts[names(facts) != "directed"])
}

#' @method glance iwn_regions
#' @export
glance.iwn_regions <- function(x, ...) {
  regions <- check_regions(x)$regions
  vctrs::data_frame(
    places = length(x$membership),
    regions = nrow(regions),
    valid = sum(regions$valid),
    inside = x$inside,
    containment = of_known(min, regions$containment)
  )
}

#' @method glance iwn_stability
#' @export
glance.iwn_stability <- function(x, ...) {
  check_stability(x)
  vctrs::data_frame(
    distribution = x$distribution,
    draws = nrow(x$draws),
    vertices = nrow(x$vertices),
    communities = nrow(x$communities),
    agreement = mean(x$draws$agreement),
    stability = mean(x$vertices$stability)
  )
}

#' @method glance iwn_comparison
#' @export
glance.iwn_comparison <- function(x, ...) {
  check_comparison(x)
  vctrs::data_frame(
    partitions = nrow(x$scores),
    differing = nrow(x$differences),
    adjusted_rand = mean(x$pairs$adjusted_rand),
    nmi = mean(x$pairs$nmi)
  )
}

#' @method glance iwn_overlap
#' @export
glance.iwn_overlap <- function(x, ...) {
  vertices <- overlap_by_vertex(x)
  vctrs::data_frame(
    min_share = attr(x, "min_share"),
    vertices = nrow(vertices),
    communities = length(unique(vertices$community)),
    border = sum(vertices$others > 0),
    own_share = of_known(mean, vertices$share)
  )
}

#' @method glance iwn_alignment
#' @export
glance.iwn_alignment <- function(x, ...) {
  periods <- summary(x)
  vctrs::data_frame(
    periods = nrow(periods),
    vertices = length(unique(x$membership$vertex)),
    communities = length(unique(x$membership$community)),
    !!!lapply(periods[event_kinds], sum, na.rm = TRUE),
    adjusted_rand = of_known(mean, periods$adjusted_rand),
    firm = as.integer(of_known(sum, periods$firm))
  )
}

# `statistic` of the values that are not missing, or NA if all are.
of_known <- function(statistic, values) {
  if (all(is.na(values))) NA_real_ else statistic(values[!is.na(values)])
}

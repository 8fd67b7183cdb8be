# What each release is held to. data-raw/released.R ran these on that release.

# Every export's and S3 method's arguments, with their defaults as text.
package_interface <- function() {
  namespace <- asNamespace("iwn")
  methods <- getNamespaceInfo(namespace, "S3methods")
  names <- sort(c(getNamespaceExports(namespace), paste(methods[, 1], methods[, 2], sep = ".")))
  lapply(mget(names, namespace), function(f) vapply(formals(f), deparse1, ""))
}

# The class of `x` and of all that it holds, by path.
field_classes <- function(x, path = "") {
  own <- stats::setNames(class(x)[1], path)
  if (!is.list(x) || inherits(x, c("igraph", "iwn_interval", "gg", "dendrogram"))) {
    return(own)
  }
  c(own, unlist(unname(Map(field_classes, unclass(x), paste0(path, "$", names(x))))))
}

result_fields <- function() {
  network <- iwn_example("nuts3_2021")
  fit <- iwn_louvain(network)
  flows <- data.frame(from = c("ACE", "ACE"), to = c("ACE", "AML"), value = 1:2)
  file <- system.file("extdata", "toy.csv", package = "iwn")
  flow_file <- withr::local_tempfile(lines = c("from,to,value", "a,b,1", "b,c,2"))
  field_classes(list(
    network = network,
    network_summary = summary(network),
    edges = as.data.frame(network),
    louvain = fit,
    leiden = iwn_leiden(iwn_example("toy"), initial = 1:4),
    summary = summary(fit),
    communities = as.data.frame(fit),
    membership = iwn_membership(fit),
    modularity = iwn_modularity(network, fit),
    aggregate = iwn_aggregate(network, fit),
    strength = iwn_strength(network),
    expected = iwn_expected(network),
    trace = iwn_trace(fit),
    hclust = stats::as.hclust(fit),
    dendrogram = stats::as.dendrogram(fit),
    stability = iwn_stability(fit, 2),
    comparison = iwn_compare(a = fit, b = fit),
    containment = iwn_containment(fit, flows),
    simulated = iwn_simulate(),
    read = suppressMessages(iwn_read(file)),
    flows = suppressMessages(iwn_read_flows(flow_file))
  ))
}

# The same for the results that came with release 0.2.0, and for all their tables.
later_result_fields <- function() {
  flows <- transform(road_flows(), margin = 5)
  objects <- c(
    small_results(),
    list(
      directed = one_way(),
      directed_fit = iwn_communities(one_way(), k = 2),
      robust = iwn_communities(iwn_example("nuts3_2021")),
      survey = iwn_regions(flows, margin = "margin", neighbours = road_pairs(), k = 2),
      estimates = iwn_from_estimates(flows, "from", "to", "value", "margin")
    )
  )
  tables <- list(summary = summary, frame = as.data.frame)
  tables <- c(tables, tidy = generics::tidy, glance = generics::glance, augment = generics::augment)
  with_tables <- function(x) c(list(object = x), lapply(tables, function(table) table(x)))
  judged <- iwn_containment(objects$survey, flows, margin = "margin", neighbours = road_pairs())
  field_classes(c(lapply(objects, with_tables), list(containment = judged)))
}

# Seeded results on networks that take each path through the engine. Long
# vectors are kept as a sum in which every place has its own factor.
seeded_results <- function() {
  digest <- function(x) if (length(x) > 500) sum(x * sqrt(seq_along(x))) else unname(x)
  networks <- list(
    regions = iwn_example("nuts3_2021"),
    small = iwn_simulate(300, 6, mixing = 0.5, spread = 3)$network,
    large = iwn_simulate(12000, 200, mixing = 0.5)$network
  )
  methods <- c(classic = "classic", hybrid = "hybrid", midpoint = "midpoint")
  louvain <- function(method, network) {
    fit <- suppressWarnings(iwn_louvain(network, method = method, seed = 7))
    list(membership = digest(fit$membership), gains = digest(fit$gains$gain), passes = fit$passes)
  }
  leiden <- function(method, network) {
    fit <- suppressWarnings(iwn_leiden(network, method = method, restarts = 3, iterations = 2))
    list(membership = digest(fit$membership), modularity = fit$modularity)
  }
  # Release 0.1.0 always started from the fit, and had no argument to say so.
  start <- list(start = "fit")["start" %in% names(formals(iwn_stability))]
  stability <- function(network) {
    found <- do.call(iwn_stability, c(list(iwn_louvain(network, method = "midpoint"), 10), start))
    list(vertices = found$vertices$stability, agreement = found$draws$agreement)
  }
  list(
    louvain = lapply(networks, function(network) lapply(methods, louvain, network)),
    leiden = lapply(networks, function(network) lapply(methods[-2], leiden, network)),
    stability = lapply(networks[1:2], stability)
  )
}

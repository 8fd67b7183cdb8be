# Whether every exported function and method grows in proportion to its job.
#
#   Rscript bench/scaling.R [VERTICES] [SHAPE ...]
#
# Each step is timed at VERTICES (a million unless given) and at a tenth of that.
source("bench/common.R")

edges_of <- function(from, to) data.frame(from, to, lower = 1, upper = 2)
shapes <- list(
  planted = function(size) as.data.frame(iwn_simulate(size, size / 100, degree = 6)$network),
  path = function(size) edges_of(seq_len(size - 1), 2:size),
  star = function(size) edges_of(1, 2:size),
  isolated = function(size) edges_of(seq_len(size), seq_len(size))
)

# The steps that make what the others work on, in order.
makers <- alist(
  iwn_network = network <- iwn_network(edges),
  iwn_louvain = louvain <- iwn_louvain(network),
  iwn_leiden = fit <- iwn_leiden(network, method = "midpoint", restarts = 1, iterations = 1),
  iwn_stability = stability <- iwn_stability(fit, 2, restarts = 1, iterations = 1),
  iwn_overlap = overlap <- iwn_overlap(fit),
  iwn_compare = comparison <- iwn_compare(a = fit, b = louvain),
  iwn_align = alignment <- iwn_align(list(fit, louvain)),
  iwn_regions = regions <- iwn_regions(flows),
  iwn_scales = scales <- iwn_scales(network),
  iwn_roles = roles <- iwn_roles(fit),
  iwn_trace = trace <- iwn_trace(louvain),
  iwn_interval = interval <- iwn_interval(edges$lower, edges$upper),
  iwn_write = iwn_write(network, csv),
  iwn_save = iwn_save(fit, json)
)
results <- c(
  "network",
  "fit",
  "stability",
  "overlap",
  "comparison",
  "alignment",
  "regions",
  "scales",
  "roles",
  "trace",
  "interval"
)

others <- alist(
  iwn_communities = iwn_communities(network),
  iwn_read = iwn_read(csv),
  iwn_read_flows = iwn_read_flows(flow_csv),
  iwn_load = iwn_load(json),
  iwn_from_flows = iwn_from_flows(flows),
  iwn_from_estimates = iwn_from_estimates(cbind(flows, margin = 1), estimate = "value"),
  iwn_from_repeats = iwn_from_repeats(
    rbind(cbind(flows, day = 1), cbind(flows, day = 2)),
    value = "value",
    by = "day"
  ),
  # Its pairs, not its vertices, grow with the size.
  iwn_from_correlations = iwn_from_correlations(
    matrix(stats::rnorm(30 * round(sqrt(size))), 30),
    negative = "drop"
  ),
  iwn_pick_scale = iwn_pick_scale(scales, 1),
  iwn_subnetwork = iwn_subnetwork(fit, community = 1),
  iwn_simulate = iwn_simulate(size, size / 100, degree = 6),
  iwn_membership = iwn_membership(fit, 1),
  iwn_modularity = iwn_modularity(network, fit),
  iwn_aggregate = iwn_aggregate(network, fit),
  iwn_strength = iwn_strength(network),
  iwn_expected = iwn_expected(network),
  iwn_containment = iwn_containment(fit, flows),
  iwn_as_igraph = iwn_as_igraph(fit),
  iwn_example = iwn_example("toy"),
  iwn_lower = iwn_lower(interval),
  iwn_upper = iwn_upper(interval),
  iwn_midpoint = iwn_midpoint(interval),
  iwn_radius = iwn_radius(interval),
  iwn_infimum = iwn_infimum(interval, interval),
  iwn_supremum = iwn_supremum(interval, interval),
  iwn_difference = iwn_difference(interval, interval),
  iwn_hausdorff = iwn_hausdorff(interval, interval),
  "interval arithmetic" = sum(interval * interval),
  "sort(interval)" = sort(interval),
  "plot(fit), dendrogram" = plot(fit, type = "dendrogram"),
  "plot(fit), aggregated" = plot(fit, type = "aggregated"),
  "plot(fit), matrix" = plot(fit, type = "matrix"),
  "plot(louvain), gains" = plot(louvain, type = "gains")
)
# iwn_boundaries() needs shapes, and leaves its work to sf.
untimed <- c("autoplot", "iwn_boundaries")
stopifnot(getNamespaceExports("iwn") %in% c(names(makers), names(others), untimed))

# Each is timed on every result that has a method for it. plot() calls autoplot().
generics <- alist(
  print = print,
  summary = function(x) print(summary(x)),
  format = format,
  as.character = as.character,
  as.data.frame = as.data.frame,
  plot = plot,
  as.hclust = stats::as.hclust,
  as.dendrogram = stats::as.dendrogram,
  tidy = generics::tidy,
  glance = generics::glance,
  augment = generics::augment,
  as.igraph = igraph::as.igraph,
  as_tbl_graph = tidygraph::as_tbl_graph,
  modularity = igraph::modularity
)

# The seconds of each step, or why it has none. It runs in a process of its own.
time_steps <- function(edges, size, steps, results, generics) {
  source("bench/common.R")
  lapply(generics, eval)
  grDevices::pdf(NULL)
  plot(iwn_louvain(iwn_example("toy")))
  ids <- unique(c(edges$from, edges$to))
  flows <- data.frame(from = c(edges$from, ids), to = c(edges$to, ids), value = 2)
  files <- list(csv = ".csv", flow_csv = ".csv", json = ".json")
  files <- lapply(files, function(ending) tempfile(fileext = ending))
  data.table::fwrite(flows, files$flow_csv)
  frame <- list2env(c(list(edges = edges, flows = flows, size = size), files))
  timed <- function(step) {
    setTimeLimit(elapsed = 120, transient = TRUE)
    start <- Sys.time()
    tryCatch(
      {
        eval(step, frame)
        as.double(Sys.time() - start, units = "secs")
      },
      iwn_error = function(error) "refused",
      error = function(error) if (Sys.time() > start + 120) "over 120" else "failed"
    )
  }
  times <- lapply(steps, timed)
  methods <- getNamespaceInfo("iwn", "S3methods")
  for (name in intersect(results, ls(frame))) {
    own <- methods[methods[, 2] == class(frame[[name]])[1], 1]
    for (generic in intersect(names(generics), own)) {
      times[[sprintf("%s(%s)", generic, name)]] <- timed(call(
        "do.call",
        generics[[generic]],
        call("list", as.name(name))
      ))
    }
  }
  times
}

measure <- function(shape, size) {
  callr::r(time_steps, list(shape(size), size, c(makers, others), results, generics))
}

size <- asked_numbers(1e6)
columns <- lapply(shapes[asked_names(names(shapes))], function(shape) {
  small <- measure(shape, size / 10)
  large <- measure(shape, size)
  describe <- function(large, small) {
    if (is.character(large)) {
      return(large)
    }
    paste0(figure(large, 2), if (is.double(small)) sprintf(" (%.0fx)", large / small))
  }
  mapply(describe, large, small[names(large)])
})
steps <- unique(unlist(lapply(columns, names)))
show_table(
  sprintf("Seconds at %s vertices, and the growth from a tenth of that", figure(size)),
  data.frame(step = steps, lapply(columns, function(column) unname(column[steps])))
)

# What iwn_communities() and iwn_leiden() share: checking the settings and calling the engine.

run_leiden <- function(
  network,
  method,
  resolution,
  initial,
  seed,
  threads,
  progress,
  k = NULL,
  min_size = 1L,
  restarts = NULL,
  iterations = NULL
) {
  force(method)
  automatic <- identical(resolution, "auto")
  if (!automatic && !is_number(resolution, 0, 1e6)) {
    abort_argument(resolution, "resolution", "a number from 0 to 1,000,000, or \"auto\"")
  }
  check_direction(network, method)
  settings <- list(initial = check_initial(initial, network), seed = check_seed(seed))
  if (automatic) {
    collect_garbage(network)
  }
  found <- run_on_network(
    engine_leiden,
    network,
    method,
    if (!automatic) as.double(resolution),
    k,
    min_size,
    zero_based(settings$initial),
    settings$seed,
    if (!is.null(restarts)) check_whole(restarts),
    if (!is.null(iterations)) check_whole(iterations),
    check_threads(threads),
    progress = if (check_flag(progress)) "Leiden iterations",
    handle = function(failure) {
      if (failure$kind == "no_such_count") abort_count(network, k, min_size)
    }
  )
  settings <- c(settings, found[c("restarts", "iterations")])
  settings$k <- k
  settings$min_size <- if (min_size > 1) min_size
  if (automatic && is.null(k) && is.null(found$scan)) {
    inform_iwn("resolution", "There are too few edges to choose a resolution, so it is 1.")
  }
  if (isFALSE(found$beats_chance)) {
    warn_no_structure(k)
  }
  scan <- scan_table(found$scan)
  fit <- new_fit(found$outcome, network, method, "leiden", found$resolution, settings, scan)
  report_components(fit, k, min_size)
  warn_misleading(fit, found$loss)
}

# R cannot see the engine's memory, so it would keep the garbage of reading a
# file all through a scan. A collection takes up to a fifth of a second, which is
# worthwhile only when it frees hundreds of megabytes, from about five million edges.
collect_garbage <- function(network) {
  if (length(network_arrays(network)$upper) > 1e7) gc()
}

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
    make_room(network)
  }
  found <- run_on_network(
    engine_leiden,
    network,
    method,
    if (!automatic) as.double(resolution),
    k,
    zero_based(settings$initial),
    settings$seed,
    if (!is.null(restarts)) check_whole(restarts),
    if (!is.null(iterations)) check_whole(iterations),
    check_threads(threads),
    progress = if (check_flag(progress)) "Leiden iterations",
    handle = function(failure) abort_count(failure, k, length(vertex_names(network)))
  )
  settings <- c(settings, found[c("restarts", "iterations")])
  settings$k <- k
  if (automatic && is.null(k)) {
    report_scan(found$scan)
  }
  scan <- scan_table(found$scan)
  fit <- new_fit(found$outcome, network, method, "leiden", found$resolution, settings, scan)
  warn_misleading(fit, found$loss)
}

# R cannot see the engine's memory, so it would keep the garbage of reading a
# file all through a scan. Below a million edges that is not worth collecting.
make_room <- function(network) {
  if (length(network_arrays(network)$upper) > 2e6) gc()
}

abort_count <- function(failure, k, vertices) {
  if (failure$kind != "no_such_count") {
    return()
  }
  pieces <- failure$at
  abort_iwn(
    "k",
    "No partition of this network has {counted(k, 'community', 'communities')}.",
    x = if (k > vertices) {
      "It has only {vertex_count(vertices)}."
    } else {
      "Every community is connected, and the network is in {counted(pieces, 'piece')} (components)
       that no edge joins. An isolated vertex is a piece too."
    },
    i = "Choose {.arg k} from {format_count(pieces)} to {format_count(vertices)}.",
    i = if (k < pieces) "Or leave the small pieces out of the network."
  )
}

#' Save and load a network or a fit
#'
#' The file is JSON with a format version. Every later release of iwn will open
#' it, and so can other languages. What is loaded is identical to what was
#' saved; fields or columns of your own are not saved. A failed save leaves an
#' earlier file whole.
#'
#' # Format, version 1
#'
#' One UTF-8 object. Tables are objects of equally long arrays, and all indices
#' count from 1.
#'
#' * `format`: `"iwn"`. `version`: `1`.
#' * `vertices`: the distinct names, in order.
#' * `edges`: a table of `from`, `to` (indices), `lower` and `upper`, with each
#'   edge and loop once.
#' * `fit`: `null` for a network. Otherwise an object with:
#'   * `method`, `resolution`, `modularity` and `modularity_max`, as in the fit.
#'   * `search`: `algorithm` `"louvain"` with `seed` (or `null`) and `trace`, or
#'     `"leiden"` with `seed`, `restarts` and `iterations`.
#'   * `levels`: for each pass that merged something, every vertex's community,
#'     numbered by first vertex. Each level is nested in the next.
#'   * `initial`: a partition in that form, or `null`.
#'   * `passes`: a table of `iterations`, `moves`, `modularity` and `newman`
#'     (or `null`), with a row for each level and one more.
#'   * `gains`: the fit's table, with `vertex`, `from` and `to` as indices of
#'     the vertices of that pass's network.
#'   * `aggregated`: the final merged network, in the form of `edges`.
#'
#' `iwn_load()` checks all of this, and that the modularity follows from the
#' rest.
#'
#' @param x An [iwn_network] or an [iwn_communities] fit.
#' @param file A path, as a string. `iwn_load()` also reads a gzipped file.
#' @return `iwn_save()` returns `x` invisibly, and `iwn_load()` the network or
#'   fit.
#' @family files
#' @export
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' file <- tempfile(fileext = ".json")
#' iwn_save(fit, file)
#' identical(iwn_load(file), fit)
iwn_save <- function(x, file) {
  network <- storable_network(x)
  check_string(file)
  fit <- if (is_fit(x)) {
    gains <- indexed_tries(x)
    gains$moved <- as.integer(gains$moved)
    fields <- unclass(x)
    fields[c("gains", "levels", "aggregated")] <- list(
      gains,
      fit_levels(x),
      network_edges(x$aggregated)
    )
    fields
  }
  json <- run_engine(
    engine_save,
    check_names(vertex_names(network), "The network"),
    network_edges(network),
    fit,
    handle = function(failure) {
      abort_iwn(
        "object",
        "{.arg x} is damaged, and was not saved.",
        x = "{sentence(failure$text)}."
      )
    }
  )
  write_whole(json, file)
  invisible(x)
}

#' @rdname iwn_save
#' @export
iwn_load <- function(file) {
  loaded <- run_engine(engine_load, read_bytes(file)$bytes, handle = function(failure) {
    if (failure$kind == "newer_file") {
      abort_file(file, paste("It is from a newer release:", failure$text), "Update iwn.", "version")
    }
    abort_file(
      file,
      sentence(printable(failure$text, 300)),
      paste(
        "It must be a whole file from {.fn iwn_save}, whose help page has the rules.",
        "For other formats use {.fn iwn_read}."
      )
    )
  })
  check_limit(length(loaded$vertices), "vertices", "vertices")
  network <- new_network(loaded$arrays, loaded$vertices)
  if (is.null(loaded$fit)) network else rlang::exec(new_fit, network = network, !!!loaded$fit)
}

storable_network <- function(x) {
  if (!is_fit(x) && !is_network(x)) {
    abort_argument(x, "x", "a network or a fit")
  }
  as_network(x)
}

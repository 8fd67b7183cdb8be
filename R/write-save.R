#' Save and load a network, a fit or another result
#'
#' The file is JSON with a format version. Every later release of iwn will open
#' it, and so can other languages. If saving fails, an existing file is left unchanged.
#'
#' What is loaded is identical to what was saved, except for changes of your own:
#' row names, and fields or columns that you added to a network or a fit, are not
#' saved, unless they are [vertex attributes][iwn_attributes]. Those that you added
#' to another result are saved if they hold plain numbers, text or logical values;
#' anything else there is an error.
#'
#' # Format, version 3
#'
#' One UTF-8 object. Tables are objects of equally long arrays, and all indices
#' count from 1. Where a number may be missing or infinite, it may also be
#' `null`, `"Inf"`, `"-Inf"` or `"NaN"`.
#'
#' * `format`: `"iwn"`. `version`: `3`.
#' * `vertices`: the distinct names, in order.
#' * `modes`: the name of each vertex's mode, or `null`. A two-mode network is
#'   `directed`, and its arcs run from the first mode to the second.
#' * `attributes`: an array with a field (see below) for each vertex attribute, or
#'   `null`. A factor, a date or a time is a `list` of its `class` (`"factor"`,
#'   `"ordered"`, `"Date"` or `"POSIXct"`), its `values` as R stores them, and its
#'   `levels` or `time_zone`.
#' * `directed`: `true` or `false`.
#' * `edges`: a table of `from`, `to` (indices), `lower` and `upper`, with each
#'   arc, or each edge and loop once.
#' * `fit`: `null` for a network. Otherwise an object with:
#'   * `method`, `resolution`, `modularity` and `modularity_max`, as in the fit.
#'   * `search`: `algorithm` `"louvain"` with `seed` (or `null`) and `trace`, or
#'     `"leiden"` with `seed`, `restarts`, `iterations`, `k` (or `null`) and
#'     `min_size` (or `null` for 1).
#'   * `levels`: for each pass that merged something, every vertex's community,
#'     numbered by first vertex. Each level is nested in the next.
#'   * `initial`: a partition in that form, or `null`.
#'   * `passes`: a table of `iterations`, `moves`, `modularity` and `newman`
#'     (or `null`), with a row for each level and one more.
#'   * `gains`: the fit's table, with `vertex`, `from` and `to` as indices of
#'     the vertices of that pass's network.
#'   * `aggregated`: the final merged network, in the form of `edges`.
#'   * `scan`: the fit's table, or `null` if the fit has no such field.
#' * `result`: `null` for a network or a fit. Otherwise an object with the
#'   result's `class` and an array of its `fields`. The members above are
#'   then those of the fit that it holds, or `null` if it holds none.
#'
#' A field has a `name`, a `value` and, if it is a named vector, `names`. A value
#' is one of these:
#'
#' | value | stands for |
#' |---|---|
#' | an object with the member `logical`, `integer`, `double` or `character` | that array |
#' | an object with the member `table` | a data frame of that array of fields |
#' | an object with the member `list` | a list of that array of fields |
#' | `"fit"` | the file's fit |
#' | `"none"` | `NULL` |
#'
#' The fields are those on the result's help page. An overlap or a table of roles has
#' its rows as the field `table`, and then its attributes.
#'
#' `iwn_load()` checks all of this, and that a fit's modularity and merged
#' network follow from its network and levels. It does not compute the numbers of
#' other results again.
#'
#' # Earlier versions
#'
#' A release of iwn cannot open a format version that is newer than its own.
#'
#' | version | written by | lacks |
#' |---|---|---|
#' | 2 | iwn 0.2.0 | `modes`, `attributes` and `min_size` |
#' | 1 | iwn 0.1.0 | those, and `directed`, `result`, `scan`, `k` and the robust method |
#'
#' @param x An [iwn_network], an [iwn_communities] fit, or the result of
#'   [iwn_scales()], [iwn_regions()], [iwn_stability()], [iwn_compare()],
#'   [iwn_overlap()], [iwn_roles()] or [iwn_align()].
#' @param file A path, as a string. `iwn_load()` also reads a gzipped file.
#' @return `iwn_save()` returns `x` invisibly, and `iwn_load()` the object that
#'   was saved.
#' @family files
#' @export
#' @examples
#' fit <- iwn_louvain(iwn_example("nuts3_2021"))
#' file <- tempfile(fileext = ".json")
#' iwn_save(fit, file)
#' identical(iwn_load(file), fit)
#'
#' iwn_save(iwn_overlap(fit), file)
#' summary(iwn_load(file))
iwn_save <- function(x, file) {
  if (is_fit(x) || is_network(x)) {
    network <- network_to_save(x)
    result <- NULL
  } else {
    parts <- result_parts(x)
    network <- if (is_fit(parts[["fit"]])) network_to_save(parts[["fit"]])
    result <- list(class = result_class(x), fields = as_fields(parts, parts[["fit"]]))
  }
  check_string(file)
  json <- run_engine(engine_save, network, result, handle = function(failure) {
    abort_iwn(
      "object",
      "{.arg x} is damaged, and was not saved.",
      x = "{sentence(failure$text)}."
    )
  })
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
    abort_saved_file(file, failure$text)
  })
  object <- if (!is.null(loaded$network)) loaded_network(loaded$network, file)
  if (is.null(loaded$result)) {
    return(object)
  }
  class <- loaded$result$class
  if (!class %in% names(result_kinds())) {
    abort_file(file, paste("It holds an unknown kind of result,", quoted(class)), "Update iwn.")
  }
  parts <- from_fields(loaded$result$fields, object)
  fault <- misshapen_part(parts, result_kinds()[[class]]$shape)
  if (!is.null(fault)) {
    abort_saved_file(file, paste0("in `result`, `", fault, "` is missing or has the wrong type"))
  }
  # A file can hold any mixture of values, so whatever fails on them is its fault.
  tryCatch(from_parts(parts, class), error = function(error) {
    abort_saved_file(file, "the parts of `result` do not agree with each other")
  })
}

abort_saved_file <- function(file, problem) {
  abort_file(
    file,
    sentence(printable(problem, 300)),
    paste(
      "It must be a whole file from {.fn iwn_save}, whose help page has the rules.",
      "For other formats use {.fn iwn_read}."
    )
  )
}

# A network, or a fit with its network, as the engine takes it.
network_to_save <- function(x) {
  network <- as_network(x)
  list(
    vertices = check_names(vertex_names(network), "The network"),
    modes = if (is_two_mode(network)) as_id(vertex_modes(network)),
    attributes = attribute_fields(network),
    directed = is_directed(network),
    edges = network_edges(network),
    fit = if (is_fit(x)) {
      fields <- unclass(x)
      fields[c("gains", "levels", "aggregated")] <- list(
        indexed_tries(x),
        fit_levels(x),
        network_edges(x$aggregated)
      )
      fields
    }
  )
}

loaded_network <- function(loaded, file) {
  check_limit(length(loaded$vertices), "vertices", "vertices")
  network <- new_network(loaded$arrays, loaded$vertices, loaded$directed)
  attributes <- loaded_attributes(loaded$attributes, length(loaded$vertices))
  if (is.null(attributes)) {
    abort_saved_file(file, "`attributes` must have distinct names, and one value for each vertex")
  }
  network <- describe_vertices(network, loaded$modes, attributes)
  fit <- loaded$fit
  if (is.null(fit)) {
    return(network)
  }
  if (!is.null(fit$scan)) {
    fit$scan <- vctrs::new_data_frame(fit$scan)
  }
  rlang::exec(new_fit, network = network, !!!fit)
}

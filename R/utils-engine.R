# Calls `routine(..., poll)`. While the engine works it calls `poll`, which
# shows progress and notices Ctrl-C. `progress` is the bar's label, or NULL.
run_engine <- function(routine, ..., progress = NULL, vertices = NULL, handle = NULL) {
  bar <- if (!is.null(progress)) progress_bar(progress, environment())
  stopped_by <- NULL
  keep <- function(condition) {
    stopped_by <<- condition
    FALSE
  }
  poll <- function(done, planned) {
    tryCatch(
      {
        allowInterrupts(Sys.sleep(0.001)) # R looks for an interrupt here.
        if (!is.null(bar)) {
          cli::cli_progress_update(id = bar, set = done, total = planned)
        }
        TRUE
      },
      interrupt = keep,
      error = keep
    )
  }
  # Anywhere else in `poll`, an interrupt would leave cli unusable, and a time limit
  # would find no handler and end a script. The arguments may take long, so they go first.
  list(...)
  result <- suspendInterrupts(routine(..., poll))
  if (is_failure(result) && result$kind == "cancelled") {
    # The poll consumed the interrupt, or an error such as a time limit.
    if (inherits(stopped_by, "error")) {
      stop(stopped_by)
    }
    rlang::interrupt()
  }
  engine_value(result, vertices, handle)
}

progress_bar <- function(label, frame) {
  cli::cli_progress_bar(label, auto_terminate = FALSE, .envir = frame)
}

is_failure <- function(result) {
  inherits(result, "engine_failure")
}

# The engine returns its errors as values. `handle` may raise one with more context.
engine_value <- function(result, vertices = NULL, handle = NULL) {
  if (!is_failure(result)) {
    return(result)
  }
  if (result$kind == "no_memory") {
    abort_memory(result$text)
  }
  if (result$kind == "bug") {
    abort_iwn(
      "bug",
      "This is a bug in iwn, and not a problem with your data.",
      x = "The engine stopped with: {result$text}",
      i = "Please report it to the maintainers, with the call that led to it."
    )
  }
  if (!is.null(handle)) {
    handle(result)
  }
  switch(
    result$kind,
    overflow = abort_iwn(
      "weight",
      "The weights sum to more than 1e300.",
      i = "Divide them all by a constant, which changes no partition."
    ),
    too_many_tries = abort_limit(
      "tries",
      "more rows of gains",
      "Keep fewer with {.code trace = \"none\"}."
    ),
    no_threads = abort_iwn(
      "threads",
      "The system refused to start threads.",
      i = "Ask for fewer {.arg threads}, or free some memory."
    ),
    bad_cell = abort_damaged_network(paste0(
      "In cell ",
      pair_name(vertices[result$at[1]], vertices[result$at[2]]),
      ", ",
      result$text
    )),
    abort_damaged_network(paste("The engine reports that", result$text))
  )
}

abort_damaged_network <- function(how) {
  abort_iwn(
    "object",
    "The network is damaged.",
    x = "{how}.",
    i = "After changing its matrices, rebuild it with {.code iwn_network(x$lower, x$upper)}."
  )
}

check_threads <- function(threads) {
  if (!is.null(threads)) {
    return(check_whole(threads, max = 1024))
  }
  threads <- check_whole(getOption("iwn.threads", engine_cores()), max = 1024, arg = "iwn.threads")
  limited <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  if (limited || nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_"))) min(threads, 2L) else threads
}

zero_based <- function(index) {
  if (!is.null(index)) index - 1L
}

# Below this many rows, starting threads takes longer than the work.
rows_for_threads <- 2e4

threads_for <- function(rows) {
  if (rows < rows_for_threads) 1L else check_threads(NULL)
}

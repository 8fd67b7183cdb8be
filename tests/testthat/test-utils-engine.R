test_that("threads work in forked children, after the parent has used its own", {
  skip_on_os("windows")
  run <- function(seed) iwn_leiden(regions(), seed = seed, threads = 2)
  expected <- lapply(1:2, run)
  expect_identical(parallel::mclapply(1:2, run, mc.cores = 2), expected)
})

test_that("fits travel to and from a socket cluster", {
  skip_on_cran()
  cluster <- parallel::makePSOCKcluster("localhost", master = "localhost")
  withr::defer(parallel::stopCluster(cluster))
  parallel::clusterCall(cluster, base::eval, call(".libPaths", .libPaths()))
  fit <- iwn_louvain(regions())
  returned <- parallel::clusterCall(cluster, iwn_leiden, fit$network, initial = fit)[[1]]
  expect_identical(returned, iwn_leiden(regions(), initial = fit))
})

test_that("Ctrl-C stops a run that would not end for hours, and leaves R usable", {
  skip_on_cran()
  skip_on_os("windows")
  skip_if_not_installed("callr")
  session <- callr::r_session$new(wait_timeout = 60000)
  withr::defer(session$kill())
  session$run(function() {
    assign("fit", iwn::iwn_leiden(iwn::iwn_example("nuts3_2021")), globalenv())
  })
  stops <- function(run) {
    session$call(
      function(run) tryCatch(eval(run, globalenv()), interrupt = function(x) "stopped"),
      list(run)
    )
    expect_equal(session$poll_process(1500), "timeout")
    session$interrupt()
    session$poll_process(60000) == "ready" && identical(session$read()$result, "stopped")
  }
  # Newer versions of R ignore Ctrl-C when a script has started them in the background.
  skip_if_not(
    stops(quote(
      repeat {
        NULL
      }
    )),
    "R itself cannot be interrupted here"
  )
  expect_true(stops(quote(iwn::iwn_leiden(fit$network, iterations = 2e9))))
  expect_true(stops(quote(iwn::iwn_stability(fit, 1e7))))
  expect_equal(session$run(function() iwn::iwn_louvain(iwn::iwn_example("toy"))$modularity), 20 / 7)
})

test_that("a time limit stops a run with R's own error", {
  network <- regions()
  limited <- function() {
    setTimeLimit(elapsed = 0.5, transient = TRUE)
    on.exit(setTimeLimit())
    iwn_leiden(network, iterations = 2e9)
  }
  expect_error(limited(), gettext("reached elapsed time limit", domain = "R"))
})

test_that("a time limit strikes only where the poll can catch it", {
  declined <- FALSE
  routine <- function(poll) {
    setTimeLimit(elapsed = 0.01, transient = TRUE)
    start <- Sys.time()
    while (Sys.time() < start + 0.3 || poll(0, NULL)) {
      NULL
    }
    declined <<- TRUE
    structure(list(kind = "cancelled"), class = "engine_failure")
  }
  withr::defer(setTimeLimit())
  expect_error(iwn:::run_engine(routine), gettext("reached elapsed time limit", domain = "R"))
  expect_true(declined)
})

test_that("a panic in the engine is reported as a bug, with its message as text", {
  failure <- structure(list(kind = "bug", text = "index {3} %s"), class = "engine_failure")
  expect_refusal(iwn:::engine_value(failure), "bug", "bug in iwn", "index {3} %s")
})

test_that("running out of memory is a classed error, and nothing leaks", {
  skip_on_cran()
  skip_if_not_installed("callr")
  found <- callr::r(
    function() {
      ids <- seq_len(6e5)
      edges <- data.frame(from = ids, to = ids + 1L, lower = 0.1, upper = 2)
      file <- tempfile(fileext = ".csv")
      network <- iwn::iwn_network(edges)
      # R keeps some of what a first call and a first error allocate.
      iwn::iwn_write(network, file)
      try(iwn::iwn_network(NULL), silent = TRUE)
      used <- function() gc()["Vcells", 2]
      before <- used()
      # R keeps a limit only above its present heap, so ballast takes up the rest.
      mem.maxVSize(gc()["Vcells", 4] + 100)
      ballast <- list()
      repeat {
        block <- tryCatch(raw(2^22), error = function(error) NULL)
        if (is.null(block)) {
          break
        }
        ballast <- c(ballast, list(block))
      }
      outcome <- function(code) tryCatch(if (!is.null(code)) "", error = function(x) class(x)[1])
      outcomes <- NULL
      # The first calls fail in R, and later ones in the engine.
      for (step in 1:4) {
        ballast <- ballast[-1]
        built <- outcome(iwn::iwn_network(edges))
        outcomes <- c(outcomes, built, outcome(iwn::iwn_write(network, file)))
      }
      ballast <- NULL
      mem.maxVSize(Inf)
      list(outcomes, used() - before, identical(iwn::iwn_network(edges), network))
    },
    env = c(callr::rcmd_safe_env(), LANGUAGE = "fr")
  )
  expect_equal(found[[1]], rep("iwn_error_memory", 8))
  # One of the network's vectors alone takes 4.6 MB.
  expect_lt(found[[2]], 2)
  expect_true(found[[3]])
})

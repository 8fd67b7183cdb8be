users_of_networks <- list(
  iwn_louvain,
  iwn_leiden,
  function(x) iwn_communities(x, resolution = 1),
  iwn_strength,
  iwn_expected,
  summary,
  as.data.frame,
  print,
  iwn_network,
  function(x) iwn_modularity(x, 1:4),
  function(x) iwn_aggregate(x, 1:4),
  function(x) iwn_save(x, tempfile()),
  function(x) ggplot2::autoplot(x, "matrix")
)

edited <- function(x, change) {
  scope <- list2env(list(x = x), parent = parent.frame())
  eval(substitute(change), scope)
  scope$x
}

# Each damaged object meets every third user, so that every user meets a third of them.
expect_all_refused <- function(damaged, users) {
  for (at in seq_along(damaged)) {
    for (use in users[seq_along(users) %% 3 == at %% 3]) {
      testthat::expect_error(use(damaged[[at]]), class = "iwn_error_object")
    }
  }
}

test_that("a network edited in R gets an error, never a crash", {
  both <- function(slot, change) {
    x <- toy()
    for (bound in c("lower", "upper")) {
      attr(x[[bound]], slot) <- change(attr(x[[bound]], slot))
    }
    x
  }
  damaged <- list(
    edited(toy(), x$lower <- NULL),
    edited(toy(), x$upper <- as.matrix(x$upper)),
    edited(toy(), x$lower <- x$lower[1:3, 1:3]),
    edited(toy(), x$upper[1, 4] <- 5),
    edited(toy(), x$lower@x[1] <- NA),
    edited(toy(), x$upper@x[1] <- 7),
    edited(toy(), x$lower <- x$lower * 10),
    edited(toy(), x$lower@x <- 1),
    edited(toy(), rownames(x$lower) <- letters[1:4]),
    both("i", function(i) replace(i, 2, 99L)),
    both("i", function(i) replace(i, 2, NA)),
    both("i", rev),
    both("i", as.double),
    both("i", function(i) replace(i, 2, 3L)),
    both("p", function(p) replace(p, 3, -5L)),
    both("p", function(p) p * 1000L),
    both("p", function(p) integer()),
    both("Dim", function(dim) c(1e9L, 1e9L)),
    both("x", function(x) -x),
    both("x", function(x) x / 0),
    both("x", as.character),
    both("Dimnames", function(names) list(NULL, NULL)),
    both("Dimnames", function(names) rep(list(rep("a", 4)), 2)),
    structure(1, class = "iwn_network")
  )
  expect_all_refused(damaged, users_of_networks)
  expect_refusal(iwn_louvain(damaged[[6]]), "object", "\"v1\" - \"v2\"", "iwn_network(")
  expect_refusal(iwn_network(damaged[[10]]$upper), "object", "not a valid matrix")
})

test_that("a fit edited in R gets an error, never a crash", {
  fit <- iwn_louvain(toy())
  damaged <- c(
    # A fit from release 0.1.0 has no scan.
    lapply(setdiff(names(fit), "scan"), function(field) edited(fit, x[[field]] <- NULL)),
    list(
      edited(fit, x$membership[1] <- NA),
      edited(fit, x$membership[4] <- 1e9L),
      edited(fit, x$membership <- x$membership[-1]),
      edited(fit, x$network <- regions()),
      edited(fit, x$communities$pass_1[2] <- -1L),
      edited(fit, x$communities <- x$communities[4:1, ]),
      edited(fit, x$aggregated <- toy()),
      edited(fit, x$passes <- x$passes[1, ]),
      edited(fit, x$gains$pass <- 9L),
      edited(fit, x$resolution <- NA),
      edited(fit, x$scan$chosen <- NULL),
      edited(fit, x$method <- "best")
    )
  )
  users <- list(
    print,
    summary,
    iwn_membership,
    iwn_trace,
    iwn_stability,
    stats::as.hclust,
    function(x) iwn_compare(x, x),
    function(x) iwn_write(x, tempfile(fileext = ".csv")),
    function(x) ggplot2::autoplot(x, "gains")
  )
  expect_all_refused(damaged, users)
  expect_refusal(iwn_save(edited(fit, x$gains$to[1] <- "v9"), tempfile()), "object", "gains")
  expect_refusal(iwn_save(edited(fit, x$modularity <- 1), tempfile()), "object", "modularity")
})

test_that("the scan is drawn, with its choice marked", {
  fit <- iwn_communities(iwn_simulate(300, 6)$network)
  scan <- fit$scan
  picture <- autoplot(fit, "resolution")
  points <- drawn(picture, "GeomPoint")
  expect_equal(points$y, c(scan$score, scan$communities))
  expect_equal(10^points$x, rep(scan$resolution, 2))
  expect_equal(10^drawn(picture, "GeomVline")$xintercept, rep(fit$resolution, 2))
  expect_equal(points$fill != "white", rep(scan$chosen, 2))
  expect_equal(drawn(picture, "GeomLinerange")$ymax, scan$score + scan$se)
})

test_that("a fit without a scan is refused", {
  fit <- iwn_louvain(toy())
  expect_refusal(autoplot(fit, "resolution"), "no_scan", "resolution = \"auto\"")
  fit$scan <- NULL
  expect_refusal(autoplot(fit, "resolution"), "no_scan", "no scan")
})

# Every partition of `count` places, a row each, as the bit masks of its regions.
all_partitions <- function(count) {
  masks <- matrix(0, 1, count)
  for (bit in 2^(seq_len(count) - 1)) {
    open <- rowSums(masks > 0) + 1
    cells <- cbind(seq_len(sum(open)), sequence(open))
    masks <- masks[rep(seq_along(open), open), , drop = FALSE]
    masks[cells] <- masks[cells] + bit
  }
  masks
}

# The help page's rules and sums for one region. Its cohesion is NA if it breaks a rule.
literal_region <- function(members, flow, touch, rules) {
  inner <- sum(flow[members, members])
  sizes <- c(sum(flow[members, ]), sum(flow[, members]))
  land <- members[rowSums(touch)[members] > 0]
  reach <- diag(length(land)) + touch[land, land]
  for (step in 1:3) {
    reach <- reach %*% reach
  }
  valid <- all(reach > 0, inner / max(sizes) >= rules$containment) &&
    all(sizes[1] >= rules$min_size, sizes[1] <= rules$max_size)
  tie <- (flow + t(flow)) * (1 - diag(nrow(flow)))
  others <- members[-which.max((rowSums(flow) + colSums(flow))[members])]
  misfit <- vapply(others, function(p) max(0, 1 - sum(tie[p, members]) / (0.15 * max(tie[p, ]))), 0)
  cohesion <- if (valid) inner^2 / prod(sizes) else NA
  c(residents = sizes[1], cohesion = cohesion, misfit = sum(misfit^2))
}

# The worth of every subset of places, by its bit mask, given the mean size of a region.
literal_worths <- function(case, mean_size) {
  bits <- 2^(seq_len(nrow(case$flow)) - 1)
  members <- lapply(seq_len(sum(bits)), function(mask) which(bitwAnd(mask, bits) > 0))
  parts <- vapply(members, literal_region, numeric(3), case$flow, case$touch, case$rules)
  large <- pmax(0, 1 - mean_size / parts["residents", ])
  worth <- parts["cohesion", ] - parts["misfit", ] - 3.5 * large * (1 - parts["cohesion", ])
  if (is.null(case$rules$k)) worth else worth + 0.6 * large - 0.12 * (lengths(members) == 1)
}

random_case <- function(seed) {
  withr::local_seed(seed)
  count <- sample(5:8, 1)
  distance <- as.matrix(stats::dist(matrix(stats::runif(2 * count), count)))
  flow <- ceiling(stats::rlnorm(count, 4) * stats::rexp(count^2) * exp(-5 * distance))
  diag(flow) <- ceiling(stats::rlnorm(count, 5))
  touch <- distance > 0 & distance < 0.4
  touch[cbind(2:count, vapply(2:count, function(p) which.min(distance[p, 1:(p - 1)]), 0L))] <- TRUE
  touch <- touch | t(touch)
  if (seed %% 5 == 0) {
    touch[count, ] <- touch[, count] <- FALSE
  }
  rules <- list(
    containment = sample(c(0.5, 0.667, 0.75, 0.85), 1),
    min_size = sample(c(0, 0.15), 1) * sum(flow),
    max_size = sample(c(Inf, Inf, 0.6), 1) * sum(flow),
    k = if (seed %% 2 == 0) sample(2:3, 1)
  )
  list(flow = flow, touch = touch + 0, rules = rules)
}

test_that("small cases reach the best score of exhaustive search, or are truly impossible", {
  possible <- 0
  for (seed in 1:30) {
    case <- random_case(seed)
    found <- suppressWarnings(
      rlang::exec(iwn_regions, case$flow, neighbours = case$touch, !!!case$rules, threads = 1)
    )
    worths <- c(0, literal_worths(case, mean(found$regions$residents)))
    score <- function(masks) rowSums(matrix(worths[masks + 1], nrow(masks)))
    bits <- 2^(seq_len(nrow(case$flow)) - 1)
    masks <- all_partitions(length(bits))
    scores <- score(masks)[rowSums(masks > 0) == (case$rules$k %||% rowSums(masks > 0))]
    expect_equal(all(found$regions$valid), !all(is.na(scores)), info = seed)
    if (!all(is.na(scores))) {
      possible <- possible + 1
      expect_equal(score(t(rowsum(bits, found$membership))), max(scores, na.rm = TRUE), info = seed)
    }
  }
  expect_gt(possible, 15)
})

test_that("a weak town joins its city, and is not padded with an unrelated place", {
  # Dormitory and works would pass together (0.8 on both sides), but share one commuter.
  places <- c("city", "dormitory", "works")
  flows <- matrix(c(5000, 0, 190, 190, 400, 1, 0, 0, 400), 3, byrow = TRUE)
  dimnames(flows) <- list(places, places)
  expect_equal(unname(iwn_regions(flows)$membership), c(1, 1, 1))
})

test_that("a hub takes in its many spokes, within the largest size and the count", {
  spokes <- 2:400
  flows <- data.frame(from = c(1, spokes, spokes), to = c(1, spokes, rep(1, 399)), value = 2)
  expect_equal(summary(iwn_regions(flows))$places, 400)
  expect_equal(nrow(summary(iwn_regions(flows, containment = 0.4, k = 150))), 150)
  capped <- iwn_regions(flows, containment = 0, k = 301, max_size = 400)
  expect_equal(summary(capped)$residents[1:2], c(398, 4))
})

test_that("a seed gives one result on any number of threads, and R's random state is left alone", {
  country <- simulated_country(9)
  run <- function(...) iwn_regions(country$flows, neighbours = country$touching, k = 5, ...)
  withr::local_seed(1)
  before <- .Random.seed
  found <- run(threads = 1)
  expect_identical(run(threads = 3), found)
  expect_identical(.Random.seed, before)
  scores <- score_regions(found$membership, country$flows, country$touching)
  expect_equal(found$regions[names(scores)], scores)
  expect_equal(scores$pieces, rep(1, 5))
  expect_equal(found$inside, share_inside(scores))
})

test_that("an island joins by its flows, and bridges nothing", {
  flows <- data.frame(
    from = c("a", "b", "c", "isle", "isle", "isle", "a", "c", "a"),
    to = c("a", "b", "c", "isle", "a", "c", "c", "a", "b"),
    value = c(500, 900, 500, 10, 30, 20, 50, 50, 1)
  )
  line <- data.frame(c("a", "b"), c("b", "c"))
  expect_message(found <- iwn_regions(flows, neighbours = line, k = 2), "isle")
  expect_equal(found$membership[["isle"]], found$membership[["a"]])
  expect_false(found$membership[["a"]] == found$membership[["c"]])
  expect_true(all(found$regions$valid))
})

test_that("rules that cannot be met are reported, never loosened", {
  warning <- expect_warning(
    found <- iwn_regions(road_flows(), max_size = 1000, containment = 0.1),
    class = "iwn_warning_invalid_regions"
  )
  expect_match(one_line(conditionMessage(warning)), "at most 1,000 residents.*\"b\"")
  expect_equal(found$regions$label[!found$regions$valid], "b")
  expect_warning(found <- iwn_regions(road_flows(), k = 5), class = "iwn_warning_invalid_regions")
  expect_equal(
    found$regions$valid,
    score_regions(found$membership, road_flows())$containment >= 0.75
  )
  expect_warning(found <- iwn_regions(road_flows(), min_size = 1e6), "1,000,000")
  expect_equal(found$regions$valid, FALSE)
})

test_that("k holds when there are more unconnected parts, which is said", {
  parts <- data.frame(c("a", "c", "d"), c("b", "d", "e"))
  expect_warning(
    expect_warning(
      found <- iwn_regions(road_flows(), neighbours = parts, k = 1),
      class = "iwn_warning_unconnected"
    ),
    "one piece"
  )
  expect_equal(found$regions[c("pieces", "valid")], data.frame(pieces = 2, valid = FALSE))
})

test_that("a place without flows joins a neighbour, and a threshold of 1 finds the closed parts", {
  flows <- rbind(road_flows(), data.frame(from = "f", to = "f", value = 0))
  found <- iwn_regions(flows, neighbours = rbind(road_pairs(), c("e", "f")))
  expect_equal(found$membership[["f"]], found$membership[["e"]])
  closed <- transform(road_flows(), value = value / 7 * ((from < "c") == (to < "c")))
  expect_equal(groups_of(iwn_regions(closed, containment = 1)$membership), c("a b", "c d e"))
})

test_that("bad arguments are refused, and flows without stayers are called meaningless", {
  flows <- road_flows()
  expect_refusal(iwn_regions(flows, containment = 75), "argument", "containment")
  expect_refusal(iwn_regions(flows, min_size = 10, max_size = 5), "argument", "max_size")
  expect_refusal(iwn_regions(flows, k = 6), "argument", "5 places")
  expect_refusal(iwn_regions(flows, neighbors = road_pairs()), "argument", "neighbours")
  expect_refusal(iwn_regions(transform(flows, value = 0)), "weight", "no flow")
  expect_warning(iwn_regions(flows[flows$from != flows$to, ]), "meaningless")
})

real_commuters <- function(...) {
  flows <- real_table(...)
  flows[-(1:2)] <- lapply(flows[-(1:2)], as.double)
  flows
}

test_that("Sardinia has more regions than Coombes-Bond finds, and all are valid", {
  flows <- real_commuters("italy", "sardinia-commuters.csv")
  touching <- real_table("italy", "sardinia-neighbours.csv")
  found <- suppressMessages(iwn_regions(flows, min_size = 1000, neighbours = touching))
  scores <- score_regions(found$membership, flows, touching)
  expect_gte(nrow(scores), 42)
  expect_true(all(scores$containment >= 0.75, scores$residents >= 1000, scores$pieces == 1))
  expect_gte(share_inside(scores), 0.9)
})

test_that("US regions beat the official zones", {
  flows <- real_commuters("us", "county-commuters.csv")
  touching <- real_table("us", "county-neighbours.csv")
  run <- function(columns, ...) {
    found <- suppressMessages(suppressWarnings(
      iwn_regions(flows[columns], neighbours = touching, ...),
      "iwn_warning_unmatched_places"
    ))
    scores <- score_regions(found$membership, flows[columns], touching)
    expect_true(all(scores$containment_lower >= 0.75, scores$pieces == 1))
    list(membership = found$membership, scores = scores)
  }
  # Manhattan, Los Angeles and Chicago keep their suburbs, and New York leaves Philadelphia be.
  expect_cities <- function(region) {
    expect_length(unique(region[c("36061", "36047", "36119", "36103", "34003", "34013")]), 1)
    expect_length(unique(region[c("06037", "06059", "06065", "06071")]), 1)
    expect_length(unique(region[c("17031", "17043", "17097", "17197")]), 1)
    expect_false(region[["36061"]] == region[["42101"]])
  }
  free <- run(1:3)
  expect_cities(free$membership)
  expect_gte(nrow(free$scores), 1000)
  expect_gte(share_inside(free$scores), 0.927)
  fixed <- run(1:3, k = 625)
  expect_cities(fixed$membership)
  expect_equal(nrow(fixed$scores), 625)
  expect_gte(share_inside(fixed$scores), 0.94)
  expect_lte(metros_split(fixed$membership, real_table("us", "county-zones.csv")), 30)
  expect_lte(abs(sum(fixed$scores$places == 1) - 40), 15)
  run(1:4, margin = "margin")
})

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

# The help page's worth of one region, or NA if it breaks a rule.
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
  # An island can only be with the place with which it has most flow.
  islands <- setdiff(members, land)
  stray <- length(members) > 1 && !all(max.col(tie, "first")[islands] %in% members)
  others <- members[-which.max((rowSums(flow) + colSums(flow))[members])]
  misfit <- vapply(others, function(p) max(0, 1 - sum(tie[p, members]) / (0.1 * sum(tie[p, ]))), 0)
  if (valid && !stray) inner^2 / prod(sizes) - sum(misfit) else NA
}

# The worth of every subset of places, by its bit mask.
literal_worths <- function(case) {
  bits <- 2^(seq_len(nrow(case$flow)) - 1)
  members <- lapply(seq_len(sum(bits)), function(mask) which(bitwAnd(mask, bits) > 0))
  vapply(members, literal_region, 0, case$flow, case$touch, case$rules)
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
    run <- function(...) {
      arguments <- c(list(case$flow, neighbours = case$touch, threads = 1, ...), case$rules)
      suppressMessages(suppressWarnings(do.call(iwn_regions, arguments)))
    }
    found <- run(satellite = NULL)
    worths <- c(0, literal_worths(case))
    score <- function(masks) rowSums(matrix(worths[masks + 1], nrow(masks)))
    bits <- 2^(seq_len(nrow(case$flow)) - 1)
    masks <- all_partitions(length(bits))
    scores <- score(masks)[rowSums(masks > 0) == (case$rules$k %||% rowSums(masks > 0))]
    expect_equal(all(found$regions$valid), !all(is.na(scores)), info = seed)
    if (!all(is.na(scores))) {
      possible <- possible + 1
      expect_true(all(run()$regions$valid), info = paste("satellites yield in case", seed))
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

# Flows from rows of home, work and people.
flows_of <- function(...) {
  cells <- matrix(c(...), ncol = 3, byrow = TRUE)
  data.frame(from = cells[, 1], to = cells[, 2], value = as.double(cells[, 3]))
}

test_that("two self-contained cities stay apart, however many villages there are", {
  cities <- flows_of("a", "a", 93000, "a", "b", 7000, "b", "b", 93000, "b", "a", 7000)
  villages <- data.frame(from = paste0("v", 1:10), to = c(paste0("v", 1:10), rep("a", 10)))
  found <- iwn_regions(rbind(cities, cbind(villages, value = rep(c(95, 5), each = 10))))
  expect_equal(nrow(found$regions), 12)
})

test_that("a satellite stays with its destination, and yields to the other rules", {
  # The suburb keeps 80% of its residents, and so is valid alone.
  flows <- flows_of("city", "city", 9000, "suburb", "suburb", 800, "suburb", "city", 200)
  flows <- rbind(flows, flows_of("town", "town", 5000, "town", "city", 10))
  separated <- function(...) {
    found <- iwn_regions(flows, ...)
    expect_true(all(found$regions$valid))
    with(found$places, place[separated])
  }
  expect_equal(groups_of(iwn_regions(flows)$membership), c("city suburb", "town"))
  expect_equal(nrow(iwn_regions(flows, satellite = 0.2)$regions), 2)
  expect_equal(nrow(iwn_regions(flows, satellite = 0.21)$regions), 3)
  expect_equal(nrow(iwn_regions(flows, satellite = NULL)$regions), 3)
  expect_equal(separated(), character())
  expect_equal(separated(k = 3), "suburb")
  expect_equal(separated(max_size = 9500), "suburb")
  expect_equal(separated(fixed = c(city = 1, suburb = 2)), "suburb")
  expect_equal(separated(within = c(city = 1, suburb = 2, town = 1)), "suburb")
  beyond_town <- data.frame(c("city", "town"), c("town", "suburb"))
  expect_equal(separated(neighbours = beyond_town), "suburb")
  expect_output(print(iwn_regions(flows, k = 3)), "1 satellite had to be separated")
})

test_that("an island is in the region with which it has most flow, and pads no other", {
  # With the isle, the weak town would pass 0.75. The isle's strongest single tie is to
  # the weak town too, but it has more flow with the north's three places together.
  north <- c("n1", "n2", "n3")
  flows <- rbind(
    flows_of("weak", "weak", 740, "weak", "big", 130, "weak", "n1", 130, "big", "big", 9000),
    flows_of("isle", "isle", 300, "isle", "weak", 12, "n1", "n1", 5000),
    data.frame(from = "isle", to = north, value = 10),
    data.frame(from = c("n2", "n3"), to = "n1", value = 500)
  )
  line <- data.frame(c("big", "weak", "n1", "n2"), c("weak", north))
  expect_message(found <- iwn_regions(flows, neighbours = line, min_size = 500), "isle")
  expect_equal(found$membership[["isle"]], found$membership[["n1"]])
  expect_true(all(found$regions$valid))
  expect_equal(nrow(found$regions), 2)
})

test_that("size is traded against containment as Eurostat's formula has it", {
  withr::local_seed(1)
  scores <- data.frame(residents = c(10, 10, 3500, 25000, stats::runif(500, 0, 30000)))
  scores$containment <- c(1, 0.99, 0.7501, 0.6671, stats::runif(500, 0.6, 0.8))
  settings <- list(containment = c(0.667, 0.75), min_size = c(3500, 25000), max_size = Inf)
  regions <- transform(scores, containment_lower = containment, pieces = NA)
  valid <- !Reduce(`|`, region_faults(regions, settings))
  expect_equal(valid, meets_trade_off(scores, settings$containment, settings$min_size))
  expect_equal(valid[1:4], c(TRUE, FALSE, TRUE, TRUE))

  pair <- function(size) matrix(c(72, 28, 28, 72) * size / 100, 2, dimnames = list(1:2, 1:2))
  count <- function(size) {
    nrow(rlang::exec(iwn_regions, pair(size), !!!settings, satellite = NULL)$regions)
  }
  expect_equal(c(count(30000), count(4000)), 2:1)
})

test_that("fixed places and borders are obeyed, in regions of one piece", {
  country <- simulated_country(9)
  places <- as.character(1:81)
  side <- rlang::set_names(ifelse(0:80 %% 9 < 5, "west", "east"), places)
  fixed <- c(`1` = "x", `40` = "x", `2` = "y", `81` = "z")
  for (k in list(NULL, 4)) {
    found <- suppressWarnings(
      iwn_regions(
        country$flows,
        neighbours = country$touching,
        fixed = fixed,
        within = side,
        k = k
      ),
      "iwn_warning_invalid_regions"
    )
    expect_equal(renumbered(found$membership[names(fixed)]), c(1, 1, 2, 3))
    expect_equal(nrow(unique(cbind(found$membership[places], side))), k %||% nrow(found$regions))
    expect_equal(max(score_regions(found$membership, country$flows, country$touching)$pieces), 1)
  }
  run <- function(...) iwn_regions(country$flows, ...)
  expect_refusal(run(fixed = c(`1` = 1, `81` = 1), within = side), "argument", "keeps apart")
  expect_refusal(run(fixed = fixed, k = 2), "argument", "from 3")
  expect_refusal(run(fixed = c(nowhere = 1)), "names", "nowhere")
  expect_refusal(run(within = side[-7]), "names", "\"7\"")
  expect_refusal(run(fixed = data.frame(c(1, 1), 1:2)), "names", "one label")
})

test_that("fixed places that cannot be connected make a region that is not valid", {
  expect_warning(
    found <- iwn_regions(
      road_flows(),
      neighbours = road_pairs(),
      containment = 0,
      fixed = c(a = 1, b = 2, c = 1)
    ),
    "one piece"
  )
  expect_equal(found$membership[["a"]], found$membership[["c"]])
})

test_that("hamlets that use up k are named, with the remedy", {
  flows <- rbind(road_flows(), flows_of("hamlet", "hamlet", 20, "hamlet", "e", 1))
  expect_message(iwn_regions(flows, k = 3), "min_size", class = "iwn_message_small_regions")
  expect_silent(iwn_regions(flows, k = 2, min_size = 100))
})

test_that("rules that cannot be met are reported, never loosened", {
  warning <- expect_warning(
    found <- iwn_regions(road_flows(), max_size = 1000, containment = 0.1),
    class = "iwn_warning_invalid_regions"
  )
  expect_match(one_line(conditionMessage(warning)), "at most 1,000 residents.*\"b\"")
  expect_equal(found$regions$centre[!found$regions$valid], "b")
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
  expect_refusal(iwn_regions(flows, containment = c(0.6, 0.75)), "argument", "two each")
  expect_refusal(iwn_regions(flows, containment = 2:1 / 4, min_size = 1:2), "argument", "target")
  expect_refusal(iwn_regions(flows, satellite = 15), "argument", "satellite")
  expect_warning(found <- iwn_regions(flows[flows$from != flows$to, ]), "meaningless")
  expect_match(capture.output(print(found))[2], "^The flows have no stayers")
})

# Regions of a real country that are valid by the tests' own sums, as many as `regions`,
# with at most the share `largest` in one, and with at most `cut_off` places cut off.
expect_sound_regions <- function(
  country,
  regions,
  largest,
  cut_off,
  ...,
  inside = 0,
  columns = 1:3
) {
  real_file("regions")
  data <- real_country(country)
  found <- suppressMessages(suppressWarnings(
    iwn_regions(data$flows[columns], neighbours = data$touching, ...),
    "iwn_warning_unmatched_places"
  ))
  scores <- score_regions(found$membership, data$flows[columns], data$touching)
  rules <- found$settings
  valid <- if (length(rules$min_size) == 2) {
    meets_trade_off(scores, rules$containment, rules$min_size)
  } else {
    scores$containment_lower >= 0.75 & scores$residents >= rules$min_size
  }
  testthat::expect_true(all(valid, scores$pieces == 1))
  testthat::expect_gte(nrow(scores), regions)
  testthat::expect_lte(largest_share(scores), largest)
  testthat::expect_lte(count_cut_off(found$membership, data$flows), cut_off)
  testthat::expect_gte(share_inside(scores), inside)
  found
}

test_that("European regions are many, valid and without giants", {
  expect_sound_regions("england-wales", 61, 0.24, 12)
  uk <- list(containment = c(0.667, 0.75), min_size = c(3500, 25000))
  rlang::exec(expect_sound_regions, "england-wales", 92, 0.2, 28, !!!uk)
  expect_sound_regions("sardinia", 38, 0.36, 45, min_size = 1000, inside = 0.9)
  expect_sound_regions("norway", 150, 0.29, 30)
  germany <- expect_sound_regions("germany", 101, 0.07, 11)
  # Cologne, Duesseldorf and Dortmund
  expect_length(unique(germany$membership[c("05315", "05111", "05913")]), 3)
})

test_that("US cities keep their suburbs, and leave their neighbours be", {
  expect_cities <- function(found) {
    region <- found$membership
    expect_length(unique(region[c("36061", "36047", "36081", "36119", "36059")]), 1)
    expect_length(unique(region[c("17031", "17043", "17097", "17197")]), 1)
    expect_false(region[["36061"]] == region[["42101"]])
  }
  expect_cities(expect_sound_regions("us", 1080, 0.057, 240))
  expect_cities(expect_sound_regions("us", 625, 0.07, 130, k = 625, inside = 0.94))
  expect_sound_regions("us", 900, 0.057, 240, margin = "margin", columns = 1:4)
})

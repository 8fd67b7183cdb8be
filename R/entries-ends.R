# Choosing the columns of origins and destinations. They are the two that share
# their labels; names and order decide only what that leaves open.

# Two columns of numbers can share this much of their values by chance, as small
# counts do, so their link (see link_strength()) must be stronger than this to count.
firm_link <- 0.5

# A link this strong is enough to keep the columns that names or order suggest.
fair_link <- 0.2

# Links that differ by less than this are equally good.
link_tolerance <- 0.15

# A list of `from` and `to`, each one position or several that make an id together.
choose_ends <- function(evidence, given, free) {
  if (!is.null(given$from) && !is.null(given$to)) {
    return(given[c("from", "to")])
  }
  sides <- side_hints(evidence)
  open <- end_candidates(evidence, free)
  named <- c(from = NA_integer_, to = NA_integer_)
  for (role in names(named)) {
    found <- given[[role]] %||% usual_columns(role, evidence$names, free)
    sides[found] <- role
    named[[role]] <- found[1]
  }
  open <- union(stats::na.omit(named), open)
  usual <- usual_ends(evidence, named, sides, open)
  ends <- if (length(open) == 2 || (!anyNA(named) && !has_rival(evidence, named, open))) {
    as.list(usual)
  } else {
    fixed <- c(given$from[1], given$to[1])
    weigh_ends(evidence, usual, sides, sort(utils::head(open, most_columns / 2)), fixed)
  }
  ends <- orient_ends(evidence, ends, sides)
  if (is.null(given$from %||% given$to)) {
    ends <- codes_of_namesakes(evidence, ends, open)
  }
  utils::modifyList(ends, given[intersect(names(given), names(ends))])
}

# "from", "to", "home" or NA for each column. A home is the origin of commuters
# but the destination of migrants, so it yields to any other word.
side_hints <- function(evidence) {
  hints <- evidence$hints
  sides <- rep(NA_character_, length(evidence$names))
  sides[hints$home] <- "home"
  sides[hints$to] <- "to"
  sides[hints$from] <- "from"
  replace(sides, (hints$from & hints$to) | hints$value | hints$counter, NA)
}

end_candidates <- function(evidence, free) {
  weights <- column_roles(evidence$names) %in% c("lower", "upper", "value", "margin")
  open <- free[!evidence$hints$counter[free] & !weights[free]]
  if (length(open) <= 2) {
    return(open)
  }
  labels <- open[!kinds_of(evidence, open) %in% c("date", "empty", "interval", "other")]
  if (length(labels) >= 2) labels else open
}

# The ends by names and then by order, with no look at the cells.
usual_ends <- function(evidence, named, sides, open) {
  hinted <- list(from = open[sides[open] %in% c("from", "home")], to = open[sides[open] %in% "to"])
  use_hints <- all(lengths(hinted) > 0)
  for (role in names(named)[is.na(named)]) {
    named[[role]] <- setdiff(c(if (use_hints) hinted[[role]], open), named)[1]
    if (is.na(named[[role]])) {
      abort_iwn(
        "column",
        "There is no column for {.field {role}}.",
        i = "The columns are {listing(evidence$names, 12)}."
      )
    }
  }
  unname(named)
}

# Whether two named columns share no label, while one of them does with a third, as
# when `source` says where a figure came from.
has_rival <- function(evidence, named, open) {
  linked <- function(other) {
    links <- vapply(named, link_strength, 0, evidence = evidence, b = other)
    any(links >= firm_link & kinds_of(evidence, named) == evidence$of(other)$kind)
  }
  others <- setdiff(open, named)
  any(kinds_of(evidence, named) == "words") &&
    link_strength(evidence, named[[1]], named[[2]]) == 0 &&
    any(vapply(others, linked, NA))
}

is_labelled <- function(evidence, at) {
  evidence$of(at)$kind %in% c("words", "code")
}

# How far two columns share their labels, from 0 to 1. Words are not shared by chance, so
# they are counted as a share of the smaller set. For numbers, both sets count.
link_strength <- function(evidence, a, b) {
  profiles <- list(evidence$of(a), evidence$of(b))
  labels <- lapply(profiles, `[[`, "labels")
  if (
    min(lengths(labels)) == 0 ||
      identical(labels[[1]][profiles[[1]]$id], labels[[2]][profiles[[2]]$id])
  ) {
    return(0)
  }
  shared <- labels[[1]][labels[[1]] %in% labels[[2]]]
  if (is_labelled(evidence, a) || is_labelled(evidence, b)) {
    # As in "Alberta, province of origin" and "Alberta, province of destination".
    if (length(shared) == 0 && all(kinds_of(evidence, c(a, b)) == "words")) {
      stems <- lapply(labels, stringi::stri_extract_first_regex, "^.+(?=, | [(])")
      shared <- setdiff(intersect(stems[[1]], stems[[2]]), NA)
      shared <- shared[length(shared) > min(lengths(labels)) / 2]
    }
    return(sum(!is_total_name(as.character(shared))) / min(lengths(labels)))
  }
  link <- length(shared) / sqrt(prod(lengths(labels)))
  # A sample of many ids shows few of them twice, but it does show their range.
  many <- evidence$partial && min(lengths(labels)) > sample_rows / 4
  if (many && all(kinds_of(evidence, c(a, b)) == "whole")) {
    ranges <- vapply(profiles, function(x) range(x$numbers, finite = TRUE), c(0, 0))
    link <- max(link, (min(ranges[2, ]) - max(ranges[1, ])) / diff(range(ranges)))
  }
  link
}

# A row for each pair of `open` columns that could be the ends.
end_pairs <- function(evidence, usual, open, fixed) {
  both <- utils::combn(open, 2)
  pairs <- vctrs::data_frame(a = both[1, ], b = both[2, ])
  pairs$usual <- pairs$a %in% usual & pairs$b %in% usual
  has_fixed <- length(fixed) == 0 | pairs$a %in% fixed | pairs$b %in% fixed
  pairs <- pairs[pairs$usual | has_fixed, ]
  labelled <- columns_that(is_labelled, evidence, open)
  whole <- open[kinds_of(evidence, open) %in% c("whole", "band")]
  pairs$worded <- pairs$a %in% labelled | pairs$b %in% labelled
  pairs <- pairs[pairs$usual | pairs$worded | (pairs$a %in% whole & pairs$b %in% whole), ]
  pairs$link <- unlist(Map(link_strength, list(evidence), pairs$a, pairs$b))
  pairs
}

weigh_ends <- function(evidence, usual, sides, open, fixed) {
  pairs <- end_pairs(evidence, usual, open, fixed)
  pool <- pairs[linked_pairs(evidence, pairs), ]
  if (nrow(pool) == 0) {
    return(unlinked_ends(evidence, usual, sides, open, fixed))
  }
  linked <- pool
  hinted <- (sides[pool$a] != sides[pool$b]) %in% TRUE
  if (any(hinted)) {
    pool <- pool[hinted, ]
  }
  # The finest places win: towns over their regions, codes over names that recur.
  count <- function(a, b) distinct_rows(evidence, c(a, b))
  places <- function(a, b) length(union(evidence$of(a)$labels, evidence$of(b)$labels))
  pool$pairs <- unlist(Map(count, pool$a, pool$b))
  pool$places <- unlist(Map(places, pool$a, pool$b))
  real <- kinds_of(evidence, pool$a) == "real"
  clear <- pool$link >= max(pool$link) - link_tolerance
  # A misspelt name makes one place more, which is no reason to prefer names to codes.
  coded <- kinds_of(evidence, pool$a) == "code" &
    pool$places >= max(pool$places) - 1 &
    pool$pairs >= max(pool$pairs) - 1
  pool <- pool[order(real, !coded, -pool$pairs, !clear, -pool$places, !pool$usual, !pool$worded), ]
  best <- c(pool$a[1], pool$b[1])
  if (!pool$usual[1] && !is_clear_choice(evidence, pool, pairs[pairs$usual, ])) {
    return(ask_for_ends(evidence, usual, union(best, c(rbind(pool$a, pool$b), usual))))
  }
  join_parts(evidence, best, linked, usual)
}

# Which `pairs` share enough labels to be the ends.
linked_pairs <- function(evidence, pairs) {
  usual <- pairs[pairs$usual, ]
  # Numbers that a column of words shares with another may be chance.
  alike <- kinds_of(evidence, pairs$a) == kinds_of(evidence, pairs$b)
  worded <- pairs$worded & pairs$link > 0 & (alike | pairs$link >= firm_link)
  worded <- worded & pairs$link >= max(0, pairs$link[worded]) / 2
  # Two columns of yes and no are no reason to pass over a pair of codes.
  several <- vapply(pairs$a, function(at) length(evidence$of(at)$labels) > 2, NA)
  to_match <- max(firm_link, pairs$link[worded & several] - link_tolerance / 2)
  numbered <- which(!pairs$worded & pairs$link >= to_match & evidence$rows >= pattern_rows)
  if (usual$link >= fair_link || is_two_sided(evidence, usual$a, usual$b)) {
    numbered <- Filter(function(k) displaces(evidence, pairs[k, ], usual), numbered)
  }
  worded |
    seq_along(worded) %in% numbered |
    (pairs$usual & pairs$link >= if (any(worded)) to_match else fair_link)
}

# Whether a `pair` of numeric columns should replace the `usual` one, although that is well
# linked too. The pair must be better linked, leave a column for the weight, tell the rows
# apart, and not be bounds.
displaces <- function(evidence, pair, usual) {
  ends <- c(pair$a, pair$b)
  rest <- setdiff(seq_along(evidence$names), ends)
  weights <- Filter(function(at) !is.null(evidence$of(at)$numbers), rest)
  heaviest <- weights[which.max(vapply(weights, distinct_rows, 0L, evidence = evidence))]
  finer <- distinct_rows(evidence, ends) > distinct_rows(evidence, c(usual$a, usual$b))
  all(
    pair$link >= usual$link + if (usual$worded && finer) 0 else link_tolerance,
    length(weights) > 0,
    distinct_rows(evidence, c(ends, setdiff(rest, heaviest))) == evidence$rows,
    !is_ordered(evidence, pair$a, pair$b)
  )
}

# Two columns of words that tell all rows apart, and only together: people and
# their clubs, say.
is_two_sided <- function(evidence, a, b) {
  all(kinds_of(evidence, c(a, b)) == "words") &&
    distinct_rows(evidence, c(a, b)) == evidence$rows &&
    max(distinct_rows(evidence, a), distinct_rows(evidence, b)) < evidence$rows
}

# Whether the first pair in `pool` has no equally good rival that would give different flows.
is_clear_choice <- function(evidence, pool, usual) {
  best <- c(pool$a[1], pool$b[1])
  coarser <- function(at) any(vapply(best, is_determined, NA, evidence = evidence, at = at))
  # The usual pair may be the same ends, in coarser codes or as the other part of an id.
  offsets <- best - c(usual$a, usual$b)
  related <- (coarser(usual$a) &&
    coarser(usual$b) &&
    distinct_rows(evidence, best[1]) < evidence$rows) ||
    (all(abs(offsets) == 1) && !any(best %in% c(usual$a, usual$b)))
  near <- !pool$worded[1] && !usual$worded && pool$link[1] < 2 * usual$link
  rivals <- xor(pool$a %in% best, pool$b %in% best) & pool$link >= pool$link[1] - link_tolerance
  third <- setdiff(c(pool$a[rivals], pool$b[rivals]), best)
  (related || !near) && all(vapply(third, coarser, NA))
}

# A county's code may mean something only beside its state's. The two then stand
# side by side at both ends.
join_parts <- function(evidence, best, others, usual) {
  others <- others[!others$a %in% best & !others$b %in% best, ]
  adds <- function(a, b) {
    gain <- function(end, at) distinct_rows(evidence, c(end, at)) - distinct_rows(evidence, end)
    gains <- vapply(c(a, b), function(at) min(gain(best[1], at), gain(best[2], at)), 0)
    # If it adds only one place, at one end, that is a misspelling.
    evidence$of(a)$kind != "real" && sum(gains) > 1
  }
  others <- others[as.logical(unlist(Map(adds, others$a, others$b))), ]
  offset <- others$a - best[1]
  beside <- which(abs(offset) == 1 & others$b - best[2] == offset)
  if (length(beside) > 0) {
    return(lapply(best, function(at) sort(at + c(0L, offset[beside[1]]))))
  }
  yes_or_no <- function(at) evidence$of(at)$kind == "words" && length(evidence$of(at)$labels) <= 2
  others <- others[!vapply(others$a, yes_or_no, NA), ]
  if (nrow(others) > 0) {
    return(ask_for_ends(evidence, usual, c(best, others$a[1], others$b[1])))
  }
  as.list(best)
}

# No two columns share labels, so the network has two sides, or is tiny.
unlinked_ends <- function(evidence, usual, sides, open, fixed) {
  labelled <- columns_that(is_labelled, evidence, open)
  labelled <- setdiff(labelled, setdiff(columns_that(is_constant, evidence, labelled), usual))
  tiny <- evidence$rows < pattern_rows & (all(usual %in% labelled) | length(labelled) < 2)
  if (tiny || !anyNA(sides[usual]) || all(labelled %in% usual)) {
    return(as.list(usual))
  }
  # A column of numbers is no id if it is a period, or the only weight there is.
  passed <- setdiff(usual, labelled)
  weights <- setdiff(seq_along(evidence$names), c(usual, labelled, which(evidence$hints$counter)))
  no_ids <- length(weights) == 0 | identical(columns_that(is_period, evidence, passed), passed)
  if (length(labelled) == 2 && no_ids && all(fixed %in% labelled)) {
    return(as.list(labelled))
  }
  # The best example has the most labels, but fewer than one for each row.
  counts <- vapply(labelled, distinct_rows, 0L, evidence = evidence)
  finest <- labelled[order(counts == evidence$rows, -counts)]
  ask_for_ends(evidence, usual, unique(c(sort(utils::head(finest, 2)), usual, labelled)))
}

ask_for_ends <- function(evidence, usual, candidates) {
  ask_for_columns(
    evidence,
    as.list(usual),
    "It is not clear which columns hold the origins and the destinations.",
    x = "They could be among {listing(evidence$names[candidates], 8)}.",
    i = "Say which, as in {.code from = {column_argument(candidates[1], evidence$names)},
         to = {column_argument(candidates[2], evidence$names)}}. Give several for an id in parts.",
    i = if (may_be_events(evidence, as.list(candidates[1:2]))) count_rows_advice
  )
}

# Two places may have one name. Their codes then stand beside the names at both ends, and
# are a few more than the names. A figure such as a population by year would be many more.
codes_of_namesakes <- function(evidence, ends, open) {
  names <- unlist(ends)
  are_codes <- function(codes) {
    count <- function(columns) sum(vapply(columns, distinct_rows, 0L, evidence = evidence))
    all(codes %in% setdiff(open, names)) &&
      all(kinds_of(evidence, names) == "words") &&
      all(kinds_of(evidence, codes) %in% c("whole", "code")) &&
      all(unlist(Map(is_determined, list(evidence), names, codes))) &&
      count(codes) > count(names) &&
      count(codes) < 1.5 * count(names) &&
      link_strength(evidence, codes[1], codes[2]) >= firm_link
  }
  codes <- if (length(names) == 2) Find(are_codes, list(names - 1L, names + 1L))
  if (is.null(codes)) ends else as.list(codes)
}

# The first column is the origin, unless the names say otherwise.
orient_ends <- function(evidence, ends, sides) {
  side_of <- function(columns) c(stats::na.omit(sides[columns]), "")[1]
  found <- vapply(ends, side_of, "")
  lean <- c(from = -2, home = -1, to = 2)[found]
  lean[is.na(lean)] <- 0
  if (identical(found, c("", "home"))) {
    ends <- ask_for_columns(
      evidence,
      ends,
      "It is not clear whether {quoted(evidence$names[ends[[2]][1]])} holds the origins or the
       destinations.",
      i = "Give it as {.arg from} or as {.arg to}."
    )
  } else if (lean[1] > lean[2]) {
    ends <- rev(ends)
  }
  rlang::set_names(ends, c("from", "to"))
}

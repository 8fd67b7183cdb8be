# From columns of ids to sorted names and indices into them.

# The distinct ids of some equally long columns, as sorted `names` (numbers
# numerically, factors by level, text in the C locale; or with `text_order` all
# as text), and each column as an `index` into them. Blank ids get NA. With
# `numbered`, the names are integers whose strings R makes only when they are read.
index_ids <- function(columns, text_order = FALSE) {
  columns <- lapply(unname(columns), function(x) {
    plain <- is.factor(x) || is.character(x) || (is.numeric(x) && !is.object(x))
    if (plain) x else as.character(x)
  })
  all_are <- function(kind) all(vapply(columns, kind, NA))
  threads <- threads_for(length(columns[[1]]))
  if (all_are(is_plain_integer)) {
    ranked <- run_engine(engine_rank_integers, columns, text_order, threads)
    return(list(names = integer_names(ranked$distinct), index = ranked$index, numbered = TRUE))
  }
  coded <- coded_columns(columns, threads)
  ranked <- if (all_are(is.numeric) && !text_order) {
    rank_numbers(coded$values)
  } else {
    labels <- unlist(lapply(coded$values, as_id), use.names = FALSE)
    if (all_are(is.factor) && !text_order) {
      rank_levels(labels, columns)
    } else {
      rank_text(labels, threads)
    }
  }
  sizes <- lengths(coded$values)
  ranks <- Map(function(end, size) ranked$rank[end - size + seq_len(size)], cumsum(sizes), sizes)
  index <- Map(`[`, unname(ranks[coded$set]), coded$codes)
  list(names = known_distinct(ranked$names), index = index, numbered = FALSE)
}

# Each column as `codes` into one `set` of the few `values`, which are NA if no
# code uses them. Columns of one type share a set, and a factor has its own.
coded_columns <- function(columns, threads) {
  kinds <- ifelse(vapply(columns, is.factor, NA), seq_along(columns), vapply(columns, typeof, ""))
  set <- match(kinds, unique(kinds))
  codes <- columns
  values <- list()
  for (same in split(seq_along(columns), set)) {
    first <- columns[[same[1]]]
    if (is.factor(first)) {
      found <- replace(levels(first), tabulate(first, nlevels(first)) == 0, NA)
    } else if (length(first) == 0) {
      found <- first
      codes[same] <- list(integer())
    } else {
      seen <- run_engine(engine_number_ids, columns[same], threads)
      found <- unlist(Map(`[`, columns[same], seen$first), use.names = FALSE)
      codes[same] <- seen$number
    }
    values <- c(values, list(found))
  }
  list(values = values, set = set, codes = codes)
}

# These three give the sorted `names`, and the `rank` among them of each value.
rank_numbers <- function(values) {
  values <- unlist(values, use.names = FALSE)
  numbers <- sort(unique(values))
  list(names = as_id(numbers), rank = match(values, numbers))
}

rank_levels <- function(labels, factors) {
  names <- intersect(as_id(unlist(lapply(factors, levels))), labels[!is_blank(labels)])
  list(names = names, rank = match(labels, names))
}

rank_text <- function(labels, threads) {
  ranked <- run_engine(engine_rank_text, labels, threads)
  list(names = labels[ranked$first], rank = ranked$rank)
}

# For each element of `x`, how often its value has occurred so far.
running_count <- function(x) {
  ids <- vctrs::vec_group_id(x)
  replace(integer(length(ids)), order(ids), sequence(tabulate(ids, attr(ids, "n"))))
}

# The names of distinct integers.
integer_names <- function(integers) {
  known_distinct(as.character(integers))
}

# The last long vector of names that was found to have no NA and no repeat. Every
# use of a network checks its names, and that would make the strings of integer
# ids. R never changes a vector in place while a second reference holds it.
last_names <- new.env(parent = emptyenv())

# Shorter vectors are checked in under a millisecond, and displace no longer one.
names_worth_remembering <- 1e4

known_distinct <- function(names) {
  if (length(names) >= names_worth_remembering) {
    last_names$distinct <- names
  }
  names
}

are_distinct <- function(names) {
  if (rlang::is_reference(names, last_names$distinct)) {
    return(TRUE)
  }
  distinct <- !anyNA(names) && !anyDuplicated(names)
  if (distinct) {
    known_distinct(names)
  }
  distinct
}

# From columns of ids to sorted names and indices into them.

# Below this many rows, starting threads takes longer than the work.
rows_for_threads <- 2e4

threads_for <- function(rows) {
  if (rows < rows_for_threads) 1L else check_threads(NULL)
}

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
  if (all_are(is.numeric) && !text_order) {
    numbers <- sort(unique(unlist(coded$values, use.names = FALSE)))
    names <- as_id(numbers)
    positions <- lapply(coded$values, match, numbers)
  } else {
    labels <- lapply(coded$values, as_id)
    names <- unique(unlist(labels, use.names = FALSE))
    names <- names[!is_blank(names)]
    names <- if (all_are(is.factor) && !text_order) {
      intersect(as_id(unlist(lapply(columns, levels))), names)
    } else {
      sort(names, method = "radix")
    }
    positions <- lapply(labels, data.table::chmatch, names)
  }
  list(names = known_distinct(names), index = Map(`[`, positions, coded$codes), numbered = FALSE)
}

# Each column as `codes` into its few `values`, which are NA if no code uses them.
coded_columns <- function(columns, threads) {
  values <- codes <- columns
  for (at in which(vapply(columns, is.factor, NA))) {
    levels <- levels(columns[[at]])
    values[[at]] <- replace(levels, tabulate(columns[[at]], length(levels)) == 0, NA)
  }
  empty <- lengths(columns) == 0
  codes[empty] <- list(integer())
  open <- which(!vapply(columns, is.factor, NA) & !empty)
  seen <- run_engine(engine_number_ids, columns[open], threads)
  values[open] <- Map(`[`, columns[open], seen$first)
  codes[open] <- seen$number
  list(values = values, codes = codes)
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

# Seeded mutations of good files. IWN_FUZZ_RUNS asks for a longer search.

samples <- list(
  c(
    "Title, 2021",
    "",
    "from,to,lower,upper",
    "01,\"b, c\",1.5,\"1,200\"",
    "NA,01,0,3",
    "Source: x"
  ),
  c("a;b;1,5", ";c;2", ";d;2", "b;a;3", "Total;;8,5"),
  c(",a,b,c,Sum", "a,-,1,2,3", "b,1,,4,5", "c,2,4,0,6", "Sum,3,5,6,14"),
  c("v1 v2", "v1 [0,0] [1; 3]", "v2 [1 : 3] 0"),
  c("year,from,to,n,moe", "2019,a,b,1-4,1", "2020,a,b,<5,2", "2020,b,a,7,3"),
  c(",a,,b,", ",Est,MOE,Est,MOE", "a,N/A,N/A,12,3", "b,8,2,N/A,N/A"),
  c("unit,partner,geo\\time\t2021", "NR,a,b\t3 p", "NR,b,a\t5"),
  c("0\t2\t1", "2\t0\t0", "1\t0\t0"),
  c("*Vertices 3", "1 \"a b\"", "2 c", "*Arcs", "1 2 2.5", "*Edgeslist", "3 1 2"),
  c("*Vertices 2", "*Matrix", "0 1", "1 0"),
  paste0(
    "<graphml><key id='w' for='edge' attr.name='weight'/><key id='name' for='node'/><graph>",
    "<node id='a'/><node id='b'/><edge source='a' target='b'><data key='w'>2</data></edge>",
    "</graph></graphml>"
  )
)

pieces <- c(
  ",",
  ";",
  "\t",
  " ",
  "\"",
  "\n",
  "\r",
  "\n\n",
  "[",
  "]",
  "-",
  ".",
  "0",
  "9",
  "1e999",
  "NA",
  "Total",
  "from",
  "*",
  "#",
  "{",
  "}",
  "%s",
  "'",
  "\\",
  "\u00e9",
  "\ufeff",
  ",,,",
  "*Arcs\n"
)

mutated <- function(seed) {
  withr::local_seed(seed)
  bytes <- charToRaw(paste0(samples[[seed %% length(samples) + 1]], "\n", collapse = ""))
  for (step in seq_len(sample(4, 1))) {
    at <- sample(length(bytes) + 1, 1) - 1
    run <- at + seq_len(min(sample(c(1, 1, 3, 12), 1), length(bytes) - at))
    bytes <- switch(
      sample(5, 1, prob = c(5, 5, 2, 1, 1)),
      append(bytes, charToRaw(sample(pieces, 1)), at),
      bytes[!seq_along(bytes) %in% run],
      append(bytes, bytes[run], at),
      append(bytes, as.raw(sample(0:255, 1)), at),
      bytes[seq_len(at)]
    )
  }
  bytes
}

is_valid_flows <- function(flows) {
  identical(names(flows)[1:3], c("from", "to", "value")) &&
    all(nzchar(c(flows$from, flows$to), keepNA = TRUE), is.finite(flows$value), flows$value >= 0)
}

is_valid_network <- function(network) {
  bounds <- dense(network)
  inherits(network, "iwn_network") &&
    identical(iwn_network(bounds$lower, bounds$upper), network) &&
    all(is.finite(bounds$upper), bounds$lower >= 0, bounds$lower <= bounds$upper)
}

# "valid", "refused" for an iwn_error, or else what went wrong.
outcome_of <- function(code, is_valid) {
  result <- tryCatch(
    suppressWarnings(code, classes = "iwn_warning"),
    error = identity,
    warning = identity
  )
  if (inherits(result, "iwn_error")) {
    "refused"
  } else if (inherits(result, "condition")) {
    conditionMessage(result)
  } else if (isTRUE(is_valid(result))) {
    "valid"
  } else {
    "an invalid result"
  }
}

test_that("a damaged file gives a valid result or an iwn_error", {
  skip_if_not_installed("xml2")
  seeds <- seq_len(as.integer(Sys.getenv("IWN_FUZZ_RUNS", "200")))
  outcomes <- vapply(
    seeds,
    function(seed) {
      file <- file_with(mutated(seed))
      on.exit(unlink(file))
      if (seed %% 2 == 0) {
        outcome_of(flows_quietly(file), is_valid_flows)
      } else {
        outcome_of(read_quietly(file, combine = "sum"), is_valid_network)
      }
    },
    ""
  )
  faults <- !outcomes %in% c("valid", "refused")
  expect_equal(sprintf("seed %d: %s", seeds[faults], outcomes[faults]), character())
  expect_setequal(outcomes[!faults], c("valid", "refused"))
})

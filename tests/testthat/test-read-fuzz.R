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

# NULL if both readers give a result or a classed error, and no foreign warning.
fault_in <- function(content) {
  file <- file_with(content)
  on.exit(unlink(file))
  attempt <- function(read) {
    tryCatch(
      {
        suppressWarnings(read(file), classes = "iwn_warning")
        NULL
      },
      iwn_error = function(error) NULL,
      error = conditionMessage,
      warning = conditionMessage
    )
  }
  c(attempt(flows_quietly), attempt(function(file) read_quietly(file, combine = "sum")))[1]
}

test_that("a damaged file gives a result or a classed error", {
  skip_if_not_installed("xml2")
  for (seed in seq_len(as.integer(Sys.getenv("IWN_FUZZ_RUNS", "60")))) {
    expect_null(fault_in(mutated(seed)), info = paste("seed", seed))
  }
})

library(testthat)
library(iwn)

test_check("iwn")

# Writes README.md by running the code in README.Rmd.
invisible(knitr::knit("README.Rmd", quiet = TRUE))

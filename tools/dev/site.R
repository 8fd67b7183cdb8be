# Builds the pkgdown site in out/site, without the network. Pages must not name a
# package that is not installed in code, as `a::b` or `{a}`: that asks CRAN.
options(pkgdown.internet = FALSE)
pkgdown::build_site(install = FALSE, new_process = FALSE, preview = FALSE)

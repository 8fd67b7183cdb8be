# Builds the pkgdown site in out/site, without the network. Pages must not call a
# package that is not installed as `package::name`, or it is looked up on CRAN.
options(pkgdown.internet = FALSE)
pkgdown::build_site(install = FALSE, new_process = FALSE, preview = FALSE)

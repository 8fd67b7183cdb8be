# Lists or installs the R packages in DESCRIPTION that are missing or too old.
#
#   Rscript tools/dev/packages.R run|develop list|install

arguments <- commandArgs(trailingOnly = TRUE)
fields <- c("Imports", if (arguments[1] == "develop") c("Suggests", "Config/Needs/check"))
entries <- trimws(unlist(strsplit(read.dcf("DESCRIPTION", fields), ",")))
packages <- sub("\\s*[(].*", "", entries)
versions <- ifelse(grepl(">=", entries), gsub(".*>=\\s*|[)]", "", entries), "0.0")

missing_packages <- function() {
  present <- mapply(
    function(package, version) {
      nzchar(system.file(package = package)) && packageVersion(package) >= version
    },
    packages,
    versions
  )
  packages[!present]
}

if (arguments[2] == "list") {
  writeLines(missing_packages())
} else if (length(missing_packages()) > 0) {
  repos <- getOption("repos")
  if (!isTRUE(repos["CRAN"] != "@CRAN@")) {
    utils::chooseCRANmirror(ind = 1, local.only = TRUE)
  }
  install.packages(missing_packages(), lib = "out/library")
  if (length(missing_packages()) > 0) stop("Could not install ", toString(missing_packages()))
}

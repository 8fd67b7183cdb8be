# Runs R CMD check --as-cran on the tarball, without the network, and fails on any
# error, warning or note.
set -eu
rm -rf out/check
mkdir -p out/check/cran/src/contrib out/check/cran/web/packages
cd out/check
cran="file://$(pwd)/cran"
touch cran/src/contrib/PACKAGES
echo "options(repos = c(CRAN = '$cran'))" >profile.R

unset IWN_TEST_DATA IWN_TEST_PAPER NOT_CRAN CARGO_TARGET_DIR
export R_PROFILE_USER="$(pwd)/profile.R" R_CRAN_WEB="$cran"
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
# The PDF manual needs a full LaTeX, so it is checked only where there is one.
manual=--no-manual
if kpsewhich inconsolata.sty >/dev/null 2>&1; then manual=; fi

R CMD check --as-cran $manual ../iwn_*.tar.gz
grep -q '^Status: OK' iwn.Rcheck/00check.log

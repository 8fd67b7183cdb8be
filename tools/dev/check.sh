# Runs R CMD check --as-cran on the tarball, without the network, and fails on any
# error, warning or note. Arguments go to R CMD check.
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
# How long an example takes depends on the machine, so times are listed, not judged.
export _R_CHECK_EXAMPLE_TIMING_THRESHOLD_=Inf
# R notes sizes above 5 MB. CRAN takes a tarball of 10 MB, and forbids stripping the
# library, of which 2 MB is the debug information of Rust's standard library.
export _R_CHECK_CRAN_INCOMING_TARBALL_THRESHOLD_=10000000 _R_CHECK_PKG_SIZES_THRESHOLD_=10
# The PDF manual needs a full LaTeX, so it is checked only where there is one.
kpsewhich inconsolata.sty >/dev/null 2>&1 || set -- --no-manual "$@"

R CMD check --as-cran "$@" ../iwn_*.tar.gz
echo "Installed size: $(du -sk iwn.Rcheck/iwn | cut -f 1) kB. Slowest examples (user, system, elapsed):"
sed 1d iwn.Rcheck/iwn-Ex.timings | sort -k 2 -n -r | head -n 5
grep -q '^Status: OK' iwn.Rcheck/00check.log

# Builds out/iwn_VERSION.tar.gz, with its vignettes and the vendored crates.
set -eu
cran_limit=10000000

sh tools/dev/stage.sh out/dist/iwn
rm -f out/iwn_*.tar.gz
# The vignettes run too little code for compiling it to pay.
(cd out && R_COMPILE_PKGS=0 R_ENABLE_JIT=0 R CMD build dist/iwn)

size=$(cat out/iwn_*.tar.gz | wc -c)
echo "$(ls out/iwn_*.tar.gz): $size bytes"
[ "$size" -lt $cran_limit ] || { echo "CRAN's limit is $cran_limit bytes." && exit 1; }

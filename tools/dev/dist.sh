# Builds out/iwn_VERSION.tar.gz, with the crates vendored into it.
set -eu
stage=out/dist/iwn
sh tools/dev/stage.sh $stage
rm -f out/iwn_*.tar.gz
cargo vendor --quiet --locked --respect-source-config \
  --manifest-path $stage/src/rust/Cargo.toml out/dist/vendor >/dev/null
(cd out/dist && tar -cf - vendor | xz -9 >iwn/src/rust/vendor.tar.xz && rm -r vendor)
(cd out && R CMD build dist/iwn)

size=$(cat out/iwn_*.tar.gz | wc -c)
echo "$(ls out/iwn_*.tar.gz): $size bytes"
[ "$size" -lt 5000000 ] || { echo "CRAN's limit is 5 MB." && exit 1; }

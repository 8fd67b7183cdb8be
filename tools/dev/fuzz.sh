# Fuzzes the JSON loader for FUZZ_SECONDS, the readers for IWN_FUZZ_RUNS files, and
# every field of a saved result.
set -eu
PATH="$(pwd)/out/tools/bin:$PATH"
command -v cargo-fuzz >/dev/null || cargo install --quiet --locked --root out/tools cargo-fuzz
mkdir -p out/fuzz/corpus
cp tests/testthat/fixtures/*.json out/fuzz/corpus
# The engine is safe Rust, so no sanitizer is needed, and so no nightly compiler.
cargo fuzz run --sanitizer none --debug-assertions --fuzz-dir fuzz --target-dir out/fuzz/target \
  load out/fuzz/corpus -- -max_total_time="${FUZZ_SECONDS:-120}" -timeout=10 \
  -artifact_prefix=out/fuzz/
IWN_FUZZ_RUNS=${IWN_FUZZ_RUNS:-5000} Rscript tools/dev/test.R "fuzz|write-results"

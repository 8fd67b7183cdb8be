# Runs every linter and test, and ends with their count. `make test` calls it.
set -uo pipefail
passed=0
failed=0
skipped=0
log=out/test.log

# A check that passes or fails as a whole.
step() {
  echo "== $1"
  shift
  if "$@"; then passed=$((passed + 1)); else failed=$((failed + 1)) && echo "FAILED"; fi
}

# A run whose output has lines with "N passed" and "N failed" in them.
suite() {
  echo "== $1"
  shift
  "$@" 2>&1 | tee "$log"
  local status=$? failures
  total() { grep '^test result:' "$log" | grep -oE "[0-9]+ $1" | awk '{n += $1} END {print n + 0}'; }
  failures=$(total failed)
  [ "$status" = 0 ] || [ "$failures" -gt 0 ] || failures=1
  passed=$((passed + $(total passed)))
  skipped=$((skipped + $(total skipped)))
  failed=$((failed + failures))
}

for crate in src/rust fuzz; do
  manifest=(--manifest-path "$crate/Cargo.toml")
  step "rustfmt, $crate" cargo fmt --all --check "${manifest[@]}"
  step "cargo check, $crate" cargo check --quiet --locked --workspace "${manifest[@]}"
  step "clippy, $crate" \
    cargo clippy --quiet --locked --workspace --all-targets "${manifest[@]}" -- --deny warnings
done
step "lintr" Rscript tools/dev/lint.R
step "generated files are current" sh tools/dev/current.sh
suite "Rust tests" \
  cargo test --locked --no-fail-fast --package iwn-engine --manifest-path src/rust/Cargo.toml
suite "R tests" Rscript tools/dev/test.R
step "source tarball" sh tools/dev/dist.sh
step "R CMD check --as-cran" sh tools/dev/check.sh

[ "$skipped" = 0 ] || echo "Skipped $skipped R tests; CONTRIBUTING.md says what they need."
echo "$passed passed, $failed failed"
[ "$failed" = 0 ]

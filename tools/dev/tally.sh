# Ends `make test`: shows the output of the steps that failed, and counts. A step
# that prints "test result:" lines counts by its tests, and any other as one.
set -u
passed=0
failed=0
skipped=0

total() {
  grep '^test result:' "$record.log" | grep -oE "[0-9]+ $1" | awk '{n += $1} END {print n + 0}'
}

for step in "$@"; do
  record=out/test/$step
  if [ ! -f "$record.status" ]; then
    echo "== $step did not run, because a step that it needs failed"
    failed=$((failed + 1))
    continue
  fi
  passes=$(total passed)
  failures=$(total failed)
  if [ "$(cat "$record.status")" != 0 ]; then
    echo "== $step failed"
    cat "$record.log"
    [ "$failures" -gt 0 ] || failures=1
  elif grep -q '^test result:' "$record.log"; then
    echo "== $step: $passes tests"
  else
    passes=1
  fi
  passed=$((passed + passes))
  failed=$((failed + failures))
  skipped=$((skipped + $(total skipped)))
done

echo "Each step's output is in out/test."
[ "$skipped" = 0 ] || echo "Skipped $skipped R tests; CONTRIBUTING.md says what they need."
echo "$passed passed, $failed failed"
[ "$failed" = 0 ] && [ "$passed" -gt 0 ]

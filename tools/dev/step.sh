# Runs one step of `make test`: bash tools/dev/step.sh NAME COMMAND...
# The output goes to out/test/NAME.log, and the exit status to out/test/NAME.status.
set -u
name=$1
shift
mkdir -p out/test
record=out/test/$name
# The steps run side by side, but what each of them starts must not.
unset MAKEFLAGS MFLAGS MAKELEVEL

run_all() {
  local command status=0
  for command in "$@"; do eval "$command" || status=1; done
  return $status
}

TIMEFORMAT='%0U %0S'
{ time run_all "$@" >"$record.log" 2>&1 </dev/null; } 2>"$record.time"
status=$?
echo $status >"$record.status"
read -r user system <"$record.time"
[ $status = 0 ] && verdict=ok || verdict=FAILED
printf '%-12s %-6s %4d s of CPU\n' "$name" $verdict $((user + system))
exit $status

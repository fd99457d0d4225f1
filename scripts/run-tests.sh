#!/bin/sh
# Usage: run-tests.sh JOBS PROGRAM...
# Runs every CMocka program, whatever becomes of the others, and fails if any did.
set -eu

if [ "$1" = --one ]; then
    start=$(date +%s)
    "$2" >"$2.log" 2>&1 </dev/null && status=0 || status=$?
    echo "$status" >"$2.status"
    printf '%s\n%s\n\n' "== $2: exit status $status after $(($(date +%s) - start)) s" \
        "$(cat "$2.log")"
    exit 0
fi

jobs=$1
shift
if [ "$jobs" -gt 1 ]; then
    # A test that asks for threads must not spin on a core that another needs.
    export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 OMP_WAIT_POLICY=passive
fi
printf '%s\n' "$@" | xargs -n 1 -P "$jobs" "$0" --one

# The number of distinct tests with the verdict $1 in the log of the program $2.
count() {
    grep -aE "^\[ +$1 +\] [A-Za-z_]" "$2.log" | sort -u | grep -acv 'listed below' || true
}

passed=0 failed=0 skipped=0
for program; do
    passed=$((passed + $(count OK "$program")))
    skipped=$((skipped + $(count SKIPPED "$program")))
    if [ "$(cat "$program.status")" != 0 ]; then
        failures=$(count FAILED "$program")
        failed=$((failed + (failures > 0 ? failures : 1))) # a crash or a leak names no test
        echo "FAILED: $program (see $program.log)"
    fi
done
echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" = 0 ] && [ "$passed" != 0 ]

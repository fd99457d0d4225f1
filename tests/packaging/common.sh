# shellcheck shell=bash
# What the packaging checks share. They run from the root of the source tree.
set -euo pipefail

: "${CC:=cc}" "${CXX:=c++}" "${FC:=gfortran}"

# Checks run side by side.
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Usage: check DESCRIPTION COMMAND... Shows the command's output only if it fails.
check() {
    local description=$1 status=0
    shift
    set +e # a function that ran as a condition would go on after its errors
    (set -e && "$@") >"$work/check.log" 2>&1
    status=$?
    set -e
    if ((status != 0)); then
        cat "$work/check.log" >&2
        fail "$description"
    fi
    echo "ok: $description"
}

fails() {
    ! "$@"
}

# Usage: holds CONDITION, an inequality between real numbers.
holds() {
    echo "$1"
    [[ $1 != *nan* && $1 != *inf* ]] && awk "BEGIN { exit !($1) }"
}

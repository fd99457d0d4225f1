#!/bin/sh
# Lists the includes that break the layers of docs/internals.md, and fails if there are any.
set -eu

status=0

# Usage: forbid PATTERN FILE_OR_FOLDER...
forbid() {
    pattern=$1
    shift
    if grep -rnE "^ *# *include *[<\"]($pattern)" "$@"; then status=1; fi
}

# The folders of lib/, from the lowest layer to the highest.
set -- core linalg mesh fem solve filter grid flow io petsc
all=$(echo "$@" | tr ' ' '|')

for folder in lib/*/; do
    if ! echo "$folder" | grep -qxE "lib/($all)/"; then
        echo "$folder has no place in $0"
        status=1
    fi
done

while [ $# -gt 0 ]; do
    layer=$1
    shift
    forbid "($(echo .. "$@" | sed 's/\./\\./g; s/ /|/g'))/" "lib/$layer"
    [ "$layer" = linalg ] || forbid '.*(umfpack|cholmod|SuiteSparse)' "lib/$layer"
    [ "$layer" = petsc ] || forbid 'petsc|mpi' "lib/$layer"
done
forbid '.*lib/[a-z]+/' src include examples

[ $status = 0 ] || echo 'These lines break the layers that docs/internals.md describes.'
exit $status

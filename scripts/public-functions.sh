#!/bin/sh
# Prints the name of each function that the public headers, and any given, declare, sorted.
set -eu

cat "$(dirname "$0")"/../include/leraybq/*.h "$@" | grep -v '^#' | tr '\n;' ' \n' |
    sed -n 's/.*LBQ_API[^(]*[ *]\(lbq_[a-z0-9_]*\)(.*/\1/p' | LC_ALL=C sort

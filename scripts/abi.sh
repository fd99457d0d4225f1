#!/bin/sh
# Usage: abi.sh check|update SHARED_LIBRARY SONAME
# Compares the library's ABI with the committed baseline, or records it there.
set -eu

baseline=tests/packaging/libleraybq.abi
library=$2
current=$library.abi
soname=$3

# abidw would find the private structs in the library's debug information. It reads a twin instead,
# which has the public declarations with empty bodies.
describe_headers() {
    cc -E -P include/leraybq.h | tr '\n' ' ' | sed -E 's/(visibility\("default"\)[^;]*);/\1 {}/g' |
        cc -x c - -std=c11 -g -w -fPIC -shared -Wl,-soname,"$soname" -o "$library.twin"
    abidw --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed --no-architecture \
        --no-parameter-names --type-id-style hash --out-file "$current" "$library.twin"
}

compare() {
    abidiff --no-default-suppression --no-architecture "$@"
}

fail() {
    echo "$1" >&2
    exit 1
}

is_promised() {
    [ "$soname" != libleraybq.so.0 ] && grep -qs "soname='$soname'" "$baseline"
}

mkdir -p "$(dirname "$library")"
describe_headers
if [ "$1" = check ]; then
    compare --harmless "$baseline" "$current" ||
        fail "The headers differ from $baseline. Record additions with 'make generate'."
    compare --exported-interfaces-only "$baseline" "$library" ||
        fail "$library differs from $baseline."
    echo "The ABI matches $baseline."
else
    if is_promised; then
        compare --no-added-syms "$baseline" "$current" ||
            fail 'This change breaks the ABI. Undo it, or raise the major version.'
    fi
    cp "$current" "$baseline"
fi

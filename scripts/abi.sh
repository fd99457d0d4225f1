#!/bin/sh
# Usage: abi.sh check|check-headers|update SHARED_LIBRARY SONAME
# Compares the library's ABI with the committed baseline, or records it there. The baseline of
# libleraybq-petsc holds only the functions that it adds to those of libleraybq.
set -eu

library=$2
current=$library.abi
soname=$3
baseline=tests/packaging/${soname%.so.*}.abi

case $soname in
libleraybq-petsc.*) header=include/petsc/leraybq_petsc.h prefix=lbq_petsc_ ;;
*) header=include/leraybq.h prefix=lbq_ ;;
esac

# MPI_Comm is part of the ABI, and is recorded as Open MPI has it.
declarations() {
    sed 's/^#include <mpi.h>/typedef struct ompi_communicator_t *MPI_Comm;/' "$header" |
        cc -E -P -Iinclude -x c - | tr '\n' ' '
}

# abidw would find the private structs in the library's debug information. It reads a twin instead,
# which has the public declarations with empty bodies.
describe_headers() {
    declarations | sed -E 's/(visibility\("default"\)\)\)[^;(]*[ *]'$prefix'[^;]*);/\1 {}/g' |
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
    [ "${soname##*.}" != 0 ] && grep -qs "soname='$soname'" "$baseline"
}

check_headers() {
    compare --harmless "$baseline" "$current" ||
        fail "The headers differ from $baseline. Record additions with 'make generate'."
}

check_library() {
    [ $prefix = lbq_ ] || set -- --no-added-syms
    compare --exported-interfaces-only "$@" "$baseline" "$library" ||
        fail "$library differs from $baseline."
}

mkdir -p "$(dirname "$library")"
describe_headers
if [ "$1" = update ]; then
    if is_promised; then
        compare --no-added-syms "$baseline" "$current" ||
            fail 'This change breaks the ABI. Undo it, or raise the major version.'
    fi
    cp "$current" "$baseline"
else
    check_headers
    [ "$1" = check-headers ] || check_library
    echo "The ABI matches $baseline."
fi

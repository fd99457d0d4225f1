#!/bin/bash
# Usage: api.sh STATIC_LIBRARY SHARED_LIBRARY FORTRAN_OBJECT
# The headers stand alone, and the libraries, the module and the reference all agree with them.
source tests/packaging/common.sh
static=$1 shared=$2 module=$3

strict=(-Wall -Wextra -Wpedantic -Werror -Iinclude)

compiles_alone() {
    for header in include/leraybq.h include/leraybq/*.h; do
        printf '#include <%s>\n' "${header#include/}" "${header#include/}" |
            "$@" "${strict[@]}" -fsyntax-only -
    done
}

# A header without C linkage would leave a mangled name undefined.
links_from_cxx() {
    {
        echo '#include <leraybq.h>'
        echo 'int main() { void (*volatile address)();'
        scripts/public-functions.sh | sed 's/.*/address = reinterpret_cast<void (*)()>(&);/'
        echo 'return !address; }'
    } | $CXX -Iinclude -x c++ - -x none "$shared" -o "$work/program"
}

symbols() {
    nm --portability "$@" | awk 'NF > 1 { print $1 }'
}

are_the_public_functions() {
    diff <(scripts/public-functions.sh) <(LC_ALL=C sort -u "$1")
}

check 'each header compiles alone as C99' compiles_alone "$CC" -x c -std=c99 -Wstrict-prototypes
check 'each header compiles alone as C++' compiles_alone "$CXX" -x c++ -std=c++11
check 'every function links from C++' links_from_cxx

symbols --dynamic --defined-only "$shared" >"$work/exported"
check 'the shared library exports the public functions alone' \
    are_the_public_functions "$work/exported"

symbols --extern-only --defined-only "$static" >"$work/global"
check "the static library's names all start with lbq_" fails grep -E '^[A-Za-z]' \
    <(grep -v ^lbq_ "$work/global")

symbols --undefined-only "$module" | grep ^lbq_ >"$work/bound"
check 'the Fortran module calls every function' are_the_public_functions "$work/bound"

grep '^#### ' docs/api.md | cut -c 6- | grep -Fxf "$work/exported" >"$work/documented"
check 'the reference covers every function' are_the_public_functions "$work/documented"

#!/bin/sh
# Prints the flags for a dependency: from pkg-config where it has them, else the usual ones.
set -eu
: "${CC:=cc}" "${PKG_CONFIG:=pkg-config}"

ask() {
    "$PKG_CONFIG" "$@" 2>/dev/null
}

# Other projects' headers count as system headers, so that our warnings spare them.
as_system() {
    sed -E 's/(^| )-I/\1-isystem /g'
}

cflags() {
    ask --cflags "$@" | as_system
}

# Nothing if MPI has no .pc file: the compiler must then be its wrapper.
mpi_package() {
    for name in mpi-c ompi-c mpich; do
        if ask --exists $name; then echo $name && return; fi
    done
}

# shellcheck disable=SC2046 # one word or none
petsc_flags() {
    ask "$1" PETSc $(mpi_package) ||
        echo 'pkg-config finds no PETSc: run "make PETSC=1 deps", or set PKG_CONFIG_PATH' >&2
}

# SuiteSparse before 7.2 has no .pc files.
suitesparse_cflags() {
    if ask --exists UMFPACK CHOLMOD; then
        cflags UMFPACK CHOLMOD
        return
    fi
    for folder in /usr/local/include/suitesparse /usr/include/suitesparse; do
        if [ -e $folder/umfpack.h ]; then
            echo "-isystem $folder"
            return
        fi
    done
}

links() {
    program=$(mktemp)
    status=0
    echo 'int main(void) { return 0; }' | $CC -x c - "$@" -o "$program" 2>/dev/null || status=1
    rm -f "$program"
    return $status
}

# -fopenmp means another library to each compiler, and the host's compiler may not be ours.
openmp_runtime() {
    line=$($CC -fopenmp -### /dev/null 2>&1 | tr -d '"' | tr ' ' '\n')
    runtime=$(echo "$line" | sed -nE 's/^-l(gomp|omp|iomp5)$/\1/p' | head -n 1)
    if [ "$runtime" != gomp ]; then
        for folder in $(echo "$line" | sed -n 's/^-L//p'); do
            [ -e "$folder/lib$runtime.so" ] && echo "-L$(cd "$folder" && pwd)" && break
        done
    fi
    echo "-l${runtime:-gomp}"
}

# The flags that link the shared library, extended by what SuiteSparse's own archives need.
static_libs() {
    for flag; do
        case $flag in -lm) ;; -[lL]* | /*) echo "$flag" ;; esac
    done
    if ! ask --static --libs UMFPACK CHOLMOD; then
        for name in camd colamd ccolamd suitesparseconfig metis lapack blas; do
            if links "$@" -l$name; then echo -l$name; fi
        done
    fi
    openmp_runtime
    echo -lpthread -lm
}

# An archive must follow all that use it, so of each repeated word the last stays.
without_repeats() {
    xargs | awk '{ for (i = 1; i <= NF; i++) last[$i] = i
                   for (i = 1; i <= NF; i++) if (last[$i] == i) print $i }' | xargs
}

query=$1
shift
case $query in
suitesparse-cflags) suitesparse_cflags ;;
suitesparse-libs)
    ask --libs UMFPACK CHOLMOD AMD SuiteSparse_config ||
        echo -lumfpack -lcholmod -lamd -lsuitesparseconfig
    ;;
command-cflags) cflags inih muparser ;;
command-libs) ask --libs inih muparser || echo -linih -lmuparser ;;
cmocka-cflags) cflags cmocka ;;
cmocka-libs) ask --libs cmocka || echo -lcmocka ;;
mpi-package) mpi_package ;;
petsc-cflags) petsc_flags --cflags-only-I | as_system ;;
petsc-libs) petsc_flags --libs ;;
static-libs) static_libs "$@" | without_repeats ;;
*) echo "$0: unknown query $query" >&2 && exit 2 ;;
esac

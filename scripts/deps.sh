#!/bin/sh
# Installs the missing Debian packages of the named groups. Without apt it lists what they are.
set -eu

# Group, Debian package (the first is installed unless one of several is there), and description.
TABLE='
library   gcc                  a C11 compiler with OpenMP
library   libc6-dev            the headers of the C library
library   pkg-config|pkgconf   pkg-config
library   libsuitesparse-dev   SuiteSparse 5 or later (UMFPACK and CHOLMOD)
library   libopenblas-dev|libopenblas-pthread-dev|libopenblas-openmp-dev|libopenblas-serial-dev|libblis-dev|libmkl-dev  an optimised BLAS, such as OpenBLAS
command   libinih-dev          inih
command   libmuparser-dev      muParser
petsc     petsc-dev            PETSc 3.18 or later, real and double, with hypre and MUMPS
petsc     mpi-default-bin      MPI, with mpirun
test      libcmocka-dev        CMocka
test      gmsh                 Gmsh
test      locales              localedef and the locale sources
test      python3-numpy        NumPy for Python 3
test      python3-meshio       meshio for Python 3
test      python3-vtk9         VTK for Python 3
python    python3-numpy        NumPy for Python 3
plot      python3-matplotlib   Matplotlib for Python 3
bench     gmsh                 Gmsh
bench     python3-dolfinx      DOLFINx, with PETSc and MUMPS
bench     freefem++            FreeFEM
bench     libfreefem++         the plug-ins of FreeFEM
clang     clang                Clang
clang     libomp-dev           the OpenMP runtime of Clang
clang     libclang-rt-dev      the sanitizers and libFuzzer
clang     llvm                 llvm-symbolizer
lint      clang-format         clang-format
lint      clang-tidy           clang-tidy
lint      flake8               flake8
lint      mypy                 mypy
lint      python3-numpy        NumPy, for its types
lint      shellcheck           ShellCheck
coverage  gcovr                gcovr
api       python3              Python 3
api       g++                  a C++ compiler
api       gfortran             gfortran
api       abigail-tools        libabigail
packaging gfortran             gfortran
packaging cmake                CMake
packaging git                  Git
packaging python3-pip          pip
packaging python3-venv         venv for Python 3
packaging groff-base           groff
'

rows() {
    for group; do
        echo "$TABLE" | sed -n "s/^$group  *//p"
    done | awk '!seen[$1]++'
}

# shellcheck disable=SC2016 # dpkg-query expands the field
is_installed() {
    echo "$1" | tr '|' '\n' | xargs dpkg-query -W -f '${db:Status-Status}\n' 2>/dev/null |
        grep -qx installed
}

apt_get() {
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300 "$@"
}

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo 'This system has no apt. Install these, with their headers, by its own means:'
    rows "$@" | sed 's/^[^ ]* */  - /'
    exit 0
fi

missing=
for choices in $(rows "$@" | cut -d ' ' -f 1); do
    is_installed "$choices" || missing="$missing ${choices%%|*}"
done
if [ -z "$missing" ]; then
    echo 'All needed packages are installed.'
    exit 0
fi

sudo=
if [ "$(id -u)" != 0 ] && ! sudo=$(command -v sudo); then
    echo "There is no sudo here. Run this as root, then try again: apt-get install$missing" >&2
    exit 1
fi

echo "Installing:$missing"
# shellcheck disable=SC2086 # one word a package
set -- install -y --no-install-recommends $missing
if ! apt-get --simulate "$@" >/dev/null 2>&1 || ! apt_get "$@"; then
    echo 'The package lists are absent or may be stale: updating them.'
    apt_get update || true # one broken source need not be ours
    apt_get "$@"
fi

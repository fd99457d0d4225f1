#!/bin/bash
# Usage: packages.sh TARBALL VERSION
# Installs from the tarball with Clang and from a clone with GCC, and uses each as a host would.
# shellcheck disable=SC2046 # pkg-config's answers are lists of words
source tests/packaging/common.sh
root=$PWD tarball=$(realpath "$1") version=$2
major=${version%%.*}

# The caller's job slots carry over to these builds, and its variables do not.
MAKEFLAGS=$(grep -oE -- ' (-j[0-9]*|--jobserver-[a-z]+=[^ ]+)' <<<" ${MAKEFLAGS-}" | xargs) || true
unset BUILD PREFIX DESTDIR BINDIR LIBDIR INCLUDEDIR DATADIR PYTHONDIR PYTHONPATH LERAYBQ_LIBRARY
: "${PYTHON:=/usr/bin/python3}"

needs() {
    readelf --dynamic "$1" | grep -E "NEEDED.*$2"
}

takes_a_step() {
    [ "$("$1")" = "$version $version 0.5" ]
}

builds_by_pkg_config() {
    export PKG_CONFIG_PATH=$1/lib/pkgconfig
    [ "$(pkg-config --modversion leraybq)" = "$version" ]
    gcc host.c $(pkg-config --cflags --libs leraybq) -o shared
    needs shared "\[libleraybq\.so\.$major\]"
    LD_LIBRARY_PATH=$1/lib takes_a_step ./shared
    gcc host.c $(pkg-config --cflags --static --libs leraybq | sed 's/-lleraybq/-l:libleraybq.a/') \
        -o static
    fails needs static libleraybq
    takes_a_step ./static
}

builds_by_cmake() {
    unset MAKEFLAGS
    rm -rf cmake
    cmake -S . -B cmake -DCMAKE_C_COMPILER=gcc -DCMAKE_PREFIX_PATH="$1" -DWANTED="$major.0"
    cmake --build cmake
    takes_a_step cmake/shared
    takes_a_step cmake/static
    [ "$(cmake/fortran)" = "$version" ]
    fails cmake -S . -B cmake -DWANTED='COMPONENTS;petsc'
    cmake -S . -B cmake -DWANTED='COMPONENTS;static;OPTIONAL_COMPONENTS;petsc'
    fails cmake -S . -B cmake -DWANTED=$((major + 1))
}

runs_a_case() {
    "$1/bin/leraybq" --version | grep -F "$version"
    rm -rf results
    "$1/bin/leraybq" run "$1/share/leraybq/cases/marsigli.ini" --set time.end=0.2 --output results
    [ -s results/fields.pvd ]
    energy=$(awk -F , 'NR == 1 { while ($++column != "kinetic_energy"); } END { print $column }' \
        results/history.csv)
    holds "($energy / 0.009200646715 - 1)^2 < 1e-5^2" # from DOLFINx and FreeFEM
    groff -man -ww -z "$1/share/man/man1/leraybq.1" 2>&1 | fails grep .
}

# Usage: steps_in_python PYTHON FOLDER, under which the library that it loads must lie.
steps_in_python() {
    "$1" -c 'import leraybq as lbq, leraybq.results
flow = lbq.Stepper(lbq.Space(lbq.Mesh.box((1, 1), (2, 2)), 2))
flow.step(0.5)
print(lbq.__version__, lbq.library_version(), flow.time, open("/proc/self/maps").read())' >said
    grep "^$version $version 0.5 " said
    grep -F libleraybq.so said | grep -F "$(realpath "$2")/"
}

imports_in_python() {
    PYTHONPATH=$(echo "$1"/lib/python3*/site-packages) steps_in_python "$PYTHON" "$1"
}

# The venv takes pip and NumPy from the system, and nothing from a network.
pip_in_venv() {
    [ -d venv ] || "$PYTHON" -m venv --system-site-packages --without-pip venv
    venv/bin/python -m pip --isolated --disable-pip-version-check --no-cache-dir "$@"
}

installs_by_pip() {
    MAKEFLAGS='' CC=gcc CFLAGS=-O0 pip_in_venv install --no-index ./clone
    git -C clone status --porcelain | fails grep .
}

works_from_pip_and_leaves_again() {
    steps_in_python venv/bin/python venv
    pip_in_venv uninstall --yes leraybq
    find venv -name '*leraybq*' | fails grep .
}

use() {
    check "$1: a host builds by pkg-config, shared and static" builds_by_pkg_config "$2"
    check "$1: the installed command runs an installed case" runs_a_case "$2"
    mv "$2" "$2 moved"
    check "$1: a host builds by CMake, even after the prefix moves" builds_by_cmake "$2 moved"
    check "$1: Python finds the package's library, even then" imports_in_python "$2 moved"
    mv "$2 moved" "$2"
}

builds_without_the_commands_dependencies() {
    mkdir absent
    echo '#error "only the command may use this"' | tee absent/ini.h >absent/muParserDLL.h
    make -C "$1" lib CC=clang CFLAGS=-O1 CPPFLAGS="-I$PWD/absent" WERROR=1
    fails needs "$1/build/libleraybq.so" '(inih|muparser)'
}

stages_and_touches_nothing_else() {
    make -C clone CC=gcc CFLAGS=-O0 PREFIX="$1"
    make -C clone install CC=gcc CFLAGS=-O0 PREFIX="$1" DESTDIR="$PWD/stage"
    [ ! -e "$1" ]
    git -C clone status --porcelain | fails grep .
    mv "stage$1" "$1"
    find stage ! -type d | fails grep .
}

uninstalls_its_own_files_alone() {
    touch "$1/lib/other.so"
    make -C clone uninstall PREFIX="$1"
    [ "$(find "$1" ! -type d -o -name '*leraybq*')" = "$1/lib/other.so" ]
}

cd "$work"
cp "$root"/tests/packaging/{host.c,host.f90,CMakeLists.txt} .

tar xf "$tarball"
source=libleraybq-$version
check "tarball: the library builds with Clang, without the command's dependencies" \
    builds_without_the_commands_dependencies "$source"
check 'tarball: it installs' make -C "$source" install CC=clang CFLAGS=-O1 WERROR=1 PREFIX="$work/a"
rm -r "$source"
use tarball "$work/a"

git clone --quiet -c advice.detachedHead=false "file://$root" clone
check 'clone: it installs under DESTDIR and nowhere else' stages_and_touches_nothing_else "$work/b"
check 'clone: pip installs it without a network' installs_by_pip
make --silent -C clone clean
check "clone: pip's copy needs no build folder, and uninstalls" works_from_pip_and_leaves_again
use clone "$work/b"
check 'clone: it uninstalls' uninstalls_its_own_files_alone "$work/b"

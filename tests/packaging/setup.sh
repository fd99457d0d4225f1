#!/bin/bash
# `make deps` on mock systems, where apt, sudo and the compiler only record what they are asked.
# shellcheck disable=SC2016 # the mocks expand their own variables
source tests/packaging/common.sh
unset MAKEFLAGS
export work

mock() {
    printf '#!/bin/sh\n%s\n' "$2" >"$work/bin/$1"
    chmod +x "$work/bin/$1"
}

# A Debian machine without package lists, whose user has the id $1, and which lacks the packages $2.
machine() {
    rm -rf "${work:?}"/{bin,build,pc,lists}
    mkdir "$work"/{bin,pc}
    : >"$work/calls"
    for tool in make awk sed grep tr cut xargs env mkdir sleep touch rm pkg-config; do
        ln -s "$(command -v $tool)" "$work/bin"
    done
    mock id "echo $1"
    mock sudo 'echo sudo >>"$work/calls"; exec "$@"'
    mock cc 'echo "cc $*" >>"$work/calls"'
    mock dpkg-query "case \$4 in $2) exit 1 ;; *) echo installed ;; esac"
    mock apt-get 'case $* in
        *update) touch "$work/lists" ;;
        *) [ -e "$work/lists" ] || exit 100
           sleep 0.2
           for name in UMFPACK CHOLMOD; do
               printf "Name: x\nDescription: x\nVersion: 7.4\nCflags: -I/seven\n" >"$work/pc/$name.pc"
           done
           echo "apt-get $*" | sed "s/ -.* install/ install/" >>"$work/calls" ;;
        esac'
}

run_make() {
    PATH=$work/bin PKG_CONFIG_LIBDIR=$work/pc make BUILD="$work/build" CC=cc "$@"
}

installs_what_is_missing_before_it_probes_and_builds() {
    machine 0 'libsuitesparse-dev|gmsh'
    run_make -j4 deps "$work/build/lib/core/version.o"
    cat "$work/calls"
    sed -n 1p "$work/calls" | grep '^apt-get install.* libsuitesparse-dev$'
    sed -n 2p "$work/calls" | grep '^cc .* -isystem /seven '
    fails grep -E 'gmsh|inih|sudo' "$work/calls"
}

alone_prepares_for_the_tests_through_sudo() {
    machine 1000 gmsh
    run_make deps
    grep -x sudo "$work/calls"
    grep '^apt-get install.* gmsh$' "$work/calls"
}

names_the_command_when_there_is_no_sudo() {
    machine 1000 gmsh
    rm "$work/bin/sudo"
    fails run_make deps 2>"$work/said"
    grep 'as root.*apt-get install gmsh' "$work/said"
}

calls_nothing_when_all_is_there() {
    machine 1000 none
    run_make deps
    [ ! -s "$work/calls" ]
}

is_not_implied_by_a_build() {
    machine 0 '*'
    run_make "$work/build/lib/core/version.o"
    fails grep apt-get "$work/calls"
}

lists_the_needs_of_another_system() {
    machine 0 '*'
    rm "$work/bin/apt-get"
    run_make deps >"$work/said"
    grep SuiteSparse "$work/said"
    grep CMocka "$work/said"
}

for name in installs_what_is_missing_before_it_probes_and_builds \
    alone_prepares_for_the_tests_through_sudo names_the_command_when_there_is_no_sudo \
    calls_nothing_when_all_is_there is_not_implied_by_a_build lists_the_needs_of_another_system; do
    check "make deps ${name//_/ }" $name
done

prints_a_short_line_or_the_command() {
    machine 0 none
    local build=(run_make --no-print-directory SUITESPARSE_CFLAGS= "$work/build/lib/core/version.o")
    [ "$("${build[@]}")" = '  CC  lib/core/version.c' ]
    [ -z "$("${build[@]}" --silent)" ]
    "${build[@]}" V=1 | grep '^cc -std=c11 .* -c lib/core/version.c'
}

check 'make prints a short line a file, and the command with V=1' prints_a_short_line_or_the_command

goes_on_after_a_failure_and_reports_it() {
    mock crashes 'exit 139'
    mock passes 'printf "[  %s ] %s\n" OK one SKIPPED two SKIPPED "all: 1, listed below:" SKIPPED two'
    scripts/run-tests.sh 1 "$work/bin/passes"
    fails scripts/run-tests.sh 1 "$work"/bin/{crashes,passes} >"$work/said"
    grep -x '1 passed, 1 failed, 1 skipped' "$work/said"
}

check 'make test goes on after a failure and reports it' goes_on_after_a_failure_and_reports_it

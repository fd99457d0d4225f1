#!/bin/bash
# Usage: examples.sh PREFIX
# Builds the installed examples against the installed library, and checks what they compute.
# shellcheck disable=SC2046 # pkg-config's answers are lists of words
source tests/packaging/common.sh
export PKG_CONFIG_PATH=$1/lib/pkgconfig LD_LIBRARY_PATH=$1/lib
sources=$1/share/leraybq/examples
readme=$PWD/README.md
strict=(-O2 -pedantic -Wall -Wextra -Werror)
cd "$work"

# Usage: run SOURCE ARGUMENT...
run() {
    case $1 in
    *.c) $CC -std=c99 "${strict[@]}" "$sources/$1" $(pkg-config --cflags --libs leraybq) -lm ;;
    *) $FC -std=f2003 "${strict[@]}" $(pkg-config --variable=fortran_source leraybq) \
        "$sources/$1" $(pkg-config --libs leraybq) ;;
    esac
    ./a.out "${@:2}" | tee output
}

# Usage: figure START NAME. The value of "NAME = value" in the line of output that begins so.
figure() {
    sed -n "s/^$1 .*$2 = \([^ ]*\).*/\1/p" output
}

the_readme_example_runs() {
    awk '/^```/ { inside = $0 == "```c"; next } inside' "$readme" >lock.c
    $CC lock.c $(pkg-config --cflags --libs leraybq) -lm
    ./a.out | tee output
    grep -qx 'reached t = 2' output
}

the_readme_shows_the_demos_case() {
    awk '/^```/ { inside = $0 == "```ini"; next } inside' "$readme" |
        diff - <(tail -n +3 "$sources/../cases/lock_exchange.ini") >output
}

# The reference is DOLFINx's, without a filter, on 240 x 70 cells and with a third of the step.
marsigli_matches_an_independent_code() {
    run marsigli.c 100
    holds "($(figure 't = 2.00' energy) / 0.40960 - 1)^2 < 0.005^2"
    [ "$(grep -c '<DataSet' marsigli.pvd)" = 4 ]
}

filters_remove_the_noise() {
    run filters.c
    holds "$(figure helmholtz error) < $(figure input error)"
    holds "$(figure deconvolved error) < $(figure helmholtz error)"
    holds "$(figure leray-alpha error) < $(figure input error)"
    holds "$(figure adaptive error) < $(figure leray-alpha error)"
    holds "$(figure adaptive divergence) < $(figure input divergence)"
}

legacy_is_better_for_the_filter() {
    run legacy.c
    holds "$(figure filtered error) < 0.7 * $(figure unfiltered error)"
}

burgers_is_better_for_the_filter() {
    run burgers.f90
    holds "$(figure filtered error) < 0.7 * $(figure unfiltered error)"
    holds "$(figure filtered overshoot) < 0.7 * $(figure unfiltered overshoot)"
}

staggered_beats_no_filter_and_upwinding() {
    run staggered.c 32 128
    for way in leray relaxed; do
        holds "$(figure "32 $way" error) < 0.85 * $(figure '32 unfiltered' error)"
        holds "$(figure "32 $way" error) < 0.85 * $(figure '32 upwind' error)"
    done
}

for name in the_readme_example_runs the_readme_shows_the_demos_case \
    marsigli_matches_an_independent_code filters_remove_the_noise \
    legacy_is_better_for_the_filter burgers_is_better_for_the_filter \
    staggered_beats_no_filter_and_upwinding; do
    check "${name//_/ }" $name
    sed 's/^/    /' output
done

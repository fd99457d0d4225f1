#!/bin/bash
# Usage: tutorial.sh PREFIX
# Follows docs/tutorial.md with the installed copy, in an empty folder.
source tests/packaging/common.sh
page=$PWD/docs/tutorial.md
PYTHONPATH=$(echo "$1"/lib/python3*/site-packages)
export PATH=$1/bin:$PATH PKG_CONFIG_PATH=$1/lib/pkgconfig LD_LIBRARY_PATH=$1/lib PYTHONPATH
cd "$work"

reference=2.6372 # from tests/validation/annulus.edp

# A block goes into the file that the text before it names. The others are commands and their output.
awk -F '`' '/^```/ { file = file ? "" : name ? name : $4 ".block"; name = ""; next }
            file { print > file }
            /as `[a-z.]+`:$/ { name = $(NF - 1) }' "$page"

its_commands_run_without_a_warning() {
    bash -e sh.block 2>&1 | tee output
    fails grep -i warning output
    [ -s results/pipe/temperature.png ]
}

it_shows_what_they_print() {
    paste <(grep 'Nu = .* out' output) text.block | tr -d , | while read -r _ _ in _ out _ _ _ shown _; do
        holds "($in - $shown)^2 < 0.0015^2 && ($out - $shown)^2 < 0.0015^2"
    done
}

the_nusselt_numbers_are_right() {
    mapfile -t found < <(awk '/^Nu = / { print $3 }' output)
    [ ${#found[@]} = 5 ]
    holds "${found[0]} == 1"
    for nusselt in "${found[@]:1}"; do
        holds "($nusselt / $reference - 1)^2 < 0.002^2"
    done
}

for name in its_commands_run_without_a_warning it_shows_what_they_print \
    the_nusselt_numbers_are_right; do
    check "the tutorial: ${name//_/ }" $name
done

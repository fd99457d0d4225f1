#!/bin/sh
# Usage: staggered.sh PROGRAM
# Runs examples/staggered.c against 512 x 512 cells, and fails unless that run has converged and
# both ways of filtering beat no filter and upwinding on the coarse grids.
set -eu

"$1" 32 512 | awk '
    { print; error[$1, $2] = $5 }
    function beats(cells, way) {
        return error[cells, way] < error[cells, "unfiltered"] && error[cells, way] < error[cells, "upwind"]
    }
    END {
        holds = NR == 13 && error[256, "unfiltered"] < error[64, "leray"] / 4
        for (cells = 32; cells <= 64; cells *= 2)
            holds = holds && beats(cells, "leray") && beats(cells, "relaxed")
        if (!holds) print "FAILED: the filter on a staggered grid"
        exit !holds
    }'

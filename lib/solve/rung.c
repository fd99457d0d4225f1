/* The constants are ratios of measured times. They steer only the choice of route. */
#include "solve/rung.h"

#include "solve/expand.h"

#include <math.h>

/* The entries and the arithmetic of a Cholesky factor with `width` unknowns at each node. */
static lbq_fill fill_of(const lbq_system *system, double width) {
    const lbq_fill scalar = system->space->fill;
    return (lbq_fill){scalar.entries * width * width, scalar.operations * pow(width, 3)};
}

static lbq_fill block_fill(const lbq_system *system) {
    const int components = system->constraints->components;
    if (lbq_extent_of_block(system) == LBQ_EXTENT_SHARED)
        return fill_of(system, 1);
    return fill_of(system, system->grad_div > 0 ? components : sqrt(components));
}

static lbq_rung_costs cholesky_costs(lbq_fill fill, bool refreshes) {
    const double factor = 120 * fill.entries + 0.06 * fill.operations,
                 refresh = 6 * fill.entries + 0.12 * fill.operations;
    return (lbq_rung_costs){.iteration = 1.6 * fill.entries,
                            .analysis = 50 * fill.entries,
                            .factor = factor,
                            .refresh = refreshes && refresh < factor ? refresh : 0};
}

static lbq_rung_costs lu_costs(lbq_fill fill, int sweeps) {
    return (lbq_rung_costs){.iteration = 6 * fill.entries * sweeps,
                            .analysis = 50 * fill.entries,
                            .factor = 160 * fill.entries + 0.8 * fill.operations};
}

static lbq_rung_costs factor_costs(const lbq_system *system, lbq_rung rung) {
    const lbq_fill block = block_fill(system);
    const bool shared = lbq_extent_of_block(system) == LBQ_EXTENT_SHARED;
    if (rung == LBQ_RUNG_INCOMPLETE)
        return (lbq_rung_costs){.iteration = 1.3 * lbq_pattern_size(&system->matrix.pattern)};
    if (rung == LBQ_RUNG_CHOLESKY)
        return cholesky_costs(block, shared && !system->convects);
    if (rung == LBQ_RUNG_BLOCK_LU)
        return lu_costs(block, shared ? system->constraints->components : 1);
    return lu_costs(fill_of(system, (double)lbq_system_length(system) / system->space->node_count),
                    1);
}

lbq_rung_costs lbq_costs_of(const lbq_system *system, lbq_rung rung) {
    /* [rung][0 for a symmetric matrix, 1 with convection, 2 with a pressure, 3 with both] */
    static const double paces[LBQ_RUNG_COUNT][4] = {
        {2, 2, 3, 3}, {0.25, 1.5, 2.5, 3.5}, {0.2, 0.6, 2.5, 3}, {0.2, 0.6, 0.6, 0.6}};
    const bool saddle = system->divergence;
    const bool blockwise = !saddle || system->divergence->pressure->continuous;
    const bool suits[LBQ_RUNG_COUNT] = {blockwise && system->grad_div == 0, blockwise,
                                        blockwise && (system->convects || !saddle), saddle};
    const int coupled = system->coupling.values ? system->constraints->components : 0;
    lbq_rung_costs costs = factor_costs(system, rung);
    costs.suits = suits[rung];
    costs.pace = paces[rung][2 * saddle + system->convects];
    costs.iteration += (saddle ? 4.0 + coupled : 1.5) * lbq_pattern_size(&system->matrix.pattern);
    return costs;
}

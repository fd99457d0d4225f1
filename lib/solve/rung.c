/* The unit of work is the time that a matrix product spends on one entry. Each constant is the
 * measured time of an operation in that unit, over the count that it multiplies, and is rounded;
 * tests/bench/kernels.c times the product and the sweeps. They are not fitted to the machine at
 * hand. A poor one costs time and never accuracy, for they steer only the choice of route. */
#include "solve/rung.h"

#include "solve/expand.h"

#include <math.h>

/* What a factor that is not needed may take: about as much as all the rest of a run. */
static const double spare_bytes = 3e8, spare_bytes_per_unknown = 2000;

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
                            .refresh = refreshes && refresh < factor ? refresh : 0,
                            .bytes = 12 * fill.entries};
}

static lbq_rung_costs lu_costs(lbq_fill fill, int sweeps) {
    return (lbq_rung_costs){.iteration = 6 * fill.entries * sweeps,
                            .analysis = 50 * fill.entries,
                            .factor = 160 * fill.entries + 0.8 * fill.operations,
                            .bytes = 16 * fill.entries};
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
    const double width = (double)lbq_system_length(system) / system->space->node_count;
    lbq_rung_costs costs = lu_costs(fill_of(system, width), 1);
    costs.bytes = lu_costs(fill_of(system, system->constraints->components), 1).bytes;
    return costs;
}

lbq_rung_costs lbq_costs_of(const lbq_system *system, lbq_rung rung) {
    /* [rung][0 for a symmetric matrix, 1 with convection, 2 with a pressure, 3 with both] */
    static const double iterations_per_digit[LBQ_RUNG_COUNT][4] = {
        {4, 2, 6, 3}, {0.25, 2, 2.5, 5}, {0.2, 0.6, 2.5, 3}, {0.2, 0.6, 0.6, 0.6}};
    const bool saddle = system->divergence;
    const bool blockwise = !saddle || system->divergence->pressure->continuous;
    const int dimension = system->space->mesh->dimension;
    /* Incomplete factors do not see grad-div, but in 3D the coupled factor costs more than that. */
    const bool incomplete = blockwise && (system->grad_div == 0 || dimension == 3);
    const bool suits[LBQ_RUNG_COUNT] = {incomplete, blockwise,
                                        blockwise && (system->convects || !saddle), saddle};
    const int coupled = system->coupling.values ? system->constraints->components : 0;
    lbq_rung_costs costs = factor_costs(system, rung);
    costs.suits = suits[rung];
    costs.affordable = costs.bytes <= spare_bytes + spare_bytes_per_unknown * (dimension + 1) *
                                                        system->space->node_count;
    costs.iterations_per_digit = iterations_per_digit[rung][2 * saddle + system->convects];
    const double entries = lbq_pattern_size(&system->matrix.pattern);
    costs.iteration += (saddle ? 4.0 : 1.5) * entries;
    if (rung == LBQ_RUNG_INCOMPLETE) /* eisenstat.h */
        costs.iteration *= 0.55;
    costs.iteration += (saddle ? coupled : 0) * entries;
    return costs;
}

/* F, D_N, the indicator and the adaptive filter, on a copy of the host's arrays. */
#include "filter/handles.h"
#include "grid/operand.h"

#include <math.h>

/* The default tolerances: in general, for a smoothing that is itself a small correction, and for
 * the indicator that only weighs that correction. */
static const double fine = 1e-10, rough = 1e-2, roughest = 0.07;

static double tolerance_or(const lbq_grid_filter *filter, double otherwise) {
    return filter->tolerance > 0 ? filter->tolerance : otherwise;
}

/* y = a x + b y, ghosts included. */
static void combine(const lbq_operand *field, double a, const double *x, double b, double *y) {
    const lbq_grid_block *const block = &field->lattices->block;
    lbq_vector_combine((int32_t)block->size, a, x, b, y, y, block->threads);
}

static lbq_status project(const lbq_operand *field) {
    lbq_grid_filter *const filter = field->filter;
    return lbq_grid_project(&filter->projection, tolerance_or(filter, fine), field->largest,
                            filter->values);
}

/* Adds `sign` times the sum of (I - F)^n u for n = 1..terms to u. */
static lbq_status add_remainders(const lbq_operand *field, int terms, double sign) {
    const lbq_grid_filter *const filter = field->filter;
    double *const remainder = filter->work[LBQ_WORK_REMAINDER];
    for (int c = 0; c < field->components; c++) {
        const lbq_diffusion diffusion = lbq_operand_diffusion(field, c, NULL);
        for (int n = 0; n < terms; n++) {
            LBQ_TRY(lbq_find_remainder(&diffusion, tolerance_or(filter, fine),
                                       n ? remainder : filter->values[c], remainder));
            lbq_operand_add(field, c, sign, remainder);
        }
    }
    return LBQ_OK;
}

static lbq_status smooth(const lbq_operand *field, int c) {
    const lbq_grid_filter *const filter = field->filter;
    const lbq_diffusion diffusion = lbq_operand_diffusion(field, c, lbq_operand_weights(field, c));
    double *const remainder = filter->work[LBQ_WORK_REMAINDER];
    LBQ_TRY(
        lbq_find_remainder(&diffusion, tolerance_or(filter, rough), filter->values[c], remainder));
    lbq_operand_add(field, c, -filter->chi, remainder);
    return LBQ_OK;
}

static void step_component(const lbq_operand *field, int c, const lbq_chebyshev *chebyshev) {
    const lbq_grid_filter *const filter = field->filter;
    const lbq_diffusion diffusion = lbq_operand_diffusion(field, c, lbq_operand_weights(field, c));
    const double weight = chebyshev->weight, step = weight * (1 - chebyshev->rho);
    const lbq_grid_block *const block = &field->lattices[c].block;
    const double *const u = filter->input[c];
    double *const w = filter->values[c], *const previous = filter->previous[c];
    lbq_fill_ghosts(block, LBQ_GHOSTS_KEPT, w);
    lbq_diffuse(&diffusion, w, diffusion.load);
    LBQ_FOR_POSITIONS(at, block->count) {
        const int64_t p = lbq_block_index(block, at);
        const double change =
            step * (u[p] - w[p] - diffusion.load[p]) + (weight - 1) * (w[p] - previous[p]);
        previous[p] = w[p];
        w[p] += change;
    }
}

/* Among solenoidal fields, I + K has its eigenvalues within the bounds that it has among all. */
static lbq_status smooth_under_constraint(const lbq_operand *field) {
    const lbq_grid_filter *const filter = field->filter;
    lbq_chebyshev chebyshev;
    double largest = 0;
    for (int c = 0; c < field->components; c++) {
        largest =
            fmax(largest, lbq_operand_diffusion(field, c, lbq_operand_weights(field, c)).largest);
        lbq_vector_copy(field->lattices->block.size, filter->values[c], filter->input[c]);
    }
    LBQ_TRY(lbq_chebyshev_init(&chebyshev, largest, tolerance_or(filter, fine)));
    for (int k = 1; k <= chebyshev.steps; k++) {
        LBQ_TRY(project(field));
        lbq_chebyshev_weight(&chebyshev, k);
        for (int c = 0; c < field->components; c++)
            step_component(field, c, &chebyshev);
    }
    for (int c = 0; c < field->components; c++) {
        /* u - chi (u - w) leaves held values as they are, to the bit. */
        combine(field, 1, filter->input[c], -1, filter->values[c]);
        combine(field, 1, filter->input[c], -filter->chi, filter->values[c]);
    }
    return LBQ_OK;
}

lbq_status lbq_grid_filter_apply(lbq_grid_filter *filter, int64_t length, double *first,
                                 double *second, double *third) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(first);
    lbq_operand field;
    LBQ_TRY(
        lbq_operand_read(filter, length, (const double *const[]){first, second, third}, &field));
    const bool coupled = filter->coupled && lbq_is_staggered(&field);
    if (filter->order >= 0)
        LBQ_TRY(lbq_operand_measure(&field, tolerance_or(filter, coupled ? fine : roughest)));
    if (coupled)
        LBQ_TRY(smooth_under_constraint(&field));
    for (int c = 0; c < field.components && !coupled; c++)
        LBQ_TRY(smooth(&field, c));
    if (lbq_is_staggered(&field))
        LBQ_TRY(project(&field));
    LBQ_TRY(lbq_grid_filter_set_maximum(filter, field.maximum));
    lbq_operand_write(&field, (double *const[]){first, second, third});
    return LBQ_OK;
}

lbq_status lbq_grid_filter_apply_helmholtz(lbq_grid_filter *filter, int64_t length, double *first,
                                           double *second, double *third) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(first);
    lbq_operand field;
    LBQ_TRY(
        lbq_operand_read(filter, length, (const double *const[]){first, second, third}, &field));
    LBQ_TRY(add_remainders(&field, 1, -1));
    lbq_operand_write(&field, (double *const[]){first, second, third});
    return LBQ_OK;
}

lbq_status lbq_grid_filter_apply_deconvolution(lbq_grid_filter *filter, int order, int64_t length,
                                               double *first, double *second, double *third) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(first);
    LBQ_TRY(lbq_check_order(order));
    lbq_operand field;
    LBQ_TRY(
        lbq_operand_read(filter, length, (const double *const[]){first, second, third}, &field));
    LBQ_TRY(add_remainders(&field, order, 1));
    lbq_operand_write(&field, (double *const[]){first, second, third});
    return LBQ_OK;
}

lbq_status lbq_grid_filter_apply_indicator(lbq_grid_filter *filter, int64_t length,
                                           const double *first, const double *second,
                                           const double *third, int64_t result_length,
                                           double *result) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(first);
    LBQ_REQUIRE(result);
    const lbq_lattice *const points = &filter->lattices[LBQ_SCALAR_ARRAY];
    lbq_operand field;
    LBQ_TRY(lbq_check_length("the result", result_length,
                             filter->grid->layouts[LBQ_SCALAR_ARRAY].entries));
    LBQ_TRY(
        lbq_operand_read(filter, length, (const double *const[]){first, second, third}, &field));
    if (filter->order >= 0)
        LBQ_TRY(lbq_operand_measure(&field, tolerance_or(filter, fine)));
    else if (filter->order == LBQ_NO_INDICATOR)
        lbq_vector_fill(points->block.size, 1, filter->indicator);
    lbq_lattice_export(points, filter->indicator, result);
    return lbq_grid_filter_set_maximum(filter, field.maximum);
}

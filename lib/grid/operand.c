#include "grid/operand.h"

#include "core/simd.h"

#include <float.h>
#include <math.h>

lbq_status lbq_operand_read(lbq_grid_filter *filter, int64_t length, const double *const arrays[3],
                            lbq_operand *field) {
    const int d = filter->grid->dimension, count = 1 + (arrays[1] != NULL) + (arrays[2] != NULL);
    if (count > 1 && (count != d || !arrays[1]))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "give one array for a scalar or %d for a velocity, and NULL after them", d);
    if (count > 1 && (arrays[0] == arrays[1] || arrays[0] == arrays[2] || arrays[1] == arrays[2]))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "two components are given the same array");
    const int first = count > 1 ? 0 : LBQ_SCALAR_ARRAY;
    int64_t entries = 0;
    for (int c = 0; c < count; c++)
        entries += filter->grid->layouts[first + c].entries;
    LBQ_TRY(lbq_check_length("the arrays together", length, entries));
    lbq_grid_filter_configure(filter);
    *field =
        (lbq_operand){filter, &filter->lattices[first], count, 0, lbq_grid_filter_maximum(filter)};
    for (int c = 0; c < count; c++)
        LBQ_TRY(
            lbq_lattice_import(&field->lattices[c], arrays[c], filter->values[c], &field->largest));
    return LBQ_OK;
}

void lbq_operand_write(const lbq_operand *field, double *const arrays[3]) {
    for (int c = 0; c < field->components; c++)
        lbq_lattice_export(&field->lattices[c], field->filter->values[c], arrays[c]);
}

lbq_diffusion lbq_operand_diffusion(const lbq_operand *field, int c, const double *weights) {
    double *const *const work = field->filter->work;
    lbq_diffusion diffusion = {&field->lattices[c],     weights,
                               work[LBQ_WORK_DIAGONAL], work[LBQ_WORK_LOAD],
                               work[LBQ_WORK_SPARE],    0};
    lbq_diffusion_prepare(&diffusion);
    return diffusion;
}

/* A pointwise update of `target`, from `source` at the same index and `offset` away. */
typedef struct {
    double *target;
    const double *source;
    double factor;
    int64_t offset;
} update;

static LBQ_KERNEL lbq_tally add_row(const void *context, const lbq_row *row) {
    const update job = *(const update *)context;
    for (int64_t p = row->start; p < row->start + row->count; p++)
        job.target[p] += job.factor * job.source[p];
    return (lbq_tally){0};
}

static LBQ_KERNEL lbq_tally mean_row(const void *context, const lbq_row *row) {
    const update job = *(const update *)context;
    for (int64_t p = row->start; p < row->start + row->count; p++)
        job.target[p] = (job.source[p] + job.source[p + job.offset]) / 2;
    return (lbq_tally){0};
}

static LBQ_KERNEL lbq_tally add_squares_row(const void *context, const lbq_row *row) {
    const update job = *(const update *)context;
    const int64_t start = row->start, end = start + row->count;
    double largest = 0;
#pragma omp simd reduction(max : largest)
    for (int64_t p = start; p < end; p++) {
        const double low = job.factor * job.source[p],
                     high = job.factor * job.source[p + job.offset];
        job.target[p] += (low * low + high * high) / 2;
        largest = lbq_larger(largest, job.target[p]);
    }
    return (lbq_tally){.largest = largest};
}

static LBQ_KERNEL lbq_tally root_row(const void *context, const lbq_row *row) {
    const update job = *(const update *)context;
    for (int64_t p = row->start; p < row->start + row->count; p++)
        job.target[p] = job.factor * sqrt(job.target[p]);
    return (lbq_tally){0};
}

void lbq_operand_add(const lbq_operand *field, int c, double factor, const double *source) {
    lbq_for_rows(&field->lattices[c].block, add_row,
                 &(update){field->filter->values[c], source, factor, 0});
}

/* From a cell's lower face to its upper one. */
static int64_t face_offset(const lbq_operand *field, int c) {
    return lbq_is_staggered(field) ? field->lattices->block.stride[c] : 0;
}

/* Squares are averaged from the faces, since a wiggle's mean is zero. */
lbq_status lbq_operand_measure(lbq_operand *field, double tolerance) {
    const lbq_grid_filter *const filter = field->filter;
    const lbq_grid_block *const points = &filter->lattices[LBQ_SCALAR_ARRAY].block;
    double *const remainder = filter->work[LBQ_WORK_REMAINDER], *const speeds =
                                                                    filter->work[LBQ_WORK_WEIGHTS];
    const double unit = fmax(field->largest, sqrt(DBL_MIN));
    double longest = 0, fastest = 0;
    lbq_vector_fill(points->size, 0, filter->indicator);
    lbq_vector_fill(points->size, 0, speeds);
    for (int c = 0; c < field->components; c++) {
        const lbq_diffusion diffusion = lbq_operand_diffusion(field, c, NULL);
        for (int n = 0; n <= filter->order; n++)
            LBQ_TRY(lbq_find_remainder(&diffusion, tolerance, n ? remainder : filter->values[c],
                                       remainder));
        update job = {filter->indicator, remainder, 1 / unit, face_offset(field, c)};
        longest = lbq_for_rows(points, add_squares_row, &job).largest;
        job.target = speeds;
        job.source = filter->values[c];
        fastest = lbq_for_rows(points, add_squares_row, &job).largest;
    }
    const lbq_scaling scaling = lbq_grid_scaling(filter);
    const bool relative = scaling == LBQ_SCALING_RELATIVE;
    field->maximum = fmax(field->maximum, unit * sqrt(relative ? fastest : longest));
    const double divisor =
        scaling == LBQ_SCALING_PLAIN ? 1 : fmax(field->maximum, relative ? sqrt(DBL_MIN) : 1);
    lbq_for_rows(points, root_row, &(update){filter->indicator, NULL, unit / divisor, 0});
    return LBQ_OK;
}

const double *lbq_operand_weights(const lbq_operand *field, int c) {
    const lbq_grid_filter *const filter = field->filter;
    if (filter->order == LBQ_NO_INDICATOR)
        return NULL;
    lbq_fill_ghosts(&filter->lattices[LBQ_SCALAR_ARRAY].block, LBQ_GHOSTS_NEAREST,
                    filter->indicator);
    if (!lbq_is_staggered(field))
        return filter->indicator;
    lbq_for_rows(
        &field->lattices[c].block, mean_row,
        &(update){filter->work[LBQ_WORK_WEIGHTS], filter->indicator, 1, -face_offset(field, c)});
    lbq_fill_ghosts(&field->lattices[c].block, LBQ_GHOSTS_NEAREST, filter->work[LBQ_WORK_WEIGHTS]);
    return filter->work[LBQ_WORK_WEIGHTS];
}

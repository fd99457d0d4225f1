/* A host's field, copied into a filter's `values` for the length of a call. */
#ifndef LBQ_GRID_OPERAND_H
#define LBQ_GRID_OPERAND_H

#include "grid/diffusion.h"
#include "grid/handle.h"

/* The meanings of the work vectors, until the projection takes them over. */
enum {
    LBQ_WORK_DIAGONAL,
    LBQ_WORK_LOAD,
    LBQ_WORK_SPARE,
    LBQ_WORK_REMAINDER,
    LBQ_WORK_WEIGHTS
};

typedef struct {
    lbq_grid_filter *filter;
    const lbq_lattice *lattices;
    int components;
    double largest; /* of its values */
    double maximum; /* the running one, which is kept on success */
} lbq_operand;

static inline bool lbq_is_staggered(const lbq_operand *field) {
    return field->components > 1 && field->filter->grid->placement == LBQ_PLACEMENT_STAGGERED;
}

/* Checks the arrays and copies them. */
lbq_status lbq_operand_read(lbq_grid_filter *filter, int64_t length, const double *const arrays[3],
                            lbq_operand *field);

void lbq_operand_write(const lbq_operand *field, double *const arrays[3]);

/* Adds `factor` times `source` to component c, but for its ghosts. */
void lbq_operand_add(const lbq_operand *field, int c, double factor, const double *source);

/* K for component c, prepared in the work vectors. */
lbq_diffusion lbq_operand_diffusion(const lbq_operand *field, int c, const double *weights);

/* Finds the filter's `indicator`, where scalars lie, and the new running maximum. */
lbq_status lbq_operand_measure(lbq_operand *field, double tolerance);

/* The indicator at the points of component c; NULL for a = 1. */
const double *lbq_operand_weights(const lbq_operand *field, int c);

#endif

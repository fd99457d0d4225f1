/* A viscosity or a diffusivity: a constant, or values at the quadrature points. */
#ifndef LBQ_FLOW_COEFFICIENT_H
#define LBQ_FLOW_COEFFICIENT_H

#include "fem/cell_means.h"
#include "fem/field.h"

#include <leraybq/physics.h>

/* The nodal values of every scalar, which a law may depend on. */
typedef struct {
    double time;
    int count;
    const double **values;
} lbq_arguments;

typedef struct {
    /* Settings. The value is the law's, or else the constant, plus the field. */
    const char *kind, *of; /* a message calls it "the" kind and then that */
    double constant;
    lbq_law law;
    void *user;
    lbq_field *field;

    /* Built when it first varies. */
    lbq_pool pool;
    const lbq_space *space;
    int scalar_count;
    lbq_lanes *values;                  /* times the conductivities of the space */
    double *by_cells, *means;           /* those again, cell by cell, and their mean in each */
    double *points, *scalars, *results; /* of the law, in the cells that the space keeps */
    lbq_table table;                    /* the field's basis */
} lbq_coefficient;

static inline bool lbq_coefficient_varies(const lbq_coefficient *coefficient) {
    return coefficient->law || coefficient->field;
}

/* Finds the values, if they vary. It refuses any that is not positive. */
lbq_status lbq_coefficient_evaluate(lbq_coefficient *coefficient, const lbq_space *space,
                                    const lbq_arguments *arguments);

/* The latest values in a cell, if they vary. */
static inline const double *lbq_coefficient_at_points(const lbq_coefficient *coefficient,
                                                      int32_t cell) {
    return &coefficient->by_cells[(int64_t)cell * coefficient->space->cell_table.rule.count];
}

/* The latest mean in a cell of `space`. */
static inline double lbq_coefficient_in(const lbq_coefficient *coefficient, const lbq_space *space,
                                        int32_t cell) {
    return lbq_coefficient_varies(coefficient) && coefficient->space
               ? coefficient->means[cell]
               : coefficient->constant * lbq_space_conductivity(space, cell);
}

/* The same in all cells, where the conductivity is one. */
static inline lbq_cell_values lbq_coefficient_means(const lbq_coefficient *coefficient) {
    return (lbq_cell_values){coefficient->constant,
                             lbq_coefficient_varies(coefficient) ? coefficient->means : NULL};
}

/* The latest values at the points of a facet of a cell that has the conductivity one. */
void lbq_coefficient_on_facet(const lbq_coefficient *coefficient, const lbq_space *space,
                              int32_t facet, double *values);

/* Frees what was built. */
void lbq_coefficient_clear(lbq_coefficient *coefficient);

#endif

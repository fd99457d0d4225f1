/* A connected set of boundary facets that face one way, with the operators of its own surface. */
#ifndef LBQ_FEM_SHEET_H
#define LBQ_FEM_SHEET_H

#include "fem/constraints.h"

typedef struct {
    const lbq_space *space;
    const lbq_constraints *constraints;
    int32_t facet_count, node_count; /* of this rank */
    int32_t *facets, *nodes;
    lbq_facet_nodes *on;
    double *mass, *stiffness; /* of each facet; the second takes gradients along the surface */
    double *areas;            /* of each node of each facet: its integral of the outward normal */
    double normal[3];         /* the sum of those, over all ranks */
} lbq_sheet;

/* Finds a sheet among the facets with one label, and sets their labels to -1. Fixed nodes connect
 * nothing. `found` is false if no rank has a label left. */
lbq_status lbq_find_sheet(lbq_sheet *sheet, lbq_pool *pool, int *labels, bool *found);

/* Weighs K on the facet at `index` by a coefficient at its points. */
void lbq_sheet_weigh(const lbq_sheet *sheet, int64_t index, const double *coefficient);

/* Adds the integral of `stress` v along the edge, if any, in which a wall's facet meets the nodes
 * that are `marked`. */
void lbq_add_rim_load(const lbq_space *space, int32_t facet, const double *marked, double stress,
                      double *load);

/* The matrix  mass M + stiffness K. */
typedef struct {
    double mass, stiffness;
} lbq_sheet_form;

/* Its image of one component of x, at the nodes that are not fixed. y is zero elsewhere. */
void lbq_sheet_apply(const lbq_sheet *sheet, lbq_sheet_form form, const double *x, int stride,
                     double *y);

/* The largest ratio of K to M on their diagonals. */
double lbq_sheet_stiffest(const lbq_sheet *sheet);

/* Solves for x by conjugate gradients, using up `load`. `work` has three numbers for each node. */
void lbq_sheet_solve(const lbq_sheet *sheet, lbq_sheet_form form, double *load, double *x,
                     double *work);

/* The flux of a vector function out through the sheet, or of a scalar one along `normal`. */
double lbq_sheet_flux(const lbq_sheet *sheet, const double *values, int components);

#endif

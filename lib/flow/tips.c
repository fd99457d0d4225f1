/* A tetrahedron with three faces on walls holds a pressure mode that no free velocity feels: with
 * the barycentric coordinate l of its tip, l for P2 and l (l - 2/7) for P3. The equations leave its
 * size open, so it gets the one that makes the pressure smoothest. */
#include "flow/stepper.h"

/* The corner where three walls meet, or -1. */
static int tip_of(const lbq_mesh *mesh, const lbq_boundary_kind *kinds, int32_t cell) {
    int walls = 0, tip = -1;
    for (int side = 0; side < 4; side++) {
        const int32_t facet = mesh->side_facet[4 * (int64_t)cell + side];
        if (facet >= 0 && kinds[facet] == LBQ_BOUNDARY_FIXED && !mesh->facets[facet].interior)
            walls++;
        else
            tip = side;
    }
    return walls == 3 ? tip : -1;
}

static void settle(const lbq_space *space, int32_t cell, int tip, double *p) {
    const int32_t *const nodes = lbq_space_cell_nodes(space, cell);
    const int n = space->element.count, degree = space->element.degree;
    double mode[LBQ_MAX_NODES], pull = 0, stiffness = 0;
    for (int i = 0; i < n; i++) {
        const double l = (double)space->element.index[i][tip] / degree;
        mode[i] = degree == 1 ? l : l * (l - 2.0 / 7);
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            const double entry = mode[i] * *lbq_matrix_at(&space->stiffness, nodes[i], nodes[j]);
            pull += entry * p[nodes[j]];
            stiffness += entry * mode[j];
        }
    for (int i = 0; i < n; i++)
        p[nodes[i]] -= pull / stiffness * mode[i];
}

void lbq_settle_tips(const lbq_equation *momentum, double *p) {
    const lbq_space *const space = momentum->divergence.pressure;
    const lbq_mesh *const mesh = space->mesh;
    for (int32_t facet = 0; mesh->dimension == 3 && facet < mesh->facet_count; facet++) {
        const int tip = tip_of(mesh, momentum->conditions.kinds, mesh->facets[facet].cell);
        if (tip >= 0)
            settle(space, mesh->facets[facet].cell, tip, p);
    }
}

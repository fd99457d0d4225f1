#include "fem/spurious_modes.h"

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

/* The mode depends on the tip's coordinate l alone. Its slope is the orthogonal polynomial for the
 * weight (1 - l)^5, and so does no work on the bubbles of the fourth face. */
static double mode_at(int degree, double l) {
    _Static_assert(LBQ_MAX_DEGREE_3D <= 4, "a higher degree needs its mode");
    return l * (degree == 1 ? 1 : degree == 2 ? l - 2.0 / 7 : (l - 2.0 / 3) * l + 1.0 / 12);
}

static void settle(const lbq_space *space, int32_t cell, int tip, double *p) {
    const int32_t *const nodes = lbq_space_cell_nodes(space, cell);
    const int n = space->element.count, degree = space->element.degree;
    double mode[LBQ_MAX_NODES], pull = 0, stiffness = 0;
    for (int i = 0; i < n; i++)
        mode[i] = mode_at(degree, space->element.barycentric[i][tip]);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            const double entry = mode[i] * *lbq_matrix_at(&space->stiffness, nodes[i], nodes[j]);
            pull += entry * p[nodes[j]];
            stiffness += entry * mode[j];
        }
    for (int i = 0; i < n; i++)
        p[nodes[i]] -= pull / stiffness * mode[i];
}

void lbq_settle_spurious_modes(const lbq_space *space, const lbq_boundary_kind *kinds, double *p) {
    const lbq_mesh *const mesh = space->mesh;
    for (int32_t facet = 0; mesh->dimension == 3 && facet < mesh->facet_count; facet++) {
        const int tip = tip_of(mesh, kinds, mesh->facets[facet].cell);
        if (tip >= 0 && !lbq_space_omits(space, mesh->facets[facet].cell))
            settle(space, mesh->facets[facet].cell, tip, p);
    }
}

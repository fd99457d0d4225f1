#include "fem/nearest.h"

#include "linalg/vector.h"
#include "mesh/geometry.h"

#include <math.h>

/* The corners of a straight simplex, as seen from the given point. */
typedef struct {
    int count;
    double corners[4][3];
} simplex;

/* x -= share y. */
static void take_off(int length, double share, const double *y, double *x) {
    for (int k = 0; k < length; k++)
        x[k] -= share * y[k];
}

/* The cell as its map would be if it went on linearly from `reference`. */
static simplex tangent_simplex(const lbq_mesh *mesh, int32_t cell, const double reference[3],
                               const double *point) {
    const int d = mesh->dimension;
    const lbq_cell_map map = lbq_mesh_map(mesh, cell, reference);
    const lbq_jacobian jacobian = lbq_mesh_jacobian(mesh, cell, reference);
    simplex tangent = {.count = d + 1};
    for (int corner = 0; corner <= d; corner++)
        for (int a = 0; a < d; a++) {
            tangent.corners[corner][a] = map.x[a] - point[a];
            for (int b = 0; b < d; b++)
                tangent.corners[corner][a] +=
                    jacobian.along[b][a] * ((corner == b + 1) - reference[b]);
        }
    return tangent;
}

/* The weights of the foot of the perpendicular on what the corners in the bit set `face` span, by
 * Gram-Schmidt. Gives its squared distance, or infinity if it lies outside the face. */
static double drop_onto(const simplex *cell, int face, double weights[4]) {
    double foot[3], axes[3][3], axis_weights[3][4] = {{0}};
    int first = 0, count = 0;
    while (!(face >> first & 1))
        first++;
    lbq_vector_copy(3, cell->corners[first], foot);
    for (int k = 0; k < 4; k++)
        weights[k] = k == first;
    for (int corner = first + 1; corner < cell->count; corner++) {
        if (!(face >> corner & 1))
            continue;
        double *const axis = axes[count], *const own = axis_weights[count];
        lbq_vector_copy(3, cell->corners[corner], axis);
        take_off(3, 1, cell->corners[first], axis);
        own[corner] = 1;
        own[first] = -1;
        for (int j = 0; j < count; j++) {
            const double share = lbq_dot(3, axis, axes[j]) / lbq_dot(3, axes[j], axes[j]);
            take_off(3, share, axes[j], axis);
            take_off(4, share, axis_weights[j], own);
        }
        const double share = lbq_dot(3, foot, axis) / lbq_dot(3, axis, axis);
        take_off(3, share, axis, foot);
        take_off(4, share, own, weights);
        count++;
    }
    for (int k = 0; k < 4; k++)
        if (!(weights[k] >= 0))
            return INFINITY;
    return lbq_dot(3, foot, foot);
}

/* The nearest point of a simplex is the foot on one of its corners, edges or faces, or inside. */
static void project(const simplex *cell, double reference[3]) {
    double least = INFINITY;
    for (int face = 1; face < 1 << cell->count; face++) {
        double weights[4];
        const double square = drop_onto(cell, face, weights);
        if (square < least) {
            least = square;
            lbq_vector_copy(3, weights + 1, reference);
        }
    }
}

static void measure(const lbq_mesh *mesh, int32_t cell, const double *point, lbq_foot *foot) {
    const lbq_cell_map map = lbq_mesh_map(mesh, cell, foot->reference);
    foot->distance = 0;
    for (int a = 0; a < mesh->dimension; a++)
        foot->distance = hypot(foot->distance, map.x[a] - point[a]);
}

/* Gauss-Newton within the cell, which takes one step if that is straight. Far from a curved side
 * the steps overshoot, and are halved while that gains. */
lbq_foot lbq_nearest_in_cell(const lbq_mesh *mesh, int32_t cell, const double *point) {
    const bool curved = lbq_mesh_cell_is_curved(mesh, cell);
    lbq_foot best = {{0.25, 0.25, mesh->dimension == 3 ? 0.25 : 0}, INFINITY};
    for (int iteration = 0; iteration < (curved ? 30 : 1); iteration++) {
        const simplex tangent = tangent_simplex(mesh, cell, best.reference, point);
        lbq_foot trial = best;
        project(&tangent, trial.reference);
        measure(mesh, cell, point, &trial);
        for (int halving = 0; iteration > 0 && halving < 20; halving++) {
            lbq_foot half;
            lbq_vector_combine(3, 0.5, trial.reference, 0.5, best.reference, half.reference, 1);
            measure(mesh, cell, point, &half);
            if (!(half.distance < trial.distance))
                break;
            trial = half;
        }
        if (!(trial.distance < best.distance))
            break;
        best = trial;
    }
    return best;
}

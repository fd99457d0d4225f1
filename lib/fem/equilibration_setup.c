/* The matrix of each star. With M the mass matrix of its fluxes, and B the sum of the fluxes out of
 * each cell, it is  -M^-1 B^T (B M^-1 B^T)^+. */
#include "fem/equilibration.h"

#include "core/disjoint_sets.h"
#include "fem/halo.h"
#include "linalg/dense.h"
#include "linalg/vector.h"
#include "mesh/geometry.h"

#include <math.h>

/* The d edges that leave the vertex in each slot's cell, as all ranks see them. */
typedef struct {
    int d;
    double *names[3], *vectors[3][3];
    int32_t *sides; /* as in lbq_equilibration, but for each slot */
} star_edges;

/* An edge is named by its node next to the vertex. One that spans a whole period leaves the same
 * vertex at both ends, which a sign tells apart. */
static double name_edge(const lbq_space *space, int32_t cell, int from, int to,
                        const double vector[3]) {
    static const double slant[3] = {1, 0.7548776662466927, 0.5698402909980532};
    const int32_t *const nodes = lbq_space_cell_nodes(space, cell);
    int i = 0;
    while (space->element.index[i][from] != space->element.degree - 1 ||
           space->element.index[i][to] != 1)
        i++;
    const double name = 2 * (double)lbq_first_twin(space, nodes[i]);
    const bool spans = lbq_first_twin(space, nodes[from]) == lbq_first_twin(space, nodes[to]);
    return name + (spans && lbq_dot(3, slant, vector) > 0);
}

static void describe_corner(const star_edges *edges, const lbq_space *space, int32_t cell, int v,
                            int32_t slot) {
    const lbq_mesh *const mesh = space->mesh;
    const int32_t *const corners = lbq_mesh_cell_corners(mesh, cell);
    for (int k = 0; k < edges->d; k++) {
        const int other = lbq_other_corner(v, k);
        double vector[3] = {0};
        for (int a = 0; a < edges->d; a++)
            edges->vectors[k][a][slot] = vector[a] =
                lbq_mesh_node(mesh, corners[other])[a] - lbq_mesh_node(mesh, corners[v])[a];
        edges->names[k][slot] = lbq_space_omits(space, cell) /* then it joins no other */
                                    ? -1 - (double)(16 * lbq_global_cell(mesh, cell) + 4 * v + k)
                                    : name_edge(space, cell, v, other, vector);
    }
}

static lbq_status gather_edges(star_edges *edges, lbq_pool *scratch, const lbq_stars *stars,
                               const lbq_space *space) {
    const int d = edges->d = space->mesh->dimension;
    const int64_t slots = lbq_stars_slot_count(stars);
    double *numbers;
    LBQ_TAKE(scratch, edges->sides, slots * d);
    LBQ_TAKE(scratch, numbers, slots * d * (d + 1));
    for (int k = 0; k < d; k++) {
        edges->names[k] = &numbers[slots * k * (d + 1)];
        for (int a = 0; a < d; a++)
            edges->vectors[k][a] = edges->names[k] + slots * (a + 1);
    }
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int v = 0; v <= d; v++)
            describe_corner(edges, space, cell, v, stars->slots[cell * (d + 1) + v]);
    for (int k = 0; k < d * (d + 1); k++)
        lbq_stars_sum(stars, &numbers[slots * k]);
    return lbq_agree(space->mesh, LBQ_OK);
}

/* A side is named by the one or two edges that it has at the vertex. */
typedef struct {
    double low, high;
} side_name;

static side_name name_side(const star_edges *edges, int32_t side) {
    const int d = edges->d, k = side % d;
    const double first = edges->names[(k + 1) % d][side / d];
    const double last = edges->names[(k + d - 1) % d][side / d];
    return first < last ? (side_name){first, last} : (side_name){last, first};
}

/* Numbers the facets of one star from `facet` on, and gives the next number. */
static int32_t pair_sides(const star_edges *edges, lbq_range slots, int32_t facet,
                          side_name *names) {
    const int32_t first = slots.begin * edges->d, count = (slots.end - slots.begin) * edges->d;
    int32_t *const sides = &edges->sides[first];
    for (int32_t i = 0; i < count; i++) {
        names[i] = name_side(edges, first + i);
        for (int32_t j = i - 1; j >= 0 && sides[i] == 0; j--)
            if (names[j].low == names[i].low && names[j].high == names[i].high && sides[j] == 0) {
                sides[j] = 1 + 2 * facet;
                sides[i] = 2 + 2 * facet++;
            }
    }
    return facet;
}

/* The dense problem of one star. Its arrays have room for the largest. */
typedef struct {
    int64_t cells, facets;
    double *mass, *flow, *laplacian, *transposed; /* M, M^-1 B^T, B M^-1 B^T, and the result */
    int32_t (*between)[2];                        /* the cells on the two sides of each facet */
    int32_t *piece;                               /* of each cell: those that facets connect */
} star_problem;

static void add_cell_mass(const star_problem *star, const star_edges *edges, int32_t slot,
                          int32_t cell, int32_t first_side) {
    double t[3][3] = {{0}, {0}, {0, 0, 1}};
    const int32_t *const sides = &edges->sides[slot * edges->d];
    for (int k = 0; k < edges->d; k++)
        for (int a = 0; a < edges->d; a++)
            t[k][a] = edges->vectors[k][a][slot];
    const double volume = fabs(lbq_triple_product(t[0], t[1], t[2]));
    for (int k = 0; k < edges->d; k++) {
        const int32_t row = sides[k] - first_side;
        if (sides[k] == 0)
            continue;
        star->between[row / 2][row % 2] = cell;
        for (int j = 0; j < edges->d; j++) {
            const int32_t column = sides[j] - first_side;
            if (sides[j] != 0)
                star->mass[row / 2 * star->facets + column / 2] +=
                    (row % 2 == column % 2 ? 1 : -1) * lbq_dot(3, t[k], t[j]) / volume;
        }
    }
}

/* The Laplacian is singular on each piece. A constant there makes it regular, and moves no flux. */
static void form_laplacian(const star_problem *star) {
    const int64_t n = star->cells;
    double trace = 0;
    lbq_vector_fill(n * n, 0, star->laplacian);
    lbq_sets_init(star->piece, (int32_t)n);
    for (int64_t f = 0; f < star->facets; f++) {
        const int32_t *const cells = star->between[f];
        lbq_sets_unite(star->piece, cells[0], cells[1]);
        for (int64_t j = 0; j < n; j++) {
            star->laplacian[cells[0] * n + j] += star->flow[f * n + j];
            star->laplacian[cells[1] * n + j] -= star->flow[f * n + j];
        }
    }
    (void)lbq_sets_number(star->piece, (int32_t)n);
    for (int64_t i = 0; i < n; i++)
        trace += star->laplacian[i * n + i];
    const double constant = trace > 0 ? trace / (double)(n * n) : 1;
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++)
            star->laplacian[i * n + j] += star->piece[i] == star->piece[j] ? constant : 0;
}

static void solve_star(const star_problem *star, double *matrix) {
    const int64_t n = star->cells, m = star->facets;
    lbq_vector_fill(m * n, 0, star->flow);
    for (int64_t f = 0; f < m; f++) {
        star->flow[f * n + star->between[f][0]] += 1;
        star->flow[f * n + star->between[f][1]] -= 1;
    }
    lbq_dense_solve(m, star->mass, n, star->flow);
    form_laplacian(star);
    for (int64_t f = 0; f < m; f++)
        for (int64_t i = 0; i < n; i++)
            star->transposed[i * m + f] = -star->flow[f * n + i];
    lbq_dense_solve(n, star->laplacian, m, star->transposed);
    for (int64_t f = 0; f < m; f++)
        for (int64_t i = 0; i < n; i++)
            matrix[f * n + i] = star->transposed[i * m + f];
}

static lbq_status fill_matrices(const lbq_equilibration *equilibration, lbq_pool *scratch,
                                const star_edges *edges, int64_t most_cells) {
    const lbq_stars *const stars = &equilibration->stars;
    const int64_t most_facets = most_cells * edges->d / 2;
    star_problem star;
    LBQ_TAKE(scratch, star.mass, most_facets * most_facets);
    LBQ_TAKE(scratch, star.flow, most_facets * most_cells);
    LBQ_TAKE(scratch, star.laplacian, most_cells * most_cells);
    LBQ_TAKE(scratch, star.transposed, most_facets * most_cells);
    LBQ_TAKE(scratch, star.between, most_facets);
    LBQ_TAKE(scratch, star.piece, most_cells);
    for (int32_t v = 0; v < stars->space->node_count; v++) {
        star.cells = lbq_star_size(stars, v);
        star.facets = equilibration->facet_start[v + 1] - equilibration->facet_start[v];
        lbq_vector_fill(star.facets * star.facets, 0, star.mass);
        for (int32_t cell = 0; cell < star.cells; cell++)
            add_cell_mass(&star, edges, stars->start[v] + cell, cell,
                          1 + 2 * equilibration->facet_start[v]);
        solve_star(&star, &equilibration->matrices[equilibration->matrix_start[v]]);
    }
    return LBQ_OK;
}

static lbq_status build(lbq_equilibration *equilibration, lbq_pool *pool, lbq_pool *scratch,
                        const lbq_space *space) {
    const lbq_stars *const stars = &equilibration->stars;
    const int d = space->mesh->dimension;
    const int32_t count = stars->space->node_count;
    const int64_t corners = (int64_t)space->mesh->cell_count * (d + 1);
    int64_t most_cells = 0;
    star_edges edges = {0};
    side_name *names;
    LBQ_TRY(gather_edges(&edges, scratch, stars, space));
    for (int32_t v = 0; v < count; v++)
        most_cells = lbq_star_size(stars, v) > most_cells ? lbq_star_size(stars, v) : most_cells;
    LBQ_TAKE(scratch, names, most_cells * d);
    LBQ_TAKE(pool, equilibration->facet_start, count + 1);
    LBQ_TAKE(pool, equilibration->matrix_start, count + 1);
    int32_t *const facets = equilibration->facet_start;
    for (int32_t v = 0; v < count; v++) {
        facets[v + 1] =
            pair_sides(&edges, (lbq_range){stars->start[v], stars->start[v + 1]}, facets[v], names);
        equilibration->matrix_start[v + 1] =
            equilibration->matrix_start[v] +
            (int64_t)(facets[v + 1] - facets[v]) * lbq_star_size(stars, v);
    }
    LBQ_TAKE(pool, equilibration->matrices, equilibration->matrix_start[count]);
    LBQ_TAKE(pool, equilibration->sources, lbq_stars_slot_count(stars));
    LBQ_TAKE(pool, equilibration->fluxes, 1 + 2 * (int64_t)facets[count]);
    LBQ_TAKE(pool, equilibration->sides, corners * d);
    for (int64_t k = 0; k < corners * d; k++)
        equilibration->sides[k] = edges.sides[stars->slots[k / d] * d + k % d];
    return fill_matrices(equilibration, scratch, &edges, most_cells);
}

lbq_status lbq_equilibration_init(lbq_equilibration *equilibration, lbq_pool *pool,
                                  const lbq_space *space, const lbq_space *pressure) {
    lbq_pool scratch = {0};
    LBQ_TRY(lbq_stars_init(&equilibration->stars, pool, pressure));
    const lbq_status status = build(equilibration, pool, &scratch, space);
    lbq_pool_release(&scratch);
    return status;
}

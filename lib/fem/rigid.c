#include "fem/rigid.h"

#include "fem/halo.h"
#include "linalg/vector.h"

#include <math.h>

enum {
    MOTIONS = 6 /* along the axes, and about them */
};

/* The squared share of a motion that may cross a wall. Nodes give a bent wall's normal roughly. */
static const double flat_misfit = 1e-14, bent_misfit = 1e-5, faceted_misfit = 1e-2;

/* Sums over a part, which the ranks add up. */
typedef struct {
    double held; /* its fixed nodes and open facets */
    double crossing[MOTIONS][MOTIONS], sliding[MOTIONS][MOTIONS];
} part_survey;

typedef struct {
    const lbq_space *space;
    const lbq_constraints *constraints;
    double *places; /* of the nodes, from their part's centre; alike in all copies of a node */
    part_survey *parts;
} mesh_survey;

static void rigid_velocities(int d, const double x[3], double u[MOTIONS][3]) {
    lbq_vector_fill(3 * (int64_t)MOTIONS, 0, (double *)u);
    for (int a = 0; a < 3; a++) {
        u[a][a] = a < d;
        u[3 + a][(a + 1) % 3] = d == 3 || a == 2 ? -x[(a + 2) % 3] : 0;
        u[3 + a][(a + 2) % 3] = d == 3 || a == 2 ? x[(a + 1) % 3] : 0;
    }
}

static void add_products(double u[MOTIONS][3], double sums[MOTIONS][MOTIONS]) {
    for (int k = 0; k < MOTIONS * MOTIONS; k++)
        sums[k / MOTIONS][k % MOTIONS] += lbq_dot(3, u[k / MOTIONS], u[k % MOTIONS]);
}

static void sum_over_ranks(const mesh_survey *survey, part_survey *parts) {
    lbq_reduce(survey->space->mesh, LBQ_SUM,
               survey->space->parts.count * (int)(sizeof *parts / sizeof(double)), (double *)parts);
}

/* A rotation must not tear periodic twins apart. */
static void survey_twins(const mesh_survey *survey) {
    const lbq_space *const space = survey->space;
    const int d = space->mesh->dimension;
    for (int32_t point = 0; point < space->point_count; point++) {
        const int64_t node = space->node_of_point[point];
        double shift[3] = {0}, u[MOTIONS][3];
        for (int a = 0; node >= 0 && a < d; a++)
            shift[a] = space->points[(int64_t)point * d + a] - survey->places[3 * node + a];
        if (lbq_dot(3, shift, shift) == 0)
            continue;
        rigid_velocities(d, shift, u);
        lbq_vector_fill(9, 0, (double *)u); /* translations tear nothing */
        add_products(u, survey->parts[space->parts.of_node[node]].crossing);
    }
}

static void survey_nodes(const mesh_survey *survey) {
    const lbq_space *const space = survey->space;
    for (int32_t node = 0; node < space->node_count; node++)
        lbq_vector_copy(space->mesh->dimension, lbq_space_node_point(space, node),
                        &survey->places[3 * (int64_t)node]);
    lbq_exchange_best(space, NULL, 3, survey->places);
    survey_twins(survey);
    for (int64_t node = 0; node < space->node_count; node++)
        survey->parts[space->parts.of_node[node]].held +=
            survey->constraints->state[node] == LBQ_NODE_FIXED;
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++)
        survey->parts[lbq_part_of_facet(space, facet)].held +=
            lbq_facet_is_open(space->mesh, survey->constraints->kinds, facet);
}

/* Moves each part's origin to its centre, and gives the largest distance from it. */
static double centre_places(const mesh_survey *survey, double *values, double *means) {
    const lbq_space *const space = survey->space;
    double square = 0;
    for (int a = 0; a < 3; a++) {
        for (int64_t node = 0; node < space->node_count; node++)
            values[node] = survey->places[3 * node + a];
        lbq_parts_means(space, values, means);
        for (int64_t node = 0; node < space->node_count; node++)
            survey->places[3 * node + a] -= means[space->parts.of_node[node]];
    }
    for (int64_t node = 0; node < space->node_count; node++)
        square = fmax(square, lbq_dot(3, &survey->places[3 * node], &survey->places[3 * node]));
    return sqrt(lbq_reduced(space->mesh, LBQ_MAX, square));
}

static void survey_walls(const mesh_survey *survey) {
    for (int32_t k = 0; k < survey->constraints->slip_count; k++) {
        const lbq_slip_node *const slip = &survey->constraints->slip_nodes[k];
        part_survey *const part = &survey->parts[survey->space->parts.of_node[slip->node]];
        double u[MOTIONS][3], across[MOTIONS][3];
        if (!lbq_owns(survey->space, slip->node))
            continue;
        rigid_velocities(survey->space->mesh->dimension, &survey->places[3 * (int64_t)slip->node],
                         u);
        for (int m = 0; m < 3 * MOTIONS; m++)
            across[m / 3][m % 3] = u[m / 3][m % 3] - lbq_dot(3, slip->projector[m % 3], u[m / 3]);
        add_products(u, part->sliding);
        add_products(across, part->crossing);
    }
}

static double form(const double matrix[MOTIONS][MOTIONS], const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < MOTIONS; i++)
        sum += a[i] * lbq_dot(MOTIONS, matrix[i], b);
    return sum;
}

/* Gram-Schmidt in the form `crossing`, worst first, until what is left crosses too little to count.
 * Those combinations then begin `basis`. */
static int find_free(const part_survey *part, int d, double misfit,
                     double basis[MOTIONS][MOTIONS]) {
    int count = 0;
    lbq_vector_fill((int64_t)MOTIONS * MOTIONS, 0, (double *)basis);
    for (int k = 0; part->held == 0 && k < MOTIONS; k++)
        if (d == 3 || k < 2 || k == 5)
            basis[count++][k] = 1;
    while (count > 0) {
        int worst = -1;
        double most = misfit, pivot[MOTIONS];
        for (int k = 0; k < count; k++) {
            const double crossing = form(part->crossing, basis[k], basis[k]);
            const double size = form(part->sliding, basis[k], basis[k]) + crossing;
            if (crossing > most * size) {
                most = crossing / size;
                worst = k;
            }
        }
        if (worst < 0)
            break;
        lbq_vector_copy(MOTIONS, basis[worst], pivot);
        for (int i = 0; i < MOTIONS; i++)
            basis[worst][i] = basis[count - 1][i];
        count--;
        for (int k = 0; k < count; k++) {
            const double share =
                form(part->crossing, basis[k], pivot) / form(part->crossing, pivot, pivot);
            for (int i = 0; i < MOTIONS; i++)
                basis[k][i] -= share * pivot[i];
        }
    }
    lbq_vector_fill((int64_t)(MOTIONS - count) * MOTIONS, 0, (double *)(basis + count));
    return count;
}

void lbq_work_in_parts(const lbq_space *space, const double *load, const double *u, double *sums) {
    const int d = space->mesh->dimension;
    lbq_vector_fill(space->parts.count, 0, sums);
    for (int64_t node = 0; node < space->node_count; node++)
        sums[space->parts.of_node[node]] += lbq_dot(d, &load[node * d], &u[node * d]);
    lbq_reduce(space->mesh, LBQ_SUM, space->parts.count, sums);
}

void lbq_add_in_parts(const lbq_space *space, const double *amounts, const double *x, double *y) {
    const int d = space->mesh->dimension;
    for (int64_t k = 0; k < (int64_t)space->node_count * d; k++)
        y[k] += amounts[space->parts.of_node[k / d]] * x[k];
}

/* Scales mode m, and takes it out of the later ones. */
static void orthonormalise(const lbq_rigid_motions *motions, const lbq_space *space, int m,
                           double *image, double *sums) {
    const int d = space->mesh->dimension;
    const int64_t length = (int64_t)space->node_count * d;
    double *const mode = &motions->modes[m * length];
    lbq_matrix_multiply(&space->mass, d, mode, image, 1);
    lbq_work_in_parts(space, image, mode, sums);
    for (int64_t k = 0; k < length; k++) {
        const double square = sums[space->parts.of_node[k / d]];
        mode[k] *= square > 0 ? 1 / sqrt(square) : 0;
        image[k] *= square > 0 ? -1 / sqrt(square) : 0;
    }
    for (int later = m + 1; later < motions->count; later++) {
        lbq_work_in_parts(space, image, &motions->modes[later * length], sums);
        lbq_add_in_parts(space, sums, mode, &motions->modes[later * length]);
    }
}

static lbq_status find(lbq_rigid_motions *motions, lbq_pool *pool, lbq_pool *scratch,
                       mesh_survey *survey) {
    const lbq_space *const space = survey->space;
    const int d = space->mesh->dimension;
    const int64_t length = (int64_t)space->node_count * d;
    double *work, *sums, (*bases)[MOTIONS][MOTIONS];
    LBQ_TAKE(scratch, survey->places, 3 * (int64_t)space->node_count);
    LBQ_TAKE(scratch, survey->parts, space->parts.count);
    LBQ_TAKE(scratch, bases, space->parts.count);
    LBQ_TAKE(scratch, sums, space->parts.count);
    LBQ_TAKE(scratch, work, length);
    const bool bent = survey->constraints->bent;
    const bool faceted = bent && !lbq_on_any_rank(space->mesh, space->mesh->curved);
    survey_nodes(survey);
    motions->extent = 2 * centre_places(survey, work, sums);
    survey_walls(survey);
    sum_over_ranks(survey, survey->parts);
    for (int32_t part = 0; part < space->parts.count; part++) {
        const part_survey *const own = &survey->parts[part];
        if (space->parts.volumes[part] <= 0)
            continue;
        const int at_most = faceted ? find_free(own, d, faceted_misfit, bases[part]) : 0;
        const int count = find_free(own, d, bent ? bent_misfit : flat_misfit, bases[part]);
        motions->rough |= at_most > count;
        motions->count = count > motions->count ? count : motions->count;
    }
    LBQ_TAKE(pool, motions->modes, motions->count * length);
    for (int m = 0; m < motions->count; m++) {
        double *const mode = &motions->modes[m * length];
        for (int64_t node = 0; node < space->node_count; node++) {
            double u[MOTIONS][3];
            rigid_velocities(d, &survey->places[3 * node], u);
            for (int k = 0; k < MOTIONS * d; k++)
                mode[node * d + k % d] +=
                    bases[space->parts.of_node[node]][m][k / d] * u[k / d][k % d];
        }
        lbq_constraints_project(survey->constraints, (lbq_range){0, space->node_count}, mode);
    }
    for (int m = 0; m < motions->count; m++)
        orthonormalise(motions, space, m, work, sums);
    return LBQ_OK;
}

lbq_status lbq_find_rigid_motions(lbq_rigid_motions *motions, lbq_pool *pool,
                                  const lbq_space *space, const lbq_constraints *constraints) {
    lbq_pool scratch = {0};
    *motions = (lbq_rigid_motions){0};
    const lbq_status status =
        find(motions, pool, &scratch, &(mesh_survey){.space = space, .constraints = constraints});
    lbq_pool_release(&scratch);
    return lbq_agree(space->mesh, status);
}

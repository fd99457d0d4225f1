/* Eddies that make Rv - v orthogonal to the polynomial forces f of degree k - 2.
 *
 * About a vertex V such a force is grad q_V plus a field that circles V, where q_V is its work
 * along the rays from V. The part of Rv - v that belongs to V cancels the divergence r as it is
 * tested with I(l_V q), where I interpolates among the pressures. So no gradient works on it.
 * Eddies, which have neither a divergence nor a normal trace, see to it that no circling field
 * does. They need only answer the forces  psi (x_a e_b - x_b e_a),  with psi of degree k - 3. */
#include "fem/reconstruction.h"

#include "linalg/dense.h"
#include "linalg/vector.h"

typedef double point_field[LBQ_MAX_POINTS][3];

typedef struct {
    int a, b, psi;
    point_field weighted;          /* the force, times the weights */
    point_field eddy;              /* on which it works most */
    double rays[4][LBQ_MAX_NODES]; /* q_V at the pressure's nodes, for each corner */
} circling_force;

typedef struct {
    const lbq_reconstruction *reconstruction;
    lbq_element element; /* of psi */
    lbq_table psi, pressure;
    lbq_rule line;
    int count;
    circling_force *forces;
    double *inverse; /* of the works of each force on each one's eddy */
} eddies;

static double work_on(const eddies *job, const circling_force *force, const double *field,
                      int stride) {
    double work = 0;
    for (int q = 0; q < job->psi.rule.count; q++)
        work += lbq_dot(3, force->weighted[q], &field[q * stride]);
    return work;
}

/* The curl of l_0 l_1 l_2 psi in the planes along a triangle with these corners. */
static void find_eddy(const eddies *job, const int corners[3], int psi, point_field eddy) {
    for (int q = 0; q < job->psi.rule.count; q++) {
        const lbq_shapes *const shapes = &job->psi.shapes[q];
        double l[3], edges[2][3], slopes[2];
        for (int k = 0; k < 3; k++)
            l[k] = lbq_barycentric(job->psi.rule.points[q], corners[k]);
        for (int e = 0; e < 2; e++) {
            for (int b = 0; b < 3; b++)
                edges[e][b] = (corners[e + 1] == b + 1) - (corners[0] == b + 1);
            slopes[e] = (l[0] - l[e + 1]) * l[2 - e] * shapes->value[psi] +
                        l[0] * l[1] * l[2] * lbq_dot(3, edges[e], shapes->derivative[psi]);
        }
        for (int b = 0; b < 3; b++)
            eddy[q][b] = edges[0][b] * slopes[1] - edges[1][b] * slopes[0];
    }
}

/* The sum of all eddies, each times the force's work on it. */
static void gather_eddies(const eddies *job, circling_force *force) {
    static const int triangles[4][3] = {{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}};
    for (int t = 0; t < (job->element.dimension == 2 ? 1 : 4); t++)
        for (int psi = 0; psi < job->element.count; psi++) {
            point_field eddy;
            find_eddy(job, triangles[t], psi, eddy);
            const double work = work_on(job, force, (const double *)eddy, 3);
            for (int k = 0; k < 3 * job->psi.rule.count; k++)
                force->eddy[k / 3][k % 3] += work * eddy[k / 3][k % 3];
        }
}

static double work_along(const eddies *job, const circling_force *force, const double from[3],
                         const double to[3]) {
    double mean = 0;
    for (int q = 0; q < job->line.count; q++) {
        double x[3];
        lbq_shapes shapes;
        for (int b = 0; b < 3; b++)
            x[b] = from[b] + job->line.points[q][0] * (to[b] - from[b]);
        lbq_element_evaluate(&job->element, x, &shapes);
        mean += job->line.weights[q] * shapes.value[force->psi];
    }
    return mean * (from[force->a] * to[force->b] - from[force->b] * to[force->a]);
}

static void add_force(eddies *job, int a, int b, int psi) {
    const lbq_element *const pressure = &job->reconstruction->pressure->element;
    const lbq_rule *const rule = &job->psi.rule;
    circling_force *const force = &job->forces[job->count++];
    *force = (circling_force){.a = a, .b = b, .psi = psi};
    for (int q = 0; q < rule->count; q++) {
        const double size = rule->weights[q] * job->psi.shapes[q].value[psi];
        force->weighted[q][a] = -size * rule->points[q][b];
        force->weighted[q][b] = size * rule->points[q][a];
    }
    gather_eddies(job, force);
    for (int v = 0; v <= pressure->dimension; v++)
        for (int j = 0; j < pressure->count; j++)
            force->rays[v][j] =
                work_along(job, force, &pressure->barycentric[v][1], &pressure->barycentric[j][1]);
}

/* In 3D, those that circle the first axis and hold the factor x_0 are sums of the others. */
static lbq_status list_forces(eddies *job, lbq_pool *scratch) {
    LBQ_TAKE(scratch, job->forces, 3 * job->element.count);
    for (int b = 1; b < job->element.dimension; b++)
        for (int a = 0; a < b; a++)
            for (int psi = 0; psi < job->element.count; psi++)
                if (a == 0 || job->element.index[psi][1] == 0)
                    add_force(job, a, b, psi);
    const int n = job->count;
    double *works;
    LBQ_TAKE(scratch, works, n * n);
    LBQ_TAKE(scratch, job->inverse, n * n);
    for (int k = 0; k < n * n; k++) {
        works[k] = work_on(job, &job->forces[k / n], (const double *)job->forces[k % n].eddy, 3);
        job->inverse[k] = k / n == k % n;
    }
    lbq_dense_solve(n, works, n, job->inverse);
    return LBQ_OK;
}

/* Adds eddies to a field until each force does the work on it that `wanted` says. */
static void meet(const eddies *job, double *wanted, double *field, int stride) {
    for (int f = 0; f < job->count; f++)
        wanted[f] -= work_on(job, &job->forces[f], field, stride);
    for (int f = 0; f < job->count; f++) {
        const double size = lbq_dot(job->count, &job->inverse[f * job->count], wanted);
        for (int k = 0; k < 3 * job->psi.rule.count; k++)
            field[k / 3 * stride + k % 3] += size * job->forces[f].eddy[k / 3][k % 3];
    }
}

/* A carrier of the corner v is to feel grad q_v alone. */
static void mend_carrier(const eddies *job, int side, int v) {
    double(*const carriers)[LBQ_MAX_SIDES][3] = job->reconstruction->carriers;
    double wanted[LBQ_MAX_NODES] = {0};
    for (int j = 0; j < job->reconstruction->pressure->element.count; j++) {
        double work = 0;
        for (int q = 0; q < job->psi.rule.count; q++)
            work += job->psi.rule.weights[q] *
                    lbq_dot(3, carriers[q][side], job->pressure.shapes[q].derivative[j]);
        for (int f = 0; f < job->count; f++)
            wanted[f] += job->forces[f].rays[v][j] * work;
    }
    meet(job, wanted, (double *)carriers + 3 * side, 3 * LBQ_MAX_SIDES);
}

/* The bubbles are to feel r times the sum over V of I(l_V q_V), less the mean of q_V times l_V,
 * which is the carriers' part. */
static void mend_bubble(const eddies *job, int node) {
    const lbq_reconstruction *const reconstruction = job->reconstruction;
    const lbq_element *const pressure = &reconstruction->pressure->element;
    double wanted[LBQ_MAX_NODES] = {0};
    for (int j = 0; j < pressure->count; j++) {
        double mean = 0;
        for (int q = 0; q < job->psi.rule.count; q++)
            mean += (pressure->dimension == 2 ? 2 : 6) * job->psi.rule.weights[q] *
                    job->pressure.shapes[q].value[j];
        for (int v = 0; v <= pressure->dimension; v++) {
            const double share =
                pressure->barycentric[j][v] * reconstruction->pressure_at_nodes[node].value[j] -
                reconstruction->space->element.barycentric[node][v] * mean;
            for (int f = 0; f < job->count; f++)
                wanted[f] += job->forces[f].rays[v][j] * share;
        }
    }
    meet(job, wanted, (double *)reconstruction->bubbles + 3 * node, 3 * LBQ_MAX_NODES);
}

static lbq_status add_eddies(eddies *job, lbq_pool *scratch) {
    const lbq_space *const space = job->reconstruction->space;
    const lbq_rule *const rule = &space->cell_table.rule;
    const int d = space->element.dimension;
    job->element = lbq_element_of(d, space->element.degree - 3);
    LBQ_TRY(lbq_table_init(&job->psi, scratch, &job->element, rule));
    LBQ_TRY(lbq_table_init(&job->pressure, scratch, &job->reconstruction->pressure->element, rule));
    LBQ_TRY(lbq_rule_init(&job->line, scratch, 1, job->element.degree));
    LBQ_TRY(list_forces(job, scratch));
    for (int side = 0; side < (d + 1) * d; side++)
        mend_carrier(job, side, side / d);
    for (int node = 0; node < space->element.count; node++)
        mend_bubble(job, node);
    return LBQ_OK;
}

lbq_status lbq_add_eddies(const lbq_reconstruction *reconstruction) {
    if (reconstruction->space->element.degree < 3)
        return LBQ_OK;
    lbq_pool scratch = {0};
    const lbq_status status = add_eddies(&(eddies){.reconstruction = reconstruction}, &scratch);
    lbq_pool_release(&scratch);
    return status;
}

#include "fem/sheet.h"

#include "fem/halo.h"
#include "fem/sample.h"

#include <math.h>

enum {
    MOST_ITERATIONS = 1000
};

/* The axis that a facet faces most, and its sign. The weights keep diagonals from being ties. */
static int facing_of(const lbq_space *space, int32_t facet) {
    static const double weights[3] = {1, 0.97, 0.94};
    const lbq_sample sample = lbq_sample_facet(space, facet, 0);
    int axis = 0;
    for (int a = 1; a < 3; a++)
        if (weights[a] * fabs(sample.normal[a]) > weights[axis] * fabs(sample.normal[axis]))
            axis = a;
    return 2 * axis + (sample.normal[axis] > 0);
}

static double kind_of(const lbq_space *space, const int *labels, int32_t facet) {
    return labels[facet] < 0 ? -1 : 6.0 * labels[facet] + facing_of(space, facet);
}

static double name_of(const lbq_mesh *mesh, int32_t facet) {
    return 4 * (double)lbq_global_cell(mesh, mesh->facets[facet].cell) + mesh->facets[facet].side;
}

static bool is_free(const lbq_sheet *sheet, int32_t node) {
    return sheet->constraints->state[node] != LBQ_NODE_FIXED;
}

/* Grows the sheet from the facet named `seed`, and flags its nodes. */
static void flood(lbq_sheet *sheet, int *labels, double seed, double kind, bool *reached) {
    const lbq_mesh *const mesh = sheet->space->mesh;
    for (bool grew = true; lbq_on_any_rank(mesh, grew) && lbq_agree(mesh, LBQ_OK) == LBQ_OK;) {
        grew = false;
        for (int32_t facet = 0; facet < mesh->facet_count; facet++) {
            if (labels[facet] < 0)
                continue;
            const lbq_facet_nodes on = lbq_facet_nodes_of(sheet->space, facet);
            bool joins = name_of(mesh, facet) == seed;
            for (int i = 0; i < on.count; i++)
                joins |= reached[on.nodes[i]] && is_free(sheet, on.nodes[i]);
            if (!joins || kind_of(sheet->space, labels, facet) != kind)
                continue;
            for (int i = 0; i < on.count; i++)
                reached[on.nodes[i]] = grew = true;
            labels[facet] = -1;
            sheet->facets[sheet->facet_count++] = facet;
        }
        lbq_exchange_flags(sheet->space, reached);
    }
}

static void integrate_facet(lbq_sheet *sheet, int64_t k) {
    const lbq_facet_nodes *const on = &sheet->on[k];
    const int64_t n = on->count;
    for (int q = 0; q < lbq_facet_point_count(sheet->space); q++) {
        const lbq_sample sample = lbq_sample_facet(sheet->space, sheet->facets[k], q);
        for (int i = 0; i < n; i++) {
            const double share = sample.weight * sample.shapes->value[on->local[i]];
            for (int a = 0; a < 3; a++) {
                sheet->areas[(k * n + i) * 3 + a] += share * sample.normal[a];
                sheet->normal[a] += share * sample.normal[a];
            }
            for (int j = 0; j < n; j++)
                sheet->mass[(k * n + i) * n + j] += share * sample.shapes->value[on->local[j]];
        }
    }
}

/* The product of two gradients along a surface. */
static double along(const double *a, const double *b, const double *normal) {
    return lbq_dot(3, a, b) - lbq_dot(3, a, normal) * lbq_dot(3, b, normal);
}

void lbq_sheet_weigh(const lbq_sheet *sheet, int64_t index, const double *coefficient) {
    const lbq_facet_nodes *const on = &sheet->on[index];
    const int64_t n = on->count;
    double *const stiffness = &sheet->stiffness[index * n * n];
    lbq_vector_fill(n * n, 0, stiffness);
    for (int q = 0; q < lbq_facet_point_count(sheet->space); q++) {
        const lbq_sample sample = lbq_sample_facet(sheet->space, sheet->facets[index], q);
        double gradients[LBQ_MAX_NODES][3];
        lbq_sample_basis_gradients(&sample, gradients);
        for (int k = 0; k < n * n; k++)
            stiffness[k] +=
                sample.weight * coefficient[q] *
                along(gradients[on->local[k / n]], gradients[on->local[k % n]], sample.normal);
    }
}

/* With c the corner off the edge and h the height over it, (x - c) / h has a normal component of
 * one on that edge and of zero on the others. So the divergence theorem gives the integral. */
void lbq_add_rim_load(const lbq_space *space, int32_t facet, const double *marked, double stress,
                      double *load) {
    const int d = space->mesh->dimension;
    const lbq_facet where = space->mesh->facets[facet];
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    int corner = 0, off = 0;
    for (int v = 0; v <= d; v++)
        if (v != where.side && marked[lbq_space_cell_nodes(space, where.cell)[v]] == 0) {
            corner = v;
            off++;
        }
    for (int q = 0; off == 1 && q < lbq_facet_point_count(space); q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        const double *const point = space->side_tables[where.side].rule.points[q];
        double derivative[3] = {0}, arm[3] = {0}, slope[3];
        for (int a = 0; a < d; a++) {
            derivative[a] = corner == 0 ? -1 : a + 1 == corner;
            arm[a] = point[a] - (a + 1 == corner);
        }
        lbq_sample_push(&sample, derivative, slope);
        const double weight = stress * sample.weight * sqrt(along(slope, slope, sample.normal));
        for (int i = 0; i < on.count; i++)
            load[on.nodes[i]] += weight * (lbq_dot(d, sample.shapes->derivative[on.local[i]], arm) +
                                           (d - 1) * sample.shapes->value[on.local[i]]);
    }
}

static lbq_status describe(lbq_sheet *sheet, lbq_pool *pool, const bool *reached) {
    const int64_t n = lbq_element_side_count(&sheet->space->element);
    LBQ_TAKE(pool, sheet->on, sheet->facet_count);
    LBQ_TAKE(pool, sheet->mass, sheet->facet_count * n * n);
    LBQ_TAKE(pool, sheet->stiffness, sheet->facet_count * n * n);
    LBQ_TAKE(pool, sheet->areas, sheet->facet_count * n * 3);
    for (int32_t k = 0; k < sheet->facet_count; k++) {
        sheet->on[k] = lbq_facet_nodes_of(sheet->space, sheet->facets[k]);
        integrate_facet(sheet, k);
    }
    lbq_reduce(sheet->space->mesh, LBQ_SUM, 3, sheet->normal);
    int32_t count = 0;
    for (int32_t node = 0; node < sheet->space->node_count; node++)
        count += reached[node];
    LBQ_TAKE(pool, sheet->nodes, count);
    for (int32_t node = 0; node < sheet->space->node_count; node++)
        if (reached[node])
            sheet->nodes[sheet->node_count++] = node;
    return LBQ_OK;
}

lbq_status lbq_find_sheet(lbq_sheet *sheet, lbq_pool *pool, int *labels, bool *found) {
    const lbq_mesh *const mesh = sheet->space->mesh;
    double seed = -1, kind = -1;
    int32_t left = 0;
    bool *reached;
    for (int32_t facet = 0; facet < mesh->facet_count; facet++) {
        seed = labels[facet] < 0 ? seed : fmax(seed, name_of(mesh, facet));
        left += labels[facet] >= 0;
    }
    seed = lbq_reduced(mesh, LBQ_MAX, seed);
    LBQ_TRY(lbq_agree(mesh, LBQ_OK));
    if (!(*found = seed >= 0))
        return LBQ_OK;
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        kind = name_of(mesh, facet) == seed ? kind_of(sheet->space, labels, facet) : kind;
    LBQ_TAKE(pool, sheet->facets, left);
    LBQ_TAKE(pool, reached, sheet->space->node_count);
    flood(sheet, labels, seed, lbq_reduced(mesh, LBQ_MAX, kind), reached);
    LBQ_TRY(describe(sheet, pool, reached));
    lbq_pool_give_back(pool, reached);
    return LBQ_OK;
}

static void clear(const lbq_sheet *sheet, double *y) {
    for (int32_t k = 0; k < sheet->node_count; k++)
        y[sheet->nodes[k]] = 0;
}

/* With NULL for x it gives the diagonal. */
static void apply(const lbq_sheet *sheet, lbq_sheet_form form, const double *x, int stride,
                  double *y) {
    clear(sheet, y);
    for (int64_t k = 0, entry = 0; k < sheet->facet_count; k++) {
        const lbq_facet_nodes *const on = &sheet->on[k];
        for (int i = 0; i < on->count; i++)
            for (int j = 0; j < on->count; j++, entry++)
                if (is_free(sheet, on->nodes[i]))
                    y[on->nodes[i]] += (form.mass * sheet->mass[entry] +
                                        form.stiffness * sheet->stiffness[entry]) *
                                       (x ? x[on->nodes[j] * stride] : i == j);
    }
    lbq_exchange(sheet->space, LBQ_SUM, 1, y);
}

void lbq_sheet_apply(const lbq_sheet *sheet, lbq_sheet_form form, const double *x, int stride,
                     double *y) {
    lbq_vector_fill(sheet->space->node_count, 0, y);
    apply(sheet, form, x, stride, y);
}

double lbq_sheet_stiffest(const lbq_sheet *sheet) {
    const int64_t n = lbq_element_side_count(&sheet->space->element);
    double ratio = 0;
    for (int64_t k = 0; k < sheet->facet_count * n; k++)
        ratio = fmax(ratio, sheet->stiffness[k * n + k % n] / sheet->mass[k * n + k % n]);
    return lbq_reduced(sheet->space->mesh, LBQ_MAX, ratio);
}

/* The sum of x y over `divisor`, or over one if that is NULL. */
static double dot(const lbq_sheet *sheet, const double *x, const double *y, const double *divisor) {
    double sum = 0;
    for (int32_t k = 0; k < sheet->node_count; k++) {
        const int32_t i = sheet->nodes[k];
        if (is_free(sheet, i) && lbq_owns(sheet->space, i))
            sum += x[i] * y[i] / (divisor ? divisor[i] : 1);
    }
    return lbq_reduced(sheet->space->mesh, LBQ_SUM, sum);
}

void lbq_sheet_solve(const lbq_sheet *sheet, lbq_sheet_form form, double *load, double *x,
                     double *work) {
    const int64_t length = sheet->space->node_count;
    double *const diagonal = work, *const direction = work + length,
                  *const image = work + 2 * length;
    lbq_vector_fill(3 * length, 0, work);
    apply(sheet, form, NULL, 1, diagonal);
    clear(sheet, x);
    double square = dot(sheet, load, load, diagonal), turn = 0;
    const double enough = 1e-22 * square;
    for (int iteration = 0; square > enough && iteration < MOST_ITERATIONS &&
                            lbq_agree(sheet->space->mesh, LBQ_OK) == LBQ_OK;
         iteration++) {
        for (int32_t k = 0; k < sheet->node_count; k++) {
            const int32_t i = sheet->nodes[k];
            direction[i] = is_free(sheet, i) ? load[i] / diagonal[i] + turn * direction[i] : 0;
        }
        apply(sheet, form, direction, 1, image);
        const double stride = square / dot(sheet, direction, image, NULL), before = square;
        for (int32_t k = 0; k < sheet->node_count; k++) {
            x[sheet->nodes[k]] += stride * direction[sheet->nodes[k]];
            load[sheet->nodes[k]] -= stride * image[sheet->nodes[k]];
        }
        square = dot(sheet, load, load, diagonal);
        turn = square / before;
    }
}

double lbq_sheet_flux(const lbq_sheet *sheet, const double *values, int components) {
    const double *area = sheet->areas;
    double flux = 0;
    for (int32_t k = 0; k < sheet->facet_count; k++)
        for (int i = 0; i < sheet->on[k].count; i++, area += 3) {
            const double *const value = &values[sheet->on[k].nodes[i] * components];
            flux += components > 1 ? lbq_dot(components, area, value)
                                   : *value * lbq_dot(3, area, sheet->normal);
        }
    return lbq_reduced(sheet->space->mesh, LBQ_SUM, flux);
}

#include "flow/ducts.h"

#include "core/grow.h"
#include "fem/facet_mass.h"
#include "fem/sample.h"

#include <math.h>

/* Over one spacing of the nodes. The stress sets in between this Peclet number and its double. */
static const double resolved_peclet = 2;

void lbq_ducts_clear(lbq_ducts *ducts) {
    lbq_pool_release(&ducts->pool);
    *ducts = (lbq_ducts){0};
}

static int label_of(const lbq_conditions *conditions, int32_t facet) {
    const int owner = conditions->owner[facet];
    return conditions->patches[owner].condition.opening == LBQ_OPEN_OUTFLOW ? -1 : owner;
}

static lbq_status build(lbq_ducts *ducts, const lbq_equation *momentum) {
    const lbq_space *const space = momentum->system.space;
    LBQ_TAKE(&ducts->pool, ducts->labels, space->mesh->facet_count);
    LBQ_TAKE(&ducts->pool, ducts->work,
             5 * (int64_t)space->node_count + lbq_facet_point_count(space));
    LBQ_TAKE(&ducts->pool, ducts->drive, space->node_count);
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++)
        ducts->labels[facet] = label_of(&momentum->conditions, facet);
    for (bool found = true; found; ducts->count += found) {
        LBQ_RESERVE(&ducts->pool, ducts->sheets, ducts->capacity, ducts->count + 1);
        ducts->sheets[ducts->count] =
            (lbq_sheet){.space = space, .constraints = &momentum->constraints};
        LBQ_TRY(lbq_find_sheet(&ducts->sheets[ducts->count], &ducts->pool, ducts->labels, &found));
    }
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++)
        ducts->labels[facet] = label_of(&momentum->conditions, facet);
    return LBQ_OK;
}

static lbq_status resolve(lbq_ducts *ducts, const lbq_equation *momentum) {
    const lbq_conditions *const conditions = &momentum->conditions;
    const lbq_mesh *const mesh = conditions->space->mesh;
    bool any = false, outdated = !ducts->labels;
    for (int k = 0; k < conditions->count; k++)
        any |= conditions->stated[k].opening != LBQ_OPEN_OUTFLOW;
    for (int32_t facet = 0; !outdated && facet < mesh->facet_count; facet++)
        outdated = ducts->labels[facet] != label_of(conditions, facet);
    if (any && !lbq_on_any_rank(mesh, outdated))
        return LBQ_OK;
    lbq_ducts_clear(ducts);
    const lbq_status status = any ? lbq_agree(mesh, build(ducts, momentum)) : LBQ_OK;
    if (status != LBQ_OK)
        lbq_ducts_clear(ducts);
    return status;
}

/* From 0 to 1. */
static double share_of_stress(const lbq_sheet *sheet, const lbq_equation *momentum,
                              const double *wind) {
    const lbq_space *const space = sheet->space;
    const int d = space->mesh->dimension;
    double peclet = 0;
    for (int32_t k = 0; k < sheet->facet_count; k++) {
        const lbq_facet where = space->mesh->facets[sheet->facets[k]];
        lbq_sample sample = lbq_sample_facet(space, sheet->facets[k], 0);
        const double spacing =
            1 / lbq_side_normal(&sample.map, where.side, sample.normal) / space->element.degree;
        const double viscosity = lbq_coefficient_in(&momentum->diffusion, space, where.cell);
        for (int i = 0; i < sheet->on[k].count; i++)
            peclet = fmax(peclet, -lbq_dot(d, &wind[sheet->on[k].nodes[i] * d], sample.normal) *
                                      spacing / viscosity);
    }
    return fmin(lbq_reduced(space->mesh, LBQ_MAX, peclet) / resolved_peclet - 1, 1);
}

/* A duct that was not needed before starts from the flow itself. Its rim moves with the walls. */
static void start_profile(const lbq_sheet *sheet, const lbq_duct_data *data) {
    const int d = sheet->space->mesh->dimension;
    bool known = false;
    for (int32_t k = 0; k < sheet->node_count; k++)
        known |= lbq_dot(d, &data->profiles[sheet->nodes[k] * d],
                         &data->profiles[sheet->nodes[k] * d]) > 0;
    const double *const start =
        lbq_on_any_rank(sheet->space->mesh, known) ? data->profiles : data->newest;
    for (int32_t k = 0; k < sheet->node_count; k++) {
        const int32_t node = sheet->nodes[k];
        const bool fixed = sheet->constraints->state[node] == LBQ_NODE_FIXED;
        lbq_vector_copy(d, &(fixed ? data->ahead : start)[node * d],
                        &data->next_profiles[node * d]);
    }
}

/* The wind on the walls, as a load along the sheet's normal and times that vector's length. */
static void load_shear(const lbq_sheet *sheet, const lbq_conditions *conditions, double *marked,
                       double *load) {
    const lbq_space *const space = sheet->space;
    const int d = space->mesh->dimension;
    lbq_vector_fill(space->node_count, 0, marked);
    for (int32_t k = 0; k < sheet->node_count; k++)
        marked[sheet->nodes[k]] = 1;
    for (int k = 0; k < conditions->count; k++) {
        const lbq_patch *const patch = &conditions->patches[k];
        const lbq_load *const shear = &patch->load;
        if (patch->condition.kind != LBQ_BOUNDARY_SLIP || !patch->condition.data.function)
            continue;
        for (int64_t f = 0; f < patch->condition.facet_count; f++) {
            double sum = 0;
            for (int q = 0; q < shear->per_item; q++)
                sum += lbq_dot(d, &shear->values[(f * shear->per_item + q) * d], sheet->normal);
            lbq_add_rim_load(space, patch->condition.facets[f], marked, sum / shear->per_item,
                             load);
        }
    }
}

/* Likewise. In a duct that slopes, the weight of a layered fluid would be borne by the pressure. */
static void load_buoyancy(const lbq_sheet *sheet, const lbq_buoyancy *buoyancy, double *load) {
    const int d = sheet->space->mesh->dimension;
    const double rise = lbq_dot(d, buoyancy->gravity->up, sheet->normal);
    if (!buoyancy->acts || buoyancy->gravity->ups ||
        rise * rise < 0.999 * lbq_dot(d, sheet->normal, sheet->normal))
        return;
    const double *mass = sheet->mass;
    for (const lbq_facet_nodes *on = sheet->on; on < sheet->on + sheet->facet_count; on++)
        for (int k = 0; k < on->count * on->count; k++, mass++)
            load[on->nodes[k / on->count]] +=
                *mass * lbq_dot(d, &buoyancy->force[on->nodes[k % on->count] * d], sheet->normal);
}

/* Gives the duct the viscosity at the opening, and finds what drives it besides G. */
static void describe_duct(const lbq_sheet *sheet, const lbq_equation *momentum,
                          const lbq_duct_data *data, double *work, double *drive) {
    for (int32_t k = 0; k < sheet->facet_count; k++) {
        lbq_coefficient_on_facet(&momentum->diffusion, sheet->space, sheet->facets[k], work);
        lbq_sheet_weigh(sheet, k, work);
    }
    lbq_vector_fill(sheet->space->node_count, 0, drive);
    load_shear(sheet, &momentum->conditions, work, drive);
    load_buoyancy(sheet, data->buoyancy, drive);
    lbq_exchange(sheet->space, LBQ_SUM, 1, drive);
}

/* By Crank-Nicolson, but nearer to backward Euler where that would oscillate. */
static void advance_profile(const lbq_sheet *sheet, const lbq_duct_data *data, const double *drive,
                            double *work) {
    const int d = sheet->space->mesh->dimension;
    const int64_t length = sheet->space->node_count;
    const double dt = data->dt, square = lbq_dot(d, sheet->normal, sheet->normal);
    const lbq_sheet_form form = {1, fmax(dt / 2, dt - 1 / lbq_sheet_stiffest(sheet))};
    double *const profile = data->next_profiles, *const load = work, *const change = work + length;
    for (int a = 0; a < d; a++) {
        lbq_sheet_apply(sheet, (lbq_sheet_form){0, -dt}, profile + a, d, load);
        for (int32_t k = 0; square > 0 && k < sheet->node_count; k++)
            load[sheet->nodes[k]] += dt * drive[sheet->nodes[k]] * sheet->normal[a] / square;
        lbq_sheet_solve(sheet, form, load, change, work + 2 * length);
        for (int32_t k = 0; k < sheet->node_count; k++)
            profile[sheet->nodes[k] * d + a] += change[sheet->nodes[k]];
    }
    lbq_sheet_apply(sheet, (lbq_sheet_form){1, 0}, &(double){1}, 0, load);
    lbq_sheet_solve(sheet, form, load, change, work + 2 * length);
    const double lacking =
        lbq_sheet_flux(sheet, data->ahead, d) - lbq_sheet_flux(sheet, profile, d);
    const double response = lbq_sheet_flux(sheet, change, 1);
    for (int32_t k = 0; response > 0 && k < sheet->node_count; k++)
        for (int a = 0; a < d; a++)
            profile[sheet->nodes[k] * d + a] +=
                lacking / response * change[sheet->nodes[k]] * sheet->normal[a];
}

static void add_stress(lbq_equation *momentum, int32_t facet, double share,
                       const lbq_duct_data *data) {
    const lbq_space *const space = momentum->system.space;
    const int d = space->mesh->dimension;
    const lbq_facet_form form = {.wind = data->wind, .entering = share / 2};
    (void)lbq_add_facet_mass(space, facet, &form, &momentum->system.matrix, NULL);
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        const double weight =
            sample.weight * form.entering * fmax(-lbq_sample_outflow(&sample, data->wind, d), 0);
        for (int a = 0; a < d; a++) {
            const double pull = weight * lbq_sample_value(&sample, data->next_profiles, d, a);
            for (int i = 0; i < sample.count; i++)
                momentum->load[sample.nodes[i] * d + a] += pull * sample.shapes->value[i];
        }
    }
}

lbq_status lbq_add_ducts(lbq_ducts *ducts, lbq_equation *momentum, const lbq_duct_data *data) {
    lbq_vector_fill(lbq_system_field_length(&momentum->system), 0, data->next_profiles);
    LBQ_TRY(resolve(ducts, momentum));
    for (int s = 0; s < ducts->count; s++) {
        const lbq_sheet *const sheet = &ducts->sheets[s];
        const double share = share_of_stress(sheet, momentum, data->wind);
        if (share <= 0)
            continue;
        start_profile(sheet, data);
        describe_duct(sheet, momentum, data, ducts->work, ducts->drive);
        advance_profile(sheet, data, ducts->drive, ducts->work);
        for (int32_t k = 0; k < sheet->facet_count; k++)
            add_stress(momentum, sheet->facets[k], share, data);
    }
    return LBQ_OK;
}

/* Each point counts with the fluid that enters there, as in the work that the stress does. */
void lbq_measure_ducts(lbq_ducts *ducts, const lbq_equation *momentum, const lbq_duct_data *data,
                       const double *u) {
    const lbq_space *const space = momentum->system.space;
    const int d = space->mesh->dimension, points = lbq_facet_point_count(space);
    ducts->misfit = 0;
    for (int s = 0; s < ducts->count; s++) {
        const lbq_sheet *const sheet = &ducts->sheets[s];
        const double share = share_of_stress(sheet, momentum, data->wind);
        double sums[2] = {0};
        for (int32_t k = 0; share > 0 && k < sheet->facet_count * points; k++) {
            const lbq_sample sample =
                lbq_sample_facet(space, sheet->facets[k / points], k % points);
            const double outflow = lbq_sample_outflow(&sample, data->wind, d);
            sums[0] += sample.weight * share / 2 * pow(fmin(outflow, 0), 2) *
                       (lbq_sample_outflow(&sample, u, d) -
                        lbq_sample_outflow(&sample, data->next_profiles, d));
            sums[1] += sample.weight * fabs(outflow);
        }
        lbq_reduce(space->mesh, LBQ_SUM, 2, sums);
        ducts->misfit = fmax(ducts->misfit, sums[1] > 0 ? fabs(sums[0]) / sums[1] : 0);
    }
}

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
    LBQ_TAKE(&ducts->pool, ducts->work, 5 * (int64_t)space->node_count);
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

typedef struct {
    double share, viscosity; /* of the stress, from 0 to 1; the greatest of the facets */
} duct_survey;

static duct_survey survey(const lbq_sheet *sheet, const lbq_equation *momentum,
                          const double *wind) {
    const lbq_space *const space = sheet->space;
    const int d = space->mesh->dimension;
    double greatest[2] = {0};
    for (int32_t k = 0; k < sheet->facet_count; k++) {
        const lbq_facet where = space->mesh->facets[sheet->facets[k]];
        lbq_sample sample = lbq_sample_facet(space, sheet->facets[k], 0);
        const double spacing =
            1 / lbq_side_normal(&sample.map, where.side, sample.normal) / space->element.degree;
        const double viscosity = lbq_coefficient_in(&momentum->diffusion, space, where.cell);
        for (int i = 0; i < sheet->on[k].count; i++)
            greatest[0] =
                fmax(greatest[0], -lbq_dot(d, &wind[sheet->on[k].nodes[i] * d], sample.normal) *
                                      spacing / viscosity);
        greatest[1] = fmax(greatest[1], viscosity);
    }
    lbq_reduce(space->mesh, LBQ_MAX, 2, greatest);
    return (duct_survey){fmin(greatest[0] / resolved_peclet - 1, 1), greatest[1]};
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

/* By Crank-Nicolson, but nearer to backward Euler where that would oscillate. */
static void advance_profile(const lbq_sheet *sheet, const lbq_duct_data *data, double viscosity,
                            double *work) {
    const int d = sheet->space->mesh->dimension;
    const int64_t length = sheet->space->node_count;
    const double diffusion = viscosity * data->dt;
    const lbq_sheet_form form = {1, fmax(diffusion / 2, diffusion - 1 / lbq_sheet_stiffest(sheet))};
    double *const profile = data->next_profiles, *const load = work, *const change = work + length;
    for (int a = 0; a < d; a++) {
        lbq_sheet_apply(sheet, (lbq_sheet_form){0, -diffusion}, profile + a, d, load);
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
        const duct_survey need = survey(sheet, momentum, data->wind);
        if (need.share <= 0)
            continue;
        start_profile(sheet, data);
        advance_profile(sheet, data, need.viscosity, ducts->work);
        for (int32_t k = 0; k < sheet->facet_count; k++)
            add_stress(momentum, sheet->facets[k], need.share, data);
    }
    return LBQ_OK;
}

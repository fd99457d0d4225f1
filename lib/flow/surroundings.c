#include "flow/surroundings.h"

#include "fem/sample.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    ALL_OUTFLOWS = -1
};

typedef struct {
    int32_t count;
    double *values;
} sorted_list;

static int compare_reals(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static lbq_status gather_and_sort(const lbq_mesh *mesh, lbq_pool *pool, sorted_list *list) {
    LBQ_TRY(lbq_gather(mesh, pool, &list->count, &list->values));
    qsort(list->values, (size_t)list->count, sizeof(double), compare_reals);
    return LBQ_OK;
}

static int32_t count_up_to(sorted_list list, double value) {
    int32_t low = 0;
    for (int32_t high = list.count; low < high;) {
        const int32_t middle = low + (high - low) / 2;
        if (list.values[middle] <= value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_open(const lbq_conditions *conditions, int32_t facet) {
    return lbq_facet_is_open(conditions->space->mesh, conditions->kinds, facet);
}

/* The lower and the upper ends of the open facets of all ranks. */
static lbq_status find_ends(const lbq_surroundings *surroundings, lbq_pool *scratch,
                            sorted_list ends[2]) {
    const lbq_mesh *const mesh = surroundings->conditions->space->mesh;
    LBQ_TAKE(scratch, ends[0].values, mesh->facet_count);
    LBQ_TAKE(scratch, ends[1].values, mesh->facet_count);
    for (int32_t facet = 0; facet < mesh->facet_count; facet++) {
        if (!is_open(surroundings->conditions, facet))
            continue;
        int32_t corners[3];
        double low = INFINITY, high = -INFINITY;
        lbq_mesh_facet_corners(mesh, mesh->facets[facet], corners);
        for (int i = 0; i < mesh->dimension; i++) {
            const double height =
                lbq_dot(mesh->dimension, surroundings->up, lbq_mesh_node(mesh, corners[i]));
            low = fmin(low, height);
            high = fmax(high, height);
        }
        ends[0].values[ends[0].count++] = low;
        ends[1].values[ends[1].count++] = high;
    }
    LBQ_TRY(gather_and_sort(mesh, scratch, &ends[0]));
    return gather_and_sort(mesh, scratch, &ends[1]);
}

static lbq_status place_stations(lbq_surroundings *surroundings, lbq_pool *scratch, double rounding,
                                 sorted_list *heights) {
    const lbq_space *const space = surroundings->conditions->space;
    const int points = lbq_facet_point_count(space);
    const int64_t total = (int64_t)space->mesh->facet_count * points;
    sorted_list ends[2] = {{0}};
    LBQ_TRY(find_ends(surroundings, scratch, ends));
    LBQ_TAKE(&surroundings->pool, surroundings->pressure, total);
    LBQ_TAKE(&surroundings->pool, surroundings->stations, total);
    LBQ_TAKE(scratch, heights->values, total);
    for (int64_t k = 0; k < total; k++) {
        const int32_t facet = (int32_t)(k / points);
        const lbq_sample sample = lbq_sample_facet(space, facet, (int)(k % points));
        const double height = lbq_dot(space->mesh->dimension, surroundings->up, sample.map.x);
        const int32_t begun = count_up_to(ends[0], height + rounding);
        const bool between = begun > 0 && begun < ends[0].count &&
                             begun == count_up_to(ends[1], height - rounding) &&
                             !space->mesh->facets[facet].interior &&
                             !lbq_space_omits(space, space->mesh->facets[facet].cell);
        if (!between && !is_open(surroundings->conditions, facet))
            continue;
        heights->values[heights->count++] = height;
        surroundings->stations[surroundings->station_count++] =
            (lbq_station){.facet = facet, .index = (int)(k % points), .weight = sample.weight};
    }
    return LBQ_OK;
}

static lbq_status build(lbq_surroundings *surroundings, lbq_pool *scratch) {
    const lbq_mesh *const mesh = surroundings->conditions->space->mesh;
    const double rounding = 1e-10 * pow(mesh->measure, 1.0 / mesh->dimension);
    sorted_list own = {0};
    LBQ_TRY(place_stations(surroundings, scratch, rounding, &own));
    sorted_list all = own, levels = {0};
    LBQ_TRY(gather_and_sort(mesh, &surroundings->pool, &all));
    levels.values = surroundings->heights = all.values;
    for (int32_t k = 0; k < all.count; k++)
        if (k == 0 || all.values[k] > levels.values[levels.count - 1] + rounding)
            levels.values[levels.count++] = all.values[k];
    for (int32_t k = 0; k < own.count; k++)
        surroundings->stations[k].level = count_up_to(levels, own.values[k]) - 1;
    surroundings->level_count = levels.count;
    LBQ_TAKE(&surroundings->pool, surroundings->sums, 3 * (int64_t)levels.count);
    LBQ_TAKE(&surroundings->pool, surroundings->common, levels.count);
    LBQ_TAKE(&surroundings->pool, surroundings->profile, levels.count);
    return LBQ_OK;
}

void lbq_surroundings_clear(lbq_surroundings *surroundings) {
    lbq_pool_release(&surroundings->pool);
    *surroundings = (lbq_surroundings){0};
}

lbq_status lbq_surroundings_reset(lbq_surroundings *surroundings, const lbq_conditions *conditions,
                                  const lbq_gravity *gravity) {
    for (int32_t k = 0; k < surroundings->station_count; k++)
        surroundings->stations[k].buoyancy = 0;
    bool current = surroundings->conditions;
    for (int a = 0; a < 3; a++)
        current &= surroundings->up[a] == gravity->up[a];
    if (current)
        return LBQ_OK;
    lbq_pool scratch = {0};
    lbq_surroundings_clear(surroundings);
    surroundings->conditions = conditions;
    memcpy(surroundings->up, gravity->up, sizeof gravity->up);
    const lbq_status status = lbq_agree(conditions->space->mesh, build(surroundings, &scratch));
    lbq_pool_release(&scratch);
    if (status != LBQ_OK)
        lbq_surroundings_clear(surroundings);
    return status;
}

void lbq_surroundings_add(lbq_surroundings *surroundings, lbq_lift initial, const double *outside) {
    const lbq_space *const space = surroundings->conditions->space;
    for (int32_t k = 0; k < surroundings->station_count; k++) {
        lbq_station *const station = &surroundings->stations[k];
        double value =
            outside[(int64_t)station->facet * lbq_facet_point_count(space) + station->index];
        if (!is_open(surroundings->conditions, station->facet)) {
            const lbq_sample sample = lbq_sample_facet(space, station->facet, station->index);
            value = lbq_sample_value(&sample, initial.values, 1, 0);
        }
        station->buoyancy += initial.buoyancy * (value - initial.reference);
    }
}

static bool belongs(const lbq_conditions *conditions, int32_t facet, int patch) {
    const int owner = conditions->owner[facet];
    return is_open(conditions, facet) &&
           (patch == ALL_OUTFLOWS ? conditions->patches[owner].condition.opening == LBQ_OPEN_OUTFLOW
                                  : owner == patch);
}

/* Over the open facets of the latest integration, whose areas begin `sums`. */
static double mean_of(const lbq_surroundings *surroundings, const double *profile) {
    double area = 0;
    for (int32_t level = 0; level < surroundings->level_count; level++)
        area += surroundings->sums[level];
    return area > 0 ? lbq_vector_dot(surroundings->level_count, surroundings->sums, profile) / area
                    : 0;
}

/* By the trapezoidal rule, and with a mean of zero. */
static void integrate(const lbq_surroundings *surroundings, int patch, bool stated,
                      double *profile) {
    const int32_t count = surroundings->level_count;
    double *const areas = surroundings->sums, *const weights = areas + count,
                  *const lifts = weights + count;
    lbq_vector_fill(3 * (int64_t)count, 0, areas);
    for (int32_t k = 0; k < surroundings->station_count; k++) {
        const lbq_station *const station = &surroundings->stations[k];
        const bool own = belongs(surroundings->conditions, station->facet, patch);
        if (!own && (stated || is_open(surroundings->conditions, station->facet)))
            continue;
        areas[station->level] += own ? station->weight : 0;
        weights[station->level] += station->weight;
        lifts[station->level] += station->weight * station->buoyancy;
    }
    lbq_reduce(surroundings->conditions->space->mesh, LBQ_SUM, 3 * count, areas);
    for (int32_t level = 0, last = -1; level < count; level++) {
        profile[level] = last < 0 ? 0 : profile[last];
        if (weights[level] > 0 && last >= 0)
            profile[level] += (surroundings->heights[level] - surroundings->heights[last]) *
                              (lifts[level] / weights[level] + lifts[last] / weights[last]) / 2;
        last = weights[level] > 0 ? level : last;
    }
    const double mean = mean_of(surroundings, profile);
    for (int32_t level = 0; level < count; level++)
        profile[level] -= mean;
}

void lbq_weigh_surroundings(const lbq_surroundings *surroundings, bool stated) {
    const lbq_conditions *const conditions = surroundings->conditions;
    const int64_t points = lbq_facet_point_count(conditions->space);
    integrate(surroundings, ALL_OUTFLOWS, stated, surroundings->common);
    for (int patch = 0; patch < conditions->count; patch++) {
        const lbq_condition *const condition = &conditions->patches[patch].condition;
        if (condition->kind != LBQ_BOUNDARY_FREE)
            continue;
        integrate(surroundings, patch, stated, surroundings->profile);
        const double level = condition->opening == LBQ_OPEN_OUTFLOW
                                 ? mean_of(surroundings, surroundings->common)
                                 : 0;
        for (int32_t k = 0; k < surroundings->station_count; k++) {
            const lbq_station *const station = &surroundings->stations[k];
            if (belongs(conditions, station->facet, patch))
                surroundings->pressure[station->facet * points + station->index] =
                    level + surroundings->profile[station->level];
        }
    }
}

bool lbq_surroundings_lean(const lbq_surroundings *surroundings, const lbq_gravity *gravity) {
    const lbq_space *const space = surroundings->conditions->space;
    bool leans = false;
    for (int32_t k = 0; k < surroundings->station_count; k++) {
        const lbq_station *const station = &surroundings->stations[k];
        const lbq_sample sample = lbq_sample_facet(space, station->facet, station->index);
        leans |= station->buoyancy != 0 &&
                 belongs(surroundings->conditions, station->facet, ALL_OUTFLOWS) &&
                 fabs(lbq_sample_outflow(&sample, gravity->ups, space->mesh->dimension)) < 0.9;
    }
    return lbq_on_any_rank(space->mesh, leans);
}

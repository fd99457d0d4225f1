#include "data_times.h"

#include "../base/failure.h"
#include "../base/ranks.h"

#include <math.h>
#include <string.h>

enum {
    MOST_POINTS = 500
};

static bool is_changing_datum(const entry *line) {
    return line->key && line->value.uses_time && strcmp(line->key->section, "exact") != 0 &&
           strcmp(line->key->section, "initial") != 0 && strcmp(line->key->name, "initial") != 0;
}

bool data_depend_on_time(const flow_case *setup) {
    const entry *line = setup->first;
    while (line && !is_changing_datum(line))
        line = line->next;
    return line;
}

typedef struct {
    int64_t count, total;
    const double *points;
    expression *function;
} sampler;

/* The golden ratio spreads the samples over the mesh. A formula for a boundary may have no value
 * elsewhere; a law gets ones for its scalars. */
static void sample(const sampler *job, double time, double *values) {
    const expression *const function = job->function;
    for (int k = 0; k < function->scalar_count; k++)
        function->variables[VARIABLE_COUNT + k] = 1;
    for (int64_t k = 0; k < job->count; k++) {
        const int64_t point =
            job->count == job->total
                ? k
                : (int64_t)(fmod(0.6180339887498949 * (double)k, 1) * (double)job->total);
        evaluate_at(function, &job->points[point * function->dimension], time, values);
        for (int c = 0; c < function->count; c++, values++)
            *values = isfinite(*values) ? *values : 0;
    }
}

static double earlier_than(double time, double dt) {
    return time > 0 ? fmax(time - fmax(dt, 0.002 * time), 0) : -1;
}

static size_t count_times(double dt, double time) {
    size_t count = 0;
    while (time >= 0) {
        time = earlier_than(time, dt);
        count++;
    }
    return count;
}

static double quiet_time_of(const sampler *job, double dt, double end, double share) {
    const size_t length = (size_t)(job->count * job->function->count);
    double *const last = take(2 * length, sizeof *last), *const values = last + length;
    const size_t count = count_times(dt, end);
    double *const gaps = take(count, sizeof *gaps), widest = 0, time = end;
    sample(job, end, last);
    for (size_t k = 0; k < count; k++) {
        sample(job, time, values);
        for (size_t i = 0; i < length; i++)
            gaps[k] = fmax(gaps[k], fabs(values[i] - last[i]));
        widest = fmax(widest, gaps[k]);
        time = earlier_than(time, dt);
    }
    widest = greatest_of_ranks(widest);
    time = end;
    for (size_t k = 1; widest > 0 && k < count && gaps[k] <= share * widest; k++)
        time = earlier_than(time, dt);
    return greatest_of_ranks(time);
}

bool find_quiet_time(const flow_problem *problem, double dt, double end, double share,
                     double *time) {
    *time = 0;
    if (!data_depend_on_time(problem->setup))
        return true;
    const int64_t total = lbq_space_point_count(problem->space);
    const int64_t length = total * lbq_mesh_dimension(problem->mesh);
    double *const points = take((size_t)length, sizeof *points);
    TRY_LBQ(lbq_space_get_points(problem->space, length, points), NULL);
    for (entry *line = problem->setup->first; line; line = line->next) {
        const sampler job = {total < MOST_POINTS ? total : MOST_POINTS, total, points,
                             &line->value};
        if (is_changing_datum(line))
            *time = fmax(*time, quiet_time_of(&job, dt, end, share));
    }
    return true;
}

#include "solve/system.h"

#include "linalg/vector.h"

static int64_t sums_per_thread(const lbq_system *system) {
    const lbq_space *const space =
        system->divergence ? system->divergence->pressure : system->space;
    return 2 * (int64_t)space->parts.count + 16; /* cache lines apart */
}

lbq_status lbq_system_init(lbq_system *system, lbq_pool *pool, const lbq_space *space,
                           const lbq_constraints *constraints, const lbq_divergence *divergence) {
    *system = (lbq_system){.space = space, .constraints = constraints, .divergence = divergence};
    LBQ_TAKE(pool, system->part_sums, LBQ_MAX_THREADS * sums_per_thread(system));
    return lbq_matrix_init(&system->matrix, pool, &space->mass.pattern, 1, 1);
}

lbq_ranges lbq_system_ranges(const lbq_system *system, lbq_worker *worker) {
    const int components = system->constraints->components;
    const int32_t offset = lbq_system_field_length(system);
    const lbq_range nodes = lbq_worker_range(worker, system->space->node_count);
    const lbq_range pressures = lbq_worker_range(worker, lbq_system_pressure_length(system));
    return (lbq_ranges){worker,
                        {{nodes.begin * components, nodes.end * components},
                         {offset + pressures.begin, offset + pressures.end}}};
}

static double *sums_of(const lbq_worker *worker, const lbq_system *system) {
    return system->part_sums + worker->thread * sums_per_thread(system);
}

static void add_up(lbq_worker *worker, const lbq_system *system, int32_t count, double *sums) {
    lbq_team_sum(worker, count, sums);
    lbq_reduce(system->space->mesh, LBQ_SUM, count, sums);
}

static void apply_field_rows(lbq_range rows, const lbq_system *system, const double *u,
                             const double *p, double *y) {
    lbq_matrix_multiply_rows(&system->matrix, rows, system->constraints->components, u, y);
    if (system->coupling.values)
        lbq_matrix_add_block_product(&system->coupling, rows, 1, u, y);
    if (system->divergence && p)
        lbq_matrix_add_block_product(&system->divergence->transpose, rows, 1, p, y);
}

static void apply(lbq_worker *worker, const lbq_system *system, const double *x, bool forced,
                  double *y) {
    const int32_t offset = lbq_system_field_length(system);
    apply_field_rows(lbq_worker_range(worker, system->space->node_count), system, x,
                     forced ? x + offset : NULL, y);
    if (system->divergence) {
        const lbq_range own = lbq_worker_range(worker, lbq_system_pressure_length(system));
        lbq_vector_fill(own.end - own.begin, 0, y + offset + own.begin);
        lbq_matrix_add_block_product(&system->divergence->matrix, own, 1, x, y + offset);
    }
}

void lbq_system_apply(lbq_worker *worker, const lbq_system *system, const double *x, double *y) {
    apply(worker, system, x, true, y);
}

void lbq_system_apply_unforced(lbq_worker *worker, const lbq_system *system, const double *x,
                               double *y) {
    apply(worker, system, x, false, y);
}

double lbq_system_pressure_terms(lbq_worker *worker, const lbq_system *system, const double *p) {
    if (!system->divergence)
        return 0;
    const lbq_matrix *const force = &system->divergence->transpose;
    const lbq_range own = lbq_worker_range(worker, system->space->node_count);
    double square = 0;
    for (int32_t i = own.begin; i < own.end; i++) {
        double largest = 0;
        for (int32_t k = force->pattern.start[i]; k < force->pattern.start[i + 1]; k++)
            largest = fmax(largest, fabs(p[force->pattern.column[k]]));
        square += pow(largest * lbq_matrix_row_size(force, i) / lbq_system_node_size(system, i), 2);
    }
    add_up(worker, system, 1, &square);
    return sqrt(square);
}

typedef struct {
    const lbq_system *system;
    const double *f, *u, *p;
    double *reaction;
} reaction_job;

/* A scalar's balance is closed by the residual at all nodes. A flow's loads need no free inner one.
 */
static bool reacts(const lbq_system *system, int32_t node) {
    const lbq_constraints *const constraints = system->constraints;
    return !system->divergence || constraints->outer[node] ||
           constraints->state[node] != LBQ_NODE_FREE;
}

static void find_reaction(lbq_worker *worker, void *context) {
    const reaction_job *const job = context;
    const lbq_range own = lbq_worker_range(worker, job->system->space->node_count);
    const int64_t components = job->system->constraints->components;
    lbq_vector_fill((own.end - own.begin) * components, 0, &job->reaction[own.begin * components]);
    for (lbq_range run = {own.begin, own.begin}; run.begin < own.end; run.begin = ++run.end) {
        while (run.end < own.end && reacts(job->system, run.end))
            run.end++;
        if (run.end > run.begin)
            apply_field_rows(run, job->system, job->u, job->p, job->reaction);
        for (int64_t i = run.begin * components; i < run.end * components; i++)
            job->reaction[i] -= job->f[i];
    }
}

void lbq_system_reaction(const lbq_system *system, const double *f, const double *u,
                         const double *p, double *reaction, int threads) {
    lbq_team_run(threads, find_reaction, &(reaction_job){system, f, u, p, reaction});
}

void lbq_system_level_pressure(lbq_worker *worker, const lbq_system *system, double *p) {
    const lbq_space *const pressure = system->divergence->pressure;
    const lbq_parts *const parts = &pressure->parts;
    const lbq_range own = lbq_worker_range(worker, pressure->node_count);
    double *const shifts = sums_of(worker, system);
    lbq_parts_dot(parts, own, pressure->node_volumes, p, shifts);
    add_up(worker, system, parts->count, shifts);
    for (int32_t part = 0; part < parts->count; part++)
        shifts[part] =
            system->divergence->enclosed[part] ? -shifts[part] / parts->volumes[part] : 0;
    lbq_parts_add(parts, own, shifts, NULL, p);
}

void lbq_system_make_consistent(lbq_worker *worker, const lbq_system *system, double *residual) {
    const lbq_divergence *const divergence = system->divergence;
    const lbq_space *const pressure = divergence->pressure;
    const lbq_parts *const parts = &pressure->parts;
    const lbq_range own = lbq_worker_range(worker, pressure->node_count);
    double *const defect = sums_of(worker, system), *const null_volumes = defect + parts->count;
    lbq_vector_fill(parts->count, 0, null_volumes);
    for (int32_t i = own.begin; i < own.end; i++)
        if (divergence->null_rows[i]) {
            residual[i] = 0;
            null_volumes[parts->of_node[i]] += pressure->node_volumes[i];
        }
    lbq_parts_dot(parts, own, residual, NULL, defect);
    add_up(worker, system, 2 * parts->count, defect);
    for (int32_t part = 0; part < parts->count; part++) {
        const double volume = parts->volumes[part] - null_volumes[part];
        defect[part] = divergence->enclosed[part] && volume > 0 ? -defect[part] / volume : 0;
    }
    lbq_parts_add(parts, own, defect, pressure->node_volumes, residual);
}

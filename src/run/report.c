#include "report.h"

#include "../base/memory.h"
#include "../base/ranks.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define ERASE_TO_END "\033[K"

static const double SECONDS_BETWEEN_UPDATES = 0.2;

double wall_clock(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

progress_line start_progress(const lbq_stepper *stepper, double end) {
    return (progress_line){is_first_rank() && isatty(STDERR_FILENO), lbq_stepper_time(stepper), end,
                           wall_clock(), 0};
}

void show_progress(progress_line *progress, const lbq_stepper *stepper) {
    const double now = wall_clock(), time = lbq_stepper_time(stepper);
    if (!progress->enabled || now - progress->shown < SECONDS_BETWEEN_UPDATES)
        return;
    const double pace = (now - progress->started) / (time - progress->first_time);
    const double left = ceil(fmax(progress->end - time, 0) * pace);
    (void)fprintf(
        stderr, "\rstep %" PRId64 ", t = %.6g of %g (%.0f%%), %.3g:%02.0f:%02.0f left" ERASE_TO_END,
        lbq_stepper_step_count(stepper), time, progress->end, 100 * time / progress->end,
        floor(left / 3600), fmod(floor(left / 60), 60), fmod(left, 60));
    progress->shown = now;
}

void clear_progress(progress_line *progress) {
    if (progress->shown > 0)
        (void)fputs("\r" ERASE_TO_END, stderr);
    progress->shown = 0;
}

void print_size(const flow_problem *problem) {
    const int dimension = lbq_mesh_dimension(problem->mesh);
    printf("%s: %dD, %" PRId64 " cells, %" PRId64 " unknowns%s\n", problem->setup->path, dimension,
           lbq_mesh_cell_count(problem->mesh),
           (dimension + lbq_stepper_scalar_count(problem->stepper)) *
                   lbq_space_unknown_count(problem->space) +
               lbq_space_unknown_count(problem->pressure_space),
           rank_count() > 1 ? format(", %d ranks", rank_count()) : "");
    (void)fflush(stdout);
}

void print_summary(const lbq_stepper *stepper, int64_t steps, double seconds) {
    static const struct {
        lbq_phase phase;
        const char *name;
    } phases[] = {{LBQ_PHASE_INDICATOR, "indicator"},
                  {LBQ_PHASE_FILTER, "filter"},
                  {LBQ_PHASE_HEAT, "heat"},
                  {LBQ_PHASE_MOMENTUM, "momentum"},
                  {LBQ_PHASE_ALL, "all steps"}};
    printf("steps: %" PRId64 " computed in %.3f s, with set-up and output\n", steps, seconds);
    printf("  %-10s %10s %12s %15s\n", "phase", "seconds", "iterations", "factorisations");
    for (int i = 0; i < COUNT_OF(phases); i++)
        printf("  %-10s %10.3f %12" PRId64 " %15" PRId64 "\n", phases[i].name,
               lbq_stepper_seconds(stepper, phases[i].phase),
               lbq_stepper_iterations(stepper, phases[i].phase),
               lbq_stepper_factorisations(stepper, phases[i].phase));
    printf("memory: %.1f MB in the stepper%s\n",
           1e-6 * greatest_of_ranks((double)lbq_stepper_memory(stepper)),
           rank_count() > 1 ? ", on the rank with the most" : "");
}

#include "run.h"

#include "../base/blas.h"
#include "../base/failure.h"
#include "../base/text.h"
#include "../case/case_file.h"
#include "backend.h"
#include "folder.h"
#include "report.h"
#include "results.h"
#include "schedule.h"
#include "signals.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    flow_problem *problem;
    lbq_stepper *stepper;
    time_schedule schedule;
    run_stage stage;
    run_results *results;
    progress_line progress;
    int64_t computed_steps;
    int told_warnings;
    int signal_number; /* that some rank had received by the end of the latest step */
} run_state;

static bool load_case(const char *path, const run_options *options, flow_case *setup) {
    char *bytes;
    size_t size;
    TRY(read_bytes(path, &bytes, &size));
    TRY(parse_case_file(path, bytes, size, setup));
    for (int i = 0; i < options->assignment_count; i++)
        TRY(override_key(setup, options->assignments[i]));
    return complete_case(setup);
}

/* Even a faulty case may name its back end, whose ranks then report the fault once. */
static bool open_case(const char *path, const run_options *options, flow_case *setup) {
    const bool loaded = load_case(path, options, setup);
    const char *const fault = failure_message();
    for (int i = 0; !loaded && i < options->assignment_count; i++)
        (void)override_key(setup, options->assignments[i]);
    TRY(start_backend(setup));
    return agreed(loaded ? check_launch(setup) : FAIL(NULL, "%s", fault));
}

/* results/NAME for the case NAME.ini. */
static const char *default_folder(const char *case_path) {
    const char *const slash = strrchr(case_path, '/'), *const name = slash ? slash + 1 : case_path;
    const char *const dot = strrchr(name, '.');
    return path_in("results", dot && dot > name ? copy_text(name, (size_t)(dot - name)) : name);
}

static bool set_first_level(run_state *run, const run_options *options, const char *folder) {
    if (options->restart) {
        const char *const source = options->checkpoint ? options->checkpoint : folder;
        const char *const path =
            !options->checkpoint || is_folder(source) ? path_in(source, CHECKPOINT_NAME) : source;
        TRY_LBQ(lbq_stepper_read_checkpoint(run->stepper, path), "--restart");
    } else {
        TRY(give_initial_level(run->problem, 0));
    }
    TRY(find_stage(&run->schedule, run->stepper, &run->stage));
    return run->stage != PAST_END ||
           FAIL(find_entry(run->problem->setup, "time", "end")->origin,
                "'end' lies before the checkpoint's time, %.12g", lbq_stepper_time(run->stepper));
}

/* Says which step failed and why, and keeps what can be kept. */
static bool fail_step(const run_state *run) {
    const char *const cause = failure_message(), *const kept = salvage_results(run->results);
    return FAIL(NULL, "step %" PRId64 " from t = %.12g failed: %s\nleraybq: %s",
                lbq_stepper_step_count(run->stepper) + 1, lbq_stepper_time(run->stepper), cause,
                kept);
}

static void tell_warnings(run_state *run) {
    for (; run->told_warnings < lbq_stepper_warning_count(run->stepper); run->told_warnings++) {
        clear_progress(&run->progress);
        tell("warning: %s", lbq_stepper_warning(run->stepper, run->told_warnings));
    }
}

static bool advance(run_state *run) {
    double dt, seconds = 0;
    if (!choose_step(&run->schedule, run->stepper, &dt))
        return fail_step(run);
    const bool computed = lbq_stepper_step_count(run->stepper) + 1 >= run->schedule.given_levels;
    if (computed) {
        const double started = wall_clock();
        const bool stepped =
            succeeded(run->schedule.adapts
                          ? lbq_stepper_step_towards(run->stepper, dt,
                                                     next_landing(&run->schedule, run->stepper))
                          : lbq_stepper_step(run->stepper, dt),
                      NULL);
        seconds = wall_clock() - started;
        tell_warnings(run);
        if (!stepped)
            return fail_step(run);
        run->computed_steps++;
    } else {
        TRY(give_initial_level(run->problem, dt));
    }
    TRY(record_level(run->results, computed, seconds));
    return find_stage(&run->schedule, run->stepper, &run->stage);
}

static bool is_signalled(run_state *run) {
    run->signal_number = received_signal();
    return run->signal_number != 0;
}

static bool march(run_state *run) {
    bool going = true;
    run->progress = start_progress(run->stepper, run->schedule.end);
    while (run->stage == UNDER_WAY && !is_signalled(run) && (going = advance(run)))
        show_progress(&run->progress, run->stepper);
    clear_progress(&run->progress);
    return going && close_results(run->results, run->stage != UNDER_WAY);
}

static void print_outcome(const run_state *run, double seconds) {
    printf("%s at step %" PRId64 ", t = %.12g\n",
           run->stage == UNDER_WAY ? "interrupted"
           : run->stage == STEADY  ? "steady"
                                   : "finished",
           lbq_stepper_step_count(run->stepper), lbq_stepper_time(run->stepper));
    print_summary(run->stepper, run->computed_steps, seconds);
    printf("results: %s (" HISTORY_NAME ", %s" CHECKPOINT_NAME ")\n", run->results->folder,
           run->results->fields_every ? SERIES_NAME ", " : "");
    double distance;
    if (run->stage == UNDER_WAY)
        tell("stopped by a signal; to go on, repeat the command with --restart");
    else if (run->stage != STEADY && run->schedule.steady > 0 &&
             lbq_stepper_distance_from_steady(run->stepper, &distance) == LBQ_OK)
        tell("the run reached 'end' before it was found to be steady; some nodal value may still "
             "change by %.3g%% of its field's size or more, so see in the history whether what you "
             "need has settled",
             100 * distance);
}

bool run_case(const char *path, const run_options *options, int *signal_number) {
    const double started = wall_clock();
    const char *const folder = options->output ? options->output : default_folder(path);
    flow_case *const setup = take(1, sizeof *setup);
    run_state run = {0};
    TRY(open_case(path, options, setup));
    TRY(build_problem(setup, &run.problem));
    run.stepper = run.problem->stepper;
    run.told_warnings = lbq_mesh_warning_count(run.problem->mesh); /* told as it was read */
    TRY(read_schedule(run.problem, &run.schedule));
    TRY(agreed(reserve_blas_buffer()));
    TRY(set_first_level(&run, options, folder));
    handle_signals();
    TRY(open_results(run.problem, folder, options->restart, &run.results));
    print_size(run.problem);
    TRY(march(&run));
    print_outcome(&run, wall_clock() - started);
    *signal_number = run.signal_number;
    return true;
}

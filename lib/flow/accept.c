/* The end of a step: its level is committed, with any doubts about it. */
#include "flow/doubts.h"
#include "flow/error_estimate.h"
#include "flow/steady.h"
#include "flow/unjoined.h"

#include <math.h>

/* A false wave needs some steps to grow. */
static void warn_of_waves(lbq_stepper *stepper, int order) {
    const lbq_progress *const next = &stepper->next.progress;
    const lbq_wave_limit limit = lbq_stepper_wave_limit(stepper, order);
    stepper->excesses.waves = fmax(stepper->excesses.waves + next->dt * limit.rate - 1, 0);
    if (stepper->excesses.waves > 1)
        lbq_warn(
            &stepper->warnings, LBQ_WARNING_STRATIFICATION,
            "at t = %g the step of %g is too long for the stratification: with the buoyancy "
            "frequency N = %.3g, N dt = %.3g, and false waves may grow; a step of %.2g would do",
            next->time, next->dt, limit.frequency, limit.frequency * next->dt, 0.8 / limit.rate);
}

/* A Taylor column errs by two to five times the imbalance. */
static void warn_of_imbalance(lbq_stepper *stepper) {
    if (stepper->imbalance > 0.02)
        lbq_warn(&stepper->warnings, LBQ_WARNING_ROTATION,
                 "at t = %g the mesh is too coarse for the rotation: the pressure misses %.2g%% of "
                 "the Coriolis force, and eddies may scatter into false waves; take finer cells, "
                 "degree 3, or Scott-Vogelius elements, which miss nothing",
                 stepper->next.progress.time, 100 * stepper->imbalance);
}

static void warn_of_surroundings(lbq_stepper *stepper) {
    if (stepper->leans)
        lbq_warn(&stepper->warnings, LBQ_WARNING_SURROUNDINGS,
                 "the direction of gravity varies, so the hydrostatic pressure outside an outflow "
                 "is unknown, and zero is taken; give that boundary its pressure, or make the "
                 "reference values those of the surroundings");
}

static void warn_of_inlets(lbq_stepper *stepper) {
    const double misfit = stepper->momentum.ducts.misfit;
    double ends[2] = {-INFINITY, -INFINITY};
    for (int32_t k = 0; misfit > 0 && k < stepper->pressure_space->node_count; k++) {
        ends[0] = fmax(ends[0], -stepper->next.pressure[k]);
        ends[1] = fmax(ends[1], stepper->next.pressure[k]);
    }
    if (misfit > 0)
        lbq_reduce(stepper->space->mesh, LBQ_MAX, 2, ends);
    double *const span = &stepper->excesses.pressure_span;
    *span = stepper->state.progress.computed ? fmax(ends[0] + ends[1], 0.99 * *span) : 0;
    const bool misses = misfit > 0.01 * *span;
    stepper->excesses.misfit = fmax(stepper->excesses.misfit + (misses ? 1 : -0.25), 0);
    if (stepper->excesses.misfit > 10)
        lbq_warn(
            &stepper->warnings, LBQ_WARNING_INLET,
            "at t = %g the pressure at a fast inlet misses the given one by %.2g, where all "
            "pressures span %.2g: the fluid does not enter as from a straight duct; take finer "
            "cells or steps, or move the inlet upstream",
            stepper->next.progress.time, misfit, *span);
}

/* Beyond the second order, BDF amplifies what turns by about a radian in a step, unless diffusion
 * damps it. Such noise differs from its extrapolation by as much as it changes. */
static void warn_of_roughness(lbq_stepper *stepper, lbq_plan plan) {
    const lbq_estimate estimate = lbq_estimate_error(stepper, plan, 1);
    const double difference = estimate.differences[plan.order];
    const bool rough = difference > fmax(0.5 * estimate.change, 2e-3);
    stepper->excesses.roughness = fmax(stepper->excesses.roughness + (rough ? 1 : -1), 0);
    if (stepper->excesses.roughness > 10)
        lbq_warn(&stepper->warnings, LBQ_WARNING_TIME_ORDER,
                 "at t = %g the step of %g is too long for order %d in time: the solution "
                 "is rough from step to step, by %.2g%% of its size; take a shorter step, or order "
                 "2, or let an error choose the steps",
                 stepper->next.progress.time, stepper->next.progress.dt, plan.order,
                 100 * difference);
    lbq_warn_of_ripples(stepper, &estimate);
}

/* At very long steps the extrapolated wind can keep a steady flow swinging within a few steps, so
 * that a level differs from its extrapolation by more than it changes. A transient is given a
 * hundred steps to die, and only every fifth is looked at, to spare the time. */
static void warn_of_swings(lbq_stepper *stepper, lbq_plan plan) {
    const lbq_progress *const next = &stepper->next.progress;
    if (next->step % 5 != 0 || stepper->excesses.waves > 1) /* those have their own warning */
        return;
    const lbq_estimate estimate = lbq_estimate_error(stepper, plan, 1);
    const bool swings = estimate.differences[2] > fmax(0.8 * estimate.change, 2e-3);
    stepper->excesses.roughness = fmax(stepper->excesses.roughness + (swings ? 1 : -1), 0);
    if (stepper->excesses.roughness > 20)
        lbq_warn(&stepper->warnings, LBQ_WARNING_TIME_ORDER,
                 "at t = %g the solution keeps swinging within a few steps, by %.2g%% of its size: "
                 "the step of %g is too long; take a shorter one, or let an error choose the steps",
                 next->time, 100 * estimate.differences[2], next->dt);
}

void lbq_stepper_doubt_step(lbq_stepper *stepper, lbq_plan plan) {
    warn_of_waves(stepper, plan.order);
    if (plan.order > 2)
        warn_of_roughness(stepper, plan);
    else
        warn_of_swings(stepper, plan);
}

void lbq_stepper_accept(lbq_stepper *stepper) {
    const int given_levels = stepper->given_levels;
    warn_of_imbalance(stepper);
    warn_of_surroundings(stepper);
    if (given_levels > 0)
        lbq_warn_of_unjoined_sides(&stepper->momentum.equation.conditions, stepper->materials.fluid,
                                   &stepper->warnings);
    warn_of_inlets(stepper);
    if (stepper->excesses.waves <=
        1) /* false waves look like turbulence, and have their own warning */
        lbq_warn_of_coarseness(&stepper->momentum.equation, stepper->scalars, &stepper->next,
                               &stepper->excesses.coarseness, &stepper->warnings);
    lbq_doubt_setup(stepper);
    lbq_stepper_commit(stepper);
    stepper->given_levels = given_levels - (given_levels > 0);
    lbq_follow_trends(stepper);
}

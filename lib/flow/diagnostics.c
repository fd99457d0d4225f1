/* The CFL number, the longest step, the model's work, the warnings and the statistics. */
#include "flow/stepper.h"

#include "fem/recover.h"

#include <float.h>
#include <math.h>

/* Fluid crosses a cell in the time that the rising barycentric coordinates take to gain one. */
static LBQ_INLINE double fastest_crossing(int d, int n, int points, const lbq_field *velocity) {
    const lbq_space *const space = velocity->space;
    double fastest = 0;
    (void)points;
    for (int32_t k = 0; k < space->batches.count; k++) {
        const lbq_batch *const batch = &space->batches.batches[k];
        lbq_lanes u[LBQ_MAX_NODES][3];
        lbq_batch_gather(batch, space->cell_nodes, n, d, velocity->values, u);
        for (int i = 0; i < n; i++) {
            lbq_lanes rates[4] = {{0}};
            for (int b = 0; b < d; b++) {
                for (int a = 0; a < d; a++)
                    rates[b] += batch->geometry[b * d + a] * u[i][a];
                rates[3] -= rates[b];
            }
            for (int lane = 0; lane < LBQ_LANES; lane++) {
                const double rate = 0.5 * (fabs(rates[0][lane]) + fabs(rates[1][lane]) +
                                           fabs(rates[2][lane]) + fabs(rates[3][lane]));
                fastest = rate > fastest ? rate : fastest;
            }
        }
    }
    return fastest;
}

double lbq_stepper_crossing_rate(const lbq_stepper *stepper) {
    return stepper->space->element.degree *
           lbq_reduced(
               stepper->space->mesh, LBQ_MAX,
               LBQ_SPECIALISE(stepper->space, fastest_crossing, &stepper->views[LBQ_VELOCITY]));
}

/* Scalars add their squared frequencies. With the new velocity for them, waves grow by (N dt)^4 / 4
 * in a step, so the limit is tighter, as it is at higher orders. */
lbq_wave_limit lbq_stepper_wave_limit(const lbq_stepper *stepper, int order) {
    lbq_wave_limit total = {0};
    for (int k = 0; k < stepper->scalar_count; k++) {
        const lbq_scalar *const scalar = stepper->scalars[k];
        const lbq_stratification fluid = {
            .space = stepper->materials.fluid,
            .gravity = &stepper->momentum.gravity,
            .values = scalar->view.values,
            .buoyancy = scalar->buoyancy,
            .range = *stepper->state.scalars[k].largest_range,
            .span = lbq_depth_of(stepper->box, &stepper->momentum.gravity),
            .viscosity = &stepper->momentum.equation.diffusion,
            .diffusivity = &scalar->equation.diffusion,
            .reach = stepper->heat_velocity == LBQ_HEAT_VELOCITY_NEW ? 0.4
                     : order > 2                                     ? 0.7
                                                                     : 1,
            .reconstructed = stepper->heat_convection != LBQ_HEAT_CONVECTION_SKEW &&
                             stepper->pressure_space->continuous};
        const lbq_wave_limit own = lbq_find_wave_limit(&fluid);
        total =
            (lbq_wave_limit){hypot(total.rate, own.rate), hypot(total.frequency, own.frequency)};
    }
    return total;
}

static lbq_status find_wave_rate(const lbq_stepper *stepper, double *rate) {
    if (!stepper->busy)
        LBQ_TRY(lbq_conclude(stepper->space->mesh, lbq_stepper_know_coefficients(stepper->self)));
    *rate = lbq_stepper_wave_limit(stepper, lbq_plan_of(stepper).order).rate;
    return LBQ_OK;
}

lbq_status lbq_stepper_longest_step(const lbq_stepper *stepper, double *dt) {
    LBQ_REQUIRE(stepper);
    LBQ_REQUIRE(dt);
    double rate;
    LBQ_TRY(find_wave_rate(stepper, &rate));
    *dt = rate > DBL_MIN ? 1 / rate : DBL_MAX;
    return LBQ_OK;
}

lbq_status lbq_stepper_cfl(const lbq_stepper *stepper, double dt, double *cfl) {
    LBQ_REQUIRE(stepper);
    LBQ_REQUIRE(cfl);
    double rate;
    LBQ_TRY(lbq_check_not_negative("the step dt", dt));
    LBQ_TRY(find_wave_rate(stepper, &rate));
    *cfl = dt * fmax(lbq_stepper_crossing_rate(stepper), rate);
    return isfinite(*cfl) ? LBQ_OK
                          : LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the CFL number overflows at dt = %g", dt);
}

lbq_status lbq_stepper_eddy_viscosity(const lbq_stepper *stepper, lbq_field *field) {
    LBQ_REQUIRE(stepper);
    LBQ_REQUIRE(field);
    const lbq_mesh *const mesh = stepper->space->mesh;
    LBQ_TRY(lbq_field_check_mesh(field, "the eddy viscosity", mesh, 1));
    return lbq_conclude(mesh, lbq_recover_cell_values(field, stepper->state.eddy_viscosity.values,
                                                      lbq_solid_cells(&stepper->materials)));
}

lbq_status lbq_stepper_model_dissipation(const lbq_stepper *stepper, double *power) {
    LBQ_REQUIRE(stepper);
    LBQ_REQUIRE(power);
    *power =
        lbq_dissipated_power(stepper->space, &stepper->pressure_space->element, &stepper->state,
                             lbq_space_threads(stepper->space, stepper->threads));
    return isfinite(*power) ? LBQ_OK
                            : LBQ_FAIL(LBQ_ERROR_BLOW_UP, "the model's dissipation overflows");
}

int lbq_stepper_warning_count(const lbq_stepper *stepper) {
    return stepper ? stepper->space->mesh->notes.warnings.count + stepper->warnings.count : 0;
}

const char *lbq_stepper_warning(const lbq_stepper *stepper, int index) {
    if (index < 0 || index >= lbq_stepper_warning_count(stepper))
        return "";
    const lbq_warnings *const first = &stepper->space->mesh->notes.warnings;
    return index < first->count ? first->texts[index]
                                : stepper->warnings.texts[index - first->count];
}

static lbq_effort effort_in(const lbq_stepper *stepper, lbq_phase phase) {
    lbq_effort sum = {0};
    for (int k = 0; stepper && k < LBQ_PHASE_COUNT; k++)
        if (phase == LBQ_PHASE_ALL || (int)phase == k) {
            sum.iterations += stepper->efforts[k].iterations;
            sum.factorisations += stepper->efforts[k].factorisations;
        }
    return sum;
}

int64_t lbq_stepper_iterations(const lbq_stepper *stepper, lbq_phase phase) {
    return effort_in(stepper, phase).iterations;
}

int64_t lbq_stepper_factorisations(const lbq_stepper *stepper, lbq_phase phase) {
    return effort_in(stepper, phase).factorisations;
}

double lbq_stepper_seconds(const lbq_stepper *stepper, lbq_phase phase) {
    const int index = (int)phase;
    return stepper && index >= 0 && index < LBQ_PHASE_COUNT ? stepper->seconds[index] : 0;
}

int64_t lbq_stepper_memory(const lbq_stepper *stepper) {
    if (!stepper)
        return 0;
    int64_t bytes = stepper->pool.bytes + stepper->state.pool.bytes + stepper->next.pool.bytes +
                    stepper->gmres[0].pool.bytes + stepper->gmres[1].pool.bytes +
                    stepper->materials.pool.bytes + stepper->momentum.surroundings.pool.bytes +
                    stepper->momentum.ducts.pool.bytes +
                    lbq_plates_bytes(&stepper->momentum.plates) +
                    lbq_regularisation_bytes(&stepper->regularisation) +
                    lbq_equation_bytes(&stepper->momentum.equation);
    for (int k = 0; k < stepper->scalar_count; k++)
        bytes +=
            stepper->scalars[k]->pool.bytes + lbq_equation_bytes(&stepper->scalars[k]->equation);
    return bytes + stepper->space->pool.bytes + stepper->pressure_space->pool.bytes +
           stepper->space->mesh->pool.bytes;
}

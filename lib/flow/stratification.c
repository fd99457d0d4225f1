/* Heat is carried by an extrapolated velocity, so a wave of frequency omega that viscosity and
 * diffusion damp at the rates mu and gamma starts to flip at each step once
 *
 *     (4 omega dt / reach)^2 > (4 + mu dt) (4 + gamma dt).
 *
 * Each cell estimates two such waves: that of its layer, and the fastest of the mesh. */
#include "flow/stratification.h"

#include "fem/tallness.h"

#include <math.h>

/* Squared wavenumbers: of the velocity in a layer's least stable wave over (pi / thickness)^2, and
 * of the mesh's fastest wave over the squared slopes across a cell. Both are a little under those
 * measured in boxes. */
static const double layer_wavenumber = 3, fastest_wavenumber = 5;

/* The reconstruction magnifies the waves of the mesh (tallness.h). This bounds the square of their
 * frequency over N^2 tallness^2, as measured on cells from 1 to 20 times as tall as wide. */
static double magnification_of(const lbq_stratification *fluid) {
    const double half = fluid->space->element.degree / 2.0;
    return fluid->reconstructed ? 0.75 * half * half * half : 0;
}

/* One over the root dt of the condition above, with omega^2 over the reach's square. */
static double critical_rate(double omega_squared, double mu, double gamma) {
    const double drive =
        omega_squared - mu * gamma / 16; /* this form does not cancel in a mantle */
    return drive > 0 ? drive / (sqrt(omega_squared + pow(mu - gamma, 2) / 64) + (mu + gamma) / 8)
                     : 0;
}

typedef struct {
    double squared_frequency; /* N^2 */
    double tilt;              /* the squared sine of the isotherms' angle */
    double across;            /* the squared slopes of the barycentric coordinates across gravity */
    double tallness;          /* squared */
    double nu, kappa;
} cell_layer;

/* A layer as thick as its gradient allows has short waves of frequency N, and long ones like those
 * of an interface, whose frequency falls with the root of their wavenumber. */
static double layer_rate(const lbq_stratification *fluid, cell_layer layer) {
    const double thickness = fabs(fluid->buoyancy) * fluid->range / layer.squared_frequency;
    const double shortest = M_PI * fluid->space->element.degree * sqrt(layer.across / 2);
    const double omega_squared = layer.squared_frequency * fmin(1, shortest * thickness / 2);
    const double k_squared = pow(M_PI / fmin(thickness, fluid->span), 2);
    return critical_rate(omega_squared / pow(fluid->reach, 2),
                         layer_wavenumber * layer.nu * k_squared, layer.kappa * k_squared);
}

/* Its squared frequency and its damping both go with its squared wavenumber, so the least stable
 * one may be longer than the shortest. */
static double mesh_rate(const lbq_stratification *fluid, cell_layer layer) {
    const double omega_squared = layer.squared_frequency / pow(fluid->reach, 2) *
                                 magnification_of(fluid) * layer.tallness *
                                 lbq_reconstructed_share(layer.tallness, layer.tilt);
    const double k_squared = fastest_wavenumber * layer.across;
    const double nu = layer.nu, kappa = layer.kappa;
    const double of_any_length = 4 * omega_squared / k_squared / pow(sqrt(nu) + sqrt(kappa), 2);
    return 4 * of_any_length < k_squared * sqrt(nu * kappa)
               ? of_any_length
               : critical_rate(omega_squared, nu * k_squared, kappa * k_squared);
}

static LBQ_INLINE void survey_batch(int d, int n, const lbq_stratification *fluid, int32_t k,
                                    lbq_wave_limit *limit) {
    const lbq_batch *const batch = &fluid->space->batches.batches[k];
    const lbq_lanes *const geometry = batch->geometry;
    lbq_lanes nodal[LBQ_MAX_NODES][3], ups[LBQ_MAX_NODES][3], edges[3][3], rises[3] = {{0}},
                                                                           lifts[4] = {{0}};
    lbq_lanes upward = {0}, steepness = {0}, across = lbq_squared_slopes(d, geometry);
    lbq_batch_gather(batch, fluid->space->cell_nodes, n, 1, fluid->values, nodal);
    lbq_batch_jacobian(d, geometry, edges);
    if (fluid->gravity->ups)
        lbq_batch_gather(batch, fluid->space->cell_nodes, n, d, fluid->gravity->ups, ups);
    for (int a = 0; a < d; a++) {
        lbq_lanes slope = {0};
        const lbq_lanes up = fluid->gravity->ups ? ups[n - 1][a] : fluid->gravity->up[a] + slope;
        for (int b = 0; b < d; b++) {
            slope += geometry[b * d + a] * (nodal[b + 1][0] - nodal[0][0]);
            rises[b] += up * edges[b][a];
            lifts[b] += up * geometry[b * d + a];
        }
        upward += up * slope;
        steepness += slope * slope;
    }
    lifts[3] = lifts[0] + lifts[1] + lifts[2];
    for (int v = 0; v < 4; v++)
        across -= lifts[v] * lifts[v];
    const lbq_lanes tallness = lbq_squared_tallness(d, fluid->space->batches.slopes[k], rises);
    for (int lane = 0; lane < batch->count; lane++) {
        const double squared_frequency = fluid->buoyancy * upward[lane];
        const double magnified = magnification_of(fluid) * tallness[lane];
        if (squared_frequency * (magnified > 1 ? magnified : 1) <=
                pow(limit->rate * fluid->reach, 2) ||
            lbq_space_omits(fluid->space, batch->cells[lane]))
            continue;
        const cell_layer layer = {
            squared_frequency,
            1 - pow(upward[lane], 2) / steepness[lane],
            fmax(across[lane], 0),
            tallness[lane],
            lbq_coefficient_in(fluid->viscosity, fluid->space, batch->cells[lane]),
            lbq_coefficient_in(fluid->diffusivity, fluid->space, batch->cells[lane])};
        const double rate =
            fmax(layer_rate(fluid, layer), magnified > 1 ? mesh_rate(fluid, layer) : 0);
        if (rate > limit->rate)
            *limit = (lbq_wave_limit){rate, sqrt(squared_frequency)};
    }
}

static LBQ_INLINE void survey_batches(int d, int n, int points, const lbq_stratification *fluid,
                                      lbq_wave_limit *limit) {
    (void)points;
    for (int32_t b = 0; b < fluid->space->batches.count; b++)
        survey_batch(d, n, fluid, b, limit);
}

static LBQ_KERNEL void survey(const lbq_stratification *fluid, lbq_wave_limit *limit) {
    LBQ_SPECIALISE(fluid->space, survey_batches, fluid, limit);
}

void lbq_find_box(const lbq_mesh *mesh, double sides[3]) {
    const int d = mesh->dimension;
    double ends[6] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY, -INFINITY, -INFINITY};
    for (int64_t k = 0; k < (int64_t)mesh->cell_count * (d + 1); k++)
        for (int a = 0; a < (d == 2 ? 2 : 3); a++) {
            const double x = lbq_mesh_node(mesh, mesh->corners[k])[a];
            ends[a] = fmax(ends[a], x);
            ends[3 + a] = fmax(ends[3 + a], -x);
        }
    lbq_reduce(mesh, LBQ_MAX, 6, ends);
    for (int a = 0; a < 3; a++)
        sides[a] = fmax(ends[a] + ends[3 + a], 0);
}

double lbq_depth_of(const double sides[3], const lbq_gravity *gravity) {
    double longest = 0, depth = 0;
    for (int a = 0; a < 3; a++) {
        longest = fmax(longest, sides[a]);
        depth += fabs(gravity->up[a]) * sides[a];
    }
    return gravity->ups ? longest : fmin(depth, longest);
}

lbq_wave_limit lbq_find_wave_limit(const lbq_stratification *fluid) {
    const lbq_mesh *const mesh = fluid->space->mesh;
    lbq_wave_limit own = {0};
    if (fluid->buoyancy == 0 || fluid->range == 0)
        return own;
    survey(fluid, &own);
    const double rate = lbq_reduced(mesh, LBQ_MAX, own.rate);
    return (lbq_wave_limit){rate, lbq_reduced(mesh, LBQ_MAX, own.rate == rate ? own.frequency : 0)};
}

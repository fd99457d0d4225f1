/* The filters alone, with no stepper: a smooth vortex under noise of the mesh's own scale. */
#include <leraybq.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double PI = 3.14159265358979323846;

static void check(lbq_status status) {
    if (status == LBQ_OK)
        return;
    (void)fprintf(stderr, "filters: %s\n", lbq_error_message());
    exit(EXIT_FAILURE);
}

/* A divergence-free vortex, with ripples of the amplitude at `user` in a patch. */
static int vortex(int64_t count, const double *points, double time, double *values, void *user) {
    (void)time;
    const double amplitude = user ? *(const double *)user : 0;
    for (int64_t i = 0; i < count; i++) {
        const double x = points[2 * i], y = points[2 * i + 1];
        const double patch = amplitude * exp(-50 * (pow(x - 0.4, 2) + pow(y - 0.5, 2)));
        values[2 * i] = pow(sin(PI * x), 2) * sin(2 * PI * y) + patch * cos(90 * x + 110 * y);
        values[2 * i + 1] = -sin(2 * PI * x) * pow(sin(PI * y), 2) + patch * sin(120 * x - 70 * y);
    }
    return 0;
}

static void report(const char *name, const lbq_field *field) {
    double error, divergence;
    check(lbq_field_error(field, LBQ_NORM_L2, vortex, NULL, 0, &error));
    check(lbq_field_norm(field, LBQ_NORM_DIVERGENCE, &divergence));
    printf("%-12s error = %.5f  divergence = %.5f\n", name, error, divergence);
}

/* F removes ripples and weakens the vortex. D_1 restores the vortex, and part of the ripples. */
static void smooth(lbq_helmholtz *helmholtz, const lbq_field *u, lbq_field *w) {
    lbq_deconvolution *deconvolution;
    check(lbq_helmholtz_apply(helmholtz, u, w));
    report("helmholtz", w);
    check(lbq_deconvolution_create(helmholtz, 1, &deconvolution));
    check(lbq_deconvolution_apply(deconvolution, w, w));
    report("deconvolved", w);
    lbq_deconvolution_destroy(deconvolution);
}

/* With a = 1 the filter acts everywhere. With the indicator it acts where the ripples are. */
static void project(lbq_filter *filter, lbq_helmholtz *helmholtz, const lbq_field *u,
                    lbq_field *w) {
    lbq_indicator *indicator;
    check(lbq_filter_apply(filter, u, w));
    report("leray-alpha", w);
    check(lbq_indicator_create(helmholtz, 1, &indicator));
    check(lbq_filter_set_indicator(filter, indicator));
    check(lbq_filter_apply(filter, u, w));
    report("adaptive", w);
    lbq_indicator_destroy(indicator);
}

int main(void) {
    double amplitude = 0.5;
    lbq_mesh *mesh;
    lbq_space *p2, *p1;
    lbq_field *u, *w;
    lbq_helmholtz *helmholtz;
    lbq_filter *filter;
    check(lbq_mesh_create_box(2, NULL, (double[]){1, 1}, (int32_t[]){32, 32}, NULL, &mesh));
    check(lbq_space_create(mesh, LBQ_CONTINUOUS, 2, &p2));
    check(lbq_space_create(mesh, LBQ_CONTINUOUS, 1, &p1));
    check(lbq_field_create(p2, 2, &u));
    check(lbq_field_create(p2, 2, &w));
    check(lbq_field_interpolate(u, vortex, &amplitude, 0));
    report("input", u);

    check(lbq_helmholtz_create(p2, &helmholtz));
    check(lbq_helmholtz_set_radius(helmholtz, 1.0 / 32));
    smooth(helmholtz, u, w);

    check(lbq_filter_create(p2, p1, &filter));
    check(lbq_filter_set_radius(filter, 1.0 / 32));
    project(filter, helmholtz, u, w);

    lbq_filter_destroy(filter);
    lbq_helmholtz_destroy(helmholtz);
    lbq_field_destroy(w);
    lbq_field_destroy(u);
    lbq_space_destroy(p1);
    lbq_space_destroy(p2);
    lbq_mesh_destroy(mesh);
    return 0;
}

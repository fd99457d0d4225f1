#include "fem/facet_mass.h"

#include "fem/constraints.h"
#include "fem/sample.h"

#include <math.h>

double lbq_add_facet_mass(const lbq_space *space, int32_t facet, const lbq_facet_form *form,
                          lbq_matrix *matrix, double *load) {
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    double local[LBQ_MAX_SIDE_NODES][LBQ_MAX_SIDE_NODES] = {{0}}, total = 0;
    for (int q = 0; q < lbq_facet_point_count(space); q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        const double *const phi = sample.shapes->value;
        const double outflow =
            form->wind ? lbq_sample_outflow(&sample, form->wind, space->mesh->dimension) : 0;
        const double c = sample.weight * (form->constant + form->crossing * outflow +
                                          form->entering * fmax(-outflow, 0));
        total += c;
        for (int i = 0; form->outside && i < on.count; i++)
            load[on.nodes[i]] += c * phi[on.local[i]] * form->outside[q];
        for (int i = 0; c != 0 && i < on.count; i++)
            for (int j = 0; j < on.count; j++)
                local[i][j] += c * phi[on.local[i]] * phi[on.local[j]];
    }
    for (int i = 0; i < on.count; i++)
        for (int j = 0; j < on.count; j++)
            *lbq_matrix_at(matrix, on.nodes[i], on.nodes[j]) += local[i][j];
    return total;
}

#include "filter/handles.h"

struct lbq_deconvolution {
    lbq_pool pool;
    lbq_helmholtz *helmholtz;
    int order;
    double *term, *sum; /* room for three components */
};

static lbq_status build(lbq_deconvolution *deconvolution) {
    const int64_t room = 3 * (int64_t)deconvolution->helmholtz->base.space->node_count;
    LBQ_TAKE(&deconvolution->pool, deconvolution->term, room);
    LBQ_TAKE(&deconvolution->pool, deconvolution->sum, room);
    return LBQ_OK;
}

lbq_status lbq_deconvolution_create(lbq_helmholtz *helmholtz, int order,
                                    lbq_deconvolution **deconvolution) {
    LBQ_REQUIRE(deconvolution);
    *deconvolution = NULL;
    LBQ_REQUIRE(helmholtz);
    LBQ_TRY(lbq_check_order(order));
    lbq_deconvolution *created;
    LBQ_NEW_ON(helmholtz->base.space->mesh, created);
    lbq_retain(&helmholtz->references);
    created->helmholtz = helmholtz;
    created->order = order;
    const lbq_status status = lbq_conclude(helmholtz->base.space->mesh, build(created));
    if (status == LBQ_OK)
        *deconvolution = created;
    else
        lbq_deconvolution_destroy(created);
    return status;
}

void lbq_deconvolution_destroy(lbq_deconvolution *deconvolution) {
    if (!deconvolution)
        return;
    lbq_helmholtz_destroy(deconvolution->helmholtz);
    lbq_pool_release(&deconvolution->pool);
}

static lbq_status apply(lbq_deconvolution *deconvolution, const lbq_field *input,
                        lbq_field *result) {
    lbq_helmholtz *const helmholtz = deconvolution->helmholtz;
    double *const term = deconvolution->term, *const sum = deconvolution->sum;
    lbq_differential_filter *equation;
    LBQ_TRY(lbq_operator_equation(&helmholtz->base, input, result, &equation));
    const lbq_field view = lbq_field_view(input->space, input->components, term);
    const int32_t length = lbq_field_length(input);
    lbq_vector_copy(length, input->values, term);
    lbq_vector_copy(length, input->values, sum);
    for (int n = 1; n <= deconvolution->order; n++) {
        LBQ_TRY(lbq_take_away_filtered(helmholtz, &view));
        lbq_vector_combine(length, 1, sum, 1, term, sum, equation->threads);
    }
    lbq_vector_copy(length, sum, result->values);
    return LBQ_OK;
}

lbq_status lbq_deconvolution_apply(lbq_deconvolution *deconvolution, const lbq_field *input,
                                   lbq_field *result) {
    LBQ_REQUIRE(deconvolution);
    LBQ_REQUIRE(input);
    LBQ_REQUIRE(result);
    return lbq_conclude(deconvolution->helmholtz->base.space->mesh,
                        apply(deconvolution, input, result));
}

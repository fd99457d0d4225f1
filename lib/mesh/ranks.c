#include "mesh/ranks.h"

#include <stdio.h>

lbq_status lbq_agree(const lbq_mesh *mesh, lbq_status status) {
    lbq_ranks *const ranks = mesh->ranks;
    if (!ranks)
        return status;
    if (ranks->failure == LBQ_OK) {
        ranks->failure = ranks->methods->agree(ranks, status);
        if (ranks->failure != LBQ_OK)
            (void)snprintf(ranks->message, sizeof ranks->message, "%s", lbq_error_message());
    }
    return ranks->failure;
}

lbq_status lbq_conclude(const lbq_mesh *mesh, lbq_status status) {
    status = lbq_agree(mesh, status);
    if (mesh->ranks && status != LBQ_OK) {
        lbq_set_message("%s", mesh->ranks->message);
        mesh->ranks->failure = LBQ_OK;
    }
    return status;
}

void lbq_reduce(const lbq_mesh *mesh, lbq_reduction how, int count, double *values) {
    if (mesh->ranks && lbq_agree(mesh, LBQ_OK) == LBQ_OK)
        mesh->ranks->methods->reduce(mesh->ranks, how, count, values);
}

lbq_status lbq_mesh_check_whole(const lbq_mesh *mesh, const char *treated) {
    if (!mesh->ranks)
        return LBQ_OK;
    return LBQ_FAIL(
        LBQ_ERROR_MESH,
        "a distributed mesh cannot be %s: do that to the whole mesh, then distribute it", treated);
}

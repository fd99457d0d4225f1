#include "ranks.h"

int own_rank(void) {
    return 0;
}

int rank_count(void) {
    return 1;
}

bool join_ranks(void) {
    return false;
}

double greatest_of_ranks(double value) {
    return value;
}

void share_from_rank(int rank, void *bytes, size_t size) {
    (void)rank, (void)bytes, (void)size;
}

lbq_status create_shared_box(int dimension, const double *origin, const double *size,
                             const int32_t *cells, const double *grading, lbq_mesh **mesh) {
    return lbq_mesh_create_box(dimension, origin, size, cells, grading, mesh);
}

lbq_status share_mesh(lbq_mesh **mesh) {
    (void)mesh;
    return LBQ_OK;
}

/* A program outside the tree. Its step needs SuiteSparse and OpenMP, so a link must find both. */
#include <leraybq.h>
#include <stdio.h>

int main(void) {
    lbq_mesh *mesh = NULL;
    lbq_space *p2 = NULL, *p1 = NULL;
    lbq_stepper *stepper = NULL;
    const int failed =
        lbq_mesh_create_box(2, NULL, (double[]){1, 1}, (int32_t[]){4, 4}, NULL, &mesh) ||
        lbq_space_create(mesh, LBQ_CONTINUOUS, 2, &p2) ||
        lbq_space_create(mesh, LBQ_CONTINUOUS, 1, &p1) || lbq_stepper_create(p2, p1, &stepper) ||
        lbq_stepper_step(stepper, 0.5);
    if (failed)
        puts(lbq_error_message());
    else
        printf("%d.%d.%d %s %g\n", LBQ_VERSION_MAJOR, LBQ_VERSION_MINOR, LBQ_VERSION_PATCH,
               lbq_version(), lbq_stepper_time(stepper));
    lbq_stepper_destroy(stepper);
    lbq_space_destroy(p1);
    lbq_space_destroy(p2);
    lbq_mesh_destroy(mesh);
    return failed;
}

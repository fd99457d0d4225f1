/* Checkpoints between any numbers of ranks, and parallel VTU files as VTK reads them. */
#include "petsc/ranks.h"
#include "support/states.h"

#include <sys/stat.h>
#include <unistd.h>

/* A part of `whole` for every rank but the first, which gets NULL. */
static lbq_mesh *part_for_the_others(const lbq_mesh *whole) {
    MPI_Comm others;
    lbq_mesh *part = NULL;
    MPI_Comm_split(team, team_rank > 0, 0, &others);
    if (team_rank > 0)
        assert_ok(lbq_petsc_mesh_distribute(others, whole, &part));
    MPI_Comm_free(&others);
    return part;
}

static void go_on(flow f, const char *from, const char *to) {
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-9));
    if (from)
        assert_ok(lbq_stepper_read_checkpoint(f.stepper, from));
    assert_ok(lbq_stepper_write_checkpoint(
        run_unevenly(f, lbq_stepper_step_count(f.stepper) + 1).stepper, to));
}

static flow stirred(lbq_mesh *mesh, const variant *kind) {
    return stirred_flow(mesh, kind, LBQ_METHOD_REUSE);
}

static void a_run_moves_between_rank_counts_and_the_serial_library(const variant *kind) {
    const char *const path = team_path("moving.lbq");
    lbq_mesh *const whole = periodic_mesh(small_mesh(kind), 0);
    lbq_mesh *const smaller_part = part_for_the_others(whole);
    const flow part = stirred(part_of(whole), kind), unbroken = stirred(whole, kind);
    go_on(part, NULL, path);
    if (smaller_part)
        go_on(stirred(smaller_part, kind), path, path);
    MPI_Barrier(team);
    if (team_rank == 0)
        go_on(stirred(periodic_mesh(small_mesh(kind), 0), kind), path, path);
    MPI_Barrier(team);
    go_on(part, path, path);
    assert_ok(lbq_stepper_set_method(unbroken.stepper, LBQ_METHOD_DIRECT));
    assert_as_whole(part, run_unevenly(unbroken, 4));
}

static void assert_rewritten_unchanged(lbq_mesh *part, lbq_mesh *whole, const variant *kind) {
    const char *const original = team_path("serial.lbq"), *const copy = team_path("copy.lbq");
    const flow shared = flow_on(part, kind), serial = buoyant_flow(whole, kind);
    if (team_rank == 0)
        assert_ok(lbq_stepper_write_checkpoint(run(serial, 2, 0.05).stepper, original));
    MPI_Barrier(team);
    assert_ok(lbq_stepper_read_checkpoint(shared.stepper, original));
    assert_ok(lbq_stepper_write_checkpoint(shared.stepper, copy));
    assert_int_equal(load_file(copy).size, load_file(original).size);
    assert_ok(lbq_stepper_read_checkpoint(serial.stepper, original));
    const lbq_state state = state_of(serial.stepper);
    assert_ok(lbq_stepper_start(serial.stepper, 0, NULL, NULL));
    assert_ok(lbq_stepper_read_checkpoint(serial.stepper, copy));
    assert_true(has_state(serial.stepper, state));
    MPI_Barrier(team);
}

static void a_serial_state_passes_through_ranks_bit_for_bit(const variant *kind) {
    const int d = kind->dimension;
    lbq_mesh *const meshes[] = {ball_mesh(d, 1), periodic_mesh(irregular_mesh(d, 3, 1), 1),
                                split_mesh(unit_box(d, 4 - d))},
                    *box;
    for (int k = 0; k < (int)(sizeof meshes / sizeof(lbq_mesh *)); k++)
        assert_rewritten_unchanged(part_of(meshes[k]), meshes[k], kind);
    assert_ok(lbq_petsc_mesh_create_box(team, d, NULL, (const double[]){1, 1, 1},
                                        (const int32_t[]){3, 3, 3}, NULL, &box));
    assert_rewritten_unchanged(box, unit_box(d, 3), kind);
}

static void files_that_do_not_fit_are_refused_by_all(const variant *kind) {
    const char *const path = team_path("other.lbq"), *const nowhere = team_path("no/such.pvd");
    const flow f = buoyant_flow(part_of(keep_mesh(irregular_mesh(2, 4, 1))), kind);
    const flow other = buoyant_flow(part_of(keep_mesh(irregular_mesh(2, 4, 2))), kind);
    const lbq_state before = state_of(f.stepper);
    assert_ok(lbq_stepper_write_checkpoint(other.stepper, path));
    assert_all_refused(lbq_stepper_read_checkpoint(f.stepper, path), LBQ_ERROR_MESH, "mesh");
    assert_all_refused(lbq_stepper_read_checkpoint(other.stepper, team_rank == 1 ? nowhere : path),
                       LBQ_ERROR_FILE, "no/such");
    assert_all_refused(lbq_stepper_write_checkpoint(f.stepper, nowhere), LBQ_ERROR_FILE, "no/such");
    assert_ok(lbq_stepper_write_checkpoint(f.stepper, path));
    if (team_rank == 0) {
        const file_bytes content = load_file(path);
        content.bytes[content.size / 2] ^= 1;
        save_file(path, content);
    }
    MPI_Barrier(team);
    assert_all_refused(lbq_stepper_read_checkpoint(f.stepper, path), LBQ_ERROR_FORMAT, "damaged");
    assert_true(has_state(f.stepper, before));
}

static lbq_status write_series(flow f, const char *path) {
    lbq_series *series;
    assert_ok(lbq_series_create(path, &series));
    const lbq_status status = lbq_series_write(series, f.stepper);
    lbq_series_destroy(series);
    return status;
}

static void vtk_reads_the_pieces_as_one_grid(const variant *kind) {
    for (int d = 2; d <= 3; d++)
        for (int degree = 2; degree <= 3; degree++) {
            const flow f = flow_on(part_of(keep_mesh(irregular_mesh(d, 3, 3))),
                                   &(variant){d, degree, kind->model});
            for (int k = 0, scalar; degree == 3 && k < 2; k++)
                assert_ok(lbq_stepper_add_scalar(f.stepper, k ? "dye" : "salt", &scalar));
            fill_with_polynomials(f.stepper);
            assert_ok(write_series(f, team_path(kept_text("%dd & p%d.pvd", d, degree))));
        }
    if (team_rank == 0)
        assert_python("vtkmodules.vtkIOXML",
                      kept_text("tests/petsc/read_pvtu.py '%s' 4 %d", scratch_path(""), team_size));
}

static void a_piece_that_cannot_be_written_fails_all(const variant *kind) {
    const char *const path = team_path("failed.pvd"), *const piece =
                                                          team_path("failed_000000_1.vtu");
    const flow f = flow_on(part_of(keep_mesh(small_mesh(kind))), kind);
    assert_true(team_rank != 1 || mkdir(piece, 0700) == 0);
    assert_all_refused(write_series(f, path), LBQ_ERROR_FILE, "failed_000000_1.vtu");
    assert_int_not_equal(access(path, F_OK), 0);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(4, a_run_moves_between_rank_counts_and_the_serial_library, 2, 3, ADAPTIVE),
        ON_RANKS(3, a_run_moves_between_rank_counts_and_the_serial_library, 3, 2, ADAPTIVE),
        ON_RANKS(4, a_serial_state_passes_through_ranks_bit_for_bit, 2, 2, ADAPTIVE),
        ON_RANKS(3, a_serial_state_passes_through_ranks_bit_for_bit, 3, 3, NONE),
        ON_RANKS(3, files_that_do_not_fit_are_refused_by_all, 2, 2, ADAPTIVE),
        ON_RANKS(2, vtk_reads_the_pieces_as_one_grid, 2, 2, NONE),
        ON_RANKS(3, vtk_reads_the_pieces_as_one_grid, 2, 2, NONE),
        ON_RANKS(2, a_piece_that_cannot_be_written_fails_all, 2, 2, NONE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}

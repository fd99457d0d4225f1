/* The three ways to a distributed mesh, and what they refuse. */
#include "core/status.h"
#include "mesh/periodic.h"
#include "mesh/topology.h"
#include "petsc/ranks.h"
#include "support/materials.h"

#include <petscsys.h>

static const double ORIGIN[] = {-0.2, 0.1, 0}, SIZE[] = {1.5, 1, 0.8}, GRADING[] = {2, 1, 3};

static void a_box_is_made_in_blocks(const variant *kind) {
    const int d = kind->dimension;
    const int32_t *const cells = d == 2 ? (const int32_t[]){7, 5} : (const int32_t[]){4, 3, 2};
    lbq_mesh *part, *whole;
    assert_ok(lbq_petsc_mesh_create_box(team, d, ORIGIN, SIZE, cells, GRADING, &part));
    assert_ok(lbq_mesh_create_box(d, ORIGIN, SIZE, cells, GRADING, &whole));
    for (int side = 0; side < 2 * d; side++) {
        int64_t facets = count_facets(part, side_names[side]);
        MPI_Allreduce(MPI_IN_PLACE, &facets, 1, MPI_INT64_T, MPI_SUM, team);
        assert_int_equal(facets, count_facets(whole, side_names[side]));
    }
    assert_reproduced_on(part, whole, buoyant_flow, kind);
}

static void a_rank_holds_only_its_share(const variant *kind) {
    lbq_mesh *const whole = unit_box(2, 48), *parts[2];
    assert_ok(lbq_petsc_mesh_distribute(team, whole, &parts[0]));
    assert_ok(
        lbq_petsc_mesh_create_box(team, 2, NULL, SIZE, (const int32_t[]){48, 48}, NULL, &parts[1]));
    const flow serial = flow_on(whole, kind);
    for (int k = 0; k < 2; k++) {
        const flow f = flow_on(parts[k], kind);
        assert_at_most((double)lbq_space_point_count(f.space), 1.15 * 97 * 97 / team_size);
        assert_at_most((double)lbq_stepper_memory(f.stepper),
                       1.5 * (double)lbq_stepper_memory(serial.stepper) / team_size);
    }
}

/* "current" is the default of a PETSc that has no graph partitioner. */
static void no_graph_partitioner_is_needed(const variant *kind) {
    lbq_mesh *const whole = small_mesh(kind), *const square = keep_mesh(unit_box(2, 48));
    lbq_mesh_destroy(part_of(whole)); /* starts PETSc */
    assert_int_equal(PetscOptionsSetValue(NULL, "-lbq_mat_partitioning_type", "current"), 0);
    lbq_mesh *part;
    assert_ok(lbq_petsc_mesh_distribute(team, square, &part));
    assert_int_equal(keep_mesh(part)->cell_count, square->cell_count / team_size);
    assert_at_most(part->node_count, 1.15 * square->node_count / team_size);
    assert_reproduced(whole, buoyant_flow, kind);
    assert_int_equal(PetscOptionsClearValue(NULL, "-lbq_mat_partitioning_type"), 0);
}

/* What a partitioned host has on one rank. All numbers count from 1. */
typedef struct {
    int32_t node_count, cell_count;
    double *coordinates;
    int32_t *cells, *local_of_global;
    int64_t *global_nodes, *global_cells;
} host_part;

static int32_t local_node(host_part *host, const lbq_mesh *whole, int32_t node) {
    if (!host->local_of_global[node]) {
        for (int axis = 0; axis < whole->dimension; axis++)
            host->coordinates[host->node_count * whole->dimension + axis] =
                lbq_mesh_node(whole, node)[axis];
        host->global_nodes[host->node_count] = node + 1;
        host->local_of_global[node] = ++host->node_count;
    }
    return host->local_of_global[node];
}

/* Cells are dealt out like cards, last first: the worst of partitions. */
static host_part deal_cells(const lbq_mesh *whole) {
    const int d = whole->dimension, edges = whole->mid_nodes ? lbq_mesh_edges_per_cell(whole) : 0;
    host_part host = {.coordinates = kept_array(whole->node_count * d, sizeof(double)),
                      .cells = kept_array(whole->cell_count * 10, sizeof(int32_t)),
                      .local_of_global = kept_array(whole->node_count, sizeof(int32_t)),
                      .global_nodes = kept_array(whole->node_count, sizeof(int64_t)),
                      .global_cells = kept_array(whole->cell_count, sizeof(int64_t))};
    int32_t *next = host.cells;
    for (int32_t cell = whole->cell_count - 1 - team_rank; cell >= 0; cell -= team_size) {
        host.global_cells[host.cell_count++] = cell + 1;
        for (int i = 0; i <= d; i++)
            *next++ = local_node(&host, whole, lbq_mesh_cell_corners(whole, cell)[i]);
        for (int i = 0; i < edges; i++)
            *next++ = local_node(&host, whole, lbq_mesh_cell_mid_nodes(whole, cell)[i]);
    }
    return host;
}

static lbq_status hand_over(const host_part *host, const lbq_mesh *whole, lbq_mesh **part) {
    return lbq_petsc_mesh_create(team, whole->dimension, host->node_count, host->coordinates,
                                 host->global_nodes,
                                 whole->mid_nodes ? LBQ_CELL_QUADRATIC_VTK : LBQ_CELL_LINEAR,
                                 host->cell_count, host->cells, host->global_cells, 1, part);
}

static bool has_a_side(const lbq_mesh *whole, lbq_facet facet) {
    int32_t corners[3];
    lbq_facet sides[3];
    bool any = false;
    lbq_mesh_facet_corners(whole, facet, corners);
    for (int k = lbq_mesh_find_sides(whole, corners, sides) - 1; k >= 0; k--)
        any |= (whole->cell_count - 1 - sides[k].cell) % team_size == team_rank;
    return any;
}

/* A facet between two ranks is given by both. */
static void tag_own_facets(const host_part *host, const lbq_mesh *whole,
                           const lbq_facet_group *group, lbq_mesh *part) {
    int32_t *const corners = kept_array(3 * group->facet_count, sizeof *corners), count = 0;
    for (int32_t k = 0; k < group->facet_count; k++) {
        const lbq_facet facet = whole->facets[group->facets[k]];
        if (!has_a_side(whole, facet))
            continue;
        int32_t *const own = &corners[count++ * whole->dimension];
        lbq_mesh_facet_corners(whole, facet, own);
        for (int i = 0; i < whole->dimension; i++)
            own[i] = host->local_of_global[own[i]];
    }
    assert_ok(lbq_mesh_tag_facets(part, group->tag, group->name, count, corners));
}

static lbq_mesh *part_from_host(const lbq_mesh *whole, bool numbers_cells) {
    host_part host = deal_cells(whole);
    lbq_mesh *part;
    host.global_cells = numbers_cells ? host.global_cells : NULL;
    assert_ok(hand_over(&host, whole, &part));
    for (int g = 0; g < whole->group_count; g++)
        tag_own_facets(&host, whole, &whole->groups[g], part);
    return part;
}

/* Nearly every wall node is shared, and its facets lie on several ranks. */
static flow between_mixed_walls(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    if (lbq_mesh_is_curved(mesh))
        return f;
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", UNIFORM(f.d, 1, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmax", UNIFORM(f.d, 0, 1, 0)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(0.5)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "ymin", CONSTANT(1.5)));
    return f;
}

static void a_partitioned_host_hands_over_its_cells(const variant *kind) {
    lbq_mesh *const whole = small_mesh(kind);
    assert_reproduced_on(part_from_host(whole, kind->degree == 2), whole, between_mixed_walls,
                         kind);
}

static flow around_a_plate(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "middle", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "middle", CONSTANT(1)));
    return f;
}

static void a_facet_that_two_ranks_tag_counts_once(const variant *kind) {
    for (int k = 0; k < 2; k++) {
        lbq_mesh *const whole =
            tagged_mesh(layered_mesh(kind->dimension, 4), "middle", is_on_baffle);
        assert_reproduced_on(part_from_host(whole, true), whole, k ? around_a_plate : buoyant_flow,
                             kind);
    }
}

static void a_host_may_have_curved_cells(const variant *kind) {
    lbq_mesh *const whole = ball_mesh(kind->dimension, 2);
    assert_reproduced_on(part_from_host(whole, true), whole, between_mixed_walls, kind);
}

static void a_host_with_the_same_numbers_reads_a_serial_checkpoint(const variant *kind) {
    lbq_mesh *const whole = small_mesh(kind);
    const flow part = buoyant_flow(part_from_host(whole, true), kind);
    const flow serial = run(buoyant_flow(whole, kind), 2, 0.05);
    const char *const path = team_path("host.lbq");
    if (team_rank == 0)
        assert_ok(lbq_stepper_write_checkpoint(serial.stepper, path));
    MPI_Barrier(team);
    assert_ok(lbq_stepper_read_checkpoint(part.stepper, path));
    assert_as_whole(part, serial);
}

static void one_bad_part_is_refused_by_all(const variant *kind) {
    const lbq_mesh *const whole = keep_mesh(small_mesh(kind));
    const bool is_odd_one = team_rank == team_size - 1;
    lbq_mesh *part;
    host_part host = deal_cells(whole);
    host.coordinates[0] = is_odd_one ? NAN : host.coordinates[0];
    assert_all_refused(hand_over(&host, whole, &part), LBQ_ERROR_NOT_FINITE, "");
    assert_null(part);
    host = deal_cells(whole);
    host.global_nodes[0] = is_odd_one ? 0 : host.global_nodes[0];
    assert_all_refused(hand_over(&host, whole, &part), LBQ_ERROR_MESH, "global");
    host = deal_cells(whole);
    host.coordinates[0] += is_odd_one ? 1e-3 : 0;
    assert_all_refused(hand_over(&host, whole, &part), LBQ_ERROR_MESH, "different places");
    host = deal_cells(whole);
    host.global_nodes = is_odd_one ? NULL : host.global_nodes;
    assert_all_refused(hand_over(&host, whole, &part), LBQ_ERROR_ARGUMENT, "global_nodes");
    host = deal_cells(whole);
    host.cell_count = is_odd_one ? 0 : host.cell_count;
    assert_all_refused(hand_over(&host, whole, &part), LBQ_ERROR_MESH, "cell");
}

static void one_rank_with_bad_arguments_leaves_none_waiting(const variant *kind) {
    const lbq_mesh *const whole = keep_mesh(small_mesh(kind));
    const bool odd = team_rank == 1;
    const int32_t cells[] = {4, 4, 4}, none[] = {4, 0};
    lbq_mesh *part;
    assert_all_refused(
        lbq_petsc_mesh_create_box(team, 2, NULL, odd ? NULL : SIZE, cells, NULL, &part),
        LBQ_ERROR_ARGUMENT, "size");
    assert_all_refused(
        lbq_petsc_mesh_create_box(team, 2, NULL, SIZE, odd ? none : cells, NULL, &part),
        LBQ_ERROR_ARGUMENT, "cells");
    assert_all_refused(lbq_petsc_mesh_create_box(team, 2 + odd, NULL, SIZE, cells, NULL, &part),
                       LBQ_ERROR_MESH, "dimensions");
    assert_all_refused(
        lbq_petsc_mesh_create_box(team, 2, odd ? SIZE : NULL, SIZE, cells, NULL, &part),
        LBQ_ERROR_MESH, "different places");
    assert_all_refused(lbq_petsc_mesh_distribute(team, odd ? NULL : whole, &part),
                       LBQ_ERROR_ARGUMENT, "whole");
    assert_all_refused(lbq_petsc_mesh_distribute(team, whole, odd ? NULL : &part),
                       LBQ_ERROR_ARGUMENT, "mesh");
}

static void an_intercommunicator_is_refused(const variant *kind) {
    MPI_Comm pair;
    lbq_mesh *part;
    MPI_Intercomm_create(MPI_COMM_SELF, 0, team, 1 - team_rank, 0, &pair);
    assert_all_refused(lbq_petsc_mesh_distribute(pair, keep_mesh(small_mesh(kind)), &part),
                       LBQ_ERROR_ARGUMENT, "intercommunicator");
    MPI_Comm_free(&pair);
}

static void a_distributed_mesh_keeps_its_shape(const variant *kind) {
    lbq_mesh *const part = keep_mesh(part_of(keep_mesh(small_mesh(kind)))), *other;
    assert_all_refused(lbq_mesh_refine(part, &other), LBQ_ERROR_MESH, "cannot be refined");
    assert_all_refused(lbq_mesh_split(part, &other), LBQ_ERROR_MESH, "cannot be split");
    assert_all_refused(lbq_mesh_set_periodic(part, "xmin", "xmax"), LBQ_ERROR_MESH, "periodic");
    assert_all_refused(lbq_petsc_mesh_distribute(team, part, &other), LBQ_ERROR_MESH,
                       "distributed");
}

static void a_rank_without_cells_is_refused(const variant *kind) {
    lbq_mesh *part;
    assert_all_refused(
        lbq_petsc_mesh_distribute(team, keep_mesh(unit_box(kind->dimension, 1)), &part),
        LBQ_ERROR_MESH, "rank");
    assert_all_refused(
        lbq_petsc_mesh_create_box(team, 2, NULL, SIZE, (const int32_t[]){1, 1}, NULL, &part),
        LBQ_ERROR_MESH, "rank");
}

static void different_wholes_are_refused(const variant *kind) {
    lbq_mesh *const whole = keep_mesh(unit_box(kind->dimension, 3 + team_rank)), *part;
    assert_all_refused(lbq_petsc_mesh_distribute(team, whole, &part), LBQ_ERROR_MESH, "different");
}

static void disconnected_parts_are_refused(const variant *kind) {
    const lbq_mesh *const whole = keep_mesh(doubled_mesh(small_mesh(kind), aside));
    const host_part host = deal_cells(whole);
    lbq_mesh *part;
    assert_all_refused(lbq_petsc_mesh_distribute(team, whole, &part), LBQ_ERROR_MESH, "connected");
    assert_all_refused(hand_over(&host, whole, &part), LBQ_ERROR_MESH, "connected");
}

static void assert_all_warn(const char *warning, const char *part) {
    assert_non_null(strstr(warning, part));
    lbq_set_message("%s", warning);
    assert_same_message();
}

/* Triangles around node 0, whose ray to the right is doubled. One of its sides goes to each rank.
 * Four cells make a slit; without the last, the second hangs on by its corner alone. */
static void all_ranks_know_of_a_contact_between_two(const variant *kind) {
    const double points[] = {0, 0, 1, 0, 0, 1, -1, 0, 0, -1, 1, 0};
    const int32_t cells[] = {0, 1, 2, 0, 4, 5, 0, 2, 3, 0, 3, 4};
    lbq_mesh *whole, *part;
    assert_ok(lbq_mesh_create(kind->dimension, 6, points, LBQ_CELL_LINEAR, 4, cells, 0, &whole));
    assert_int_equal(lbq_mesh_warning_count(keep_mesh(part_from_host(keep_mesh(whole), true))), 0);
    const int32_t own[][6] = {{0, 1, 2}, {0, 4, 5, 0, 2, 3}};
    assert_ok(lbq_petsc_mesh_create(team, 2, 6, points, (int64_t[]){0, 1, 2, 3, 4, 5},
                                    LBQ_CELL_LINEAR, 1 + team_rank, own[team_rank], NULL, 0,
                                    &part));
    assert_all_warn(lbq_mesh_warning(keep_mesh(part), 0), "Coherence");
}

static void all_ranks_know_of_one_s_periodic_wall(const variant *kind) {
    lbq_mesh *const whole = keep_mesh(small_mesh(kind));
    int32_t corners[3];
    lbq_mesh_facet_corners(whole, whole->facets[0], corners);
    lbq_mesh_mark_paired(whole, corners);
    const flow f = run(buoyant_flow(part_of(whole), kind), 1, 0.01);
    assert_all_warn(lbq_stepper_warning(f.stepper, 0), "$Periodic");
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(3, a_box_is_made_in_blocks, 2, 3, ADAPTIVE),
        ON_RANKS(4, a_box_is_made_in_blocks, 3, 2, NONE),
        ON_RANKS(4, a_rank_holds_only_its_share, 2, 2, ADAPTIVE),
        ON_RANKS(2, all_ranks_know_of_a_contact_between_two, 2, 2, NONE),
        ON_RANKS(3, all_ranks_know_of_one_s_periodic_wall, 2, 2, NONE),
        ON_RANKS(3, no_graph_partitioner_is_needed, 2, 2, NONE),
        ON_RANKS(3, a_partitioned_host_hands_over_its_cells, 2, 3, ADAPTIVE),
        ON_RANKS(2, a_partitioned_host_hands_over_its_cells, 3, 2, ADAPTIVE),
        ON_RANKS(3, a_facet_that_two_ranks_tag_counts_once, 2, 2, NONE),
        ON_RANKS(2, a_facet_that_two_ranks_tag_counts_once, 3, 2, NONE),
        ON_RANKS(2, a_host_may_have_curved_cells, 2, 2, ADAPTIVE),
        ON_RANKS(3, a_host_with_the_same_numbers_reads_a_serial_checkpoint, 2, 3, ADAPTIVE),
        ON_RANKS(3, one_bad_part_is_refused_by_all, 2, 2, NONE),
        ON_RANKS(3, one_rank_with_bad_arguments_leaves_none_waiting, 2, 2, NONE),
        ON_RANKS(2, an_intercommunicator_is_refused, 2, 2, NONE),
        ON_RANKS(2, a_distributed_mesh_keeps_its_shape, 2, 2, NONE),
        ON_RANKS(3, a_rank_without_cells_is_refused, 2, 2, NONE),
        ON_RANKS(2, different_wholes_are_refused, 2, 2, NONE),
        ON_RANKS(2, disconnected_parts_are_refused, 2, 2, NONE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}

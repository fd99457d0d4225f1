/* Distributed meshes that no rank ever holds whole: boxes, and a partitioned host's. */
#include "petsc/backend.h"

#include "mesh/box.h"

#include <inttypes.h>
#include <leraybq_petsc.h>

/* Halves the ranks and the longest side together, until one rank is left. */
static lbq_status choose_block(lbq_box_shape *shape, int rank, int size) {
    while (size > 1) {
        int axis = 0;
        for (int a = 1; a < shape->dimension; a++)
            axis = shape->cells[a] > shape->cells[axis] ? a : axis;
        if (shape->cells[axis] == 1)
            return LBQ_FAIL(LBQ_ERROR_MESH, "the box has too few cells to give some to every rank");
        const int lower = size / 2;
        const int32_t cut = (int32_t)lround((double)shape->cells[axis] * lower / size);
        const bool below = rank < lower;
        shape->first[axis] += below ? 0 : cut;
        shape->cells[axis] = below ? cut : shape->cells[axis] - cut;
        rank -= below ? 0 : lower;
        size = below ? lower : size - lower;
    }
    return LBQ_OK;
}

/* The number in the whole box of a block's brick (`extra` 0) or node (1). */
static int64_t number_in_box(const lbq_box_shape *shape, int32_t local, int extra) {
    int64_t number = 0, stride = 1;
    for (int a = 0; a < shape->dimension; a++) {
        number += stride * (shape->first[a] + local % (shape->cells[a] + extra));
        local /= shape->cells[a] + extra;
        stride *= shape->whole[a] + extra;
    }
    return number;
}

static lbq_status build_block(const lbq_box_shape *shape, int64_t **nodes, int64_t **cells,
                              lbq_mesh **mesh) {
    const int per_brick = shape->dimension == 2 ? 2 : 6;
    LBQ_TRY(lbq_box_build(shape, mesh));
    LBQ_TAKE(&(*mesh)->pool, *nodes, (*mesh)->node_count);
    LBQ_TAKE(&(*mesh)->pool, *cells, (*mesh)->cell_count);
    for (int32_t node = 0; node < (*mesh)->node_count; node++)
        (*nodes)[node] = number_in_box(shape, node, 1);
    for (int32_t cell = 0; cell < (*mesh)->cell_count; cell++)
        (*cells)[cell] = number_in_box(shape, cell / per_brick, 0) * per_brick + cell % per_brick;
    return LBQ_OK;
}

lbq_status lbq_petsc_mesh_create_box(MPI_Comm communicator, int dimension, const double *origin,
                                     const double *size, const int32_t *cells,
                                     const double *grading, lbq_mesh **mesh) {
    lbq_box_shape shape;
    int rank, ranks;
    int64_t *global_nodes = NULL, *global_cells = NULL;
    LBQ_TRY(lbq_petsc_begin_mesh(communicator, mesh, &rank, &ranks));
    lbq_status status;
    if (size && cells)
        status = lbq_box_describe(dimension, origin, size, cells, grading, &shape);
    else
        status = LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s: %s is NULL", __func__, size ? "cells" : "size");
    if (status == LBQ_OK)
        status = choose_block(&shape, rank, ranks);
    if (status == LBQ_OK)
        status = build_block(&shape, &global_nodes, &global_cells, mesh);
    return lbq_petsc_join(communicator, status, global_nodes, global_cells, mesh);
}

static lbq_status copy_numbers(lbq_mesh *mesh, int32_t count, const int64_t *numbers,
                               int64_t **copy) {
    LBQ_TAKE(&mesh->pool, *copy, count);
    for (int32_t k = 0; k < count; k++) {
        if (numbers[k] < mesh->index_base || numbers[k] > INT64_MAX / 1024)
            return LBQ_FAIL(LBQ_ERROR_MESH, "the global number %" PRId64 " is out of range",
                            numbers[k]);
        (*copy)[k] = numbers[k] - mesh->index_base;
    }
    return LBQ_OK;
}

lbq_status lbq_petsc_mesh_create(MPI_Comm communicator, int dimension, int64_t node_count,
                                 const double *coordinates, const int64_t *global_nodes,
                                 lbq_cell_kind kind, int64_t cell_count, const int32_t *cells,
                                 const int64_t *global_cells, int index_base, lbq_mesh **mesh) {
    int rank, size;
    int64_t *node_numbers = NULL, *cell_numbers = NULL;
    LBQ_TRY(lbq_petsc_begin_mesh(communicator, mesh, &rank, &size));
    lbq_status status = LBQ_OK;
    if (cell_count == 0 || !global_nodes)
        status = LBQ_FAIL(cell_count == 0 ? LBQ_ERROR_MESH : LBQ_ERROR_ARGUMENT,
                          "rank %d has no %s", rank, cell_count == 0 ? "cells" : "global_nodes");
    else
        status = lbq_mesh_create(dimension, node_count, coordinates, kind, cell_count, cells,
                                 index_base, mesh);
    if (status == LBQ_OK) {
        (*mesh)->notes.warnings.count =
            0; /* what touches here may be one part through other ranks */
        status = copy_numbers(*mesh, (*mesh)->node_count, global_nodes, &node_numbers);
    }
    if (status == LBQ_OK && global_cells)
        status = copy_numbers(*mesh, (*mesh)->cell_count, global_cells, &cell_numbers);
    return lbq_petsc_join(communicator, status, node_numbers, cell_numbers, mesh);
}

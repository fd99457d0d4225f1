/* libFuzzer's entry for the mesh readers. Whatever they accept must be a mesh that works. */
#include "io/readers.h"

#include <math.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

static void use_mesh(lbq_mesh *mesh) {
    require(isfinite(lbq_mesh_measure(mesh)) && lbq_mesh_measure(mesh) > 0);
    if (lbq_mesh_cell_count(mesh) > 100)
        return;
    lbq_mesh *child;
    (void)lbq_mesh_set_periodic(mesh, "2", "4");
    if (lbq_mesh_refine(mesh, &child) == LBQ_OK)
        require(lbq_mesh_tag_count(child) == lbq_mesh_tag_count(mesh));
    lbq_mesh_destroy(child);
    if (lbq_mesh_split(mesh, &child) == LBQ_OK)
        require(lbq_mesh_is_split(child));
    lbq_mesh_destroy(child);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    lbq_mesh *mesh;
    if (lbq_mesh_parse("input", (lbq_content){(const char *)data, (int64_t)size}, &mesh) == LBQ_OK)
        use_mesh(mesh);
    else
        require(!mesh);
    lbq_mesh_destroy(mesh);
    return 0;
}

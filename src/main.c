#include "base/failure.h"
#include "options.h"
#include "run/domain.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_USAGE = 2,
    EXIT_SIGNALLED = 128 /* plus the signal's number, as shells have it */
};

static void print_mesh(const lbq_mesh *mesh) {
    printf("dimension: %d\n", lbq_mesh_dimension(mesh));
    printf("cells: %" PRId64 "\n", lbq_mesh_cell_count(mesh));
    printf("vertices: %" PRId64 "\n", lbq_mesh_vertex_count(mesh));
    printf("measure: %.12g\n", lbq_mesh_straight_measure(mesh));
    if (lbq_mesh_is_curved(mesh))
        printf("with curved cells: %.12g\n", lbq_mesh_measure(mesh));
    for (int i = 0, tag; i < lbq_mesh_tag_count(mesh); i++) {
        const char *name;
        int64_t count;
        if (lbq_mesh_get_tag(mesh, i, &tag, &name, &count) == LBQ_OK)
            printf("tag %d%s%s: %" PRId64 " facet%s\n", tag, *name ? " " : "", name, count,
                   count == 1 ? "" : "s");
    }
    for (int i = 0, tag; i < lbq_mesh_region_count(mesh); i++) {
        const char *name;
        int64_t count;
        if (lbq_mesh_get_region(mesh, i, &tag, &name, &count) == LBQ_OK)
            printf("region %d%s%s: %" PRId64 " cell%s\n", tag, *name ? " " : "", name, count,
                   count == 1 ? "" : "s");
    }
}

static bool print_survey(const lbq_mesh *mesh) {
    const int dimension = lbq_mesh_dimension(mesh);
    int64_t parts;
    double quality, centre[3];
    TRY_LBQ(lbq_mesh_survey(mesh, &parts, &quality, dimension, centre), NULL);
    printf("parts: %" PRId64 "\nworst cell: mean ratio %.3g at (", parts, quality);
    for (int a = 0; a < dimension; a++)
        printf("%g%s", centre[a], a + 1 < dimension ? ", " : ")\n");
    return true;
}

static bool describe_mesh(const char *path) {
    lbq_mesh *mesh;
    TRY_LBQ(lbq_mesh_read(path, &mesh), NULL);
    print_mesh(mesh);
    const bool surveyed = print_survey(mesh);
    tell_mesh_warnings(mesh);
    lbq_mesh_destroy(mesh);
    return surveyed;
}

static bool act(const command_options *options, int *signal_number) {
    switch (options->action) {
    case ACTION_RUN:
        return run_case(options->file, &options->run, signal_number);
    case ACTION_MESH:
        TRY(describe_mesh(options->file));
        break;
    case ACTION_HELP:
        (void)fputs(usage, stdout);
        break;
    case ACTION_VERSION:
        printf("leraybq %s\n", lbq_version());
        break;
    }
    return !fflush(stdout) || fail_on_file("write", "standard output");
}

int main(int argc, char **argv) {
    command_options options;
    int status = EXIT_DONE, signal_number = 0;
    if (!parse_options(argc - 1, argv + 1, &options)) {
        tell("%s\nFor the usage, try 'leraybq --help'.", failure_message());
        status = EXIT_USAGE;
    } else if (!act(&options, &signal_number)) {
        tell("%s", failure_message());
        status = EXIT_FAILED;
    }
    release_all();
    return signal_number ? EXIT_SIGNALLED + signal_number : status;
}

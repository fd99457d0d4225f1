/* Telling the formats of mesh files apart, by their content alone. */
#include "io/readers.h"
#include "mesh/build.h"

#include <string.h>

enum {
    MOST_TITLE_LINES = 100 /* above the first keyword */
};

static lbq_status refuse_format(const lbq_scanner *scanner) {
    static const struct {
        const char *magic;
        int length;
        const char *verdict;
    } others[] = {
        {"\x1F\x8B", 2, "is compressed with gzip: unpack it first"},
        {"PK\3\4", 4, "is a zip archive: unpack it first"},
        {"\1\0\0\0", 4,
         "looks like Medit's binary .meshb, which is not supported: save it as .mesh"},
        {"\0\0\0\1", 4,
         "looks like Medit's binary .meshb, which is not supported: save it as .mesh"},
        {"(", 1, "looks like a Fluent mesh, which is not supported: convert it to Gmsh's format"},
        {"version https://git-lfs", 23, "is only a Git LFS pointer: fetch the mesh itself"}};
    const char *verdict = lbq_word_is_empty(lbq_scan_peek(scanner))
                              ? "is empty"
                              : "is in no known format: expected a mesh from Gmsh (.msh), Medit "
                                "(.mesh) or FreeFEM (.msh)";
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (scanner->end - scanner->start >= others[i].length &&
            memcmp(scanner->start, others[i].magic, (size_t)others[i].length) == 0)
            verdict = others[i].verdict;
    return LBQ_FAIL(LBQ_ERROR_FORMAT, "%s: the file %s", scanner->name, verdict);
}

static bool starts_with_three_counts(lbq_scanner ahead) {
    bool counts = lbq_scan_count_words(&ahead) == 3;
    for (int i = 0; i < 3 && counts; i++) {
        const char first = *lbq_scan_word(&ahead).text;
        counts = first >= '0' && first <= '9';
    }
    return counts;
}

static lbq_status read_any(lbq_draft *draft) {
    lbq_scanner ahead = draft->scanner;
    if (starts_with_three_counts(ahead))
        return lbq_read_freefem(draft);
    for (int line = 0; line < MOST_TITLE_LINES; line++, (void)lbq_scan_line(&ahead)) {
        lbq_word word = lbq_scan_word(&ahead);
        if (lbq_word_is(word, "MeshVersionFormatted") ||
            (line == 0 && lbq_word_is(word, "Dimension")))
            return lbq_read_medit(draft);
        if (lbq_word_is(word, "$MeshFormat") || (line == 0 && lbq_word_strip(&word, "$"))) {
            draft->scanner.comments = false;
            return lbq_read_gmsh(draft);
        }
    }
    return refuse_format(&draft->scanner);
}

static lbq_status parse(lbq_draft *draft, const char *name, lbq_content content, lbq_mesh **mesh) {
    LBQ_TRY(lbq_scan_start(&draft->scanner, name, content, &draft->pool));
    draft->scanner.comments = true;
    LBQ_TRY(read_any(draft));
    return lbq_draft_finish(draft, mesh);
}

lbq_status lbq_mesh_parse(const char *name, lbq_content content, lbq_mesh **mesh) {
    lbq_draft draft = {0};
    *mesh = NULL;
    const lbq_status status = parse(&draft, name, content, mesh);
    lbq_pool_release(&draft.pool);
    return lbq_mesh_hand_over(status, mesh);
}

lbq_status lbq_mesh_read(const char *path, lbq_mesh **mesh) {
    LBQ_REQUIRE(mesh);
    *mesh = NULL;
    LBQ_REQUIRE(path);
    lbq_pool pool = {0};
    lbq_content content;
    lbq_status status = lbq_content_load(path, &pool, &content);
    if (status == LBQ_OK)
        status = lbq_mesh_parse(path, content, mesh);
    lbq_pool_release(&pool);
    return status;
}

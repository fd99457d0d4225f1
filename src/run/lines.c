#include "lines.h"

#include "../base/failure.h"
#include "../base/words.h"
#include "folder.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_POINTS = 1000000,
    LONGEST_NAME = 100
};

static int components_of(const shown_field *shown) {
    return lbq_field_components(shown->of->field);
}

static bool check_file_name(const entry *heading) {
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_-." DIGITS;
    const size_t length = strspn(heading->name, allowed);
    return (!heading->name[length] && length <= LONGEST_NAME) ||
           FAIL(heading->origin,
                "a line names its files, so give it up to %d letters, digits, '_', '-' and '.', "
                "not '%s'",
                LONGEST_NAME, excerpt(heading->name));
}

static bool name_columns(const field_choice *choice, const entry *heading, sampled_line *line) {
    int width = 0;
    put_text(&line->names, "t", "");
    put_text(&line->names, "distance", "");
    for (int axis = 0; axis < lbq_mesh_dimension(choice->problem->mesh); axis++)
        put_text(&line->names, format("%c", "xyz"[axis]), "");
    for (const shown_field *shown = choice->shown; shown; shown = shown->next)
        for (int c = 0; c < components_of(shown); c++, width++)
            put_text(&line->names, "",
                     components_of(shown) == 1 ? shown->name
                                               : format("%s_%c", shown->name, "xyz"[c]));
    end_line(&line->names);
    line->values = take((size_t)line->count * (size_t)width, sizeof *line->values);
    const char *const repeated = repeated_field(&line->names);
    return !repeated ||
           FAIL(heading->origin, "the line would have two columns named %s; rename the scalar",
                repeated);
}

/* A line may cross a hole, or leave the mesh. */
static bool place_points(const flow_problem *problem, const entry *heading, sampled_line *line) {
    const double *const from = sibling(heading, "from")->value.constants;
    const double *const to = sibling(heading, "to")->value.constants;
    const int d = lbq_mesh_dimension(problem->mesh);
    const int count = (int)number_or(sibling(heading, "points"), 101);
    if (count < 2 || count > MOST_POINTS)
        return FAIL(sibling(heading, "points")->origin, "'points' must be from 2 to %d, not %d",
                    MOST_POINTS, count);
    double length = 0, value;
    for (int a = 0; a < d; a++)
        length = hypot(length, to[a] - from[a]);
    if (length == 0 || !isfinite(length))
        return FAIL(heading->origin, "the line from 'from' to 'to' has a length of %g", length);
    line->points = take((size_t)count * (size_t)d, sizeof *line->points);
    line->distances = take((size_t)count, sizeof *line->distances);
    for (int k = 0; k < count; k++) {
        double *const point = &line->points[line->count * d];
        const double share = (double)k / (count - 1);
        for (int a = 0; a < d; a++)
            point[a] = k == count - 1 ? to[a] : from[a] + share * (to[a] - from[a]);
        line->distances[line->count] = share * length;
        line->count += lbq_field_evaluate(lbq_stepper_field(problem->stepper, LBQ_TEMPERATURE), 1,
                                          point, 1, &value) == LBQ_OK;
    }
    if (line->count == 0)
        return FAIL(heading->origin, "no point of the line lies in the mesh");
    if (line->count < count)
        tell("%" PRId64 " of the %d points of [line %s] lie outside the mesh, and are left out",
             count - line->count, count, heading->name);
    return true;
}

bool place_lines(const field_choice *choice, sampled_line **lines) {
    *lines = NULL;
    for (const entry *heading = choice->problem->setup->first; heading; heading = heading->next)
        if (opens(heading, "line")) {
            sampled_line *const line = *lines = take(1, sizeof *line);
            line->name = heading->name;
            TRY(check_file_name(heading) && place_points(choice->problem, heading, line) &&
                name_columns(choice, heading, line));
            lines = &line->next;
        }
    return true;
}

static bool sample(const field_choice *choice, const sampled_line *line) {
    double *values = line->values;
    for (const shown_field *shown = choice->shown; shown; shown = shown->next) {
        const int64_t length = line->count * components_of(shown);
        const lbq_field *field;
        TRY(field_to_show(choice, shown, &field));
        TRY_LBQ(lbq_field_evaluate(field, line->count, line->points, length, values), NULL);
        values += length;
    }
    return true;
}

static const char *row_at(const field_choice *choice, sampled_line *line, int64_t k) {
    const int d = lbq_mesh_dimension(choice->problem->mesh);
    const double *values = line->values;
    line->row.length = 0;
    put_number(&line->row, lbq_stepper_time(choice->problem->stepper));
    put_number(&line->row, line->distances[k]);
    for (int a = 0; a < d; a++)
        put_number(&line->row, line->points[k * d + a]);
    for (const shown_field *shown = choice->shown; shown; shown = shown->next) {
        for (int c = 0; c < components_of(shown); c++)
            put_number(&line->row, values[k * components_of(shown) + c]);
        values += line->count * components_of(shown);
    }
    end_line(&line->row);
    return line->row.text;
}

/* The file takes its name only when it is whole. */
static bool save(const field_choice *choice, sampled_line *line, const char *folder) {
    const char *const path =
        path_in(folder, format(LINE_STEM "%s_%06" PRId64 ".csv", line->name,
                               lbq_stepper_step_count(choice->problem->stepper)));
    const char *const draft = path_in(folder, ".leraybq-line.tmp");
    FILE *const file = fopen(draft, "wb");
    if (!file)
        return fail_on_file("write", path);
    bool written = fputs(line->names.text, file) >= 0;
    for (int64_t k = 0; written && k < line->count; k++)
        written = fputs(row_at(choice, line, k), file) >= 0;
    if (!fclose(file) && written && !rename(draft, path))
        return true;
    (void)fail_on_file("write", path);
    (void)remove(draft);
    return false;
}

bool write_lines(const field_choice *choice, sampled_line *lines, const char *folder) {
    for (sampled_line *line = lines; line; line = line->next)
        TRY(sample(choice, line) && ON_FIRST_RANK(save(choice, line, folder)));
    return true;
}

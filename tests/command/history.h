/* Reads a run's history.csv and fields.pvd. */
#ifndef TESTS_COMMAND_HISTORY_H
#define TESTS_COMMAND_HISTORY_H

#include "command.h"

typedef struct {
    const char *names; /* the first line, with a comma at each end */
    int row_count, column_count;
    double *values;
} history;

/* It checks that every row is whole and finite, and that the steps follow each other. */
static inline history read_history(const char *results) {
    char *at = read_file(TEXT("%s/history.csv", results));
    const int length = (int)strcspn(at, "\n");
    history table = {.names = TEXT(",%.*s,", length, at), .row_count = count_in(at, "\n") - 1};
    table.column_count = count_in(table.names, ",") - 1;
    const int count = table.row_count * table.column_count;
    table.values = (void *)remember((size_t)count * sizeof(double));
    at += length + 1;
    for (int i = 0; i < count; i++) {
        table.values[i] = strtod(at, &at);
        assert_true(isfinite(table.values[i]));
        assert_int_equal(*at++, (i + 1) % table.column_count ? ',' : '\n');
        const int row = i / table.column_count;
        if (i % table.column_count == 0)
            assert_near(table.values[i], table.values[0] + row, 0);
    }
    assert_string_equal(at, "");
    return table;
}

static inline int column_of(history table, const char *name) {
    const char *const found = strstr(table.names, TEXT(",%s,", name));
    if (!found) {
        fail_msg("there is no column %s in %s", name, table.names);
        abort();
    }
    return table.column_count + 1 - count_in(found, ",");
}

static inline double value_at(history table, int row, const char *name) {
    assert_in_range(row, 0, table.row_count - 1);
    return table.values[row * table.column_count + column_of(table, name)];
}

static inline double last_value(history table, const char *name) {
    return value_at(table, table.row_count - 1, name);
}

static inline double largest(history table, const char *name) {
    const int column = column_of(table, name);
    double most = -INFINITY;
    for (int row = 0; row < table.row_count; row++)
        most = fmax(most, table.values[row * table.column_count + column]);
    return most;
}

/* The largest difference in any column but `seconds`. */
static inline double history_distance(const char *results, const char *others) {
    const history first = read_history(results), second = read_history(others);
    assert_string_equal(first.names, second.names);
    assert_int_equal(first.row_count, second.row_count);
    const int seconds = column_of(first, "seconds");
    double distance = 0;
    for (int i = 0; i < first.row_count * first.column_count; i++)
        if (i % first.column_count != seconds)
            distance = fmax(distance, fabs(first.values[i] - second.values[i]));
    return distance;
}

/* The times in the series, as in "0 0.2 0.3". It checks that each one's file is there. */
static inline const char *series_times(const char *results) {
    const char *times = "", *at = read_file(TEXT("%s/fields.pvd", results));
    while ((at = strstr(at, "<DataSet"))) {
        const char *const name = strstr(at, "file=\"") + strlen("file=\"");
        assert_true(exists(TEXT("%s/%.*s", results, (int)strcspn(name, "\""), name)));
        const double time = strtod(strstr(at++, "timestep=\"") + strlen("timestep=\""), NULL);
        times = TEXT("%s%s%g", times, *times ? " " : "", time);
    }
    return times;
}

#endif

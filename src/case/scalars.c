#include "scalars.h"

#include "../base/failure.h"
#include "../base/text.h"
#include "../base/words.h"
#include "keys.h"

#include <ctype.h>
#include <string.h>

/* Each is like a key of the temperature. */
static const struct {
    const char *section, *model, *prefix, *suffix;
} patterns[] = {{"boundary", "heat_flux", "", "_flux"},
                {"boundary", "heat_transfer", "", "_transfer"},
                {"boundary", "ambient_temperature", "ambient_", ""},
                {"boundary", "inflow_temperature", "inflow_", ""},
                {"boundary", "temperature", "", ""},
                {"exact", "temperature", "", ""}};

/* The spelling that same_word compares. */
static const char *folded(const char *text) {
    char *const copy = copy_text(text, strlen(text));
    for (char *at = copy; *at; at++)
        *at = (char)(*at == '-' ? '_' : tolower((unsigned char)*at));
    return copy;
}

/* The scalar's counterpart of one of the temperature's keys, or NULL for NULL. */
static const char *counterpart(const char *model, const char *scalar) {
    for (int i = 0; model && i < COUNT_OF(patterns); i++)
        if (!strcmp(model, patterns[i].model))
            return format("%s%s%s", patterns[i].prefix, scalar, patterns[i].suffix);
    return NULL;
}

const case_key *key_of_scalar(const char *section, const char *name) {
    name = folded(name);
    for (int i = 0; i < COUNT_OF(patterns); i++) {
        const size_t head = strlen(patterns[i].prefix), tail = strlen(patterns[i].suffix),
                     length = strlen(name);
        if (strcmp(section, patterns[i].section) != 0 || length <= head + tail ||
            strncmp(name, patterns[i].prefix, head) != 0 ||
            strcmp(name + length - tail, patterns[i].suffix) != 0)
            continue;
        const case_key *model = case_keys;
        while (strcmp(model->section, section) != 0 || strcmp(model->name, patterns[i].model) != 0)
            model++;
        case_key *const key = take(1, sizeof *key);
        *key = *model;
        key->name = name;
        key->scalar = copy_text(name + head, length - head - tail);
        key->replaces = counterpart(model->replaces, key->scalar);
        key->needs = counterpart(model->needs, key->scalar);
        return key;
    }
    return NULL;
}

/* Its keys and its columns must not be taken for others. */
static bool is_taken(const char *name) {
    static const char *const in_columns[] = {"heat", "force", "torque", "flow", "u", NULL};
    bool taken = is_reserved(name) || find_word(name, in_columns) >= 0;
    for (int i = 0; i < COUNT_OF(patterns); i++) {
        const char *const own = counterpart(patterns[i].model, name);
        taken |= strcmp(key_of_scalar(patterns[i].section, own)->scalar, name) != 0;
    }
    for (const case_key *key = case_keys; key->name; key++)
        taken |= same_word(name, key->name) &&
                 (!strcmp(key->section, "boundary") || !strcmp(key->section, "exact"));
    return taken;
}

static bool check_heading(const entry *heading, const char *name, const char *const *earlier) {
    const size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz_" DIGITS);
    if (name[length] || strchr(heading->name, '-') || !isalpha((unsigned char)*name) || length > 63)
        return FAIL(heading->origin,
                    "a scalar's name must be a letter and up to 62 more letters, digits or "
                    "underscores, not '%s'",
                    excerpt(heading->name));
    if (find_word(name, earlier) >= 0 || is_taken(name))
        return FAIL(heading->origin,
                    "the name '%s' has another meaning; choose another for the scalar",
                    heading->name);
    return true;
}

bool number_scalars(entry *first, const char *const **names) {
    size_t count = 1;
    for (const entry *line = first; line; line = line->next)
        count += opens(line, "scalar");
    const char **const list = take(count + 1, sizeof *list), **end = list;
    *names = list;
    *end++ = "temperature";
    for (entry *line = first; line; line = line->next)
        if (opens(line, "scalar")) {
            const char *const name = folded(line->name);
            TRY(check_heading(line, name, list));
            line->scalar = (int)(end - list);
            *end++ = name;
        }
    for (entry *line = first; line; line = line->next)
        if (line->key && line->key->scalar)
            line->scalar =
                find_word(line->key->scalar, list) > 0 ? find_word(line->key->scalar, list) : -1;
        else
            line->scalar = line->heading->scalar;
    return true;
}

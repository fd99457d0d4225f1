#include "case.h"

#include "../base/failure.h"
#include "../base/text.h"
#include "../base/words.h"
#include "scalars.h"

#include <string.h>

enum {
    MOST_HEADINGS = 2000
};

static entry *find_heading(const flow_case *setup, const char *section, const char *name) {
    for (entry *line = setup->first; line; line = line->next)
        if (opens(line, section) && !strcmp(line->name, name))
            return line;
    return NULL;
}

entry *find_entry(const flow_case *setup, const char *section, const char *key) {
    return sibling(find_heading(setup, section, ""), key);
}

/* Fills in the section and name of `heading`. */
static bool parse_title(const char *title, entry *heading) {
    title += strspn(title, BLANKS);
    const size_t length = strcspn(title, BLANKS);
    const char *const kind = copy_text(title, length);
    const int index = find_word(kind, case_sections);
    if (index < 0)
        return FAIL(heading->origin, "unknown section '%s'; %s", excerpt(kind),
                    suggest(kind, case_sections));
    heading->section = case_sections[index];
    heading->name = unquoted(trimmed(title + length, strlen(title + length)));
    if (takes_name(heading->section) && !*heading->name)
        return FAIL(heading->origin, "this section needs a name, as in [%s NAME]",
                    heading->section);
    if (!takes_name(heading->section) && *heading->name)
        return FAIL(heading->origin, "[%s] takes no name, but has '%s'", heading->section,
                    excerpt(heading->name));
    return true;
}

bool add_heading(flow_case *setup, const char *title, const char *origin, entry **heading) {
    if (++setup->heading_count > MOST_HEADINGS)
        return FAIL(origin, "the case has more sections than the limit of %d", MOST_HEADINGS);
    entry *const added = take(1, sizeof *added), **end = &setup->first;
    added->origin = origin;
    TRY(parse_title(title, added));
    entry *const earlier = find_heading(setup, added->section, added->name);
    *heading = added->heading = earlier ? earlier : added;
    while (*end)
        end = &(*end)->next;
    *end = added;
    return true;
}

#define FROM_RAYLEIGH                                                                              \
    "for a Rayleigh number, give 'viscosity' as Pr, 'diffusivity' as 1 and "                       \
    "'buoyancy' as Ra * Pr, with a unit length and a unit difference of temperature"

/* Keys that users expect, for which the nearest spelling would mislead. */
static const char *const absent_keys[][2] = {
    {"Ra", FROM_RAYLEIGH},
    {"Rayleigh", FROM_RAYLEIGH},
    {"Gr", "for a Grashof number, give 'Ri' as Gr / Re^2"},
    {"Pe", "for a Peclet number, give 'Pr' as Pe / Re"},
    {"nu", "did you mean 'viscosity'?"},
    {"kappa", "did you mean 'diffusivity'?"},
    {"omega", "did you mean 'rotation'?"},
    {"gravity", "give 'gravity_direction', and put its strength into 'buoyancy'"},
};

static const char *advice_for_key(const char *name) {
    for (int i = 0; i < COUNT_OF(absent_keys); i++)
        if (same_word(name, absent_keys[i][0]))
            return absent_keys[i][1];
    return NULL;
}

static bool refuse_key(const char *section, const char *name, const char *origin) {
    const char *home = NULL;
    size_t count = 0;
    for (const case_key *key = case_keys; key->name; key++, count++)
        if (!home && same_word(name, key->name))
            home = key->section;
    const char **const names = take(count + 1, sizeof *names), **end = names;
    for (const case_key *known = case_keys; known->name; known++)
        if (!strcmp(section, known->section))
            *end++ = known->name;
    const char *const advice = home ? format("it belongs in [%s]", home) : advice_for_key(name);
    return FAIL(origin, "unknown key '%s' in [%s]; %s", excerpt(name), section,
                advice ? advice : suggest(name, names));
}

/* A scalar's section may come after its keys, so complete_case checks those. */
static bool find_key(const char *section, const char *name, const char *origin,
                     const case_key **key) {
    for (*key = case_keys; (*key)->name; ++*key)
        if (same_word(name, (*key)->name) && !strcmp(section, (*key)->section))
            return true;
    *key = key_of_scalar(section, name);
    return *key || refuse_key(section, name, origin);
}

static entry *find_purpose(const entry *heading, const char *wanted) {
    for (entry *line = heading ? heading->next : NULL; line; line = line->next)
        if (line->heading == heading && line->key && !strcmp(purpose(line->key), wanted))
            return line;
    return NULL;
}

static entry *append_to_section(entry *heading) {
    entry *last = heading;
    for (entry *line = heading; line; line = line->next)
        if (line->heading == heading)
            last = line;
    entry *const added = take(1, sizeof *added);
    *added = (entry){.next = last->next, .heading = heading};
    return last->next = added;
}

static void fill(entry *line, const case_key *key, const char *text, const char *origin) {
    line->key = key;
    line->text = unquoted(text);
    line->origin = origin;
}

bool add_key(entry *heading, const char *name, const char *text, const char *origin) {
    const case_key *key;
    TRY(find_key(heading->section, name, origin, &key));
    const entry *const rival = find_purpose(heading, purpose(key));
    if (rival && !strcmp(rival->key->name, key->name))
        return FAIL(origin, "'%s' is repeated; it was already given at %s", key->name,
                    rival->origin);
    if (rival)
        return FAIL(origin, "'%s' contradicts '%s' at %s; give only one of them", key->name,
                    rival->key->name, rival->origin);
    fill(append_to_section(heading), key, text, origin);
    return true;
}

/* Drops the keys of the file that only served `displaced`: 'cells', when 'file' displaces 'box'. */
static void drop_dependants(const entry *displaced) {
    for (entry *before = displaced->heading; before->next;) {
        const entry *const line = before->next;
        if (line->heading == displaced->heading && line->key && line->key->needs &&
            !line->overrides && !strcmp(line->key->needs, displaced->key->name))
            before->next = line->next;
        else
            before = before->next;
    }
}

/* The '=' after "section.key". A name may hold dots and '=', but a key holds neither. */
static bool split_assignment(const char *assignment, const char **dot, const char **equals) {
    for (*dot = strchr(assignment, '.'); *dot; *dot = strchr(*dot + 1, '.')) {
        *equals = *dot + 1 + strcspn(*dot + 1, ".=");
        if (**equals == '=')
            return true;
    }
    return false;
}

bool override_key(flow_case *setup, const char *assignment) {
    const char *const origin = format("--set %s", excerpt(assignment)), *dot, *equals;
    if (!is_utf8(assignment))
        return FAIL("--set", "the argument is not UTF-8 text");
    if (!split_assignment(assignment, &dot, &equals))
        return FAIL(origin, "expected section.key=value");
    const char *const title = copy_text(assignment, (size_t)(dot - assignment));
    entry wanted = {.origin = origin};
    const case_key *key;
    TRY(parse_title(title, &wanted));
    TRY(find_key(wanted.section, trimmed(dot + 1, (size_t)(equals - dot - 1)), origin, &key));
    entry *heading = find_heading(setup, wanted.section, wanted.name);
    TRY(heading || add_heading(setup, title, origin, &heading));
    entry *line = find_purpose(heading, purpose(key));
    if (line && strcmp(line->key->name, key->name) != 0)
        drop_dependants(line);
    if (!line)
        line = append_to_section(heading);
    fill(line, key, trimmed(equals + 1, strlen(equals + 1)), origin);
    line->overrides = true;
    return true;
}

static bool check_present(const entry *heading, const case_key *key, const char *origin) {
    if (find_purpose(heading, key->name))
        return true;
    const char *names = format("'%s'", key->name);
    for (const case_key *other = case_keys; other->name; other++)
        if (other->replaces && !strcmp(other->section, key->section) &&
            !strcmp(other->replaces, key->name))
            names = format("%s or '%s'", names, other->name);
    return FAIL(origin, "[%s] needs %s", key->section, names);
}

static bool check_required(const flow_case *setup, const case_key *key) {
    if (!takes_name(key->section) && !find_heading(setup, key->section, ""))
        return check_present(NULL, key, setup->path);
    for (const entry *line = setup->first; line; line = line->next)
        if (opens(line, key->section))
            TRY(check_present(line, key, line->origin));
    return true;
}

static bool check_needs(const entry *line) {
    return sibling(line, line->key->needs) ||
           FAIL(line->origin, "'%s' needs '%s' in the same section", line->key->name,
                line->key->needs);
}

/* An error chooses the steps, but not the one to a given level. */
static bool check_steps(const flow_case *setup) {
    const entry *const heading = find_heading(setup, "time", "");
    const entry *const most = sibling(heading, "dt_max"), *const start = sibling(heading, "start");
    const bool adapts = number_or(sibling(heading, "error"), 0) > 0;
    if (!sibling(heading, "dt") && !adapts)
        return FAIL(heading ? heading->origin : setup->path, "[time] needs 'dt' or 'error'");
    if (!sibling(heading, "dt") && word_of(start) == START_GIVEN)
        return FAIL(start->origin, "'start = given' needs 'dt' in the same section");
    return !most || adapts || sibling(heading, "cfl") ||
           FAIL(most->origin, "'dt_max' needs 'cfl' or 'error' in the same section");
}

bool complete_case(flow_case *setup) {
    const char *const *scalars;
    TRY(number_scalars(setup->first, &scalars));
    for (const entry *line = setup->first; line; line = line->next)
        TRY(line->scalar >= 0 || refuse_key(line->key->section, line->key->name, line->origin));
    for (entry *line = setup->first; line; line = line->next)
        TRY(!line->key || parse_value(line, scalars));
    for (const entry *line = setup->first; line; line = line->next)
        TRY(!line->key || !line->key->needs || check_needs(line));
    for (const case_key *key = case_keys; key->name; key++)
        TRY(!key->required || check_required(setup, key));
    return check_steps(setup);
}

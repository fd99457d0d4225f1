#include "options.h"

#include "base/failure.h"
#include "base/words.h"

#include <string.h>

const char usage[] =
    "Usage: leraybq run CASE.ini [--set SECTION.KEY=VALUE]... [--output DIR] [--restart [FILE]]\n"
    "       leraybq mesh FILE\n"
    "\n"
    "Buoyant incompressible flow with Leray regularisation.\n"
    "\n"
    "  run    Runs a case, and writes history.csv, fields.pvd and checkpoint.lbq.\n"
    "  mesh   Checks a Gmsh, Medit or FreeFEM mesh, and prints its size and boundaries.\n"
    "\n"
    "  --set SECTION.KEY=VALUE  Gives a key, whatever the file says. For example:\n"
    "                           --set time.end=2 --set 'boundary hot.temperature=1'\n"
    "  --output DIR             The folder for the results; by default results/CASE.\n"
    "  --restart [FILE]         Goes on from the checkpoint in DIR, or from FILE.\n"
    "  --help, --version\n"
    "\n"
    "Ctrl-C ends a run at a checkpoint. The keys are in 'man leraybq' and docs/case-files.md.\n";

static const char *const actions[] = {[ACTION_RUN] = "run",
                                      [ACTION_MESH] = "mesh",
                                      [ACTION_HELP] = "help",
                                      [ACTION_VERSION] = "version",
                                      NULL};

enum {
    SET,
    OUTPUT,
    RESTART
};
static const char *const flags[] = {"--set", "--output", "--restart", "--help", "--version", NULL};

static bool take_flag(run_options *options, int flag, const char *value) {
    if (value ? !*value : flag != RESTART)
        return FAIL(NULL, "%s needs a value", flags[flag]);
    if (flag == SET) {
        options->assignments[options->assignment_count++] = value;
    } else if (flag == OUTPUT) {
        options->output = value;
    } else {
        options->restart = true;
        options->checkpoint = value;
    }
    return true;
}

/* Reads "--flag", "--flag=value" or "--flag value", and leaves `at` on its last argument. */
static bool read_flag(char *const **at, command_options *options) {
    const char *const argument = **at, *const next = (*at)[1];
    const size_t length = strcspn(argument, "=");
    const char *const name = copy_text(argument, length),
                      *value = argument[length] ? argument + length + 1 : NULL;
    const int flag = find_word(name, flags);
    if (flag < 0 || flag > RESTART)
        return FAIL(NULL, "unknown option '%s'; %s", excerpt(argument), suggest(name, flags));
    if (options->action != ACTION_RUN)
        return FAIL(NULL, "%s is an option of 'run' only", name);
    if (!value && next && *next != '-')
        value = *++*at;
    return take_flag(&options->run, flag, value);
}

static bool read_arguments(char *const *at, command_options *options) {
    for (bool flags_ended = false; *at; at++) {
        if (!flags_ended && !strcmp(*at, "--"))
            flags_ended = true;
        else if (!flags_ended && **at == '-')
            TRY(read_flag(&at, options));
        else if (options->file)
            return FAIL(NULL, "unexpected argument '%s'; quote a --set that holds blanks",
                        excerpt(*at));
        else
            options->file = *at;
    }
    if (!options->file) { /* in "run --restart CASE.ini" the name is the case's */
        options->file = options->run.checkpoint;
        options->run.checkpoint = NULL;
    }
    return options->file || FAIL(NULL, "'%s' needs a %s file", actions[options->action],
                                 options->action == ACTION_RUN ? "case" : "mesh");
}

static bool has_argument(char *const *arguments, const char *wanted) {
    for (; *arguments && strcmp(*arguments, "--") != 0; arguments++)
        if (!strcmp(*arguments, wanted))
            return true;
    return false;
}

bool parse_options(int count, char *const *arguments, command_options *options) {
    if (count < 1)
        return FAIL(NULL, "expected 'run' or 'mesh'");
    const int action = has_argument(arguments, "--help") || has_argument(arguments, "-h")
                           ? ACTION_HELP
                       : has_argument(arguments, "--version") ? ACTION_VERSION
                                                              : find_word(*arguments, actions);
    if (action < 0)
        return FAIL(NULL, "unknown command '%s'; %s", excerpt(*arguments),
                    suggest(*arguments, actions));
    *options = (command_options){.action = (command_action)action};
    options->run.assignments = take((size_t)count, sizeof *options->run.assignments);
    return action == ACTION_HELP || action == ACTION_VERSION ||
           read_arguments(arguments + 1, options);
}

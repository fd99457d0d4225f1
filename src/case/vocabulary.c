#include "vocabulary.h"

#include "../base/failure.h"
#include "../base/words.h"

#include <math.h>
#include <muParserDLL.h>
#include <string.h>

/* The variables stand first. */
static const char *const names[] = {
    "x",    "y",     "z",     "t",    "pi",   "sin",   "cos",   "tan",   "asin",  "acos",
    "atan", "atan2", "sinh",  "cosh", "tanh", "asinh", "acosh", "atanh", "exp",   "log",
    "ln",   "log2",  "log10", "sqrt", "pow",  "abs",   "sign",  "rint",  "floor", "ceil",
    "erf",  "erfc",  "min",   "max",  "sum",  "avg",   NULL};

/* Values of mu::EOprtPrecedence, which the C header lacks. */
enum {
    PRECEDENCE_OR = 1,
    PRECEDENCE_AND = 2,
    PRECEDENCE_POWER = 7
};

enum {
    MEMO_BITS = 8
};

typedef struct {
    bool filled;
    uint64_t argument;
    double value;
} memo;

/* muParser shares no subexpressions, so it would compute exp(t) at each point, and sin(pi*x) as
 * often as it is written. A small table of recent results spares most of those calls. */
static inline double recall(memo *memos, double (*function)(double), double argument) {
    uint64_t bits;
    memcpy(&bits, &argument, sizeof bits);
    memo *const slot = &memos[bits * UINT64_C(0x9E3779B97F4A7C15) >> (64 - MEMO_BITS)];
    if (!slot->filled || slot->argument != bits)
        *slot = (memo){true, bits, function(argument)};
    return slot->value;
}

#define REMEMBERING(function)                                                                      \
    static double remembering_##function(double argument) {                                        \
        static memo memos[1 << MEMO_BITS];                                                         \
        return recall(memos, function, argument);                                                  \
    }

REMEMBERING(sin)
REMEMBERING(cos)
REMEMBERING(exp)
REMEMBERING(tanh)

/* Those that muParser lacks, or computes more slowly or less exactly than C. */
static const struct {
    const char *name;
    double (*function)(double);
} own_functions[] = {
    {"sin", remembering_sin},
    {"cos", remembering_cos},
    {"exp", remembering_exp},
    {"tanh", remembering_tanh},
    {"asinh", asinh},
    {"acosh", acosh},
    {"atanh", atanh},
    {"log", log},
    {"log2", log2},
    {"rint", rint},
    {"floor", floor},
    {"ceil", ceil},
    {"erf", erf},
    {"erfc", erfc},
};

static double both(double left, double right) {
    return left != 0 && right != 0;
}

static double either(double left, double right) {
    return left != 0 || right != 0;
}

/* pow is slow, and polynomials are common. */
static double power(double base, double exponent) {
    const double square = base * base;
    if (exponent == 2)
        return square;
    if (exponent == 3)
        return square * base;
    return exponent == 4 ? square * square : pow(base, exponent);
}

static double read_variable(void *variable) {
    return *(const double *)variable;
}

/* muParser would multiply (a - y)/b out, which is then not zero at y = a, and its C interface
 * cannot forbid that. It leaves the calls of a function alone. */
static void define_variable(void *parser, const char *name, double *variable) {
    mupDefineFunUserData0(parser, name, read_variable, variable, false);
}

void define_vocabulary(void *parser, const char *const *scalars, double *variables) {
    for (int i = 0; scalars && scalars[i]; i++)
        define_variable(parser, scalars[i], &variables[VARIABLE_COUNT + i]);
    for (int i = 0; i < VARIABLE_COUNT; i++)
        define_variable(parser, names[i], &variables[i]);
    mupDefineConst(parser, "pi", M_PI);
    mupDefineFun2(parser, "pow", power, true);
    mupDefineOprt(parser, "#", power, PRECEDENCE_POWER, muOPRT_ASCT_RIGHT, true);
    mupDefineOprt(parser, "|", either, PRECEDENCE_OR, muOPRT_ASCT_LEFT, true);
    mupDefineOprt(parser, "&", both, PRECEDENCE_AND, muOPRT_ASCT_LEFT, true);
    for (int i = 0; i < COUNT_OF(own_functions); i++)
        mupDefineFun1(parser, own_functions[i].name, own_functions[i].function, true);
}

bool is_reserved(const char *name) {
    return find_word(name, names) >= 0;
}

bool is_variable(const char *name, const char *const *scalars) {
    const int index = find_word(name, names);
    return index >= 0 ? index < VARIABLE_COUNT : scalars && find_word(name, scalars) >= 0;
}

bool check_name(const char *name, const char *const *scalars, const char *origin,
                dependence *uses) {
    if (!strcmp(name, "T"))
        return FAIL(
            origin,
            scalars ? "write 'temperature' for the temperature, or 't' for the time, but not 'T'"
                    : "an expression cannot use the temperature 'T'; for the time, write 't'");
    const int index = find_word(name, names);
    const bool is_scalar = scalars && find_word(name, scalars) >= 0;
    if (index < 0 && !is_scalar) {
        const char *const near = scalars ? nearest_word(name, scalars) : NULL;
        return FAIL(origin, "unknown name '%s' in an expression; %s", excerpt(name),
                    near ? format("did you mean '%s'?", near)
                    : same_word(name, "temperature")
                        ? "only a viscosity or a diffusivity may depend on it"
                        : suggest(name, names));
    }
    uses->anything |= is_variable(name, scalars);
    uses->time |= index == VARIABLE_TIME;
    return true;
}

#include "expression.h"

#include "../base/failure.h"
#include "../base/words.h"

#include <math.h>
#include <muParserDLL.h>

/* Values of mu::EErrorCodes, which the C header lacks. */
enum {
    UNEXPECTED_END = 2,
    UNEXPECTED_ARGUMENT = 4,
    TOO_MANY_ARGUMENTS = 14,
    TOO_FEW_ARGUMENTS = 15,
    MISSING_ELSE = 33
};

/* mupGetErrorMsg is of no use here: it overruns its buffer when it quotes a long expression. */
static const char *describe_error(void *parser) {
    switch (mupGetErrorCode(parser)) {
    case UNEXPECTED_END:
        return "it ends too soon";
    case UNEXPECTED_ARGUMENT:
        return "a comma stands in parentheses that belong to no function (a decimal comma?)";
    case TOO_MANY_ARGUMENTS:
        return "a function has too many arguments (a decimal comma?)";
    case TOO_FEW_ARGUMENTS:
        return "a function has too few arguments";
    case MISSING_ELSE:
        return "a '?' lacks its ':'";
    default:
        return "an operator or a term is missing, misplaced or out of range";
    }
}

static bool evaluate_first(void *parser, const char *formula, const char *text, const char *origin,
                           double *value) {
    int results = 0;
    mupSetExpr(parser, formula);
    const double *const values = mupEvalMulti(parser, &results);
    if (mupError(parser) || results != 1)
        return FAIL(origin, "bad expression '%s': %s", excerpt(text), describe_error(parser));
    *value = values[0];
    return true;
}

static bool compile_component(expression *compiled, int component, const char *text,
                              const char *const *scalars) {
    const char *formula;
    dependence uses;
    if (!*text)
        return FAIL(compiled->origin, "a value is missing beside a comma");
    TRY(prepare_formula(text, scalars, compiled->origin, &formula, &uses));
    const bool varies = uses.anything;
    compiled->uses_time |= uses.time;
    void *const parser = allocated(mupCreate(muBASETYPE_FLOAT));
    define_vocabulary(parser, scalars, compiled->variables);
    double *const value = &compiled->constants[component];
    const bool valid = evaluate_first(parser, formula, text, compiled->origin, value);
    if (varies)
        release_later(mupRelease, compiled->parsers[component] = parser);
    else
        mupRelease(parser);
    TRY(valid);
    return varies || isfinite(*value) ||
           FAIL(compiled->origin, "'%s' is not a finite number", excerpt(text));
}

bool compile_expression(const item_list *components, const char *const *scalars, const char *origin,
                        expression *compiled) {
    *compiled = (expression){.origin = origin, .count = components->count};
    while (scalars && scalars[compiled->scalar_count])
        compiled->scalar_count++;
    compiled->variables = take(VARIABLE_COUNT + (size_t)compiled->scalar_count, sizeof(double));
    for (int i = 0; i < components->count; i++)
        TRY(compile_component(compiled, i, components->items[i], scalars));
    return true;
}

bool is_constant(const expression *function) {
    for (int i = 0; i < function->count; i++)
        if (function->parsers[i])
            return false;
    return true;
}

static int refuse_point(const expression *function) {
    const double *const at = function->variables;
    set_failure(function->origin, "the expression is not finite at x = %g, y = %g%s, t = %g", at[0],
                at[1], function->dimension == 3 ? format(", z = %g", at[2]) : "",
                at[VARIABLE_TIME]);
    return fail_callback();
}

void evaluate_at(const expression *function, const double *point, double time, double *values) {
    function->variables[VARIABLE_TIME] = time;
    for (int axis = 0; axis < function->dimension; axis++)
        function->variables[axis] = point[axis];
    for (int i = 0; i < function->count; i++)
        values[i] = function->parsers[i] ? mupEval(function->parsers[i]) : function->constants[i];
}

int evaluate_expression(int64_t count, const double *points, double time, double *values,
                        void *user) {
    const expression *const function = user;
    for (int64_t point = 0; point < count; point++) {
        evaluate_at(function, &points[point * function->dimension], time, values);
        for (int i = 0; i < function->count; i++)
            if (!isfinite(*values++))
                return refuse_point(function);
    }
    return 0;
}

int evaluate_law(int64_t count, const double *points, double time, const double *scalars,
                 double *values, void *user) {
    const scaled_law *const law = user;
    const expression *const function = law->function;
    function->variables[VARIABLE_TIME] = time;
    for (int64_t point = 0; point < count; point++) {
        for (int axis = 0; axis < function->dimension; axis++)
            function->variables[axis] = *points++;
        for (int k = 0; k < function->scalar_count; k++)
            function->variables[VARIABLE_COUNT + k] = *scalars++;
        values[point] = law->factor * mupEval(function->parsers[0]);
    }
    return 0;
}

lbq_function callback_for(const expression *function) {
    for (int i = 0; i < function->count; i++)
        if (function->parsers[i] || function->constants[i] != 0)
            return evaluate_expression;
    return NULL;
}

/* Functions of x, y, z and t with one or more components, evaluated by muParser. */
#ifndef COMMAND_EXPRESSION_H
#define COMMAND_EXPRESSION_H

#include "syntax.h"
#include "vocabulary.h"

#include <leraybq.h>

typedef struct {
    const char *origin;
    int dimension; /* of the points; to be set before evaluate_expression is called */
    int count;
    double constants[MOST_ITEMS];
    void *parsers[MOST_ITEMS]; /* NULL for a constant component */
    bool uses_time;
    int scalar_count;
    double *variables; /* x, y, z, t and the scalars */
} expression;

/* Compiles at most MOST_ITEMS components into `compiled`, which may use the `scalars` of
 * vocabulary.h. */
bool compile_expression(const item_list *components, const char *const *scalars, const char *origin,
                        expression *compiled);

bool is_constant(const expression *function);

/* All components at one point, finite or not. */
void evaluate_at(const expression *function, const double *point, double time, double *values);

/* The lbq_function whose `user` is an expression. It fails where a value is not finite. */
int evaluate_expression(int64_t count, const double *points, double time, double *values,
                        void *user);

/* One component times a factor. */
typedef struct {
    expression *function;
    double factor;
} scaled_law;

/* The lbq_law whose `user` is such. The library judges its values. */
int evaluate_law(int64_t count, const double *points, double time, const double *scalars,
                 double *values, void *user);

/* evaluate_expression, or NULL if `function` is zero, which spares the library its integrals. */
lbq_function callback_for(const expression *function);

#endif

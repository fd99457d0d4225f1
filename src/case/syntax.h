/* What happens to a value's text before muParser sees it. */
#ifndef COMMAND_SYNTAX_H
#define COMMAND_SYNTAX_H

#include "vocabulary.h"

enum {
    MOST_ITEMS = 9 /* the gradient of a velocity in 3D */
};

typedef struct {
    int count; /* of all items, of which the first MOST_ITEMS are kept */
    const char *items[MOST_ITEMS];
    bool mixed; /* both commas and blanks separate them */
} item_list;

/* Splits at the commas outside parentheses and, if asked, at blanks that stand between two terms:
 * "1 -2" has two items and "1 - 2" has one. Other spellings of operators become muParser's. */
item_list split_items(const char *text, bool at_blanks);

/* One item as muParser needs it, less what it would misread. */
bool prepare_formula(const char *text, const char *const *scalars, const char *origin,
                     const char **formula, dependence *uses);

#endif

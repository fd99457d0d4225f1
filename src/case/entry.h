/* The lines of a case, and the description of the keys that they may hold. */
#ifndef COMMAND_ENTRY_H
#define COMMAND_ENTRY_H

#include "expression.h"

typedef struct entry entry;

/* What a key's value is. */
typedef enum {
    WORD, /* one of the key's words; the other types take those too */
    TEXT,
    NUMBER,    /* a constant expression */
    NUMBERS,   /* one for each axis */
    SCALAR,    /* an expression in x, y, z and t */
    LAW,       /* likewise, and in the scalars */
    DIRECTION, /* like NUMBERS, but they may depend on x, y and z */
    AXIAL,     /* three numbers; in a plane, that along z may stand alone */
    VECTOR,    /* one for each axis */
    GRADIENT   /* one for each pair of axes */
} value_type;

/* What a key's numbers may be, where the library does not judge them itself. */
typedef enum {
    ANY,
    POSITIVE,
    NOT_NEGATIVE,
    WHOLE,         /* 0, 1, ... */
    POSITIVE_WHOLE /* 1, 2, ... */
} value_range;

typedef struct {
    const char *section;
    const char *name;
    value_type type;
    value_range range;
    const char *const *words; /* ends with NULL */
    const char *replaces;     /* a key of the section that this one is another way to give */
    const char *needs;        /* a key of the section that must be given with this one */
    const char *hint;         /* what to tell a user who gives an unknown word */
    const char *scalar; /* that it belongs to, if it is one of the keys that each scalar brings */
    bool required;
    /* How the value reaches the stepper: by at most one of these. */
    lbq_status (*set_number)(lbq_stepper *, double);
    lbq_status (*set_integer)(lbq_stepper *, int); /* a whole number, or a word's index */
    lbq_status (*set_function)(lbq_stepper *, lbq_function, void *);
    lbq_status (*set_named)(lbq_stepper *, const char *, lbq_function, void *);
    lbq_status (*apply)(lbq_stepper *, entry *);
} case_key;

/* A section's heading, or a key with its value. */
struct entry {
    entry *next;
    const char *origin;
    bool overrides;      /* it comes from --set */
    entry *heading;      /* the first heading of its section, which may be the entry itself */
    const char *section; /* of a heading: "boundary" */
    const char *name;    /* of a heading: "hot", or "" */
    const case_key *key; /* NULL for a heading */
    const char *text;
    int scalar; /* the number of the one that its key or its section is about */
    int word;   /* the index of the value among the key's words, or -1 */
    expression value;
};

/* Keys of one section with the same purpose exclude each other. */
const char *purpose(const case_key *key);

/* The entry for `key` in the section of `member`; NULL if there is none, or `member` is NULL. */
entry *sibling(const entry *member, const char *key);

/* Whether `line` is the first heading of a section of that kind. */
bool opens(const entry *line, const char *section);

/* The entry's number, or `fallback` if `line` is NULL. */
double number_or(const entry *line, double fallback);

/* The index of the entry's word. If `line` is NULL it is the first word, which is the default. */
int word_of(const entry *line);

/* Turns the entry's text into its word or value. `scalars` are their names, ending with NULL. */
bool parse_value(entry *line, const char *const *scalars);

/* Checks that the value has the components that `dimension` asks for, and readies it for use. */
bool fit_dimension(entry *line, int dimension);

#endif

/* Doubts about a result that are no reason to fail. Each kind is raised once. */
#ifndef LBQ_CORE_WARNINGS_H
#define LBQ_CORE_WARNINGS_H

typedef enum {
    LBQ_WARNING_AVERAGE,
    LBQ_WARNING_MISSING_SCALAR,
    LBQ_WARNING_STRATIFICATION,
    LBQ_WARNING_ROTATION,
    LBQ_WARNING_SURROUNDINGS,
    LBQ_WARNING_REFERENCE,
    LBQ_WARNING_DRIFT,
    LBQ_WARNING_INLET,
    LBQ_WARNING_TIME_ORDER,
    LBQ_WARNING_TIME_ERROR,
    LBQ_WARNING_CONTACT,
    LBQ_WARNING_PERIODIC_SIDES,
    LBQ_WARNING_PERIODIC_SECTION,
    LBQ_WARNING_LOST_TAGS,
    LBQ_WARNING_COARSE_MESH,
    LBQ_WARNING_COARSE_WALL,
    LBQ_WARNING_COARSE_LAYER,
    LBQ_WARNING_KIND_COUNT
} lbq_warning_kind;

/* Zeroed, it is empty. */
typedef struct {
    int count;
    lbq_warning_kind kinds[LBQ_WARNING_KIND_COUNT];
    char texts[LBQ_WARNING_KIND_COUNT][512];
} lbq_warnings;

void lbq_warn(lbq_warnings *warnings, lbq_warning_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif

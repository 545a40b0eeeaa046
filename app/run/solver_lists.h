/* What a solver has registered, as the run loop sees it. Each list is in the order of adding. */
#ifndef APP_RUN_SOLVER_LISTS_H
#define APP_RUN_SOLVER_LISTS_H

#include <stdint.h>

#include "app/run/solver.h"

/* One of `field`, `volume`, `numbers`, `integers`, `series` and `rows` is set. */
typedef struct StateItem {
    struct StateItem *next;
    char name[64];
    int flags;
    const Patch *patch;
    double *const *field;
    const ExtrudedArray *volume;
    double *numbers;
    long *integers;
    long count;
    Series *series;
    KeptRows rows;
} StateItem;

struct Table {
    Table *next;
    const char *file, *header;
    int columns, flags;
    Series rows;     /* not yet written */
    long written;    /* bytes in the file, */
    uint64_t digest; /* and their digest */
};

typedef struct Counter {
    struct Counter *next;
    const char *name, *meaning;
    const long *count;
} Counter;

typedef struct Warning {
    struct Warning *next;
    const char *text;
    bool from_setup; /* `plan` or `create` gave it, and will again on resuming */
    bool shown;
} Warning;

/* Checks the kept fields that have all of `flags`. */
Status solver_check_fields(const Solver *solver, int flags, Error *error);

#endif

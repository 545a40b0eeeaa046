/* The values that one --vary gives to a key: "KEY=A,B,C", or the range "KEY=A,B,...,Z". */
#ifndef APP_STUDY_VARIATION_H
#define APP_STUDY_VARIATION_H

#include "core/pool.h"
#include "io/case/key.h"

enum { MOST_STUDY_RUNS = 10000 };

typedef struct {
    const char *key;
    const char *unit; /* of `numbers`, if the values carry units; else NULL */
    int count;
    const char **texts;
    double *numbers; /* NULL unless every value is a number, or a list with one that varies */
} Variation;

/* `tables` tell the key's unit. */
Status variation_read(Variation *variation, const char *text, bool may_repeat,
                      const KeyTable *tables, Pool *pool, Error *error);

#endif

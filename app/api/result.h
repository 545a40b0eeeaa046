/* How the API fills a result. A lack of memory shows in the result's pool. */
#ifndef APP_API_RESULT_H
#define APP_API_RESULT_H

#include <aeolian/aeolian.h>
#include <jansson.h>

#include "core/pool.h"

struct AeolianResult {
    Pool pool;
    const char *json; /* or NULL */
    AeolianArray *arrays;
    int count, capacity;
    AeolianSimulation *holds; /* whose memory the arrays are, or NULL; it has counted this result */
};

/* As summary.json is written; NULL if there is no memory. */
const char *json_text(const json_t *json, Pool *pool);

/* Copies the names, and not the data. */
void result_add(AeolianResult *self, AeolianArray array);

/* Gives an array the strides of one without gaps, whose last index runs fastest. */
AeolianArray array_packed(AeolianArray array);

typedef struct {
    const char *name; /* "forces"; any extension is left out */
    const char *const *names;
    int columns;
    long rows;
    const double *values; /* row after row */
} ResultTable;

/* An array for each column. */
void result_add_table(AeolianResult *self, ResultTable table);

#endif

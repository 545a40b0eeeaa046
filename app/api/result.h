/* How the API fills a result. A lack of memory shows in the result's pool. */
#ifndef APP_API_RESULT_H
#define APP_API_RESULT_H

#include <aeolian/aeolian.h>
#include <jansson.h>

#include "core/pool.h"
#include "io/text/csv.h"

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

/* An array for each column, in a group that is the name without any extension. */
void result_add_table(AeolianResult *self, const char *name, NumberTable table);

#endif

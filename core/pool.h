/* Memory that is freed all at once, so that an object with forty arrays has one check and one
 * release. A zeroed Pool is empty and ready. */
#ifndef CORE_POOL_H
#define CORE_POOL_H

#include <stdbool.h>
#include <stddef.h>

#include "core/error.h"

typedef struct {
    struct PoolChunk *chunks;
    char *vacant; /* the rest of the latest slab */
    size_t room, large_arrays;
    size_t bytes;
    bool exhausted; /* some request returned NULL */
} Pool;

/* Zeroed, and aligned to a cache line. NULL if there is no memory. Use it through POOL_NEW. */
void *pool_take(Pool *pool, size_t count, size_t size);

#define POOL_NEW(pool, type, count) ((type *)pool_take((pool), (size_t)(count), sizeof(type)))

char *pool_copy_text(Pool *pool, const char *text);

/* Call it after a run of requests, before using any of them. */
static inline Status pool_check(const Pool *pool, Error *error) {
    return pool->exhausted ? OUT_OF_MEMORY(error) : STATUS_OK;
}

void pool_release(Pool *pool);

#endif

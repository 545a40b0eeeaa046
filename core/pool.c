#include "core/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "core/pages.h"

enum { CACHE_LINE = 64, PAGE = 4096, STAGGER = 5 * CACHE_LINE, LEAST_SLAB = 16 << 20 };

/* Arrays from this size on share slabs of pages. AddressSanitizer only guards those of calloc. */
#ifdef AEOLIAN_SANITIZE
static const size_t LARGE = SIZE_MAX;
#else
static const size_t LARGE = 32 << 10;
#endif

/* At the start of what it describes: a slab, or else one array from calloc. */
struct PoolChunk {
    struct PoolChunk *next;
    Pages slab;
};

static char *add_chunk(Pool *pool, struct PoolChunk *chunk, Pages slab) {
    if (!chunk)
        return NULL;
    *chunk = (struct PoolChunk){pool->chunks, slab};
    pool->chunks = chunk;
    return (char *)(chunk + 1);
}

static char *take_from_slab(Pool *pool, size_t bytes) {
    if (bytes > pool->room) {
        const size_t needed = sizeof(struct PoolChunk) + bytes,
                     usual = LEAST_SLAB + pool->bytes / 4;
        Pages slab = {0};
        if (!(usual > needed && pages_reserve(&slab, usual)) && !pages_reserve(&slab, needed))
            return NULL;
        pool->vacant = add_chunk(pool, (struct PoolChunk *)slab.start, slab);
        pool->room = slab.size - sizeof(struct PoolChunk);
    }
    pool->room -= bytes;
    pool->vacant += bytes;
    return pool->vacant - bytes;
}

static char *take(Pool *pool, size_t bytes) {
    /* Large arrays might all start at the same place in a page, and so compete for the same
     * cache sets when a kernel walks a dozen of them together. */
    const size_t alignment = bytes >= LARGE ? PAGE : CACHE_LINE;
    const size_t stagger = bytes >= LARGE ? pool->large_arrays++ * STAGGER % PAGE : 0;
    const size_t padded = alignment + stagger + bytes;
    char *start = bytes >= LARGE
                      ? take_from_slab(pool, padded)
                      : add_chunk(pool, calloc(1, sizeof(struct PoolChunk) + padded), (Pages){0});
    return start ? start + (alignment - (uintptr_t)start % alignment) % alignment + stagger : NULL;
}

void *pool_take(Pool *pool, size_t count, size_t size) {
    char *start = size == 0 || count <= (SIZE_MAX / 2) / size ? take(pool, count * size) : NULL;
    pool->exhausted |= !start;
    pool->bytes += start ? count * size : 0;
    return start;
}

char *pool_copy_text(Pool *pool, const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = POOL_NEW(pool, char, size);
    return copy ? memcpy(copy, text, size) : NULL;
}

void pool_release(Pool *pool) {
    struct PoolChunk *chunk = pool->chunks;
    *pool = (Pool){0}; /* first, since the pool may live in one of its own chunks */
    while (chunk) {
        struct PoolChunk *next = chunk->next;
        if (chunk->slab.start)
            pages_release(chunk->slab);
        else
            free(chunk);
        chunk = next;
    }
}

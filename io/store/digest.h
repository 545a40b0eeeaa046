/* A 64-bit digest (FNV-1a), to tell contents apart. It is no defence against forgery. */
#ifndef IO_STORE_DIGEST_H
#define IO_STORE_DIGEST_H

#include <stddef.h>
#include <stdint.h>

#define DIGEST_START UINT64_C(0xcbf29ce484222325)

/* Goes on from `digest`, so that a file may be taken in pieces. */
static inline uint64_t digest_more(uint64_t digest, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        digest = (digest ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001b3);
    return digest;
}

#endif

/* A line of text before an HDF5 file, in the space that HDF5 leaves to its users, which tells a
 * whole file from a damaged one: "aeolian checkpoint 1 <bytes> <digest>". */
#ifndef IO_STORE_SEAL_H
#define IO_STORE_SEAL_H

#include <stdint.h>
#include <stdio.h>

#include "core/error.h"

void seal_write(const char *format, int version, size_t count, uint64_t digest, FILE *stream);

/* Refuses a file of another format, of a later version, or whose bytes are not those sealed. */
Status seal_check(const char *path, const char *format, int version, Error *error);

#endif

/* Reads back the files that fields.h describes, without knowing the case. */
#ifndef IO_STORE_STORED_ARRAYS_H
#define IO_STORE_STORED_ARRAYS_H

#include "io/store/store.h"

typedef enum { STORED_FLOAT64, STORED_FLOAT32, STORED_INT64, STORED_INT32 } StoredType;

typedef struct StoredArray {
    const struct StoredArray *next;
    const char *group, *name; /* the group is "" at the file's root */
    StoredType type;
    DatasetShape shape;
    const unsigned char *bytes;
} StoredArray;

/* Every dataset of numbers in a file of the grid or of fields, in the order of their names. */
Status stored_arrays_read(const char *path, Pool *pool, const StoredArray **first, Error *error);

#endif

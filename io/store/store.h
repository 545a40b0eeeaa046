/* HDF5 files. One is put together in memory and then written like any other file, because the HDF5
 * library cannot recover from a full disk. Large datasets are left as gaps at its end, and are
 * filled in piece by piece as it is written. The same contents always give the same bytes. */
#ifndef IO_STORE_STORE_H
#define IO_STORE_STORE_H

#include <stdint.h>

#include "core/slab.h"
#include "core/threads.h"
#include "io/store/folder.h"

typedef struct Store Store;

typedef struct {
    int rank;
    long size[4]; /* the slowest direction first */
} DatasetShape;

#define SCALAR ((DatasetShape){0})
#define LIST_OF(count) ((DatasetShape){1, {(count)}})

/* The cells of a layout, and `ghosts` layers round them. */
DatasetShape dataset_shape_of(const Layout *layout, int ghosts);

/* Writing. The file's root gets the attributes `format`, `format_version` and `program_version`.
 * A failure is kept until store_save. Names are paths, such as "wake/pressure". */
Status store_create(const char *format, int version, Store **result, Error *error);
void store_put_numbers(Store *store, const char *name, DatasetShape shape, const double *values);
void store_put_indices(Store *store, const char *name, DatasetShape shape, const int *values);
void store_put_integers(Store *store, const char *name, DatasetShape shape, const long *values);
void store_put_field(Store *store, const char *name, const Layout *layout, int ghosts,
                     const double *field);
void store_put_text(Store *store, const char *name, const char *text);

typedef enum { STORE_NUMBERS, STORE_FLOATS, STORE_INDICES } StoreType;

typedef union {
    double *numbers;
    float *floats;
    int *indices;
    char *bytes;
} StorePiece;

/* Values that are too many to hold, and are asked for in order as the file is written. Embed it
 * first in a struct with what `fill` needs. A row is all the values with one index in the slowest
 * direction.
 */
typedef struct StoreSource StoreSource;
struct StoreSource {
    DatasetShape shape;
    StoreType type;
    bool flat; /* it is stored as one list, whatever its shape */
    void (*fill)(StoreSource *source, long first_row, long rows, StorePiece into);
};

/* The store keeps a copy of the struct, which has `size` bytes. */
void store_put_source(Store *store, const char *name, const StoreSource *source, size_t size);

/* A field that the ranks share, fetched in that way. With `flat` it is stored as one list. */
void store_put_slab_field(Store *store, const char *name, const Slab *slab, double *const *field,
                          int ghosts, bool flat);

/* Ends the store, whatever happens. A sealed file begins with its format, length and digest. */
Status store_save(Store *store, Folder *folder, const char *name, bool sealed, Error *error);

/* Reading. It checks the seal first, so that HDF5 never meets a damaged file. */
Status store_open_sealed(const char *path, const char *format, int version, Store **result,
                         Error *error);
/* The same for a file that has no seal, or whose seal another rank has checked. */
Status store_open(const char *path, Store **result, Error *error);
int64_t store_file(const Store *store); /* HDF5's identifier */

long store_count(const Store *store, const char *name); /* of values; -1 if there is no such name */
Status store_get_numbers(const Store *store, const char *name, long count, double *values,
                         Error *error);
Status store_get_integers(const Store *store, const char *name, long count, long *values,
                          Error *error);
Status store_get_field(const Store *store, const char *name, const Layout *layout, int ghosts,
                       double *field, Error *error);
/* This rank's layers, with their ghost cells, of a field that was stored with its own. */
Status store_get_slab_field(const Store *store, const char *name, const Slab *slab, double *field,
                            Error *error);
/* Some columns of a table of floats, row by row. */
Status store_get_float_columns(const Store *store, const char *name, DatasetShape shape,
                               Range columns, float *values, Error *error);
Status store_get_text(const Store *store, const char *name, Pool *pool, char **text, Error *error);

void store_close(Store *store); /* takes NULL too */

#endif

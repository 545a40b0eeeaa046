#include "io/store/stored_arrays.h"

#include <errno.h>
#include <hdf5.h>
#include <string.h>
#include <unistd.h>

#include "io/store/fields.h"

typedef struct {
    Pool *pool;
    const StoredArray **end; /* of the list */
} ArrayReading;

/* False if it is missing, or is not one value that fits the type. */
static bool get_attribute(hid_t file, const char *name, hid_t type, void *value) {
    const hid_t attribute = H5Aopen(file, name, H5P_DEFAULT), space = H5Aget_space(attribute);
    const bool read =
        H5Sget_simple_extent_npoints(space) == 1 && H5Aread(attribute, type, value) >= 0;
    H5Sclose(space);
    H5Aclose(attribute);
    return read;
}

static Status check_format(hid_t file, const char *path, Error *error) {
    char format[32] = "";
    int version = 0;
    const hid_t text = H5Tcopy(H5T_C_S1);
    H5Tset_size(text, sizeof format);
    H5Tset_cset(text, H5T_CSET_UTF8);
    const bool named = get_attribute(file, "format", text, format);
    H5Tclose(text);
    if (!named || !get_attribute(file, "format_version", H5T_NATIVE_INT, &version) ||
        (strcmp(format, "aeolian grid") != 0 && strcmp(format, "aeolian fields") != 0))
        return FAIL(error, STATUS_BAD_INPUT, "%s holds neither a run's grid nor its fields", path);
    if (version > FIELDS_FORMAT_VERSION)
        return FAIL(error, STATUS_BAD_INPUT, "%s is in a newer format than this aeolian reads",
                    path);
    return STATUS_OK;
}

static bool read_dataset(ArrayReading *reading, hid_t set, hid_t type, hid_t space,
                         const char *path) {
    const H5T_class_t kind = H5Tget_class(type);
    const int rank = H5Sget_simple_extent_ndims(space);
    if ((kind != H5T_FLOAT && kind != H5T_INTEGER) || rank < 0 || rank > 4)
        return true;
    const bool narrow = H5Tget_size(type) <= 4;
    const StoredType stored = kind == H5T_FLOAT ? (narrow ? STORED_FLOAT32 : STORED_FLOAT64)
                                                : (narrow ? STORED_INT32 : STORED_INT64);
    const hid_t natives[] = {[STORED_FLOAT64] = H5T_NATIVE_DOUBLE,
                             [STORED_FLOAT32] = H5T_NATIVE_FLOAT,
                             [STORED_INT64] = H5T_NATIVE_INT64,
                             [STORED_INT32] = H5T_NATIVE_INT32};
    const hid_t native = natives[stored];
    StoredArray *array = POOL_NEW(reading->pool, StoredArray, 1);
    char *names = pool_copy_text(reading->pool, path);
    unsigned char *bytes =
        pool_take(reading->pool, (size_t)H5Sget_simple_extent_npoints(space), H5Tget_size(native));
    if (!array || !names || !bytes)
        return false;
    char *slash = strrchr(names, '/');
    if (slash)
        *slash = '\0';
    *array = (StoredArray){.group = slash ? names : "",
                           .name = slash ? slash + 1 : names,
                           .type = stored,
                           .shape = {.rank = rank},
                           .bytes = bytes};
    hsize_t size[4];
    H5Sget_simple_extent_dims(space, size, NULL);
    for (int d = 0; d < rank; d++)
        array->shape.size[d] = (long)size[d];
    *reading->end = array;
    reading->end = &array->next;
    return H5Dread(set, native, H5S_ALL, H5S_ALL, H5P_DEFAULT, bytes) >= 0;
}

static herr_t visit(hid_t file, const char *path, const H5L_info_t *link, void *reading) {
    if (link->type != H5L_TYPE_HARD)
        return 0;
    const hid_t object = H5Oopen(file, path, H5P_DEFAULT);
    bool read = object >= 0;
    if (H5Iget_type(object) == H5I_DATASET) {
        const hid_t type = H5Dget_type(object), space = H5Dget_space(object);
        read = read_dataset(reading, object, type, space, path);
        H5Sclose(space);
        H5Tclose(type);
    }
    H5Oclose(object);
    return read ? 0 : -1;
}

static Status read_file(hid_t file, const char *path, ArrayReading reading, Error *error) {
    TRY(check_format(file, path, error));
    const bool read = H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, visit, &reading) >= 0;
    TRY(pool_check(reading.pool, error));
    return read ? STATUS_OK : FAIL(error, STATUS_BAD_INPUT, "%s is damaged", path);
}

Status stored_arrays_read(const char *path, Pool *pool, const StoredArray **first, Error *error) {
    *first = NULL;
    if (access(path, R_OK) != 0)
        return FAIL(error, STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    Store *store;
    TRY(store_open(path, &store, error));
    const Status status = read_file(store_file(store), path, (ArrayReading){pool, first}, error);
    store_close(store);
    return status;
}

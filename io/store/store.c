#include "io/store/store.h"

#include <hdf5.h>
#include <stdlib.h>
#include <string.h>

#include "core/pages.h"
#include "core/version.h"
#include "io/store/digest.h"
#include "io/store/seal.h"

/* For HDF5's own records; enough for about 60 datasets. More only take more memory. */
enum { RECORD_BYTES = 1 << 15 };

/* A dataset whose values are not in the image. */
typedef struct Gap {
    struct Gap *next;
    const char *name;
    StoreSource *source;
    size_t offset; /* in the file */
} Gap;

struct Store {
    hid_t file, links, datasets; /* the last two are property lists */
    bool failed;
    Pages image; /* the file's bytes, which HDF5 keeps through the callbacks below */
    Gap *gaps;
    Pool pool;
    const char *format;
    int version;
    Path path;
    H5E_auto2_t printer; /* HDF5's own printing of errors is off while a store is open */
    void *printer_data;
};

static void *image_resize(void *image, size_t size, H5FD_file_image_op_t why, void *store) {
    (void)image, (void)why;
    Pages *pages = &((Store *)store)->image;
    return pages_reserve(pages, size) ? pages->start : NULL;
}

/* HDF5 cannot close a file whose image could not grow, and then crashes at exit. So it is given
 * only what there is memory for, with some to spare for its own records. */
static bool has_room(size_t bytes) {
    enum { SPARE = 4 << 20 };
    Pages trial = {0};
    const bool found = pages_reserve(&trial, bytes + SPARE);
    pages_release(trial);
    return found;
}

static herr_t image_keep(void *image, H5FD_file_image_op_t why, void *store) {
    (void)image, (void)why, (void)store;
    return 0;
}

static void *store_share(void *store) {
    return store;
}

static herr_t store_unshare(void *store) {
    (void)store;
    return 0;
}

static Store *store_new(void) {
    Store *store = calloc(1, sizeof *store);
    if (store) {
        store->file = store->links = store->datasets = H5I_INVALID_HID;
        H5Eget_auto2(H5E_DEFAULT, &store->printer, &store->printer_data);
        H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    }
    return store;
}

void store_close(Store *store) {
    if (!store)
        return;
    H5Pclose(store->links);
    H5Pclose(store->datasets);
    H5Fclose(store->file);
    /* Errors left on the stack of any but the main thread make HDF5 complain at exit. */
    H5Eclear2(H5E_DEFAULT);
    H5Eset_auto2(H5E_DEFAULT, store->printer, store->printer_data);
    pages_release(store->image);
    pool_release(&store->pool);
    free(store);
}

static hid_t text_type(const char *text) {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, strlen(text) + 1);
    H5Tset_cset(type, H5T_CSET_UTF8);
    return type;
}

static void put_attribute(Store *store, const char *name, const char *text, int number) {
    const hid_t type = text ? text_type(text) : H5Tcopy(H5T_NATIVE_INT);
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(store->file, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    store->failed |=
        (text ? H5Awrite(attribute, type, text) : H5Awrite(attribute, type, &number)) < 0;
    H5Aclose(attribute);
    H5Sclose(space);
    H5Tclose(type);
}

Status store_create(const char *format, int version, Store **result, Error *error) {
    Store *store = *result = has_room(0) ? store_new() : NULL;
    if (!store)
        return OUT_OF_MEMORY(error);
    store->format = format;
    store->version = version;
    H5FD_file_image_callbacks_t callbacks = {.image_realloc = image_resize,
                                             .image_free = image_keep,
                                             .udata_copy = store_share,
                                             .udata_free = store_unshare,
                                             .udata = store};
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_fapl_core(access, 1 << 20, false);
    H5Pset_meta_block_size(access, RECORD_BYTES);
    H5Pset_file_image_callbacks(access, &callbacks);
    /* HDF5 looks for a file of the name given, and none can have this one. */
    store->file = H5Fcreate("/dev/null/in-memory", H5F_ACC_TRUNC, H5P_DEFAULT, access);
    H5Pclose(access);
    store->links = H5Pcreate(H5P_LINK_CREATE);
    H5Pset_create_intermediate_group(store->links, 1);
    store->datasets = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_obj_track_times(store->datasets, false);
    put_attribute(store, "format", format, 0);
    put_attribute(store, "format_version", NULL, version);
    put_attribute(store, "program_version", PROGRAM_VERSION, 0);
    return STATUS_OK;
}

DatasetShape dataset_shape_of(const Layout *layout, int ghosts) {
    const int cells[3] = {layout->ni, layout->nj, layout->nk};
    DatasetShape shape = {.rank = layout->dimensions};
    for (int d = 0; d < shape.rank && d < 3; d++)
        shape.size[shape.rank - 1 - d] = cells[d] + 2 * ghosts;
    return shape;
}

static hid_t space_of(DatasetShape shape) {
    hsize_t size[4];
    for (int d = 0; d < 4; d++)
        size[d] = (hsize_t)shape.size[d];
    return shape.rank > 0 ? H5Screate_simple(shape.rank, size, NULL) : H5Screate(H5S_SCALAR);
}

/* Where a field's values lie in memory, counted from *first. */
static hid_t field_space(const Layout *layout, int ghosts, ptrdiff_t *first) {
    const DatasetShape used = dataset_shape_of(layout, ghosts);
    DatasetShape whole = used;
    whole.size[whole.rank - 1] = layout->pitch;
    if (whole.rank > 1)
        whole.size[whole.rank - 2] = layout->plane / layout->pitch;
    *first = cell_at_3d(layout, -ghosts, used.rank > 1 ? -ghosts : 0, used.rank > 2 ? -ghosts : 0);
    const hsize_t start[3] = {0};
    const hsize_t count[3] = {(hsize_t)used.size[0], (hsize_t)used.size[1], (hsize_t)used.size[2]};
    const hid_t space = space_of(whole);
    H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, count, NULL);
    return space;
}

static void put(Store *store, const char *name, DatasetShape shape, hid_t type, hid_t memory,
                const void *values) {
    size_t bytes = H5Tget_size(type);
    for (int d = 0; d < shape.rank; d++)
        bytes *= (size_t)shape.size[d];
    store->failed = store->failed || !has_room(bytes);
    if (store->failed)
        return;
    const hid_t space = space_of(shape);
    const hid_t set =
        H5Dcreate2(store->file, name, type, space, store->links, store->datasets, H5P_DEFAULT);
    store->failed |=
        set < 0 || (bytes > 0 && H5Dwrite(set, type, memory, H5S_ALL, H5P_DEFAULT, values) < 0);
    store->failed |= H5Dclose(set) < 0;
    H5Sclose(space);
}

void store_put_numbers(Store *store, const char *name, DatasetShape shape, const double *values) {
    put(store, name, shape, H5T_NATIVE_DOUBLE, H5S_ALL, values);
}

void store_put_indices(Store *store, const char *name, DatasetShape shape, const int *values) {
    put(store, name, shape, H5T_NATIVE_INT, H5S_ALL, values);
}

void store_put_integers(Store *store, const char *name, DatasetShape shape, const long *values) {
    put(store, name, shape, H5T_NATIVE_LONG, H5S_ALL, values);
}

void store_put_field(Store *store, const char *name, const Layout *layout, int ghosts,
                     const double *field) {
    ptrdiff_t first;
    const hid_t memory = field_space(layout, ghosts, &first);
    put(store, name, dataset_shape_of(layout, ghosts), H5T_NATIVE_DOUBLE, memory, field + first);
    H5Sclose(memory);
}

void store_put_text(Store *store, const char *name, const char *text) {
    const hid_t type = text_type(text);
    put(store, name, SCALAR, type, H5S_ALL, text);
    H5Tclose(type);
}

void store_put_source(Store *store, const char *name, const StoreSource *source, size_t size) {
    Gap **end = &store->gaps;
    while (*end)
        end = &(*end)->next;
    Gap *gap = POOL_NEW(&store->pool, Gap, 1);
    StoreSource *copy = pool_take(&store->pool, 1, size);
    const char *own_name = pool_copy_text(&store->pool, name);
    store->failed |= store->pool.exhausted;
    if (store->failed)
        return;
    memcpy(copy, source, size);
    *gap = (Gap){.name = own_name, .source = copy};
    *end = gap;
}

static long row_values(const StoreSource *source) {
    long count = 1;
    for (int d = 1; d < source->shape.rank; d++)
        count *= source->shape.size[d];
    return count;
}

static hid_t type_of(const StoreSource *source) {
    return source->type == STORE_INDICES  ? H5T_NATIVE_INT
           : source->type == STORE_FLOATS ? H5T_NATIVE_FLOAT
                                          : H5T_NATIVE_DOUBLE;
}

static size_t row_bytes(const StoreSource *source) {
    return (size_t)row_values(source) * H5Tget_size(type_of(source));
}

static hid_t create_gap(const Store *store, const Gap *gap, hid_t properties) {
    const StoreSource *source = gap->source;
    const hid_t space = space_of(source->flat ? LIST_OF(source->shape.size[0] * row_values(source))
                                              : source->shape);
    const hid_t set = H5Dcreate2(store->file, gap->name, type_of(source), space, store->links,
                                 properties, H5P_DEFAULT);
    H5Sclose(space);
    return set;
}

/* The image grows only as far as HDF5 writes in it, so the gaps come last, and their records go in
 * the block that store_create set aside. */
static void place_gaps(Store *store) {
    const hid_t early = H5Pcopy(store->datasets);
    H5Pset_alloc_time(early, H5D_ALLOC_TIME_EARLY);
    H5Pset_fill_time(early, H5D_FILL_TIME_NEVER);
    for (Gap *gap = store->gaps; gap && !store->failed; gap = gap->next) {
        const hid_t set = create_gap(store, gap, early);
        const haddr_t offset = H5Dget_offset(set);
        gap->offset = (size_t)offset;
        store->failed |= (H5Dclose(set) < 0) | (offset == HADDR_UNDEF);
    }
    H5Pclose(early);
}

typedef struct {
    FILE *stream;
    bool sealed;
    uint64_t digest;
    size_t count;
} FileWriter;

static void write_bytes(FileWriter *writer, const char *bytes, size_t count) {
    if (writer->sealed)
        writer->digest = digest_more(writer->digest, bytes, count);
    writer->count += count;
    fwrite(bytes, 1, count, writer->stream);
}

/* Zeros stand for room that HDF5 set aside beyond the image, and never used. */
static void write_image_up_to(FileWriter *writer, const Pages *image, size_t end) {
    static const char zeros[512];
    if (writer->count < image->size)
        write_bytes(writer, image->start + writer->count,
                    (end < image->size ? end : image->size) - writer->count);
    while (writer->count < end)
        write_bytes(writer, zeros,
                    end - writer->count < sizeof zeros ? end - writer->count : sizeof zeros);
}

static long rows_at_once(const StoreSource *source) {
    enum { PIECE_BYTES = 1 << 20 };
    return (long)(PIECE_BYTES / row_bytes(source)) + 1;
}

static void write_gap(FileWriter *writer, StoreSource *source, char *piece) {
    const long all = source->shape.size[0], most = rows_at_once(source);
    for (long first = 0; first < all && !ferror(writer->stream); first += most) {
        const long rows = all - first < most ? all - first : most;
        source->fill(source, first, rows, (StorePiece){.bytes = piece});
        write_bytes(writer, piece, (size_t)rows * row_bytes(source));
    }
}

/* The first of the gaps that start at `offset` or later. */
static const Gap *gap_from(const Store *store, size_t offset) {
    const Gap *first = NULL;
    for (const Gap *gap = store->gaps; gap; gap = gap->next)
        if (gap->offset >= offset && (!first || gap->offset < first->offset))
            first = gap;
    return first;
}

static void write_file(const Store *store, size_t size, char *piece, FileWriter *writer) {
    if (writer->sealed) /* to keep its place */
        seal_write(store->format, store->version, 0, 0, writer->stream);
    for (const Gap *gap; !ferror(writer->stream) && (gap = gap_from(store, writer->count));) {
        write_image_up_to(writer, &store->image, gap->offset);
        write_gap(writer, gap->source, piece);
    }
    if (ferror(writer->stream))
        return;
    write_image_up_to(writer, &store->image, size);
    if (writer->sealed && fseek(writer->stream, 0, SEEK_SET) == 0)
        seal_write(store->format, store->version, writer->count, writer->digest, writer->stream);
}

static Status save(Store *store, Folder *folder, const char *name, bool sealed, Error *error) {
    size_t largest = 1;
    for (const Gap *gap = store->gaps; gap; gap = gap->next) {
        const size_t bytes = (size_t)rows_at_once(gap->source) * row_bytes(gap->source);
        largest = bytes > largest ? bytes : largest;
    }
    char *piece = POOL_NEW(&store->pool, char, largest);
    store->failed |= !piece || H5Fflush(store->file, H5F_SCOPE_GLOBAL) < 0;
    place_gaps(store); /* another flush would stretch the image over them; closing does not */
    const ssize_t size = store->failed ? -1 : H5Fget_file_image(store->file, NULL, 0);
    if (size <= 0 || H5Fclose(store->file) < 0)
        return FAIL(error, STATUS_FAILED,
                    "cannot put %s together: out of memory, or two datasets of one name", name);
    store->file = H5I_INVALID_HID;
    FileWriter writer = {.sealed = sealed, .digest = DIGEST_START};
    TRY(folder_begin(folder, name, &writer.stream, error));
    write_file(store, (size_t)size, piece, &writer);
    return folder_finish(folder, name, writer.stream, error);
}

Status store_save(Store *store, Folder *folder, const char *name, bool sealed, Error *error) {
    const Status status = save(store, folder, name, sealed, error);
    store_close(store);
    return status;
}

Status store_open_sealed(const char *path, const char *format, int version, Store **result,
                         Error *error) {
    *result = NULL;
    TRY(seal_check(path, format, version, error));
    return store_open(path, result, error);
}

Status store_open(const char *path, Store **result, Error *error) {
    *result = NULL;
    Store *store = store_new();
    if (!store)
        return OUT_OF_MEMORY(error);
    snprintf(store->path.text, sizeof store->path.text, "%s", path);
    /* HDF5 would take a lock, and fail where a cluster's file system has none. None is needed,
     * since a file is only ever replaced whole. */
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_file_locking(access, false, true);
    store->file = H5Fopen(path, H5F_ACC_RDONLY, access);
    H5Pclose(access);
    if (store->file < 0) {
        store_close(store);
        return FAIL(error, STATUS_BAD_INPUT, "HDF5 cannot open %s", path);
    }
    *result = store;
    return STATUS_OK;
}

int64_t store_file(const Store *store) {
    return store->file;
}

long store_count(const Store *store, const char *name) {
    const hid_t set = H5Dopen2(store->file, name, H5P_DEFAULT), space = H5Dget_space(set);
    const long count = space < 0 ? -1 : (long)H5Sget_simple_extent_npoints(space);
    H5Sclose(space);
    H5Dclose(set);
    return count;
}

static Status check_count(const Store *store, const char *name, long count, Error *error) {
    const long found = store_count(store, name);
    if (found < 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s has no %s", store->path.text, name);
    if (found != count)
        return FAIL(error, STATUS_BAD_INPUT, "%s has %ld values of %s, where this run has %ld",
                    store->path.text, found, name, count);
    return STATUS_OK;
}

static Status get(const Store *store, const char *name, long count, hid_t type, hid_t memory,
                  void *values, Error *error) {
    TRY(check_count(store, name, count, error));
    const hid_t set = H5Dopen2(store->file, name, H5P_DEFAULT);
    const bool read = count == 0 || H5Dread(set, type, memory, H5S_ALL, H5P_DEFAULT, values) >= 0;
    H5Dclose(set);
    return read ? STATUS_OK
                : FAIL(error, STATUS_BAD_INPUT, "cannot read %s from %s", name, store->path.text);
}

Status store_get_numbers(const Store *store, const char *name, long count, double *values,
                         Error *error) {
    return get(store, name, count, H5T_NATIVE_DOUBLE, H5S_ALL, values, error);
}

Status store_get_integers(const Store *store, const char *name, long count, long *values,
                          Error *error) {
    return get(store, name, count, H5T_NATIVE_LONG, H5S_ALL, values, error);
}

Status store_get_field(const Store *store, const char *name, const Layout *layout, int ghosts,
                       double *field, Error *error) {
    ptrdiff_t first;
    const hid_t memory = field_space(layout, ghosts, &first);
    const Status status = get(store, name, (long)H5Sget_select_npoints(memory), H5T_NATIVE_DOUBLE,
                              memory, field + first, error);
    H5Sclose(memory);
    return status;
}

Status store_get_float_columns(const Store *store, const char *name, DatasetShape shape,
                               Range columns, float *values, Error *error) {
    TRY(check_count(store, name, shape.size[0] * shape.size[1], error));
    const hsize_t start[2] = {0, (hsize_t)columns.from};
    const hsize_t count[2] = {(hsize_t)shape.size[0], (hsize_t)(columns.to - columns.from)};
    const hid_t memory = H5Screate_simple(2, count, NULL);
    const hid_t set = H5Dopen2(store->file, name, H5P_DEFAULT), stored = H5Dget_space(set);
    const bool read = H5Sget_simple_extent_ndims(stored) == 2 &&
                      H5Sselect_hyperslab(stored, H5S_SELECT_SET, start, NULL, count, NULL) >= 0 &&
                      H5Dread(set, H5T_NATIVE_FLOAT, memory, stored, H5P_DEFAULT, values) >= 0;
    H5Sclose(stored);
    H5Dclose(set);
    H5Sclose(memory);
    return read ? STATUS_OK
                : FAIL(error, STATUS_BAD_INPUT, "cannot read %s from %s", name, store->path.text);
}

Status store_get_slab_field(const Store *store, const char *name, const Slab *slab, double *field,
                            Error *error) {
    const Layout *whole = &slab->whole;
    TRY(check_count(store, name,
                    box_count(box_grown(box_of(whole), whole->dimensions, whole->ghosts)), error));
    const DatasetShape own = dataset_shape_of(&slab->own, whole->ghosts);
    const hsize_t start[3] = {(hsize_t)slab->start};
    const hsize_t count[3] = {(hsize_t)own.size[0], (hsize_t)own.size[1], (hsize_t)own.size[2]};
    ptrdiff_t first;
    const hid_t memory = field_space(&slab->own, whole->ghosts, &first);
    const hid_t set = H5Dopen2(store->file, name, H5P_DEFAULT), stored = H5Dget_space(set);
    const bool read =
        H5Sget_simple_extent_ndims(stored) == own.rank &&
        H5Sselect_hyperslab(stored, H5S_SELECT_SET, start, NULL, count, NULL) >= 0 &&
        H5Dread(set, H5T_NATIVE_DOUBLE, memory, stored, H5P_DEFAULT, field + first) >= 0;
    H5Sclose(stored);
    H5Dclose(set);
    H5Sclose(memory);
    return read ? STATUS_OK
                : FAIL(error, STATUS_BAD_INPUT, "cannot read %s from %s", name, store->path.text);
}

Status store_get_text(const Store *store, const char *name, Pool *pool, char **text, Error *error) {
    const hid_t set = H5Dopen2(store->file, name, H5P_DEFAULT), type = H5Dget_type(set);
    H5Dclose(set);
    *text = POOL_NEW(pool, char, H5Tget_size(type) + 1);
    Status status = pool_check(pool, error);
    if (status == STATUS_OK)
        status = get(store, name, 1, type, H5S_ALL, *text, error);
    H5Tclose(type);
    return status;
}

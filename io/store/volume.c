#include "io/store/volume.h"

#include <string.h>

enum { CORNERS = 8 };

typedef struct {
    StoreSource source;
    const Block *block;
    const ExtrudedArray *array;
} VolumeSource;

static const ExtrudedArray *first_array(const Patch *patch) {
    return patch->volume_fields[0].array;
}

static long block_nodes(const Block *block) {
    return (long)(block->layout.ni + 1) * (block->layout.nj + 1);
}

Path volume_group(const Patch *patch) {
    Path group;
    snprintf(group.text, sizeof group.text, "%s_3d", patch->name);
    return group;
}

long volume_nodes(const Patch *patch) {
    return block_nodes(patch->block) * (first_array(patch)->extrusion->planes + 1);
}

long volume_cells(const Patch *patch) {
    return first_array(patch)->rows * first_array(patch)->extrusion->planes;
}

static void fill_nodes(StoreSource *source, long first_row, long rows, StorePiece into) {
    const VolumeSource *self = (const VolumeSource *)source;
    const Extrusion *extrusion = self->array->extrusion;
    const Layout *layout = &self->block->layout;
    for (long n = first_row; n < first_row + rows; n++) {
        const int node = (int)(n / (extrusion->planes + 1)), k = (int)(n % (extrusion->planes + 1));
        const ptrdiff_t c = cell_at(layout, node % (layout->ni + 1), node / (layout->ni + 1));
        *into.floats++ = (float)self->block->node.x[c];
        *into.floats++ = (float)self->block->node.y[c];
        *into.floats++ = (float)(extrusion->length * k / extrusion->planes);
    }
}

/* In VTK's order. Both kinds of block are left-handed, so j comes first. */
static void fill_corners(StoreSource *source, long first_row, long rows, StorePiece into) {
    const VolumeSource *self = (const VolumeSource *)source;
    const int planes = self->array->extrusion->planes, pitch = (int)self->block->layout.pitch;
    const int row = self->block->layout.ni + 1, face[4] = {0, row, row + 1, 1};
    for (long n = first_row; n < first_row + rows; n++) {
        const int cell = self->array->cells[n / planes], k = (int)(n % planes);
        for (int corner = 0; corner < CORNERS; corner++)
            *into.indices++ =
                (cell / pitch * row + cell % pitch + face[corner % 4]) * (planes + 1) + k +
                corner / 4;
    }
}

static void fill_z(StoreSource *source, long first_row, long rows, StorePiece into) {
    const Extrusion *extrusion = ((const VolumeSource *)source)->array->extrusion;
    for (long k = first_row; k < first_row + rows; k++)
        *into.numbers++ = extrusion->length * ((double)k + 0.5) / extrusion->planes;
}

static void fill_values(StoreSource *source, long first_row, long rows, StorePiece into) {
    extrusion_fetch(((const VolumeSource *)source)->array, first_row, rows, into.floats);
}

static void put_geometry(Store *store, const Patch *patch, const char *name, StoreSource source) {
    const VolumeSource whole = {source, patch->block, first_array(patch)};
    store_put_source(store, path_in(volume_group(patch).text, name).text, &whole.source,
                     sizeof whole);
}

void volume_put_grid(Store *store, const Patch *patch) {
    put_geometry(store, patch, "nodes",
                 (StoreSource){.shape = {2, {volume_nodes(patch), 3}},
                               .type = STORE_FLOATS,
                               .fill = fill_nodes});
    put_geometry(store, patch, "corners",
                 (StoreSource){.shape = {2, {volume_cells(patch), CORNERS}},
                               .type = STORE_INDICES,
                               .fill = fill_corners});
    put_geometry(
        store, patch, "z",
        (StoreSource){.shape = LIST_OF(first_array(patch)->extrusion->planes), .fill = fill_z});
}

static void put_values(Store *store, const char *name, const ExtrudedArray *array, bool flat) {
    const VolumeSource values = {.source = {.shape = {2, {array->rows, array->extrusion->planes}},
                                            .type = STORE_FLOATS,
                                            .flat = flat,
                                            .fill = fill_values},
                                 .array = array};
    store_put_source(store, name, &values.source, sizeof values);
}

void volume_put_fields(Store *store, const Patch *patch) {
    for (int f = 0; f < patch->volume_field_count; f++)
        put_values(store, path_in(volume_group(patch).text, patch->volume_fields[f].name).text,
                   patch->volume_fields[f].array, true);
}

void volume_put_array(Store *store, const char *name, const ExtrudedArray *array) {
    put_values(store, name, array, false);
}

Status volume_get_array(const Store *store, const char *name, const ExtrudedArray *array,
                        Error *error) {
    const Extrusion *extrusion = array->extrusion;
    const Range mine =
        planes_of_rank(extrusion->planes, extrusion->ranks.index, extrusion->ranks.count);
    const long held = mine.to - mine.from;
    Pool pool = {0};
    float *values = POOL_NEW(&pool, float, array->rows *held);
    Status status = pool_check(&pool, error);
    if (status == STATUS_OK)
        status = store_get_float_columns(
            store, name, (DatasetShape){2, {array->rows, extrusion->planes}}, mine, values, error);
    for (long r = 0; r < array->rows && status == STATUS_OK; r++)
        memcpy(array->values + array->cells[r] * array->stride, values + r * held,
               (size_t)held * sizeof *values);
    pool_release(&pool);
    return status;
}

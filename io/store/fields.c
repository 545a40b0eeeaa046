#include "io/store/fields.h"

#include <stdlib.h>

#include "io/store/volume.h"

static bool is_shown(const Patch *patch, ptrdiff_t cell) {
    return !patch->block || patch->block->role[cell] != CELL_HOLE;
}

static int nodes_along(const Patch *patch, int d) {
    const int cells[3] = {patch->layout.ni, patch->layout.nj, patch->layout.nk};
    return d < patch->layout.dimensions ? cells[d] + 1 : 1;
}

long patch_nodes(const Patch *patch) {
    if (patch->mesh)
        return patch->mesh->nodes;
    return (long)nodes_along(patch, 0) * nodes_along(patch, 1) * nodes_along(patch, 2);
}

long patch_cells(const Patch *patch) {
    const Layout *layout = &patch->layout;
    long count = (long)layout->ni * layout->nj * layout->nk;
    for (int j = 0; patch->block && j < layout->nj; j++)
        for (int i = 0; i < layout->ni; i++)
            count -= !is_shown(patch, cell_at(layout, i, j));
    return count;
}

SnapshotName snapshot_name(long number) {
    SnapshotName name;
    snprintf(name.text, sizeof name.text, "snapshots/%05ld.h5", number);
    return name;
}

static Path name_in(const Patch *patch, const char *name) {
    return path_in(patch->name, name);
}

static double box_place(const Patch *patch, int d, double index) {
    const int cells = nodes_along(patch, d) - 1;
    return cells > 0 ? patch->low[d] + (patch->high[d] - patch->low[d]) * index / cells : 0;
}

/* A dataset with a row for each node, or for each cell that is shown. */
typedef struct {
    StoreSource source;
    const Patch *patch;
    const double *field;
    int direction;
    long next; /* of all the cells, in the order of memory */
} PatchSource;

static Index next_shown_cell(PatchSource *self) {
    const Layout *layout = &self->patch->layout;
    Index cell;
    do
        cell = box_cell(box_of(layout), self->next++);
    while (!is_shown(self->patch, index_in(layout, cell)));
    return cell;
}

static void fill_nodes(StoreSource *source, long first, long count, StorePiece into) {
    const Patch *patch = ((const PatchSource *)source)->patch;
    const Block *block = patch->block;
    const Box nodes = {
        .end = {{nodes_along(patch, 0), nodes_along(patch, 1), nodes_along(patch, 2)}}};
    double *node = into.numbers;
    for (long n = first; n < first + count; n++, node += 3) {
        const Index at = box_cell(nodes, n);
        const ptrdiff_t c = index_in(&patch->layout, at);
        node[0] = block ? block->node.x[c] : box_place(patch, 0, at.at[0]);
        node[1] = block ? block->node.y[c] : box_place(patch, 1, at.at[1]);
        node[2] = box_place(patch, 2, at.at[2]);
    }
}

/* Each cell's nodes, in VTK's order for a line, a quadrilateral or a hexahedron. */
static void fill_corners(StoreSource *source, long first, long count, StorePiece into) {
    (void)first;
    PatchSource *self = (PatchSource *)source;
    const int row = nodes_along(self->patch, 0), plane = row * nodes_along(self->patch, 1);
    const int face[4] = {0, 1, row + 1, row};
    for (int *corner = into.indices; count > 0; count--) {
        const Index cell = next_shown_cell(self);
        for (int n = 0; n < source->shape.size[1]; n++)
            *corner++ = cell.at[0] + cell.at[1] * row + (cell.at[2] + n / 4) * plane + face[n % 4];
    }
}

static void fill_indices(StoreSource *source, long first, long count, StorePiece into) {
    (void)first;
    for (int *index = into.indices; count > 0; count--) {
        const Index cell = next_shown_cell((PatchSource *)source);
        *index++ = cell.at[0];
        *index++ = cell.at[1];
    }
}

static void fill_shown(StoreSource *source, long first, long count, StorePiece into) {
    (void)first;
    PatchSource *self = (PatchSource *)source;
    for (double *value = into.numbers; count > 0; count--)
        *value++ = self->field[index_in(&self->patch->layout, next_shown_cell(self))];
}

static void fill_box_centers(StoreSource *source, long first, long count, StorePiece into) {
    const PatchSource *self = (const PatchSource *)source;
    double *center = into.numbers;
    for (long i = first; i < first + count; i++)
        *center++ = box_place(self->patch, self->direction, (double)i + 0.5);
}

static void put_source(Store *store, const char *name, PatchSource values) {
    store_put_source(store, name_in(values.patch, name).text, &values.source, sizeof values);
}

static void put_block_field(Store *store, const Patch *patch, const char *name,
                            const double *field) {
    const StoreSource source = {.shape = LIST_OF(patch_cells(patch)), .fill = fill_shown};
    put_source(store, name, (PatchSource){.source = source, .patch = patch, .field = field});
}

static void put_centers(Store *store, const Patch *patch) {
    static const char *const names[3] = {"x", "y", "z"};
    if (patch->block) {
        put_block_field(store, patch, names[0], patch->block->center.x);
        put_block_field(store, patch, names[1], patch->block->center.y);
        return;
    }
    for (int d = 0; d < patch->layout.dimensions && d < 3; d++) {
        const StoreSource source = {.shape = LIST_OF(nodes_along(patch, d) - 1),
                                    .fill = fill_box_centers};
        put_source(store, names[d],
                   (PatchSource){.source = source, .patch = patch, .direction = d});
    }
}

static bool put_mesh(Store *store, const Patch *patch) {
    const TriangleMesh *mesh = patch->mesh;
    double *room = calloc((size_t)larger_int(3 * mesh->nodes, 2 * mesh->cells), sizeof *room);
    if (!room)
        return false;
    for (int n = 0; n < mesh->nodes; n++) {
        room[3 * n] = mesh->node[n].x;
        room[3 * n + 1] = mesh->node[n].y;
    }
    store_put_numbers(store, name_in(patch, "nodes").text, (DatasetShape){2, {mesh->nodes, 3}},
                      room);
    for (int c = 0; c < mesh->cells; c++) {
        room[c] = mesh_center(mesh, c).x;
        room[mesh->cells + c] = mesh_center(mesh, c).y;
    }
    store_put_numbers(store, name_in(patch, "x").text, LIST_OF(mesh->cells), room);
    store_put_numbers(store, name_in(patch, "y").text, LIST_OF(mesh->cells), room + mesh->cells);
    free(room);
    store_put_indices(store, name_in(patch, "corners").text, (DatasetShape){2, {mesh->cells, 3}},
                      mesh->node_at);
    return true;
}

static bool put_grid(Store *store, const Patch *patch) {
    if (patch->mesh)
        return put_mesh(store, patch);
    if (patch->volume_field_count > 0)
        volume_put_grid(store, patch);
    const long cells = patch_cells(patch);
    const StoreSource nodes = {.shape = {2, {patch_nodes(patch), 3}}, .fill = fill_nodes};
    const StoreSource corners = {.shape = {2, {cells, 1 << patch->layout.dimensions}},
                                 .type = STORE_INDICES,
                                 .fill = fill_corners};
    const StoreSource indices = {
        .shape = {2, {cells, 2}}, .type = STORE_INDICES, .fill = fill_indices};
    put_source(store, "nodes", (PatchSource){.source = nodes, .patch = patch});
    put_centers(store, patch);
    put_source(store, "corners", (PatchSource){.source = corners, .patch = patch});
    if (patch->block)
        put_source(store, "index", (PatchSource){.source = indices, .patch = patch});
    return true;
}

static bool put_fields(Store *store, const Patch *patch) {
    for (const PatchField *field = patch->fields; field < patch->fields + patch->field_count;
         field++) {
        const Path name = name_in(patch, field->name);
        if (patch->slab)
            store_put_slab_field(store, name.text, patch->slab, field->values, 0, patch->block);
        else if (patch->block)
            put_block_field(store, patch, field->name, *field->values);
        else
            store_put_field(store, name.text, &patch->layout, 0, *field->values);
    }
    volume_put_fields(store, patch);
    return true;
}

static Status save_patches(Store *store, const Patch *patch, bool (*put)(Store *, const Patch *),
                           Folder *folder, const char *name, Error *error) {
    for (; patch; patch = patch->next)
        if (patch->field_count > 0 && !put(store, patch)) {
            store_close(store);
            return OUT_OF_MEMORY(error);
        }
    return store_save(store, folder, name, false, error);
}

Status fields_write_grid(const Patch *patches, Folder *folder, Error *error) {
    Store *store;
    TRY(store_create("aeolian grid", FIELDS_FORMAT_VERSION, &store, error));
    return save_patches(store, patches, put_grid, folder, GRID_FILE, error);
}

Status fields_write(const Patch *patches, SnapshotHeader header, Folder *folder, const char *name,
                    Error *error) {
    Store *store;
    TRY(store_create("aeolian fields", FIELDS_FORMAT_VERSION, &store, error));
    store_put_numbers(store, "time", SCALAR, &header.time);
    store_put_integers(store, "steps", SCALAR, &header.steps);
    store_put_text(store, "case", header.case_text);
    return save_patches(store, patches, put_fields, folder, name, error);
}

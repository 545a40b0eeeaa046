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

static void put_nodes(Store *store, const Patch *patch, double *room) {
    const Block *block = patch->block;
    double *node = room;
    for (int k = 0; k < nodes_along(patch, 2); k++)
        for (int j = 0; j < nodes_along(patch, 1); j++)
            for (int i = 0; i < nodes_along(patch, 0); i++, node += 3) {
                const ptrdiff_t c = cell_at(&patch->layout, i, j);
                node[0] = block ? block->node.x[c] : box_place(patch, 0, i);
                node[1] = block ? block->node.y[c] : box_place(patch, 1, j);
                node[2] = box_place(patch, 2, k);
            }
    store_put_numbers(store, name_in(patch, "nodes").text,
                      (DatasetShape){2, {patch_nodes(patch), 3}}, room);
}

/* Each cell's nodes, in VTK's order for a line, a quadrilateral or a hexahedron. */
static void put_corners(Store *store, const Patch *patch, int *room) {
    const Layout *layout = &patch->layout;
    const int row = nodes_along(patch, 0), plane = row * nodes_along(patch, 1);
    const int face[4] = {0, 1, row + 1, row}, corners = 1 << layout->dimensions;
    int *corner = room;
    for (int k = 0; k < layout->nk; k++)
        for (int j = 0; j < layout->nj; j++)
            for (int i = 0; i < layout->ni; i++)
                for (int n = 0; n < corners && is_shown(patch, cell_at(layout, i, j)); n++)
                    *corner++ = i + j * row + (k + n / 4) * plane + face[n % 4];
    store_put_indices(store, name_in(patch, "corners").text,
                      (DatasetShape){2, {patch_cells(patch), corners}}, room);
}

static void put_indices(Store *store, const Patch *patch, int *room) {
    int *index = room;
    for (int j = 0; j < patch->layout.nj; j++)
        for (int i = 0; i < patch->layout.ni; i++)
            if (is_shown(patch, cell_at(&patch->layout, i, j))) {
                *index++ = i;
                *index++ = j;
            }
    store_put_indices(store, name_in(patch, "index").text,
                      (DatasetShape){2, {patch_cells(patch), 2}}, room);
}

static void put_field(Store *store, const Patch *patch, const char *name, const double *field,
                      double *room) {
    const Layout *layout = &patch->layout;
    if (!patch->block) {
        store_put_field(store, name_in(patch, name).text, layout, 0, field);
        return;
    }
    long count = 0;
    for (int j = 0; j < layout->nj; j++)
        for (int i = 0; i < layout->ni; i++)
            if (is_shown(patch, cell_at(layout, i, j)))
                room[count++] = field[cell_at(layout, i, j)];
    store_put_numbers(store, name_in(patch, name).text, LIST_OF(count), room);
}

static void put_centers(Store *store, const Patch *patch, double *room) {
    static const char *const names[3] = {"x", "y", "z"};
    if (patch->block) {
        put_field(store, patch, names[0], patch->block->center.x, room);
        put_field(store, patch, names[1], patch->block->center.y, room);
        return;
    }
    for (int d = 0; d < patch->layout.dimensions && d < 3; d++) {
        const int cells = nodes_along(patch, d) - 1;
        for (int i = 0; i < cells; i++)
            room[i] = box_place(patch, d, i + 0.5);
        store_put_numbers(store, name_in(patch, names[d]).text, LIST_OF(cells), room);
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
    double *numbers = malloc((size_t)patch_nodes(patch) * 3 * sizeof *numbers);
    if (!numbers)
        return false;
    put_nodes(store, patch, numbers);
    put_centers(store, patch, numbers);
    free(numbers);
    int *indices =
        malloc(((size_t)patch_nodes(patch) << patch->layout.dimensions) * sizeof *indices);
    if (!indices)
        return false;
    put_corners(store, patch, indices);
    if (patch->block)
        put_indices(store, patch, indices);
    free(indices);
    return true;
}

static bool put_fields(Store *store, const Patch *patch) {
    double *room = malloc((patch->block ? (size_t)patch_nodes(patch) : 1) * sizeof *room);
    if (!room)
        return false;
    for (int f = 0; f < patch->field_count; f++)
        put_field(store, patch, patch->fields[f].name, *patch->fields[f].values, room);
    volume_put_fields(store, patch);
    free(room);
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

#include "grids/triangles/cell_set.h"

Status cell_set_create(CellSet *set, const TriangleMesh *mesh, Pool *pool, Error *error) {
    *set = (CellSet){.mesh = mesh,
                     .cell = POOL_NEW(pool, int, mesh->cells),
                     .place = POOL_NEW(pool, int, mesh->cells)};
    TRY(pool_check(pool, error));
    for (int c = 0; c < mesh->cells; c++)
        set->place[c] = -1;
    return STATUS_OK;
}

void cell_set_add(CellSet *set, int cell) {
    if (set->place[cell] >= 0)
        return;
    set->place[cell] = set->count;
    set->cell[set->count++] = cell;
}

void cell_set_clear(CellSet *set) {
    while (set->count > 0)
        set->place[set->cell[--set->count]] = -1;
}

void cell_set_grow_by_edges(CellSet *set) {
    for (int n = 0, had = set->count; n < had; n++)
        for (int k = 0; k < 3; k++) {
            const int across = set->mesh->across[3 * set->cell[n] + k];
            if (across >= 0)
                cell_set_add(set, across / 3);
        }
}

void cell_set_grow_by_vertices(CellSet *set) {
    const TriangleMesh *mesh = set->mesh;
    for (int n = 0, had = set->count; n < had; n++)
        for (int k = 0; k < 3; k++) {
            const int vertex = mesh_vertex(mesh, 3 * set->cell[n] + k);
            for (int j = mesh->ring_start[vertex]; j < mesh->ring_start[vertex + 1]; j++)
                cell_set_add(set, mesh->ring[j].cell);
        }
}

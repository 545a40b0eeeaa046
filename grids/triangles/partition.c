#include "grids/triangles/partition.h"

#include <metis.h>

/* The graph of cells that share an edge. Across a narrow periodic mesh a cell may meet itself, or
 * another one twice, which METIS does not allow. */
static void fill_graph(const TriangleMesh *mesh, idx_t *start, idx_t *neighbour) {
    idx_t count = 0;
    for (int c = 0; c < mesh->cells; c++) {
        for (int e = 3 * c; e < 3 * c + 3; e++) {
            bool wanted = mesh->across[e] >= 0 && mesh->across[e] / 3 != c;
            for (idx_t n = start[c]; n < count; n++)
                wanted &= neighbour[n] != mesh->across[e] / 3;
            if (wanted)
                neighbour[count++] = mesh->across[e] / 3;
        }
        start[c + 1] = count;
    }
}

static Status divide(const TriangleMesh *mesh, idx_t parts, int *owner, Pool *scratch,
                     Error *error) {
    idx_t cells = mesh->cells, constraints = 1, cut;
    idx_t *start = POOL_NEW(scratch, idx_t, cells + 1), *part = POOL_NEW(scratch, idx_t, cells);
    idx_t *neighbour = POOL_NEW(scratch, idx_t, 3 * cells);
    TRY(pool_check(scratch, error));
    fill_graph(mesh, start, neighbour);
    if (METIS_PartGraphKway(&cells, &constraints, start, neighbour, NULL, NULL, NULL, &parts, NULL,
                            NULL, NULL, &cut, part) != METIS_OK)
        return FAIL(error, STATUS_FAILED, "METIS could not divide the mesh into %d parts",
                    (int)parts);
    for (int c = 0; c < mesh->cells; c++)
        owner[c] = (int)part[c];
    return STATUS_OK;
}

Status mesh_partition(const TriangleMesh *mesh, int parts, int *owner, Error *error) {
    enum { FEWEST_CELLS = 8 }; /* in a part; with fewer, METIS prints complaints */
    parts = smaller_int(parts, mesh->cells / FEWEST_CELLS);
    for (int c = 0; c < mesh->cells; c++)
        owner[c] = 0;
    if (parts < 2)
        return STATUS_OK;
    Pool scratch = {0};
    const Status status = divide(mesh, parts, owner, &scratch, error);
    pool_release(&scratch);
    return status;
}

#include "grids/triangles/piece.h"

#include "grids/triangles/cell_set.h"
#include "grids/triangles/partition.h"

typedef struct {
    int nodes, cells, sides;
} PieceSize;

typedef struct {
    const MeshPiece *whole;
    CellSet set;     /* once they are chosen, `place` has the cells' numbers in the piece */
    int *node_place; /* in the piece, or -1 */
} Cutter;

static Status take_arrays(MeshPiece *piece, PieceSize size, Pool *pool, Error *error) {
    *piece = (MeshPiece){.mesh = {.nodes = size.nodes,
                                  .cells = size.cells,
                                  .sides = size.sides,
                                  .node = POOL_NEW(pool, Point, size.nodes),
                                  .node_at = POOL_NEW(pool, int, 3 * size.cells),
                                  .across = POOL_NEW(pool, int, 3 * size.cells),
                                  .vertex = POOL_NEW(pool, int, size.nodes),
                                  .ring_start = POOL_NEW(pool, int, size.nodes + 1),
                                  .ring = POOL_NEW(pool, RingCell, 3 * size.cells)},
                         .owner = POOL_NEW(pool, int, size.cells),
                         .number = POOL_NEW(pool, int, size.cells)};
    return pool_check(pool, error);
}

/* A vertex is its first periodic image, which may lie far from the piece. */
static PieceSize choose(Cutter *cutter, int rank, int layers) {
    const TriangleMesh *mesh = &cutter->whole->mesh;
    CellSet *set = &cutter->set;
    for (int c = 0; c < mesh->cells; c++)
        if (cutter->whole->owner[c] == rank)
            cell_set_add(set, c);
    for (int layer = 0; layer < layers; layer++)
        cell_set_grow_by_vertices(set);
    PieceSize size = {.sides = mesh->sides};
    for (int c = 0; c < mesh->cells; c++) {
        if (set->place[c] < 0)
            continue;
        set->place[c] = size.cells;
        set->cell[size.cells++] = c;
        for (int corner = 3 * c; corner < 3 * c + 3; corner++)
            cutter->node_place[mesh->node_at[corner]] =
                cutter->node_place[mesh_vertex(mesh, corner)] = 1;
    }
    for (int n = 0; n < mesh->nodes; n++)
        cutter->node_place[n] = cutter->node_place[n] ? size.nodes++ : -1;
    return size;
}

static void copy_cells(MeshPiece *piece, const Cutter *cutter) {
    const TriangleMesh *mesh = &cutter->whole->mesh;
    for (int c = 0; c < piece->mesh.cells; c++) {
        const int number = piece->number[c] = cutter->set.cell[c];
        piece->owner[c] = cutter->whole->owner[number];
        for (int k = 0; k < 3; k++) {
            const int across = mesh->across[3 * number + k];
            const int next = across < 0 ? -1 : cutter->set.place[across / 3];
            piece->mesh.node_at[3 * c + k] = cutter->node_place[mesh->node_at[3 * number + k]];
            piece->mesh.across[3 * c + k] = across < 0 ? across
                                            : next < 0 ? -1 - mesh->sides
                                                       : 3 * next + across % 3;
        }
    }
}

static void copy_nodes(TriangleMesh *piece, const Cutter *cutter) {
    const TriangleMesh *mesh = &cutter->whole->mesh;
    int entries = 0;
    for (int n = 0; n < mesh->nodes; n++) {
        const int place = cutter->node_place[n];
        if (place < 0)
            continue;
        piece->node[place] = mesh->node[n];
        piece->vertex[place] = cutter->node_place[mesh->vertex[n]];
        for (int j = mesh->ring_start[n]; j < mesh->ring_start[n + 1]; j++) {
            RingCell entry = mesh->ring[j];
            entry.cell = cutter->set.place[entry.cell];
            if (entry.cell >= 0)
                piece->ring[entries++] = entry;
        }
        piece->ring_start[place + 1] = entries;
    }
}

static Status cut(MeshPiece *piece, const MeshPiece *whole, int rank, int layers, Pool *pool,
                  Error *error) {
    Cutter cutter = {.whole = whole, .node_place = POOL_NEW(pool, int, whole->mesh.nodes)};
    TRY(cell_set_create(&cutter.set, &whole->mesh, pool, error));
    TRY(take_arrays(piece, choose(&cutter, rank, layers), pool, error));
    copy_cells(piece, &cutter);
    copy_nodes(&piece->mesh, &cutter);
    return STATUS_OK;
}

static void pass_arrays(const MeshPiece *piece, Ranks ranks, int rank) {
    const TriangleMesh *mesh = &piece->mesh;
    const size_t nodes = (size_t)mesh->nodes, cells = (size_t)mesh->cells;
    ranks_pass(ranks, 0, rank, (char *)mesh->node, nodes * sizeof(Point));
    ranks_pass(ranks, 0, rank, (char *)mesh->node_at, 3 * cells * sizeof(int));
    ranks_pass(ranks, 0, rank, (char *)mesh->across, 3 * cells * sizeof(int));
    ranks_pass(ranks, 0, rank, (char *)mesh->vertex, nodes * sizeof(int));
    ranks_pass(ranks, 0, rank, (char *)mesh->ring_start, (nodes + 1) * sizeof(int));
    ranks_pass(ranks, 0, rank, (char *)mesh->ring, 3 * cells * sizeof(RingCell));
    ranks_pass(ranks, 0, rank, (char *)piece->owner, cells * sizeof(int));
    ranks_pass(ranks, 0, rank, (char *)piece->number, cells * sizeof(int));
}

/* `own` is the whole on rank 0, and the piece to fill on `rank`. */
static Status deal_to(int rank, MeshPiece *own, int layers, Ranks ranks, Pool *pool, Pool *scratch,
                      Error *error) {
    MeshPiece sent = {0};
    TRY(ranks_agree(ranks,
                    ranks.index == 0 ? cut(&sent, own, rank, layers, scratch, error) : STATUS_OK,
                    error));
    PieceSize size = {sent.mesh.nodes, sent.mesh.cells, sent.mesh.sides};
    ranks_pass(ranks, 0, rank, (char *)&size, sizeof size);
    TRY(ranks_agree(ranks, ranks.index == rank ? take_arrays(own, size, pool, error) : STATUS_OK,
                    error));
    pass_arrays(ranks.index == 0 ? &sent : own, ranks, rank);
    return STATUS_OK;
}

static Status divide(MeshPiece *piece, const TriangleMesh *whole, int parts, Pool *pool,
                     Error *error) {
    *piece = (MeshPiece){.mesh = *whole, .owner = POOL_NEW(pool, int, whole->cells)};
    TRY(pool_check(pool, error));
    return mesh_partition(whole, parts, piece->owner, error);
}

Status mesh_deal_pieces(MeshPiece *piece, const TriangleMesh *whole, int layers, Ranks ranks,
                        Pool *pool, Error *error) {
    *piece = (MeshPiece){0};
    Status status = ranks_agree(
        ranks, ranks.index == 0 ? divide(piece, whole, ranks.count, pool, error) : STATUS_OK,
        error);
    for (int rank = 1; rank < ranks.count && status == STATUS_OK; rank++) {
        Pool scratch = {0};
        status = deal_to(rank, piece, layers, ranks, pool, &scratch, error);
        pool_release(&scratch);
    }
    return status;
}

int piece_find(const MeshPiece *piece, int number) {
    int low = 0, high = piece->mesh.cells;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (piece_number_of(piece, middle) < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low < piece->mesh.cells && piece_number_of(piece, low) == number ? low : -1;
}

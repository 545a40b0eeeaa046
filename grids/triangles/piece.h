/* Some cells of a closed mesh, as a mesh of their own, for a rank that does not hold the whole.
 *
 * Cells and rings keep their order, so sums over them round as in the whole mesh. A ring lists only
 * the cells that are in the piece, and an edge along the cut lies on the side `mesh.sides`, which
 * does not exist. A piece has no tree, and no names for its sides. */
#ifndef GRIDS_TRIANGLES_PIECE_H
#define GRIDS_TRIANGLES_PIECE_H

#include "core/ranks.h"
#include "grids/triangles/mesh.h"

typedef struct {
    TriangleMesh mesh;
    int *owner;  /* the rank of each cell */
    int *number; /* of each cell in the whole mesh; NULL if this is the whole */
} MeshPiece;

/* Rank 0 divides `whole`, which no other rank reads, and keeps all of it as its own piece. Every
 * other gets its own cells, and `layers` of the cells round their vertices. All ranks call it
 * together. */
Status mesh_deal_pieces(MeshPiece *piece, const TriangleMesh *whole, int layers, Ranks ranks,
                        Pool *pool, Error *error);

static inline int piece_number_of(const MeshPiece *piece, int cell) {
    return piece->number ? piece->number[cell] : cell;
}

/* The piece's cell that has this number in the whole mesh, or -1. */
int piece_find(const MeshPiece *piece, int number);

#endif

/* A tile is a compact run of a subdomain's cells that fits the cache, together with all that one
 * stage needs to update them. It numbers its cells, vertices and faces for itself, and what lies on
 * its border it works out again, exactly as the next tile does. So tiles never wait for each other,
 * and results do not depend on where they are cut.
 *
 * As in the mesh, corner k of the tile's cell c, and the edge that starts there, are 3 c + k. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_TILE_H
#define FLOW_COMPRESSIBLE_TRIANGLES_TILE_H

#include "grids/triangles/subdomain.h"

enum { TILE_CELLS = 1024 };

/* What only shapes a front, or weighs a choice, is kept in single precision. */
typedef struct {
    float x, y;
} ShortVector;

/* The first two corners from the centre, over the diameter of the circumcircle. */
typedef struct {
    ShortVector corner[2];
} CellShape;

typedef struct {
    int edge; /* the same one in the next cell; on the boundary, the edge itself */
    float length;
} TwinEdge;

/* Each face has the cell on its left, which is the same one in every tile, and a normal that points
 * away from that. Those on the boundary come last. */
typedef struct {
    int count, inner;
    int *left, *right; /* edges; on the boundary, `right` numbers edges after those of the cells */
    double *normal_x, *normal_y, *length;
    int *boundary_edge; /* the mesh's number of each face from `inner` on */
    int first_boundary; /* how many such faces earlier tiles have */
} TileFaces;

typedef struct {
    /* Each of these counts includes the one before. */
    int own;
    int flanking;      /* and the cells across their edges */
    int reconstructed; /* and with BVD, the cells across those cells' edges */
    int cells;         /* and the cells round the vertices of all these */
    int first;         /* the subdomain's number of its first cell; the other own ones follow */
    int *borrowed;     /* that of each cell from `own` on */

    int vertices;
    int *vertex_at; /* of each corner of a reconstructed cell */
    int *ring_start, *ring_cell;
    double *ring_value;

    /* With BVD only. */
    ShortVector *ring_gradient;
    CellShape *shape; /* of each reconstructed cell */
    TwinEdge *twin;   /* of each edge of a flanking cell */

    TileFaces faces;
    /* Of the own cells, for each of their three edges: its face; or that plus the number of faces,
     * if the cell is on the right. */
    int *face_at[3];
    double *inverse_area;
    double *edge_x[2], *edge_y[2], *perimeter; /* over twice the area; the first two edges */
} MeshTile;

typedef struct {
    int count;
    MeshTile *tile;
    int boundary_faces;
    int most_cells, most_edges, most_vertices, most_faces; /* in one tile */
} MeshTiles;

static inline SubdomainShape tiles_subdomain_shape(bool bvd, int most_fields) {
    return (SubdomainShape){
        .tile_cells = TILE_CELLS, .edge_layers = bvd ? 2 : 1, .most_fields = most_fields};
}

Status tiles_create(MeshTiles *tiles, const Subdomain *part, bool bvd, Pool *pool, Error *error);

#endif

/* A growing set of a closed mesh's cells. */
#ifndef GRIDS_TRIANGLES_CELL_SET_H
#define GRIDS_TRIANGLES_CELL_SET_H

#include "grids/triangles/mesh.h"

typedef struct {
    const TriangleMesh *mesh;
    int count;
    int *cell;  /* in the order of adding */
    int *place; /* of each of the mesh's cells in that list, or -1 */
} CellSet;

Status cell_set_create(CellSet *set, const TriangleMesh *mesh, Pool *pool, Error *error);
void cell_set_add(CellSet *set, int cell);
void cell_set_clear(CellSet *set);

/* Adds the cells that share an edge, or a vertex, with those that it has. */
void cell_set_grow_by_edges(CellSet *set);
void cell_set_grow_by_vertices(CellSet *set);

#endif

/* A field of cell averages, read at any point of a closed mesh. */
#ifndef GRIDS_TRIANGLES_SAMPLE_H
#define GRIDS_TRIANGLES_SAMPLE_H

#include "grids/triangles/mesh.h"

/* A cell's values at its corners, by the limited linear reconstruction of Wakimura (2025), (7.8) to
 * (7.13). It is exact for a linear field away from the boundary, and makes no new extremum. */
void mesh_corner_values(const TriangleMesh *mesh, const double *field, int cell, double value[3]);

/* That reconstruction at a point of the cell. */
double mesh_value_in(const TriangleMesh *mesh, const double *field, int cell, Point point);

/* The same for a field that is not an array. Embed it first in a struct with what `at` needs, which
 * is asked only for the cells round the cell's vertices. */
typedef struct CellValues CellValues;
struct CellValues {
    double (*at)(const CellValues *self, int cell);
};

double mesh_interpolate(const TriangleMesh *mesh, const CellValues *field, int cell, Point point);

#endif

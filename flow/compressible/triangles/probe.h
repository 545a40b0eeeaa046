/* The state at a point of a mesh, by the limited linear reconstruction of the cell that holds it.
 */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_PROBE_H
#define FLOW_COMPRESSIBLE_TRIANGLES_PROBE_H

#include "flow/compressible/triangles/triangle_flow.h"

typedef struct {
    Point at;
    int owner, cell; /* the rank that holds the point, and there the cell of its subdomain's mesh */
} TriangleProbe;

/* All ranks call these together. On rank 0, `cell` is from mesh_locate; and rank 0 gets the state.
 */
TriangleProbe triangle_probe_place(const TriangleFlow *flow, int cell, Point at);
GasState triangle_probe_read(const TriangleFlow *flow, TriangleProbe probe);

#endif

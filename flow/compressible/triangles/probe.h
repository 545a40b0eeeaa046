/* The state at a point of a mesh, by the limited linear reconstruction of the cell that holds it.
 */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_PROBE_H
#define FLOW_COMPRESSIBLE_TRIANGLES_PROBE_H

#include "flow/compressible/triangles/triangle_flow.h"

/* `cell` is from mesh_locate. All ranks call it together, and rank 0 gets the state. */
GasState triangle_probe_read(const TriangleFlow *flow, int cell, Point at);

#endif

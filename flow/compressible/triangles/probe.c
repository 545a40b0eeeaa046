#include "flow/compressible/triangles/probe.h"

#include "flow/compressible/point_state.h"
#include "grids/triangles/sample.h"

typedef struct {
    CellValues base;
    const TriangleFlow *flow;
    int number;
} StateValues;

/* The rank that owns a cell has those round its vertices in its halo. */
static double number_at(const CellValues *base, int cell) {
    const StateValues *self = (const StateValues *)base;
    const TriangleFlow *flow = self->flow;
    const PointState own = {
        .state = model_state_at(flow->problem->model, &flow->state, flow->part.place[cell])};
    return own.of[self->number];
}

TriangleProbe triangle_probe_place(const TriangleFlow *flow, int cell, Point at) {
    const Subdomain *part = &flow->part;
    TriangleProbe probe = {at, part->ranks.index == 0 ? part->piece->owner[cell] : 0, cell};
    ranks_broadcast(part->ranks, (char *)&probe, sizeof probe);
    probe.cell = piece_find(part->piece, probe.cell);
    return probe;
}

GasState triangle_probe_read(const TriangleFlow *flow, TriangleProbe probe) {
    PointState point = {{0}};
    for (int n = 0; n < STATE_NUMBERS && flow->part.ranks.index == probe.owner; n++) {
        const StateValues values = {.base.at = number_at, .flow = flow, .number = n};
        point.of[n] = mesh_interpolate(flow->part.mesh, &values.base, probe.cell, probe.at);
    }
    return point_state_deliver(point, flow->part.ranks, probe.owner);
}

#include "flow/compressible/panel.h"

typedef struct {
    Pool *pool;
    ptrdiff_t before, size;
} ArrayShape;

/* `rows` arrays in one, of which the result is number `row`. Ones are a state that is physical. */
static double *array_new(ArrayShape shape, int rows, int row) {
    double *array = POOL_NEW(shape.pool, double, rows *shape.size);
    for (ptrdiff_t c = 0; array && c < rows * shape.size; c++)
        array[c] = 1;
    return array ? array + row * shape.size + shape.before : NULL;
}

void panel_arrays_create(PanelArrays *arrays, const GasFlow *flow, int length, int height,
                         Pool *pool) {
    const GasScheme *scheme = &flow->scheme;
    const int radius = scheme->reconstruction->radius;
    const ptrdiff_t before = (flow->geometry.layout.ghosts + 2) * LANES;
    const ptrdiff_t inner = whole_vectors(larger_int(length, height * LANES)) + 2 * LANES;
    /* An odd number of cache lines, so that the rows of `waves` fall in different sets. */
    const ArrayShape shape = {pool, before, (inner + 2 * before) | LANES};
    const int wave_sets = scheme->finite_difference ? 2 : scheme->characteristic ? 1 : 0;

    Variables *const sets[] = {&arrays->copies, &arrays->cells, &arrays->low,
                               &arrays->high,   &arrays->flux,  &arrays->basis};
    for (int v = 0; v < flow->variables; v++) {
        for (int s = 0; s < COUNT_OF(sets); s++)
            sets[s]->of[v] = array_new(shape, 1, 0);
        for (int s = 0; s < wave_sets; s++)
            arrays->waves[s].of[v] = array_new(shape, 2 * radius + 2, radius + 1);
    }
    arrays->normal_x = array_new(shape, 1, 0);
    arrays->normal_y = array_new(shape, 1, 0);
    for (int e = 0; e < COUNT_OF(arrays->extra); e++)
        arrays->extra[e] = array_new(shape, 1, 0);
    for (int g = 0; g < COUNT_OF(arrays->unsteepened); g++)
        arrays->unsteepened[g] = array_new(shape, 1, 0);
    arrays->spacing = shape.size;
    arrays->scratch =
        POOL_NEW(pool, double, reconstruction_scratch(scheme->reconstruction, LANES, inner));
}

int panel_variable(const Panel *panel, int variable) {
    const GasGrid *grid = &panel->flow->geometry.grid;
    if (variable < MOMENTUM || grid->block)
        return variable;
    const int axis = variable - MOMENTUM + panel->direction;
    return MOMENTUM + (axis < grid->dimensions ? axis : axis - grid->dimensions);
}

const double *panel_view(const Panel *panel, const double *field, int layers, double *copy) {
    const GasGeometry *geometry = &panel->flow->geometry;
    const double *first = field + gas_cell(geometry, panel->first);
    if (panel->direction == 0)
        return first;
    const ptrdiff_t step = geometry->stride[panel->direction], end = panel->length + layers;
    for (ptrdiff_t a = -layers; a < end; a++) {
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            copy[a * LANES + lane] = first[a * step + lane];
    }
    return copy;
}

/* A reconstruction is long and leaves memory idle, so each along x first calls for its variable in
 * the next row. Out of line, the compiler would drop this as having no effect. */
KERNEL void prefetch_next_row(const Panel *panel, int variable) {
    const double *ahead = panel->state.of[variable] + panel->flow->geometry.stride[1];
    for (int c = 0; c < panel->length + LANES; c += LANES)
        __builtin_prefetch(ahead + c);
}

void panel_reconstruct(const Panel *panel, const double *q, bool waves, int variable) {
    if (panel->direction == 0 && panel->flow->tangents > 0)
        prefetch_next_row(panel, variable);
    const PanelArrays *arrays = panel->arrays;
    const CellRun run = {.q = q - panel->stride,
                         .stride = panel->stride,
                         .count = whole_vectors((panel->length + 2) * panel->stride),
                         .low = arrays->low.of[variable],
                         .high = arrays->high.of[variable],
                         .scratch = arrays->scratch,
                         .spacing = waves ? arrays->spacing : 0};
    panel->flow->scheme.reconstruction->reconstruct(&run);
}

FaceRun panel_face_run(const Panel *panel) {
    const GasFlow *flow = panel->flow;
    FaceRun run = {panel->faces,        flow->tangents,     flow->problem->gamma,
                   panel->arrays->high, panel->arrays->low, panel->arrays->flux};
    for (int v = 0; v < flow->variables; v++)
        run.right.of[v] += panel->stride;
    return run;
}

Primitive panel_cell_at_face(const Panel *panel, ptrdiff_t cell, ptrdiff_t face) {
    const int tangents = panel->flow->tangents;
    const Primitive a = primitive_of(conserved_at(&panel->state, cell, tangents),
                                     panel->flow->problem->gamma, tangents);
    if (!panel->normal_x)
        return a;
    const Point u = in_frame((Point){a.u, a.v}, panel->normal_x[face], panel->normal_y[face]);
    return (Primitive){a.rho, a.p, u.x, u.y, 0};
}

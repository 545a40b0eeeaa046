#include "flow/compressible/blocks/panel.h"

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

    const GasModel *model = flow->model;
    const bool fluctuates = model->nonconservative != 0, gravity = gas_has_gravity(flow->problem);
    const struct {
        Variables *set;
        bool needed;
    } sets[] = {{&arrays->copies, true},
                {&arrays->primitive, true},
                {&arrays->low, true},
                {&arrays->high, true},
                {&arrays->flux, true},
                {&arrays->right_flux, fluctuates},
                {&arrays->within, fluctuates || gravity},
                {&arrays->cell_flux, scheme->finite_difference}};
    for (int v = 0; v < model->variables; v++) {
        for (int s = 0; s < COUNT_OF(sets); s++)
            sets[s].set->of[v] = sets[s].needed ? array_new(shape, 1, 0) : NULL;
        for (int s = 0; s < wave_sets; s++)
            arrays->waves[s].of[v] = array_new(shape, 2 * radius + 2, radius + 1);
    }
    if (wave_sets > 0) {
        arrays->averages.sound_speed = array_new(shape, 1, 0);
        arrays->averages.slowness = array_new(shape, 1, 0);
        for (int d = 0; d < model->dimensions; d++)
            arrays->averages.velocity[d] = array_new(shape, 1, 0);
    }
    for (int k = 0; k < COUNT_OF(arrays->capillary) && flow->capillary; k++)
        arrays->capillary[k] = array_new(shape, 1, 0);
    if (gravity) {
        arrays->hydrostatic[0] = array_new(shape, 1, 0);
        arrays->hydrostatic[1] = array_new(shape, 1, 0);
        arrays->excess_pressure = array_new(shape, 1, 0);
        arrays->excess_energy = array_new(shape, 1, 0);
    }
    arrays->normal_x = array_new(shape, 1, 0);
    arrays->normal_y = array_new(shape, 1, 0);
    for (int e = 0; e < COUNT_OF(arrays->scratch_rows); e++)
        arrays->scratch_rows[e] = array_new(shape, 1, 0);
    for (int g = 0; g < COUNT_OF(arrays->unsteepened); g++)
        arrays->unsteepened[g] = array_new(shape, 1, 0);
    arrays->spacing = shape.size;
    arrays->scratch =
        POOL_NEW(pool, double, reconstruction_scratch(scheme->reconstruction, LANES, inner));
}

int panel_variable(const GasPanel *panel, int variable) {
    const GasGrid *grid = &panel->flow->geometry.grid;
    const int momentum = panel->flow->model->scalars;
    if (variable < momentum || grid->block)
        return variable;
    const int axis = variable - momentum + panel->direction;
    return momentum + (axis < grid->dimensions ? axis : axis - grid->dimensions);
}

const double *panel_view(const GasPanel *panel, const double *field, int layers, double *copy) {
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

double panel_value(const GasPanel *panel, const double *field, ptrdiff_t entry) {
    const GasGeometry *geometry = &panel->flow->geometry;
    const ptrdiff_t lane = (entry % panel->stride + panel->stride) % panel->stride;
    return field[gas_cell(geometry, panel->first) +
                 (entry - lane) / panel->stride * geometry->stride[panel->direction] + lane];
}

/* A reconstruction is long and leaves memory idle, so it calls for what is needed next: the row
 * that is to be updated, or the panel beside this one. Out of line, the compiler would drop these
 * as having no effect. */
KERNEL void prefetch(const GasPanel *panel, int variable, ptrdiff_t first, ptrdiff_t end) {
    const GasGeometry *geometry = &panel->flow->geometry;
    const ptrdiff_t cell = gas_cell(geometry, panel->first);
    if (panel->next) {
        for (ptrdiff_t c = first; c < end; c += LANES) {
            __builtin_prefetch(panel->flow->state.of[variable] + cell + c, 0, 3);
            __builtin_prefetch(panel->next->of[variable] + cell + c, 1, 3);
        }
    } else if (panel->direction == 1) {
        const double *beside = panel->fields->of[variable] + cell + LANES;
        for (ptrdiff_t a = first / LANES; a < end / LANES; a++)
            __builtin_prefetch(beside + a * geometry->stride[1], 0, 3);
    }
}

void panel_prefetch(const GasPanel *panel, int variable) {
    prefetch(panel, variable, 0, whole_vectors((panel->length + 2) * panel->stride));
}

void panel_reconstruct(const GasPanel *panel, const double *q, bool waves, int variable) {
    const PanelArrays *arrays = panel->arrays;
    const Reconstruction *scheme = panel->flow->scheme.reconstruction;
    /* With the margins that BVD adds, the run is of whole vectors. */
    const ptrdiff_t margins = 2 * (scheme->reach - scheme->radius) * panel->stride;
    const ptrdiff_t count = whole_vectors((panel->length + 2) * panel->stride + margins) - margins;
    /* Short pieces spread the calls on memory, but BVD would redo its margins for each. */
    const ptrdiff_t piece = scheme->reach > scheme->radius ? count : 14 * LANES;
    for (ptrdiff_t first = 0; first < count; first += piece) {
        const ptrdiff_t size = count - first < piece ? count - first : piece;
        prefetch(panel, variable, first, first + size);
        scheme->reconstruct(&(CellRun){.q = q - panel->stride + first,
                                       .stride = panel->stride,
                                       .count = size,
                                       .low = arrays->low.of[variable] + first,
                                       .high = arrays->high.of[variable] + first,
                                       .scratch = arrays->scratch,
                                       .spacing = waves ? arrays->spacing : 0});
    }
}

const double *panel_reconstructed(const GasPanel *panel, int variable) {
    const GasModel *model = panel->flow->model;
    if (!model->to_primitive)
        return panel->state.of[variable];
    return variable == model_pressure(model) && panel_has_gravity(panel)
               ? panel->arrays->excess_pressure
               : panel->arrays->primitive.of[variable];
}

FaceRun panel_face_run(const GasPanel *panel) {
    const PanelArrays *arrays = panel->arrays;
    const GasModel *model = panel->flow->model;
    return (FaceRun){.model = model,
                     .count = panel->faces,
                     .left = arrays->high,
                     .right = variables_from(&arrays->low, model->variables, panel->stride),
                     .flux = arrays->flux,
                     .right_flux = arrays->right_flux};
}

void panel_weigh(const GasPanel *panel, const Variables *flux, unsigned which, ptrdiff_t count,
                 const FaceMetrics *faces) {
    const GasModel *model = panel->flow->model;
    const double *nx = faces->normal_x, *ny = faces->normal_y, *area = faces->area;
    for (int v = 0; v < model->scalars; v++) {
        double *scalar = flux->of[v];
        if (!(which >> v & 1U))
            continue;
#pragma omp simd
        for (ptrdiff_t f = 0; f < count; f++)
            scalar[f] *= area[f];
    }
    if (model->prescribed_velocity || !(which >> model->scalars & 1U))
        return;
    double *u = flux->of[model->scalars], *v = flux->of[model->scalars + 1];
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++) {
        const Point force = in_frame((Point){u[f], v[f]}, nx[f], -ny[f]);
        u[f] = force.x * area[f];
        v[f] = force.y * area[f];
    }
}

void panel_put_cell_at_face(const GasPanel *panel, ptrdiff_t cell, ptrdiff_t face,
                            const Variables *states) {
    const GasModel *model = panel->flow->model;
    const Variables from = variables_from(&panel->state, model->variables, cell);
    const Variables to = variables_from(states, model->variables, face);
    model->to_primitive(model, &from, &to, 0, 1);
    if (!panel->normal_x)
        return;
    double *u = to.of[model->scalars], *v = to.of[model->scalars + 1];
    const Point turned = in_frame((Point){*u, *v}, panel->normal_x[face], panel->normal_y[face]);
    *u = turned.x;
    *v = turned.y;
}

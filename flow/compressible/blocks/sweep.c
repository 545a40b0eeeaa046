#include "flow/compressible/blocks/sweep.h"

#include "flow/compressible/blocks/convection.h"
#include "flow/compressible/blocks/ghosts.h"
#include "flow/compressible/blocks/gravity.h"
#include "flow/compressible/blocks/revolution.h"
#include "flow/compressible/blocks/viscous.h"

static void load_panel(GasPanel *panel) {
    const GasGeometry *geometry = &panel->flow->geometry;
    const PanelArrays *arrays = panel->arrays;
    const int ghosts = geometry->layout.ghosts;
    /* The fields are only read through these. */
    for (int v = 0; v < panel->flow->model->variables; v++)
        panel->state.of[v] = (double *)panel_view(
            panel, panel->fields->of[panel_variable(panel, v)], ghosts, arrays->copies.of[v]);
    if (geometry->grid.block) {
        const FaceMetrics *faces = &geometry->faces[panel->direction];
        panel->normal_x = panel_view(panel, faces->normal_x, ghosts, arrays->normal_x);
        panel->normal_y = panel_view(panel, faces->normal_y, ghosts, arrays->normal_y);
    }
}

/* Only pressure acts at a wall. Ghost cells give that by themselves only where they are an exact
 * mirror image, which they are not at a curved, sliding or heated wall. */
static void seal_walls(const GasPanel *panel) {
    const GasFlow *flow = panel->flow;
    const int d = panel->direction;
    for (int high = 0; high < 2; high++) {
        const int along = high ? panel->length : 0;
        if (panel->first.at[d] + along != (high ? flow->geometry.cells.end.at[d] : 0) ||
            !gas_is_boundary(&flow->geometry, d, high))
            continue;
        Index line = panel->first;
        for (int lane = 0; lane < panel->lanes; lane++, line.at[0]++) {
            if (!ghosts_boundary_face(flow, d, high, line)->wall.sealed)
                continue;
            for (int v = 0; v < flow->model->variables; v++) {
                const bool own_side = !high && model_is_nonconservative(flow->model, v);
                const Variables *flux =
                    own_side ? &panel->arrays->right_flux : &panel->arrays->flux;
                if (v != flow->model->scalars)
                    flux->of[v][along * panel->stride + lane] = 0;
            }
        }
    }
}

static void weigh_faces(const GasPanel *panel) {
    const GasFlow *flow = panel->flow;
    const PanelArrays *arrays = panel->arrays;
    const double *area =
        panel_view(panel, flow->geometry.faces[panel->direction].area, 1, arrays->scratch_rows[0]);
    /* They are only read through these. */
    const FaceMetrics faces = {.normal_x = (double *)panel->normal_x,
                               .normal_y = (double *)panel->normal_y,
                               .area = (double *)area};
    panel_weigh(panel, &arrays->flux, ~0U, panel->faces, &faces);
    panel_weigh(panel, &arrays->right_flux, flow->model->nonconservative, panel->faces, &faces);
}

/* Wakimura (2025), (3.4) and (6.38). In `rate`, the panel's next vector is `step` further on. */
KERNEL void take_difference(const GasPanel *panel, int v, double *rate, ptrdiff_t step, bool add,
                            bool fluxes_alone) {
    const GasGeometry *geometry = &panel->flow->geometry;
    const double scale = geometry->grid.block ? 1 : 1 / geometry->width[panel->direction];
    const ptrdiff_t s = panel->stride, end = panel->length * s;
    const double *out = panel->arrays->flux.of[v] + s, *within = panel->arrays->within.of[v];
    const double *in =
        model_is_nonconservative(panel->flow->model, v) ? panel->arrays->right_flux.of[v] : out - s;
    for (ptrdiff_t c = 0; c < end; c += LANES, rate += step) {
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++) {
            const double through = in[c + lane] - out[c + lane];
            const double net = (fluxes_alone ? through : through - within[c + lane]) * scale;
            rate[lane] = add ? rate[lane] + net : net;
        }
    }
}

static void add_to_rate(const GasPanel *panel, int v, double *rate, ptrdiff_t step, bool add,
                        bool fluxes_alone) {
    if (!fluxes_alone)
        take_difference(panel, v, rate, step, add, false);
    else if (add)
        take_difference(panel, v, rate, step, true, true);
    else
        take_difference(panel, v, rate, step, false, true);
}

static void find_fluxes(const TileSweep *sweep, const GasPanel *panel) {
    convection_fluxes(panel, sweep->lowered, sweep->shocks);
    seal_walls(panel);
    if (sweep->flow->model->viscosity > 0)
        viscous_fluxes(panel, sweep->lowered);
    if (sweep->flow->geometry.grid.radial_power > 0)
        revolution_weigh(panel);
    if (panel->normal_x)
        weigh_faces(panel);
}

static GasPanel panel_of(const TileSweep *sweep, int direction) {
    GasPanel panel = {.flow = sweep->flow,
                      .arrays = sweep->arrays,
                      .direction = direction,
                      .length = box_length(sweep->tile, direction),
                      .stride = direction == 0 ? 1 : LANES,
                      .fields = sweep->state,
                      .fallbacks = sweep->fallbacks};
    panel.faces = whole_vectors((panel.length + 1) * panel.stride);
    return panel;
}

/* Whether nothing varies along any of the panel's lines. */
static bool is_uniform(const GasPanel *panel) {
    enum { FIRST_LOOK = 2 * LANES };
    const ptrdiff_t s = panel->stride, ghosts = panel->flow->geometry.layout.ghosts * s;
    const ptrdiff_t end = (panel->length - 1) * s + ghosts;
    for (ptrdiff_t first = -ghosts, size = FIRST_LOOK; first < end; first += size, size *= 2) {
        const ptrdiff_t last = first + size < end ? first + size : end;
        for (int v = 0; v < panel->flow->model->variables; v++) {
            const double *q = panel->state.of[v];
            long differs = 0;
#pragma omp simd reduction(| : differs)
            for (ptrdiff_t c = first; c < last; c++)
                differs |= q[c] != q[c + s];
            if (differs)
                return false;
        }
    }
    return true;
}

/* Ahead of its waves a flow is often uniform. There all faces would get the same flux to the last
 * bit, so passing over them changes no result. */
static bool has_no_rate(const TileSweep *sweep, const GasPanel *panel) {
    const GasModel *model = sweep->flow->model;
    const GasGrid *grid = &sweep->flow->geometry.grid;
    const bool faces_alike = !grid->block && grid->radial_power == 0 && !sweep->lowered &&
                             !panel_has_gravity(panel) && model->viscosity == 0 &&
                             !model->prescribed_velocity && !model->nonconservative;
    return faces_alike && is_uniform(panel) &&
           !(sweep->shocks && shock_marks_touch(sweep->shocks, panel));
}

static void clear_rate(const GasPanel *panel, double *rate, ptrdiff_t step) {
    for (ptrdiff_t c = 0; c < panel->length * panel->stride; c += LANES, rate += step)
        for (int lane = 0; lane < LANES; lane++)
            rate[lane] = 0;
}

/* The panel's first cell is entry `at` of the rates, and its next vector is `step` further on. */
static void sweep_panel(const TileSweep *sweep, GasPanel *panel, const Variables *rate,
                        ptrdiff_t at, ptrdiff_t step, bool add) {
    const GasFlow *flow = sweep->flow;
    const GasModel *model = flow->model;
    load_panel(panel);
    if (has_no_rate(sweep, panel)) {
        for (int v = 0; v < model->variables && !add; v++)
            clear_rate(panel, rate->of[v] + at, step);
        return;
    }
    find_fluxes(sweep, panel);
    const unsigned within = panel_solves_within_cells(panel) ? model->nonconservative
                            : panel_has_gravity(panel)       ? gravity_work(panel)
                                                             : 0;
    for (int v = 0; v < model->variables; v++)
        add_to_rate(panel, v, rate->of[panel_variable(panel, v)] + at, step, add,
                    !(within >> v & 1U));
    if (flow->geometry.grid.radial_power > 0 && panel->direction == flow->tangents &&
        !model->prescribed_velocity)
        revolution_add_hoop(panel, rate->of[model->scalars + panel->direction] + at, step);
}

void sweep_across_rows(const TileSweep *sweep, int direction, const Variables *rate) {
    const Box tile = sweep->tile;
    const ptrdiff_t pitch = tile_pitch(tile), plane = pitch * box_length(tile, 1);
    GasPanel panel = panel_of(sweep, direction);
    Box starts = tile;
    starts.end.at[direction] = starts.first.at[direction] + 1;
    for (long row = 0; row < box_rows(starts); row++) {
        for (int i = 0; i < box_length(starts, 0); i += LANES) {
            panel.first = box_row(starts, row);
            panel.first.at[0] += i;
            panel.lanes = smaller_int(LANES, box_length(starts, 0) - i);
            const ptrdiff_t at = i + (panel.first.at[1] - tile.first.at[1]) * pitch +
                                 (panel.first.at[2] - tile.first.at[2]) * plane;
            sweep_panel(sweep, &panel, rate, at, direction == 1 ? pitch : plane, false);
        }
    }
}

void sweep_row(const TileSweep *sweep, long row, const Variables *rate, const Variables *next) {
    GasPanel panel = panel_of(sweep, 0);
    panel.first = box_row(sweep->tile, row);
    panel.lanes = 1;
    panel.next = sweep->flow->tangents > 0 ? next : NULL;
    sweep_panel(sweep, &panel, rate, 0, LANES, sweep->flow->tangents == 1);
}

void sweep_wall(const TileSweep *sweep, Point *flux) {
    GasPanel panel = panel_of(sweep, 1);
    const int count = box_length(sweep->tile, 0);
    double *const *momentum = sweep->arrays->flux.of + sweep->flow->model->scalars;
    for (int i = 0; i < count; i += LANES) {
        panel.first = (Index){{i, 0, 0}};
        panel.lanes = smaller_int(LANES, count - i);
        load_panel(&panel);
        find_fluxes(sweep, &panel);
        for (int lane = 0; lane < panel.lanes; lane++)
            flux[i + lane] = (Point){momentum[0][lane], momentum[1][lane]};
    }
}

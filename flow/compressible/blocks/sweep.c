#include "flow/compressible/blocks/sweep.h"

#include "flow/compressible/blocks/convection.h"
#include "flow/compressible/blocks/ghosts.h"
#include "flow/compressible/blocks/revolution.h"
#include "flow/compressible/blocks/viscous.h"

static void load_panel(GasPanel *panel, const Variables *state) {
    const GasGeometry *geometry = &panel->flow->geometry;
    const PanelArrays *arrays = panel->arrays;
    const int ghosts = geometry->layout.ghosts;
    /* The fields are only read through these. */
    for (int v = 0; v < panel->flow->model->variables; v++)
        panel->state.of[v] = (double *)panel_view(panel, state->of[panel_variable(panel, v)],
                                                  ghosts, arrays->copies.of[v]);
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
            if (!ghosts_wall_is_sealed(flow, d, high, line))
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
                            bool conservative) {
    const GasGeometry *geometry = &panel->flow->geometry;
    const double scale = geometry->grid.block ? 1 : 1 / geometry->width[panel->direction];
    const ptrdiff_t s = panel->stride, end = panel->length * s;
    const double *out = panel->arrays->flux.of[v] + s, *within = panel->arrays->within.of[v];
    const double *in = conservative ? out - s : panel->arrays->right_flux.of[v];
    for (ptrdiff_t c = 0; c < end; c += LANES, rate += step) {
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++) {
            const double through = in[c + lane] - out[c + lane];
            const double net = (conservative ? through : through - within[c + lane]) * scale;
            rate[lane] = add ? rate[lane] + net : net;
        }
    }
}

static void add_to_rate(const GasPanel *panel, int v, double *rate, ptrdiff_t step, bool add) {
    if (model_is_nonconservative(panel->flow->model, v))
        take_difference(panel, v, rate, step, add, false);
    else if (add)
        take_difference(panel, v, rate, step, true, true);
    else
        take_difference(panel, v, rate, step, false, true);
}

static void find_fluxes(const TileSweep *sweep, GasPanel *panel) {
    load_panel(panel, sweep->state);
    convection_fluxes(panel, sweep->lowered);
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
                      .fallbacks = sweep->fallbacks};
    panel.faces = whole_vectors((panel.length + 1) * panel.stride);
    return panel;
}

void sweep_tile(const TileSweep *sweep, int direction, const Variables rate[3]) {
    const bool add = direction == 1 && sweep->flow->tangents == 1;
    const GasModel *model = sweep->flow->model;
    const bool hoop = sweep->flow->geometry.grid.radial_power > 0 &&
                      direction == sweep->flow->tangents && !model->prescribed_velocity;
    const Box tile = sweep->tile;
    const ptrdiff_t pitch = tile_pitch(tile), plane = pitch * box_length(tile, 1);
    const ptrdiff_t steps[3] = {LANES, pitch, plane};
    GasPanel panel = panel_of(sweep, direction);
    Box starts = tile;
    starts.end.at[direction] = starts.first.at[direction] + 1;
    for (long row = 0; row < box_rows(starts); row++) {
        for (int i = 0; i < box_length(starts, 0); i += LANES) {
            panel.first = box_row(starts, row);
            panel.first.at[0] += i;
            panel.lanes = smaller_int(LANES, box_length(starts, 0) - i);
            find_fluxes(sweep, &panel);
            const ptrdiff_t at = i + (panel.first.at[1] - tile.first.at[1]) * pitch +
                                 (panel.first.at[2] - tile.first.at[2]) * plane;
            for (int v = 0; v < model->variables; v++)
                add_to_rate(&panel, v, rate[add ? 0 : direction].of[panel_variable(&panel, v)] + at,
                            steps[direction], add);
            if (hoop)
                revolution_add_hoop(&panel, rate[0].of[model->scalars + direction] + at,
                                    steps[direction]);
        }
    }
}

void sweep_wall(const TileSweep *sweep, Point *flux) {
    GasPanel panel = panel_of(sweep, 1);
    const int count = box_length(sweep->tile, 0);
    double *const *momentum = sweep->arrays->flux.of + sweep->flow->model->scalars;
    for (int i = 0; i < count; i += LANES) {
        panel.first = (Index){{i, 0, 0}};
        panel.lanes = smaller_int(LANES, count - i);
        find_fluxes(sweep, &panel);
        for (int lane = 0; lane < panel.lanes; lane++)
            flux[i + lane] = (Point){momentum[0][lane], momentum[1][lane]};
    }
}

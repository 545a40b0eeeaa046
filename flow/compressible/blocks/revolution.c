#include "flow/compressible/blocks/revolution.h"

/* From the panel's first cell in a field, to its entry's. */
static ptrdiff_t offset_of(const GasPanel *panel, ptrdiff_t entry) {
    const ptrdiff_t step = panel->direction == 0 ? LANES : panel->flow->geometry.stride[1];
    return entry / LANES * step + entry % LANES;
}

/* At the low face of a cell, as the viscous fluxes take it. */
static double face_velocity(const GasFlow *flow, ptrdiff_t c, int d, int component) {
    const double *u = flow->diffused.velocity[component];
    return 0.5 * (u[c - flow->geometry.stride[d]] + u[c]);
}

static double normal_velocity(const GasFlow *flow, ptrdiff_t c, int d) {
    const FaceMetrics *faces = &flow->geometry.faces[d];
    return flow->geometry.grid.block ? face_velocity(flow, c, d, 0) * faces->normal_x[c] +
                                           face_velocity(flow, c, d, 1) * faces->normal_y[c]
                                     : face_velocity(flow, c, d, d);
}

static void add_dilatation(const GasPanel *panel) {
    const GasFlow *flow = panel->flow;
    const GasModel *model = flow->model;
    const int d = panel->direction, j = flow->geometry.grid.radial_power;
    const ptrdiff_t first = gas_cell(&flow->geometry, panel->first);
    double *const *flux = panel->arrays->flux.of;
    for (ptrdiff_t f = 0; f < (panel->length + 1) * panel->stride; f++) {
        const ptrdiff_t c = first + offset_of(panel, f);
        const double weight = flow->geometry.revolution.face_weight[d][c];
        if (weight == 0)
            continue;
        const double stress = -2.0 / 3 * model->viscosity * j *
                              face_velocity(flow, c, d, flow->tangents) /
                              (j == 1 ? weight : sqrt(weight));
        flux[model->scalars][f] -= stress;
        flux[model->constituents[0].energy][f] -= stress * normal_velocity(flow, c, d);
    }
}

static void multiply(double *q, const double *by, ptrdiff_t count) {
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++)
        q[f] *= by[f];
}

void revolution_weigh(const GasPanel *panel) {
    const GasFlow *flow = panel->flow;
    const GasModel *model = flow->model;
    const PanelArrays *arrays = panel->arrays;
    if (model->viscosity > 0)
        add_dilatation(panel);
    const double *weight = panel_view(
        panel, flow->geometry.revolution.face_weight[panel->direction], 1, arrays->scratch_rows[0]);
    double *mean = arrays->scratch_rows[1];
    const ptrdiff_t s = panel->stride, cells = panel->length * s;
    const bool within = panel_solves_within_cells(panel);
    for (ptrdiff_t c = 0; c < cells && within; c++)
        mean[c] = 0.5 * (weight[c] + weight[c + s]);
    for (int v = 0; v < model->variables; v++) {
        multiply(arrays->flux.of[v], weight, panel->faces);
        if (!model_is_nonconservative(model, v))
            continue;
        multiply(arrays->right_flux.of[v], weight, panel->faces);
        if (within)
            multiply(arrays->within.of[v], mean, cells);
    }
}

/* r^j times the velocity through a cell's low face, over the cell's width on a box. */
static double outflow(const GasFlow *flow, ptrdiff_t c, int d) {
    const GasGeometry *geometry = &flow->geometry;
    return normal_velocity(flow, c, d) * geometry->revolution.face_weight[d][c] *
           (geometry->grid.block ? geometry->faces[d].area[c] : 1 / geometry->width[d]);
}

/* mu (2 v/r - 2/3 div u) */
static double hoop_stress(const GasFlow *flow, ptrdiff_t c) {
    const GasGeometry *geometry = &flow->geometry;
    double dilatation = 0;
    for (int d = 0; d <= flow->tangents; d++)
        dilatation += outflow(flow, c + geometry->stride[d], d) - outflow(flow, c, d);
    dilatation *= geometry->revolution.inverse_volume[c];
    const double v_over_r = flow->diffused.velocity[flow->tangents][c] *
                            geometry->revolution.spreading[c] / geometry->grid.radial_power;
    return flow->model->viscosity * (2 * v_over_r - 2.0 / 3 * dilatation);
}

/* The pressure is the mean of the cell's two face values. That balances the weighted fluxes exactly
 * in a drop at rest, whatever the reconstruction. */
void revolution_add_hoop(const GasPanel *panel, double *rate, ptrdiff_t step) {
    const GasFlow *flow = panel->flow;
    const int pressure = flow->model->primitive_scalars - 1;
    const ptrdiff_t s = panel->stride, cells = panel->length * s;
    const double *low = panel->arrays->low.of[pressure] + s,
                 *high = panel->arrays->high.of[pressure] + s;
    const double *side =
        panel_view(panel, flow->geometry.revolution.side_area, 0, panel->arrays->scratch_rows[0]);
    const ptrdiff_t first = gas_cell(&flow->geometry, panel->first);
    for (ptrdiff_t c = 0; c < cells; c += LANES, rate += step) {
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            rate[lane] += side[c + lane] * (0.5 * (low[c + lane] + high[c + lane]));
        for (int lane = 0; lane < LANES && c + lane < cells && flow->model->viscosity > 0; lane++)
            rate[lane] -= side[c + lane] * hoop_stress(flow, first + offset_of(panel, c + lane));
    }
}

#include "flow/compressible/blocks/convection.h"

#include "flow/compressible/blocks/characteristic.h"
#include "flow/compressible/blocks/expansion.h"
#include "flow/compressible/blocks/gravity.h"
#include "flow/compressible/models/two_phase/two_phase.h"

static void turn_to_faces(const GasPanel *panel, const Variables *states) {
    const int velocity = panel->flow->model->scalars;
    double *u = states->of[velocity], *v = states->of[velocity + 1];
    const double *nx = panel->normal_x, *ny = panel->normal_y;
    const ptrdiff_t count = panel->faces;
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++) {
        const Point turned = in_frame((Point){u[f], v[f]}, nx[f], ny[f]);
        u[f] = turned.x;
        v[f] = turned.y;
    }
}

static const Variables *cell_primitives(const GasPanel *panel) {
    return panel->flow->model->to_primitive ? &panel->arrays->primitive : &panel->state;
}

static void primitive_states(const GasPanel *panel, const FaceRun *run) {
    const GasModel *model = run->model;
    const Variables *cells = cell_primitives(panel);
    const ptrdiff_t ghosts = panel->flow->geometry.layout.ghosts * panel->stride;
    if (model->to_primitive)
        model->to_primitive(model, &panel->state, cells, -whole_vectors(ghosts),
                            whole_vectors(panel->length * panel->stride + ghosts));
    if (panel_has_gravity(panel))
        gravity_subtract_cell_pressure(panel, cells->of[model_pressure(model)],
                                       panel->arrays->excess_pressure);
    if (mixture_of(model))
        expansion_reconstruct_mixture(panel);
    else
        for (int v = 0; v < model->variables; v++)
            if (model_has_primitive(model, v))
                panel_reconstruct(panel, panel_reconstructed(panel, v), false, v);
    if (panel->normal_x && !model->prescribed_velocity) {
        turn_to_faces(panel, &run->left);
        turn_to_faces(panel, &run->right);
    }
}

/* Whether one side of the faces from `first` to `end` is fit for the Riemann solver. */
static bool side_is_fit(const GasModel *model, const Variables *states, const double *density,
                        ptrdiff_t behind, ptrdiff_t first, ptrdiff_t end) {
    return model->admits_faces ? model->admits_faces(states, density, behind, first, end)
                               : model->admits_primitive(model, states, first, end);
}

static bool is_own_line(const GasPanel *panel, ptrdiff_t entry) {
    return entry % panel->stride < panel->lanes;
}

/* A state is counted by the panel that holds its cell, so that tiles and ranks do not matter. */
static void keep_side_fit(const GasPanel *panel, const Variables *states, bool left) {
    const GasModel *model = panel->flow->model;
    const ptrdiff_t s = panel->stride, cells = panel->length * s, end = cells + s;
    const ptrdiff_t to_cell = left ? -s : 0, behind = left ? -s : s;
    const double *density = panel->state.of[0] + to_cell;
    if (side_is_fit(model, states, density, behind, 0, end))
        return;
    for (ptrdiff_t first = 0; first < end; first += LANES) {
        const ptrdiff_t last = first + LANES < end ? first + LANES : end;
        if (side_is_fit(model, states, density, behind, first, last))
            continue;
        for (ptrdiff_t f = first; f < last; f++) {
            if (side_is_fit(model, states, density, behind, f, f + 1))
                continue;
            panel_put_cell_at_face(panel, f + to_cell, f, states);
            if (panel_has_gravity(panel))
                gravity_carry_to_face(panel, f + to_cell, f, states);
            panel->fallbacks->face_states += (left ? f >= s : f < cells) && is_own_line(panel, f);
        }
    }
}

/* A face is counted by the panel on its high side, if there is one. */
static void mend_fluxes(const GasPanel *panel, const FaceRun *run) {
    const GasGeometry *geometry = &panel->flow->geometry;
    const int d = panel->direction;
    const bool at_boundary = panel->first.at[d] + panel->length == geometry->cells.end.at[d] &&
                             gas_is_boundary(geometry, d, 1);
    const ptrdiff_t cells = panel->length * panel->stride;
    for (ptrdiff_t f = 0; f < cells + panel->stride; f++) {
        if (!isnan(run->flux.of[0][f]))
            continue;
        model_solve_safely(run, f);
        panel->fallbacks->fluxes += (f < cells || at_boundary) && is_own_line(panel, f);
    }
}

static void solve_riemann_problems(const GasPanel *panel, const FaceRun *run) {
    if (panel->flow->scheme.characteristic)
        characteristic_states(panel, run);
    else
        primitive_states(panel, run);
    if (panel_has_gravity(panel)) {
        gravity_add_face_pressure(panel, run->left.of[model_pressure(run->model)]);
        gravity_add_face_pressure(panel, run->right.of[model_pressure(run->model)]);
    }
    if (run->model->admits_primitive) {
        keep_side_fit(panel, &run->left, true);
        keep_side_fit(panel, &run->right, false);
    }
    if (!panel->flow->riemann->solve(run))
        mend_fluxes(panel, run);
}

/* Wakimura (2025), (3.13)-(3.15), for one variable and a prescribed velocity. */
static void split_scalar_flux(const GasPanel *panel, const FaceRun *run) {
    const ptrdiff_t ghosts = panel->flow->geometry.layout.ghosts * panel->stride;
    const ptrdiff_t end = panel->length * panel->stride + ghosts;
    const double *q = panel->state.of[0], *speed = run->speed;
    double *part = panel->arrays->cell_flux.of[0], *flux = run->flux.of[0];
    for (int forward = 0; forward < 2; forward++) {
        for (ptrdiff_t c = -ghosts; c < end; c++)
            part[c] = (forward ? larger(speed[c], 0) : smaller(speed[c], 0)) * q[c];
        panel_reconstruct(panel, part, false, 0);
        for (ptrdiff_t f = 0; f < run->count; f++)
            flux[f] = forward ? flux[f] + run->left.of[0][f] : run->right.of[0][f];
    }
}

static void lower_order(const GasPanel *panel, const FaceRun *run) {
    const double *lowered =
        panel_view(panel, panel->flow->lowered, 1, panel->arrays->scratch_rows[0]);
    const ptrdiff_t s = panel->stride;
    for (ptrdiff_t f = 0; f < (panel->length + 1) * s; f++) {
        if (lowered[f - s] == 0 && lowered[f] == 0)
            continue;
        panel_put_cell_at_face(panel, f - s, f, &run->left);
        panel_put_cell_at_face(panel, f, f, &run->right);
        model_solve_safely(run, f);
    }
}

/* A face has the mean of its two cells' curvatures. */
static const double *capillary_at_faces(const GasPanel *panel, const double *in_cells) {
    double *at_faces = panel->arrays->capillary[1];
    const ptrdiff_t s = panel->stride, count = panel->faces;
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++)
        at_faces[f] = 0.5 * (in_cells[f - s] + in_cells[f]);
    return at_faces;
}

/* Wakimura (2025), (6.18): the waves between each cell's own two face values. */
static void solve_within_cells(const GasPanel *panel, const double *capillary) {
    const PanelArrays *arrays = panel->arrays;
    const GasModel *model = panel->flow->model;
    model->within_cells(
        &(FaceRun){.model = model,
                   .count = whole_vectors(panel->length * panel->stride),
                   .left = variables_from(&arrays->low, model->variables, panel->stride),
                   .right = variables_from(&arrays->high, model->variables, panel->stride),
                   .capillary = capillary,
                   .flux = arrays->within});
}

void convection_fluxes(const GasPanel *panel, bool lowered, const ShockMarks *shocks) {
    const GasFlow *flow = panel->flow;
    FaceRun run = panel_face_run(panel);
    if (flow->model->prescribed_velocity)
        run.speed = panel_view(panel, flow->speed[panel->direction], flow->geometry.layout.ghosts,
                               panel->arrays->scratch_rows[0]);
    const double *capillary =
        flow->capillary ? panel_view(panel, flow->capillary, 1, panel->arrays->capillary[0]) : NULL;
    if (capillary)
        run.capillary = capillary_at_faces(panel, capillary);
    if (flow->model->nonconservative && !panel_solves_within_cells(panel)) {
        run.left_cell =
            variables_from(cell_primitives(panel), flow->model->scalars, -panel->stride);
        run.right_cell = variables_from(cell_primitives(panel), flow->model->scalars, 0);
    }
    if (!flow->scheme.finite_difference)
        solve_riemann_problems(panel, &run);
    else if (flow->model->prescribed_velocity)
        split_scalar_flux(panel, &run);
    else
        characteristic_fluxes(panel, &run);
    if (shocks)
        shock_marks_damp(shocks, panel, &run);
    if (lowered)
        lower_order(panel, &run);
    if (panel_solves_within_cells(panel))
        solve_within_cells(panel, capillary);
    if (panel_has_gravity(panel))
        gravity_relieve_faces(panel);
}

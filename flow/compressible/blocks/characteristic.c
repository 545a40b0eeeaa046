/* Equation numbers are those of Wakimura (2025). */
#include "flow/compressible/blocks/characteristic.h"

#include "flow/compressible/blocks/expansion.h"
#include "flow/compressible/blocks/gravity.h"

static const Eigensystem *eigensystem_of(const GasPanel *panel) {
    return panel->flow->model->eigensystem;
}

static void project(const GasPanel *panel, const Projection *faces) {
    eigensystem_of(panel)->project(faces, panel->flow->scheme.reconstruction->radius,
                                   panel->arrays->spacing);
}

/* The same, over the panel's cells and their ghosts. */
static Projection of_cells(const GasPanel *panel, Projection faces) {
    const ptrdiff_t ghosts = panel->flow->geometry.layout.ghosts * panel->stride;
    faces.first = -whole_vectors(ghosts);
    faces.end = whole_vectors(panel->length * panel->stride + ghosts);
    return faces;
}

/* Puts the states in waves[0], at the panel's faces and at those beyond them that BVD compares.
 * With gravity their pressure is p - p0. */
static Projection project_states(const GasPanel *panel) {
    const Reconstruction *scheme = panel->flow->scheme.reconstruction;
    const ptrdiff_t margin = (scheme->reach - scheme->radius) * panel->stride;
    const Projection faces = {.model = panel->flow->model,
                              .from = panel->state,
                              .to = panel->arrays->waves[0],
                              .averages = panel->arrays->averages,
                              .normal_x = panel->normal_x,
                              .normal_y = panel->normal_y,
                              .stride = panel->stride,
                              .first = -whole_vectors(margin),
                              .end = panel->faces + whole_vectors(margin)};
    eigensystem_of(panel)->average(&faces, panel->arrays->scratch_rows[0]);
    Projection excess = faces;
    if (panel_has_gravity(panel)) {
        const Projection cells = of_cells(panel, faces);
        double *energy = excess.from.of[faces.model->constituents[0].energy] =
            panel->arrays->excess_energy;
        eigensystem_of(panel)->lower_pressure(&cells, gravity_cell_pressure(panel), energy);
    }
    project(panel, &excess);
    return faces;
}

/* While waves[0] holds the states. */
static Expansion expansion_of(const GasPanel *panel, int wave) {
    const PanelArrays *arrays = panel->arrays;
    const double heading = eigensystem_of(panel)->heading[wave];
    return heading == 0
               ? (Expansion){0}
               : expansion_find(panel, arrays->waves[0].of[wave], heading, arrays->scratch_rows[0]);
}

static void reconstruct_wave(const GasPanel *panel, int set, int wave, Expansion expansion) {
    const double *stencils = panel->arrays->waves[set].of[wave];
    panel_reconstruct(panel, stencils, true, wave);
    expansion_soften(panel, expansion, stencils, wave);
}

void characteristic_states(const GasPanel *panel, const FaceRun *run) {
    project_states(panel);
    for (int v = 0; v < run->model->variables; v++)
        reconstruct_wave(panel, 0, v, expansion_of(panel, v));
    eigensystem_of(panel)->to_states(run, &panel->arrays->averages);
}

/* In place of (3.13) and (3.14), which let an expansion shock stand: twice f+- = f +- a q, with a
 * the faster of this wave's speeds in the two cells. The states become f+, and the fluxes f-. */
static void split_flux(const GasPanel *panel, const Projection *p, int wave) {
    const PanelArrays *arrays = panel->arrays;
    const int radius = panel->flow->scheme.reconstruction->radius;
    const double *u = arrays->scratch_rows[1], *c = arrays->scratch_rows[2];
    const double sign = eigensystem_of(panel)->heading[wave];
    const ptrdiff_t s = p->stride, first = p->first, end = p->end;
    for (int k = -radius - 1; k <= radius; k++) {
        double *plus = arrays->waves[0].of[wave] + k * arrays->spacing;
        double *minus = arrays->waves[1].of[wave] + k * arrays->spacing;
#pragma omp simd
        for (ptrdiff_t f = first; f < end; f++) {
            const double a =
                larger(fabs(fused(sign, c[f - s], u[f - s])), fabs(fused(sign, c[f], u[f])));
            const double q = plus[f], flux = minus[f];
            plus[f] = fused(a, q, flux);
            minus[f] = fused(-a, q, flux);
        }
    }
}

/* (3.15) */
static void upwind_wave(const GasPanel *panel, const FaceRun *run, int wave, Expansion expansion) {
    const double *left = run->left.of[wave], *right = run->right.of[wave];
    double *flux = run->flux.of[wave];
    const ptrdiff_t count = run->count;
    reconstruct_wave(panel, 0, wave, expansion);
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++)
        flux[f] = left[f];
    reconstruct_wave(panel, 1, wave, expansion);
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++)
        flux[f] = 0.5 * (flux[f] + right[f]);
}

void characteristic_fluxes(const GasPanel *panel, const FaceRun *run) {
    const PanelArrays *arrays = panel->arrays;
    const Projection of_states = project_states(panel);

    Projection to_fluxes = of_cells(panel, of_states);
    to_fluxes.to = arrays->cell_flux;
    eigensystem_of(panel)->cell_fluxes(&to_fluxes, arrays->scratch_rows[1],
                                       arrays->scratch_rows[2]);

    const int momentum = run->model->scalars;
    if (panel_has_gravity(panel))
        gravity_subtract_cell_pressure(panel, arrays->cell_flux.of[momentum],
                                       arrays->cell_flux.of[momentum]);

    Projection of_fluxes = of_states;
    of_fluxes.from = arrays->cell_flux;
    of_fluxes.to = arrays->waves[1];
    project(panel, &of_fluxes);

    for (int wave = 0; wave < run->model->variables; wave++) {
        const Expansion expansion = expansion_of(panel, wave);
        split_flux(panel, &of_states, wave);
        upwind_wave(panel, run, wave, expansion);
    }
    eigensystem_of(panel)->to_fluxes(run, &arrays->averages);
    if (panel_has_gravity(panel))
        gravity_add_face_pressure(panel, run->flux.of[momentum]);
}

#include "grids/blocks/direct_grid.h"

double direct_least_reach(const Body *body) {
    return 3 * body_far_radius(body);
}

/* Boundaries nearer than 60 heights of the body raise the drag and the frequency. */
double direct_sponge_start(const DirectFlow *flow) {
    const double wavelength = direct_wavelength(flow);
    const double usual = larger(60 * larger(flow->height, flow->body->size / 3), 2 * wavelength);
    return larger(usual, flow->reach + wavelength / 5);
}

double direct_sponge_end(const DirectFlow *flow, double sponge_start) {
    return sponge_start + 2 * direct_wavelength(flow);
}

static double body_reynolds(const DirectFlow *flow) {
    return larger(flow->reynolds * 2 * body_far_radius(flow->body), 50);
}

static double cells_around_for_flow(const DirectFlow *flow) {
    return clamp(128 * sqrt(body_reynolds(flow) / 200), 128, 2048);
}

/* The stream bends the wave fronts: round a ring, the phase is k r M cos(angle) / (1 - M^2). This
 * is how many waves would fit round the farthest microphone's ring at the steepest rate. */
static double waves_around(const DirectFlow *flow) {
    return 1 +
           2 * M_PI * flow->strouhal * flow->reach * square(flow->mach) / (1 - square(flow->mach));
}

int direct_cells_around(const DirectFlow *flow) {
    return body_points_round(
        flow->body, (int)clamp(12 * waves_around(flow), cells_around_for_flow(flow), 2048));
}

double direct_wall_cell(const DirectFlow *flow) {
    return 0.6 * body_far_radius(flow->body) / sqrt(body_reynolds(flow));
}

static double upstream_wavelength(const DirectFlow *flow) {
    return (1 - flow->mach) / (flow->mach * flow->strouhal);
}

/* Fifth-order upwinding loses 0.017 dB in a wavelength of 14 cells, and that goes as h^5. */
double direct_rings_per_wavelength(const DirectFlow *flow) {
    const double wavelengths = flow->reach / upstream_wavelength(flow);
    return smaller(ceil(14 * pow(larger(wavelengths / 6, 1), 0.2)), 400);
}

static Spacing ring_spacing(const DirectFlow *flow, const DirectGrid *grid) {
    Spacing spacing = {.near_to = grid->sponge_start, .far_growth = 0.06};
    spacing_add(&spacing, (SpacingZone){.to = body_far_radius(flow->body),
                                        .size = grid->wall_cell,
                                        .growth = 0.8 * 2 * M_PI / cells_around_for_flow(flow)});
    spacing_add(&spacing,
                (SpacingZone){.to = INFINITY,
                              .size = upstream_wavelength(flow) / grid->rings_per_wavelength});
    return spacing;
}

DirectCells direct_grid_cells(const DirectFlow *flow, const DirectGrid *grid, double refine) {
    const Spacing spacing = ring_spacing(flow, grid);
    const double rings = spacing_count(&spacing, body_far_radius(flow->body), grid->sponge_end);
    const double around = 8 * larger(2, round(grid->around * refine / 8));
    return (DirectCells){.around = around,
                         .rings = larger(12, round(refine * rings)),
                         .points_per_wavelength = smaller(grid->rings_per_wavelength * refine,
                                                          around / waves_around(flow))};
}

Status direct_grid_create(Block *block, const DirectFlow *flow, const DirectGrid *grid,
                          DirectCells cells, int ghosts, Pool *pool, Error *error) {
    const Spacing spacing = ring_spacing(flow, grid);
    OGrid rings = {.name = "body", .around = (int)cells.around, .ghosts = ghosts};
    TRY(division_spaced(&rings.radii, &spacing, body_far_radius(flow->body), grid->sponge_end,
                        (int)cells.rings, 0, pool, error));
    return o_grid_on_body(block, &rings, flow->body, 0, pool, error);
}

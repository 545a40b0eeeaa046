#include "flow/incompressible/density.h"

#include "flow/incompressible/ghosts.h"
#include "flow/incompressible/implicit.h"
#include "flow/incompressible/momentum_source.h"

/* Across the rows each chunk redoes BVD's margins, so it is as large as the second cache allows.
 * Along them it fits the first. */
enum { CHUNK_CELLS = 7000, LEAST_CHUNK_ROWS = 16, CELLS_ALONG = 400 };

/* The change of q over the step. The implicit sweeps take the flow's other two free fields. */
static const GridField *change_of_q(const Density *density) {
    return &density->flow->work[2];
}

static int chunk_rows(const Layout *layout) {
    return larger_int(LEAST_CHUNK_ROWS, (int)(CHUNK_CELLS / layout->pitch));
}

static ptrdiff_t chunk_cells(const Layout *layout) {
    return (chunk_rows(layout) + 2) * layout->pitch;
}

Status density_create(Density *density, Flow *flow, const DensitySettings *settings, Pool *pool,
                      Error *error) {
    const Grid *grid = flow->grid;
    *density = (Density){.flow = flow,
                         .settings = *settings,
                         .q = grid_field_new(grid, pool),
                         .temperature = grid_field_new(grid, pool),
                         .dissipation = grid_field_new(grid, pool),
                         .pressure = grid_field_new(grid, pool),
                         .density = grid_field_new(grid, pool),
                         .mass_source = grid_field_new(grid, pool)};
    for (int d = 0; d < 2; d++) {
        flow->last_flux[d] = grid_field_new(grid, pool);
        if (settings->momentum_sources)
            density->momentum_source[d] = grid_field_new(grid, pool);
    }
    ptrdiff_t scratch = 0;
    for (int b = 0; b < grid->blocks; b++) {
        const Layout *layout = &grid->block[b].layout;
        const ptrdiff_t cells = chunk_cells(layout);
        const ptrdiff_t needed =
            2 * cells + reconstruction_scratch(settings->reconstruction, layout->pitch, cells);
        scratch = needed > scratch ? needed : scratch;
    }
    density->scratch = scratch_new(pool, scratch);
    return pool_check(pool, error);
}

static void fill_temperature_ghosts(const Density *density, int b) {
    const Block *block = &density->flow->grid->block[b];
    const Range rows = block_my_rows(block);
    block_wrap_rows(block, density->temperature.on[b], rows.from, rows.to);
    ghosts_fill_scalar_sides(block, density->temperature.on[b], 1);
}

/* Also leaves the temperature as it is before q's step. */
static void center_pressure(const Density *density, int b) {
    const Flow *flow = density->flow;
    const Block *block = &flow->grid->block[b];
    const Layout *layout = &block->layout;
    const double viscosity = flow->settings.viscosity, *q = density->q.on[b];
    const double *earlier = flow->last_pressure.on[b], *later = flow->pressure.on[b];
    double *p = density->pressure.on[b], *temperature = density->temperature.on[b];
    const Range rows = block_my_rows(block);
    for (int j = rows.from; j < rows.to; j++) {
#pragma omp simd
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++) {
            p[c] = 0.5 * (earlier[c] + later[c]);
            temperature[c] = p[c] - viscosity * q[c];
        }
    }
    ghosts_fill_pressure_sides(block, p);
    fill_temperature_ghosts(density, b);
}

/* The right-hand side of Kato's (10), times the step. */
static void heating_row(const Density *density, int b, int j) {
    const Flow *flow = density->flow;
    const Geometry g = geometry_of(&flow->metrics[b]);
    const double *u = flow->last_velocity[0].on[b], *v = flow->last_velocity[1].on[b];
    const double *temperature = density->temperature.on[b];
    double *dissipation = density->dissipation.on[b], *change = change_of_q(density)->on[b];
    const double dt = flow->settings.step, conduction = 1 / density->settings.prandtl;
    const ptrdiff_t end = j * g.pitch + flow->grid->block[b].layout.ni;
#pragma omp simd
    for (ptrdiff_t c = j * g.pitch; c < end; c++) {
        const double phi = square(g.inverse_volume[c]) *
                           (2 * (square(gradient_x(&g, u, c)) + square(gradient_y(&g, v, c))) +
                            square(gradient_y(&g, u, c) + gradient_x(&g, v, c)));
        dissipation[c] = phi;
        change[c] = -dt * (conduction * g.inverse_volume[c] * laplacian(&g, temperature, c) + phi);
    }
    metrics_add_skew(&flow->metrics[b], j, -dt * conduction, temperature, change);
}

static inline double upwind_flux(double flux, double behind, double ahead) {
    return flux * (flux > 0 ? behind : ahead);
}

/* Takes dt div(u q) in direction d from the change in some rows. */
static void convect_rows(const Density *density, int b, int d, Range rows) {
    const Flow *flow = density->flow;
    const Layout *layout = &flow->grid->block[b].layout;
    const ptrdiff_t s = block_stride(&flow->grid->block[b], d);
    const ptrdiff_t first = cell_at(layout, 0, rows.from);
    const ptrdiff_t count = (rows.to - rows.from) * layout->pitch;
    double *low = scratch_mine(&density->scratch), *high = low + chunk_cells(layout);
    density->settings.reconstruction->reconstruct(
        &(CellRun){.q = density->q.on[b] + first - s,
                   .stride = s,
                   .count = count + 2 * s,
                   .low = low,
                   .high = high,
                   .scratch = high + chunk_cells(layout)});
    const double *flux = flow->last_flux[d].on[b] + first;
    const double *inverse_volume = flow->metrics[b].inverse_volume + first;
    const double dt = flow->settings.step;
    double *change = change_of_q(density)->on[b] + first;
    for (ptrdiff_t row = 0; row < count; row += layout->pitch) {
#pragma omp simd
        for (ptrdiff_t c = row; c < row + layout->ni; c++)
            change[c] -= dt * inverse_volume[c] *
                         (upwind_flux(flux[c + s], high[c + s], low[c + 2 * s]) -
                          upwind_flux(flux[c], high[c], low[c + s]));
    }
}

static void explicit_change(const Density *density, int b) {
    const Block *block = &density->flow->grid->block[b];
    const Range mine = block_my_rows(block);
    const int across = chunk_rows(&block->layout);
    const int along = larger_int(1, (int)(CELLS_ALONG / block->layout.pitch));
    for (int first = mine.from; first < mine.to; first += across) {
        const Range rows = {first, smaller_int(first + across, mine.to)};
        for (int j = rows.from; j < rows.to; j++)
            heating_row(density, b, j);
        for (int j = rows.from; j < rows.to; j += along)
            convect_rows(density, b, 0, (Range){j, smaller_int(j + along, rows.to)});
        convect_rows(density, b, 1, rows);
    }
}

static Implicit implicit_of(const Density *density, int b) {
    const Flow *flow = density->flow;
    return (Implicit){.metrics = &flow->metrics[b],
                      .flux = {flow->last_flux[0].on[b], flow->last_flux[1].on[b]},
                      .step = flow->settings.step,
                      .diffusivity = flow->settings.viscosity / density->settings.prandtl,
                      .mass = MASS_FOR_HIGHER_ORDERS,
                      .wall_sign = 1,
                      .change = {change_of_q(density)->on[b]},
                      .work = {flow->work[0].on[b], flow->work[1].on[b]},
                      .scratch = &flow->scratch};
}

/* Adds the change to q, and leaves the temperature as it is half-way. */
static void advance_q(const Density *density, int b) {
    const Block *block = &density->flow->grid->block[b];
    const Layout *layout = &block->layout;
    const double viscosity = density->flow->settings.viscosity, *p = density->pressure.on[b];
    const double *change = change_of_q(density)->on[b];
    double *q = density->q.on[b], *temperature = density->temperature.on[b];
    const Range rows = block_my_rows(block);
    for (int j = rows.from; j < rows.to; j++) {
#pragma omp simd
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++) {
            temperature[c] = p[c] - viscosity * (q[c] + 0.5 * change[c]);
            q[c] += change[c];
        }
    }
    fill_temperature_ghosts(density, b);
}

static void transport_q(const Density *density) {
    const Grid *grid = density->flow->grid;
    Implicit implicit[MOST_BLOCKS];
    for (int b = 0; b < grid->blocks; b++)
        explicit_change(density, b);
    ghosts_fill_scalar(grid, change_of_q(density), 1);
    for (int b = 0; b < grid->blocks; b++) {
        implicit[b] = implicit_of(density, b);
        implicit_sweep_i(&implicit[b]);
        ghosts_fill_scalar_sides(&grid->block[b], implicit[b].change[0], 1);
    }
    implicit_sweep_j(implicit, grid->blocks);
    for (int b = 0; b < grid->blocks; b++)
        advance_q(density, b);
    ghosts_fill_scalar(grid, &density->q, density->settings.reconstruction->reach + 1);
    grid_wait(grid);
}

/* Dq/Dt is taken from the right of Kato's (10), so that the switching of the reconstruction does
 * not radiate. */
static void mass_source_row(const Density *density, int b, int j, bool adds) {
    const Flow *flow = density->flow;
    const DensitySettings *settings = &density->settings;
    const Geometry g = geometry_of(&flow->metrics[b]);
    const double mach2 = square(settings->mach), conduction = 1 / settings->prandtl;
    const double thermal = settings->transported ? mach2 * (settings->gamma - 1) : 0;
    const double share = 1 / (double)settings->steps, convection = share * mach2;
    const double heat = share * thermal * flow->settings.viscosity;
    const double rate = 2 * convection / flow->settings.step;
    const double *flux_i = flow->last_flux[0].on[b], *flux_j = flow->last_flux[1].on[b];
    const double *p = density->pressure.on[b], *later = flow->pressure.on[b];
    const double *temperature = density->temperature.on[b], *phi = density->dissipation.on[b];
    double *source = density->mass_source.on[b], *rho = density->density.on[b];
    const ptrdiff_t end = j * g.pitch + flow->grid->block[b].layout.ni;
#pragma omp simd
    for (ptrdiff_t c = j * g.pitch; c < end; c++) {
        const double dq_dt =
            -conduction * g.inverse_volume[c] * laplacian(&g, temperature, c) - phi[c];
        const double own =
            rate * (p[c] - later[c]) -
            (convection * g.inverse_volume[c] * central_sum(flux_i, flux_j, p, c, g.pitch) +
             heat * dq_dt);
        const double so_far = source[c];
        source[c] = adds ? so_far + own : own;
        rho[c] = mach2 * p[c] + thermal * (p[c] - temperature[c]);
    }
    metrics_add_skew(&flow->metrics[b], j, heat * conduction, temperature, source);
}

static void find_sources(const Density *density, int b, bool adds) {
    const Flow *flow = density->flow;
    const Range rows = block_my_rows(&flow->grid->block[b]);
    for (int j = rows.from; j < rows.to; j++) {
        mass_source_row(density, b, j, adds);
        for (int component = 0; component < 2 && density->settings.momentum_sources; component++)
            momentum_source_row(
                &(MomentumSourceTerms){.metrics = &flow->metrics[b],
                                       .viscosity = flow->settings.viscosity,
                                       .velocity = flow->last_velocity[component].on[b],
                                       .pressure = density->pressure.on[b],
                                       .density = density->density.on[b],
                                       .mass_source = density->mass_source.on[b]},
                j, component, density->momentum_source[component].on[b]);
    }
}

void density_step(const Density *density, long place) {
    const Grid *grid = density->flow->grid;
    const GridField found[] = {density->density, density->mass_source, density->momentum_source[0],
                               density->momentum_source[1]};
    for (int b = 0; b < grid->blocks; b++)
        center_pressure(density, b);
    grid_wait(grid);
    if (density->settings.transported)
        transport_q(density);
    for (int b = 0; b < grid->blocks; b++)
        find_sources(density, b, place > 0);
    if (place == density->settings.steps - 1)
        grid_exchange(grid, found, density->settings.momentum_sources ? 4 : 2);
    grid_wait(grid);
}

#include "app/setups/split/hearing.h"

#include "app/setups/shedding.h"
#include "app/setups/split/keys.h"

/* In wavelengths. A taper that is short beside the wavelength radiates. */
static const double TAPER_INNER = 1, TAPER_OUTER = 4;

enum { STEPS_BETWEEN_LOOKS = 64 };

Status hearing_read_needs(SoundNeeds *needs, Setting *root, const Conditions *conditions,
                          const Arrangement *arrangement, Error *error) {
    const double unit = conditions->units.length;
    const double strouhal = setting_automatic(root, "acoustic.strouhal",
                                              expected_strouhal(arrangement, conditions->reynolds));
    const double wavelength = 1 / (conditions->mach * strouhal);
    /* The taper must not begin until the bodies' near field has died away. */
    const double inner = larger(TAPER_INNER * wavelength, 4 * arrangement->radius);
    double radii[2] = {inner * unit, (inner + (TAPER_OUTER - TAPER_INNER) * wavelength) * unit};
    setting_automatic_numbers(root, "acoustic.taper", radii, 2);
    if (radii[1] <= radii[0] || radii[0] <= arrangement->radius * unit)
        return REFUSE(root, "acoustic.taper", error,
                      "needs two rising radii, both beyond the bodies, which reach to %g",
                      arrangement->radius * unit);
    *needs = (SoundNeeds){.conditions = conditions,
                          .arrangement = arrangement,
                          .medium = {1, 1 / conditions->mach, conditions->gamma,
                                     setting_is(root, "acoustic.sound_speed", "uniform")},
                          .taper = {arrangement->center, radii[0] / unit, radii[1] / unit},
                          .wavelength = wavelength,
                          .extent = arrangement->radius};
    return STATUS_OK;
}

static void register_fields(Hearing *hearing, Solver *solver, Patch *const *flow_patches) {
    sound_keep(&hearing->sound, &hearing->plan, solver);
    for (int b = 0; b < hearing->density.flow->grid->blocks; b++) {
        solver_keep_field(solver, flow_patches[b], "q", &hearing->density.q.on[b], 0);
        solver_show(flow_patches[b], "q", &hearing->density.q.on[b]);
    }
    for (int b = 0; b < hearing->plan.grid.blocks; b++) {
        Patch *patch = hearing->plan.patch[b];
        solver_keep_field(solver, patch, "pressure_sum", &hearing->sum.on[b], 0);
        solver_keep_field(solver, patch, "pressure_mean", &hearing->mean.on[b], 0);
        solver_keep_field(solver, patch, "flow_pressure", &hearing->base.pressure.on[b], 0);
        solver_keep_field(solver, patch, "sound_speed",
                          &hearing->sound.background.sound_speed.on[b], 0);
        solver_show(patch, "sound_pressure", &hearing->sound_pressure.on[b]);
        solver_show(patch, "acoustic_pressure", &hearing->acoustic_pressure.on[b]);
    }
    solver_keep_numbers(solver, "pressure_sum_steps", &hearing->summed, 1, 0);
    solver_keep_numbers(solver, "largest_perturbation", &hearing->largest_speed, 1, 0);
}

enum { BASE_FIELDS = 7 };

/* The momentum sources come last, and only (13) has them. */
static int base_field_count(const Hearing *hearing) {
    return hearing->plan.settings.full_momentum ? BASE_FIELDS : BASE_FIELDS - 2;
}

Status hearing_create(Hearing *hearing, Solver *solver, Flow *flow, Patch *const *flow_patches,
                      const Conditions *conditions, Error *error) {
    Pool *pool = &solver->pool;
    const Grid *grid = &hearing->plan.grid;
    SoundSettings *settings = &hearing->plan.settings;
    const DensitySettings density = {
        conditions->mach,
        conditions->prandtl,
        conditions->gamma,
        setting_flag(solver->settings, "density.transport"),
        settings->full_momentum,
        reconstruction_named(setting_text(solver->settings, "density.reconstruction"))};
    settings->step = flow->settings.step;
    TRY(density_create(&hearing->density, flow, &density, pool, error));
    TRY(sound_create(&hearing->sound, grid, settings, pool, error));
    TRY(transfer_create(&hearing->transfer, flow->grid, grid, settings->taper.center,
                        settings->taper.outer, pool, error));
    BaseFlow *base = &hearing->base;
    GridField *const fields[] = {&hearing->sum,
                                 &hearing->mean,
                                 &hearing->acoustic_pressure,
                                 &hearing->sound_pressure,
                                 &base->velocity[0],
                                 &base->velocity[1],
                                 &base->pressure,
                                 &base->density,
                                 &base->mass_source};
    for (int f = 0; f < COUNT_OF(fields); f++)
        *fields[f] = grid_field_new(grid, pool);
    for (int d = 0; d < 2 && settings->full_momentum; d++)
        base->momentum_source[d] = grid_field_new(grid, pool);
    register_fields(hearing, solver, flow_patches);
    return pool_check(pool, error);
}

Status hearing_place_listeners(Hearing *hearing, const Point *points, int count, Pool *pool,
                               Error *error) {
    hearing->listener = POOL_NEW(pool, Listener, count);
    TRY(pool_check(pool, error));
    GridSearch search = {0};
    for (int n = 0; n < count; n++) {
        Listener *listener = &hearing->listener[n];
        listener->taper = taper_factor(&hearing->plan.settings.taper, points[n]);
        if (!sound_stencil(&hearing->plan.grid, points[n], &listener->sound) ||
            (listener->taper > 0 && !grid_stencil(hearing->density.flow->grid, points[n],
                                                  STENCIL_WIDEST, &search, &listener->flow)))
            return FAIL(error, STATUS_BAD_INPUT, "the listener at (%g, %g) is off the grid",
                        points[n].x, points[n].y);
    }
    return STATUS_OK;
}

/* Collective, like the next two. */
static void carry_base_flow(const Hearing *hearing) {
    const Density *flow = &hearing->density;
    const BaseFlow *base = &hearing->base;
    const GridField *velocity = flow->flow->last_velocity;
    const GridField *const from[BASE_FIELDS] = {&velocity[0],
                                                &velocity[1],
                                                &flow->pressure,
                                                &flow->density,
                                                &flow->mass_source,
                                                &flow->momentum_source[0],
                                                &flow->momentum_source[1]};
    const GridField *const to[BASE_FIELDS] = {
        &base->velocity[0], &base->velocity[1],        &base->pressure,          &base->density,
        &base->mass_source, &base->momentum_source[0], &base->momentum_source[1]};
    transfer_apply(&hearing->transfer, from, to, base_field_count(hearing));
    grid_wait(&hearing->plan.grid);
    sound_set_base(&hearing->sound, base);
}

/* sum = weight * start + p' + taper * p, on one block. */
static void add_whole_pressure(const Hearing *hearing, int b, const double *start, double weight,
                               double *sum) {
    const Layout *layout = &hearing->plan.grid.block[b].layout;
    const Background *background = &hearing->sound.background;
    const double *speed = background->sound_speed.on[b], *taper = background->taper.on[b];
    const double *rho = hearing->sound.now[0].on[b], *flow = hearing->base.pressure.on[b];
    const Range rows = sound_my_rows(&hearing->sound, b);
    for (int j = rows.from; j < rows.to; j++) {
#pragma omp simd
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
            sum[c] = weight * start[c] + square(speed[c]) * rho[c] + taper[c] * flow[c];
    }
}

static void sum_pressure(const Hearing *hearing) {
    for (int b = 0; b < hearing->plan.grid.blocks; b++)
        add_whole_pressure(hearing, b, hearing->sum.on[b], hearing->summed > 0, hearing->sum.on[b]);
}

static void average_pressure(Hearing *hearing, double period) {
    const Grid *grid = &hearing->plan.grid;
    hearing->summed++;
    if ((hearing->summed + 0.5) * hearing->plan.settings.step < period)
        return;
    for (int b = 0; b < grid->blocks; b++)
        for (ptrdiff_t c = 0; c < grid->block[b].layout.nj * grid->block[b].layout.pitch; c++)
            hearing->mean.on[b][c] = hearing->sum.on[b][c] / hearing->summed;
    hearing->summed = 0;
}

void hearing_step(Hearing *hearing, long step, double period) {
#pragma omp parallel num_threads(scratch_threads(&hearing->sound.scratch))
    {
        density_step(&hearing->density);
        carry_base_flow(hearing);
        sound_step(&hearing->sound);
        sum_pressure(hearing);
    }
    average_pressure(hearing, period);
    if (step % STEPS_BETWEEN_LOOKS == 0)
        hearing->largest_speed =
            larger(hearing->largest_speed, sound_largest_speed(&hearing->sound));
}

double hearing_pressure(const Hearing *hearing, int listener) {
    const Listener *at = &hearing->listener[listener];
    const double *flow = hearing->density.flow->pressure.on[at->flow.block];
    return sound_pressure_at(&hearing->sound, &at->sound) +
           at->taper * stencil_value(&at->flow, flow);
}

void hearing_refresh(const Hearing *hearing) {
    sound_pressure(&hearing->sound, &hearing->acoustic_pressure);
    for (int b = 0; b < hearing->plan.grid.blocks; b++)
        add_whole_pressure(hearing, b, hearing->mean.on[b], -1, hearing->sound_pressure.on[b]);
}

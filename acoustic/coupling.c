#include "acoustic/coupling.h"

enum { SPEED_SAMPLING_STEPS = 64, BASE_FIELDS = 7 };

Status coupling_create(Coupling *coupling, const Grid *flow_grid, const Grid *sound_grid,
                       const SoundSettings *settings, Pool *pool, Error *error) {
    *coupling = (Coupling){.flow_grid = flow_grid};
    TRY(sound_create(&coupling->sound, sound_grid, settings, pool, error));
    TRY(transfer_create(&coupling->transfer, flow_grid, sound_grid, settings->taper.center,
                        settings->taper.outer, pool, error));
    BaseFlow *base = &coupling->base;
    GridField *const fields[] = {
        &coupling->pressure_sum,   &coupling->pressure_mean, &coupling->acoustic_pressure,
        &coupling->sound_pressure, &base->velocity[0],       &base->velocity[1],
        &base->pressure,           &base->density,           &base->mass_source};
    for (int f = 0; f < COUNT_OF(fields); f++)
        *fields[f] = grid_field_new(sound_grid, pool);
    for (int d = 0; d < 2 && settings->full_momentum; d++)
        base->momentum_source[d] = grid_field_new(sound_grid, pool);
    return pool_check(pool, error);
}

Status coupling_place_probes(Coupling *coupling, const Point *points, int count, Pool *pool,
                             Error *error) {
    coupling->probe = POOL_NEW(pool, PressureProbe, count);
    TRY(pool_check(pool, error));
    GridSearch search = {0};
    for (int n = 0; n < count; n++) {
        PressureProbe *probe = &coupling->probe[n];
        probe->taper = taper_factor(&coupling->sound.settings.taper, points[n]);
        if (!sound_stencil(coupling->sound.grid, points[n], &probe->sound) ||
            (probe->taper > 0 &&
             !grid_stencil(coupling->flow_grid, points[n], STENCIL_WIDEST, &search, &probe->flow)))
            return FAIL(error, STATUS_BAD_INPUT,
                        "the pressure probe at (%g, %g) is outside the grid", points[n].x,
                        points[n].y);
    }
    return STATUS_OK;
}

/* The momentum sources come last, since only Kato's (13) has them. */
static void list_fields(const BaseFlow *flow, const GridField *list[BASE_FIELDS]) {
    const GridField *const fields[BASE_FIELDS] = {
        &flow->velocity[0], &flow->velocity[1],        &flow->pressure,          &flow->density,
        &flow->mass_source, &flow->momentum_source[0], &flow->momentum_source[1]};
    for (int f = 0; f < BASE_FIELDS; f++)
        list[f] = fields[f];
}

static void transfer_base_flow(const Coupling *coupling, const BaseFlow *flow) {
    const GridField *from[BASE_FIELDS], *to[BASE_FIELDS];
    list_fields(flow, from);
    list_fields(&coupling->base, to);
    transfer_apply(&coupling->transfer, from, to,
                   coupling->sound.settings.full_momentum ? BASE_FIELDS : BASE_FIELDS - 2);
    grid_wait(coupling->sound.grid);
    sound_set_base(&coupling->sound, &coupling->base);
}

/* sum = weight * start + p' + taper * p, on one block. */
static void add_total_pressure(const Coupling *coupling, int b, const double *start, double weight,
                               double *sum) {
    const Layout *layout = &coupling->sound.grid->block[b].layout;
    const Background *background = &coupling->sound.background;
    const double *speed = background->sound_speed.on[b], *taper = background->taper.on[b];
    const double *rho = coupling->sound.now[0].on[b], *flow = coupling->base.pressure.on[b];
    const Range rows = sound_my_rows(&coupling->sound, b);
    for (int j = rows.from; j < rows.to; j++) {
#pragma omp simd
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
            sum[c] = weight * start[c] + square(speed[c]) * rho[c] + taper[c] * flow[c];
    }
}

static void sum_pressure(const Coupling *coupling) {
    for (int b = 0; b < coupling->sound.grid->blocks; b++)
        add_total_pressure(coupling, b, coupling->pressure_sum.on[b], coupling->summed_steps > 0,
                           coupling->pressure_sum.on[b]);
}

static void average_pressure(Coupling *coupling, double period) {
    const Grid *grid = coupling->sound.grid;
    coupling->summed_steps++;
    if ((coupling->summed_steps + 0.5) * coupling->sound.settings.step < period)
        return;
    for (int b = 0; b < grid->blocks; b++)
        for (ptrdiff_t c = 0; c < grid->block[b].layout.nj * grid->block[b].layout.pitch; c++)
            coupling->pressure_mean.on[b][c] =
                coupling->pressure_sum.on[b][c] / coupling->summed_steps;
    coupling->summed_steps = 0;
}

void coupling_advance(Coupling *coupling, const BaseFlow *flow) {
    transfer_base_flow(coupling, flow);
    sound_step(&coupling->sound);
    sum_pressure(coupling);
}

void coupling_finish_step(Coupling *coupling, long step, double period) {
    average_pressure(coupling, period);
    if (step % SPEED_SAMPLING_STEPS == 0)
        coupling->largest_speed =
            larger(coupling->largest_speed, sound_largest_speed(&coupling->sound));
}

double coupling_probe_pressure(const Coupling *coupling, int probe,
                               const GridField *flow_pressure) {
    const PressureProbe *at = &coupling->probe[probe];
    return sound_pressure_at(&coupling->sound, &at->sound) +
           at->taper * stencil_value(&at->flow, flow_pressure->on[at->flow.block]);
}

void coupling_find_pressures(const Coupling *coupling) {
    sound_pressure(&coupling->sound, &coupling->acoustic_pressure);
    for (int b = 0; b < coupling->sound.grid->blocks; b++)
        add_total_pressure(coupling, b, coupling->pressure_mean.on[b], -1,
                           coupling->sound_pressure.on[b]);
}

#include "acoustic/sound.h"

#include <string.h>

#include "acoustic/ghosts.h"
#include "acoustic/rates.h"

static void measure_block(const Sound *sound, int b) {
    const Block *block = &sound->grid->block[b];
    const Layout *layout = &block->layout;
    const double *volume = block->volume;
    for (int j = 0; j < layout->nj; j++)
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
            sound->inverse_volume.on[b][c] = block->role[c] == CELL_ACTIVE ? 1 / volume[c] : 0;
    for (int d = 0; d < 2; d++) {
        const ptrdiff_t s = block_stride(block, d);
        for (ptrdiff_t f = 0; f < cell_at(layout, 0, layout->nj + 1); f++) {
            const double sum = volume[f] + volume[f - s];
            sound->face_length[d].on[b][f] = hypot(block->normal[d].x[f], block->normal[d].y[f]);
            sound->stretching[d].on[b][f] = sum > 0 ? (volume[f] - volume[f - s]) / (6 * sum) : 0;
        }
    }
}

Status sound_create(Sound *sound, const Grid *grid, const SoundSettings *settings, Pool *pool,
                    Error *error) {
    *sound = (Sound){.grid = grid,
                     .settings = *settings,
                     .inverse_volume = grid_field_new(grid, pool),
                     .face_length = {grid_field_new(grid, pool), grid_field_new(grid, pool)},
                     .stretching = {grid_field_new(grid, pool), grid_field_new(grid, pool)},
                     .fringe = POOL_NEW(pool, FringeTrend, grid->receivers)};
    for (int v = 0; v < SOUND_VARIABLES; v++) {
        sound->now[v] = grid_field_new(grid, pool);
        sound->before[v] = grid_field_new(grid, pool);
        for (int which = 0; which < 2; which++)
            sound->stage[which][v] = grid_field_new(grid, pool);
        if (settings->runge_kutta->saves)
            sound->saved[v] = grid_field_new(grid, pool);
    }
    ptrdiff_t scratch = 0;
    for (int b = 0; b < grid->blocks; b++) {
        const ptrdiff_t needed = rates_scratch(&grid->block[b].layout, settings->reconstruction);
        scratch = needed > scratch ? needed : scratch;
    }
    sound->scratch = scratch_new(pool, scratch);
    TRY(background_create(&sound->background, grid, &settings->medium, &settings->taper, pool,
                          error));
    for (int b = 0; b < grid->blocks; b++)
        measure_block(sound, b);
    TRY(pml_create(&sound->pml, &grid->block[grid->blocks - 1], &settings->pml, &settings->medium,
                   pool, error));
    const StepLimit limit = sound_step_limit(settings);
    TRY(zones_create(&sound->zones, grid, &limit, settings->step, settings->substeps, pool, error));
    return schedule_create(&sound->schedule, &sound->zones, grid,
                           settings->runge_kutta->stage_count, settings->reconstruction->reach + 1,
                           pool, error);
}

void sound_start(Sound *sound) {
    for (int v = 0; v < SOUND_VARIABLES; v++)
        for (int b = 0; b < sound->grid->blocks; b++)
            field_copy(&sound->grid->block[b].layout, sound->before[v].on[b], sound->now[v].on[b]);
}

/* The ramp has two continuous derivatives, so that it radiates little beside the tone. */
static double source_strength(const SoundSettings *settings, double time) {
    const double x = time < settings->ramp ? time / settings->ramp : 1;
    return (x - sin(2 * M_PI * x) / (2 * M_PI)) * cos(settings->angular_frequency * time);
}

/* A zone's cells, as one run. It stops short of the last row's padding, which holds ghost cells of
 * the next zone. */
typedef struct {
    ptrdiff_t first, count;
} CellSpan;

static CellSpan cells_of(const Sound *sound, int b, Range rows) {
    const Layout *layout = &sound->grid->block[b].layout;
    const ptrdiff_t first = cell_at(layout, 0, rows.from);
    return (CellSpan){first,
                      rows.to > rows.from ? cell_at(layout, layout->ni, rows.to - 1) - first : 0};
}

/* Those in the absorbing layer, counted from its first. */
static CellSpan layer_cells_of(const Sound *sound, const Zone *zone) {
    const int first_row = sound->pml.first_row;
    if (zone->block != sound->grid->blocks - 1)
        return (CellSpan){0, 0};
    return cells_of(sound, zone->block,
                    (Range){larger_int(0, zone->rows.from - first_row), zone->rows.to - first_row});
}

static void copy_cells(CellSpan cells, double *to, const double *from) {
    memcpy(to + cells.first, from + cells.first, (size_t)cells.count * sizeof *to);
}

static void begin_substep(const Sound *sound, const ZoneTask *task) {
    const int b = task->zone->block;
    const CellSpan cells = cells_of(sound, b, task->zone->rows);
    const CellSpan layer = layer_cells_of(sound, task->zone);
    const Pml *pml = &sound->pml;
    for (int v = 0; v < SOUND_VARIABLES; v++) {
        copy_cells(cells, sound->before[v].on[b], sound->now[v].on[b]);
        copy_cells(cells, sound_stage(sound, task, 0)[v].on[b], sound->now[v].on[b]);
    }
    for (int m = 0; m < PML_MEMORIES; m++)
        copy_cells(layer, pml->stage + m * pml->size, pml->memory + m * pml->size);
}

static void advance(const Sound *sound, const ZoneTask *task) {
    const RungeKutta *method = sound->settings.runge_kutta;
    const Zone *zone = task->zone;
    const int b = zone->block;
    const bool last = task->stage == method->stage_count - 1;
    const double dt = sound->settings.step / zone->substeps;
    const double time = sound->time + (task->substep + method->stages[task->stage].time) * dt;
    const GridField *current = sound_stage(sound, task, 0);
    const GridField *next = last ? sound->now : sound_stage(sound, task, 1);
    const Rates rates = rates_find(sound, current, zone, source_strength(&sound->settings, time));
    const CellSpan cells = cells_of(sound, b, zone->rows), layer = layer_cells_of(sound, zone);
    for (int v = 0; v < SOUND_VARIABLES; v++)
        runge_kutta_advance(
            method, task->stage, dt,
            &(RungeKuttaRun){.count = cells.count,
                             .start = sound->now[v].on[b] + cells.first,
                             .current = current[v].on[b] + cells.first,
                             .rate = rates.of[v],
                             .saved = method->saves ? sound->saved[v].on[b] + cells.first : NULL,
                             .next = next[v].on[b] + cells.first});
    const Pml *pml = &sound->pml;
    for (int m = 0; m < PML_MEMORIES && layer.count > 0; m++) {
        const ptrdiff_t at = m * pml->size + layer.first;
        runge_kutta_advance(method, task->stage, dt,
                            &(RungeKuttaRun){.count = layer.count,
                                             .start = pml->memory + at,
                                             .current = pml->stage + at,
                                             .rate = pml->rate + at,
                                             .saved = pml->saved + at,
                                             .next = (last ? pml->memory : pml->stage) + at});
    }
}

static void close_substep(Sound *sound, const ZoneTask *task) {
    const Zone *zone = task->zone;
    const CellSpan cells = cells_of(sound, zone->block, zone->rows);
    sound_fringe_finish(sound, zone);
    if (task->substep == zone->substeps - 1 &&
        !all_finite(sound->now[0].on[zone->block] + cells.first, cells.count))
        sound->met_nan = true;
}

static void do_task(Sound *sound, const ZoneTask *task) {
    switch (task->kind) {
    case TASK_FILL:
        if (task->stage == 0)
            begin_substep(sound, task);
        sound_ghosts_fill(sound, task);
        break;
    case TASK_ADVANCE:
        advance(sound, task);
        break;
    case TASK_CLOSE:
        close_substep(sound, task);
        break;
    }
}

Range sound_my_rows(const Sound *sound, int b) {
    return zones_rows(&sound->zones, schedule_my_zones(&sound->schedule), b);
}

void sound_set_base(const Sound *sound, const BaseFlow *base) {
    for (int b = 0; b < sound->grid->blocks; b++)
        background_update(&sound->background, sound->grid, b, sound_my_rows(sound, b),
                          &sound->settings.medium, base);
}

void sound_step(Sound *sound) {
    const Range mine = schedule_my_zones(&sound->schedule);
    schedule_rewind(&sound->schedule, mine);
    grid_wait(sound->grid);
    for (ZoneTask task = {0}; schedule_next(&sound->schedule, mine, &task);)
        do_task(sound, &task);
    grid_wait(sound->grid);
    if (thread_leads())
        sound->time += sound->settings.step;
}

bool sound_stencil(const Grid *grid, Point point, Stencil *stencil) {
    GridSearch search = {0};
    if (!grid_stencil(grid, point, STENCIL_WIDEST, &search, stencil))
        return false;
    stencil_undo_averaging(stencil);
    return true;
}

double sound_pressure_at(const Sound *sound, const Stencil *stencil) {
    const int b = stencil->block;
    return square(stencil_value(stencil, sound->background.sound_speed.on[b])) *
           stencil_value(stencil, sound->now[0].on[b]);
}

void sound_pressure(const Sound *sound, const GridField *pressure) {
    for (int b = 0; b < sound->grid->blocks; b++) {
        const Layout *layout = &sound->grid->block[b].layout;
        const double *speed = sound->background.sound_speed.on[b], *rho = sound->now[0].on[b];
        double *p = pressure->on[b];
#pragma omp simd
        for (ptrdiff_t c = 0; c < layout->nj * layout->pitch; c++)
            p[c] = square(speed[c]) * rho[c];
    }
}

double sound_largest_speed(const Sound *sound) {
    const Background *base = &sound->background;
    const double full = sound->settings.full_momentum;
    double most = 0;
    for (int b = 0; b < sound->grid->blocks; b++) {
        const Layout *layout = &sound->grid->block[b].layout;
        for (ptrdiff_t c = 0; c < layout->nj * layout->pitch; c++) {
            if (sound->inverse_volume.on[b][c] == 0)
                continue;
            const double rho = full * sound->now[0].on[b][c];
            const double u = sound->now[1].on[b][c] - rho * base->velocity[0].on[b][c];
            const double v = sound->now[2].on[b][c] - rho * base->velocity[1].on[b][c];
            most =
                larger(most, (u * u + v * v) / square(full > 0 ? base->density.on[b][c] + rho : 1));
        }
    }
    return sqrt(most);
}

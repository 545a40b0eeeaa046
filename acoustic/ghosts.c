#include "acoustic/ghosts.h"

static const Zone *zone_of_row(const Sound *sound, int b, int j) {
    return &sound->zones.zone[sound->zones.of_row[b][j]];
}

/* The time `fraction` into a task's sub-step, in the other zone's sub-steps after its `now`. */
static double time_seen_from(const Zone *other, const ZoneTask *task, double fraction) {
    return (task->substep + fraction) * other->substeps / task->zone->substeps -
           substeps_taken(other, task->zone, task->substep);
}

static void extrapolate_donors(const Sound *sound, const ZoneTask *task) {
    const Zone *zone = task->zone;
    for (int r = zone->receivers.from; r < zone->receivers.to; r++) {
        const Stencil *donor = &sound->grid->receiver[r].donor;
        FringeTrend trend = {{0}, {0}};
        for (int row = 0; row < donor->width; row++) {
            const Zone *other = zone_of_row(sound, donor->block, donor->row + row);
            if (other->substeps == zone->substeps)
                continue;
            const double lead = time_seen_from(other, task, 0);
            const double span = (double)other->substeps / zone->substeps;
            for (int v = 0; v < SOUND_VARIABLES; v++) {
                const double now = stencil_row_value(donor, row, sound->now[v].on[donor->block]);
                const double rise =
                    now - stencil_row_value(donor, row, sound->before[v].on[donor->block]);
                trend.value[v] += now + lead * rise;
                trend.change[v] += span * rise;
            }
        }
        sound->fringe[r] = trend;
    }
}

static void set_fringe(const Sound *sound, const Zone *zone, double fraction,
                       const GridField *donors, const GridField *fields) {
    for (int r = zone->receivers.from; r < zone->receivers.to; r++) {
        const Receiver *to = &sound->grid->receiver[r];
        const Stencil *donor = &to->donor;
        double value[SOUND_VARIABLES];
        for (int v = 0; v < SOUND_VARIABLES; v++)
            value[v] = sound->fringe[r].value[v] + fraction * sound->fringe[r].change[v];
        for (int row = 0; row < donor->width; row++)
            if (zone_of_row(sound, donor->block, donor->row + row)->substeps == zone->substeps)
                for (int v = 0; v < SOUND_VARIABLES; v++)
                    value[v] += stencil_row_value(donor, row, donors[v].on[donor->block]);
        for (int v = 0; v < SOUND_VARIABLES; v++)
            fields[v].on[to->block][to->cell] = value[v];
    }
}

/* Fringe cells keep in `now` and `before` what they were given, so they are served like the rest.
 */
static void fill_row(const Sound *sound, const ZoneTask *task, int j, double lead) {
    const int b = task->zone->block;
    const Layout *layout = &sound->grid->block[b].layout;
    for (int v = 0; v < SOUND_VARIABLES; v++) {
        const double *now = sound->now[v].on[b], *before = sound->before[v].on[b];
        double *stage = sound_stage(sound, task, 0)[v].on[b];
#pragma omp simd
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
            stage[c] = now[c] + lead * (now[c] - before[c]);
    }
}

/* The rows of zones with other sub-steps, from `first` on in steps of `way`. */
static void fill_rows(const Sound *sound, const ZoneTask *task, int first, int way,
                      double fraction) {
    const Zone *zone = task->zone;
    const int b = zone->block, nj = sound->grid->block[b].layout.nj;
    for (int g = 0, j = first; g <= sound->settings.reconstruction->reach && j >= 0 && j < nj;
         g++, j += way) {
        const Zone *other = zone_of_row(sound, b, j);
        if (other->substeps == zone->substeps)
            return;
        fill_row(sound, task, j, time_seen_from(other, task, fraction));
    }
}

void sound_ghosts_fill(const Sound *sound, const ZoneTask *task) {
    const Zone *zone = task->zone;
    const int b = zone->block, layers = sound->settings.reconstruction->reach + 1;
    const double fraction = sound->settings.runge_kutta->stages[task->stage].time;
    const Block *block = &sound->grid->block[b];
    const GridField *stage = sound_stage(sound, task, 0);
    fill_rows(sound, task, zone->rows.from - 1, -1, fraction);
    fill_rows(sound, task, zone->rows.to, 1, fraction);
    if (task->stage == 0)
        extrapolate_donors(sound, task);
    /* In the first stage, donors may not have copied their state yet. */
    set_fringe(sound, zone, fraction, task->stage == 0 ? sound->now : stage, stage);
    if (zone->rows.from == 0)
        mirror_in_wall(block, layers, stage[0].on[b],
                       (VectorField){stage[1].on[b], stage[2].on[b]});
    for (int v = 0; v < SOUND_VARIABLES; v++)
        block_wrap_rows(block, stage[v].on[b], zone->rows.from, zone->rows.to);
}

void sound_fringe_finish(const Sound *sound, const Zone *zone) {
    set_fringe(sound, zone, 1, sound->now, sound->now);
}

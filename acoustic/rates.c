/* Each loop runs flat over several rows, padding and all, since a ring may be a few vectors long.
 */
#include "acoustic/rates.h"

#include "acoustic/fluxes.h"

/* Some rows, in one direction. Arrays in scratch start at the first cell, like the others. */
typedef struct {
    int block, direction;
    ptrdiff_t first, count, stride;
    const double *q[SOUND_VARIABLES];
    double *low[SOUND_VARIABLES], *high[SOUND_VARIABLES], *flux[SOUND_VARIABLES];
    double *scratch;
} ZoneSweep;

static ptrdiff_t array_size(const Layout *layout) {
    return (zones_most_rows(layout) + 2) * layout->pitch + LANES;
}

ptrdiff_t rates_scratch(const Layout *layout, const Reconstruction *reconstruction) {
    return 4 * SOUND_VARIABLES * array_size(layout) +
           reconstruction_scratch(reconstruction, layout->pitch, array_size(layout));
}

static ZoneSweep sweep_of(const Sound *sound, const GridField *state, const Zone *zone, int d) {
    const int b = zone->block;
    const Range rows = zone->rows;
    const Layout *layout = &sound->grid->block[b].layout;
    ZoneSweep sweep = {.block = b, .direction = d, .first = cell_at(layout, 0, rows.from)};
    sweep.count = (rows.to - rows.from) * layout->pitch;
    sweep.stride = block_stride(&sound->grid->block[b], d);
    double *next = scratch_mine(&sound->scratch);
    for (int v = 0; v < SOUND_VARIABLES; v++, next += 4 * array_size(layout)) {
        sweep.q[v] = state[v].on[b] + sweep.first;
        sweep.low[v] = next + layout->pitch;
        sweep.high[v] = sweep.low[v] + array_size(layout);
        sweep.flux[v] = sweep.high[v] + (1 + d) * array_size(layout);
    }
    sweep.scratch = next;
    return sweep;
}

/* A whole vector of cells beyond each end along i, and one row along j. */
static ptrdiff_t halo_of(const ZoneSweep *sweep) {
    return sweep->direction == 0 ? LANES : sweep->stride;
}

static void reconstruct(const Sound *sound, const ZoneSweep *sweep) {
    const ptrdiff_t halo = halo_of(sweep);
    for (int v = 0; v < SOUND_VARIABLES; v++)
        sound->settings.reconstruction->reconstruct(&(CellRun){.q = sweep->q[v] - halo,
                                                               .stride = sweep->stride,
                                                               .count = sweep->count + 2 * halo,
                                                               .low = sweep->low[v] - halo,
                                                               .high = sweep->high[v] - halo,
                                                               .scratch = sweep->scratch});
}

static inline double face_mean(const double *field, ptrdiff_t f, ptrdiff_t stride) {
    return 0.5 * (field[f - stride] + field[f]);
}

/* On a stretched grid a cell's average is biased toward its larger end, by a twelfth of the growth.
 * The reconstructions assume a uniform grid, so this is taken off their values. Left in, it would
 * add 0.1 dB to an outgoing wave for each doubling of the radius, at 16 cells a wavelength. */
static inline double stretching_error(const double *stretching, const double *q, ptrdiff_t f,
                                      ptrdiff_t stride) {
    return stretching[f] * (q[f] - q[f - stride]);
}

ALWAYS_INLINE void find_fluxes(const Sound *sound, const ZoneSweep *sweep, bool full) {
    const ZoneSweep w = *sweep;
    const int b = w.block;
    const ptrdiff_t s = w.stride, faces = w.count + halo_of(sweep);
    const Background *base = &sound->background;
    const double *u = base->velocity[0].on[b] + w.first, *v = base->velocity[1].on[b] + w.first;
    const double *rho = base->density.on[b] + w.first, *c = base->sound_speed.on[b] + w.first;
    const double *stiffness = base->stiffness.on[b] + w.first;
    const VectorField *normal = &sound->grid->block[b].normal[w.direction];
    const double *sx = normal->x + w.first, *sy = normal->y + w.first;
    const double *length = sound->face_length[w.direction].on[b] + w.first;
    const double *stretching = sound->stretching[w.direction].on[b] + w.first;
    const double *q0 = w.q[0], *q1 = w.q[1], *q2 = w.q[2];
#pragma omp simd
    for (ptrdiff_t f = 0; f < faces; f++) {
        const double l0 = stretching_error(stretching, q0, f, s),
                     l1 = stretching_error(stretching, q1, f, s);
        const double l2 = stretching_error(stretching, q2, f, s);
        const SoundVector flux = hlle_flux(
            full,
            (SoundVector){w.high[0][f - s] - l0, w.high[1][f - s] - l1, w.high[2][f - s] - l2},
            (SoundVector){w.low[0][f] - l0, w.low[1][f] - l1, w.low[2][f] - l2},
            (LocalFlow){face_mean(u, f, s), face_mean(v, f, s), face_mean(rho, f, s),
                        face_mean(c, f, s), face_mean(stiffness, f, s)},
            sx[f], sy[f], length[f]);
        w.flux[0][f] = flux.mass;
        w.flux[1][f] = flux.x;
        w.flux[2][f] = flux.y;
    }
}

static void take_divergence(const Sound *sound, const ZoneSweep sweeps[2], double strength,
                            Rates rates) {
    const int b = sweeps->block;
    const ptrdiff_t first = sweeps->first, count = sweeps->count, pitch = sweeps[1].stride;
    const double *inverse_volume = sound->inverse_volume.on[b] + first;
    for (int v = 0; v < SOUND_VARIABLES; v++) {
        const double *along = sweeps[0].flux[v], *across = sweeps[1].flux[v];
        /* The gradient form has no source of momentum: spare the cache its zeros. */
        const bool driven = v == 0 || sound->settings.full_momentum;
        const double *source = driven ? sound->background.source[v].on[b] + first : inverse_volume;
        const double weight = driven ? strength : 0;
        double *rate = rates.of[v];
#pragma omp simd
        for (ptrdiff_t c = 0; c < count; c++)
            rate[c] = weight * source[c] - inverse_volume[c] * ((along[c + 1] - along[c]) +
                                                                (across[c + pitch] - across[c]));
    }
}

static void absorb(const Sound *sound, const ZoneSweep *sweep, Rates rates) {
    const int b = sweep->block;
    const ptrdiff_t layer = sound->pml.first_row * sound->grid->block[b].layout.pitch;
    const ptrdiff_t skipped = layer > sweep->first ? layer - sweep->first : 0;
    if (b != sound->grid->blocks - 1 || skipped >= sweep->count)
        return;
    const ptrdiff_t first = sweep->first + skipped;
    PmlRun run = {.direction = sweep->direction,
                  .offset = first - layer,
                  .count = sweep->count - skipped,
                  .stride = sweep->stride,
                  .inverse_volume = sound->inverse_volume.on[b] + first};
    for (int v = 0; v < SOUND_VARIABLES; v++) {
        run.q[v] = sweep->q[v] + skipped;
        run.flux[v] = sweep->flux[v] + skipped;
        run.rate[v] = rates.of[v] + skipped;
    }
    pml_absorb(&sound->pml, &sound->settings.medium, sound->settings.full_momentum, &run);
}

Rates rates_find(const Sound *sound, const GridField state[SOUND_VARIABLES], const Zone *zone,
                 double strength) {
    const ZoneSweep sweeps[2] = {sweep_of(sound, state, zone, 0), sweep_of(sound, state, zone, 1)};
    for (int d = 0; d < 2; d++) {
        reconstruct(sound, &sweeps[d]);
        if (sound->settings.full_momentum)
            find_fluxes(sound, &sweeps[d], true);
        else
            find_fluxes(sound, &sweeps[d], false);
    }
    const Rates rates = {{sweeps->low[0], sweeps->low[1], sweeps->low[2]}}; /* free by now */
    take_divergence(sound, sweeps, strength, rates);
    for (int d = 0; d < 2; d++)
        absorb(sound, &sweeps[d], rates);
    return rates;
}

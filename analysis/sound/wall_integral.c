#include "analysis/sound/wall_integral.h"

Status wall_integral_prepare(BroadbandSources *sources, Pool *pool, Error *error) {
    if (sources->panel_count == 0)
        return STATUS_OK;
    const Interval held = signal_interval(sources->panels->force[0]);
    const Interval interval = {larger(held.from, sources->interval.from), held.to};
    if (interval_length(interval) * sources->frequency < 0.5 * BROADBAND_FEWEST_PERIODS)
        sources->panel_count = 0;
    sources->panel_transforms = POOL_NEW(pool, Transform, 2 * sources->panel_count);
    TRY(pool_check(pool, error));
    for (int c = 0; c < 2 * sources->panel_count; c++)
        TRY(transform_of(sources->panels[c / 2].force[c % 2], interval, 1 / sources->frequency,
                         &sources->panel_transforms[c], pool, error));
    return STATUS_OK;
}

/* The forces of one bin, on the panels and summed at the bodies' centres. */
typedef struct {
    LineForce *on[2];
    int count[2];
} WallForces;

enum { COMPACT, WALL };

static void take_forces(const BroadbandSources *sources, int body, int bin, WallForces *forces) {
    forces->count[COMPACT] = sources->body_count;
    forces->count[WALL] = 0;
    for (int b = 0; b < sources->body_count; b++)
        forces->on[COMPACT][b] = (LineForce){.at = sources->bodies[b].at};
    for (int p = 0; p < sources->panel_count; p++) {
        const LoadHistory *panel = &sources->panels[p];
        const Transform *transforms = &sources->panel_transforms[2 * p];
        if (body != ALL_BODIES && panel->body != body)
            continue;
        const LineForce force = {panel->at, FORCE_ON_FLUID * transforms[0].amplitude[bin],
                                 FORCE_ON_FLUID * transforms[1].amplitude[bin]};
        forces->on[WALL][forces->count[WALL]++] = force;
        forces->on[COMPACT][panel->body].x += force.x;
        forces->on[COMPACT][panel->body].y += force.y;
    }
}

static void plane_pressures(const BroadbandSources *sources, int body, Point at, WallForces *forces,
                            const Transform pressure[2]) {
    for (int k = 1; k < pressure->bins; k++) {
        take_forces(sources, body, k, forces);
        for (int kind = COMPACT; kind <= WALL; kind++)
            pressure[kind].amplitude[k] = line_source_plane_pressure(
                forces->on[kind], forces->count[kind], broadband_stream(sources),
                2 * M_PI * k * pressure->spacing, at);
    }
}

static void finite_spectra(const BroadbandSources *sources, Span span, ObserverPlace place,
                           WallForces *forces, const Spectrum spectra[2]) {
    for (int k = 1; k < spectra->bins; k++) {
        take_forces(sources, ALL_BODIES, k, forces);
        for (int kind = COMPACT; kind <= WALL; kind++)
            spectra[kind].density[k] = line_source_power(forces->on[kind], forces->count[kind],
                                                         span, broadband_stream(sources),
                                                         2 * M_PI * spectra->frequency[k], place);
    }
}

static Status spectral_ratio(const BroadbandSources *sources, const Spectrum spectra[2],
                             Signal *ratio, Pool *pool, Error *error) {
    const double spacing = larger(0.25 * sources->frequency, spectra->spacing);
    const Spectrum wall = band_smooth(&spectra[WALL], spacing, pool);
    const Spectrum compact = band_smooth(&spectra[COMPACT], spacing, pool);
    TRY(pool_check(pool, error));
    for (int j = 0; j < wall.bins; j++)
        wall.density[j] = compact.density[j] > 0 ? wall.density[j] / compact.density[j] : 1;
    *ratio = (Signal){wall.frequency, wall.density, wall.bins};
    return STATUS_OK;
}

/* Of the amplitudes in the band of harmonic n. */
static double complex band_ratio(const Transform pressure[2], double frequency, int n) {
    const double low = band_low(frequency, n), high = band_high(frequency, n);
    const Transform *wall = &pressure[WALL], *compact = &pressure[COMPACT];
    return sqrt(creal(transform_cross_power(wall, wall, low, high)) /
                creal(transform_cross_power(compact, compact, low, high))) *
           cexp(I * carg(transform_cross_power(wall, compact, low, high)));
}

Status wall_integral_add(const BroadbandSources *sources, const ObserverRequest *request,
                         ObserverSound *sound, Pool *pool, Error *error) {
    if (sources->panel_count == 0)
        return STATUS_OK;
    const SoundMeasure *dipole = &sound->analogy[ANALOGY_DIPOLE];
    SoundMeasure *fwh = &sound->analogy[ANALOGY_FWH];
    const double f = sources->frequency;
    const double highest = request->brief ? band_high(f, 0) : WALL_HIGHEST_HARMONIC * f;
    const Transform pressure[] = {transform_like(sources->panel_transforms, highest, pool),
                                  transform_like(sources->panel_transforms, highest, pool)};
    WallForces forces = {.on = {POOL_NEW(pool, LineForce, sources->body_count),
                                POOL_NEW(pool, LineForce, sources->panel_count)}};
    fwh->bodies = dipole->bodies ? POOL_NEW(pool, double complex, sources->body_count) : NULL;
    TRY(pool_check(pool, error));
    for (int b = 0; fwh->bodies && b < sources->body_count; b++) {
        plane_pressures(sources, b, request->place.at, &forces, pressure);
        fwh->bodies[b] = dipole->bodies[b] * band_ratio(pressure, f, 0);
    }
    plane_pressures(sources, ALL_BODIES, request->place.at, &forces, pressure);
    for (int n = 0; n < (request->brief ? 1 : TONE_HARMONICS); n++)
        fwh->harmonic[n] = dipole->harmonic[n] * band_ratio(pressure, f, n);
    if (request->brief)
        return STATUS_OK;

    const Spectrum spectra[] = {transform_periodogram(&pressure[COMPACT], pool),
                                transform_periodogram(&pressure[WALL], pool)};
    Signal ratio;
    TRY(spectral_ratio(sources, spectra, &ratio, pool, error));
    fwh->spectrum = band_filter(&dipole->spectrum, ratio, pool);
    if (dipole->finite_spectrum.bins > 0) {
        finite_spectra(sources, (Span){request->span.length, sound->correlation_length},
                       request->place, &forces, spectra);
        TRY(spectral_ratio(sources, spectra, &ratio, pool, error));
        fwh->finite_spectrum = band_filter(&dipole->finite_spectrum, ratio, pool);
    }
    return pool_check(pool, error);
}

#include "analysis/sound/observer.h"

double level_error_total(LevelError error) {
    const double parts[] = {error.averaging, error.span, error.grid};
    double total = NAN;
    for (int k = 0; k < COUNT_OF(parts); k++)
        if (!isnan(parts[k]))
            total = isnan(total) ? parts[k] : hypot(total, parts[k]);
    return total;
}

ObserverSound observer_silence(void) {
    const LevelError unknown = {.averaging = NAN, .span = NAN, .grid = NAN};
    ObserverSound sound = {.computed = {.span_gain = NAN},
                           .steady_pressure = NAN,
                           .error = unknown,
                           .finite_error = unknown,
                           .correlation_length = NAN};
    for (int n = 0; n < TONE_HARMONICS; n++)
        sound.computed.harmonic[n] = NAN;
    for (int a = 0; a < ANALOGY_COUNT; a++)
        sound.analogy[a] = sound.computed;
    return sound;
}

const SoundMeasure *observer_best(const ObserverSound *sound) {
    return isnan(creal(sound->computed.harmonic[0])) ? &sound->analogy[ANALOGY_DIPOLE]
                                                     : &sound->computed;
}

static LineForce line_force_of(const Load *load) {
    return (LineForce){load->at, FORCE_ON_FLUID * load->drag[0], FORCE_ON_FLUID * load->lift[0]};
}

/* By the three-dimensional integral, over the walls' panels or over the bodies as lines. */
static Status integrated_span_gain(const Sources *sources, const ObserverRequest *request,
                                   bool over_walls, double *gain, Pool *pool, Error *error) {
    const Stream stream = sources_stream(sources);
    const double omega = 2 * M_PI * sources->frequency;
    double finite = 0, plane = 0;
    for (int s = 0; s < sources->segment_count; s++) {
        const BodyLoad *bodies = sources->segments[s].bodies, *end = bodies + sources->body_count;
        int count = 0;
        for (const BodyLoad *body = bodies; body < end; body++)
            count += over_walls ? body->panel_count : 1;
        LineForce *forces = POOL_NEW(pool, LineForce, count), *next = forces;
        TRY(pool_check(pool, error));
        for (const BodyLoad *body = bodies; body < end; body++)
            for (int p = 0; p < (over_walls ? body->panel_count : 1); p++)
                *next++ = line_force_of(over_walls ? &body->panels[p] : &body->whole);
        finite += line_source_power(forces, count, request->span, stream, omega, request->place);
        plane += square(
            cabs(line_source_plane_pressure(forces, count, stream, omega, request->place.at)));
    }
    *gain = 10 * log10(finite / plane);
    return STATUS_OK;
}

static Status add_span_gains(const Sources *sources, const ObserverRequest *request,
                             ObserverSound *sound, Pool *pool, Error *error) {
    const BodyLoad *first = sources->segments->bodies;
    const Point at = request->place.at, center = first->whole.at;
    const bool in_plane = request->place.z == 0;
    if (in_plane)
        sound->computed.span_gain =
            span_correction(request->span, sources_stream(sources), 2 * M_PI * sources->frequency,
                            (Point){at.x - center.x, at.y - center.y});
    else
        TRY(integrated_span_gain(sources, request, false, &sound->computed.span_gain, pool, error));
    for (int a = 0; a < ANALOGY_COUNT; a++)
        sound->analogy[a].span_gain = sound->computed.span_gain;
    if (first->panel_count == 0 || (in_plane && !request->wall_integral))
        return STATUS_OK;
    return integrated_span_gain(sources, request, true, &sound->analogy[ANALOGY_FWH].span_gain,
                                pool, error);
}

static Status predict(const Sources *sources, const ObserverRequest *request, Analogy analogy,
                      SoundMeasure *measure, Pool *pool, Error *error) {
    const Point at = request->place.at;
    for (int n = 0; n < (request->brief ? 1 : TONE_HARMONICS); n++)
        measure->harmonic[n] = analogy_pressure(sources, analogy, ALL_BODIES, n, at);
    if (request->brief)
        return STATUS_OK;
    measure->bodies = POOL_NEW(pool, double complex, sources->body_count);
    TRY(pool_check(pool, error));
    for (int b = 0; b < sources->body_count; b++)
        measure->bodies[b] = analogy_pressure(sources, analogy, b, 0, at);
    return STATUS_OK;
}

Status observer_tone(const Sources *sources, const ObserverRequest *request, const Tone *computed,
                     ObserverSound *sound, Pool *pool, Error *error) {
    *sound = observer_silence();
    if (sources->frequency == 0)
        return STATUS_OK;
    for (int n = 0; computed && n < TONE_HARMONICS; n++)
        sound->computed.harmonic[n] = computed->harmonic[n];
    for (int a = 0; a < ANALOGY_COUNT; a++)
        if (a != ANALOGY_FWH || sources->segments->bodies->panel_count > 0)
            TRY(predict(sources, request, (Analogy)a, &sound->analogy[a], pool, error));
    sound->steady_pressure = analogy_steady_pressure(sources, request->place.at);
    return request->brief || isinf(request->span.length)
               ? STATUS_OK
               : add_span_gains(sources, request, sound, pool, error);
}

#include "analysis/record/averages.h"

#include "analysis/record/sections.h"
#include "analysis/record/transient.h"
#include "analysis/sound/wall_integral.h"

/* Neighbouring panels are merged down to this many a body, which changes the phase across each by
 * under 0.1 radians at the tone of a rod at Mach 0.4. */
enum { MERGED_PANELS = 24 };

static const double THREE_DIMENSIONAL = 0.05; /* the lift's variation along the span, relatively */

/* The last period says little of a wake that is far from repeating after forty of them, or that
 * has become turbulent, so that is averaged even if its statistics have not converged. */
bool recording_is_averaged(const Recording *recording) {
    const Wake wake = recording_wake(recording);
    if (wake.kind == WAKE_DEVELOPING && wake.frequency > 0 && recording->setup.span.planes > 0 &&
        transient_span_variation(recording) > THREE_DIMENSIONAL)
        return true;
    return wake.kind == WAKE_IRREGULAR ||
           (wake.force_error > 0.2 && wake.frequency_error > 0.01 &&
            wake.frequency * interval_length(trace_interval(&recording->forces)) > 40);
}

Interval recording_measured_interval(const Recording *recording) {
    const Wake wake = recording_wake(recording);
    const Interval all = trace_interval(&recording->forces);
    if (!recording_is_averaged(recording)) {
        const double length =
            wake.frequency > 0 ? 1 / wake.frequency : smaller(8 * recording->largest, all.to / 4);
        return (Interval){larger(all.to - length, all.from), all.to};
    }
    const double not_before = recording->setup.not_before;
    const double from = recording->setup.span.planes > 0 && not_before < all.to
                            ? recording->turbulence[KEPT_TRANSIENT_END]
                            : all.to - 2 * all.to / 3;
    return (Interval){larger(larger(from, all.from), not_before < all.to ? not_before : 0), all.to};
}

/* Adds those of one body, whose first is panel `first` of the recording. */
static Status merge_panels(const Recording *recording, int body, int first,
                           BroadbandSources *sources, Pool *pool, Error *error) {
    const WallPanels wall = recording->setup.bodies[body].wall;
    const int groups = smaller_int(wall.count, MERGED_PANELS),
              samples = (int)recording->walls.count;
    for (int g = 0; g < groups; g++) {
        const int from = g * wall.count / groups, to = (g + 1) * wall.count / groups;
        LoadHistory *panel = &sources->panels[sources->panel_count++];
        *panel = (LoadHistory){.body = body};
        for (int p = from; p < to; p++) {
            panel->at.x += wall.at[p].x / (to - from);
            panel->at.y += wall.at[p].y / (to - from);
        }
        for (int axis = 0; axis < 2; axis++) {
            double *sum = POOL_NEW(pool, double, samples);
            TRY(pool_check(pool, error));
            for (int p = from; p < to; p++)
                for (int k = 0; k < samples; k++)
                    sum[k] += trace_signal(&recording->walls, 2 * (first + p) + axis).value[k];
            panel->force[axis] = (Signal){recording->walls.data, sum, samples};
        }
    }
    return STATUS_OK;
}

Status recording_broadband_sources(const Recording *recording, bool walls,
                                   BroadbandSources *sources, Pool *pool, Error *error) {
    const RecordingSetup *setup = &recording->setup;
    *sources = (BroadbandSources){
        .mach = setup->mach,
        .frequency = recording_wake(recording).frequency,
        .interval = recording_measured_interval(recording),
        .body_count = setup->body_count,
        .bodies = POOL_NEW(pool, LoadHistory, setup->body_count),
        .panels = POOL_NEW(pool, LoadHistory, MERGED_PANELS * setup->body_count)};
    TRY(pool_check(pool, error));
    for (int b = 0; b < setup->body_count; b++)
        sources->bodies[b] = (LoadHistory){
            .at = setup->bodies[b].center,
            .body = b,
            .force = {recording_force(recording, b, 0), recording_force(recording, b, 1)}};
    if (!recording_is_averaged(recording) ||
        sources->frequency * interval_length(sources->interval) < BROADBAND_FEWEST_PERIODS) {
        sources->frequency = 0;
        return STATUS_OK;
    }
    if (setup->span.planes > 0)
        TRY(sections_coherence(recording, sources, pool, error));
    for (int b = 0, first = 0; walls && b < setup->body_count;
         first += setup->bodies[b++].wall.count)
        TRY(merge_panels(recording, b, first, sources, pool, error));
    return wall_integral_prepare(sources, pool, error);
}

ObserverRequest recording_request(const Recording *recording, int observer) {
    const RecordingSetup *setup = &recording->setup;
    const bool is_probe = observer >= setup->microphone_count;
    return (ObserverRequest){
        .place = {recording->observers[observer], is_probe ? 0 : setup->microphones[observer].z},
        .span = setup->real_span,
        .brief = is_probe,
        .wall_integral = setup->span.planes > 0};
}

ComputedSound recording_computed_sound(const Recording *recording, int observer) {
    return (ComputedSound){recording_pressure(recording, observer),
                           recording->sound[KEPT_VALID_FROM]};
}

static Status add_microphone(const Recording *recording, const BroadbandSources *sources,
                             int microphone, RunningAverage *average, Pool *pool, Error *error) {
    const ObserverRequest request = recording_request(recording, microphone);
    ObserverSound sound;
    TRY(broadband_peak_sound(sources, &request, recording_computed_sound(recording, microphone),
                             &sound, pool, error));
    const SoundMeasure *best = observer_best(&sound);
    const bool finite = !isinf(request.span.length);
    const bool awaited = recording->setup.computes_sound && best != &sound.computed;
    average->periods =
        awaited ? 0
                : smaller(average->periods, sources->frequency * interval_length(sound.interval));
    average->error = larger(average->error, (finite ? sound.finite_error : sound.error).averaging);
    average->power = larger(average->power, 0.5 * square(cabs(best->harmonic[0])) *
                                                (finite ? pow(10, 0.1 * best->span_gain) : 1));
    return STATUS_OK;
}

static Status find_average(const Recording *recording, RunningAverage *average, Pool *pool,
                           Error *error) {
    BroadbandSources sources;
    TRY(recording_broadband_sources(recording, false, &sources, pool, error));
    *average = (RunningAverage){.periods = sources.frequency * interval_length(sources.interval)};
    if (sources.frequency == 0)
        return STATUS_OK;
    for (int m = 0; m < recording->setup.microphone_count; m++) {
        Pool scratch = {0};
        const Status status = add_microphone(recording, &sources, m, average, &scratch, error);
        pool_release(&scratch);
        TRY(status);
    }
    if (recording->setup.microphone_count > 0)
        return STATUS_OK;
    LiftPeak lift;
    TRY(broadband_lift(&sources, broadband_strongest_body(&sources), &lift, pool, error));
    average->error = lift.level_error;
    average->power = 0.5 * square(cabs(lift.amplitude));
    return STATUS_OK;
}

Status recording_running_average(const Recording *recording, RunningAverage *average,
                                 Error *error) {
    Pool pool = {0};
    const Status status = find_average(recording, average, &pool, error);
    pool_release(&pool);
    return status;
}

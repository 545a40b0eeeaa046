#include "analysis/record/tone_measures.h"

#include "analysis/record/monitor.h"
#include "analysis/record/sections.h"
#include "analysis/signals/peak.h"

static Segments final_segments(const Recording *recording) {
    Wake wake = recording_wake(recording);
    wake.kind = recording_is_averaged(recording) ? WAKE_IRREGULAR : wake.kind;
    Segments segments = segments_for(wake, trace_interval(&recording->forces).to);
    if (segments.count > 1)
        segments.count =
            (int)clamp(interval_length(recording_measured_interval(recording)) / segments.length, 1,
                       segments.count);
    return segments;
}

static Status measure_body(const Recording *recording, int b, int first_panel, int s,
                           BodyLoad *body, Pool *pool, Error *error) {
    const RecordedBody *shape = &recording->setup.bodies[b];
    const Segments segments = final_segments(recording);
    const Interval interval = recording_measured_interval(recording);
    const Signal reference = recording_force(recording, 0, 1);
    const Signal drag = recording_force(recording, b, 0), lift = recording_force(recording, b, 1);
    body->whole = measure_load(shape->center, drag, lift, reference, segments, s);
    body->mean = (Point){signal_moments(drag, interval).mean, signal_moments(lift, interval).mean};
    body->panel_count = shape->wall.count;
    body->panels = POOL_NEW(pool, Load, body->panel_count);
    TRY(pool_check(pool, error));
    for (int p = 0, c = 2 * first_panel; p < body->panel_count; p++, c += 2)
        body->panels[p] =
            measure_load(shape->wall.at[p], trace_signal(&recording->walls, c),
                         trace_signal(&recording->walls, c + 1), reference, segments, s);
    return STATUS_OK;
}

Status recording_sources(const Recording *recording, Sources *sources, Pool *pool, Error *error) {
    *sources = (Sources){.mach = recording->setup.mach,
                         .frequency = recording_wake(recording).frequency,
                         .body_count = recording->setup.body_count};
    if (sources->frequency == 0)
        return STATUS_OK;
    sources->segment_count = final_segments(recording).count;
    sources->segments = POOL_NEW(pool, SegmentLoads, sources->segment_count);
    TRY(pool_check(pool, error));
    for (int s = 0; s < sources->segment_count; s++) {
        BodyLoad *bodies = sources->segments[s].bodies =
            POOL_NEW(pool, BodyLoad, sources->body_count);
        TRY(pool_check(pool, error));
        for (int b = 0, panel = 0; b < sources->body_count; panel += bodies[b++].panel_count)
            TRY(measure_body(recording, b, panel, s, &bodies[b], pool, error));
    }
    return STATUS_OK;
}

double complex recording_reference_lift(const Recording *recording) {
    if (recording_wake(recording).frequency == 0)
        return 0;
    const Segments segments = final_segments(recording);
    return tone_fit(recording_force(recording, 0, 1),
                    interval_before(segments.end, segments.length, 0), segments.frequency)
        .harmonic[0];
}

static void measure_sections(const Recording *recording, int body, ForceStatistics *forces) {
    const PeriodicSpan span = recording->setup.span;
    const Interval interval = recording_measured_interval(recording);
    forces->section_drag_rms =
        sqrt(square(forces->drag.rms) + sections_variance(recording, body, 0, interval, true));
    forces->section_lift_rms =
        sqrt(square(forces->lift.rms) + sections_variance(recording, body, 1, interval, true));
    const double length =
        coherence_length(span, square(forces->lift.rms / forces->section_lift_rms));
    if (recording_is_averaged(recording) && coherence_is_measured(span, length))
        forces->correlation_length = length;
}

Status recording_force_statistics(const Recording *recording, int body, ForceStatistics *forces,
                                  Error *error) {
    const Wake wake = recording_wake(recording);
    const Interval interval = recording_measured_interval(recording);
    const Signal lift = recording_force(recording, body, 1);
    double frequency = wake.frequency;
    if (recording_is_averaged(recording))
        TRY(peak_highest(signal_within(lift, interval), wake.frequency, &frequency, error));
    *forces =
        (ForceStatistics){.frequency = frequency > 0 ? frequency : NAN,
                          .drag = signal_moments(recording_force(recording, body, 0), interval),
                          .lift = signal_moments(lift, interval),
                          .correlation_length = NAN,
                          .lift_tone = NAN};
    if (wake.frequency > 0)
        forces->lift_tone =
            measure_tone(lift, recording_force(recording, 0, 1), 0, final_segments(recording))
                .harmonic[0];
    if (wake.kind == WAKE_STEADY)
        forces->drag.rms = forces->lift.rms = 0;
    forces->section_drag_rms = forces->drag.rms;
    forces->section_lift_rms = forces->lift.rms;
    if (recording->setup.span.planes > 0 && wake.kind != WAKE_STEADY)
        measure_sections(recording, body, forces);
    return STATUS_OK;
}

bool recording_tone(const Recording *recording, int observer, Tone *tone) {
    const Signal pressure = recording_pressure(recording, observer);
    if (recording_wake(recording).frequency == 0 || pressure.count == 0)
        return false;
    const Segments segments = final_segments(recording);
    const double delay = recording_delay(recording, recording->observers[observer]);
    *tone = measure_tone(pressure, recording_force(recording, 0, 1), delay, segments);
    return segments_interval(segments).from >= signal_interval(pressure).from + delay;
}

double recording_rms_pressure(const Recording *recording, int microphone) {
    const Segments segments = final_segments(recording);
    return signal_moments(recording_pressure(recording, microphone),
                          segments.count > 1 ? segments_interval(segments)
                                             : recording_measured_interval(recording))
        .rms;
}

double recording_level_error(const Recording *recording, int microphone) {
    return 20 * log10(1 + monitor_tone_error(recording, microphone, final_segments(recording)));
}

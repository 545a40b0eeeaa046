#include "analysis/record/monitor.h"

#include "analysis/signals/settling.h"

static const double SOUND_TOLERANCE = 2.3e-3; /* 0.02 dB */
static const double NULL_FLOOR = 0.3;         /* of the amplitude in the lobes */
/* The time limits: in the time that the stream takes to pass a body, and in periods of sound. */
static const double LONGEST_RUN = 1500, MOST_SOUND_PERIODS = 40;

static void keep_wake(Recording *recording, Wake wake) {
    double *kept = recording->wake;
    kept[KEPT_KIND] = wake.kind;
    kept[KEPT_READY] = wake.ready;
    kept[KEPT_FREQUENCY] = wake.frequency;
    kept[KEPT_FORCE_ERROR] = wake.force_error;
    kept[KEPT_FREQUENCY_ERROR] = wake.frequency_error;
    kept[KEPT_TIME_LEFT] = wake.time_left;
    kept[KEPT_JUDGED_AT] = recording->time;
    if (wake.kind == WAKE_PERIODIC && kept[KEPT_FIRST_PERIODIC_AT] == 0)
        kept[KEPT_FIRST_PERIODIC_AT] = recording->time;
}

double monitor_tone_error(const Recording *recording, int microphone, Segments segments) {
    const Point at = recording->observers[microphone];
    const double mach = recording->setup.mach;
    double lobes = 1e-300;
    for (int b = 0; b < recording->setup.body_count; b++) {
        const Signal lift = recording_force(recording, b, 1);
        const double force = sqrt(0.5) * signal_moments(lift, segments_interval(segments)).rms;
        const Point abreast = {0, distance(at, recording->setup.bodies[b].center)};
        lobes += cabs(exact_dipole((Stream){1 / mach, mach}, 2 * M_PI * segments.frequency, 0,
                                   force, abreast));
    }
    return measure_error(recording_pressure(recording, microphone),
                         recording_force(recording, 0, 1), recording_delay(recording, at), segments,
                         NULL_FLOOR * lobes);
}

/* The error is 1 until the sound is valid over all the time measured. The earlier fits that it is
 * compared with need not be: if they are not, they differ. The error of an irregular wake's sound
 * is statistical, and is reported but not waited for. */
static double sound_error(const Recording *recording) {
    const Wake wake = recording_wake(recording);
    if (wake.frequency == 0)
        return 1;
    const Segments segments = segments_for(wake, recording->time);
    if (segments_interval(segments).from < recording->sound[KEPT_VALID_FROM])
        return 1;
    double error = 0;
    for (int m = 0; wake.kind != WAKE_IRREGULAR && m < recording->microphones.channels; m++)
        error = larger(error, monitor_tone_error(recording, m, segments));
    return smaller(error, 1);
}

static void judge_tone(Recording *recording) {
    double *kept = recording->sound;
    kept[KEPT_SOUND_ERROR] = sound_error(recording);
    kept[KEPT_SOUND_SETTLED] =
        kept[KEPT_SOUND_ERROR] <=
        SOUND_TOLERANCE * (kept[KEPT_SOUND_SETTLED] != 0 ? SETTLING_HYSTERESIS : 1);
}

Status monitor_update(Recording *recording, Error *error) {
    const double time = recording->time;
    if (time - recording->wake[KEPT_JUDGED_AT] < larger(recording->largest, time / 200))
        return STATUS_OK;
    Wake wake = recording_wake(recording);
    TRY(wake_judge(&recording->forces, recording->largest, &wake, error));
    keep_wake(recording, wake);
    if (recording_has_sound(recording))
        judge_tone(recording);
    return STATUS_OK;
}

static bool exceeds_time_limit(const Recording *recording, double time) {
    const Wake wake = recording_wake(recording);
    const double since =
        larger(recording->sound[KEPT_VALID_FROM], recording->wake[KEPT_FIRST_PERIODIC_AT]);
    if (recording_has_sound(recording) && wake.kind == WAKE_PERIODIC)
        return (time - since) * wake.frequency > MOST_SOUND_PERIODS;
    return time > recording->sound[KEPT_VALID_FROM] + LONGEST_RUN * recording->largest;
}

bool monitor_finished(const Recording *recording, double time) {
    if (!isnan(recording->setup.end))
        return time >= recording->setup.end * (1 - 1e-10);
    const WakeKind kind = recording_wake(recording).kind;
    const bool sound_settled =
        !recording->setup.computes_sound || recording->sound[KEPT_SOUND_SETTLED] != 0;
    return kind == WAKE_STEADY || (kind != WAKE_DEVELOPING && sound_settled) ||
           exceeds_time_limit(recording, time);
}

double monitor_expected_end(const Recording *recording, double time, double sound_delay) {
    if (!isnan(recording->setup.end))
        return recording->setup.end;
    const Wake wake = recording_wake(recording);
    const double developed = larger(recording->wake[KEPT_JUDGED_AT] + wake.time_left, time);
    if (!recording->setup.computes_sound || wake.kind == WAKE_STEADY)
        return developed;
    Wake likely = wake;
    likely.frequency = wake.frequency > 0 ? wake.frequency : 0.2 / recording->largest;
    const double valid_from = recording_has_sound(recording) ? recording->sound[KEPT_VALID_FROM]
                                                             : developed + sound_delay;
    const double measured =
        valid_from + interval_length(segments_interval(segments_for(likely, time)));
    return larger(larger(developed, measured), time + 0.5 / likely.frequency);
}

RunPhase monitor_phase(const Recording *recording) {
    static const RunPhase of_wake[] = {[WAKE_DEVELOPING] = RUN_WAKE_DEVELOPS,
                                       [WAKE_STEADY] = RUN_WAKE_STEADY,
                                       [WAKE_PERIODIC] = RUN_WAKE_PERIODIC,
                                       [WAKE_IRREGULAR] = RUN_WAKE_IRREGULAR};
    const Wake wake = recording_wake(recording);
    if (recording_has_sound(recording) && wake.ready) {
        if (recording->wake[KEPT_JUDGED_AT] < recording->sound[KEPT_VALID_FROM])
            return RUN_SOUND_SPREADS;
        if (recording->sound[KEPT_SOUND_SETTLED] == 0)
            return RUN_TONE_SETTLES;
    }
    return of_wake[wake.kind];
}

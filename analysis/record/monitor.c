#include "analysis/record/monitor.h"

#include "analysis/record/averages.h"
#include "analysis/record/run_length.h"
#include "analysis/record/transient.h"
#include "analysis/signals/settling.h"

static const double SOUND_TOLERANCE = 2.3e-3; /* 0.02 dB */
static const double NULL_FLOOR = 0.3;         /* of the amplitude in the lobes */
/* The time limits: in the time that the stream takes to pass a body, and in periods of sound. */
static const double LONGEST_RUN = 1500, LONGEST_AVERAGING = 2400, MOST_SOUND_PERIODS = 40;

static const double AVERAGE_EVERY = 8; /* times that the stream takes to pass a body */
/* The fields' averages start again if this part of them turns out to lie in the transient. */
static const double TAINTED = 0.2;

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
 * compared with need not be: if they are not, they differ. */
static double sound_error(const Recording *recording) {
    const Wake wake = recording_wake(recording);
    if (wake.frequency == 0)
        return 1;
    const Segments segments = segments_for(wake, recording->time);
    if (segments_interval(segments).from < recording->sound[KEPT_VALID_FROM])
        return 1;
    double error = 0;
    for (int m = 0; m < recording->microphones.channels; m++)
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

/* It shares the kept error with the tone, as a ratio of amplitudes less 1; 1 means unknown. */
static Status judge_average(Recording *recording, Error *error) {
    RunningAverage average;
    TRY(recording_running_average(recording, &average, error));
    const bool stationary =
        recording->setup.span.planes == 0 || recording->turbulence[KEPT_TRANSIENT_IS_OVER] != 0;
    recording->averaged_periods = average.periods;
    recording->average_power = average.power;
    recording->sound[KEPT_SOUND_SETTLED] = 0;
    recording->sound[KEPT_SOUND_ERROR] = stationary && average.periods >= FEWEST_AVERAGED_PERIODS
                                             ? smaller(pow(10, average.error / 20) - 1, 1)
                                             : 1;
    return STATUS_OK;
}

double monitor_level_error(const Recording *recording) {
    const double error = recording->sound[KEPT_SOUND_ERROR];
    return recording_wake(recording).kind == WAKE_IRREGULAR && error < 1 ? 20 * log10(1 + error)
                                                                         : NAN;
}

bool monitor_has_averaged(const Recording *recording) {
    return monitor_level_error(recording) <= recording->setup.level_error;
}

static void schedule_field_averages(Recording *recording, const WakeTransient *transient,
                                    Wake wake) {
    const double time = recording->time, end = recording->setup.end;
    double *from = &recording->turbulence[KEPT_FIELDS_FROM];
    const bool developed = transient->is_over || wake.kind != WAKE_DEVELOPING;
    const bool is_late = time >= 0.5 * end;
    if (*from == 0 ? developed || is_late
                   : transient->is_over && !is_late && wake.kind == WAKE_IRREGULAR &&
                         transient->end - *from > TAINTED * (time - *from))
        *from = time;
}

double monitor_fields_from(const Recording *recording) {
    const double from = recording->turbulence[KEPT_FIELDS_FROM];
    return from > 0 ? from : NAN;
}

/* A wake that repeats, and that does not grow three-dimensional, is judged as in two dimensions.
 * Any other is irregular from the end of its transient. */
static Status judge_with_span(Recording *recording, WakeKind was, Wake *wake, Error *error) {
    WakeTransient transient;
    TRY(transient_find(recording, &transient, error));
    recording->turbulence[KEPT_TRANSIENT_END] = transient.end;
    recording->turbulence[KEPT_TRANSIENT_IS_OVER] = transient.is_over;
    const bool repeats = wake->kind == WAKE_PERIODIC || wake->kind == WAKE_STEADY;
    if (!repeats || transient_span_grows(recording)) {
        const bool irregular =
            was == WAKE_IRREGULAR || (transient.is_over && transient.is_modulated);
        wake->kind = irregular && transient.frequency > 0 ? WAKE_IRREGULAR : WAKE_DEVELOPING;
        if (wake->kind == WAKE_IRREGULAR)
            *wake = wake_of_statistics(&recording->forces, transient.frequency,
                                       (Interval){transient.end, recording->time});
        wake->ready |= wake->frequency * recording->time >= PERIODS_BEFORE_SOUND;
    }
    schedule_field_averages(recording, &transient, *wake);
    return STATUS_OK;
}

Status monitor_update(Recording *recording, Error *error) {
    const double time = recording->time, before = recording->wake[KEPT_JUDGED_AT];
    if (time - before < larger(recording->largest, time / 200))
        return STATUS_OK;
    Wake wake = recording_wake(recording);
    const WakeKind was = wake.kind;
    TRY(wake_judge(&recording->forces, recording->largest, &wake, error));
    if (time < recording->setup.not_before)
        wake.kind = WAKE_DEVELOPING;
    if (recording->setup.span.planes > 0)
        TRY(judge_with_span(recording, was, &wake, error));
    keep_wake(recording, wake);
    const double every = AVERAGE_EVERY * recording->largest;
    if (wake.kind == WAKE_IRREGULAR)
        return was != WAKE_IRREGULAR || floor(time / every) > floor(before / every)
                   ? judge_average(recording, error)
                   : STATUS_OK;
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
    return time >
           larger(recording->sound[KEPT_VALID_FROM], recording->setup.not_before) +
               (wake.kind == WAKE_IRREGULAR ? LONGEST_AVERAGING : LONGEST_RUN) * recording->largest;
}

bool monitor_finished(const Recording *recording, double time) {
    if (!isnan(recording->setup.end))
        return time >= recording->setup.end * (1 - 1e-10);
    const WakeKind kind = recording_wake(recording).kind;
    if (kind == WAKE_IRREGULAR)
        return monitor_has_averaged(recording) || exceeds_time_limit(recording, time);
    const bool sound_settled =
        !recording->setup.computes_sound || recording->sound[KEPT_SOUND_SETTLED] != 0;
    return kind == WAKE_STEADY || (kind != WAKE_DEVELOPING && sound_settled) ||
           exceeds_time_limit(recording, time);
}

/* The standard error falls as the square root of the time averaged. */
static double end_of_averaging(const Recording *recording, double sound_delay) {
    const RecordingSetup *setup = &recording->setup;
    const double period = 1 / recording_wake(recording).frequency, time = recording->time;
    double from = recording_measured_interval(recording).from;
    if (setup->computes_sound && setup->microphone_count > 0)
        from = larger(from + recording_delay(recording, recording->observers[0]),
                      recording_has_sound(recording) ? recording->sound[KEPT_VALID_FROM]
                                                     : time + sound_delay);
    const double error = monitor_level_error(recording);
    const double needed = isnan(error) ? run_periods_to_average(setup->level_error) * period
                                       : (time - from) * square(error / setup->level_error);
    return larger(from + smaller(needed, LONGEST_AVERAGING * recording->largest), time + period);
}

/* Of a wake that is developing: whether it is on its way to being irregular, it seems. */
static double end_if_irregular(const Recording *recording, double time, double sound_delay) {
    const RecordingSetup *setup = &recording->setup;
    const Wake wake = recording_wake(recording);
    const double period = wake.frequency > 0 ? 1 / wake.frequency : 5 * recording->largest;
    const bool planned = setup->planned_end > FEWEST_AVERAGED_PERIODS * period;
    if (!planned && !(time > 0.5 * FEWEST_AVERAGED_PERIODS * period && wake.force_error > 0.1))
        return 0;
    const WakeOutlook outlook = {
        .period = period,
        .reynolds = INFINITY,
        .three_dimensional = setup->span.planes > 0,
        .level_error = setup->level_error,
        .not_before = larger(setup->not_before, setup->span.planes > 0 ? 0.5 * time : 1.1 * time),
        .sound_delay = setup->computes_sound ? sound_delay : 0};
    return run_expected_length(&outlook).end;
}

double monitor_expected_end(const Recording *recording, double time, double sound_delay) {
    if (!isnan(recording->setup.end))
        return recording->setup.end;
    const Wake wake = recording_wake(recording);
    if (wake.kind == WAKE_IRREGULAR)
        return end_of_averaging(recording, sound_delay);
    const bool nearly_periodic = wake.kind != WAKE_DEVELOPING || wake.force_error < 0.01;
    if (!nearly_periodic && end_if_irregular(recording, time, sound_delay) > time)
        return end_if_irregular(recording, time, sound_delay);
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
    if (recording->setup.span.planes > 0 && recording->turbulence[KEPT_TRANSIENT_IS_OVER] == 0 &&
        (wake.kind == WAKE_IRREGULAR || (wake.kind == WAKE_DEVELOPING && wake.ready)))
        return RUN_TRANSIENT;
    if (recording_has_sound(recording) && wake.ready) {
        if (recording->wake[KEPT_JUDGED_AT] < recording->sound[KEPT_VALID_FROM])
            return RUN_SOUND_SPREADS;
        if (recording->sound[KEPT_SOUND_SETTLED] == 0 && wake.kind != WAKE_IRREGULAR)
            return RUN_TONE_SETTLES;
    }
    return of_wake[wake.kind];
}

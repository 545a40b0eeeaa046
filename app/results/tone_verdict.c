/* The status of a run with bodies, and the warnings that go with its answer. */
#include "app/results/tone_state.h"

#include "analysis/record/monitor.h"

static const double NEARLY_SETTLED = 0.1; /* of the forces, relatively */

/* A two-dimensional irregular wake stays "unsettled", however long it is averaged. */
static const char *judge_averages(const ToneRecord *record, const char *advice) {
    const Recording *recording = &record->recording;
    Solver *solver = record->solver;
    const double error = monitor_level_error(recording);
    const bool has_span = record->setup.planes > 0;
    if (!has_span)
        solver_warn(solver,
                    "the wake does not repeat, so there is no settled tone: the figures are "
                    "averages, and the forces are uncertain by about %.1f %%",
                    100 * tone_record_wake(record).force_error);
    if (monitor_has_averaged(recording))
        return has_span ? "settled" : "unsettled";
    if (has_span && recording->turbulence[KEPT_TRANSIENT_IS_OVER] == 0)
        solver_warn(solver,
                    "the wake's start-up transient may not be over: the figures are averages over "
                    "the later half of the run, and may be far out; %s",
                    advice);
    else if (isnan(error))
        solver_warn(solver,
                    "fewer than %.0f periods were averaged, so the error bars are themselves "
                    "uncertain; %s",
                    FEWEST_AVERAGED_PERIODS, advice);
    else
        solver_warn(solver,
                    "the standard error of averaging is %.2f dB, above the %g dB of "
                    "averaging.level_error; %s",
                    error, recording->setup.level_error, advice);
    return "unsettled";
}

static const char *judge_status(const ToneRecord *record) {
    Solver *solver = record->solver;
    const Wake wake = tone_record_wake(record);
    const double sound_error = record->recording.sound[KEPT_SOUND_ERROR];
    const char *advice = isnan(record->recording.setup.end)
                             ? "go on with --resume and a later time.end"
                             : "give a later time.end, or none";
    if (wake.kind == WAKE_STEADY) {
        solver_warn(solver, "the wake is steady, so there is no tone");
        return "steady";
    }
    if (wake.kind == WAKE_IRREGULAR ||
        (record->setup.planes > 0 && recording_is_averaged(&record->recording)))
        return judge_averages(record, advice);
    if (record->setup.computes_sound && wake.ready && sound_error >= 1)
        solver_warn(solver, "the sound has not had time to settle; %s", advice);
    else if (wake.kind == WAKE_DEVELOPING && wake.ready && wake.force_error < NEARLY_SETTLED)
        solver_warn(solver, "the wake has not quite settled, and may yet change by %.2f %%; %s",
                    100 * larger(wake.force_error, wake.frequency_error), advice);
    else if (wake.kind == WAKE_DEVELOPING)
        solver_warn(solver, "the wake is neither steady nor periodic yet; %s", advice);
    else if (record->setup.computes_sound && record->recording.sound[KEPT_SOUND_SETTLED] == 0)
        solver_warn(solver, "the tone has not settled, and may yet change by %.2f dB; %s",
                    20 * log10(1 + sound_error), advice);
    else
        return "settled";
    return "unsettled";
}

static void warn_of_short_span(const ToneRecord *record, const json_t *bodies) {
    const Conditions *conditions = record->setup.conditions;
    if (record->setup.planes == 0 || !tone_record_is_broadband(record))
        return;
    const bool matters = conditions->microphone_count > 0 && !isinf(conditions->span) &&
                         isinf(conditions->correlation_length);
    for (size_t b = 0; b < json_array_size(bodies); b++)
        if (isnan(json_get(json_array_get(bodies, b), "correlation_length")))
            solver_warn(record->solver,
                        "the periodic span is too short to measure the correlation length of body "
                        "%zu's lift, which is over half of it%s; raise grid.span.length",
                        b + 1,
                        matters ? ": the level for the real length uses an extrapolated one, and "
                                  "has a wider error bar"
                                : "");
}

static void warn_of_unheard_sound(const ToneRecord *record, const json_t *microphones) {
    if (!record->setup.computes_sound || !tone_record_is_broadband(record))
        return;
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *microphone = json_array_get(microphones, m);
        if (isnan(json_get(microphone, "level"))) {
            solver_warn(record->solver,
                        "the microphone `%s` has heard too little of the computed sound to give "
                        "its level, and has only the analogies; give a later time.end, or none",
                        json_string_value(json_object_get(microphone, "name")));
            return;
        }
    }
}

static void warn_of_coarse_acoustic_grid(const ToneRecord *record, const json_t *microphones) {
    const double tone = tone_record_wake(record).frequency / record->setup.conditions->units.time;
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *microphone = json_array_get(microphones, m);
        if (json_get(microphone, "resolved_frequency") < tone &&
            !isnan(json_get(microphone, "level"))) {
            const double lost = json_get(json_object_get(microphone, "dipole"), "level") -
                                json_get(microphone, "level");
            char gap[80] = "";
            if (lost > 1)
                snprintf(gap, sizeof gap, ", where it is %.0f dB below the exact dipole", lost);
            solver_warn(
                record->solver,
                "the acoustic grid may damp the tone by over 1 dB on its way to the microphone "
                "`%s`%s: raise acoustic.points_per_wavelength",
                json_string_value(json_object_get(microphone, "name")), gap);
            return;
        }
    }
}

/* Beside the answer of a two-dimensional run whose real wake is not. */
static void put_caution(const ToneRecord *record, json_t *summary) {
    const json_t *estimate = json_object_get(summary, "estimate");
    const json_t *microphones = json_object_get(summary, "microphones");
    if (record->setup.planes > 0 ||
        !(json_get(estimate, "rod_reynolds") > WAKE_IS_THREE_DIMENSIONAL * (1 + 1e-9)))
        return;
    double loudest = -INFINITY;
    double excess =
        20 * log10(json_get(json_array_get(json_object_get(summary, "bodies"), 0), "lift_rms") /
                   json_get(estimate, "lift_rms"));
    const char *what = "rms lift";
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *microphone = json_array_get(microphones, m);
        const double level = json_get(sound_main_level(microphone), "level");
        if (level > loudest && !isnan(json_get(microphone, "above_estimate"))) {
            loudest = level;
            excess = json_get(microphone, "above_estimate");
            what = "sound pressure level";
        }
    }
    if (isfinite(excess))
        json_object_set_new(
            summary, "caution",
            json_sprintf(
                "This two-dimensional %s is %.1f dB %s the estimate from measurements on real "
                "rods, whose wakes are three-dimensional above Re 190. To compute that wake, %s.",
                what, fabs(excess), excess >= 0 ? "above" : "below",
                tone_record_way_to_3d(record->solver)));
}

void tone_record_judge(ToneRecord *record, json_t *summary) {
    record->status = judge_status(record);
    json_object_set_new(summary, "status", json_string(record->status));
    warn_of_short_span(record, json_object_get(summary, "bodies"));
    warn_of_unheard_sound(record, json_object_get(summary, "microphones"));
    warn_of_coarse_acoustic_grid(record, json_object_get(summary, "microphones"));
    put_caution(record, summary);
}

/* What the microphones of `solver: acoustic` measured, beside the exact solution where there is
 * one: in a free stream, and for a pulse beside one circle. */
#include "analysis/signals/tone.h"
#include "analysis/sound/exact.h"
#include "analysis/sound/pulse_error.h"
#include "app/results/sound_json.h"
#include "app/setups/split/sound_alone.h"

static long samples_taken(const SoundAlone *run) {
    return (run->base.steps + run->steps_a_sample - 1) / run->steps_a_sample;
}

/* A microphone's history, oldest first, in `work`, which holds 2 MOST_SAMPLES. */
static Signal microphone_signal(const SoundAlone *run, int m, double *work) {
    const long samples = samples_taken(run);
    double *time = work, *pressure = work + MOST_SAMPLES;
    int count = 0;
    for (long k = samples > MOST_SAMPLES ? samples - MOST_SAMPLES : 0; k < samples; k++, count++) {
        time[count] = run->history[k % MOST_SAMPLES];
        pressure[count] = run->history[(m + 1L) * MOST_SAMPLES + k % MOST_SAMPLES];
    }
    return (Signal){.time = time, .value = pressure, .count = count};
}

static Point relative(Point point, Point origin) {
    return (Point){point.x - origin.x, point.y - origin.y};
}

static void put_tone(json_t *object, double complex tone) {
    json_put(object, "amplitude", cabs(tone));
    json_put(object, "phase", degrees(carg(tone)));
}

static bool tone_has_settled(const SoundAlone *run) {
    return run->base.time >= run->settled_from + (PERIODS_MEASURED - 0.5) * run->source.wavelength;
}

static void add_tone(const SoundAlone *run, int m, json_t *entry, double *work) {
    const GaussianSource *source = &run->source;
    const Signal signal = microphone_signal(run, m, work);
    const Interval last =
        interval_before(signal_interval(signal).to, PERIODS_MEASURED * source->wavelength, 0);
    const double complex computed =
        tone_has_settled(run) ? tone_fit(signal, last, 1 / source->wavelength).harmonic[0] : NAN;
    put_tone(entry, computed);
    if (run->arrangement.count > 0)
        return;
    const double complex exact =
        source->amplitude *
        exact_gaussian_source((Stream){1, run->conditions.mach}, 2 * M_PI / source->wavelength,
                              gaussian_rate(source),
                              relative(run->conditions.microphones[m].at, source->center));
    json_t *solution = json_object(), *difference = json_object();
    put_tone(solution, exact);
    json_put(difference, "level", 20 * log10(cabs(computed / exact)));
    json_put(difference, "phase", degrees(carg(computed / exact)));
    json_object_set_new(solution, "difference", difference);
    json_object_set_new(entry, "exact", solution);
}

/* False for bodies other than one circle, which have no exact solution. */
static bool describe_pulse(const SoundAlone *run, GaussianPulse *pulse) {
    *pulse = (GaussianPulse){.center = run->source.center,
                             .half_width = run->source.half_width,
                             .amplitude = run->source.amplitude,
                             .mach = run->conditions.mach};
    if (run->arrangement.count == 0)
        return true;
    pulse->cylinder_radius = 0.5 * run->arrangement.body->size;
    pulse->cylinder_center = run->arrangement.body->center;
    return run->arrangement.count == 1 &&
           setting_is(setting_item(run->base.settings, "bodies", 0), "shape", "circle");
}

static void add_pulse(const SoundAlone *run, int m, json_t *entry, double *work) {
    const Signal signal = microphone_signal(run, m, work);
    double peak = 0;
    for (long k = 0; k < signal.count; k++)
        peak = larger(peak, fabs(signal.value[k]));
    json_put(entry, "peak", peak);
    GaussianPulse pulse;
    PulseError found;
    if (!describe_pulse(run, &pulse) ||
        !pulse_error(&pulse, run->conditions.microphones[m].at, signal, &found))
        return;
    json_t *solution = json_object();
    json_put(solution, "peak", found.exact_peak);
    json_put(solution, "largest_error", found.largest_error);
    json_object_set_new(entry, "exact", solution);
}

Status sound_alone_conclude(Solver *solver, json_t *summary, Error *error) {
    const SoundAlone *run = (const SoundAlone *)solver;
    double *work = POOL_NEW(&solver->pool, double, 2 * MOST_SAMPLES);
    TRY(pool_check(&solver->pool, error));
    const bool settled = !run->source.harmonic || tone_has_settled(run);
    if (!settled)
        solver_warn(solver, "the run ended before the tone had settled at every microphone");
    if (!run->source.harmonic && samples_taken(run) > MOST_SAMPLES)
        solver_warn(solver, "the peaks are those of the last %d samples; microphones.csv has all",
                    MOST_SAMPLES);
    json_t *microphones = json_array();
    for (int m = 0; m < run->conditions.microphone_count; m++) {
        const Microphone *microphone = &run->conditions.microphones[m];
        json_t *entry = json_pack("{s:s, s:f, s:f, s:f, s:f}", "name", microphone->name, "r",
                                  hypot(microphone->at.x, microphone->at.y), "angle",
                                  microphone->angle, "x", microphone->at.x, "y", microphone->at.y);
        (run->source.harmonic ? add_tone : add_pulse)(run, m, entry, work);
        json_array_append_new(microphones, entry);
    }
    json_object_set_new(summary, "status", json_string(settled ? "settled" : "unsettled"));
    json_object_set_new(summary, "microphones", microphones);
    json_object_set_new(summary, "resolution",
                        json_pack("{s:f, s:f}", "time_step", solver->plan.time_step,
                                  "points_per_wavelength", solver->plan.points_per_wavelength));
    return STATUS_OK;
}

void sound_alone_describe(const Solver *solver, const json_t *summary, FILE *stream) {
    const bool harmonic = ((const SoundAlone *)solver)->source.harmonic;
    const json_t *microphones = json_object_get(summary, "microphones");
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *entry = json_array_get(microphones, m);
        const json_t *exact = json_object_get(entry, "exact");
        const json_t *difference = json_object_get(exact, "difference");
        fprintf(stream,
                "%s at r = %g, %g degrees: ", json_string_value(json_object_get(entry, "name")),
                json_get(entry, "r"), json_get(entry, "angle"));
        if (!harmonic)
            fprintf(stream, "peak %.4e", json_get(entry, "peak"));
        else if (isnan(json_get(entry, "amplitude")))
            fputs("no settled tone", stream);
        else
            fprintf(stream, "amplitude %.4e, phase %.1f degrees", json_get(entry, "amplitude"),
                    json_get(entry, "phase"));
        if (isfinite(json_get(exact, "largest_error")))
            fprintf(stream, "; within %.2f %% of the exact pulse",
                    100 * json_get(exact, "largest_error"));
        if (isfinite(json_get(difference, "level")))
            fprintf(stream, "; %+.3f dB and %+.2f degrees from the exact tone",
                    json_get(difference, "level"), json_get(difference, "phase"));
        fputc('\n', stream);
    }
}

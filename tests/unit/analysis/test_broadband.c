/* The sound of a random line force, against Phillips's (1956) closed form for a compact rod:
 *
 *     S_p(f) = S_CL(f) (M f / 4r)^2 L l,   l = 2 Lambda (1 - (Lambda / L) (1 - exp(-L / Lambda))).
 */
#include "analysis/record/monitor.h"
#include "analysis/record/sections.h"
#include "analysis/record/tone_measures.h"
#include "analysis/signals/statistics.h"
#include "analysis/signals/synthesis.h"
#include "analysis/sound/wall_integral.h"
#include "tests/unit/check.h"
#include "tests/unit/random_wake.h"

static const double MACH = 0.01, FAR = 1e5, STROUHAL = 0.2;
static const RecordedBody ROD = {.size = 1};
static const ObserverPlace ABREAST = {{0, 1e5}, 0};

static RandomWake shedding(double span, int planes, uint64_t seed) {
    return (RandomWake){.frequency = STROUHAL,
                        .rms = 0.4,
                        .memory = 6,
                        .correlation_length = 3,
                        .planes = planes,
                        .span = span,
                        .step = 0.4,
                        .seed = seed * 0x9E3779B97F4A7C15u};
}

static void start_recording(Recording *recording, const RandomWake *wake, double length,
                            Pool *pool) {
    Error error;
    const RecordingSetup setup = {.mach = MACH,
                                  .bodies = &ROD,
                                  .body_count = 1,
                                  .microphones = &ABREAST,
                                  .microphone_count = 1,
                                  .end = NAN,
                                  .span = {wake->planes, wake->span},
                                  .real_span = {length, INFINITY},
                                  .level_error = 1};
    assert_ok(recording_create(recording, &setup, pool, &error));
}

/* `coherent` is a lift that all planes share, and `share` scales the random one. */
static void add_sample(Recording *recording, RandomWake *wakes, int count, double time,
                       double coherent, double share) {
    ToneSample *sample = recording_sample(recording, time);
    const int planes = wakes->planes;
    double lift[RANDOM_WAKE_MOST_PLANES] = {0};
    for (int w = 0; w < count; w++) {
        random_wake_advance(&wakes[w]);
        random_wake_add(&wakes[w], time, lift);
    }
    sample->drag[0] = 1.1 + 0.3 * coherent;
    sample->lift[0] = 0;
    for (int p = 0; p < planes; p++) {
        sample->section_drag[p] = sample->drag[0];
        sample->section_lift[p] = share * lift[p] + coherent * cos(2 * M_PI * STROUHAL * time);
        sample->lift[0] += sample->section_lift[p] / planes;
    }
    recording_add(recording);
}

/* A wake that is irregular from the start, and is not judged. */
static void record_periods(Recording *recording, RandomWake *wakes, int count, double periods,
                           Pool *pool) {
    start_recording(recording, wakes, INFINITY, pool);
    recording->wake[KEPT_KIND] = WAKE_IRREGULAR;
    recording->wake[KEPT_FREQUENCY] = STROUHAL;
    for (int w = 0; w < count; w++)
        random_wake_start(&wakes[w]);
    for (int step = 1; step * wakes->step * STROUHAL <= periods; step++)
        add_sample(recording, wakes, count, step * wakes->step, 0, 1);
}

static double exact_power(const RandomWake *wakes, int count, double L, double low, double high) {
    enum { POINTS = 200 };
    double power = 0;
    for (const RandomWake *wake = wakes; wake < wakes + count; wake++) {
        const double ratio = wake->correlation_length / L;
        const double l = 2 * wake->correlation_length * (1 + ratio * expm1(-1 / ratio));
        for (int k = 0; k < POINTS; k++) {
            const double f = low + (high - low) * (k + 0.5) / POINTS;
            power += random_wake_density(wake, f) * square(MACH * f / (4 * FAR)) * L * l *
                     (high - low) / POINTS;
        }
    }
    return power;
}

static ObserverSound sound_of(const BroadbandSources *sources, Span span, Pool *pool) {
    Error error;
    ObserverSound sound;
    const ObserverRequest request = {.place = ABREAST, .span = span};
    assert_ok(broadband_sound(sources, &request, (ComputedSound){0}, &sound, pool, &error));
    return sound;
}

static double decibels(double ratio) {
    return 10 * log10(ratio);
}

/* A second peak has a third of the first's correlation length, so that no one length serves. */
static void
level_and_spectrum_are_exact_from_a_tenth_to_a_hundred_correlation_lengths(void **state) {
    (void)state;
    enum { RECORDS = 6, LENGTHS = 4, BANDS = 6 };
    static const double edges[BANDS + 1] = {0.1, 0.18, 0.2, 0.22, 0.3, 0.42, 0.5};
    double power[LENGTHS][BANDS] = {{0}}, length = 0, rms = 0;
    RandomWake wakes[2];
    for (int record = 0; record < RECORDS; record++) {
        wakes[0] = shedding(16, 24, 2 * (uint64_t)record + 1);
        wakes[1] = shedding(16, 24, 2 * (uint64_t)record + 2);
        wakes[1].frequency = 0.42;
        wakes[1].rms = 0.1;
        wakes[1].correlation_length = 1;
        Pool pool = {0};
        Error error;
        Recording recording;
        BroadbandSources sources;
        record_periods(&recording, wakes, 2, 600, &pool);
        assert_ok(recording_broadband_sources(&recording, false, &sources, &pool, &error));
        for (int n = 0; n < LENGTHS; n++) {
            const ObserverSound sound =
                sound_of(&sources, (Span){0.3 * pow(10, n), INFINITY}, &pool);
            for (int b = 0; b < BANDS; b++)
                power[n][b] += spectrum_power(&sound.analogy[ANALOGY_DIPOLE].finite_spectrum,
                                              edges[b], edges[b + 1]) /
                               RECORDS;
            length += sound.correlation_length / (RECORDS * LENGTHS);
        }
        ForceStatistics forces;
        assert_ok(recording_force_statistics(&recording, 0, &forces, &error));
        rms += forces.section_lift_rms / RECORDS;
        pool_release(&pool);
    }
    assert_near(length, 3, 0.15);
    assert_near(rms, hypot(0.4, 0.1), 0.01);
    for (int n = 0; n < LENGTHS; n++) {
        const double L = 0.3 * pow(10, n);
        const double peak = power[n][0] + power[n][1] + power[n][2] + power[n][3];
        double worst = 0;
        for (int b = 0; b < BANDS; b++)
            worst = larger(worst, fabs(decibels(power[n][b] /
                                                exact_power(wakes, 2, L, edges[b], edges[b + 1]))));
        const double miss = decibels(peak / exact_power(wakes, 2, L, 0.1, 0.3));
        print_message(
            "%5.1f correlation lengths: level out by %.2f dB, the worst band by %.2f dB\n", L / 3,
            miss, worst);
        assert_near(miss, 0, 0.5);
        assert_below(worst, 0.5);
    }
}

/* Of 50 draws, 34 +- 3.3 should lie within one standard error, and 46 +- 2 within two: the error is
 * itself estimated, with about ten degrees of freedom. */
static void the_error_bar_holds_the_truth_as_often_as_it_claims(void **state) {
    (void)state;
    enum { SEEDS = 50 };
    const double lengths[] = {0.3, 300};
    int within[2][2] = {{0}};
    for (int seed = 0; seed < SEEDS; seed++) {
        RandomWake wake = shedding(16, 16, 100 + (uint64_t)seed);
        Pool pool = {0};
        Error error;
        Recording recording;
        BroadbandSources sources;
        record_periods(&recording, &wake, 1, 60, &pool);
        assert_ok(recording_broadband_sources(&recording, false, &sources, &pool, &error));
        for (int n = 0; n < 2; n++) {
            const ObserverSound sound = sound_of(&sources, (Span){lengths[n], INFINITY}, &pool);
            const SoundMeasure *dipole = &sound.analogy[ANALOGY_DIPOLE];
            const double miss = decibels(0.5 * square(cabs(dipole->harmonic[0])) /
                                         exact_power(&wake, 1, lengths[n], 0.1, 0.3)) +
                                dipole->span_gain;
            for (int k = 0; k < 2; k++)
                within[n][k] += fabs(miss) <= (k + 1) * level_error_total(sound.finite_error);
        }
        pool_release(&pool);
    }
    for (int n = 0; n < 2; n++) {
        print_message("length %g: %d of %d within one standard error, %d within two\n", lengths[n],
                      within[n][0], SEEDS, within[n][1]);
        assert_between(within[n][0], 27, 41);
        assert_between(within[n][1], 42, 50);
    }
}

static void a_short_span_cannot_tell_the_correlation_length_and_a_given_one_is_used(void **state) {
    (void)state;
    RandomWake wake = shedding(2, 8, 7);
    Pool pool = {0};
    Error error;
    Recording recording;
    BroadbandSources sources;
    ForceStatistics forces;
    record_periods(&recording, &wake, 1, 100, &pool);
    assert_ok(recording_force_statistics(&recording, 0, &forces, &error));
    assert_true(isnan(forces.correlation_length));
    assert_ok(recording_broadband_sources(&recording, false, &sources, &pool, &error));
    assert_above(sound_of(&sources, (Span){30, INFINITY}, &pool).finite_error.span, 3);
    assert_below(sound_of(&sources, (Span){0.3, INFINITY}, &pool).finite_error.span, 0.3);

    const ObserverSound given = sound_of(&sources, (Span){300, 10}, &pool);
    const Spectrum *spectrum = &given.analogy[ANALOGY_DIPOLE].finite_spectrum;
    const double expected =
        square(forces.section_lift_rms * MACH * STROUHAL / (4 * FAR)) * 300 * 20 * (1 - 10.0 / 300);
    assert_near(decibels(spectrum_power(spectrum, 0.1, 0.3) / expected), 0, 0.3);
    assert_near(given.finite_error.span, 0, 0);
    pool_release(&pool);
}

static void the_correlation_along_the_span_is_the_known_one(void **state) {
    (void)state;
    RandomWake wake = shedding(24, 24, 3);
    Pool pool = {0};
    Error error;
    Recording recording;
    SpanwiseCorrelation along;
    record_periods(&recording, &wake, 1, 550, &pool);
    assert_ok(sections_correlation(&recording, 0, recording_measured_interval(&recording), STROUHAL,
                                   &along, &pool, &error));
    assert_int_equal(along.count, 13);
    for (int d = 0; d < along.count; d++)
        assert_near(along.correlation[d], cosh((12 - d) / 3.0) / cosh(4), 0.1);
    pool_release(&pool);
}

/* It sheds in phase until about t = 70, while its variation along the span grows from nothing. */
static void a_run_drops_its_transient_and_stops_at_its_target(void **state) {
    (void)state;
    RandomWake wake = shedding(16, 8, 11);
    Pool pool = {0};
    Error error;
    Recording recording;
    start_recording(&recording, &wake, 30, &pool);
    random_wake_start(&wake);
    double t = 0, ready_at = 0;
    for (int step = 1; !monitor_finished(&recording, t); step++) {
        t = step * wake.step;
        const double turbulent = 1 / (1 + exp((70 - t) / 7));
        add_sample(&recording, &wake, 1, t, 1.4 * (1 - turbulent), turbulent);
        assert_ok(monitor_update(&recording, &error));
        if (ready_at == 0 && recording_wake(&recording).ready)
            ready_at = t;
    }
    const Interval averaged = recording_measured_interval(&recording);
    assert_between(ready_at, 25, 40);
    assert_between(averaged.from, 75, 130);
    assert_above(monitor_fields_from(&recording), 75);
    assert_between(interval_length(averaged) * STROUHAL, 30, 120);
    assert_below(monitor_level_error(&recording), 1);
    assert_near(recording_wake(&recording).frequency, STROUHAL, 0.02);
    assert_near(decibels(recording.average_power / exact_power(&wake, 1, 30, 0.1, 0.3)), 0, 2);

    recording.setup.level_error = 0.5 * monitor_level_error(&recording);
    assert_false(monitor_finished(&recording, t));
    assert_near((monitor_expected_end(&recording, t, 0) - averaged.from) /
                    interval_length(averaged),
                4, 0.2);
    pool_release(&pool);
}

static void a_wake_that_stays_in_phase_is_periodic(void **state) {
    (void)state;
    RandomWake wake = shedding(4, 4, 1);
    wake.step = 0.1;
    Pool pool = {0};
    Error error;
    Recording recording;
    start_recording(&recording, &wake, 30, &pool);
    double t = 0;
    for (int step = 1; !monitor_finished(&recording, t); step++) {
        t = step * wake.step;
        add_sample(&recording, &wake, 1, t, 0.5, 1e-3 * exp(-t / 10));
        assert_ok(monitor_update(&recording, &error));
    }
    ForceStatistics forces;
    assert_ok(recording_force_statistics(&recording, 0, &forces, &error));
    assert_int_equal(recording_wake(&recording).kind, WAKE_PERIODIC);
    assert_below(t, 60);
    assert_near(forces.section_lift_rms, 0.5 / sqrt(2), 1e-3);
    pool_release(&pool);
}

/* Three sines of no common period. Their exact sound is heard from 40 time units after they were
 * emitted, and over a few beats only, so that the power depends on where the record lies. */
static void the_analogies_are_signals_taken_when_the_sound_was_emitted(void **state) {
    (void)state;
    enum { COUNT = 2000 };
    static double time[COUNT], lift[COUNT], drag[COUNT], pressure[COUNT];
    const double frequency[] = {0.19, 0.2037, 0.61}, amplitude[] = {0.4, 0.3, 0.05}, mach = 0.2;
    const Point at = {-100, 150}, offset = {0, 0.8};
    for (int k = 0; k < COUNT; k++) {
        time[k] = 0.1 * k;
        for (int n = 0; n < COUNT_OF(frequency); n++) {
            const double omega = 2 * M_PI * frequency[n];
            lift[k] += amplitude[n] * cos(omega * time[k]);
            pressure[k] +=
                creal(exact_dipole((Stream){1 / mach, mach}, omega, 0, -0.5 * amplitude[n], at) *
                      cexp(-I * omega * time[k]));
        }
    }
    const Signal none = {time, drag, COUNT}, all = {time, lift, COUNT},
                 heard = {time, pressure, COUNT};
    LoadHistory body = {.force = {none, all}}, panel = {.at = offset, .force = {none, all}};
    BroadbandSources sources = {.mach = mach,
                                .frequency = 0.2,
                                .interval = {20, time[COUNT - 1]},
                                .body_count = 1,
                                .bodies = &body,
                                .panel_count = 1,
                                .panels = &panel};
    Pool pool = {0};
    Error error;
    ObserverSound sound;
    Signal dipole;
    assert_ok(wall_integral_prepare(&sources, &pool, &error));
    const ObserverRequest request = {.place = {at, 0}, .span = {INFINITY, INFINITY}};
    assert_ok(
        broadband_sound(&sources, &request, (ComputedSound){heard, 90}, &sound, &pool, &error));
    const double complex P = sound.analogy[ANALOGY_DIPOLE].harmonic[0];
    assert_below(cabs(sound.computed.harmonic[0] / P - 1), 0.005);
    assert_near(cabs(sound.computed.harmonic[2] / sound.analogy[ANALOGY_DIPOLE].harmonic[2]), 1,
                0.005);
    assert_ok(transform_signal(&sound.dipole, &dipole, &pool, &error));
    for (int k = 0; k < dipole.count; k++)
        assert_near(dipole.value[k], signal_at(heard, dipole.time[k]), 0.06 * cabs(P));

    const Stream stream = {1 / mach, mach};
    const double complex shift =
        exact_dipole(stream, 2 * M_PI * 0.195, 0, 1, (Point){at.x, at.y - offset.y}) /
        exact_dipole(stream, 2 * M_PI * 0.195, 0, 1, at);
    assert_below(cabs(sound.analogy[ANALOGY_FWH].harmonic[0] / P - shift), 0.005);
    pool_release(&pool);
}

static void an_endless_line_in_phase_gives_the_plane_sound_in_any_direction(void **state) {
    (void)state;
    const LineForce forces[] = {{{0, 0}, 0.3 * I, 1}, {{2, 1}, -0.5, 0.2 * I}};
    const Stream stream = {1 / 0.3, 0.3};
    for (int angle = 10; angle < 360; angle += 70) {
        const Point at = {20 * cos(radians(angle)), 20 * sin(radians(angle))};
        const double power = line_source_power(forces, 2, (Span){INFINITY, INFINITY}, stream, 1.2,
                                               (ObserverPlace){at, 5});
        assert_near(
            decibels(power / square(cabs(line_source_plane_pressure(forces, 2, stream, 1.2, at)))),
            0, 0.05);
    }
}

/* Out of the plane, a line of length L in phase has the directivity sinc(kL sin(e) / 2). */
static void a_line_seen_from_out_of_its_plane_has_the_directivity_of_an_array(void **state) {
    (void)state;
    const LineForce lift = {.y = 1};
    const Stream still = {10, 0};
    const Span span = {80, INFINITY};
    const double elevation = radians(40), half_phase = 0.5 * 0.1 * span.length * sin(elevation);
    const ObserverPlace above = {{0, FAR * cos(elevation)}, FAR * sin(elevation)};
    assert_near(decibels(line_source_power(&lift, 1, span, still, 1, above) /
                         line_source_power(&lift, 1, span, still, 1, ABREAST)),
                decibels(square(cos(elevation) * sin(half_phase) / half_phase)), 0.05);
}

static void synthesised_noise_has_the_spectrum_that_it_was_given(void **state) {
    (void)state;
    enum { RATE = 16384, COUNT = 2 * RATE };
    static double time[COUNT], samples[COUNT];
    Pool pool = {0};
    Error error;
    Transform heard;
    const Spectrum given = spectrum_of_zeros(400, 0.01, &pool);
    for (int k = 0; k < given.bins; k++)
        given.density[k] = 1 / (1 + square((given.frequency[k] - 1) / 0.05));
    assert_ok(synthesise_noise(&given, 1000, 1, (Clip){samples, COUNT, RATE}, &error));
    for (int k = 0; k < COUNT; k++)
        time[k] = (double)k / RATE;
    assert_ok(transform_of((Signal){time, samples, COUNT}, (Interval){0.05, 1.95}, 0.01, &heard,
                           &pool, &error));
    const Spectrum periodogram = transform_periodogram(&heard, &pool);
    for (int n = -4; n <= 4; n++) {
        const Band band = third_octave(n);
        assert_near(decibels(spectrum_power(&periodogram, band.low, band.high) /
                             spectrum_power(&given, band.low / 1000, band.high / 1000)),
                    0, 0.3);
    }
    const Spectrum smooth = band_smooth(&periodogram, 15, &pool);
    assert_near(band_peak(&smooth, 0).frequency, 1000, 5);
    assert_near(band_peak(&smooth, 0).width, 100, 15);
    assert_near(decibels(band_a_weighted_power(&given, 0.49, 0.51, 1000) /
                         spectrum_power(&given, 0.49, 0.51)),
                -3.2, 0.1);
    pool_release(&pool);
}

static void a_steady_drift_is_a_transient_that_is_not_over(void **state) {
    (void)state;
    enum { COUNT = 60 };
    double drift[COUNT], decay[COUNT];
    uint64_t seed = 5;
    for (int k = 0; k < COUNT; k++) {
        drift[k] = 0.2 * k + seeded_between(&seed, -1, 1);
        decay[k] = 20 * exp(-k / 4.0) + seeded_between(&seed, -1, 1);
    }
    assert_above(transient_count(drift, COUNT, 0), 0.5 * COUNT + 1);
    assert_between(transient_count(decay, COUNT, 0), 8, 22);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            level_and_spectrum_are_exact_from_a_tenth_to_a_hundred_correlation_lengths),
        cmocka_unit_test(the_error_bar_holds_the_truth_as_often_as_it_claims),
        cmocka_unit_test(a_short_span_cannot_tell_the_correlation_length_and_a_given_one_is_used),
        cmocka_unit_test(the_correlation_along_the_span_is_the_known_one),
        cmocka_unit_test(a_run_drops_its_transient_and_stops_at_its_target),
        cmocka_unit_test(a_wake_that_stays_in_phase_is_periodic),
        cmocka_unit_test(the_analogies_are_signals_taken_when_the_sound_was_emitted),
        cmocka_unit_test(an_endless_line_in_phase_gives_the_plane_sound_in_any_direction),
        cmocka_unit_test(a_line_seen_from_out_of_its_plane_has_the_directivity_of_an_array),
        cmocka_unit_test(synthesised_noise_has_the_spectrum_that_it_was_given),
        cmocka_unit_test(a_steady_drift_is_a_transient_that_is_not_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

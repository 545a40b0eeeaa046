/* Tones, spectra and levels of made signals. */
#include "analysis/signals/level.h"
#include "analysis/signals/spectrum.h"
#include "analysis/signals/tone_search.h"
#include "core/maths.h"
#include "tests/unit/check.h"
#include "tests/unit/seeded.h"

enum { MOST = 4000 };
#ifndef TRIALS
#define TRIALS 25
#endif

typedef struct {
    double time[MOST], value[MOST];
    Signal signal;
} Record;

/* Zeros from time 0 to `length`. Each time moves by up to `jitter` of a step. */
static void start_record(Record *record, int count, double length, double jitter, uint64_t *seed) {
    for (int k = 0; k < count; k++) {
        record->time[k] = (k + seeded_between(seed, -jitter, jitter)) * length / (count - 1);
        record->value[k] = 0;
    }
    record->signal = (Signal){record->time, record->value, count};
}

static void add_sine(Record *record, double amplitude, double frequency, double phase,
                     double decay) {
    for (int k = 0; k < record->signal.count; k++)
        record->value[k] += amplitude * exp(-decay * record->time[k]) *
                            cos(2 * M_PI * frequency * record->time[k] - phase);
}

/* `memory` 0 is white noise of that rms, and 1 a random walk. */
static void add_noise(Record *record, double rms, double memory, uint64_t *seed) {
    double noise = 0;
    for (int k = 0; k < record->signal.count; k++) {
        noise = memory * noise + seeded_between(seed, -1, 1) * sqrt(3) * rms;
        record->value[k] += noise;
    }
}

static ToneFinding search(const Record *record) {
    ToneFinding finding;
    Error error;
    assert_ok(tone_search(record->signal, &finding, &error));
    return finding;
}

static void
ten_periods_give_the_tone_despite_offset_drift_harmonics_and_uneven_steps(void **state) {
    (void)state;
    uint64_t seed = 1;
    static Record record;
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
        const double f = seeded_between(&seed, 10, 11), phase = seeded_between(&seed, -3, 3);
        const int count = (int)exp(seeded_between(&seed, log(40), log(1000)));
        start_record(&record, count, 1, trial % 2 ? 0.4 : 0, &seed);
        add_sine(&record, 1, f, phase, 0);
        add_sine(&record, count > 100 ? 0.3 : 0, 2 * f, 1, 0);
        add_sine(&record, 101325, 0, 0, 1e-4);
        const ToneFinding finding = search(&record);
        assert_int_equal(finding.verdict, TONE_SETTLED);
        assert_near(finding.tone.frequency / f, 1, 1e-7);
        assert_below(cabs(finding.tone.harmonic[0] - cexp(I * phase)), 1e-6);
        assert_near(level_of_amplitude(cabs(finding.tone.harmonic[0]), 20e-6), 90.97, 0.005);
    }
}

static void the_density_integrates_to_the_variance_with_every_window(void **state) {
    (void)state;
    uint64_t seed = 2;
    static Record record;
    Pool pool = {0};
    Error error;
    for (int w = 0; spectrum_window(w); w++) {
        Spectrum spectrum;
        start_record(&record, MOST - w, 2, 0, &seed);
        add_sine(&record, 1, 200 + 0.3 * w, 0, 0);
        add_sine(&record, 50, 0, 0, 0);
        assert_ok(
            spectrum_welch(&spectrum, record.signal, spectrum_window(w), 1 + w, &pool, &error));
        assert_near(spectrum_power(&spectrum, 0, INFINITY), 0.5, 0.001);
        const Band band = third_octave(third_octave_number(200));
        assert_near(level_of_power(spectrum_power(&spectrum, band.low, band.high), 20e-6), 90.97,
                    0.05);
        add_noise(&record, 2, 0, &seed);
        assert_ok(spectrum_welch(&spectrum, record.signal, spectrum_window(w), 31, &pool, &error));
        assert_near(spectrum_power(&spectrum, 0, INFINITY), 4.5, 0.25);
    }
    pool_release(&pool);
}

static void noise_of_any_colour_and_length_has_no_tone(void **state) {
    (void)state;
    uint64_t seed = 3;
    static Record record;
    const double memories[] = {0, 0.5, 0.9, 0.99, 1};
    int found = 0;
    for (int trial = 0; trial < 8 * TRIALS; trial++) {
        start_record(&record, (int)exp(seeded_between(&seed, log(5), log(MOST))), 1, 0, &seed);
        add_noise(&record, 1, memories[trial % 5], &seed);
        const ToneFinding finding = search(&record);
        found += finding_has_tone(&finding);
    }
    assert_int_equal(found, 0);
}

static void a_decaying_or_growing_oscillation_has_no_tone(void **state) {
    (void)state;
    uint64_t seed = 4;
    static Record record;
    int found = 0;
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
        const double f = exp(seeded_between(&seed, log(4), log(100)));
        const double decay = exp(seeded_between(&seed, log(0.3), log(40)));
        start_record(&record, 1500, 1, 0, &seed);
        add_sine(&record, 1, f, trial, trial % 4 ? decay : -decay);
        add_sine(&record, trial % 3, 0, 0, 0);
        add_noise(&record, trial % 2 ? 0.01 : 0, 0, &seed);
        const ToneFinding finding = search(&record);
        found += finding_has_tone(&finding);
    }
    assert_int_equal(found, 0);
}

static void a_short_or_constant_record_is_called_so(void **state) {
    (void)state;
    uint64_t seed = 5;
    static Record record;
    start_record(&record, 300, 1, 0, &seed);
    add_sine(&record, 7, 0, 0, 0);
    assert_int_equal(search(&record).verdict, NO_TONE_CONSTANT);
    add_sine(&record, 1, 1.7, 0, 0);
    assert_int_equal(search(&record).verdict, NO_TONE_TOO_SHORT);
}

static void a_tone_is_found_after_a_start_up_and_in_noise(void **state) {
    (void)state;
    uint64_t seed = 6;
    static Record record;
    int missed = 0;
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
        const double f = seeded_between(&seed, 30, 120), noise = trial % 2 ? 0.5 : 0;
        const double onset = seeded_between(&seed, 0, 0.6);
        start_record(&record, MOST, 1, 0, &seed);
        add_sine(&record, 1, f, trial, 0);
        for (int k = 0; k < MOST; k++)
            record.value[k] /= sqrt(1 + exp(f * (onset - record.time[k])));
        add_sine(&record, 30, 0.37 * f, 0, 40);
        add_noise(&record, noise, 0, &seed);
        record.value[0] = 1500;
        const ToneFinding finding = search(&record);
        missed += !finding_has_tone(&finding) ||
                  fabs(finding.tone.frequency / f - 1) > 1e-4 + 0.02 * noise ||
                  fabs(cabs(finding.tone.harmonic[0]) - 1) > 0.003 + 0.2 * noise;
    }
    assert_int_equal(missed, 0);
}

static void a_tone_whose_phase_wanders_keeps_its_power(void **state) {
    (void)state;
    uint64_t seed = 7;
    static Record record;
    int missed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        start_record(&record, MOST, 1, 0, &seed);
        double complex envelope = 1;
        for (int k = 0; k < MOST; k++) {
            envelope = 0.99 * envelope +
                       0.17 * (seeded_between(&seed, -1, 1) + I * seeded_between(&seed, -1, 1));
            record.value[k] = creal(envelope * cexp(2 * M_PI * I * 300 * record.time[k]));
        }
        const ToneFinding finding = search(&record);
        const double rms = signal_moments(record.signal, finding.interval).rms;
        missed += finding.verdict != TONE_WANDERING || fabs(finding.tone.frequency - 300) > 6 ||
                  fabs(20 * log10(cabs(finding.tone.harmonic[0]) / (sqrt(2) * rms))) > 2;
    }
    assert_int_equal(missed, 0);
}

static void harmonics_and_other_tones_are_listed(void **state) {
    (void)state;
    uint64_t seed = 8;
    static Record record;
    Error error;
    const double tones[][2] = {{50.3, 1}, {150.9, 0.01}, {71.7, 0.6}, {333.3, 0.05}};
    start_record(&record, MOST, 1, 0, &seed);
    for (int k = 0; k < COUNT_OF(tones); k++)
        add_sine(&record, tones[k][1], tones[k][0], k, 0);
    add_noise(&record, 1e-3, 0, &seed);
    const ToneFinding finding = search(&record);
    Partial partials[MOST_PARTIALS];
    int count;
    assert_ok(tone_partials(record.signal, &finding, partials, &count, &error));
    assert_int_equal(count, COUNT_OF(tones));
    for (int k = 0; k < count; k++) {
        assert_near(partials[k].frequency / tones[k][0], 1, 1e-4);
        assert_near(cabs(partials[k].amplitude) / tones[k][1], 1, 0.01);
    }
}

static void weighting_and_bands_are_those_of_the_standards(void **state) {
    (void)state;
    const double table[][3] = {{-15, 31.5, -39.4}, {-10, 100, -19.1}, {0, 1000, 0},
                               {4, 2500, 1.3},     {8, 6300, -0.1},   {13, 20000, -9.3}};
    for (int k = 0; k < COUNT_OF(table); k++) {
        const Band band = third_octave((int)table[k][0]);
        assert_near(band.nominal, table[k][1], 1e-9);
        assert_near(level_a_weighting(band.middle), table[k][2], 0.051);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_periods_give_the_tone_despite_offset_drift_harmonics_and_uneven_steps),
        cmocka_unit_test(the_density_integrates_to_the_variance_with_every_window),
        cmocka_unit_test(noise_of_any_colour_and_length_has_no_tone),
        cmocka_unit_test(a_decaying_or_growing_oscillation_has_no_tone),
        cmocka_unit_test(a_short_or_constant_record_is_called_so),
        cmocka_unit_test(a_tone_is_found_after_a_start_up_and_in_noise),
        cmocka_unit_test(a_tone_whose_phase_wanders_keeps_its_power),
        cmocka_unit_test(harmonics_and_other_tones_are_listed),
        cmocka_unit_test(weighting_and_bands_are_those_of_the_standards),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A recording is fed with a lift that grows to a known tone, and with that tone's exact sound. */
#include "analysis/record/monitor.h"
#include "analysis/record/tone_measures.h"
#include "analysis/signals/level.h"
#include "analysis/signals/synthesis.h"
#include "tests/unit/check.h"

static const double MACH = 0.2, STROUHAL = 0.18, LIFT = 0.5, SOUND_DELAY = 15;
static const Point MICROPHONE = {0, 50};

static double complex exact_sound(Point at) {
    return exact_dipole((Stream){1 / MACH, MACH}, 2 * M_PI * STROUHAL, 0, -0.5 * LIFT, at);
}

/* The sound's amplitude is out by `ripple` times a slow sine. Returns the time at the end. */
static double record_a_run(Recording *recording, double end, double ripple, Pool *pool) {
    static const RecordedBody body = {.size = 1};
    static const ObserverPlace place = {{0, 50}, 0};
    Error error;
    const RecordingSetup setup = {.mach = MACH,
                                  .bodies = &body,
                                  .body_count = 1,
                                  .microphones = &place,
                                  .microphone_count = 1,
                                  .computes_sound = true,
                                  .nearest = 2,
                                  .farthest = 70,
                                  .end = end};
    assert_ok(recording_create(recording, &setup, pool, &error));
    double t = 0;
    for (int step = 1; !monitor_finished(recording, t); step++) {
        t = 0.04 * step;
        ToneSample *sample = recording_sample(recording, t);
        if (!sample)
            continue;
        const double complex turn = cexp(-I * 2 * M_PI * STROUHAL * t);
        sample->drag[0] = 1.3;
        sample->lift[0] = LIFT * tanh(t / 8) * creal(turn);
        for (int k = 0; k < sample->observers; k++)
            sample->pressure[k] =
                (1 + ripple * sin(0.5 * t)) * creal(exact_sound(recording->observers[k]) * turn);
        recording_add(recording);
        assert_ok(monitor_update(recording, &error));
        if (!recording_has_sound(recording) && recording_wake(recording).ready)
            recording_start_sound(recording, t + SOUND_DELAY);
    }
    return t;
}

static void a_settled_run_gives_its_forces_and_the_sound_of_its_dipole(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    Recording recording;
    const double end = record_a_run(&recording, NAN, 0, &pool);
    assert_between(end - recording.sound[KEPT_VALID_FROM], 1 / STROUHAL, 3 / STROUHAL);
    assert_int_equal(monitor_phase(&recording), RUN_WAKE_PERIODIC);

    ForceStatistics forces;
    assert_ok(recording_force_statistics(&recording, 0, &forces, &error));
    assert_near(forces.frequency, STROUHAL, 1e-5);
    assert_near(forces.drag.mean, 1.3, 1e-9);
    assert_near(cabs(forces.lift_tone), LIFT, 1e-4);

    Sources sources;
    Tone tone;
    assert_ok(recording_sources(&recording, &sources, &pool, &error));
    assert_true(recording_tone(&recording, 0, &tone));
    assert_below(cabs(tone.harmonic[0] / exact_sound(MICROPHONE) - 1), 1e-3);
    assert_below(cabs(analogy_pressure(&sources, ANALOGY_DIPOLE, ALL_BODIES, 0, MICROPHONE) /
                          tone.harmonic[0] -
                      1),
                 1e-3);
    assert_below(recording_level_error(&recording, 0), 0.02);

    double r[RAY_PROBES], amplitude[RAY_PROBES];
    for (int k = 0; k < RAY_PROBES; k++) {
        const int observer = 1 + RING_PROBES + RAY_PROBES + k;
        assert_true(recording_tone(&recording, observer, &tone));
        r[k] = recording.observers[observer].y;
        amplitude[k] = cabs(tone.harmonic[0]);
    }
    assert_near(level_decay_exponent(r, amplitude, RAY_PROBES, 14), -0.5, 0.02);
    pool_release(&pool);
}

static void a_sound_that_never_settles_ends_at_the_time_limit(void **state) {
    (void)state;
    Pool pool = {0};
    Recording recording;
    const double end = record_a_run(&recording, NAN, 0.1, &pool);
    assert_near((end - recording.sound[KEPT_VALID_FROM]) * STROUHAL, 40, 1);
    assert_int_equal(monitor_phase(&recording), RUN_TONE_SETTLES);
    pool_release(&pool);
}

static void a_given_end_is_kept_and_too_short_a_run_has_no_tone(void **state) {
    (void)state;
    Pool pool = {0};
    Recording recording;
    Tone tone;
    assert_near(record_a_run(&recording, 12, 0, &pool), 12, 1e-9);
    assert_near(monitor_expected_end(&recording, 5, SOUND_DELAY), 12, 0);
    assert_false(recording_tone(&recording, 0, &tone));
    pool_release(&pool);
}

static void a_synthesised_tone_has_its_audible_harmonics_only(void **state) {
    (void)state;
    enum { RATE = 48000 };
    static double samples[RATE];
    synthesise_tone((Tone){.frequency = 12000, .harmonic = {0.2, 0.5}},
                    (Clip){samples, RATE, RATE});
    assert_near(samples[RATE / 2], 0.2, 1e-9);
    assert_near(samples[0], 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_settled_run_gives_its_forces_and_the_sound_of_its_dipole),
        cmocka_unit_test(a_sound_that_never_settles_ends_at_the_time_limit),
        cmocka_unit_test(a_given_end_is_kept_and_too_short_a_run_has_no_tone),
        cmocka_unit_test(a_synthesised_tone_has_its_audible_harmonics_only),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

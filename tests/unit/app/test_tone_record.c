/* A whole run whose solver only feeds a tone record with a random lift along a periodic span. */
#include <sndfile.h>

#include "app/report/report.h"
#include "app/report/summary.h"
#include "app/results/sources_file.h"
#include "app/run/run.h"
#include "app/setups/bodies.h"
#include "tests/unit/random_wake.h"
#include "tests/unit/scratch.h"

enum { PLANES = 8 };

static const char CASE[] = "flow: {diameter: 0.003, speed: 30, fluid: air, span: 0.4}\n"
                           "bodies: [{shape: circle}]\n"
                           "microphones: [{r: 1, angle: 90}, {r: 1, angle: 90, z: 1}]\n";

typedef struct {
    Solver base;
    Conditions conditions;
    Body *body;
    RandomWake wake;
    long seed;
    ToneRecord *record;
} RandomRod;

static Status plan(Solver *solver, Error *error) {
    RandomRod *rod = (RandomRod *)solver;
    int count;
    TRY(conditions_read(&rod->conditions, solver->settings, true, &solver->pool, error));
    return bodies_read(&rod->body, &count, solver, rod->conditions.units.length, error);
}

static Status create(Solver *solver, Error *error) {
    RandomRod *rod = (RandomRod *)solver;
    rod->wake = (RandomWake){.frequency = 0.2,
                             .rms = 0.26,
                             .memory = 8,
                             .correlation_length = 5,
                             .planes = PLANES,
                             .span = 24,
                             .step = 0.125};
    random_wake_start(&rod->wake);
    solver_keep_numbers(solver, "envelope", (double *)rod->wake.filtered,
                        sizeof rod->wake.filtered / sizeof(double), 0);
    solver_keep_integers(solver, "seed", &rod->seed, 1, 0);
    const ToneSetup setup = {.conditions = &rod->conditions,
                             .bodies = rod->body,
                             .body_count = 1,
                             .walls = &(WallPanels){2, (const Point[]){{0, 0.5}, {0, -0.5}}},
                             .planes = PLANES,
                             .span_length = rod->wake.span};
    return tone_record_create(&rod->record, solver, &setup, error);
}

static Status step(Solver *solver, Error *error) {
    RandomRod *rod = (RandomRod *)solver;
    solver->time += rod->wake.step;
    ToneSample *sample = tone_record_sample(rod->record, solver->time);
    double lift[PLANES] = {0};
    rod->wake.seed = (uint64_t)rod->seed;
    random_wake_advance(&rod->wake);
    rod->seed = (long)rod->wake.seed;
    random_wake_add(&rod->wake, solver->time, lift);
    sample->drag[0] = 1;
    sample->lift[0] = 0;
    for (int p = 0; p < PLANES; p++) {
        sample->section_drag[p] = 1;
        sample->section_lift[p] = lift[p];
        sample->lift[0] += lift[p] / PLANES;
    }
    for (int p = 0; p < sample->panels; p++)
        sample->panel_force[p] = (Point){0.5, 0.5 * sample->lift[0]};
    return tone_record_add(rod->record, error);
}

static bool finished(const Solver *solver) {
    return tone_record_finished(((const RandomRod *)solver)->record, solver->time);
}

static Status conclude(Solver *solver, json_t *summary, Error *error) {
    return tone_record_conclude(((RandomRod *)solver)->record, summary, error);
}

static void describe(const Solver *solver, const json_t *summary, FILE *stream) {
    (void)solver;
    tone_record_describe(summary, stream);
}

static Status report(Solver *solver, const json_t *summary, Folder *folder, Error *error) {
    ToneRecord *record = ((RandomRod *)solver)->record;
    TRY(tone_record_write(record, folder, error));
    return report_tone(solver, record, NULL, summary, folder, error);
}

static json_t *run(const char *folder, FolderMode mode, const char *change) {
    static const SolverType type = {.name = "split",
                                    .size = sizeof(RandomRod),
                                    .plan = plan,
                                    .create = create,
                                    .step = step,
                                    .finished = finished,
                                    .conclude = conclude,
                                    .describe = describe,
                                    .report = report};
    const Catalogue catalogue = {(const SolverType *const[]){&type, NULL}, case_tables};
    const char *const changes[] = {"report.enabled=false", change};
    const RunOptions options = {.source = {"rod.yaml", CASE, changes, 2},
                                .folder = folder,
                                .mode = mode,
                                .catalogue = &catalogue};
    Error error;
    json_t *summary;
    assert_ok(run_case(&options, &summary, &error));
    return summary;
}

static double wav_level(const char *path, double full_scale) {
    enum { SECOND = 48000 };
    static double samples[2 * SECOND];
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    assert_int_equal(sf_read_double(file, samples, 2 * SECOND), 2 * SECOND);
    sf_close(file);
    double squares = 0;
    for (int k = SECOND / 10; k < 19 * SECOND / 10; k++)
        squares += square(samples[k] * full_scale);
    return level_of_power(squares / (1.8 * SECOND), 20e-6);
}

static void a_random_rod_has_the_level_of_its_real_length_in_every_result(void **state) {
    (void)state;
    json_t *summary = run("run", FOLDER_NEW, "report.enabled=true");
    const json_t *microphone = summary_at(summary, "microphones.0"),
                 *finite = summary_at(microphone, "dipole.finite_span");
    assert_string_equal(summary_text(summary, "status"), "settled");
    assert_near(summary_number(summary, "bodies.0.lift_rms"), 0.26, 0.03);
    assert_near(summary_number(summary, "bodies.0.correlation_length"), 0.015, 0.005);
    assert_near(summary_number(summary, "bodies.0.frequency"), 2000, 150);
    assert_below(summary_number(finite, "level_error_parts.averaging"), 1);
    /* Phillips's formula, with l = 2 Lambda (1 - Lambda / L). */
    const double mean_square =
        square(1.204 * pow(30, 3) * 0.2 * 0.26 / (4 * 343.2)) * 0.4 * 0.03 * (1 - 0.015 / 0.4);
    assert_near(summary_number(finite, "level"), level_of_power(mean_square, 20e-6),
                2.5 * summary_number(finite, "level_error"));
    assert_near(summary_number(microphone, "fwh.finite_span.level"),
                summary_number(finite, "level"), 0.05);
    /* At 45 degrees out of the plane, distance and the dipole's pattern take 3 dB each, and the
     * phase along the rod 10 log(1 + (k Lambda sin 45)^2). */
    assert_near(summary_number(finite, "level") -
                    summary_number(summary, "microphones.1.dipole.finite_span.level"),
                6.6, 0.5);

    double bands = 0;
    for (int k = 0; k < summary_count(microphone, "finite_span.third_octaves"); k++)
        bands +=
            pow(10, 0.1 * summary_number(summary_item(microphone, "finite_span.third_octaves", k),
                                         "level"));
    assert_near(10 * log10(bands), summary_number(finite, "overall.level"), 0.05);
    assert_near(wav_level("run/microphone1.wav", summary_number(microphone, "wav.full_scale")),
                summary_number(finite, "overall.level"), 0.15);
    assert_true(file_exists("run/spectra.csv") && file_exists("run/sections.csv") &&
                file_exists("run/plots/correlation-1.gp"));

    Pool pool = {0};
    Error error;
    Conditions conditions;
    SoundSources sources;
    bool settled;
    assert_ok(sources_read("run/" SOURCES_FILE, &conditions, &sources, &settled, &pool, &error));
    sources.broadband.mach = conditions.mach;
    ObserverSound sound;
    const ObserverRequest request = {
        .place = {conditions.microphones[1].at, conditions.microphones[1].z},
        .span = {conditions.span, INFINITY}};
    assert_ok(broadband_peak_sound(&sources.broadband, &request, (ComputedSound){0}, &sound, &pool,
                                   &error));
    const SoundMeasure *dipole = &sound.analogy[ANALOGY_DIPOLE];
    assert_near(level_of_amplitude(cabs(dipole->harmonic[0]) * conditions.pascals, 20e-6) +
                    dipole->span_gain,
                summary_number(summary, "microphones.1.dipole.finite_span.level"), 1e-6);
    pool_release(&pool);
    json_decref(summary);
}

/* Past 16384 samples, a checkpoint's histories are longer than those of the first release. */
static void a_resumed_run_ends_in_the_same_bytes(void **state) {
    (void)state;
    json_t *early = run("broken", FOLDER_NEW, "time.end=0.004");
    assert_string_equal(summary_text(early, "status"), "unsettled");
    assert_holds(summary_text(early, "warnings.0"), "transient may not be over");
    json_decref(early);
    json_decref(run("broken", FOLDER_RESUME, "time.end=0.206"));
    json_decref(run("broken", FOLDER_RESUME, "time.end=0.208"));
    json_decref(run("whole", FOLDER_NEW, "time.end=0.208"));
    static const char *const names[] = {"sections.csv", "spectra.csv", "sources.json",
                                        "microphone2.wav"};
    for (int n = 0; n < COUNT_OF(names); n++) {
        size_t count_a, count_b;
        char *a = file_read(path_in("broken", names[n]).text, &count_a);
        char *b = file_read(path_in("whole", names[n]).text, &count_b);
        if (count_a != count_b || memcmp(a, b, count_a) != 0)
            fail_msg("%s differs", names[n]);
        free(a);
        free(b);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(
            a_random_rod_has_the_level_of_its_real_length_in_every_result, scratch_enter,
            scratch_leave),
        cmocka_unit_test_setup_teardown(a_resumed_run_ends_in_the_same_bytes, scratch_enter,
                                        scratch_leave),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A pulse off the centre of a small domain, so that it meets the layer at many angles. */
#include "acoustic/sound.h"
#include "grids/overset/sound_grid.h"
#include "tests/unit/check.h"
#include "tests/unit/grid_walk.h"

enum { PROBES = 12, CROSSINGS = 100 };

static const double RADIUS = 3, PROBE_RADIUS = 2.6, HALF_WIDTH = 0.5, CELL = 1.0 / 6, STEP = 0.05;
static const double AMPLITUDE = 1e-6;

typedef struct {
    Pool pool;
    Grid grid;
    Sound sound;
    Stencil probe[PROBES];
} PulseTrial;

static void begin(PulseTrial *trial, double mach, bool full, double radius) {
    Error error;
    *trial = (PulseTrial){0};
    const Arrangement nothing = arrangement_of(NULL, 0);
    const SoundGridPlan plan = {.arrangement = &nothing,
                                .overset = true,
                                .radius = radius,
                                .largest = CELL,
                                .around = 48,
                                .layer_rings = 12,
                                .ghosts = 3,
                                .layers = 3};
    assert_ok(sound_grid_create(&trial->grid, &plan, &trial->pool, &error));
    const SoundSettings settings = {
        .medium = {.stream = mach, .sound_speed = 1},
        .full_momentum = full,
        .reconstruction = reconstruction_named("weno-z"),
        .runge_kutta = runge_kutta_named("ssp-rk3"),
        .step = STEP,
        .substeps = 1,
        .cfl = 1,
        .pml = {.cells = 12, .strength = pml_usual_strength(12 * CELL, 2, 1), .exponent = 2}};
    assert_ok(sound_create(&trial->sound, &trial->grid, &settings, &trial->pool, &error));
    for (Walk at = {0}; walk_on(&at, &trial->grid);) {
        const double rho =
            AMPLITUDE * exp2(-square(distance(at.center, (Point){0.5, 1}) / HALF_WIDTH));
        trial->sound.now[0].on[at.block][at.cell] = rho;
        trial->sound.now[1].on[at.block][at.cell] = full ? mach * rho : 0;
    }
    sound_start(&trial->sound);
    GridSearch search = {0};
    for (int n = 0; n < PROBES; n++) {
        const double angle = 2 * M_PI * n / PROBES;
        const Point at = {PROBE_RADIUS * cos(angle), PROBE_RADIUS * sin(angle)};
        assert_true(grid_stencil(&trial->grid, at, STENCIL_WIDEST, &search, &trial->probe[n]));
    }
}

/* The most that any probe differs from its twin in a domain too large to send anything back in the
 * time, over the peak that the twin measures. */
static double reflection(double mach, bool full) {
    PulseTrial small, large;
    begin(&small, mach, full, RADIUS);
    begin(&large, mach, full, 4 * RADIUS);
    double peak[PROBES] = {0}, difference[PROBES] = {0}, worst = 0;
    while (small.sound.time < 6 * RADIUS) {
        sound_step(&small.sound);
        sound_step(&large.sound);
        for (int n = 0; n < PROBES; n++) {
            const double unbounded = sound_pressure_at(&large.sound, &large.probe[n]);
            peak[n] = fmax(peak[n], fabs(unbounded));
            difference[n] = fmax(
                difference[n], fabs(sound_pressure_at(&small.sound, &small.probe[n]) - unbounded));
        }
    }
    for (int n = 0; n < PROBES; n++)
        worst = fmax(worst, difference[n] / peak[n]);
    pool_release(&small.pool);
    pool_release(&large.pool);
    print_message("M = %g, %s: reflects %.3f %%\n", mach, full ? "full" : "gradient", 100 * worst);
    return worst;
}

static void the_layer_reflects_under_one_percent(void **state) {
    (void)state;
    assert_below(reflection(0, false), 0.01);
    assert_below(reflection(0.3, false), 0.01);
    assert_below(reflection(0.3, true), 0.01);
}

static double largest_after(PulseTrial *trial, double crossings) {
    while (trial->sound.time < crossings * 2 * RADIUS)
        sound_step(&trial->sound);
    double most = 0;
    for (Walk at = {0}; walk_on(&at, &trial->grid);) {
        assert_true(isfinite(trial->sound.now[0].on[at.block][at.cell]));
        most = fmax(most, fabs(trial->sound.now[0].on[at.block][at.cell]));
    }
    return most / AMPLITUDE;
}

static void check_quiet(double mach, bool full) {
    PulseTrial trial;
    begin(&trial, mach, full, RADIUS);
    const double early = largest_after(&trial, 0.2 * CROSSINGS),
                 late = largest_after(&trial, CROSSINGS);
    print_message("M = %g, %s: %.1e of the pulse is left after %d crossings, and %.1e after %d\n",
                  mach, full ? "full" : "gradient", early, CROSSINGS / 5, late, CROSSINGS);
    assert_below(late, 1e-4);
    assert_below(late, early);
    pool_release(&trial.pool);
}

static void the_layer_is_still_quiet_after_a_hundred_crossings(void **state) {
    (void)state;
    check_quiet(0, false);
    check_quiet(0.3, false);
    check_quiet(0.3, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_layer_reflects_under_one_percent),
        cmocka_unit_test(the_layer_is_still_quiet_after_a_hundred_crossings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

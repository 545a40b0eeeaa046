/* The default taper, grid and step do what their rules promise. */
#include "acoustic/gaussian_source.h"
#include "analysis/sound/pulse_error.h"
#include "tests/unit/check.h"

static SoundSettings settings_for(const SoundScales *scales) {
    return (SoundSettings){.medium = scales->medium,
                           .reconstruction = reconstruction_named("weno-z"),
                           .runge_kutta = runge_kutta_named("ssp-rk3"),
                           .cfl = 0.9,
                           .pml = {.cells = 12, .exponent = 2},
                           .taper = scales->taper};
}

static void draw(Grid *grid, const Arrangement *bodies, const SoundScales *scales, double points,
                 double reach, Pool *pool) {
    Error error;
    const SoundSettings settings = settings_for(scales);
    SoundGridPlan plan = sound_grid_plan(bodies, false, &settings);
    sound_size_cells(&plan, scales, points, sound_default_cells_around(scales, points, reach), 1,
                     reach);
    assert_ok(sound_grid_create(grid, &plan, pool, &error));
}

static void the_taper_falls_smoothly_over_three_wavelengths_clear_of_the_bodies(void **state) {
    (void)state;
    const Taper taper = taper_default((Point){3, 0}, 10, 20);
    assert_above(taper.inner, 40);
    assert_near(taper.outer - taper.inner, 60, 1e-12);
    assert_near(taper_factor(&taper, (Point){3, taper.inner + 0.01}), 1, 1e-7);
    assert_near(taper_factor(&taper, (Point){3, taper.inner + 30}), 0.5, 1e-12);
    assert_near(taper_factor(&taper, (Point){3, taper.outer - 0.01}), 0, 1e-7);
}

static void the_grid_resolves_the_upstream_wave_and_holds_the_probes(void **state) {
    (void)state;
    Error error;
    Pool pool = {0};
    Body body;
    assert_ok(body_circle(&body, (Point){2, 0}, 1, &pool, &error));
    const Arrangement bodies = arrangement_of(&body, 1);
    const SoundScales scales = {.medium = {.stream = 1, .sound_speed = 4},
                                .taper = taper_default(bodies.center, bodies.radius, 20),
                                .wavelength = 20,
                                .extent = bodies.radius};
    static Grid grid;
    draw(&grid, &bodies, &scales, 16, 120, &pool);
    SoundSettings settings = settings_for(&scales);
    const PmlExtent pml = sound_pml_extent(&grid, settings.pml.cells);
    assert_between(15 / pml.cell, 15.99, 16.5);
    assert_above(pml.radius, 120 + 2 * pml.cell);
    const ProbeRange probes = sound_probe_range(&scales, pml, 118);
    assert_between(probes.nearest, 2.5, probes.farthest);
    assert_below(probes.farthest + 2, pml.radius);
    assert_above(sound_travel_time(&scales, probes, 120), 120.0 / 3);

    /* Up to the stable step no cell takes sub-steps; just beyond it some do. */
    const double stable = sound_stable_step(&grid, &settings, 0),
                 once = 3 * (double)grid_cells(&grid);
    double work;
    assert_ok(sound_step_work(&grid, &settings, 0.99 * stable, &work, &error));
    assert_near(work, once, 0);
    assert_ok(sound_step_work(&grid, &settings, 1.01 * stable, &work, &error));
    assert_between(work, once + 1, 1.5 * once);
    pool_release(&pool);
}

static void a_pulse_on_the_default_grid_and_step_is_the_exact_one(void **state) {
    (void)state;
    enum { MOST_STEPS = 1000 };
    Error error;
    Pool pool = {0};
    const GaussianSource source = {
        .center = {1, 2}, .wavelength = 1, .half_width = 0.25, .amplitude = 1e-6};
    const Arrangement nothing = arrangement_of(NULL, 0);
    const SoundScales scales = gaussian_source_scales(&source, &nothing, 0.3);
    static Grid grid;
    draw(&grid, &nothing, &scales, 16, 1.5, &pool);
    SoundSettings settings = settings_for(&scales);
    settings.pml.strength = pml_usual_strength(sound_pml_extent(&grid, 12).thickness, 2, 1);
    settings.step = gaussian_source_step(&source, &grid, &settings);
    static Sound sound;
    assert_ok(gaussian_source_start(&sound, &source, &grid, &settings, &pool, &error));
    const Point at = {-0.5, 2};
    Stencil stencil;
    assert_true(sound_stencil(&grid, at, &stencil));
    double time[MOST_STEPS], pressure[MOST_STEPS];
    Signal signal = {.time = time, .value = pressure};
    for (; sound.time < gaussian_source_settling_time(&source, &nothing, &settings, 1.5);
         signal.count++) {
        assert_below(signal.count, MOST_STEPS - 1);
        sound_step(&sound);
        time[signal.count] = sound.time;
        pressure[signal.count] = sound_pressure_at(&sound, &stencil);
    }
    GaussianPulse pulse = {
        .center = source.center, .half_width = 0.25, .amplitude = 1e-6, .mach = 0.3};
    PulseError found;
    assert_true(pulse_error(&pulse, at, signal, &found));
    assert_below(found.largest_error, 0.01);

    /* The comparison sees a wrong amplitude, and declines a pulse that starts on a cylinder. */
    pulse.amplitude *= 2;
    assert_true(pulse_error(&pulse, at, signal, &found));
    assert_near(found.largest_error, 0.5, 0.01);
    pulse.cylinder_radius = 2;
    assert_false(pulse_error(&pulse, at, signal, &found));
    pool_release(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_taper_falls_smoothly_over_three_wavelengths_clear_of_the_bodies),
        cmocka_unit_test(the_grid_resolves_the_upstream_wave_and_holds_the_probes),
        cmocka_unit_test(a_pulse_on_the_default_grid_and_step_is_the_exact_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

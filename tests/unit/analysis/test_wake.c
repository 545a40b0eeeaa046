/* The forces come from Stuart and Landau's equation, dA/dt = rate A - A^3 landau, which a wake
 * near the onset of shedding obeys, and whose final state is known. */
#include "analysis/signals/wake.h"
#include "core/maths.h"
#include "tests/unit/check.h"

typedef struct {
    double rate, landau, start;
    double creep; /* the drag approaches 1.4 as exp(-t / creep) */
    double beat;  /* the size of a second tone, over the first */
    double flip;  /* the mean lift switches by this much, at uneven times */
} LandauWake;

typedef struct {
    Wake wake;
    double time, ready_at, amplitude, drag;
} Verdict;

static const double OMEGA = 0.8;

static Verdict run_until_judged(LandauWake model) {
    Pool pool = {0};
    Error error;
    Trace forces = trace_create(2, 8192, &pool);
    Verdict verdict = {.amplitude = model.start};
    double phase = 0;
    for (int step = 1; step <= 15000 && verdict.wake.kind == WAKE_DEVELOPING; step++) {
        const double dt = 0.1, t = verdict.time = step * dt;
        const double A = verdict.amplitude *=
            exp(dt * (model.rate - model.landau * square(verdict.amplitude)));
        phase += dt * (OMEGA + model.landau * A * A - larger(model.rate, 0));
        verdict.drag = 1.4 + 0.3 * exp(-t / model.creep);
        const double lift = cos(phase) + 0.02 * cos(3 * phase) + model.beat * cos(0.77 * phase);
        trace_add(&forces, t,
                  (double[]){verdict.drag + 0.1 * A * A * cos(2 * phase),
                             A * lift + model.flip * tanh(4 * (sin(0.05 * t) + sin(0.031 * t)))});
        if (step % 30 == 0)
            assert_ok(wake_judge(&forces, 1, &verdict.wake, &error));
        if (verdict.wake.ready && verdict.ready_at == 0)
            verdict.ready_at = t;
    }
    pool_release(&pool);
    return verdict;
}

static void a_brisk_wake_is_periodic_soon_after_it_is_within_tolerance(void **state) {
    (void)state;
    const Verdict verdict = run_until_judged((LandauWake){0.13, 0.13 / 0.25, 0.02, .creep = 5});
    assert_int_equal(verdict.wake.kind, WAKE_PERIODIC);
    assert_near(verdict.amplitude, 0.5, 0.001);
    assert_near(verdict.wake.frequency * 2 * M_PI / OMEGA, 1, 1e-3);
    const double within_tolerance = log(square(0.5 / 0.02) / 0.004) / 0.26;
    assert_below(verdict.time, within_tolerance + 3.5 * 2 * M_PI / OMEGA);
    assert_below(verdict.ready_at, verdict.time - 5);
}

static void a_slowly_growing_wake_is_not_steady_however_quiet_its_start(void **state) {
    (void)state;
    const double starts[] = {0.1, 1e-2, 1e-5};
    for (int k = 0; k < COUNT_OF(starts); k++) {
        const Verdict verdict =
            run_until_judged((LandauWake){0.012, 0.012 / square(0.05), starts[k], .creep = 10});
        assert_int_equal(verdict.wake.kind, WAKE_PERIODIC);
        assert_near(verdict.amplitude / 0.05, 1, 2e-3);
    }
}

static void a_dying_wake_is_steady_only_once_its_drag_has_converged(void **state) {
    (void)state;
    const double creeps[] = {5, 60};
    for (int k = 0; k < COUNT_OF(creeps); k++) {
        const Verdict verdict = run_until_judged((LandauWake){-0.03, 1, 0.05, .creep = creeps[k]});
        assert_int_equal(verdict.wake.kind, WAKE_STEADY);
        assert_near(verdict.drag / 1.4, 1, 1e-3);
        assert_true(verdict.wake.frequency == 0 && verdict.ready_at == 0);
        assert_below(verdict.time, 150 + 6 * creeps[k]);
    }
}

static void a_wake_with_no_lift_at_all_is_steady(void **state) {
    (void)state;
    assert_int_equal(run_until_judged((LandauWake){0, 0, 0, .creep = 5}).wake.kind, WAKE_STEADY);
}

static void a_wake_that_beats_or_flips_is_irregular_at_its_shedding_frequency(void **state) {
    (void)state;
    for (int flips = 0; flips < 2; flips++) {
        const Verdict verdict = run_until_judged(
            (LandauWake){0.13, 0.13 / 0.25, 0.02, 5, .beat = 0.3, .flip = 0.3 * flips});
        assert_int_equal(verdict.wake.kind, WAKE_IRREGULAR);
        assert_near(verdict.wake.frequency * 2 * M_PI / OMEGA, 1, 5e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_brisk_wake_is_periodic_soon_after_it_is_within_tolerance),
        cmocka_unit_test(a_slowly_growing_wake_is_not_steady_however_quiet_its_start),
        cmocka_unit_test(a_dying_wake_is_steady_only_once_its_drag_has_converged),
        cmocka_unit_test(a_wake_with_no_lift_at_all_is_steady),
        cmocka_unit_test(a_wake_that_beats_or_flips_is_irregular_at_its_shedding_frequency),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
